package queuewright.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.plan.MeasuredTable;
import queuewright.model.plan.Plan;
import queuewright.model.plan.Search;
import queuewright.model.words.Numbers;

/** Reads and writes the keys of a model's {@link Plan}. */
final class PlanFile {
    private static final String INDENT = "  ";

    private PlanFile() {}

    static Plan read(Fields file) {
        JsonValue measures = file.value("measures");
        return new Plan(
                measures == null ? Map.of() : ModelReader.quantities(file.inner("measures", measures)),
                file.texts("goals"),
                file.list("searches").stream()
                        .map(item -> file.object("searches", item, PlanFile::search))
                        .toList(),
                file.object("measurements", PlanFile::measurements).orElse(MeasuredTable.NONE));
    }

    private static Search search(Fields fields) {
        fields.require("vary");
        List<Search.Span> spans = fields.list("vary").stream()
                .map(item -> fields.object("vary", item, PlanFile::span))
                .toList();
        String least = fields.text("minimize", "");
        String most = fields.text("maximize", "");
        if (!least.isEmpty() && !most.isEmpty()) {
            fields.fault("maximize", fields.lineOf("maximize"), "`maximize` cannot stand beside `minimize`.");
        }
        boolean smallest = fields.flag("smallest");
        return new Search(
                spans, most.isEmpty() ? least : most, !smallest && least.isEmpty(), fields.number("every", 0));
    }

    private static Search.Span span(Fields fields) {
        fields.require("from");
        fields.require("to");
        return new Search.Span(
                fields.requiredText("path"),
                fields.number("from", 0),
                fields.number("to", 0),
                fields.number("step", 0));
    }

    private static MeasuredTable measurements(Fields fields) {
        List<String> columns = fields.texts("columns");
        List<List<Double>> rows = new ArrayList<>();
        for (JsonValue row : fields.list("rows")) {
            if (rows.size() == MeasuredTable.MOST_ROWS) {
                fields.fault("rows", row.line(), "there can be at most " + Numbers.count(rows.size()) + " rows.");
                break;
            } else if (row instanceof JsonValue.Items cells && cells.items().size() == columns.size()) {
                rows.add(cells.items().stream()
                        .map(cell -> cell.described().equals("null") ? Double.NaN : fields.number("rows", cell))
                        .toList());
            } else {
                fields.fault("rows", row.line(), "a row must list a number or null for each of the `columns`.");
            }
        }
        return new MeasuredTable(columns, rows, fields.texts("fitted"));
    }

    static JsonLine write(Plan plan, JsonLine file) {
        JsonLine measures = new JsonLine();
        plan.measures()
                .forEach((name, value) ->
                        measures.json(name, value.isNumber() ? value.text() : JsonLine.quoted(value.text())));
        MeasuredTable table = plan.measurements();
        return file.json("measures", measures.isEmpty() ? null : measures.lines(INDENT))
                .json("goals", lines(plan.goals(), JsonLine::quoted, INDENT))
                .json("searches", lines(plan.searches(), PlanFile::line, INDENT))
                .json(
                        "measurements",
                        table.equals(MeasuredTable.NONE)
                                ? null
                                : new JsonLine()
                                        .json(
                                                "fitted",
                                                table.fitted().isEmpty()
                                                        ? null
                                                        : JsonLine.list(table.fitted(), JsonLine::quoted))
                                        .json("columns", JsonLine.list(table.columns(), JsonLine::quoted))
                                        .json(
                                                "rows",
                                                lines(
                                                        table.rows(),
                                                        row -> JsonLine.list(row, PlanFile::cell),
                                                        INDENT + INDENT))
                                        .lines(INDENT));
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Numbers.exact(value) : "null";
    }

    private static String line(Search search) {
        boolean own = search.measure().isEmpty();
        return new JsonLine()
                .json(
                        "vary",
                        JsonLine.list(
                                search.vary(),
                                span -> new JsonLine()
                                        .json("path", JsonLine.quoted(span.path()))
                                        .json("from", cell(span.from()))
                                        .json("to", cell(span.to()))
                                        .json("step", span.step() == 0 ? null : cell(span.step()))
                                        .oneLine()))
                .json(search.most() ? "maximize" : "minimize", own ? null : JsonLine.quoted(search.measure()))
                .json("smallest", own && !search.most() ? "true" : null)
                .json("every", search.every() == 0 ? null : cell(search.every()))
                .oneLine();
    }

    static <T> @Nullable String lines(List<T> items, Function<T, String> json, String indent) {
        String start = "\n" + indent + INDENT;
        return items.isEmpty()
                ? null
                : items.stream().map(json).collect(Collectors.joining("," + start, "[" + start, "\n" + indent + "]"));
    }
}
