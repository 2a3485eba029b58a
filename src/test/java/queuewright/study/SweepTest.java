package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.Models.delay;
import static queuewright.Models.queue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.edit.ParameterEdits;
import queuewright.edit.Variable;
import queuewright.io.SampleModels;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.Resource;
import queuewright.model.Study;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.exact.separable.PopulationCurve;
import queuewright.solve.measure.Measures;

public class SweepTest {
    /** With equal demands D at K queues, X(n) = n / ((n + K − 1) D). */
    public static final Model BALANCED = model(closed("jobs", "N"), queue("A", "D"), queue("B", "D"), queue("C", "D"))
            .withParameters(new TreeMap<>(Map.of("N", q(6), "D", q(0.02))));

    public static final Model MM1 = single(open("jobs", 4), queue("Q", 0.1));

    private static List<Sweep.Point> run(Sweep sweep, OutcomeCache memory) {
        List<Sweep.Point> points = new ArrayList<>();
        sweep.run(
                new Request(sweep.model().solver(), 2, Progress.NONE), Sweep.Order.COARSE_TO_FINE, memory, points::add);
        points.sort(Comparator.comparingInt(Sweep.Point::index));
        return points;
    }

    private static List<Sweep.Point> run(Sweep sweep) {
        return run(sweep, new OutcomeCache(0));
    }

    private static Sweep sweep(Model model, Range axis, Range second) throws Variable.Unknown {
        return Sweep.of(new Study("", axis, second, List.of()), model, Budget.THOROUGH);
    }

    private static Sweep sweep(Model model, Range axis) throws Variable.Unknown {
        return new Sweep(model, List.of(Axis.of(axis, model)), Budget.THOROUGH);
    }

    private static double value(Sweep.Point point, String path) {
        return at(point.outcome().answer().orElseThrow(), path);
    }

    @Test
    void givesAFamilyOfPopulationCurves() throws Variable.Unknown {
        List<Sweep.Point> points = run(sweep(BALANCED, Range.of("N", 0, 40), Range.listed("D", List.of(0.02, 0.5))));
        assertThat(points).hasSize(82);
        for (Sweep.Point point : points) {
            double n = point.index() % 41;
            double demand = point.index() < 41 ? 0.02 : 0.5;
            assertThat(value(point, "system/jobs/throughput")).isCloseTo(n / ((n + 2) * demand), within(1e-11));
            assertThat(value(point, "centers/B/jobs")).isCloseTo(n / 3, within(1e-11));
        }
    }

    @Test
    void takesAParameterThatIsMoreThanAPopulationPointByPoint() throws Variable.Unknown {
        Model model = ParameterEdits.set(BALANCED, "D", q("N / 100"));
        for (Sweep.Point point : run(sweep(model, Range.of("N", 1, 9)))) {
            assertThat(value(point, "system/jobs/throughput")).isCloseTo(100.0 / (point.index() + 3), within(1e-11));
        }
    }

    @ParameterizedTest
    @CsvSource({"classes/a/population, 0, 12", "system/population, 1, 20", "classes/b/share, 0, 1"})
    void onePassAgreesWithConvolutionAtEachPoint(String path, double from, double to) throws Variable.Unknown {
        Model model = model(
                closed("a", 4),
                closed("b", 3),
                open("c", 0.3),
                delay("Think", 3),
                queue("CPU", 1)
                        .withDiscipline(Discipline.PS)
                        .withService(new ByClass.Each(Map.of("a", q(0.3), "b", q(0.7), "c", q(0.5)))),
                queue("Pool", 0.9).withServers(q(3)),
                queue("Disk", 0.4).withSpeed(new Speed.Table(List.of(q(1), q(1.3), q(1.4)))));
        Sweep sweep = sweep(model, Range.of(path, from, to));
        Request convolution = Request.of(model.solver().withMethod("convolution"));
        for (Sweep.Point point : run(sweep)) {
            Result found = point.outcome().answer().orElseThrow();
            Measures expected = Outcome.of(sweep.modelAt(point.index()), convolution, Budget.THOROUGH)
                    .answer()
                    .orElseThrow()
                    .measures();
            assertThat(found.method()).isEqualTo("mva");
            assertThat(found.measures().values().keySet())
                    .isEqualTo(expected.values().keySet());
            expected.values()
                    .forEach((key, value) ->
                            assertThat(at(found, key.path())).as(key.path()).isCloseTo(value, within(1e-9)));
        }
    }

    @Test
    void aNetworkIsCopiedOnlyWherePopulationsChangeNothingElse() {
        Network sample = network(ParameterEdits.set(BALANCED, "N", q(5)));
        Model more = ParameterEdits.set(BALANCED, "N", q(9));
        Network copy = sample.withPopulations(more, new double[] {9}).orElseThrow();
        assertThat(copy.chains())
                .usingRecursiveComparison()
                .isEqualTo(network(more).chains());
        assertThat(copy.classes()).isEqualTo(network(more).classes());
        for (double odd : new double[] {0, 2.5, -1, 2e9, Double.NaN}) {
            assertThat(sample.withPopulations(more, new double[] {odd})).isEmpty();
        }
        Model limited = SampleModels.load("time-sharing");
        assertThat(network(limited).withPopulations(limited, new double[] {2})).isEmpty();
    }

    @Test
    void onePassServesEveryPopulation() {
        List<double[]> populations =
                IntStream.rangeClosed(1, 500).mapToObj(n -> new double[] {n}).toList();
        PopulationCurve curve = PopulationCurve.of(network(BALANCED), populations, 1e9, Progress.NONE)
                .orElseThrow();
        assertThat(at(
                        curve.at(network(ParameterEdits.set(BALANCED, "N", q(498))))
                                .orElseThrow(),
                        "system/jobs/throughput"))
                .isCloseTo(49.8, within(1e-10));
        assertThat(curve.at(network(ParameterEdits.set(BALANCED, "N", q(501))))).isEmpty();
        assertThat(curve.at(network(ParameterEdits.set(BALANCED, "N", q(2.5))))).isEmpty();
    }

    @Test
    void aPopulationCurveHasBothBranches() throws Variable.Unknown {
        Model model = model(
                closed("jobs", 100),
                delay("Think", 250),
                queue("CPU", 1).withSpeed(new Speed.Rule(q("max(0.1, min(1, 16 - n))"))),
                queue("Disk", 0.01));
        for (Sweep.Point point : run(sweep(model, Range.of("classes/jobs/population", 95, 105)))) {
            assertThat(point.outcome().answer().orElseThrow().regimes())
                    .extracting(regime -> at(regime.result(), "system/jobs/throughput"))
                    .satisfiesExactly(
                            light -> assertThat(light).isCloseTo((95 + point.index()) / 251.65, within(2e-4)),
                            congested -> assertThat(congested).isCloseTo(0.1, within(1e-9)));
        }
    }

    @Test
    void leavesGapsPastSaturation() throws Variable.Unknown {
        for (Sweep.Point point :
                run(sweep(MM1, Range.of("classes/jobs/arrivalRate", 1, 12).withPoints(12)))) {
            if (point.index() < 9) {
                assertThat(value(point, "system/jobs/responseTime"))
                        .isCloseTo(1.0 / (9 - point.index()), within(1e-12));
            } else {
                assertThat(point.outcome().failure()).contains("unstable");
            }
        }
    }

    @Test
    void followsPollaczekKhinchineAsVariabilityGrows() throws Variable.Unknown {
        Variable cv = Variable.find(MM1, "nodes/Q/cv");
        for (Sweep.Point point : run(sweep(MM1, Ranges.usual(cv, MM1).withPoints(13)))) {
            double squared = Math.pow(point.index() / 4.0, 2);
            assertThat(value(point, "centers/Q/waitingTime"))
                    .isCloseTo(0.1 * 0.4 / 0.6 * (1 + squared) / 2, within(1e-9));
        }
    }

    @Test
    void solvesNothingTwiceUntilItHasBeenForgotten() throws Variable.Unknown {
        OutcomeCache memory = new OutcomeCache(1_000_000);
        Outcome five = run(sweep(BALANCED, Range.of("N", 1, 5)), memory).get(4).outcome();
        Model renamed = ParameterEdits.set(BALANCED, "N", q(77)).withName("Another");
        assertThat(run(sweep(renamed, Range.of("N", 5, 9)), memory).get(0).outcome())
                .isSameAs(five);
        Model seeded = BALANCED.withSolver(BALANCED.solver().withSeed(2));
        assertThat(run(sweep(seeded, Range.of("N", 5, 9)), memory).get(0).outcome())
                .isNotSameAs(five);
        run(sweep(BALANCED, Range.of("N", 100, 499).withPoints(400)), memory);
        assertThat(run(sweep(BALANCED, Range.of("N", 5, 9)), memory).get(0).outcome())
                .isNotSameAs(five);
    }

    /** The steps are far smaller than each point's error, so with independent runs they would go down as often as up. */
    @Test
    void commonRandomNumbersMakeASimulatedCurveSmooth() throws Variable.Unknown {
        Model model = MM1.withSolver(
                MM1.solver().withMethod("simulation").withPrecision(0).withMaxEvents(50_000));
        assertThat(run(sweep(model, Range.of("nodes/Q/service", 0.1, 0.102).withPoints(11))))
                .extracting(point -> value(point, "system/jobs/responseTime"))
                .isSorted();
    }

    @Test
    void spacesValuesAndKeepsCountsWhole() throws Variable.Unknown {
        Range log = Range.of("D", 0.01, 10).withScale(Range.Scale.LOG).withPoints(4);
        assertThat(Axis.of(log, BALANCED).values()).containsExactly(0.01, 0.1, 1.0, 10.0);
        assertThat(Axis.of(log.withVary("N").withFrom(1).withPoints(8), BALANCED)
                        .values())
                .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 7.0, 10.0);
        assertThatThrownBy(() -> Axis.of(log.withFrom(0), BALANCED)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> sweep(MM1, Range.of("nodes/Q/rate", 5, 9), Range.of("nodes/Q/service", 1, 2)))
                .hasMessageContaining("cannot be varied together");
    }

    @ParameterizedTest
    @CsvSource({
        "classes/jobs/arrivalRate, 0.2, 10",
        "nodes/Q/service, 0.005, 0.25",
        "nodes/Q/rate, 4, 25",
        "nodes/Q/servers, 1, 6"
    })
    void rangesReachSaturation(String path, double from, double to) throws Variable.Unknown {
        assertThat(Ranges.usual(Variable.find(MM1, path), MM1)).isEqualTo(Range.of(path, from, to));
    }

    /** Two connections that are each held for 0.5 s pass 4 jobs a second, where the servers could do 20. */
    @Test
    void aRateRunsToWhereAPoolSaturates() throws Variable.Unknown {
        Model model = single(open("jobs", 1), queue("Q", 0.5).withServers(q(10)))
                .withResources(List.of(Resource.of("Pool", q(2), List.of("Q"))));
        assertThat(Ranges.usual(Variable.find(model, "classes/jobs/arrivalRate"), model)
                        .to())
                .isEqualTo(4);
    }

    @Test
    void aCapacityStartsWhereAJobFits() throws Variable.Unknown {
        Model model = BALANCED.withResources(
                List.of(Resource.of("R", q(8), List.of("A")).withDemand(ByClass.all(3))));
        Variable capacity = Variable.find(model, "resources/R/capacity");
        assertThat(Ranges.usual(capacity, model)).isEqualTo(Range.of(capacity.path(), 3, 20));
        assertThat(Ranges.searched(capacity, model)).isEqualTo(Range.of(capacity.path(), 3, 100));
    }

    /** At 0.7 no job would return to the terminals, and a cycle would mean something else. */
    @Test
    void aProbabilityStopsBeforeTheWayBackCloses() throws Variable.Unknown {
        Model model = SampleModels.load("time-sharing");
        assertThat(Ranges.usual(Variable.find(model, "arcs/CPU/Disk 1/probability"), model)
                        .to())
                .isEqualTo(0.69);
    }

    @Test
    void aPopulationRunsToTwiceTheKnee() throws Variable.Unknown {
        Model model = model(closed("jobs", 2), delay("Think", 29), queue("CPU", 1));
        assertThat(Ranges.usual(Variable.find(model, "classes/jobs/population"), model)
                        .to())
                .isEqualTo(60);
    }
}
