package queuewright.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.io.text.Amount;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.io.text.Timestamp;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;

/** Which columns of a request log hold the time, the endpoint and the duration, and how their cells are read. */
final class RequestColumns {
    private static final Pattern ENDPOINT = Pattern.compile(
            "(http |request )?(end ?point|url|uri|path|route|label|operation|transaction|request|api|page|action|query|handler)( name| type)?");
    private static final Pattern LESSER_ENDPOINT = Pattern.compile("name|type|class|service|method");
    private static final Pattern SECONDS = Pattern.compile("(.*\\d:\\d\\d):([0-5]\\d(?:[.,]\\d++)?)(\\D.*)?");
    private static final Pattern ORDERED = Pattern.compile("(\\d\\d?)[-/](\\d\\d?)[-/]");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,19}+(?:\\.\\d++)?");

    final int endpoint;
    final List<String> remarks = new ArrayList<>();
    private final int clock;
    private final int date;
    private final int duration;
    private final Numerals numerals;
    private final Unit unit;
    private final boolean stamped;
    private final boolean epochs;
    private final Unit clockUnit;
    private final Set<String> doubtfulDates = new HashSet<>();
    private boolean dayFirst;
    private boolean ordered;
    private String lastMinute = "";
    private double minute;
    private @Nullable Timestamp first;

    private RequestColumns(
            TextTable head, List<SeriesProfile> columns, int clock, int date, int endpoint, int duration) {
        this.clock = clock;
        this.date = date;
        this.endpoint = endpoint;
        this.duration = duration;
        numerals = head.numerals();
        stamped = columns.get(clock).hasTimestamps() || columns.get(clock).hasClockFaces();
        epochs = columns.get(clock).hasEpochs();
        clockUnit = columns.get(clock).series().unit().orElse(new Unit(TimeUnit.S, false));
        SeriesProfile times = columns.get(duration);
        unit = times.series().unit().orElse(new Unit(times.hasWholeNumbers() ? TimeUnit.MS : TimeUnit.S, false));
        if (times.series().unit().isEmpty() && !times.hasUnits()) {
            remarks.add("`" + times.series().name() + "` has no unit, and was read in "
                    + unit.time().symbol() + ". If that is wrong, put the unit in the heading.");
        }
    }

    /** Empty unless the first row heads all three. */
    static Optional<RequestColumns> in(TextTable head) {
        if (head.rows().size() < 3 || head.rows().get(0).size() < 3) {
            return Optional.empty();
        }
        List<Cell> header = head.rows().get(0);
        List<List<Cell>> body = head.rows().subList(1, head.rows().size());
        List<String> words =
                header.stream().map(cell -> CellSeries.words(cell.text())).toList();
        int endpoint = first(
                header,
                i -> ENDPOINT.matcher(words.get(i)).matches(),
                i -> LESSER_ENDPOINT.matcher(words.get(i)).matches());
        if (endpoint < 0) {
            return Optional.empty();
        }
        Numerals numerals = head.numerals();
        List<SeriesProfile> columns = IntStream.range(0, header.size())
                .mapToObj(i -> new SeriesProfile(
                        new CellSeries(
                                header.get(i).text(),
                                "column " + (i + 1),
                                body.stream().map(row -> Cell.at(row, i)).toList(),
                                CellSeries.unitOf(header.get(i).text())),
                        numerals))
                .toList();
        int clock = first(
                header,
                i -> (columns.get(i).hasTimestamps() && !columns.get(i).hasDatesAlone())
                        || columns.get(i).hasEpochs(),
                i -> EnumSet.of(HeadingKind.CLOCK, HeadingKind.TIME)
                                .contains(columns.get(i).heading())
                        && !columns.get(i).hasDatesAlone()
                        && (columns.get(i).hasClockFaces() || columns.get(i).rises()));
        IntPredicate other = i ->
                i != clock && !columns.get(i).hasTimestamps() && columns.get(i).hasValues();
        int duration = first(
                header,
                other.and(i -> words.get(i).matches("duration|elapsed|(response|request) time")),
                other.and(i -> columns.get(i).heading() == HeadingKind.DURATIONS),
                other.and(i -> columns.get(i).heading() == HeadingKind.TIME));
        return clock < 0 || duration < 0
                ? Optional.empty()
                : Optional.of(new RequestColumns(
                        head,
                        columns,
                        clock,
                        columns.get(clock).hasClockFaces()
                                ? first(header, i -> columns.get(i).hasDatesAlone())
                                : -1,
                        endpoint,
                        duration));
    }

    /** The first column that passes the first test that any does; −1 if there is none. */
    private static int first(List<Cell> header, IntPredicate... tests) {
        return Arrays.stream(tests)
                .flatMapToInt(test -> IntStream.range(0, header.size()).filter(test))
                .findFirst()
                .orElse(-1);
    }

    /** Dates such as 13/02/2026 have shown that the day comes first, so the log has to be read again. */
    static final class DayComesFirst extends Exception {
        private static final long serialVersionUID = 1L;
    }

    /** In seconds since 1970, or since midnight or the log's own start, on the clock of the first line. */
    double instant(IntFunction<Cell> row) throws TextFault, DayComesFirst {
        Cell cell = row.apply(clock);
        if (!stamped) {
            double count = NUMBER.matcher(cell.text()).matches()
                    ? Double.parseDouble(cell.text())
                    : numerals.read(cell).value();
            double seconds = epochs
                    ? count / Math.pow(10, Instants.epochDigits(count))
                    : count * clockUnit.time().seconds();
            if (epochs) {
                Instants.checkEpoch(cell, seconds);
            }
            return seconds;
        }
        String text = date < 0 ? cell.text() : row.apply(date).text() + " " + cell.text();
        Matcher parts = SECONDS.matcher(text);
        boolean split = parts.matches();
        // Parsing a date is slow, and most lines have the minute of the line before.
        String whole = split ? parts.group(1) + ":00" + Objects.toString(parts.group(3), "") : text;
        if (!whole.equals(lastMinute)) {
            minute = parsed(cell.with(text), whole);
            lastMinute = whole;
        }
        return minute + (split ? Double.parseDouble(parts.group(2).replace(',', '.')) : 0);
    }

    private double parsed(Cell cell, String whole) throws TextFault, DayComesFirst {
        Matcher day = ORDERED.matcher(whole);
        if (day.lookingAt()) {
            if (Integer.parseInt(day.group(1)) > 12 && !dayFirst) {
                dayFirst = true;
                lastMinute = "";
                throw new DayComesFirst();
            }
            ordered |= dayFirst || Integer.parseInt(day.group(2)) > 12;
            doubtfulDates.add(day.group());
        }
        Timestamp stamp;
        try {
            stamp = Timestamp.read(cell.with(whole), dayFirst);
        } catch (TextFault unreadable) {
            // The message is to quote the cell as it stands.
            stamp = Timestamp.read(cell, dayFirst);
        }
        Timestamp start = Objects.requireNonNullElse(first, stamp);
        first = start;
        Instants.checkComparable(cell, stamp, start);
        return stamp.seconds().doubleValue()
                + (start.offset() == null ? 0 : start.offset().getTotalSeconds());
    }

    /** Whether its times are of the day alone, so that midnight shows as a step back. */
    boolean wraps() {
        return first != null && first.date() == null;
    }

    /** Call this after the last line. */
    void checkDates() throws TextFault {
        if (!ordered && doubtfulDates.size() > 1) {
            throw new TextFault(
                    "The dates could start with the day or the month, and none tells which. Write them as 2026-12-31.");
        }
    }

    /** In seconds. */
    double duration(IntFunction<Cell> row) throws TextFault {
        Cell cell = row.apply(duration);
        Amount amount = numerals.read(cell, Optional.of(unit));
        Unit own = amount.unit().orElse(unit);
        if (amount.value() < 0 || own.isRate()) {
            throw new TextFault(cell, cell.quoted() + " is no duration.");
        }
        return amount.value() * own.time().seconds();
    }
}
