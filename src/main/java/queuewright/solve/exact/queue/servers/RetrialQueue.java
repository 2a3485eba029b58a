package queuewright.solve.exact.queue.servers;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import queuewright.model.NodeType;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.servers.Orbit;
import queuewright.solve.Notation;
import queuewright.solve.Progress;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;

/**
 * The M/G/1 retrial queue: a job that finds the server busy tries again after an exponential time, as often as it must. The
 * jobs in that orbit are those of the M/G/1 line, and more for the time that the server idles while they are away (Falin and Templeton).
 */
public final class RetrialQueue extends ClosedForm {
    private static final Set<Feature> ALLOWED = EnumSet.of(
            Feature.OPEN_CLASS,
            Feature.GENERAL_SERVICE,
            Feature.TIME_WITHOUT_PHASES,
            Feature.INFINITE_VARIANCE,
            Feature.DROPPING,
            Feature.LOSS_ARC);

    private final CompiledNode orbit;

    private RetrialQueue(Network network, CompiledNode queue, CompiledNode orbit) {
        super(network, queue);
        this.orbit = orbit;
    }

    /** Empty if the network is anything else. */
    public static Optional<RetrialQueue> of(Network network) {
        if (!network.has(Feature.LOSS_ARC)
                || !network.uses().stream().allMatch(use -> ALLOWED.contains(use.feature()))) {
            return Optional.empty();
        }
        List<CompiledNode> visited = network.visitedCenters();
        int r = network.chain(0).classes()[0];
        return visited.stream()
                .filter(center -> visited.size() == 2 && !center.isDelay())
                .flatMap(queue ->
                        Orbit.of(network, queue, r).stream().map(orbit -> new RetrialQueue(network, queue, orbit)))
                .filter(RetrialQueue::holds)
                .findFirst();
    }

    public CompiledNode queue() {
        return queue;
    }

    @Override
    boolean holds() {
        PoissonClass flow = classes.get(0);
        int r = flow.index();
        List<CompiledResource> limits = network.fillableResources();
        return flow.load() > 0
                && orbit.time(r).isMemoryless()
                && network.visits(orbit.index(), r) == 0
                && network.visits(queue.index(), r) == 1
                && network.branches(queue.index(), r)
                        .allMatch(branch -> network.node(branch.to()).type() == NodeType.SINK)
                && limits.size() == 1
                && limits.get(0).covers(queue.index())
                && limits.get(0).capacity() / limits.get(0).demand()[r] == 1;
    }

    @Override
    void workOut(Progress progress) {
        PoissonClass flow = classes.get(0);
        int r = flow.index();
        putGiven(flow);
        Symbol pause = put(
                "Time between tries",
                Symbol.of("T")
                        .is(orbit.time(r).mean() / Notation.fixedSpeed(orbit))
                        .given("The mean at " + orbit.name() + "."));
        Symbol rho =
                put("Utilization", Symbol.of("ρ").by(rate(flow).times(time(flow)), "Every job is served in the end."));
        Term idle = Term.ONE.minus(rho);
        Symbol wait = put(
                "Time in the orbit",
                Symbol.of("W")
                        .by(
                                rate(flow)
                                        .times(square(flow))
                                        .over(TWO.times(idle))
                                        .plus(rho.times(pause).over(idle)),
                                "Pollaczek and Khinchine's wait, and the time that the server idles while jobs are away."));
        Symbol jobs = put("Jobs in the orbit", Symbol.of("Q").by(rate(flow).times(wait), "Little's law."));
        Symbol failures = put(
                "Rate of tries that fail",
                Symbol.of("X").by(jobs.over(pause), "As many jobs enter the orbit as leave it."));
        put(
                "Response time",
                Symbol.of("R").by(wait.plus(time(flow)), "From a job's first try to the end of its service."));
        step("A job that finds the server busy does not wait in line, but tries again later.");
        int k = queue.index();
        means.jobs[k][r] = rho.value();
        means.utilization[k][r] = rho.value();
        means.throughput[k][r] = flow.rate();
        means.turnedAway[k][r] = failures.value();
        means.delayed[k][r] = 0;
        means.jobs[orbit.index()][r] = jobs.value();
        means.throughput[orbit.index()][r] = failures.value();
        means.chainThroughput[flow.jobClass().chain()] = flow.rate();
    }
}
