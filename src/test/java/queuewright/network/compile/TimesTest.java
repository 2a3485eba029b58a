package queuewright.network.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.edit.Variable;
import queuewright.edit.VariableTimes;
import queuewright.model.Model;
import queuewright.model.expr.Expression;
import queuewright.network.Time;

class TimesTest {
    private static final Parameters PARAMETERS =
            Parameters.of(Model.EMPTY.withParameters(Map.of("map", q(2), "trace", q(3))));

    private static Time time(String text) {
        return PARAMETERS.evaluateTime(q(text)).orElseThrow();
    }

    /** Half-normal: √(2/π) and 1 − 2/π. Rayleigh: cv² = 4/π − 1. The third phase-type is exponential with rate 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            normal(0, 1)                               | 0.7978845608 | 0.3633802276
            weibull(1, 2)                              | 1            | 0.2732395447
            weibull(2, 0.5)                            | 2            | 20
            pareto(1.5, 3)                             | 1.5          | 0.75
            hyperexponential(0.2, 3, 0.5)              | 1            | 3
            hyperexponential(1, 2)                     | 1            | 4
            coxian([1, 2], [0.5])                      | 2            | 4
            coxian([1, 1, 1], [1, 1], 2)               | 6            | 12
            phasetype([0.5, 0.5], [[-3, 2], [4, -5]])  | 1            | 1
            mmpp(2, 0, 1, 1)                           | 1            | 2
            map([[-2, 2], [0, -2]], [[0, 0], [2, 0]])  | 1            | 0.5
            trace([1, map, trace], 10)                 | 20           | 66.66666667
            empirical([0, 4])                          | 2            | 4
            max(map, trace)                            | 3            | 9
            """)
    void hasTheTextbookMoments(String text, double mean, double variance) {
        assertThat(time(text).mean()).isCloseTo(mean, withinPercentage(1e-7));
        assertThat(time(text).variance()).isCloseTo(variance, withinPercentage(1e-7));
    }

    @Test
    void onlyTimesThatDependOnEachOtherAreCorrelated() {
        assertThat(Stream.of("mmpp(4, 1, 3, 3)", "trace([1, 2])"))
                .allMatch(text -> time(text).isCorrelated());
        assertThat(Stream.of("mmpp(4, 0, 3, 3)", "mmpp(2, 2, 1, 5)", "trace([2, 2])", "empirical([1, 2])"))
                .noneMatch(text -> time(text).isCorrelated());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pareto(1, 1)                               | its mean is infinite
            phasetype([1, 0], [[-2, 1], [0, 0]])       | from phase 2 it never ends
            phasetype([1, 0], [[-1, 1], [1, -1]])      | its mean is infinite
            mmpp(0, 0, 1, 1)                           | its mean is infinite
            phasetype([0.5, 0.4], [[-1, 0], [0, -2]])  | must add up to 1, not 0.9
            phasetype([1, 0], [[-1, 2], [0, -2]])      | row 1 of the matrix adds up to 1
            phasetype([1, 0], [[-1, 0]])               | a row and a column for each of the 2 phases
            map([[-1, 0], [0, -2]], [[1, 0], [0, 2]])  | never reach each other
            map([[-1, 1], [1, -2]], [[1, 0], [0, 1]])  | row 1 of D0 + D1 must add up to 0
            coxian([1, 2], [])                         | it needs 1 chance of going on, not 0
            coxian(1, 2)                               | write it as coxian([means], [onward])
            hyperexponential(1)                        | hyperexponential(mean, cv) or hyperexponential(p, mean1, mean2)
            hyperexponential(2, 1, 3)                  | between 0 and 1, not 2
            trace([])                                  | at least one time
            trace([1, -2])                             | cannot be negative
            trace([1, 2)                               | unexpected `)`
            [1, 2]                                     | a list stands where a number should
            """)
    void saysWhatIsWrong(String text, String cause) {
        assertThat(Compilation.of(model(closed("jobs", 1), queue("CPU", text))).problems())
                .anyMatch(problem -> problem.message().contains(cause));
    }

    @Test
    void aTraceMayBeLongButNotEndless() {
        String values = "1, 3, ".repeat(Expression.Items.MOST / 2 - 1) + "1, 3";
        assertThat(time("trace([" + values + "])").mean()).isEqualTo(2);
        assertThat(Compilation.of(model(closed("jobs", 1), queue("CPU", "trace([2, " + values + "])")))
                        .problems())
                .anyMatch(problem -> problem.message().contains("at most 100,000 values")
                        && problem.message().length() < 300);
        assertThat(PARAMETERS.evaluateTime(q("trace(" + "[".repeat(100_000)))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal(1, 2)",
                "weibull(3, 0.7)",
                "pareto(3, 2.5)",
                "hyperexponential(0.1, 9, 1)",
                "uniform(1, 2)",
                "coxian([1, 5], [0.2], 3)",
                "phasetype([1, 0], [[-3, 1], [1, -1]])",
                "mmpp(5, 1, 2, 7)",
                "map([[-5, 1], [0, -1]], [[3, 1], [0.1, 0.9]])",
                "trace([1, 2, 6])",
                "empirical([1, 2, 6], 2)"
            })
    void anotherMeanKeepsTheShape(String text) throws Variable.Unknown {
        Model model = model(closed("jobs", 1), queue("CPU", text));
        Time before = time(text);
        for (Time after : List.of(
                network(Variable.find(model, "nodes/CPU/service").set(model, before.mean() / 8))
                        .node(0)
                        .time(0),
                network(Variable.find(model, "nodes/CPU/rate").set(model, 8 / before.mean()))
                        .node(0)
                        .time(0),
                time(VariableTimes.faster(q(text), 8).text()))) {
            assertThat(after).hasSameClassAs(before);
            assertThat(after.mean()).isCloseTo(before.mean() / 8, withinPercentage(1e-9));
            assertThat(after.cv()).isCloseTo(before.cv(), withinPercentage(1e-9));
            before.phases()
                    .ifPresent(phases -> assertThat(after.phases().orElseThrow().chances()[0])
                            .containsExactly(phases.chances()[0], within(1e-12)));
        }
    }

    @Test
    void anotherCvKeepsAParetoTailAndIsRefusedForASequence() throws Variable.Unknown {
        Model model = model(closed("jobs", 1), queue("CPU", "pareto(2, 1.5)"), queue("Disk", "trace([1, 2])"));
        Time changed = network(Variable.find(model, "nodes/CPU/cv").set(model, 3))
                .node(0)
                .time(0);
        assertThat(changed).isInstanceOf(Time.Pareto.class);
        assertThat(changed.cv()).isCloseTo(3, withinPercentage(1e-9));
        assertThatThrownBy(() -> Variable.find(model, "nodes/Disk/cv")).hasMessageContaining("depend on each other");
    }
}
