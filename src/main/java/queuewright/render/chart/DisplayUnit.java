package queuewright.render.chart;

import java.util.List;
import java.util.stream.DoubleStream;
import queuewright.edit.Variable;
import queuewright.edit.convert.Dimensions;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.measure.Measure;
import queuewright.study.ClockTimes;

/**
 * The unit in which values are shown.
 *
 * @param factor takes the model's values to it
 */
public record DisplayUnit(double factor, String symbol) {
    /** {@code size} is the largest value, which decides between seconds and milliseconds. */
    public static DisplayUnit of(Measure measure, TimeUnit unit, double size) {
        return of(measure, unit, DoubleStream.of(size));
    }

    /** For values that are all written out. */
    static DisplayUnit of(Measure measure, TimeUnit unit, DoubleStream values) {
        TimeUnit shown = new Readout(unit).unitFor(values);
        return switch (measure.unit()) {
            case FRACTION -> new DisplayUnit(100, "%");
            case RATE -> new DisplayUnit(1, "jobs/" + unit.symbol());
            case TIME -> new DisplayUnit(unit.seconds() / shown.seconds(), shown.symbol());
            case SQUARED_TIME -> new DisplayUnit(1, unit.symbol() + "²");
            case COUNT -> new DisplayUnit(1, "");
        };
    }

    /** For these values of a quantity that is varied. */
    public static DisplayUnit of(Variable variable, Model model, List<Double> values) {
        TimeUnit unit = model.timeUnit();
        boolean clock = variable.equals(Variable.TIME);
        if (clock && ClockTimes.isDay(model)) {
            return new DisplayUnit(1, "");
        } else if (clock || Dimensions.isTime(variable, model)) {
            return of(
                    Measure.RESPONSE_TIME,
                    unit,
                    values.stream().mapToDouble(Math::abs).max().orElse(0));
        }
        return new DisplayUnit(
                1,
                switch (variable.kind()) {
                    case ARRIVAL_RATE, SERVICE_RATE -> "jobs/" + unit.symbol();
                    default ->
                        VariableTitles.classLoadedBy(variable, model)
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

    /** The figure with this quantity along its x axis. */
    Figure across(Figure figure, String title) {
        return figure.withXTitle(after(title)).withVaried(after(title)).withVariedScale(factor);
    }

    /** "92.4 ± 1.8 ms". */
    public String text(double value, double halfWidth) {
        return Readout.number(value * factor, halfWidth * factor)
                + (symbol.isEmpty() || symbol.equals("%") ? "" : " ")
                + symbol;
    }
}
