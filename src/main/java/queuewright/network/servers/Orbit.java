package queuewright.network.servers;

import java.util.Optional;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.RouteBranch;

/** The delay at which all jobs that fail at a center wait, and from which all go back to it to try again. */
public final class Orbit {
    private Orbit() {}

    /** Empty if a job of the class that fails there can go elsewhere, change its class or be lost. */
    public static Optional<CompiledNode> of(Network network, CompiledNode center, int jobClass) {
        if (center.onLoss() < 0 || !network.timeoutsAt(center.index()).isEmpty()) {
            return Optional.empty();
        }
        return onlyWay(network, center.onLoss(), jobClass)
                .filter(delay -> delay.isDelay()
                        && delay.speed().isConstant()
                        && delay.balking() == null
                        && delay.time(jobClass).mean() > 0
                        && network.timeoutsAt(delay.index()).isEmpty()
                        && network.resources().stream().noneMatch(resource -> resource.covers(delay.index())))
                .filter(delay -> onlyWay(network, delay.index(), jobClass)
                        .filter(back -> back.index() == center.index())
                        .isPresent());
    }

    private static Optional<CompiledNode> onlyWay(Network network, int from, int jobClass) {
        RouteBranch[] branches = network.route(from, jobClass).branches();
        return branches.length == 1 && branches[0].jobClass() == jobClass
                ? Optional.of(network.node(branches[0].to()))
                : Optional.empty();
    }
}
