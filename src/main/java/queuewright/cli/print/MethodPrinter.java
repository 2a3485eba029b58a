package queuewright.cli.print;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.io.results.Csv;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.compare.MethodComparison;
import queuewright.study.compare.MethodRows;
import queuewright.study.compare.Trial;

/** Prints a comparison of methods. A method without an answer is reported as such; only a model without any answer is a failure. */
public record MethodPrinter(String file, Printer.Format format, Printer printer, List<MeasureKey> keys) {
    /** {@code axes} has one axis, or none for a single model. */
    public void print(List<Axis> axes, List<MethodComparison> points) {
        List<String> varied = axes.stream().map(axis -> axis.variable().path()).toList();
        if (format == Printer.Format.CSV) {
            printer.text(Csv.of(List.of(Lists.joined(varied, MethodRows.HEADER))));
        }
        for (int i = 0; i < points.size(); i++) {
            MethodComparison point = points.get(i);
            Map<String, Double> values = axes.isEmpty()
                    ? Map.of()
                    : Map.of(varied.get(0), axes.get(0).values().get(i));
            List<String> cells = values.values().stream().map(Numbers::exact).toList();
            tell(point, values);
            if (format == Printer.Format.JSON) {
                for (Trial trial : point.trials()) {
                    printer.json(
                            entry(point, values, trial.result(), trial.reason(), ExitStatus.DONE),
                            MethodTables.json(point, trial, keys));
                }
            } else if (format == Printer.Format.CSV) {
                printer.text(Csv.of(MethodRows.of(point, keys).stream()
                        .map(row -> Lists.joined(cells, row))
                        .toList()));
            } else {
                String heading =
                        axes.isEmpty() ? "" : (i == 0 ? "" : "\n") + varied.get(0) + " = " + cells.get(0) + "\n";
                boolean toldLater =
                        i + 1 < points.size() && points.get(i + 1).exclusions().equals(point.exclusions());
                printer.text(
                        heading + MethodTables.text(point, keys) + (toldLater ? "" : MethodTables.exclusions(point)));
            }
        }
    }

    private void tell(MethodComparison point, Map<String, Double> values) {
        Entry entry;
        if (point.trials().isEmpty()) {
            entry = entry(point, values, null, point.basis(), ExitStatus.INVALID);
        } else if (point.reference().isEmpty()) {
            entry = entry(point, values, null, point.basis(), ExitStatus.NO_ANSWER);
        } else {
            Stream<String> own = point.applying().stream()
                    .flatMap(trial -> trial.answer().stream())
                    // That some bounds are left out says nothing of the values that are compared.
                    .filter(result -> keys.stream()
                            .anyMatch(key -> result.measures().get(key).isPresent()))
                    .flatMap(result -> result.warnings().stream().map(warning -> result.method() + ": " + warning));
            Result told = point.reference().flatMap(Trial::answer).orElseThrow();
            entry = entry(
                    point,
                    values,
                    told.withWarnings(
                            Stream.concat(point.warnings().stream(), own).toList()),
                    "",
                    ExitStatus.DONE);
        }
        printer.tell(entry.place(), entry);
    }

    private Entry entry(
            MethodComparison point, Map<String, Double> values, @Nullable Result result, String failure, int status) {
        return new Entry(file, values, point.model(), result, failure, status);
    }
}
