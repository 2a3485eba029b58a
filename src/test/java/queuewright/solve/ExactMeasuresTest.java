package queuewright.solve;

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
import static queuewright.Models.single;
import static queuewright.Models.solve;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.RandomModels;
import queuewright.io.SampleModels;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.auto.Methods;
import queuewright.solve.exact.blocking.ConstraintEstimate;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.simulation.Simulation;

/** The measures beyond the means, as the analytic methods give them. */
class ExactMeasuresTest {
    private static final Node IN = Node.of("In", NodeType.SOURCE);
    private static final Node OUT = Node.of("Out", NodeType.SINK);

    private static Model asking(Model model, double percentile, double time) {
        return model.withSolver(
                SolverSettings.DEFAULT.withPercentiles(List.of(percentile)).withWithin(List.of(time)));
    }

    private static void assertNear(Result result, String path, double expected) {
        assertThat(at(result, path)).as(path).isCloseTo(expected, within(2e-7 * expected));
    }

    @Test
    void anImpatientJobThatFindsOneAheadIsServedAfterTwoExponentialTimes() throws Refusal {
        // M/M/1/2 with all rates 1 has the weights 1, 1, 1/2. A job that waits is served or gives up after exp(2).
        Model model = asking(
                single(open("jobs", 1), queue("Q", 1).withCapacity(q(2)).withPatience(ByClass.all(q(1)))), 90, 1);
        Result result = solve(new SingleQueue(), model);
        double late = Math.exp(-1);
        assertNear(result, "system/jobs/responseTime", (0.4 + 0.2 * 1.5) / 0.6);
        assertNear(result, "system/jobs/probabilityOfLoss", 0.4);
        assertNear(result, "centers/Q/serviceLevel/1", 0.4 + 0.2 * (1 - late * late));
        assertNear(result, "system/jobs/within/1", 0.4 * (1 - late) + 0.2 * (1 - late) * (1 - late));
        // With x = e^(−t), the finishers' tail is (2x + 2x − x²) / 3.
        assertNear(result, "system/jobs/percentiles/90", -Math.log(2 - Math.sqrt(4 - 0.3)));
        assertNear(solve(new MarkovChain(), model), "system/jobs/responseTime", (0.4 + 0.2 * 1.5) / 0.6);
    }

    @Test
    void constantServiceFollowsErlangsWaitingTime() throws Refusal {
        // Below one service time, P(W ≤ t) = (1 − ρ) e^(λt). Each of separate lines is such a queue.
        Node lines = queue("Q", "constant(1)").withServers(q(3)).withSeparateLines(true);
        Result result = solve(new SingleQueue(), asking(single(open("jobs", 1.5), lines), 75, 0.5));
        assertNear(result, "system/jobs/responseTime", 1.5);
        assertNear(result, "centers/Q/serviceLevel/0.5", 0.5 * Math.exp(0.25));
        assertNear(result, "system/jobs/percentiles/75", 1 + 2 * Math.log(1.5));
        assertThat(at(result, "system/jobs/within/0.5")).isZero();
    }

    @Test
    void classesWithAQueueOfTheirOwnHaveExactPercentiles() throws Refusal {
        Result result = solve(new MeanValueAnalysis(), asking(SampleModels.load("fast-or-many"), 99, 2));
        assertNear(result, "system/separate/percentiles/99", Math.log(100) / 0.3);
        assertNear(result, "system/fast/within/2", 1 - Math.exp(-1.2 * 2));
        assertNear(result, "centers/Separate lines/serviceLevel/2", 1 - 0.7 * Math.exp(-0.3 * 2));
    }

    @Test
    void aTargetIsAsGoodAsASetting() throws Refusal {
        MeasureKey key = MeasureKey.center("Q", Measure.SERVICE_LEVEL).at(2);
        Result result = new SingleQueue()
                .solve(
                        network(single(open("jobs", 0.5), queue("Q", 1))),
                        Request.of(SolverSettings.DEFAULT).asking(List.of(key)));
        assertNear(result, key.path(), 1 - 0.5 * Math.exp(-1));
    }

    static Stream<Model> timedModels() {
        Node resource = queue("Q", 1).withServers(q(2));
        return Stream.of(
                single(open("jobs", 2.5), resource.withCapacity(q(7)).withPatience(ByClass.all(q(2)))),
                single(
                        open("jobs", 1.2),
                        queue("Q", "lognormal(1, 1)").withServers(q(2)).withCapacity(q(2))),
                model(
                        open("a", 0.3).withPriority(q(1)),
                        open("b", 0.3),
                        queue("Q", "erlang(1, 2)").withDiscipline(Discipline.PRIORITY)),
                model(closed("a", 3), closed("b", 2), delay("Think", 2), resource),
                model(
                        closed("a", 4),
                        open("b", 0.3),
                        resource,
                        queue("Disks", 1).withServers(q(3)).withSeparateLines(true)));
    }

    @ParameterizedTest
    @MethodSource("timedModels")
    void theSimulatorConfirmsThem(Model plain) throws Refusal {
        Model model = asking(plain, 80, 1.5);
        Network network = network(model);
        Result exact = solve(
                new SingleQueue().obstacles(network).isEmpty() ? new SingleQueue() : new MeanValueAnalysis(), model);
        Result run = solve(
                new Simulation(),
                model.withSolver(model.solver().withPrecision(0).withMaxEvents(400_000)));
        for (MeasureKey key : Request.of(model.solver()).wanted(network)) {
            if (key.section() == MeasureKey.Section.CENTERS
                    || network.centers().size() == 1
                    || !network.has(Feature.OPEN_CLASS)) {
                assertThat(at(exact, key.path()))
                        .as(key.path())
                        .isCloseTo(at(run, key.path()), within(2.5 * at(run.halfWidths(), key.path()) + 1e-4));
            }
        }
    }

    @Test
    void theArrivalTheoremAgreesWithTheChain() throws Refusal {
        List<MeasureKey> keys = List.of(
                MeasureKey.center(MeasureKey.ANY, Measure.JOBS_VARIANCE),
                MeasureKey.center(MeasureKey.ANY, Measure.PROBABILITY_OF_WAITING));
        Request request = Request.of(SolverSettings.DEFAULT).asking(keys);
        int compared = 0;
        for (long seed = 0; seed < 30; seed++) {
            Network network = network(new RandomModels(seed).separable());
            Measures chain = new MarkovChain().solve(network, request).measures();
            Measures found = new MeanValueAnalysis().solve(network, request).measures();
            for (MeasureKey key : request.wanted(network)) {
                if (found.get(key).isPresent()) {
                    compared++;
                    assertThat(found.get(key).orElseThrow())
                            .as("%s of model %d", key.path(), seed)
                            .isCloseTo(chain.get(key).orElseThrow(), within(1e-9));
                }
            }
        }
        assertThat(compared).isGreaterThan(110);
    }

    @Test
    void theChainTimesAResource() throws Refusal {
        // Two jobs share one unit for exp(1) + exp(1) at a time, so one of them always waits for a whole turn.
        Model model = model(
                closed("jobs", 2),
                queue("A", 1),
                queue("B", 1),
                delay("Away", 0),
                path("A", "B", "Away", "A"),
                Resource.of("Lock", q(1), List.of("A", "B")));
        Result result = solve(new MarkovChain(), model);
        assertNear(result, "resources/Lock/throughput", 0.5);
        assertNear(result, "resources/Lock/holdingTime", 2);
        assertNear(result, "resources/Lock/waitingTime", 2);
    }

    @Test
    void jobsLostMidwayDoNotShortenTheResponseTime() throws Refusal {
        // The method takes the queues to be independent: a job that finishes has the time of an M/M/1, and one service.
        Model model = model(
                open("jobs", 0.5),
                IN,
                queue("A", 1),
                queue("B", 2).withCapacity(q(1)),
                OUT,
                path("In", "A", "B", "Out"));
        Result estimate = solve(Methods.find("open-buffers").orElseThrow(), model);
        assertNear(estimate, "system/jobs/responseTime", 2 + 2);
        assertNear(estimate, "system/jobs/timeInSystem", 2 + 1);
        assertThat(solve(new ConstraintEstimate(), model.withClasses(List.of(open("jobs", 0.4))))
                        .measures()
                        .values()
                        .keySet())
                .noneMatch(key -> key.measure() == Measure.PROBABILITY_OF_LOSS || key.measure() == Measure.DROP_RATE);
    }
}
