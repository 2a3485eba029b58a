package queuewright.study.measured;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/**
 * How a model stands to its measurements, after a calibration or as it is.
 *
 * @param model with the fitted values
 * @param residuals of all rows, also those that were left out of the fit
 * @param warnings what the data cannot tell, and where the model does not fit
 * @param slowing the queue whose speed should fall with its jobs, if the measured throughput calls for that
 */
public record ModelFit(
        Model model,
        List<FittedValue> values,
        List<Residual> residuals,
        List<String> warnings,
        Optional<String> slowing) {
    /** With its confidence interval, whose ends are infinite if the data do not determine it. */
    public record FittedValue(Variable variable, double value, double low, double high) {
        public boolean isDetermined() {
            return Double.isFinite(high - low);
        }

        /** "9.02 ± 0.05 ms", "4 (3 to 5)". */
        public String text(Model model) {
            double halfWidth = isDetermined() ? (high - low) / 2 : 0;
            if (variable.kind() == Variable.Kind.COUNT
                    || (isDetermined() && Math.abs(low + halfWidth - value) > 1e-3 * halfWidth)) {
                return Readout.number(value)
                        + (low == high ? "" : " (" + Readout.number(low) + " to " + Readout.number(high) + ")");
            }
            Readout readout = Readout.of(model);
            return switch (variable.kind()) {
                        case TIME -> readout.time(value, halfWidth);
                        case ARRIVAL_RATE, SERVICE_RATE -> readout.rate(value, halfWidth);
                        default -> Readout.number(value, halfWidth);
                    }
                    + (isDetermined() ? "" : ", not determined");
        }
    }

    /** {@code modelled} is NaN where the model has no answer. {@code forecast} if the row was left out of the fit. */
    public record Residual(int row, double load, MeasureKey key, double measured, double modelled, boolean forecast) {
        /** The model's error as a part of the measurement; a tiny share counts as one of 2%. */
        public double relative() {
            double floor = key.measure().unit() == Measure.Unit.FRACTION ? Deviations.LEAST_SHARE : Double.MIN_NORMAL;
            return (modelled - measured) / Math.max(floor, Math.abs(measured));
        }
    }

    /** The root mean square of the relative residuals that have one. */
    static double typical(Stream<Residual> residuals) {
        return Math.sqrt(residuals
                .filter(each -> each.measured() != 0 && Double.isFinite(each.relative()))
                .mapToDouble(each -> each.relative() * each.relative())
                .average()
                .orElse(0));
    }

    public double typicalError() {
        return typical(residuals.stream().filter(each -> !each.forecast()));
    }

    /** How near the model is to the data, and how its forecast fared. */
    public String summary() {
        long fitted = residuals.stream()
                .filter(each -> !each.forecast())
                .map(Residual::row)
                .distinct()
                .count();
        long ahead = residuals.stream()
                .filter(Residual::forecast)
                .map(Residual::row)
                .distinct()
                .count();
        return "The model is typically " + share(typicalError()) + " off the measurements, over "
                + Words.counted((double) fitted, "row") + "."
                + residuals.stream()
                        .filter(Residual::forecast)
                        .max(Comparator.comparingDouble(each -> Math.abs(each.relative())))
                        .map(worst -> " Its forecast of the last " + (ahead == 1 ? "row" : ahead + " rows")
                                + ", which the fit did not see, "
                                + (Double.isNaN(worst.modelled())
                                        ? "fails: the model has no answer there."
                                        : "is off by " + share(Math.abs(worst.relative())) + " at most, in "
                                                + StringUtils.uncapitalize(
                                                        worst.key().titleIn(model)) + "."))
                        .orElse("");
    }

    static String share(double fraction) {
        return fraction < 1e-4 ? "under 0.01%" : Numbers.percent(fraction, 2);
    }

    /** A header, and a row for each fitted quantity. */
    public List<List<String>> table() {
        return Stream.concat(
                        Stream.of(List.of(
                                "Quantity",
                                "Fitted, with its "
                                        + Readout.percent(model.solver().confidence()) + " interval")),
                        values.stream().map(each -> List.of(each.variable().title(), each.text(model))))
                .toList();
    }
}
