package queuewright.study;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.network.compile.Parameters;

/** Readings of the model's clock as people write them: 90, 2 min, or the time of day 08:30. */
public final class ClockTimes {
    private static final Pattern OF_DAY =
            Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d))?\\s*(?i:([ap])\\.?m\\.?)?");
    private static final double DAY = TimeUnit.D.seconds();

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
        return isDay(model)
                ? ofDay(time * model.timeUnit().seconds())
                : time == 0
                        ? "0 " + model.timeUnit().symbol()
                        : Readout.of(model).time(time);
    }

    public static String ofDay(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%02d:%02d", whole / 3600, whole / 60 % 60)
                + (whole % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", whole % 60));
    }
}
