package queuewright.study.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.Timestamp;
import queuewright.model.units.Numeral;

/** Guesses from its heading and first cells whether a series holds durations, timestamps or neither. A faulty cell changes no guess. */
final class SeriesProfile {
    private static final int MOST_CELLS = 500;
    private static final int FEWEST_FOR_TREND = 20;
    private static final Pattern STATUS = Pattern.compile("20[0-46]|30[12478]|40[01345]|429|50[0234]");
    private static final Pattern TIME_OF_DAY = Pattern.compile("(0?[5-9]|1\\d|2[0-3]):\\d\\d:\\d\\d.*");

    private final CellSeries series;
    private final HeadingKind heading;
    private final List<Cell> cells;

    /** NaN for what is no number. */
    private final double[] numbered;

    private final double[] values;

    SeriesProfile(CellSeries series, Numerals numerals) {
        this.series = series;
        heading = HeadingKind.of(series.heading());
        cells = series.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .limit(MOST_CELLS)
                .toList();
        numbered = cells.stream()
                .mapToDouble(cell -> numerals.guess(cell).orElse(Double.NaN))
                .toArray();
        values = Arrays.stream(numbered).filter(Double::isFinite).toArray();
    }

    CellSeries series() {
        return series;
    }

    HeadingKind heading() {
        return heading;
    }

    /** A column that is headed as times is meant as numbers, however many of them are faulty. */
    boolean hasValues() {
        Predicate<Cell> meant = cell ->
                Numerals.isNumber(cell) || cell.isFaulty() || cell.text().startsWith("=");
        return hasTimestamps()
                || (values.length > 0 && mostly(meant))
                || (heading == HeadingKind.DURATIONS
                        && CellSeries.unitOf(series.heading()).isPresent())
                || ((heading == HeadingKind.DURATIONS || heading == HeadingKind.TIME)
                        && cells.stream().anyMatch(series.unit().isPresent() ? meant.or(Cell::isLikeValue) : meant));
    }

    boolean hasTimestamps() {
        return mostly(Timestamp::isLike);
    }

    boolean hasDatesAlone() {
        return hasTimestamps() && mostly(cell -> !cell.text().contains(":"));
    }

    /** Seconds, or their thousandths, since 1970. Durations that long would not lie so close together. */
    boolean hasEpochs() {
        double[] seconds = Arrays.stream(values)
                .map(value -> value / Math.pow(10, Instants.epochDigits(value)))
                .filter(Instants::isEpoch)
                .sorted()
                .toArray();
        return 2 * seconds.length > cells.size()
                && (heading == HeadingKind.CLOCK
                        || (heading != HeadingKind.OTHER && seconds[seconds.length - 1] < 1.05 * seconds[0]))
                && (heading != HeadingKind.DURATIONS || trendsUpward());
    }

    /** Whether they could be dates from 2000 to 2050 that have lost their format, as days since 1900. */
    boolean hasDayNumbers() {
        return series.unit().isEmpty()
                && !hasUnits()
                && values.length > 0
                && Arrays.stream(values).allMatch(value -> value > 36_526 && value < 55_000);
    }

    boolean hasClockFaces() {
        return mostly(cell -> cell.text().matches("\\d\\d?:.*"));
    }

    boolean hasTimesOfDay() {
        return mostly(SeriesProfile::isTimeOfDay);
    }

    boolean hasAnyTimeOfDay() {
        return cells.stream().anyMatch(SeriesProfile::isTimeOfDay);
    }

    private static boolean isTimeOfDay(Cell cell) {
        return TIME_OF_DAY.matcher(cell.text()).matches();
    }

    /** Whether the cells have units of time of their own. */
    boolean hasUnits() {
        return mostly(cell -> Numeral.of(cell.text())
                .flatMap(Numeral::unit)
                .filter(unit -> !unit.isRate())
                .isPresent());
    }

    boolean hasWholeNumbers() {
        return !hasUnits() && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    }

    /** Whether they are row numbers, statuses of HTTP or percentages. */
    boolean hasNoTimes() {
        long steps = IntStream.range(0, numbered.length)
                .filter(i -> Double.isFinite(numbered[i]))
                .mapToDouble(i -> numbered[i] - i)
                .distinct()
                .count();
        return (steps == 1 && values.length > 1 && hasWholeNumbers())
                || cells.stream()
                        .filter(Numerals::isNumber)
                        .allMatch(cell -> STATUS.matcher(cell.text()).matches()
                                || cell.text().endsWith("%"));
    }

    /** Whether the numbers grow as a clock's do, in a log that need not be quite in order. */
    boolean trendsUpward() {
        int lag = values.length < FEWEST_FOR_TREND ? 1 : values.length / 2;
        long falls = IntStream.range(lag, values.length)
                .filter(i -> lag == 1 ? values[i] < values[i - 1] : values[i] <= values[i - lag])
                .count();
        return values.length > 1
                && values[0] < values[values.length - 1]
                && falls <= (values.length - lag) / FEWEST_FOR_TREND;
    }

    /** Whether they drift for too long to be chance. */
    boolean rises() {
        return cells.size() >= MeasuredTimes.FEWEST_TO_RISE && trendsUpward();
    }

    /** Whether they could be the values of a table of frequencies. */
    boolean looksLikeBins() {
        return cells.size() > 3 && trendsUpward() && isDistinct();
    }

    boolean isDistinct() {
        return Arrays.stream(values).distinct().count() == values.length;
    }

    boolean isSorted() {
        return IntStream.range(1, values.length).allMatch(i -> values[i - 1] <= values[i])
                || IntStream.range(1, values.length).allMatch(i -> values[i - 1] >= values[i]);
    }

    private boolean mostly(Predicate<Cell> test) {
        return 2 * cells.stream().filter(test).count() > cells.size();
    }
}
