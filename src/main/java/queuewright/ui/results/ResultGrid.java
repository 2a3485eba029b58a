package queuewright.ui.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.io.ResultTable;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Measures;
import queuewright.solve.Result;
import queuewright.ui.session.Answer;

/**
 * One section of a result as rows and columns, whatever measures it holds.
 *
 * @param columns a key of each column, which gives its title and its place
 */
record ResultGrid(String title, List<MeasureKey> columns, List<Row> rows) {
    /** {@code jobClass} is empty for the whole; {@code cells} go by column title. */
    record Row(String name, String jobClass, Map<String, MeasureKey> cells) {}

    /** With one class, its visits and demands join the center's own row. With a class in focus, the others are left out. */
    static List<ResultGrid> of(Answer answer, @Nullable String focusedClass) {
        boolean oneClass = answer.network().classes().size() == 1;
        List<ResultGrid> grids = new ArrayList<>();
        for (MeasureKey.Section section : MeasureKey.Section.values()) {
            Map<String, MeasureKey> columns = new LinkedHashMap<>();
            Map<List<String>, Row> rows = new LinkedHashMap<>();
            answer.result().measures().values().forEach((key, value) -> {
                String jobClass = oneClass ? "" : Objects.requireNonNullElse(key.jobClass(), "");
                if (key.section() == section
                        && (focusedClass == null || jobClass.isEmpty() || jobClass.equals(focusedClass))) {
                    rows.computeIfAbsent(
                                    List.of(key.name(), jobClass),
                                    unused -> new Row(key.name(), jobClass, new HashMap<>()))
                            .cells()
                            .putIfAbsent(answer.title(key), key);
                    if (Answer.isTelling(key, value)) {
                        columns.putIfAbsent(answer.title(key), key);
                    }
                }
            });
            if (!rows.isEmpty()) {
                grids.add(new ResultGrid(
                        section.subject(),
                        columns.values().stream()
                                .sorted(Comparator.comparing(MeasureKey::measure))
                                .toList(),
                        List.copyOf(rows.values())));
            }
        }
        return grids;
    }

    /** Bare numbers at full precision, under headers that give their units: what a spreadsheet can compute with. */
    List<List<String>> numbers(Answer answer) {
        Result result = answer.result();
        boolean simulated = !result.halfWidths().values().isEmpty();
        List<String> header = new ArrayList<>(List.of(title, ""));
        for (MeasureKey column : columns) {
            header.add(answer.title(column)
                    + unit(column.measure(), answer.network().model().timeUnit().symbol()));
            header.addAll(simulated ? List.of("±") : List.of());
        }
        List<List<String>> table = new ArrayList<>(List.of(header));
        for (Row row : rows) {
            List<String> line = new ArrayList<>(List.of(row.name(), row.jobClass()));
            for (MeasureKey column : columns) {
                MeasureKey key = row.cells().get(answer.title(column));
                for (Measures part :
                        simulated ? List.of(result.measures(), result.halfWidths()) : List.of(result.measures())) {
                    line.add(key == null ? "" : ResultTable.cell(part, key));
                }
            }
            table.add(line);
        }
        return table;
    }

    private static String unit(Measure measure, String time) {
        return switch (measure.unit()) {
            case RATE -> " (/" + time + ")";
            case TIME -> " (" + time + ")";
            case SQUARED_TIME -> " (" + time + "²)";
            case FRACTION, COUNT -> "";
        };
    }
}
