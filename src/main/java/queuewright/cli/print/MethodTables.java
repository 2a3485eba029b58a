package queuewright.cli.print;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import queuewright.io.results.Columns;
import queuewright.model.Model;
import queuewright.solve.Solver;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.compare.MethodComparison;
import queuewright.study.compare.Trial;

/** Methods side by side, as text, CSV and JSON. */
final class MethodTables {
    private static final int LINE = 110;

    private MethodTables() {}

    /** A table for each pair of measures, the methods that failed, and what the errors are against. */
    static String text(MethodComparison comparison, List<MeasureKey> keys) {
        Model model = comparison.model();
        StringBuilder text = new StringBuilder();
        List<Trial> solved = comparison.applying().stream()
                .filter(trial -> trial.result() != null)
                .toList();
        for (int first = 0; first < keys.size() && !solved.isEmpty(); first += 2) {
            List<MeasureKey> pair = keys.subList(first, Math.min(first + 2, keys.size()));
            List<String> header = new ArrayList<>(List.of("Method", "Kind"));
            pair.forEach(key -> header.addAll(List.of(key.titleIn(model), "Error")));
            header.add("Time");
            List<List<String>> rows = new ArrayList<>(List.of(header));
            for (Trial trial : solved) {
                List<String> row = new ArrayList<>(
                        List.of(trial.method().id(), trial.kind().word()));
                for (MeasureKey key : pair) {
                    row.add(comparison.text(trial, key));
                    row.add(comparison.errorText(trial, key));
                }
                row.add(trial.time());
                rows.add(row);
            }
            text.append(Columns.aligned(rows)).append('\n');
        }
        text.append(comparison.basis()).append('\n');
        comparison.applying().stream()
                .filter(trial -> trial.result() == null)
                .collect(Collectors.groupingBy(
                        Trial::reason,
                        LinkedHashMap::new,
                        Collectors.mapping(trial -> trial.method().id(), Collectors.joining(", "))))
                .forEach((reason, ids) -> text.append("No answer by " + ids + ". " + reason + "\n"));
        return text.toString();
    }

    /** Each reason once, over the methods that it rules out. */
    static String exclusions(MethodComparison comparison) {
        return comparison.exclusions().stream()
                .map(each -> "  " + each.reason() + "\n    "
                        + WordUtils.wrap(
                                each.methods().stream().map(Solver::id).collect(Collectors.joining(", ")),
                                LINE,
                                "\n    ",
                                false)
                        + "\n")
                .collect(
                        Collectors.joining("", comparison.exclusions().isEmpty() ? "" : "\nThese do not apply:\n", ""));
    }

    /** The keys that a method's line of JSON has beyond a result's. */
    static JsonObject json(MethodComparison comparison, Trial trial, List<MeasureKey> keys) {
        JsonObject more = new JsonObject();
        more.addProperty("method", trial.method().id());
        more.addProperty("state", trial.state().word());
        if (trial.result() != null) {
            comparison
                    .reference()
                    .ifPresent(reference ->
                            more.addProperty("reference", reference.method().id()));
            JsonObject errors = new JsonObject();
            for (MeasureKey key : keys) {
                comparison.error(trial, key).ifPresent(error -> {
                    JsonObject one = new JsonObject();
                    one.addProperty("relative", error.relative());
                    one.addProperty("margin", error.margin());
                    one.addProperty("doubtful", error.doubtful());
                    errors.add(key.path(), one);
                });
            }
            more.add("errors", errors);
        }
        return more;
    }
}
