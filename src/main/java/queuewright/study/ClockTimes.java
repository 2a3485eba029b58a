package queuewright.study;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.model.words.Numbers;
import queuewright.network.Time;
import queuewright.network.compile.Parameters;

/** Readings of the model's clock as people write them: 90, 2 min, or the time of day 08:30. */
public final class ClockTimes {
    private static final Pattern OF_DAY =
            Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d))?\\s*(?i:([ap])\\.?m\\.?)?");
    private static final double DAY = TimeUnit.D.seconds();

    private static final int SERVICES_TO_FILL = 100;
    private static final int STAYS_TO_SETTLE = 3;

    private ClockTimes() {}

    /** In the model's unit; empty if it is no time, or lies before the start. */
    public static Optional<Double> read(String text, Model model) {
        Matcher clock = OF_DAY.matcher(text.strip());
        if (!clock.matches()) {
            return MeasurePaths.time(text.strip(), model);
        }
        int hours = Integer.parseInt(clock.group(1));
        if (clock.group(4) != null) {
            hours = hours % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        double seconds = 3600.0 * hours
                + 60.0 * Integer.parseInt(clock.group(2))
                + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
        return Optional.of(new Unit(TimeUnit.S, false).convert(seconds, model.timeUnit()));
    }

    /** Whether the model runs for one day, so that its times read best as those of the day. */
    public static boolean isDay(Model model) {
        return model.horizon() != null
                && Math.abs(Parameters.of(model).evaluate(model.horizon()).orElse(0)
                                        * model.timeUnit().seconds()
                                - DAY)
                        < 1;
    }

    /** "08:30" in a model of one day, and else "120 s". */
    public static String text(double time, Model model) {
        return text(time, model.timeUnit(), isDay(model));
    }

    public static String text(double time, TimeUnit unit, boolean ofDay) {
        return ofDay ? ofDay(time * unit.seconds()) : Numbers.rounded(time, 6) + " " + unit.symbol();
    }

    /** "over 3 min"; empty for the long run. */
    public static String stretch(Model model) {
        return horizon(model).stream()
                .mapToObj(end -> isDay(model)
                        ? "over the day"
                        : "over " + Readout.of(model).time(end))
                .findFirst()
                .orElse("");
    }

    /** The horizon, or without one about as long as the model takes to fill. */
    public static double end(Model model) {
        return horizon(model)
                .orElseGet(() -> NiceNumbers.above(
                        model.isChain()
                                ? STAYS_TO_SETTLE * longestStay(model)
                                : SERVICES_TO_FILL * longestService(model)));
    }

    public static OptionalDouble horizon(Model model) {
        return model.horizon() == null
                ? OptionalDouble.empty()
                : Parameters.of(model).evaluate(model.horizon()).stream()
                        .filter(time -> time > 0)
                        .findFirst();
    }

    /** The horizon, or without one a round time that has room for a peak and the way back. */
    public static double roomyEnd(Model model) {
        double unit = model.timeUnit().seconds();
        double least = 4 * SERVICES_TO_FILL * longestService(model);
        return horizon(model)
                .orElseGet(() -> DoubleStream.of(0.009, 0.9, 180, 900, DAY / 8, DAY)
                        .filter(seconds -> seconds >= least * unit)
                        .map(seconds -> seconds / unit)
                        .findFirst()
                        .orElse(NiceNumbers.above(least)));
    }

    /** A round time of at least this length: in a model of one day, whole minutes or hours that divide the day. */
    public static double step(double least, TimeUnit unit, boolean ofDay) {
        return DoubleStream.of(1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720)
                .map(minutes -> 60 * minutes / unit.seconds())
                .filter(step -> ofDay && step >= least * (1 - 1e-9) && step < 3 * least)
                .findFirst()
                .orElse(NiceNumbers.step(least));
    }

    /** The longest mean time in a state that has a way out. */
    private static double longestStay(Model chain) {
        Parameters parameters = Parameters.of(chain);
        return chain.arcs().stream()
                .collect(Collectors.groupingBy(
                        Arc::from,
                        Collectors.summingDouble(arc -> arc.rate() == null
                                ? 0
                                : parameters.evaluate(arc.rate()).orElse(0))))
                .values()
                .stream()
                .filter(rate -> rate > 0)
                .mapToDouble(rate -> 1 / rate)
                .max()
                .orElse(1);
    }

    private static double longestService(Model model) {
        Parameters parameters = Parameters.of(model);
        return model.nodes().stream()
                .flatMap(node -> Stream.ofNullable(node.service()))
                .flatMap(
                        service -> model.classes().stream().flatMap(each -> Stream.ofNullable(service.of(each.name()))))
                .flatMap(time -> parameters.evaluateTime(time).stream())
                .mapToDouble(Time::mean)
                .filter(mean -> mean > 0)
                .max()
                .orElse(1);
    }

    public static String ofDay(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%02d:%02d", whole / 3600, whole / 60 % 60)
                + (whole % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", whole % 60));
    }
}
