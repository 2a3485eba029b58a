package queuewright.io.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import queuewright.model.units.Numeral;
import queuewright.model.units.Unit;
import queuewright.model.words.Words;

/** Reads a sheet of an .xlsx file as the text that its cells stand for, with all their digits. */
final class Workbook {
    private static final int MOST_MEGABYTES_UNPACKED = 100;
    private static final BigDecimal SECONDS_A_DAY = BigDecimal.valueOf(86_400);

    /** Spreadsheets keep 15 digits; those after them are noise, as in 0.30000000000000004. */
    private static final MathContext DIGITS = new MathContext(15);

    /** Days count from 1900, so a time of more than these is a date that shows only its time of day. */
    private static final int MOST_DAYS = 10_000;

    /** Text, padding, colours and locales in a number format. Brackets around h, m or s count elapsed time. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]");

    private final Map<String, Format> formats = new HashMap<>();

    private enum Shape {
        PLAIN,
        PERCENT,
        CLOCK,
        DATE
    }

    /** {@code unit} is what a format such as {@code 0.0 "ms"} shows after the number, or empty. */
    private record Format(Shape shape, String unit) {
        static Format of(String code) {
            String first = code.replaceFirst("(?s);.*", "").toLowerCase(Locale.ROOT);
            String bare = LITERAL.matcher(first).replaceAll("").replaceAll("general|standard", "0");
            String after = first.replaceFirst(".*(?:[0#]|general)|.*", "")
                    .replaceAll("_.|[\"\\\\]", "")
                    .strip();
            if (bare.matches(".*[dy].*|[^hs]*m[^hs]*")) {
                return new Format(Shape.DATE, "");
            }
            return new Format(
                    bare.matches(".*[hs].*") ? Shape.CLOCK : bare.contains("%") ? Shape.PERCENT : Shape.PLAIN,
                    Unit.named(after).isPresent() ? " " + after : "");
        }
    }

    private Workbook() {}

    /** The sheet that was in front when the file was saved, or if that has no numbers the first that has. */
    static TextTable read(byte[] bytes) throws TextFault {
        try {
            checkSize(bytes);
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
                int front = book.getActiveSheet().map(Sheet::getIndex).orElse(0);
                List<Sheet> sheets = book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .sorted(Comparator.comparing(sheet -> sheet.getIndex() != front))
                        .toList();
                for (int i = 0; i < sheets.size(); i++) {
                    TextTable table = new Workbook().read(sheets.get(i), sheets.subList(i + 1, sheets.size()));
                    if (table.cells().stream().anyMatch(cell -> cell.isLikeValue() || Numerals.isNumber(cell))) {
                        return table;
                    }
                }
                throw new TextFault("The workbook has no sheet with numbers.");
            }
        } catch (IOException | RuntimeException unreadable) {
            throw new TextFault(
                    "The file is damaged, or is an archive or a workbook of another kind. Save it as .xlsx or CSV.");
        }
    }

    private static void checkSize(byte[] bytes) throws IOException, TextFault {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            if (Collections.list(zip.getEntries()).stream()
                            .mapToDouble(entry -> entry.getSize())
                            .sum()
                    > MOST_MEGABYTES_UNPACKED << 20) {
                throw new TextFault("The workbook holds more than " + MOST_MEGABYTES_UNPACKED
                        + " MB when it is unpacked, the most that are read.");
            }
        }
    }

    private TextTable read(Sheet sheet, List<Sheet> others) throws IOException {
        boolean calculated = isCalculated(sheet);
        Rows rows = new Rows(sheet.getName());
        boolean hides = false;
        try (Stream<Row> stream = sheet.openStream()) {
            for (Iterator<Row> each = stream.iterator(); each.hasNext() && !rows.isFull(); ) {
                Row row = each.next();
                List<String> texts = new ArrayList<>();
                row.forEach(cell -> texts.add(text(cell, calculated)));
                while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
                    texts.remove(texts.size() - 1);
                }
                hides |= row.isHidden() && !texts.isEmpty();
                rows.add(texts, Math.max(row.getRowNum(), rows.line() + 1));
            }
        }
        List<String> remarks = new ArrayList<>();
        List<String> unread = new ArrayList<>();
        for (Sheet other : others) {
            try (Stream<Row> stream = other.openStream()) {
                if (stream.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
                    unread.add("`" + other.getName() + "`");
                }
            }
        }
        if (!unread.isEmpty()) {
            remarks.add("The sheet `" + sheet.getName() + "` was read, and not " + Words.list(unread)
                    + ". For another, save the workbook with that sheet in front.");
        }
        if (hides) {
            remarks.add("The hidden rows were read too.");
        }
        return new TextTable(rows.kept(), '\t', !rows.isFull(), remarks);
    }

    /** Libraries that write formulas without working them out store 0 as the result of each. */
    private static boolean isCalculated(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.limit(TextTable.MOST_CELLS)
                    .flatMap(Row::stream)
                    .anyMatch(cell -> cell != null && cell.getFormula() != null && !"0".equals(cell.getRawValue()));
        }
    }

    private String text(@Nullable Cell cell, boolean calculated) {
        if (cell == null) {
            return "";
        }
        if (cell.getFormula() != null && (!calculated || cell.getValue() == null) && !isEmptyText(cell)) {
            return "=" + cell.getFormula();
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Objects.toString(cell.getValue(), "");
        }
        Format format = formats.computeIfAbsent(Objects.requireNonNullElse(cell.getDataFormatString(), ""), Format::of);
        boolean isDate =
                format.shape() == Shape.DATE || (format.shape() == Shape.CLOCK && number.doubleValue() > MOST_DAYS);
        if (isDate && number.signum() >= 0) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(cell.asDate());
        }
        return switch (format.shape()) {
            case PLAIN -> plain(number) + format.unit();
            case PERCENT -> plain(number.movePointRight(2)) + "%";
            case CLOCK, DATE -> clock(number.multiply(SECONDS_A_DAY).setScale(6, RoundingMode.HALF_EVEN));
        };
    }

    /** A result that is empty text is stored like no result, so only the formula tells them apart. */
    private static boolean isEmptyText(Cell cell) {
        return "".equals(cell.getRawValue()) && cell.getFormula().contains("\"\"");
    }

    private static String clock(BigDecimal seconds) {
        long whole = seconds.longValue();
        String fraction = seconds.remainder(BigDecimal.ONE).stripTrailingZeros().toPlainString();
        return seconds.signum() < 0
                ? plain(seconds) + " s"
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60)
                        + fraction.substring(1);
    }

    /** A fourth decimal keeps 1.125 from being read as 1125. */
    private static String plain(BigDecimal number) {
        BigDecimal rounded = (number.scale() > 0 ? number.round(DIGITS) : number).stripTrailingZeros();
        String text = Math.abs(rounded.scale()) > 30 ? rounded.toString() : rounded.toPlainString();
        return rounded.scale() == 3
                        && Numeral.of(text).filter(Numeral::isAmbiguous).isPresent()
                ? text + "0"
                : text;
    }
}
