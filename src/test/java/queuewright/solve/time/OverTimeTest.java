package queuewright.solve.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.at;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.values.Span;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Solving;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** {@code -Dqueuewright.timedModels=60} tries more models. */
class OverTimeTest {
    private static final int MODELS = Integer.getInteger("queuewright.timedModels", 8);
    private static final SolverSettings EXACT =
            SolverSettings.DEFAULT.withMethod("markov").withWithin(List.of(0.8));
    private static final SolverSettings SIMULATED =
            EXACT.withMethod("simulation").withPrecision(0.08);

    private static List<Result> solve(Model model, SolverSettings settings, Span... spans) throws Refusal {
        return Solving.overTime(
                network(model.withSpan(spans[spans.length - 1])),
                List.of(spans),
                Request.of(settings),
                Budget.THOROUGH,
                exact -> {});
    }

    static LongStream seeds() {
        return LongStream.range(0, MODELS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aConstantScheduleSettlesOnTheLongRun(long seed) throws Refusal {
        Result longRun = Solving.solve(network(TimedModels.constant(seed, false)), Request.of(SolverSettings.DEFAULT));
        for (Result late : solve(TimedModels.constant(seed, true), EXACT, Span.at(300), new Span(300, 310))) {
            assertThat(late.warnings()).isEmpty();
            assertThat(late.measures().values().keySet())
                    .contains(
                            MeasureKey.system("a", Measure.RESPONSE_TIME),
                            MeasureKey.center("A", Measure.WAITING_TIME));
            // Demands are at speed 1 wherever the speed is a formula.
            late.measures()
                    .only(key -> key.measure() != Measure.DEMAND)
                    .values()
                    .forEach((key, value) -> longRun.measures()
                            .get(key)
                            .ifPresent(known ->
                                    assertThat(value).as(key.path()).isCloseTo(known, within(1e-6 * known + 1e-10))));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void exactAndSimulatedCurvesAgree(long seed) throws Refusal {
        Model model = TimedModels.changing(seed).withRepeats(seed % 4 == 3);
        Span[] spans = {Span.at(1), new Span(2, 8), Span.at(5), Span.at(7.6), new Span(8, 12)};
        List<Result> exact = solve(model, EXACT, spans);
        List<Result> simulated = solve(model, SIMULATED.withSeed(seed), spans);
        for (int i = 0; i < spans.length; i++) {
            Result run = simulated.get(i);
            String where = spans[i] + " ";
            assertThat(exact.get(i).warnings()).isEmpty();
            assertThat(run.measures().values().keySet())
                    .contains(MeasureKey.system("a", Measure.WITHIN).at(0.8));
            exact.get(i)
                    .measures()
                    .values()
                    .forEach((key, value) -> run.measures()
                            .get(key)
                            .ifPresent(found -> assertThat(found)
                                    .as(where + key.path())
                                    .isCloseTo(value, within(2.7 * run.halfWidth(key) + 2e-3))));
        }
    }

    /** M(t)/M/∞ has the mean m′ = λ − m, whose solution for this wave is known. */
    @Test
    void about95PercentOfTheBandsCover() throws Refusal {
        Model model = single(open("a", "6 + 4 * sin(t)"), delay("A", 1));
        Span[] spans = IntStream.rangeClosed(1, 5).mapToObj(i -> Span.at(3 * i)).toArray(Span[]::new);
        int seeds = Integer.getInteger("queuewright.timedSeeds", 40);
        int covered = 0;
        for (int seed = 0; seed < seeds; seed++) {
            List<Result> curve = solve(
                    model,
                    SolverSettings.DEFAULT
                            .withMethod("simulation")
                            .withPrecision(0.1)
                            .withSeed(seed),
                    spans);
            for (int i = 0; i < spans.length; i++) {
                double t = spans[i].from();
                MeasureKey jobs = MeasureKey.system("a", Measure.JOBS);
                covered += Math.abs(curve.get(i).value(jobs) - (6 + 2 * (Math.sin(t) - Math.cos(t)) - 4 * Math.exp(-t)))
                                <= curve.get(i).halfWidth(jobs)
                        ? 1
                        : 0;
            }
        }

        assertThat(covered / (5.0 * seeds)).isBetween(0.92, 0.985);
    }

    /** A bell of area 5 and width 0.001, of which e⁻¹ is left one mean time later. */
    @Test
    void aNarrowSmoothPeakIsNotSteppedOver() throws Refusal {
        Model model = single(open("a", "5000 / sqrt(pi) * exp(-((t - 5.3) / 0.001)^2)"), delay("A", 1));
        double known = 5 * Math.exp(-1 + 0.25e-6);
        assertThat(at(solve(model, EXACT, Span.at(6.3)).get(0), "system/a/jobs"))
                .isCloseTo(known, withinPercentage(1e-4));
        assertThat(at(solve(model, SIMULATED, Span.at(6.3)).get(0), "system/a/jobs"))
                .isCloseTo(known, withinPercentage(12));
    }

    /** A job that comes at 1 waits for the shift at 4, and then for the Poisson(λ) jobs ahead of it. */
    @Test
    void anArrivalIsFollowedThroughTheChangesAhead() throws Refusal {
        for (Discipline same : List.of(Discipline.FCFS, Discipline.PRIORITY)) {
            Model model = single(
                    open("a", "schedule([0, 2], [0.5, 0])"),
                    queue("A", 2).withServers(q("schedule([0, 4], [0, 1])")).withDiscipline(same));
            Result result = solve(model, EXACT.withWithin(List.of(3.000001)), Span.at(1))
                    .get(0);
            assertThat(at(result, "centers/A/waitingTime")).isCloseTo(3 + 0.5 * 2, withinPercentage(1e-4));
            assertThat(at(result, "system/a/responseTime")).isCloseTo(6, withinPercentage(1e-4));
            assertThat(at(result, "centers/A/serviceLevel/3.000001")).isCloseTo(Math.exp(-0.5), withinPercentage(1e-3));
        }
    }

    @Test
    void jobsThatNeverEndHaveNoMeanTimeAndAreLate() throws Refusal {
        Model model = single(open("a", 1), queue("A", "constant(0.1)").withServers(q("schedule([0, 5], [9, 0])")))
                .withHorizon(q(10));
        Result result =
                solve(model, SIMULATED.withMaxEvents(20_000), new Span(0, 10)).get(0);
        assertThat(result.warnings()).contains(SpanMeasures.UNFINISHED);
        assertThat(result.measures().get(MeasureKey.system("a", Measure.RESPONSE_TIME)))
                .isEmpty();
        assertThat(at(result, "system/a/within/0.8")).isCloseTo(0.5, within(0.15));
    }

    @Test
    void aDayThatLeavesMoreEachTimeIsUnstable() {
        Model model = single(open("a", "schedule([0, 5], [3, 0.5])"), queue("A", 1))
                .withHorizon(q(10))
                .withRepeats(true);
        assertThatThrownBy(() -> solve(model, SolverSettings.DEFAULT, Span.at(5)))
                .hasMessageContaining("unstable")
                .hasMessageContaining("more jobs behind");
    }

    @Test
    void whatTheChainDoesNotGiveIsSimulatedAndThreadsChangeNothing() throws Refusal {
        SolverSettings settings =
                SolverSettings.DEFAULT.withPercentiles(List.of(50.0)).withPrecision(0.05);
        Network network =
                network(single(open("a", "ramp([0, 9], [1, 5])"), delay("A", 2)).withHorizon(q(9)));
        Result result = Solving.solve(network, Request.of(settings));
        MeasureKey median = MeasureKey.system("a", Measure.PERCENTILE).at(50);
        assertThat(result.kind()).isEqualTo(Result.Kind.EXACT);
        assertThat(result.filledIn()).containsExactly(median);
        assertThat(result.value(median)).isCloseTo(2 * Math.log(2), within(2 * result.halfWidth(median)));
        assertThat(Solving.solve(network, Request.of(settings).withThreads(1)).measures())
                .isEqualTo(result.measures());
    }

    /** With many servers the fluid is close, while the shortcut jumps to the new rate's long run at once. */
    @Test
    void theFluidHasTheLagThatThePointwiseShortcutMisses() throws Refusal {
        Model model =
                single(open("a", "schedule([0, 20], [20, 40])"), queue("A", 1).withServers(q(80)));
        Span after = Span.at(21);
        assertThat(at(solve(model, EXACT.withMethod("fluid"), after).get(0), "system/a/jobs"))
                .isCloseTo(40 - 20 / Math.E, withinPercentage(0.1));
        assertThat(at(solve(model, EXACT.withMethod("pointwise"), after).get(0), "system/a/jobs"))
                .isCloseTo(40, withinPercentage(0.1));
    }
}
