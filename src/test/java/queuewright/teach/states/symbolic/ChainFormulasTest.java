package queuewright.teach.states.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.edit.Variable;
import queuewright.io.ModelFiles;
import queuewright.model.Model;
import queuewright.network.Chain;
import queuewright.network.compile.Compilation;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.steps.PlainMath;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Typesetter;
import queuewright.study.Outcome;
import queuewright.teach.explain.StepFormat;
import queuewright.teach.states.StateChain;

/** The formulas as they are shown, against textbooks and against the chain at other rates. */
class ChainFormulasTest {
    private static final String CYCLE =
            "'arcs': [{'from': 'A', 'to': 'B'}, {'from': 'B', 'to': 'C'}, {'from': 'C', 'to': 'A'}]";

    /** The rates are the parameters a, b, c and d. */
    private static Model model(String json) {
        return ModelFiles.parse(("{'parameters': {'a': 1, 'b': 2, 'c': 3, 'd': 5}, " + json + "}").replace('\'', '"'))
                .model()
                .orElseThrow();
    }

    private static Model cycle(int jobs, String keys) {
        return model("'classes': [{'name': 'j', 'population': " + jobs + "}], 'nodes': [{'name': 'A', 'service': '1/a'"
                + keys + "}, {'name': 'B', 'service': '1/b'" + keys + "}, {'name': 'C', 'service': '1/c'" + keys
                + "}], " + CYCLE);
    }

    private static Model queue(String keys) {
        return model("'classes': [{'name': 'j', 'arrivalRate': 'a'}], 'nodes': [{'name': 'Q', 'service': '1/b'" + keys
                + "}]");
    }

    private static List<Step> steps(Model model) throws Refusal {
        return ChainFormulas.of(Compilation.of(model).orThrow(), Progress.NONE);
    }

    /** Takes the names of a, b, c and d, and sets each formula against the chain at five random points. */
    static void holdAtRandomRates(Model model, List<String> names) throws Exception {
        List<StepCell> cells =
                steps(model).stream().flatMap(step -> step.cells().stream()).toList();
        Random random = new Random(22);
        for (int round = 0; round < 5; round++) {
            Model other = model;
            Map<String, Double> known = new HashMap<>();
            List<String> parameters = List.copyOf(model.parameters().keySet());
            for (int i = 0; i < names.size(); i++) {
                double rate = Math.exp(4 * random.nextDouble() - 2);
                known.put(names.get(i), rate);
                other = Variable.find(other, parameters.get(i)).set(other, rate);
            }
            cells.forEach(cell -> known.put(nameOf(cell.symbol()), valueOf(cell.formula(), known)));

            StateChain chain = StateChain.of(Compilation.of(other).orThrow(), Progress.NONE);
            for (int i = 0; i < chain.states().size(); i++) {
                assertThat(known.get("π(" + chain.states().get(i).name() + ")"))
                        .isCloseTo(chain.probabilities()[i], within(1e-10));
            }
            if (!model.isChain()) {
                Result result = Outcome.of(other, Request.of(other.solver().withMethod("markov")), Budget.THOROUGH)
                        .answer()
                        .orElseThrow();
                for (Chain each : chain.network().chains()) {
                    String whose = chain.network().chains().size() > 1 ? "_" + each.name() : "";
                    boolean late = known.containsKey("T" + whose);
                    assertThat(known.get("X" + whose))
                            .isCloseTo(result.value(MeasureKey.system(each.name(), Measure.THROUGHPUT)), within(1e-8));
                    assertThat(known.get((late ? "T" : "R") + whose))
                            .isCloseTo(
                                    result.value(MeasureKey.system(
                                            each.name(), late ? Measure.TIME_IN_SYSTEM : Measure.RESPONSE_TIME)),
                                    within(1e-8));
                }
            }
        }
    }

    private static String nameOf(Term.Symbol symbol) {
        return PlainMath.of(Typesetter.symbols(symbol));
    }

    private static double valueOf(Term term, Map<String, Double> known) {
        if (term instanceof Term.Operation both) {
            return new Term.Operation(
                            Term.of(valueOf(both.left(), known)),
                            both.operator(),
                            Term.of(valueOf(both.right(), known)))
                    .value();
        }
        return term instanceof Term.Symbol symbol && Double.isNaN(symbol.value())
                ? known.get(nameOf(symbol))
                : term.value();
    }

    @Test
    void mecklenburgsCycleHasItsProductFormAndHoldsUnderEveryKindOfBlocking() throws Exception {
        assertThat(StepFormat.TEXT.write(steps(cycle(1, "")), false))
                .contains("π(1,0,0) = (μ_2 μ_3)/(μ_1 μ_2 + μ_1 μ_3 + μ_2 μ_3)");
        assertThat(StepFormat.TEXT.write(steps(cycle(2, "")), false))
                .contains("π(2,0,0) = (μ_2^2 μ_3^2)/", "π(1,0,1) = (μ_1 μ_2^2 μ_3)/");
        List<String> rates = List.of("μ_1", "μ_2", "μ_3");
        holdAtRandomRates(cycle(2, ""), rates);
        holdAtRandomRates(cycle(6, ""), rates);
        for (String rule : List.of("hold", "repeat", "skip")) {
            holdAtRandomRates(cycle(2, ", 'capacity': 1, 'whenFull': '" + rule + "'"), rates);
            holdAtRandomRates(cycle(4, ", 'capacity': 2, 'whenFull': '" + rule + "'"), rates);
        }
    }

    @Test
    void holdForLossesPhasesRoutersForksAndClasses() throws Exception {
        holdAtRandomRates(queue(", 'servers': 2, 'capacity': 5"), List.of("λ", "μ"));
        holdAtRandomRates(queue(", 'capacity': 3, 'patience': '1/c', 'balking': 'n/7'"), List.of("λ", "μ", "θ"));
        holdAtRandomRates(
                model(
                        "'classes': [{'name': 'j', 'arrivalRate': 'a'}], 'nodes': [{'name': 'Q', 'service': 'erlang(1/b, 3)', 'capacity': 2}]"),
                List.of("λ", "μ"));
        holdAtRandomRates(
                model(
                        "'classes': [{'name': 'j', 'population': 2}], 'nodes': [{'name': 'A', 'type': 'delay', 'service': '1/a'}, {'name': 'B', 'service': '1/b', 'visits': 2.5}, {'name': 'C', 'service': '1/c', 'visits': 0.3}]"),
                List.of("μ_1", "μ_2", "μ_3"));
        holdAtRandomRates(
                model(
                        "'classes': [{'name': 'j', 'population': 1}, {'name': 'k', 'population': 2}], 'nodes': [{'name': 'A', 'type': 'delay', 'service': {'j': '1/a', 'k': '1/b'}}, {'name': 'B', 'service': {'j': '1/c', 'k': '1/d'}}]"),
                List.of("μ_1a", "μ_1b", "μ_2a", "μ_2b"));
        holdAtRandomRates(
                model(
                        "'classes': [{'name': 'j', 'population': 2}], 'nodes': [{'name': 'A', 'type': 'delay', 'service': '1/a'}, {'name': 'B', 'service': '1/b'}, {'name': 'C', 'service': '1/c'}, {'name': 'F', 'type': 'fork'}, {'name': 'J', 'type': 'join'}],"
                                + "'arcs': [{'from': 'A', 'to': 'F'}, {'from': 'F', 'to': 'B'}, {'from': 'F', 'to': 'C'}, {'from': 'B', 'to': 'J'}, {'from': 'C', 'to': 'J'}, {'from': 'J', 'to': 'A'}]"),
                List.of("μ_1", "μ_2", "μ_3"));
    }

    @Test
    void areInLowestTerms() throws Refusal {
        assertThat(StepFormat.TEXT.write(steps(queue(", 'capacity': 1")), false))
                .contains("π(0) = μ/(λ + μ)", "X = (λ μ)/(λ + μ)", "R = 1/μ = 0.5");
        assertThat(StepFormat.LATEX.write(steps(queue(", 'capacity': 2")), false))
                .contains("\\frac{\\mu ^{2}}{\\lambda ^{2} + \\lambda \\,\\mu  + \\mu ^{2}}");
    }

    @Test
    void areRefusedPastTheLimits() {
        for (Model large : List.of(queue(""), queue(", 'capacity': 30"), cycle(900, ""), cycle(1_000_000, ""))) {
            assertThatThrownBy(() -> steps(large)).hasMessageContaining("more than 30 states");
        }
        Model blocked = model("'classes': [{'name': 'j', 'population': 3}], 'nodes': ["
                + Stream.of("a", "b", "c", "d")
                        .map(rate -> "{'name': '" + rate + "', 'service': '1/" + rate + "', 'capacity': 1}")
                        .collect(Collectors.joining(", "))
                + "]");
        assertThatThrownBy(() -> steps(blocked)).hasMessageContaining("more than 500 terms");
        assertThatThrownBy(() -> steps(queue(", 'capacity': 2, 'speed': 'sqrt(n)'")))
                .hasMessageContaining("1.41421");
        assertThatThrownBy(() -> steps(cycle(3, ", 'capacity': 1, 'whenFull': 'hold'")))
                .hasMessageContaining("deadlock");
    }
}
