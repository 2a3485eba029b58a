package queuewright.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import queuewright.io.Columns;
import queuewright.model.Numbers;
import queuewright.model.TimeUnit;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Result;

/** A result as aligned tables for people to read. */
final class TextTables {
    private static final int DIGITS = 5;

    /** Columns that would hold only zeros in most models. */
    private static final Set<Measure> SHOWN_IF_NOT_ZERO = EnumSet.of(Measure.BLOCKED, Measure.DROP_RATE);

    /** Columns that would make a line longer than this go into another table. */
    private static final int WIDEST = 120;

    private TextTables() {}

    static String ofResult(Entry entry, Result result) {
        StringBuilder text =
                new StringBuilder(entry.file() + ": " + result.kind().word() + ". " + result.summary()
                        + " Times are in " + entry.unit().symbol() + ".\n");
        boolean oneClass = result.measures().values().keySet().stream()
                        .map(MeasureKey::jobClass)
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                <= 1;
        for (MeasureKey.Section section : MeasureKey.Section.values()) {
            List<MeasureKey> keys = result.measures().values().keySet().stream()
                    .filter(key -> key.section() == section)
                    .toList();
            List<String> columns = keys.stream()
                    .filter(key -> !SHOWN_IF_NOT_ZERO.contains(key.measure())
                            || result.measures().get(key).orElse(0) != 0)
                    .sorted(Comparator.comparing(MeasureKey::measure))
                    .map(key -> key.title(entry.unit()))
                    .distinct()
                    .toList();
            for (int start = 0, end = 1; start < columns.size(); start = end++) {
                while (end < columns.size()
                        && table(result, keys, columns.subList(start, end + 1), oneClass, entry.unit())
                                .lines()
                                .allMatch(line -> line.length() <= WIDEST)) {
                    end++;
                }
                text.append('\n').append(table(result, keys, columns.subList(start, end), oneClass, entry.unit()));
            }
        }
        return text.toString();
    }

    private static String table(
            Result result, List<MeasureKey> keys, List<String> columns, boolean oneClass, TimeUnit unit) {
        Map<String, Map<String, String>> cells = new LinkedHashMap<>();
        for (MeasureKey key : keys) {
            if (columns.contains(key.title(unit))) {
                String row = key.jobClass() == null || oneClass ? key.name() : key.name() + " · " + key.jobClass();
                cells.computeIfAbsent(row, absent -> new HashMap<>()).putIfAbsent(key.title(unit), cell(result, key));
            }
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of(keys.get(0).section().subject()), columns.stream())
                .toList());
        cells.forEach((name, row) ->
                rows.add(Stream.concat(Stream.of(name), columns.stream().map(column -> row.getOrDefault(column, "")))
                        .toList()));
        return Columns.aligned(rows);
    }

    /** A simulated value gets no more digits than its half-width supports. */
    static String cell(Result result, MeasureKey key) {
        OptionalDouble found = result.measures().get(key);
        if (found.isEmpty()) {
            return "";
        }
        double value = found.getAsDouble();
        double half = result.halfWidths().get(key).orElse(0);
        if (half <= 1e-9 * Math.abs(value)) {
            return Numbers.rounded(value, DIGITS);
        }
        int digits = (int) (Math.floor(Math.log10(Math.max(Math.abs(value), half))) - Math.floor(Math.log10(half))) + 2;
        return Numbers.rounded(value, digits) + " ± " + Numbers.rounded(half, 2);
    }
}
