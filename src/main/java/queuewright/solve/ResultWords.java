package queuewright.solve;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/** What every display says of a result besides its bare numbers, so that none of them misleads. */
public final class ResultWords {
    /** Follows a number that a simulation has added to another method's result. */
    public static final String MARK = "*";

    public static final String FOOTNOTE = MARK + " simulated";
    public static final String LONG_RUN = "Long run";
    private static final double YEAR = 365.25 * TimeUnit.D.seconds();
    private static final double RARE = 1e-4;

    private ResultWords() {}

    /** {@link #MARK} or nothing. */
    public static String mark(Result result, MeasureKey key) {
        return result.filledIn().contains(key) ? MARK : "";
    }

    /** Like {@link Result#text}, with its mark. */
    public static Optional<String> marked(Result result, MeasureKey key, TimeUnit unit) {
        return result.text(key, unit).map(text -> text + mark(result, key));
    }

    /** Like {@link #marked(Result, MeasureKey, TimeUnit)}, but a time is in the unit {@code shown}. */
    public static Optional<String> marked(Result result, MeasureKey key, TimeUnit unit, TimeUnit shown) {
        return key.measure().unit() != Measure.Unit.TIME
                ? marked(result, key, unit)
                : result.measures().get(key).stream()
                        .mapToObj(
                                time -> new Readout(unit).time(time, result.halfWidth(key), shown) + mark(result, key))
                        .findFirst();
    }

    /** The one unit for a column that lists these measures of these results. */
    public static TimeUnit timeUnit(Collection<Result> results, Collection<MeasureKey> keys, TimeUnit unit) {
        return new Readout(unit)
                .unitFor(keys.stream()
                        .filter(key -> key.measure().unit() == Measure.Unit.TIME)
                        .flatMapToDouble(key ->
                                results.stream().flatMapToDouble(result -> result.measures().get(key).stream())));
    }

    /** False for a loss or blocking that there is none of, and for a time in the system that is the response time. */
    public static boolean isTelling(Result result, MeasureKey key) {
        double value = result.measures().get(key).orElse(Double.NaN);
        return !Double.isNaN(value)
                && switch (key.measure()) {
                    case BLOCKED, DROP_RATE, PROBABILITY_OF_LOSS ->
                        value != 0 || result.halfWidths().get(key).orElse(0) > 0;
                    case TIME_IN_SYSTEM ->
                        result.measures().get(key.with(Measure.RESPONSE_TIME)).stream()
                                .noneMatch(time -> Math.abs(time - value) <= 1e-9 * value);
                    default -> true;
                };
    }

    /** The share lost, if this is a time of only the jobs that finish. */
    public static Optional<MeasureKey> lossBeside(MeasureKey key) {
        return key.section() != MeasureKey.Section.CENTERS
                        && (key.measure() == Measure.RESPONSE_TIME || key.measure() == Measure.PERCENTILE)
                ? Optional.of(key.with(Measure.PROBABILITY_OF_LOSS))
                : Optional.empty();
    }

    /** The key, and after it the loss that belongs beside it. */
    public static Stream<MeasureKey> withLoss(MeasureKey key) {
        return Stream.concat(Stream.of(key), lossBeside(key).stream());
    }

    /** "9.3% lost" beside such a time; empty if it leaves no jobs out. */
    public static String lost(Measures measures, MeasureKey key) {
        double share = lossBeside(key).map(loss -> measures.get(loss).orElse(0)).orElse(0.0);
        return share > 0 ? Readout.percent(share) + " lost" : "";
    }

    /** "1.2 s (9.3% lost)", or the text alone if there is no note. */
    public static String noted(String text, String note) {
        return note.isEmpty() ? text : text + " (" + note + ")";
    }

    /** The utilization of the queue or resource with this name. */
    public static MeasureKey utilization(Result result, String name) {
        MeasureKey center = MeasureKey.center(name, Measure.UTILIZATION);
        return result.measures().get(center).isPresent() ? center : MeasureKey.resource(name, Measure.UTILIZATION);
    }

    /** "The bottleneck is CPU, at 91% utilization."; empty if there is none. */
    public static String bottleneck(Result result, TimeUnit unit) {
        List<String> names = result.bottlenecks();
        if (names.isEmpty()) {
            return "";
        }
        return (names.size() == 1 ? "The bottleneck is " : "The bottlenecks are ")
                + Words.list(names)
                + result.text(utilization(result, names.get(0)), unit)
                        .map(share -> ", at " + share + " utilization" + timeLost(result, names.get(0)) + ".")
                        .orElse(".");
    }

    /** ", with 5% down", since a utilization leaves that time out. */
    private static String timeLost(Result result, String name) {
        List<String> parts = Stream.of(Measure.DOWN, Measure.SETTING_UP)
                .flatMap(measure -> result.measures().get(MeasureKey.center(name, measure)).stream()
                        .filter(share -> share > 0)
                        .mapToObj(share ->
                                Readout.percent(share) + " " + measure.title().toLowerCase(Locale.ROOT)))
                .toList();
        return parts.isEmpty() ? "" : ", with " + Words.list(parts);
    }

    /** "Congested". */
    public static String title(Regime regime) {
        return StringUtils.capitalize(regime.name());
    }

    /** Its share of the long run; empty if that is not known. */
    public static String probability(Regime regime) {
        double share = regime.probability();
        return Double.isNaN(share)
                ? ""
                : share < RARE ? "< 0.01%" : share > 1 - RARE ? "> 99.99%" : Readout.percent(share);
    }

    /** The mean stay, to two digits and in the largest unit of which it has two: "20 years". Empty if it is not known. */
    public static String stay(Regime regime, TimeUnit unit) {
        double seconds = regime.meanStay() * unit.seconds();
        double years = seconds / YEAR;
        if (Double.isNaN(seconds)) {
            return "";
        } else if (years >= 1e12) {
            return "over a trillion years";
        } else if (years >= 1e6) {
            return years >= 1e9 ? twoDigits(years / 1e9) + " billion years" : twoDigits(years / 1e6) + " million years";
        } else if (years >= 2) {
            return twoDigits(years) + " years";
        }
        TimeUnit shown = Arrays.stream(TimeUnit.values())
                .filter(each -> seconds >= 2 * each.seconds())
                .reduce(TimeUnit.NS, (smaller, larger) -> larger);
        return twoDigits(seconds / shown.seconds()) + " " + (shown == TimeUnit.D ? "days" : shown.symbol());
    }

    /** "Light regime: 12% of the time, lasts 20 years", or as much of it as is known. */
    public static String heading(Regime regime, TimeUnit unit) {
        return title(regime) + " regime"
                + (Double.isNaN(regime.probability())
                        ? ""
                        : ": " + probability(regime) + " of the time, lasts " + stay(regime, unit));
    }

    /** The results that there are tables of, by their headings: each regime's, then the long run's. Without regimes, one with none. */
    public static Map<String, Result> parts(Result result, TimeUnit unit) {
        Map<String, Result> parts = new LinkedHashMap<>();
        result.regimes().forEach(regime -> parts.put(heading(regime, unit), regime.result()));
        if (result.hasLongRun()) {
            parts.put(parts.isEmpty() ? "" : LONG_RUN + ", over both regimes", result);
        }
        return parts;
    }

    private static String twoDigits(double value) {
        double rounded = Numbers.round(value, 2);
        return rounded < 10 ? Numbers.exact(rounded) : Numbers.count(rounded);
    }
}
