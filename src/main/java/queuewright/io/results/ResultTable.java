package queuewright.io.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import queuewright.model.words.Numbers;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/** A result as rows of text, with a number to a row, at full precision. */
public final class ResultTable {
    public static final List<String> HEADER = List.of("section", "name", "class", "measure", "value", "halfWidth");

    /** The columns before the numbers. */
    public static final int LABELS = 4;

    private ResultTable() {}

    /** A regime's rows follow the long run's, with its path before their section. */
    public static List<List<String>> rows(Result result) {
        List<List<String>> rows = new ArrayList<>(rows(result, UnaryOperator.identity()));
        for (Regime regime : result.regimes()) {
            for (ResultColumn weight : ResultColumn.weights(regime)) {
                rows.add(List.of("regimes", regime.name(), "", weight.name(), weight.cell(result), ""));
            }
            rows.addAll(rows(regime.result(), section -> Regime.path(regime.name(), section)));
        }
        return rows;
    }

    /** {@code unknown} for a simulated number without one in another method's result, which would pass for that method's. */
    static String halfWidth(Result result, MeasureKey key) {
        String width = cell(result.halfWidths(), key);
        return width.isEmpty() && result.filledIn().contains(key) ? "unknown" : width;
    }

    private static List<List<String>> rows(Result result, UnaryOperator<String> section) {
        return result.measures().values().keySet().stream()
                .map(key -> List.of(
                        section.apply(key.section().word()),
                        key.name(),
                        Objects.requireNonNullElse(key.jobClass(), ""),
                        key.measure().key()
                                + (key.level() == null ? "" : "/" + key.level().word()),
                        cell(result.measures(), key),
                        halfWidth(result, key)))
                .toList();
    }

    /** Empty for a number that does not exist. */
    public static String cell(Measures measures, MeasureKey key) {
        OptionalDouble value = measures.get(key);
        return value.isPresent() ? Numbers.exact(value.getAsDouble()) : "";
    }
}
