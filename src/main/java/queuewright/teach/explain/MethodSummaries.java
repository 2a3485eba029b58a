package queuewright.teach.explain;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import queuewright.model.Readout;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;
import queuewright.study.Outcome;

/** Writes the steps for methods that record none: what the method did, and how the means follow from what it found. */
record MethodSummaries(Network network, Result result) {
    private static final int MOST_TERMS = 20_000;

    /** Whether the method records no steps, so that solving again would add nothing. */
    static boolean standsFor(Result result) {
        return !accountOf(result).isEmpty();
    }

    private static String accountOf(Result result) {
        return Methods.of(result).map(Solver::account).orElse("");
    }

    void writeTo(Worksheet sheet) {
        String title = Outcome.methodOf(result);
        String text = (accountOf(result) + " " + result.summary()).strip();
        List<CompiledNode> distributed = network.centers().stream()
                .filter(center -> result.distributions().containsKey(center.name())
                        && !network.classesAt(center.index()).isEmpty())
                .toList();
        if (result.kind() == Result.Kind.EXACT && !distributed.isEmpty()) {
            sheet.add(sheet.table("Center", distributed, CompiledNode::name)
                    .column(
                            "Empty",
                            Symbol.of("p", "k").at(0),
                            center -> chance(center, 0)
                                    .given("The sum over the states with no job here.")
                                    .about(center.element()))
                    .column("Jobs", Symbol.of("Q", "k"), this::jobs)
                    .step(title, text));
            return;
        }
        List<MeasureKey> keys = result.measures().values().keySet().stream()
                .filter(key -> key.section() == MeasureKey.Section.SYSTEM
                        && result.measures().get(key).orElse(0) != 0)
                .toList();
        if (keys.isEmpty()) {
            sheet.add(Step.told(title, text));
            return;
        }
        Table<MeasureKey> table = sheet.table(
                        "Result",
                        keys,
                        key -> key.title(network.model().timeUnit())
                                + (network.chains().size() > 1 ? " · " + key.name() : ""))
                .column(
                        MathBox.words("Value"),
                        key -> cell(
                                result.measures(),
                                key,
                                key.title(network.model().timeUnit()),
                                "As the method gives it."));
        if (result.kind() == Result.Kind.SIMULATED) {
            String level = Readout.percent(network.model().solver().confidence());
            table.column(
                    MathBox.words("Half-width"),
                    key -> cell(result.halfWidths(), key, "Half-width", "Of the " + level + " confidence interval."));
        }
        sheet.add(table.step(title, text));
    }

    private static StepCell cell(Measures measures, MeasureKey key, String name, String note) {
        return Symbol.of(name).is(measures.get(key).orElse(Double.NaN)).given(note);
    }

    private double[] chances(CompiledNode center) {
        return Objects.requireNonNull(result.distributions().get(center.name()));
    }

    private Symbol chance(CompiledNode center, int jobs) {
        return Symbol.of("p", center.name()).at(jobs).is(chances(center)[jobs]);
    }

    private StepCell jobs(CompiledNode center) {
        Term general = Symbol.of("n").times(Symbol.of("p", center.name()).at("n"));
        int length = chances(center).length;
        List<Term> terms = length > MOST_TERMS
                ? List.of(general)
                : IntStream.range(1, length)
                        .mapToObj(n -> Term.of(n).times(chance(center, n)))
                        .toList();
        return Symbol.of("Q", center.name())
                .is(result.value(MeasureKey.center(center.name(), Measure.JOBS)))
                .from(Term.sum("n", "", general, terms), "p(n) is the sum over the states with n jobs here.")
                .about(center.element());
    }
}
