package queuewright.solve.simulation;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.Replication;
import queuewright.solve.simulation.replication.Run;
import queuewright.solve.stability.Saturation;

/** Tells from a run that a model has no steady state: it deadlocks, or jobs pile up without end. */
record InstabilityCheck(Network network, Experiment experiment) {
    /** A backlog that has grown steadily to this size, in every replication, is taken to grow for ever. */
    private static final int RUNAWAY_BACKLOG = 10_000;

    /** Steady growth makes the last quarter's mean 7/3 of the second's; a random walk gives about 1.5. */
    private static final double STEADY_GROWTH = 1.8;

    /** So many services in a row that were all repeated mean that the jobs will never get through. */
    private static final int HOPELESS_REPEATS = 500_000;

    /** A place where jobs can pile up, with the integral over time of their number. */
    private record Backlog(Element element, String words, ToDoubleFunction<double[]> jobTime, double harmless) {}

    /** Throws if the run so far shows that there is no steady state. */
    void check() throws Refusal {
        for (Run run : experiment.replications()) {
            checkRunning(network, run);
        }
        if (experiment.slotCount() >= 8) {
            checkRepeats();
            List<Obstacle> growing = backlogs()
                    .filter(this::runsAway)
                    .map(backlog -> new Obstacle(
                            backlog.element(),
                            "The " + backlog.words() + " grew steadily past " + Numbers.count(RUNAWAY_BACKLOG)
                                    + " jobs in every run, so jobs come faster than they get through."))
                    .toList();
            if (!growing.isEmpty()) {
                throw Refusal.unstable(growing);
            }
            new MeasuredFlows(network, experiment).check();
            new Standstill(network, experiment).check();
        }
    }

    static void checkRunning(Network network, Run run) throws Refusal {
        if (run.isHalted()) {
            throw halted(network, run.state());
        }
    }

    private static Refusal halted(Network network, State state) {
        List<Obstacle> links = Obstacle.ofDeadlock(state);
        if (!links.isEmpty()) {
            return Refusal.deadlock(links);
        }
        if (state.jobs().count() > Replication.MOST_JOBS) {
            Stream<Map.Entry<Element, Integer>> places = Stream.concat(
                    network.centers().stream()
                            .map(center -> Map.entry(center.element(), state.jobsAt()[center.index()])),
                    network.resources().stream()
                            .map(resource -> Map.entry(resource.element(), state.waitingFor(resource.index()))));
            Element fullest =
                    places.max(Map.Entry.comparingByValue()).orElseThrow().getKey();
            String reason = "More than " + Numbers.count(Replication.MOST_JOBS) + " jobs piled up, most of them at "
                    + fullest.titleIn(network.model()) + ".";
            return new Refusal(
                    Refusal.Ground.TOO_LARGE,
                    "The model is unstable, or too large to simulate",
                    new Obstacle(fullest, reason));
        }
        List<Obstacle> stalled = network.centers().stream()
                .filter(center -> state.jobsAt()[center.index()] > 0
                        && (center.servesInBulk() || !center.speed().isConstant()))
                .map(center -> Obstacle.of(
                        center,
                        center.servesInBulk()
                                ? "waits for more jobs to fill a bulk, and none can come."
                                : "has jobs, but its speed is 0 and nothing else can happen."))
                .toList();
        return stalled.isEmpty()
                ? Refusal.cannotRun(Element.MODEL, "It empties, and no more jobs arrive.")
                : Refusal.deadlock(stalled);
    }

    private void checkRepeats() throws Refusal {
        if (!network.has(Feature.REPEATED_SERVICE)) {
            return;
        }
        Counters counters = experiment.counters();
        for (int i = 0; i < Experiment.REPLICATIONS; i++) {
            double[] late = experiment.sum(i, experiment.slotCount() / 2, experiment.slotCount());
            List<CompiledNode> stuck =
                    network.centers(center -> counters.atCenter(late, center.index(), Counters.DEPARTURES) == 0
                            && counters.atCenter(late, center.index(), Counters.REPEATS) > 0);
            if (stuck.stream()
                    .anyMatch(center -> counters.atCenter(late, center.index(), Counters.REPEATS) > HOPELESS_REPEATS)) {
                throw Refusal.deadlock(
                        stuck.stream().map(InstabilityCheck::repeatsForEver).toList());
            }
        }
    }

    static Obstacle repeatsForEver(CompiledNode center) {
        return new Obstacle(
                center.element(),
                "The jobs at " + center.name() + " repeat their service for ever, as they never find room.");
    }

    /** Where the state limits a line (a capacity, patience, arrivals that ease off), growth proves nothing. */
    private Stream<Backlog> backlogs() {
        if (!(network.has(Feature.OPEN_CLASS) || network.has(Trait.LEAVES_COPIES))) {
            return Stream.empty();
        }
        Counters counters = experiment.counters();
        double closed = network.population();
        Stream<Backlog> centers = network.centers().stream()
                .filter(center -> !isLeftByAll(center)
                        && !easesOff(center)
                        && !MeasuredFlows.slowsArrivals(network, center.index())
                        && !isCapped(network, center)
                        && Saturation.limitingRate(center) != Double.POSITIVE_INFINITY)
                .map(center -> new Backlog(
                        center.element(),
                        "queue at " + center.name(),
                        counts -> counters.atCenter(
                                counts, center.index(), center.isDelay() ? Counters.HELD : Counters.JOBS),
                        closed + (center.isDelay() ? 0 : center.serverCount())));
        Stream<Backlog> resources = network.resources().stream()
                .filter(resource -> IntStream.of(resource.centers())
                        .noneMatch(center -> MeasuredFlows.slowsArrivals(network, center)
                                || network.timeoutsAt(center).stream()
                                        .anyMatch(timeout -> network.usersOf(resource).stream()
                                                .allMatch(each -> timeout.cancels(each.index())))))
                .map(resource -> new Backlog(
                        resource.element(),
                        "line for " + resource.name(),
                        counts -> counts[counters.resource(resource.index()) + Counters.WAITING],
                        closed));
        return Stream.concat(centers, resources);
    }

    private boolean isLeftByAll(CompiledNode center) {
        return network.givesUp(center)
                && network.classesAt(center.index()).stream()
                        .allMatch(each -> !network.isOpen(each.index()) || network.givesUp(center, each.index()));
    }

    private boolean easesOff(CompiledNode center) {
        return network.classesAt(center.index()).stream()
                .map(each -> center.balkingOf(each.index()))
                .anyMatch(chance -> chance != null && !chance.isConstant());
    }

    static boolean isCapped(Network network, CompiledNode center) {
        return network.classesAt(center.index()).stream()
                .noneMatch(
                        each -> network.bounding(center.index(), each.index()).isEmpty());
    }

    private boolean runsAway(Backlog backlog) {
        int count = experiment.slotCount();
        return experiment.slots().stream().allMatch(slots -> {
            double last = level(backlog, slots.subList(3 * count / 4, count));
            return last > RUNAWAY_BACKLOG + backlog.harmless()
                    && last > STEADY_GROWTH * level(backlog, slots.subList(count / 4, count / 2));
        });
    }

    private static double level(Backlog backlog, List<double[]> slots) {
        return Vectors.sum(slots, backlog.jobTime()) / Vectors.sum(slots, slot -> slot[Counters.TIME]);
    }
}
