package queuewright.chart;

import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.TimeUnit;
import queuewright.solve.Measure;

/**
 * The unit in which values are shown.
 *
 * @param factor takes the model's values to it
 */
public record Units(double factor, String symbol) {
    /** {@code size} is the largest value, which decides between seconds and milliseconds. */
    public static Units of(Measure measure, TimeUnit unit, double size) {
        TimeUnit shown = new Readout(unit).unitFor(size);
        return switch (measure.unit()) {
            case FRACTION -> new Units(100, "%");
            case RATE -> new Units(1, "jobs/" + unit.symbol());
            case TIME -> new Units(unit.seconds() / shown.seconds(), shown.symbol());
            case SQUARED_TIME -> new Units(1, unit.symbol() + "²");
            case COUNT -> new Units(1, "");
        };
    }

    public static Units of(Variable variable, Model model) {
        TimeUnit unit = model.timeUnit();
        return new Units(
                1,
                switch (variable.kind()) {
                    case ARRIVAL_RATE, SERVICE_RATE -> "jobs/" + unit.symbol();
                    case TIME -> unit.symbol();
                    default ->
                        Titles.classLoadedBy(variable, model)
                                        .filter(each -> !each.isClosed())
                                        .isPresent()
                                ? "jobs/" + unit.symbol()
                                : "";
                });
    }

    /** "Response time (ms)". */
    public String after(String title) {
        return symbol.isEmpty() ? title : title + " (" + symbol + ")";
    }

    /** "92.4 ± 1.8 ms". */
    public String text(double value, double halfWidth) {
        return Readout.number(value * factor, halfWidth * factor)
                + (symbol.isEmpty() || symbol.equals("%") ? "" : " ")
                + symbol;
    }
}
