package queuewright.study.fit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.io.text.Cell;
import queuewright.io.text.TextFault;
import queuewright.io.text.Timestamp;

/** Reads a column of timestamps, and derives times from it: the gaps between them, or the durations until another column's. */
final class Instants {
    private static final BigDecimal DAY = BigDecimal.valueOf(86_400);
    private static final BigDecimal HALF_A_DAY = BigDecimal.valueOf(43_200);

    private static final Pattern ORDERED = Pattern.compile("\\d\\d?[-/]\\d\\d?[-/]");

    private final SeriesProfile survey;
    private final Optional<CellSeries> dates;
    private final SeriesReader reader;
    private final boolean hasTimestamps;
    private final boolean hasEpochs;
    private final boolean showsTimeOfDay;
    private final boolean hasDayNumbers;
    private @Nullable Timestamp first;

    private interface Reading {
        MeasuredTimes read(boolean dayFirst) throws TextFault;
    }

    /** {@code dates} is the table's column of them, which completes a time of day. */
    Instants(SeriesProfile survey, Optional<CellSeries> dates, SeriesReader reader) {
        this.survey = survey;
        this.reader = reader;
        hasTimestamps = survey.hasTimestamps();
        hasEpochs = survey.hasEpochs();
        hasDayNumbers = survey.hasDayNumbers();
        showsTimeOfDay = survey.hasClockFaces();
        this.dates = dates.filter(each -> showsTimeOfDay);
    }

    /** By how many digits a count since 1970 is finer than seconds: 0, 3, 6 or 9. */
    static int epochDigits(double count) {
        return count < 1e11 ? 0 : count < 1e14 ? 3 : count < 1e17 ? 6 : 9;
    }

    /** From the year 1995 to 2100. */
    static boolean isEpoch(double seconds) {
        return seconds > 7.9e8 && seconds < 4.1e9;
    }

    /** Also refuses a count that a spreadsheet has cut to a few digits. */
    static void checkEpoch(Cell cell, double seconds) throws TextFault {
        if (!isEpoch(seconds) || cell.text().matches("\\d[.,]\\d{0,7}[eE].*")) {
            throw new TextFault(
                    cell, cell.quoted() + " is not a timestamp with all its digits, as a time since 1970 has to be.");
        }
    }

    static void checkComparable(Cell cell, Timestamp stamp, Timestamp first) throws TextFault {
        if (!stamp.isComparable(first)) {
            throw new TextFault(
                    cell, cell.quoted() + " and the first timestamp differ in having a date or a time zone.");
        }
    }

    CellSeries series() {
        return survey.series();
    }

    /** Whether the two count from the same start. */
    boolean isLike(Instants other) {
        return hasTimestamps == other.hasTimestamps
                && hasEpochs == other.hasEpochs
                && showsTimeOfDay == other.showsTimeOfDay
                && series().cells().size() == other.series().cells().size();
    }

    MeasuredTimes gaps() throws TextFault {
        return eitherWay(this::gaps);
    }

    /** The time from this clock's reading to that of {@code end}, row by row. */
    MeasuredTimes until(Instants end) throws TextFault {
        return eitherWay(dayFirst -> until(end, dayFirst));
    }

    /** In seconds, with NaN for an empty cell. Plain numbers stay as they are; a clock's readings count from the earliest. */
    double[] readings() throws TextFault {
        return eitherWay(this::readings).values();
    }

    private MeasuredTimes readings(boolean dayFirst) throws TextFault {
        List<Optional<BigDecimal>> all = new ArrayList<>();
        for (int i = 0; i < series().cells().size(); i++) {
            all.add(instant(i, dayFirst));
        }
        List<BigDecimal> sorted =
                all.stream().flatMap(Optional::stream).sorted().toList();
        // Without a date, a log that runs over midnight seems to have a gap of most of a day, and begins after that.
        int earliest = IntStream.range(1, wraps() ? sorted.size() : 0)
                .filter(i -> sorted.get(i).subtract(sorted.get(i - 1)).compareTo(HALF_A_DAY) > 0)
                .findFirst()
                .orElse(0);
        BigDecimal origin = !sorted.isEmpty() && (hasTimestamps || hasEpochs || showsTimeOfDay)
                ? sorted.get(earliest)
                : BigDecimal.ZERO;
        return new MeasuredTimes(
                series().name(),
                all.stream()
                        .mapToDouble(each -> each.map(instant -> instant.subtract(origin))
                                .map(time -> reader.fromSeconds(time.signum() < 0 ? time.add(DAY) : time))
                                .orElse(Double.NaN))
                        .toArray(),
                List.of());
    }

    /** Dates such as 01/02/2026 are read in the order that all of them allow. Within one day, either gives the same times. */
    private MeasuredTimes eitherWay(Reading reading) throws TextFault {
        List<Cell> ordered = dates.orElse(series()).cells().stream()
                .filter(cell -> ORDERED.matcher(cell.text()).lookingAt())
                .toList();
        boolean dayFirst =
                ordered.stream().anyMatch(cell -> Integer.parseInt(cell.text().split("[-/]", 2)[0]) > 12);
        MeasuredTimes times = reading.read(dayFirst);
        boolean open = !dayFirst
                && !ordered.isEmpty()
                && ordered.stream()
                        .allMatch(cell -> Integer.parseInt(cell.text().split("[-/]", 3)[1]) <= 12);
        if (open && !Arrays.equals(times.values(), reading.read(true).values())) {
            throw new TextFault(
                    ordered.get(0),
                    ordered.get(0).quoted()
                            + " could start with the day or the month, and no other date tells which. Write them as 2026-12-31.");
        }
        return times;
    }

    /** In the order of time, since a log is written as requests end, or with the newest first. */
    private MeasuredTimes gaps(boolean dayFirst) throws TextFault {
        List<BigDecimal> instants = new ArrayList<>();
        for (int i = 0; i < series().cells().size(); i++) {
            instant(i, dayFirst).ifPresent(instants::add);
        }
        long falls = IntStream.range(1, instants.size())
                .map(i -> instants.get(i - 1).compareTo(instants.get(i)))
                .sum();
        if (falls > 0) {
            Collections.reverse(instants);
        }
        BigDecimal days = BigDecimal.ZERO;
        for (int i = 1; i < instants.size() && wraps(); i++) {
            BigDecimal step = instants.get(i).add(days).subtract(instants.get(i - 1));
            days = step.abs().compareTo(HALF_A_DAY) > 0 && (step.signum() < 0 || days.signum() > 0)
                    ? days.subtract(DAY.multiply(BigDecimal.valueOf(step.signum())))
                    : days;
            instants.set(i, instants.get(i).add(days));
        }
        Collections.sort(instants);
        return reader.finish(
                series(),
                IntStream.range(1, instants.size())
                        .mapToDouble(i -> reader.fromSeconds(instants.get(i).subtract(instants.get(i - 1))))
                        .toArray(),
                List.of());
    }

    private MeasuredTimes until(Instants end, boolean dayFirst) throws TextFault {
        List<BigDecimal> lengths = new ArrayList<>();
        for (int i = 0; i < series().cells().size(); i++) {
            Optional<BigDecimal> from = instant(i, dayFirst);
            end.first = first;
            Optional<BigDecimal> to = end.instant(i, dayFirst);
            Cell cell = end.series().cells().get(i);
            if (from.isPresent() && to.isPresent()) {
                BigDecimal length = to.get().subtract(from.get());
                length = showsTimeOfDay && length.add(HALF_A_DAY).signum() < 0 ? length.add(DAY) : length;
                if (length.signum() < 0) {
                    throw new TextFault(cell, cell.quoted() + " is before the " + series().name() + " of its row.");
                }
                lengths.add(length);
            }
        }
        return reader.finish(
                end.series(),
                lengths.stream().mapToDouble(reader::fromSeconds).toArray(),
                reader.blanks(survey.series()));
    }

    /** Without a date, midnight shows as a step back. */
    private boolean wraps() {
        return showsTimeOfDay && dates.isEmpty();
    }

    private Optional<BigDecimal> instant(int row, boolean dayFirst) throws TextFault {
        Cell cell = series().cells().get(row);
        if (cell.isEmpty()) {
            return Optional.empty();
        }
        BigDecimal day = dates.isEmpty()
                ? BigDecimal.ZERO
                : Timestamp.read(dates.get().cells().get(row), dayFirst).seconds();
        if (hasTimestamps) {
            Timestamp stamp = Timestamp.read(cell, dayFirst);
            first = Objects.requireNonNullElse(first, stamp);
            checkComparable(cell, stamp, first);
            return Optional.of(stamp.seconds().add(day));
        }
        if (hasDayNumbers) {
            throw new TextFault(
                    cell,
                    cell.quoted()
                            + " could be a spreadsheet's number of a day. If it is, put (d) in its heading; if not, its unit.");
        }
        if (!hasEpochs) {
            return Optional.of(reader.seconds(cell, survey.series()).add(day));
        }
        double count = reader.number(cell);
        // Nanoseconds have more digits than a double.
        BigDecimal seconds = (cell.text().matches("\\d++") ? new BigDecimal(cell.text()) : BigDecimal.valueOf(count))
                .movePointLeft(epochDigits(count));
        checkEpoch(cell, seconds.doubleValue());
        return Optional.of(seconds);
    }
}
