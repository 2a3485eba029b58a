package queuewright.solve.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.NodeType;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.CompiledTimeout;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.StateFunction;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.solve.Progress;
import queuewright.solve.simulation.replication.Replication;

/**
 * A center whose backlog feeds back into rates, routes or retries, and so may keep itself up.
 *
 * @param resources those for which jobs wait on their way in
 * @param retried whether the jobs that back off belong to its backlog
 */
record FeedbackCenter(CompiledNode center, int[] resources, boolean retried) {
    /** The open jobs that an outage lets pile up. */
    static final int BACKLOG = 10_000;

    private static final int SHORTEST_OUTAGE = 1 << 13;
    private static final int LONGEST_OUTAGE = 1 << 23;

    /** Where nothing is random, a run reaches no state but those that follow from its start. */
    static List<FeedbackCenter> possibleIn(Network network) {
        BitSet feeding = new BitSet();
        for (CompiledNode node : network.nodes()) {
            int k = node.index();
            IntStream.of(node.speed().reads()).forEach(feeding::set);
            if (node.speed().usesOwn() && (node.speed().isJoint() || slowsDown(node, network))) {
                feeding.set(k);
            }
            for (CompiledClass each : network.classesAt(k)) {
                boolean retried = network.timeoutsAt(k).stream().anyMatch(timeout -> timeout.retries(each.index()) > 0);
                boolean ledOn = network.lossBranches(k, each.index())
                        .anyMatch(branch -> network.node(branch.to()).type() != NodeType.SINK);
                feeding.set(k, feeding.get(k) || ((retried || ledOn) && !node.isDelay()));
                Stream<StateFunction> rules = Stream.concat(
                        network.branches(k, each.index()).map(RouteBranch::rule).filter(Objects::nonNull),
                        Stream.ofNullable(node.balkingOf(each.index())));
                Stream<StateFunction> rates = network.inflows(network.chain(each.chain()))
                        .map(inflow -> inflow.arrivals().rate());
                Stream.concat(rules, rates).forEach(function -> {
                    IntStream.of(function.reads()).forEach(feeding::set);
                    feeding.set(k, feeding.get(k) || function.usesOwn());
                });
            }
        }
        return network.centers().stream()
                .filter(center -> feeding.get(center.index())
                        && !network.classesAt(center.index()).isEmpty())
                .filter(center -> isRandom(network))
                .map(center -> at(center, network))
                .toList();
    }

    static FeedbackCenter at(CompiledNode center, Network network) {
        return new FeedbackCenter(
                center,
                network.resources().stream()
                        .filter(resource -> resource.covers(center.index()))
                        .mapToInt(CompiledResource::index)
                        .toArray(),
                network.timeoutsAt(center.index()).stream().anyMatch(CompiledTimeout::hasRetries));
    }

    private static boolean slowsDown(CompiledNode center, Network network) {
        double most = Math.min(center.speed().levelsOffAt(), network.population() + BACKLOG);
        double fastest = 0;
        for (double n = 1; n <= most * 1.02; n = Math.ceil(n * 1.01)) {
            double rate = Math.min(n, center.servers()) * center.speed().at(n, new int[0]);
            if (rate < fastest * (1 - 1e-9)) {
                return true;
            }
            fastest = Math.max(fastest, rate);
        }
        return false;
    }

    private static boolean isRandom(Network network) {
        return network.inflows().stream()
                        .anyMatch(inflow -> inflow.arrivals().gap().variance() > 0)
                || network.centers().stream()
                        .anyMatch(center -> network.timesAt(center).anyMatch(time -> time.variance() > 0));
    }

    /** The jobs at the center, and those that wait to get in. */
    int level(State state) {
        int level = state.jobsAt()[center.index()] + (retried ? state.jobs().size(NetworkTables.BACKING_OFF) : 0);
        for (int resource : resources) {
            level += state.waitingFor(resource);
        }
        return level;
    }

    /** Lets no job leave the center until so many have gathered, or no more come. What happens meanwhile is not counted. */
    void bringAbout(Replication run, double wanted, double[] discarded, Progress progress) {
        run.begin();
        run.stall(center.index());
        double mostJobs = run.state().layout().network().population() + 2 * BACKLOG;
        int before = -1;
        for (int steps = 1; steps < LONGEST_OUTAGE && !run.isHalted(); steps++) {
            int level = level(run.state());
            if (level >= wanted || run.state().jobs().count() >= mostJobs) {
                break;
            }
            if (steps >= SHORTEST_OUTAGE && Integer.bitCount(steps) == 1) {
                progress.checkCancelled();
                if (level <= 1.01 * before) {
                    break;
                }
                before = level;
            }
            run.step();
        }
        run.stall(State.NONE);
        run.endStretch(0, discarded);
    }
}
