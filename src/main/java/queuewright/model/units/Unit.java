package queuewright.model.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import queuewright.model.expr.Names;

/** A unit of time, or with {@code isRate} of events per that time. */
public record Unit(TimeUnit time, boolean isRate) {
    private static final Pattern RATE = Pattern.compile("(?:1|\\p{L}{1,14}\\.?)? ?(?:/|\\bper )\\s?(\\p{L}++\\.?)");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[（［]([^()\\[\\]（）［］]{1,30})[)\\]）］]");
    private static final Pattern TRAILING =
            Pattern.compile("(?i)(?:(?:,? in |[ _]per[ _]|, ?| ?/ ?|[ _])(\\p{L}{1,12}))$");
    private static final Pattern IN_UNIT = Pattern.compile("(?i)(?:\\bin|\\bunits? ?:) (\\p{L}++)");
    private static final Pattern PER_EVENT = Pattern.compile("(\\p{L}++) ?(?:/|per )\\s?\\p{L}{2,}+");
    private static final Pattern CLOCK = Pattern.compile("(h)h?:mm(?::ss)?|mm?:ss");

    /** R writes Time (ms) as Time..ms., and programs write timeMs. */
    private static final Pattern JOINED =
            Pattern.compile("\\.++(\\p{L}{2,12}|s)\\.?$|(?<=\\p{Ll})(\\p{Lu}\\p{Ll}{1,11})$");

    /** A heading's words without its unit, if it has one. */
    public record Heading(String words, Optional<Unit> unit) {}

    /** {@code ms}, {@code seconds}, {@code ms/request}; {@code /s}, {@code req/min}, {@code per hour}, {@code tps}. */
    public static Optional<Unit> named(String text) {
        String word = Names.folded(text).replaceAll("^[(\\[]|[)\\]]$", "");
        Matcher perEvent = PER_EVENT.matcher(word);
        Optional<TimeUnit> time = timeNamed(perEvent.matches() ? perEvent.group(1) : word.replaceFirst("^in ", ""));
        if (time.isPresent()) {
            return Optional.of(new Unit(time.get(), false));
        }
        Matcher clock = CLOCK.matcher(word);
        if (clock.matches()) {
            return Optional.of(new Unit(clock.group(1) == null ? TimeUnit.MIN : TimeUnit.H, false));
        }
        Matcher rate = RATE.matcher(word);
        return timeNamed(
                        switch (word) {
                            case "tps", "rps", "qps", "iops", "hz" -> "s";
                            case "tpm", "rpm" -> "min";
                            case "tph" -> "h";
                            default -> rate.matches() ? rate.group(1) : "";
                        })
                .map(per -> new Unit(per, true));
    }

    /** Takes the unit off {@code Browse (ms)}, {@code Rate [1/s]}, {@code Time in ms} or {@code demand_ms}. */
    public static Heading inHeading(String text) {
        for (Matcher brackets = BRACKETED.matcher(text); brackets.find(); ) {
            Optional<Unit> unit = named(brackets.group(1));
            if (unit.isPresent()) {
                return new Heading(
                        (text.substring(0, brackets.start()).strip() + text.substring(brackets.end())).strip(), unit);
            }
        }
        Matcher end = TRAILING.matcher(text);
        // "Class D" and "Disk H" end in no unit.
        if (end.find() && (end.group(1).length() > 1 || end.group().matches("(?i)(.*[/_,]|.* (in|per)) ?.|(?-i: s)"))) {
            boolean per = end.group().matches("(?i).*(/|per[ _]).*");
            Optional<Unit> unit = named((per ? "/" : "") + end.group(1));
            if (unit.isPresent()) {
                return new Heading(text.substring(0, end.start()).strip(), unit);
            }
        }
        Matcher joined = JOINED.matcher(text);
        if (joined.find()) {
            // PeakHour, WorkDay and latencyMin end in no unit.
            Optional<Unit> unit = named(joined.group(joined.group(1) == null ? 2 : 1))
                    .filter(each -> !each.isRate && joined.group().matches("(?i).*(s|sec|\\.)"));
            if (unit.isPresent()) {
                return new Heading(text.substring(0, joined.start()), unit);
            }
        }
        return new Heading(text, Optional.empty());
    }

    /** The unit of time in a title or a footnote, such as {@code All times are in ms.} */
    public static Optional<Unit> inTitle(String text) {
        return inHeading(text)
                .unit()
                .or(() -> IN_UNIT.matcher(text)
                        .results()
                        .flatMap(found -> named(found.group(1)).stream())
                        .findFirst())
                .filter(unit -> !unit.isRate);
    }

    /** A value in this unit, as a time in {@code to} or a rate per {@code to}. */
    public double convert(double value, TimeUnit to) {
        return convert(BigDecimal.valueOf(value), to).doubleValue();
    }

    /** In decimal, so that 12.3 ms is 0.0123 s to the last digit. */
    public BigDecimal convert(BigDecimal value, TimeUnit to) {
        return value.multiply(BigDecimal.valueOf((isRate ? to : time).seconds()))
                .divide(BigDecimal.valueOf((isRate ? time : to).seconds()), MathContext.DECIMAL128);
    }

    private static Optional<TimeUnit> timeNamed(String word) {
        return Optional.ofNullable(
                switch (word.replaceFirst("(?<=..)s?\\.?$", "")) {
                    case "ns", "nsec", "nano", "nanosecond" -> TimeUnit.NS;
                    case "us", "μs", "usec", "μsec", "micro", "microsecond" -> TimeUnit.US;
                    case "ms",
                            "msec",
                            "milli",
                            "millisec",
                            "millisecond",
                            "millisekunden",
                            "milliseconde",
                            "milisegundo" -> TimeUnit.MS;
                    case "s", "sec", "second", "sek", "sekunden", "seconde", "segundo" -> TimeUnit.S;
                    case "min", "minute", "minuten", "minuto" -> TimeUnit.MIN;
                    case "h", "hr", "hour", "stunden", "heure", "hora" -> TimeUnit.H;
                    case "d", "day" -> TimeUnit.D;
                    default -> null;
                });
    }
}
