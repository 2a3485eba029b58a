package queuewright.solve.exact.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.arc;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;
import static queuewright.Models.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.expr.Formula;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Arrivals;
import queuewright.network.CompiledClass;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.StateFunction;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;

/** The matrix-geometric method, against closed forms and against the finite chain behind a door that is all but never shut. */
class MatrixGeometricTest {
    private static final int SEEDS = Integer.getInteger("seeds", 36);
    private static final Solver METHOD = new MatrixGeometric();
    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));

    @Test
    void itAgreesWithAChainThatIsCutFarOut() throws Refusal {
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = oneLine(seed);
            Result found = solve(METHOD, model);
            Result chain = new MarkovChain().solve(behindDoor(model), Request.of(model.solver()));
            String what = "seed " + seed + ", ";
            chain.measures()
                    .values()
                    .forEach((key, expected) -> assertThat(found.value(key))
                            .as(what + key.path())
                            .isCloseTo(expected, within(1e-7 * (1 + expected))));
            found.distributions()
                    .forEach((center, chances) -> assertThat(Arrays.copyOf(chances, 20))
                            .as(what + center)
                            .containsExactly(Arrays.copyOf(chain.distributions().get(center), 20), within(1e-8)));
        }
    }

    @Test
    void itKeepsItsDigitsNearSaturation() throws Refusal {
        double load = 0.99999;
        Result result = solve(METHOD, single(open("a", load), queue("Q", "erlang(1, 4)")));
        // Pollaczek and Khinchine.
        assertThat(at(result, "system/a/jobs"))
                .isCloseTo(load + load * load * 1.25 / (2 * (1 - load)), withinPercentage(1e-7));
    }

    @Test
    void aPoolIsStableJustWhileItCanKeepUp() throws Refusal {
        Function<Double, Model> pool = rate -> model(
                open("a", rate),
                ENDS,
                queue("A", 1),
                queue("B", 1),
                path("In", "A", "B", "Out"),
                Resource.of("Threads", q(2), List.of("A", "B")));
        // Two jobs in a cycle of two equal queues make 2/3 of a cycle a second.
        assertThat(at(solve(METHOD, pool.apply(0.666)), "system/a/throughput")).isCloseTo(0.666, within(1e-10));
        assertThatThrownBy(() -> solve(METHOD, pool.apply(0.667)))
                .hasMessageContaining("unstable")
                .hasMessageContaining("Threads");
    }

    @Test
    void itNamesWhatKeepsTheLevelsFromRepeating() {
        Node general = queue("Q", "erlang(1, 2)");
        Map.of(
                        "more than one place",
                                model(open("a", 0.5), ENDS, general, queue("B", 1), path("In", "Q", "B", "Out")),
                        "differ in their class",
                                single(open("a", 0.3), general)
                                        .withClasses(List.of(open("a", 0.1).withBatch(q(2)), open("b", 0.3))),
                        "not exponential", single(open("a", 0.5), general.withDiscipline(Discipline.PS)),
                        "No line can grow", single(open("a", 0.5), general.withCapacity(q(3))))
                .forEach((words, model) ->
                        assertThatThrownBy(() -> solve(METHOD, model)).hasMessageContaining(words));
    }

    /** At a load of about a third. */
    static Model oneLine(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int servers = 1 + random.nextInt(3);
        Supplier<String> time =
                () -> List.of("1", "erlang(1, 2)", "hyperexponential(1, 1.2)").get(random.nextInt(3));
        double gap = (3 + random.nextDouble()) / servers;
        JobClass plain = JobClass.of("a");
        JobClass jobs = switch (random.nextInt(4)) {
            case 0 -> plain.withInterarrival(q("erlang(" + gap + ", 2)"));
            case 1 -> plain.withInterarrival(q("mmpp(" + 1.5 / gap + ", " + 0.3 / gap + ", 2, 2)"));
            case 2 -> plain.withArrivalRate(q(0.35 / gap)).withBatch(q(2));
            default -> plain.withArrivalRate(q(1 / gap));
        };
        Node queue = queue("Q", time.get()).withServers(q(servers));
        Node next = queue("B", 0.5 / servers);
        List<Arc> both = path("In", "Q", "B", "Out");
        return switch (seed % 12) {
            case 0 ->
                single(
                        jobs,
                        queue.withDiscipline(List.of(Discipline.FCFS, Discipline.LCFS, Discipline.SIRO)
                                .get(seed / 12 % 3)));
            case 1 ->
                single(
                        jobs,
                        queue.withBreakdownUp(q(10))
                                .withBreakdownRepair(q(0.7))
                                .withBreakdownWhileBusy(random.nextBoolean()));
            case 2 ->
                single(jobs, random.nextBoolean() ? queue.withSetup(q("erlang(0.5, 2)")) : queue.withVacation(q(0.7)));
            case 3 -> single(jobs, queue.withBulkLeast(q(2)).withBulkMost(q(2 + random.nextInt(2))));
            case 4 -> single(jobs, queue.withPatience(ByClass.all(q(0.5 + random.nextDouble()))));
            case 5 ->
                single(
                        jobs,
                        queue("Q", 1)
                                .withServers(q(servers))
                                .withDiscipline(Discipline.PS)
                                .withSpeed(new Speed.Table(List.of(q(0.8), q(1), q(1), q(1.1)))));
            case 6 -> model(jobs, ENDS, queue, next, both, Resource.of("Pool", q(servers + 2), List.of("Q", "B")));
            case 7 ->
                model(
                        jobs,
                        ENDS,
                        queue,
                        next.withCapacity(q(2)).withWhenFull(random.nextBoolean() ? WhenFull.HOLD : WhenFull.REPEAT),
                        both);
            case 8 -> model(jobs, ENDS, queue.withCapacity(q(servers + 1)), next, both);
            case 9 ->
                model(
                        jobs,
                        ENDS,
                        queue,
                        Node.of("Again", NodeType.ROUTER),
                        path("In", "Q", "Again", "Out"),
                        arc("Again", "Again", 0.3),
                        arc("Again", "Q", 0.1));
            case 10 -> model(jobs, ENDS, queue, next.withCapacity(q(1)).withWhenFull(WhenFull.SKIP), both);
            default ->
                model(
                        jobs,
                        closed("b", 1).withPriority(q(1)).withReference("Think"),
                        ENDS,
                        queue.withDiscipline(random.nextBoolean() ? Discipline.PRIORITY : Discipline.PREEMPTIVE),
                        delay("Think", 20),
                        path("In", "Q", "Out"),
                        Arc.of("Think", "Q").withJobClass("b"),
                        Arc.of("Q", "Think").withJobClass("b"));
        };
    }

    /** Arrivals stop with 60 jobs in the network. */
    static Network behindDoor(Model model) {
        Network network = network(model);

        List<CompiledClass> classes = network.classes().stream()
                .map(each -> each.withInflows(inflow -> {
                    Arrivals own = inflow.arrivals();
                    double rate = own.rate().at(0, Formula.NO_JOBS);
                    return new Arrivals(
                            own.gap(),
                            new StateFunction((n, jobs) -> n < 60 ? rate : 0, true, new int[0], false, 60),
                            own.batch());
                }))
                .toList();
        Route[][] routes = new Route[network.nodes().size()][classes.size()];
        for (int k = 0; k < routes.length; k++) {
            for (int r = 0; r < classes.size(); r++) {
                routes[k][r] = network.route(k, r);
            }
        }
        return network.steered(network.nodes(), routes, classes);
    }
}
