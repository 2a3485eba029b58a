package queuewright.io.text;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date, a time of day or both, as logs and sheets write them. */
public record Timestamp(
        @Nullable LocalDate date,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset) {
    private static final Pattern LIKE = Pattern.compile(
            "(?i)\\[?(?:\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d|(?:\\d\\d?[-/ ][a-z]{3}|[a-z]{3} \\d\\d?,)[-/ ]\\d{4})"
                    + "(?:,?[T :]\\d\\d?:.*)?]?|\\d\\d?:[\\d:.]++ ?[AP]M");

    private static final DateTimeFormatter DAY_FIRST = format("[d/M/uuuu][d/M/uu][d-M-uuuu]");
    private static final DateTimeFormatter MONTH_FIRST = format("[M/d/uuuu][M/d/uu][M-d-uuuu]");

    /** Whether the cell is meant as one, be it in a form that is not read. {@code 9:05:00} counts as a duration. */
    public static boolean isLike(Cell cell) {
        return LIKE.matcher(cell.text()).matches();
    }

    /** {@code dayFirst} tells how to read 01/02/2026. */
    public static Timestamp read(Cell cell, boolean dayFirst) throws TextFault {
        try {
            TemporalAccessor parts = (dayFirst ? DAY_FIRST : MONTH_FIRST)
                    .parse(cell.text()
                            .replace(", ", " ")
                            .replace(',', '.')
                            .replace("UTC", "Z")
                            .replaceAll("^\\[|]$", ""));
            Timestamp stamp = new Timestamp(
                    parts.query(TemporalQueries.localDate()),
                    parts.query(TemporalQueries.localTime()),
                    parts.query(TemporalQueries.offset()));
            if (stamp.date == null && stamp.time == null) {
                throw new DateTimeException(cell.text());
            }
            return stamp;
        } catch (DateTimeException unreadable) {
            throw new TextFault(
                    cell, cell.quoted() + " is not a timestamp that can be read. Write it as 2026-12-31 23:59:59.");
        }
    }

    /** Since 1970, or without a date since midnight. */
    public BigDecimal seconds() {
        long whole = (date == null ? 0 : date.toEpochDay() * 86_400) - (offset == null ? 0 : offset.getTotalSeconds());
        return BigDecimal.valueOf(whole).add(BigDecimal.valueOf(time == null ? 0 : time.toNanoOfDay(), 9));
    }

    /** Whether the two count from the same start. */
    public boolean isComparable(Timestamp other) {
        return (date == null) == (other.date == null) && (offset == null) == (other.offset == null);
    }

    private static DateTimeFormatter format(String ordered) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(
                        "[uuuu-M-d][uuuu/M/d][uuuu.M.d][d.M.uuuu][d/MMM/uuuu][d-MMM-uuuu][d MMM uuuu][MMM d uuuu]"
                                + ordered)
                .appendPattern("['T'][ ][:][h:mm[:ss][ ]a][H:mm[:ss]]")
                .optionalStart()
                .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
                .optionalEnd()
                .appendPattern("[ ][XXX][XX][X]")
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }
}
