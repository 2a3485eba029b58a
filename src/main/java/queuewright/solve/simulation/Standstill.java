package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import queuewright.model.Element;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.rules.State;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.simulation.replication.Counters;

/**
 * Tells from the later half of a run that it will never finish, although events go on: the clock stands still, a
 * center has stopped, or no job gets anywhere.
 */
record Standstill(Network network, Experiment experiment) {
    /** So many events of one replication without progress are no accident, if the jobs and their ways are few. */
    private static final double LONG_ENOUGH = 50_000;

    /** Beyond this many steps through routers and forks for each service, a run would take days. */
    private static final double MOST_PASSES = 10_000;

    /** The loops of routers or forks that are left so seldom that they cannot be followed step by step. */
    static List<Obstacle> endlessLoops(Network network) {
        List<Obstacle> loops = new ArrayList<>();
        for (Chain chain : network.chains()) {
            double services = network.services(chain) + (chain.isOpen() ? 1 : 0);
            network.nodes().stream()
                    .filter(node -> network.visits(node.index(), chain) > MOST_PASSES * services)
                    .findFirst()
                    .ifPresent(node -> loops.add(new Obstacle(
                            node.element(),
                            "Jobs pass " + node.name() + " more than " + Numbers.count(MOST_PASSES)
                                    + " times for each service, which is too often to follow one by one.")));
        }
        return loops;
    }

    void check() throws Refusal {
        double events = experiment.length() / (2.0 * Experiment.REPLICATIONS);
        int jobs = experiment.replications().stream()
                .mapToInt(each -> each.state().jobs().count())
                .max()
                .orElse(0);
        if (events < LONG_ENOUGH + 20.0 * (jobs + 1) * network.centers().size()) {
            return;
        }
        int slots = experiment.slotCount();
        for (int i = 0; i < Experiment.REPLICATIONS; i++) {
            checkClock(experiment.sum(i, slots / 2, slots));
        }
        double[] late = experiment.sum(slots / 2, slots);
        List<Obstacle> stopped = network.centers().stream()
                .filter(center -> departures(late, center) == 0
                        && experiment.replications().stream().allMatch(each -> hasStopped(center, each.state())))
                .map(Standstill::stopped)
                .toList();
        if (!stopped.isEmpty()) {
            throw Refusal.deadlock(stopped);
        }
        checkCompletions(experiment.sum(0, slots), events / (jobs + 1));
    }

    static Obstacle stopped(CompiledNode center) {
        return new Obstacle(center.element(), "The jobs at " + center.name() + " never move on, as its speed stays 0.");
    }

    private void checkClock(double[] late) throws Refusal {
        if (late[Counters.TIME] == 0) {
            List<CompiledNode> loop = network.centers(center -> departures(late, center) > 0);
            throw Refusal.cannotRun(
                    loop.isEmpty() ? Element.MODEL : loop.get(0).element(),
                    "Jobs circle through " + Named.list(loop) + " in no time, so the clock stands still.");
        }
    }

    /** Only where the routes promise a much quicker end. */
    private void checkCompletions(double[] counts, double eventsPerJob) throws Refusal {
        List<Chain> chains = network.chains().stream().filter(Chain::hasJobs).toList();
        for (Chain chain : chains) {
            double visits = network.services(chain);
            boolean timesOut = network.has(Feature.TIMEOUT)
                    && counts[experiment.counters().chain(chain.index()) + Counters.DROPPED] > 0;
            if (timesOut || experiment.counters().completions(counts, chain) > 0 || eventsPerJob < 100 * visits) {
                return;
            }
        }
        Chain first = chains.get(0);
        throw Refusal.cannotRun(
                first.element(),
                "In the whole run, no job of "
                        + Named.list(chains)
                        + (first.isOpen()
                                ? " reached a sink: all are lost, or stay for ever."
                                : " completed a cycle."));
    }

    private static boolean hasStopped(CompiledNode center, State state) {
        int jobs = state.jobsAt()[center.index()];
        return jobs > 0 && !center.balancing().ownSpeed() && center.speed().at(jobs, state.jobsAt()) == 0;
    }

    private double departures(double[] counts, CompiledNode center) {
        return experiment.counters().atCenter(counts, center.index(), Counters.DEPARTURES);
    }
}
