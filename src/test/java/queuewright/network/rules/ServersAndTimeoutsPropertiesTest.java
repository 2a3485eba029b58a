package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.Models;
import queuewright.io.ModelFiles;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.SolverSettings;
import queuewright.model.Timeout;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.ServerGroup;
import queuewright.model.values.Speed;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.ServerPosition;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.network.rules.snapshot.Snapshots;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.simulation.Simulation;
import queuewright.solve.simulation.replication.SteppedRun;

/** Random finite networks that mix staffs, replicas, loss arcs and timeouts with resources, priorities and forks. */
public class ServersAndTimeoutsPropertiesTest {
    private static final double MOST_COST = 4e8;

    private Random random;

    public static IntStream seeds() {
        int first = Integer.getInteger("firstSeed", 0);
        return IntStream.range(first, first + Integer.getInteger("seeds", 18));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theChainLiesWithinTheSimulatorsIntervalsAndNothingIsLost(int seed) throws Refusal {
        Model model = small(seed);
        String text = ModelFiles.toText(model);
        Network network = network(model);
        SteppedRun steps = new SteppedRun(network, seed);
        for (int event = 0; event < 1500 && Double.isFinite(steps.timeOfNextEvent()); event++) {
            steps.step();
            checkConserved(Snapshots.of(steps.state(), id -> id), steps.state(), text);
        }
        Result chain;
        try {
            chain = solve(new MarkovChain(), model);
        } catch (Refusal refusal) {
            assertThat(refusal.getMessage()).as(text).containsAnyOf("deadlock", "depends on chance");
            return;
        }
        for (CompiledClass each : network.classes()) {
            if (each.arrivals() != null) {
                assertThat(at(chain, "system/" + each.name() + "/throughput")
                                + at(chain, "system/" + each.name() + "/dropRate"))
                        .as(text)
                        .isCloseTo(each.arrivals().jobRate(0), within(1e-8));
            }
        }
        if (chain.warnings().isEmpty()) {
            Result run = solve(
                    new Simulation(),
                    model.withSolver(SolverSettings.DEFAULT.withPrecision(0).withMaxEvents(60_000)));
            run.measures()
                    .values()
                    .forEach((key, value) -> chain.measures()
                            .get(key)
                            .ifPresent(truth -> assertThat(value)
                                    .as("%s of %s", key.path(), text)
                                    .isCloseTo(
                                            truth,
                                            within(3 * run.halfWidths().get(key).orElseThrow() + 2e-3))));
        }
    }

    private static void checkConserved(Snapshot now, State state, String text) {
        Network network = now.network();
        List<JobPosition> jobs = now.jobs().stream()
                .filter(job -> job.place() != JobPosition.Place.AT_JOIN)
                .toList();
        for (CompiledNode center : network.centers()) {
            assertThat(jobs.stream().filter(job -> job.node() == center.index()).count())
                    .as(text)
                    .isEqualTo(state.jobsAt()[center.index()]);
        }
        for (CompiledResource resource : network.resources()) {
            int p = resource.index();
            assertThat(jobs.stream().mapToInt(job -> job.steps()[p]).sum())
                    .as(text)
                    .isEqualTo(now.stepsUsed()[p])
                    .isLessThanOrEqualTo(resource.capacity());
        }
        for (ServerPosition server : now.servers()) {
            CompiledNode queue = network.node(server.node());
            long served = jobs.stream()
                    .filter(job -> job.server() == server.id() && job.place() == JobPosition.Place.IN_SERVICE)
                    .count();
            boolean serves = server.activity() == ServerRecord.Activity.SERVING
                    && !queue.discipline().shares();
            assertThat(served)
                    .as(text)
                    .isBetween(serves ? 1L : 0L, serves ? queue.staff().most() : 0L);
        }
        int[] counted = new int[network.classes().size()];
        int[] records = {state.jobs().size(NetworkTables.FAMILIES)};
        state.forEachJob(job -> {
            counted[job.jobClass()] += job.isCopy() || job.orphan ? 0 : 1;
            records[0]++;
        });
        assertThat(state.jobs().count()).as(text).isEqualTo(records[0]);
        for (CompiledClass each : network.classes()) {
            assertThat(counted[each.index()]).as(text).isEqualTo(state.inNetwork(each.index()));
            assertThat(each.arrivals() != null || counted[each.index()] == each.population())
                    .as(text)
                    .isTrue();
        }
    }

    /** A model whose chain is quickly solved. */
    public static Model small(int seed) {
        ServersAndTimeoutsPropertiesTest drawer = new ServersAndTimeoutsPropertiesTest();
        drawer.random = new Random(seed * 0x9E3779B97F4A7C15L);
        Model model = drawer.draw();
        while (!isSmall(model)) {
            model = drawer.draw();
        }
        return model;
    }

    /** Keys that do not go together are refused, and such a model is drawn again. */
    private static boolean isSmall(Model model) {
        Network network = Compilation.of(model).network();
        return network != null
                && new MarkovChain().obstacles(network).isEmpty()
                && new MarkovChain().cost(network) < MOST_COST;
    }

    private Model draw() {
        boolean open = random.nextBoolean();
        boolean forks = random.nextInt(4) == 0;
        String end = open ? "Out" : "In";
        List<JobClass> classes = new ArrayList<>(List.of(
                open
                        ? open("a", 0.6).withBatch(q(any("1", "1", "discrete(0, 0.2, 1, 0.4, 2, 0.4)")))
                        : closed("a", any(1, 2, 2))));
        if (random.nextBoolean()) {
            classes.add((open ? open("b", 0.4) : closed("b", 1)).withPriority(q(1)));
        }
        List<Node> nodes = new ArrayList<>(List.of(
                open ? Node.of("In", NodeType.SOURCE) : delay("In", 1), center("P", classes), center("Q", classes)));
        List<Arc> arcs = new ArrayList<>(forks ? path("In", "P", "Fork", "Q", "Join", end) : path("In", "P", "Q", end));
        List<String> all = new ArrayList<>(List.of("P", "Q"));
        if (open) {
            nodes.add(Node.of("Out", NodeType.SINK));
        }
        if (forks) {
            nodes.addAll(List.of(Node.of("Fork", NodeType.FORK), queue("R", 0.5), Node.of("Join", NodeType.JOIN)));
            arcs.addAll(path("Fork", "R", "Join"));
            all.add("R");
        } else if (random.nextInt(3) == 0) {
            arcs.add(Models.arc("Q", any("P", "Q"), 0.3));
        }
        if (random.nextInt(3) == 0) {
            arcs.add(Arc.of("P", any(end, forks ? "Fork" : "Q"))
                    .withOn(Arc.On.LOSS)
                    .withProbability(open ? any(null, q(0.5)) : null));
        }
        List<Timeout> timeouts = new ArrayList<>();
        for (String name : random.nextBoolean()
                ? List.<String>of()
                : any(List.of("Outer"), List.of("Inner"), List.of("Outer", "Inner"))) {
            timeouts.add(Timeout.of(name, name.equals("Outer") ? all : List.of(any("P", "Q")))
                    .withAfter(ByClass.all(q(any("2", "3", "erlang(2, 2)"))))
                    .withWork(any(Timeout.Work.values()))
                    .withRetries(ByClass.all(any(0, 1)))
                    .withBackoff(open ? null : any(null, ByClass.all(q("0.5 * attempt")))));
            if (!open || random.nextBoolean()) {
                arcs.add(Arc.of(name, end).withOn(Arc.On.LOSS));
            }
        }
        List<Resource> resources = new ArrayList<>();
        if (open || !timeouts.isEmpty()) {
            resources.add(Resource.of("Door", q(any(2, 3)), all).withWhenFull(WhenFull.DROP));
        }
        if (random.nextBoolean()) {
            resources.add(Resource.of("Pool", q(any(1, 2)), any(List.of("Q"), List.of("P", "Q")))
                    .withWhenFull(any(
                            WhenFull.WAIT,
                            WhenFull.WAIT,
                            WhenFull.HOLD,
                            WhenFull.HOLD,
                            WhenFull.SKIP,
                            WhenFull.REPEAT)));
        }
        return model(classes, nodes, arcs, resources).withTimeouts(timeouts);
    }

    private Node center(String name, List<JobClass> classes) {
        Node node = queue(name, time())
                .withServers(q(any(1, 1, 2)))
                .withDiscipline(any(
                        Discipline.FCFS,
                        Discipline.FCFS,
                        Discipline.PS,
                        Discipline.LCFS,
                        Discipline.LCFS_PR,
                        Discipline.SIRO,
                        Discipline.PRIORITY,
                        Discipline.PREEMPTIVE));
        for (int keys = random.nextInt(4); keys > 0; keys--) {
            node = switch (random.nextInt(11)) {
                case 0 ->
                    node.withBreakdownUp(q(any("3", "erlang(3, 2)")))
                            .withBreakdownRepair(q(time()))
                            .withBreakdownWhileBusy(random.nextBoolean());
                case 1 -> node.withSetup(q(time()));
                case 2 -> node.withChangeover(ByClass.all(q(time())));
                case 3 -> node.withVacation(q(time()));
                case 4 ->
                    node.withDiscipline(Discipline.POLLING)
                            .withServers(null)
                            .withPolling(q(any("exhaustive", "gated", "1", "2")))
                            .withChangeover(any(null, ByClass.all(0.4)));
                case 5 -> node.withBulkLeast(q(any(1, 1, 2))).withBulkMost(q(2));
                case 6 ->
                    node.withServers(null)
                            .withServerGroups(List.of(
                                    new ServerGroup("Fast", null, q(2), List.of("a")),
                                    new ServerGroup("Slow", null, null, null)));
                case 7 ->
                    node.withReplicas(q(2))
                            .withBalance(any(Routing.RANDOM, Routing.ROUND_ROBIN, Routing.SHORTEST_QUEUE));
                case 8 ->
                    node.withPatience(new ByClass.Each(
                            Map.of(classes.get(classes.size() - 1).name(), q(time()))));
                case 9 -> node.withCapacity(q(any(1, 2)));
                default -> node.withSpeed(new Speed.Rule(q("(1 + n) / 2")));
            };
        }
        return node;
    }

    private String time() {
        return any("%s", "%s", "%s", "erlang(%s, 2)", "hyperexponential(%s, 1.5)")
                .replace("%s", String.valueOf((30 + random.nextInt(70)) / 100.0));
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
