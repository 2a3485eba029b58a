package queuewright.teach.states.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.edit.Lists;
import queuewright.edit.convert.NewChain;
import queuewright.edit.convert.UnitChange;
import queuewright.io.SampleModels;
import queuewright.io.results.ResultGrid;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Plot;
import queuewright.model.Study;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.network.compile.Compilation;
import queuewright.render.chart.Studies;
import queuewright.solve.Progress;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;
import queuewright.study.OwnMeasures;
import queuewright.teach.explain.StepFormat;

/** Markov chains that are drawn directly, against closed forms. */
class DrawnChainTest {
    /** Each arc is "from to rate". */
    private static Model chain(String... arcs) {
        List<String[]> parts = Arrays.stream(arcs).map(arc -> arc.split(" ", 3)).toList();
        return NewChain.model()
                .withNodes(parts.stream()
                        .flatMap(arc -> Stream.of(arc[0], arc[1]))
                        .distinct()
                        .map(name -> Node.of(name, NodeType.STATE))
                        .toList())
                .withArcs(parts.stream()
                        .map(arc -> Arc.of(arc[0], arc[1]).withRate(new Quantity(arc[2])))
                        .toList());
    }

    private static Outcome solve(Model model) {
        return Outcome.of(
                model,
                Request.of(model.solver().withMethod("markov")).asking(OwnMeasures.keys(model)),
                Budget.THOROUGH);
    }

    private static double probability(Model model, String state) {
        return solve(model).answer().orElseThrow().value(MeasureKey.center(state, Measure.JOBS));
    }

    @Test
    void itsTableHasNoColumnsOfQueues() {
        Model model = chain("A B 1", "B A 3");
        assertThat(ResultGrid.of(solve(model).answer().orElseThrow(), model, null).stream()
                        .flatMap(grid -> grid.columns().stream())
                        .map(ResultGrid.Column::title))
                .contains("Probability")
                .doesNotContain("Jobs", "Waiting time", "Demand");
    }

    @Test
    void hasItsLongRunAndItsRewards() {
        Result sample = solve(SampleModels.load("two-machines")).answer().orElseThrow();
        assertThat(sample.value(MeasureKey.own("availability"))).isCloseTo(1.4 / 1.48, within(1e-9));
        assertThat(sample.value(MeasureKey.own("profit")))
                .isCloseTo((200 + 100 * 0.4 - 300 * 0.08 * 0.5) / 1.48, within(1e-7));
        assertThat(probability(chain("New A 1", "A B 1", "B A 3", "B New 0"), "A"))
                .isCloseTo(0.75, within(1e-9));
        assertThat(probability(UnitChange.converted(SampleModels.load("two-machines"), TimeUnit.MIN), "One up"))
                .isCloseTo(0.4 / 1.48, within(1e-9));
    }

    @Test
    void hasItsCourseOverTime() {
        assertThat(probability(NewChain.model().withSpan(Span.at(0.3)), "Up"))
                .isCloseTo(0.8 + 0.2 * Math.exp(-1.5), within(1e-6));
        Study course = Studies.overTime(SampleModels.load("two-machines"));
        assertThat(course.plots()).containsExactly(Plot.of("centers/*/jobs"));
        assertThat(course.axis().to()).isBetween(10.0, 25.0);
        Model absorbing = chain("A B 1", "A C 3");
        assertThat(probability(absorbing.withSpan(Span.at(0.5)), "C"))
                .isCloseTo(0.75 * (1 - Math.exp(-2)), within(1e-6));
        assertThat(solve(absorbing).failure()).contains("never move on");
        // The hazard 2t gives Rayleigh's distribution.
        assertThat(probability(
                        chain("A B t/2", "A C 3*t/2")
                                .withHorizon(Quantity.of(1))
                                .withSpan(Span.at(1)),
                        "B"))
                .isCloseTo(0.25 * (1 - Math.exp(-1)), within(1e-5));
    }

    @Test
    void namesItsFaults() {
        Model drawn = NewChain.model();
        assertThat(solve(chain("A B -1", "B A x")).failure())
                .contains("A → B", "-1", "no parameter `x`")
                .doesNotContain("service");
        assertThat(solve(chain("A B n", "B A 1")).failure()).contains("cannot count jobs");
        assertThat(solve(drawn.withArcs(List.of(Arc.of("Up", "Down")))).failure())
                .contains("needs a `rate`");
        assertThat(solve(drawn.withNodes(Lists.plus(drawn.nodes(), Node.of("Q", NodeType.QUEUE))))
                        .failure())
                .contains("only states");
        assertThat(solve(drawn.withNodes(List.of(
                                drawn.nodes().get(0).withService(ByClass.all(1)),
                                drawn.nodes().get(1))))
                        .failure())
                .contains("`service` has no place");
        assertThat(solve(chain("S A 1", "S C 1", "A B 1", "B A 1", "C D 1", "D C 1"))
                        .answer())
                .isEmpty();
    }

    /** Figure 6.4: two jobs in a cycle of three nodes, with another rate in every state. It has no product form. */
    @Test
    void givesMecklenburgsGeneralCycleInItsOwnRates() throws Exception {
        Map<String, Quantity> rates = new LinkedHashMap<>();
        IntStream.rangeClosed(1, 9).forEach(i -> rates.put("mu" + i, Quantity.of(i)));
        Model cycle = chain(
                        "200 110 mu1",
                        "020 011 mu2",
                        "002 101 mu3",
                        "110 020 mu4",
                        "110 101 mu5",
                        "011 002 mu6",
                        "011 110 mu7",
                        "101 200 mu8",
                        "101 011 mu9")
                .withParameters(rates);
        ChainFormulasTest.holdAtRandomRates(
                cycle, IntStream.rangeClosed(1, 9).mapToObj(i -> "μ_" + i).toList());

        // As in his equation 6.8, a corner's weight is three rates times a sum of three products, which the edge before
        // it shares.
        String text =
                StepFormat.TEXT.write(ChainFormulas.of(Compilation.of(cycle).orThrow(), Progress.NONE), false);
        assertThat(text)
                .contains(
                        "π(200) = (μ_2 μ_3 μ_8 (μ_4 μ_6 + μ_5 μ_6 + μ_5 μ_7))/G",
                        "π(101) = (μ_1 μ_2 μ_3 (μ_4 μ_6 + μ_5 μ_6 + μ_5 μ_7))/G");
        ChainFormulasTest.holdAtRandomRates(SampleModels.load("two-machines"), List.of("λ", "μ"));
    }
}
