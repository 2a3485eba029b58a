package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.WhenFull;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.StateFault;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.simulation.BlockingCycles.Stop;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.Replication;

/**
 * Looks for a deadlock that a simulation might take ages to meet, by short runs that are {@linkplain Steering steered} to
 * fill each blocking cycle, and each center that stops when it is crowded.
 */
public final class DeadlockSearch {
    /** Of all runs together: about half a second. */
    private static final double MOST_EVENTS = 4e6;

    private static final double EVENTS_PER_MOVE = 30;

    /** Setting up a node for a class costs as much as so many events. */
    private static final double SETTING_UP = 20;

    private static final int LOOKS = 16;
    private static final int MOST_SPEEDS = 10_000;

    private final Network network;
    private final Progress progress;
    private final BlockingCycles cycles;
    private double eventsLeft = MOST_EVENTS;

    /**
     * A deadlock to try for.
     *
     * @param jobs about as many as it takes
     * @param found who is stuck in a state
     */
    private record Trap(List<Stop> stops, double jobs, Function<State, List<Obstacle>> found) {}

    private DeadlockSearch(Network network, Progress progress) {
        this.network = network;
        this.progress = progress;
        cycles = new BlockingCycles(network);
    }

    /** Refuses a network that is found to reach a deadlock. Passing does not prove that it reaches none. */
    public static void check(Network network, Progress progress) throws Refusal {
        if ((network.resources().isEmpty() && !network.has(Feature.LOAD_DEPENDENT_SPEED))
                || network.has(Feature.FRACTIONAL_POPULATION)
                || network.population() > Replication.MOST_JOBS / 2.0) {
            return;
        }
        DeadlockSearch search = new DeadlockSearch(network, progress);
        List<Trap> traps = search.traps();
        for (int attempt = 0; attempt < Steering.ATTEMPTS; attempt++) {
            for (int i = 0; i < traps.size() && search.eventsLeft > 0 && !progress.shouldWrapUp(); i++) {
                List<Obstacle> stuck = new ArrayList<>(search.tryFor(traps.get(i), attempt));
                if (!stuck.isEmpty()) {
                    Obstacle last = stuck.remove(stuck.size() - 1);
                    stuck.add(last.advising("That may take very long to come about, but nothing undoes it."));
                    throw Refusal.deadlock(stuck);
                }
            }
        }
    }

    private List<Trap> traps() {
        return Stream.concat(
                        network.centers().stream()
                                .filter(center -> !center.speed().isConstant() && staysStopped(center, mostAt(center)))
                                .map(center -> new Trap(
                                        stops(center).toList(), mostAt(center), state -> stopped(center, state))),
                        cycles.smallest().stream()
                                .map(cycle -> new Trap(
                                        cycle.stream().flatMap(this::holders).toList(),
                                        BlockingCycles.places(cycle),
                                        this::blocked)))
                .toList();
    }

    private List<Obstacle> tryFor(Trap trap, int attempt) {
        Steering steering = new Steering(network, trap.stops);
        Network steered = steering.network(attempt);
        Counters counters = new Counters(steered, List.of(), false);
        Replication run = new Replication(new State(new NetworkTables(steered)), counters, 0, attempt);
        double events = Math.min(MOST_EVENTS / 2, EVENTS_PER_MOVE * (trap.jobs + 10) * (steering.farthest() + 2));
        eventsLeft -= network.population()
                + SETTING_UP * network.nodes().size() * network.classes().size();
        List<Obstacle> stuck = List.of();
        try {
            for (int look = 0; look < LOOKS && stuck.isEmpty() && !run.isHalted(); look++) {
                run.run((long) (events / LOOKS), new double[counters.size()], progress);
                eventsLeft -= events / LOOKS + run.state().jobs().count();
                stuck = trap.found.apply(run.state());
            }
        } catch (StateFault elsewhere) {
            // Whether the model comes to make no sense is for the method to say.
            return List.of();
        }
        return stuck;
    }

    private List<Obstacle> blocked(State state) {
        List<Obstacle> links = Obstacle.ofDeadlock(state);
        return links.isEmpty() && network.has(Feature.REPEATED_SERVICE) ? repeating(state) : links;
    }

    /** The full centers whose jobs can go only to each other. */
    private List<Obstacle> repeating(State state) {
        List<CompiledNode> full = new ArrayList<>(network.resources().stream()
                .filter(resource ->
                        resource.isOwnCapacity() && state.stepsUsed(resource.index()) == resource.capacity())
                .map(resource -> network.node(resource.centers()[0]))
                .filter(center -> !network.givesUp(center) && center.balking() == null && center.replicas() == 1)
                .toList());
        for (Set<CompiledNode> before = Set.of(); before.size() != full.size(); ) {
            Set<CompiledNode> stuck = new HashSet<>(full);
            full.removeIf(center -> !repeatsForEver(center, state, stuck));
            before = stuck;
        }
        return full.stream().map(InstabilityCheck::repeatsForEver).toList();
    }

    private boolean repeatsForEver(CompiledNode center, State state, Set<CompiledNode> full) {
        int k = center.index();
        NetworkTables layout = state.layout();
        List<Integer> classes = IntStream.concat(
                        IntStream.of(layout.serving(k)), IntStream.range(layout.firstLine(k), layout.firstLine(k + 1)))
                .boxed()
                .flatMap(list -> Stream.iterate(state.jobs().first(list), job -> job != null, state.jobs()::next))
                .map(JobRecord::jobClass)
                .toList();
        return classes.size() == state.jobsAt()[k]
                && classes.stream()
                        .distinct()
                        .flatMap(r -> cycles.next(new Stop(center, r)).stream())
                        .allMatch(to -> to.node().index() != k
                                && full.contains(to.node())
                                && cycles.needed(to).stream()
                                        .allMatch(resource -> resource.whenFull()[to.jobClass()] == WhenFull.REPEAT));
    }

    private List<Obstacle> stopped(CompiledNode center, State state) {
        return staysStopped(center, state.jobsAt()[center.index()]) ? List.of(Standstill.stopped(center)) : List.of();
    }

    /** Whether its speed is 0 with so many jobs, and with any more that can come. */
    private boolean staysStopped(CompiledNode center, double jobs) {
        double most = mostAt(center);
        return jobs > 0
                && !center.speed().isJoint()
                && !center.speedAtStart()
                && !network.givesUp(center)
                && !center.balancing().ownSpeed()
                && DoubleStream.concat(
                                DoubleStream.of(most),
                                DoubleStream.iterate(jobs, n -> n < Math.min(most, jobs + MOST_SPEEDS), n -> n + 1))
                        .allMatch(n -> center.speed().at(n, Formula.NO_JOBS) == 0);
    }

    private double mostAt(CompiledNode center) {
        boolean open =
                network.has(Feature.FORK_JOIN) || stops(center).anyMatch(stop -> network.isOpen(stop.jobClass()));
        return stops(center)
                .mapToDouble(stop -> cycles.needed(stop).stream()
                        .mapToDouble(resource -> Math.floorDiv(resource.capacity(), resource.demand()[stop.jobClass()]))
                        .reduce(open ? CompiledResource.UNLIMITED : network.population(), Math::min))
                .max()
                .orElse(0);
    }

    private Stream<Stop> holders(CompiledResource resource) {
        return IntStream.of(resource.centers())
                .mapToObj(network::node)
                .flatMap(this::stops)
                .filter(stop -> resource.demand()[stop.jobClass()] > 0);
    }

    private Stream<Stop> stops(CompiledNode center) {
        return network.classesAt(center.index()).stream().map(each -> new Stop(center, each.index()));
    }
}
