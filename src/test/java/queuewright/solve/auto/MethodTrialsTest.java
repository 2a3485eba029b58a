package queuewright.solve.auto;

import static org.assertj.core.api.Assertions.*;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.study.compare.MethodComparison;
import queuewright.study.compare.MethodTrials;
import queuewright.study.compare.Trial;

class MethodTrialsTest {
    private static final MeasureKey THROUGHPUT = MeasureKey.system("a", Measure.THROUGHPUT);
    private static final Model PAIR = model(closed("a", 2), queue("A", 1), queue("B", 2));

    private static List<Solver> methods(String... ids) {
        return Arrays.stream(ids).map(id -> Methods.find(id).orElseThrow()).toList();
    }

    private static Result result(Result.Kind kind, double value, double halfWidth, String... warnings) {
        return new Result(
                "",
                kind,
                "Done.",
                new Measures(Map.of(THROUGHPUT, value)),
                new Measures(Map.of(THROUGHPUT, halfWidth)),
                Map.of(),
                Map.of(),
                List.of(warnings),
                List.of(),
                Set.of(),
                List.of(),
                List.of(),
                0,
                0);
    }

    @Test
    void namedMethodsGetAReferenceAndErrorsOnlyOnceItIsIn() {
        List<MethodComparison> stages = new ArrayList<>();
        MethodComparison last = MethodTrials.run(
                        List.of(PAIR),
                        MethodTrials.Lineup.of(methods("schweitzer", "two-moment")),
                        Request.of(SolverSettings.DEFAULT),
                        stages::addAll)
                .get(0);
        Trial schweitzer = last.applying().get(1);
        // Exactly X = 3/7. Schweitzer's fixed point for the jobs at A is the root of Q² − 8Q + 4.
        double jobs = 4 - Math.sqrt(12);
        assertThat(last.error(schweitzer, THROUGHPUT).orElseThrow().relative())
                .isCloseTo(jobs / (1 + jobs / 2) / (3 / 7.0) - 1, within(1e-6));
        assertThat(last.exclusions())
                .singleElement()
                .satisfies(each -> assertThat(each.reason()).contains("closed"));
        assertThat(stages.get(0).applying())
                .extracting(Trial::state)
                .containsExactly(Trial.State.PENDING, Trial.State.PENDING);
        assertThat(stages.get(0).error(schweitzer, THROUGHPUT)).isEmpty();
    }

    @Test
    void anErrorIsNoSurerThanItsReference() {
        Result rough = result(Result.Kind.APPROXIMATE, 1.01, 0);
        Function<Result, Optional<String>> text =
                reference -> Deviation.of(rough, reference, THROUGHPUT).map(Deviation::text);
        assertThat(text.apply(result(Result.Kind.EXACT, 1, 0))).contains("+1%");
        Result noisy = result(Result.Kind.SIMULATED, 1, 0.02);
        assertThat(text.apply(noisy)).contains("+1.0 ± 2.0%");
        assertThat(Deviation.of(rough, noisy, THROUGHPUT).orElseThrow().isSignificant())
                .isFalse();
        assertThat(ApproximationError.addedTo(noisy, rough).summary()).endsWith("off by +1.0 ± 2.0% in throughput.");
        assertThat(text.apply(result(Result.Kind.SIMULATED, 1, 0.02, "Cut short.")))
                .contains("+1.0 ± 2.0%?");
        assertThat(text.apply(result(Result.Kind.SIMULATED, 1, Double.NaN))).isEmpty();
    }

    @Test
    void cancellingEndsTheTrials() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Request request = new Request(SolverSettings.DEFAULT, 1, cancelled::get);
        assertThatThrownBy(() -> MethodTrials.run(
                        List.of(PAIR), MethodTrials.Lineup.ALL, request, points -> cancelled.set(true)))
                .isInstanceOf(CancellationException.class);
    }
}
