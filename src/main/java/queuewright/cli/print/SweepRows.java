package queuewright.cli.print;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import queuewright.io.results.ResultColumn;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;

/** The points of a sweep as rows for CSV or a workbook, with a column for each path. Each row is given as its point comes. */
final class SweepRows {
    private final List<Result> declared;
    private final List<Entry> waiting = new ArrayList<>();
    private final Set<ResultColumn> known = new HashSet<>();
    private List<ResultColumn> columns = List.of();
    private boolean begun;

    /** The columns are those of these results and of the first point that has one. */
    SweepRows(List<Result> declared) {
        this.declared = new ArrayList<>(declared);
    }

    /** The rows that are due: none while there is no result to tell the columns. */
    List<List<String>> add(Entry point) {
        waiting.add(point);
        if (!begun && point.result() != null) {
            declared.add(0, point.result());
        }
        return begun || !declared.isEmpty() ? rest() : List.of();
    }

    List<List<String>> rest() {
        List<List<String>> rows = new ArrayList<>();
        if (!begun && !waiting.isEmpty()) {
            begun = true;
            columns = ResultColumn.of(declared);
            known.addAll(columns);
            declared.clear();
            List<String> header = new ArrayList<>(waiting.get(0).parameters().keySet());
            header.addAll(List.of("method", "kind"));
            columns.forEach(column -> header.add(column.path()));
            header.addAll(List.of("other", "error"));
            rows.add(header);
        }
        waiting.forEach(point -> rows.add(row(point)));
        waiting.clear();
        return rows;
    }

    private List<String> row(Entry point) {
        Result result = point.result();
        List<String> row = new ArrayList<>();
        point.parameters().values().forEach(value -> row.add(Numbers.exact(value)));
        row.add(result == null ? "" : result.method());
        row.add(result == null ? "" : result.kind().word());
        columns.forEach(column -> row.add(result == null ? "" : column.cell(result)));
        row.add(result == null ? "" : undeclaredColumns(result));
        row.add(point.failure());
        return row;
    }

    /** The header cannot be taken back, and no number may go missing. */
    private String undeclaredColumns(Result result) {
        return ResultColumn.of(List.of(result)).stream()
                .filter(column -> !known.contains(column))
                .map(column -> column.path() + "=" + column.cell(result))
                .collect(Collectors.joining("; "));
    }
}
