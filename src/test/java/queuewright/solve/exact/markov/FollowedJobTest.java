package queuewright.solve.exact.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.arc;
import static queuewright.Models.at;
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
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.RandomModels;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Percentiles and shares within a time: the chain that follows a job against closed forms, and the other way round. */
class FollowedJobTest {
    private static final int SEEDS = Integer.getInteger("seeds", 12);
    private static final SolverSettings SPREADS =
            SolverSettings.DEFAULT.withPercentiles(List.of(50.0, 95.0)).withWithin(List.of(0.7, 3.0));
    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));

    @Test
    void singleQueuesAgreeWithTheirClosedForms() throws Refusal {
        int compared = 0;
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Model model = new RandomModels(seed).singleQueue().withSolver(SPREADS);
            for (Solver chain : List.of(new MarkovChain(), new MatrixGeometric())) {
                if (chain.obstacles(network(model)).isEmpty()
                        && new SingleQueue().obstacles(network(model)).isEmpty()
                        && model.nodes().get(1).discipline() == Discipline.FCFS) {
                    compared += agree(solve(chain, model), solve(new SingleQueue(), model), "seed " + seed);
                }
            }
        }
        assertThat(compared).isGreaterThan(10 * SEEDS);
    }

    @Test
    void waitsInClosedNetworksAgreeWithTheArrivalTheorem() throws Refusal {
        int compared = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = new RandomModels(seed).separable().withSolver(SPREADS);
            if (new MeanValueAnalysis().obstacles(network(model)).isEmpty()) {
                compared +=
                        agree(solve(new MarkovChain(), model), solve(new MeanValueAnalysis(), model), "seed " + seed);
            }
        }
        assertThat(compared).isGreaterThan(SEEDS);
    }

    /** Rings of first-come queues, some with shortcuts or several servers, on which jobs can or cannot overtake. */
    @Test
    void closedPathsAgreeWithTheChain() throws Refusal {
        int closedForms = 0;
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            List<Object> parts = new ArrayList<>(path("A", "B", "C", "D", "A"));
            parts.add(Models.closed("a", 1 + random.nextInt(4)));
            parts.add(random.nextBoolean() ? delay("A", 2) : queue("A", 0.4));
            for (String name : List.of("B", "C", "D")) {
                parts.add(queue(name, 0.2 + random.nextDouble()).withServers(q(random.nextInt(3) == 0 ? 2 : 1)));
            }
            List<String> shortcut = List.of(List.of("A", "C"), List.of("B", "D"), List.of("C", "A"), List.of("A", "B"))
                    .get(random.nextInt(4));
            parts.add(arc(shortcut.get(0), shortcut.get(1), 0.3));
            Model model = model(parts).withSolver(SPREADS);
            Result formula = solve(new MeanValueAnalysis(), model);
            agree(solve(new MarkovChain(), model), formula, "seed " + seed);
            closedForms += formula
                                    .measures()
                                    .get(MeasureKey.system("a", Measure.PERCENTILE)
                                            .at(95))
                                    .stream()
                                    .count()
                            > 0
                    ? 1
                    : 0;
        }
        assertThat(closedForms).isBetween(SEEDS / 2, 3 * SEEDS - 1);
    }

    /** Each of two replicas gets half the jobs, so both stages take an exponential time with the rate μ − λ = 1. */
    @Test
    void replicasMayBeginAPathWithoutOvertaking() throws Refusal {
        Model model = model(
                open("a", 2),
                ENDS,
                queue("Web", 0.5).withReplicas(q(2)),
                queue("DB", 1 / 3.0),
                path("In", "Web", "DB", "Out"));
        assertThat(at(solve(new MeanValueAnalysis(), model.withSolver(SPREADS)), "system/a/within/3"))
                .isCloseTo(1 - 4 * Math.exp(-3), withinPercentage(1e-7));
    }

    @Test
    void balkingAgreesWithTheChain() throws Refusal {
        Node queue = queue("Q", 1).withServers(q(2)).withBalking(ByClass.all(q("min(1, n / 6)")));
        for (Node each : List.of(queue, queue.withCapacity(q(4)), queue.withPatience(ByClass.all(q(2))))) {
            Model model = Models.single(open("a", 3), each).withSolver(SPREADS);
            Result formula = solve(new SingleQueue(), model);
            Result chain = solve(new MarkovChain(), model);
            assertThat(agree(chain, formula, "balking")).isPositive();
            assertThat(at(formula, "system/a/probabilityOfLoss"))
                    .isCloseTo(at(chain, "system/a/probabilityOfLoss"), withinPercentage(1e-7));
        }
        // Where one in n + 1 joins, the jobs are a Poisson count with the mean λ / μ.
        Model discouraged = Models.single(open("a", 3), queue("Q", 1).withBalking(ByClass.all(q("n / (n + 1)"))));
        assertThat(at(solve(new SingleQueue(), discouraged), "system/a/jobs")).isCloseTo(3, withinPercentage(1e-9));
    }

    /** The chain keeps the order of the classes in the line, and loses about one job in 100,000 at its limit. */
    @Test
    void classesInOneLineWaitAlike() throws Refusal {
        Node queue = queue("Q", 1)
                .withServers(q(2))
                .withService(new ByClass.Each(Map.of("a", q(1), "b", q("erlang(2, 2)"))));
        List<Object> rest = List.of(
                open("a", 0.2), open("b", 0.1), ENDS.get(0), ENDS.get(1), Arc.of("In", "Q"), Arc.of("Q", "Out"));
        Result chain =
                solve(new MarkovChain(), model(rest, queue.withCapacity(q(7))).withSolver(SPREADS));
        assertThat(solve(new MatrixGeometric(), model(rest, queue).withSolver(SPREADS))
                        .measures()
                        .values())
                .containsKey(MeasureKey.center("Q", "b", Measure.SERVICE_LEVEL).at(0.7))
                .allSatisfy((key, value) -> assertThat(value).as(key.path()).isCloseTo(chain.value(key), within(1e-3)));
    }

    /** The mean is the integral of the share that is late, which Simpson's rule gives. The chain finds it by Little's law. */
    @Test
    void responseTimesHaveTheMeanThatTheChainGives() throws Refusal {
        int compared = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Model model : List.of(new RandomModels(seed).finite(), MatrixGeometricTest.oneLine(seed))) {
                Solver method = new MarkovChain().obstacles(network(model)).isEmpty()
                        ? new MarkovChain()
                        : new MatrixGeometric();
                // A job that repeats its service can keep others at the bottom of a stack for ever, and Little's law
                // counts those too.
                boolean buries = network(model).has(Feature.REPEATED_SERVICE)
                        && model.nodes().stream()
                                .anyMatch(node -> node.discipline() == Discipline.LCFS
                                        || node.discipline() == Discipline.LCFS_PR);
                if (!buries && !network(model).has(Feature.FORK_JOIN) && method.cost(network(model)) < 2e7) {
                    compared += checkMean(method, network(model), "seed " + seed);
                }
            }
        }
        assertThat(compared).isGreaterThan(SEEDS);
    }

    private static int checkMean(Solver method, Network network, String what) throws Refusal {
        Request request = Request.of(SolverSettings.DEFAULT);
        MeasureKey share = MeasureKey.system("a", Measure.WITHIN);
        Result means;
        try {
            means = method.solve(network, request);
        } catch (Refusal deadlocked) {
            return 0;
        }
        double mean = means.value(share.with(Measure.RESPONSE_TIME));
        if (!(mean > 0)) {
            return 0;
        }
        // With t = mean × u³, the points lie close where the share changes quickly.
        double step = 0.025;
        List<MeasureKey> keys = IntStream.rangeClosed(1, 240)
                .mapToObj(i -> share.at(mean * Math.pow(i * step, 3)))
                .toList();
        Result result = method.solve(network, request.asking(keys));
        double finishing = 1 - means.value(share.with(Measure.PROBABILITY_OF_LOSS));
        double integral = Vectors.sum(
                keys.size(),
                i -> (i % 2 == 0 ? 4 : 2)
                        * (1 - result.value(keys.get(i)) / finishing)
                        * mean
                        * Math.pow((i + 1) * step, 2)
                        * step);
        assertThat(integral).as(what).isCloseTo(mean, withinPercentage(0.01));
        return 1;
    }

    @Test
    void aLossAfterTheUnlimitedLineLeavesTheTimeOfThoseThatFinish() throws Refusal {
        Model model = model(
                open("a", 0.4),
                ENDS,
                queue("Q", "erlang(1, 2)"),
                queue("B", 1).withCapacity(q(2)).withWhenFull(WhenFull.DROP),
                path("In", "Q", "B", "Out"));
        Result chain = new MarkovChain().solve(MatrixGeometricTest.behindDoor(model), Request.of(model.solver()));
        assertThat(at(solve(new MatrixGeometric(), model), "system/a/responseTime"))
                .isCloseTo(at(chain, "system/a/responseTime"), within(1e-7));
    }

    @Test
    void pathsWithoutOvertakingAgreeWithTheChain() throws Refusal {
        List<Node> nodes = List.of(
                queue("A", 1.5).withServers(q(2)),
                queue("B", 0.8),
                queue("C", 2).withServers(q(3)));
        Resource door = Resource.of("Door", q(11), List.of("A", "B", "C")).withWhenFull(WhenFull.DROP);
        List<List<Arc>> routes = List.of(
                path("In", "A", "B", "C", "Out"),
                List.of(
                        Arc.of("In", "A"),
                        arc("In", "B", 0.3),
                        arc("A", "Out", 0.2),
                        Arc.of("A", "B"),
                        Arc.of("B", "C"),
                        arc("B", "Out", 0.5),
                        Arc.of("C", "Out")));
        for (List<Arc> arcs : routes) {
            Model model = model(open("a", 0.15), ENDS, nodes, arcs).withSolver(SPREADS.withMethod("markov"));
            Result closedForm = solve(new MeanValueAnalysis(), model);
            assertThat(at(closedForm, "system/a/percentiles/95")).isPositive();
            agree(solve(new MarkovChain(), model.withResources(List.of(door))), closedForm, "a path");
        }
    }

    @Test
    void delaysAtTheEndsAddTheirOwnTimes() throws Refusal {
        Model model = model(
                open("a", 1),
                ENDS,
                delay("D", 1),
                queue("Q", 0.5),
                delay("Link", "constant(1)"),
                path("In", "D", "Q", "Link", "Out"));
        // Two exponential times of mean 1 make an Erlang time, and 3 − 1 = 2 is left for it.
        assertThat(at(solve(new MeanValueAnalysis(), model.withSolver(SPREADS)), "system/a/within/3"))
                .isCloseTo(1 - 3 * Math.exp(-2), within(1e-12));
    }

    @Test
    void overtakingHasNoClosedForm() throws Refusal {
        Node b = queue("B", 0.5);
        List<Arc> row = path("In", "A", "B", "C", "Out");
        List<List<Object>> middles = List.of(
                List.of(b.withServers(q(2))),
                List.of(b.withDiscipline(Discipline.PS)),
                List.of(delay("B", 1)),
                List.of(b, arc("A", "C", 0.5)),
                List.of(b, arc("C", "A", 0.1)));
        for (List<Object> middle : middles) {
            Model model = model(open("a", 1), ENDS, queue("A", 0.5), queue("C", 0.5), row, middle)
                    .withSolver(SPREADS);
            assertThat(solve(new MeanValueAnalysis(), model)
                            .measures()
                            .get(MeasureKey.system("a", Measure.PERCENTILE).at(95)))
                    .isEmpty();
        }
    }

    /** Returns how many were compared. */
    private static int agree(Result chain, Result closedForm, String what) {
        Map<MeasureKey, Double> expected =
                closedForm.measures().only(key -> key.level() != null).values();
        expected.forEach((key, value) ->
                assertThat(chain.value(key)).as(what + ", " + key.path()).isCloseTo(value, within(2e-6 * (1 + value))));
        return expected.size();
    }
}
