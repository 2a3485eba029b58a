package queuewright.io;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import queuewright.model.Numbers;
import queuewright.solve.MeasureKey;
import queuewright.solve.Measures;
import queuewright.solve.Result;

/** A result as rows of text, with a number to a row, at full precision. */
public final class ResultTable {
    public static final List<String> HEADER = List.of("section", "name", "class", "measure", "value", "halfWidth");

    private ResultTable() {}

    public static List<List<String>> rows(Result result) {
        return result.measures().values().keySet().stream()
                .map(key -> List.of(
                        key.section().word(),
                        key.name(),
                        Objects.requireNonNullElse(key.jobClass(), ""),
                        key.measure().key()
                                + (key.level() == null ? "" : "/" + key.level().word()),
                        cell(result.measures(), key),
                        cell(result.halfWidths(), key)))
                .toList();
    }

    /** Empty for a number that does not exist. */
    public static String cell(Measures measures, MeasureKey key) {
        OptionalDouble value = measures.get(key);
        return value.isPresent() ? Numbers.exact(value.getAsDouble()) : "";
    }
}
