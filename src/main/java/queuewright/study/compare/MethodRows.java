package queuewright.study.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import queuewright.model.words.Numbers;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.auto.Deviation;
import queuewright.solve.measure.MeasureKey;

/** Methods side by side for a spreadsheet: a row for each method and measure, at full precision. */
public final class MethodRows {
    public static final List<String> HEADER = List.of(
            "method",
            "kind",
            "state",
            "seconds",
            "measure",
            "value",
            "halfWidth",
            "reference",
            "error",
            "errorMargin",
            "remark");

    private MethodRows() {}

    public static List<List<String>> of(MethodComparison comparison, List<MeasureKey> keys) {
        String reference =
                comparison.reference().map(each -> each.method().id()).orElse("");
        List<List<String>> rows = new ArrayList<>();
        for (Trial trial : comparison.trials()) {
            List<String> start = List.of(
                    trial.method().id(), trial.kind().word(), trial.state().word());
            Result result = trial.result();
            if (result == null) {
                rows.add(joined(start, "", "", "", "", "", "", "", trial.reason()));
                continue;
            }
            for (MeasureKey key : keys) {
                Optional<Deviation> error = comparison.error(trial, key);
                rows.add(joined(
                        start,
                        Numbers.exact(result.seconds()),
                        key.path(),
                        cell(result.measures().get(key)),
                        cell(result.halfWidths().get(key)),
                        reference,
                        error.map(each -> Numbers.exact(each.relative())).orElse(""),
                        error.map(each -> Numbers.exact(each.margin())).orElse(""),
                        error.filter(Deviation::doubtful).isPresent()
                                ? comparison.basis()
                                : result.hasLongRun() ? String.join(" ", result.warnings()) : Regime.UNWEIGHED));
            }
        }
        return rows;
    }

    private static String cell(OptionalDouble value) {
        return value.isPresent() ? Numbers.exact(value.getAsDouble()) : "";
    }

    private static List<String> joined(List<String> start, String... rest) {
        return Stream.concat(start.stream(), Stream.of(rest)).toList();
    }
}
