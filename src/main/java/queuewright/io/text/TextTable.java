package queuewright.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.io.files.SafeFiles;
import queuewright.model.units.Numeral;
import queuewright.model.units.Unit;
import queuewright.model.words.Numbers;

/**
 * CSV, TSV, a paste, a typed table or a workbook's sheet as cells. Empty rows are left out, and rows may differ in length.
 *
 * @param separator a tab, semicolon, bar, comma or space
 * @param isWhole false if it has only the first rows of more than {@link #MOST_CELLS} cells
 * @param remarks what was assumed about the file
 */
public record TextTable(List<List<Cell>> rows, char separator, boolean isWhole, List<String> remarks) {
    public static final int MOST_CELLS = 500_000;

    private static final int MOST_MEGABYTES = 20;
    private static final int WIDEST_PADDED = 24;

    /** How a zip archive starts, as .xlsx is one, and how .xls and a workbook with a password do. */
    private static final byte[] ZIP = {'P', 'K', 3, 4};

    private static final byte[] COMPOUND = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

    private static final Pattern DECLARED = Pattern.compile("(?i)\\A\"?sep=([^\r\n\"])\"?[,;\t]*+(?=[\r\n])");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern COMMA_APART = Pattern.compile("(?<!\\d),|,(?!\\d)|,\\d++[,.]|\\.\\d++,");
    private static final Pattern GAP = Pattern.compile(" {2,}+");
    private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"(?![^ ])|\\[[^\\[\\]]*+](?![^ ])|[^ ]++");
    private static final Pattern DATE_HEADING = Pattern.compile("(?i)\\bdate ++\\p{L}");
    private static final Pattern IN_BRACKETS = Pattern.compile("[(\\[].*[)\\]]");
    private static final Pattern SPACED_THOUSANDS = Pattern.compile("\\d{1,3}( \\d{3}){1,4},\\d++");

    /** A workbook, or text in any encoding. */
    public static TextTable read(Path file) throws TextFault {
        byte[] bytes = bytesOf(file);
        return isWorkbook(bytes)
                ? ofWorkbook(bytes)
                : parse(PlainText.decode(bytes).text());
    }

    /** Refuses a file that is too large for a table. */
    public static byte[] bytesOf(Path file) throws TextFault {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((MOST_MEGABYTES << 20) + 1);
            if (bytes.length > MOST_MEGABYTES << 20) {
                throw new TextFault("The file is larger than " + MOST_MEGABYTES + " MB.");
            }
            return bytes;
        } catch (IOException fault) {
            throw new TextFault("The file cannot be read: " + SafeFiles.cause(fault) + ".");
        }
    }

    /** Whether the bytes start like a workbook of any kind. */
    public static boolean isWorkbook(byte[] bytes) {
        byte[] start = Arrays.copyOf(bytes, ZIP.length);
        return Arrays.equals(start, ZIP) || Arrays.equals(start, COMPOUND);
    }

    public static TextTable ofWorkbook(byte[] bytes) throws TextFault {
        if (bytes[0] == COMPOUND[0]) {
            throw new TextFault(
                    "The file is an .xls workbook, or has a password. Save it as .xlsx with no password, or as CSV.");
        }
        return Workbook.read(bytes);
    }

    /** Finds the separator itself. A lone column such as 0,5 and 1,25 is one of decimal commas. */
    public static TextTable parse(String pasted) throws TextFault {
        String text = PlainText.unwrapped(pasted);
        Matcher declared = DECLARED.matcher(text);
        char separator;
        if (declared.find()) {
            separator = declared.group(1).charAt(0);
            text = text.substring(declared.end());
        } else {
            separator = separatorOf(text);
        }
        Rows rows = new Rows("");
        if (separator == ' ') {
            splitAtSpaces(text, rows);
        } else {
            splitAt(separator, text, rows);
        }
        return new TextTable(
                separator == ',' ? rows.kept() : withCorner(rows.kept()), separator, !rows.isFull(), List.of());
    }

    /** Refuses a table that is cut short. */
    public TextTable whole() throws TextFault {
        if (!isWhole) {
            throw new TextFault(
                    "The table has more than " + Numbers.count(MOST_CELLS) + " cells, the most that are read.");
        }
        return this;
    }

    /** Lined up, with tabs between the cells, each row on the line that it had, and no empty columns at the left. */
    public String text() {
        int left = cells().stream().mapToInt(Cell::column).min().orElse(1) - 1;
        Map<Integer, Integer> widths = cells().stream()
                .collect(Collectors.toMap(
                        Cell::column, cell -> Math.min(cell.text().length(), WIDEST_PADDED), Math::max));
        StringBuilder text = new StringBuilder();
        int line = 1;
        for (List<Cell> row : rows) {
            text.append("\n".repeat(row.get(0).line() - line))
                    .append(row.stream()
                            .skip(left)
                            .map(cell -> String.format(
                                    "%-" + (widths.getOrDefault(cell.column(), 0) + 1) + "s", cell.text()))
                            .collect(Collectors.joining("\t"))
                            .stripTrailing());
            line = row.get(0).line();
        }
        return text.toString();
    }

    /** The cells that are not empty, row by row. */
    public List<Cell> cells() {
        return rows.stream()
                .flatMap(List::stream)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Reads numbers by the decimal mark that this table shows. */
    public Numerals numerals() {
        return new Numerals(cells(), separator);
    }

    /** R's write.table and the prints of R and pandas give the column of row numbers no heading, not even an empty one. */
    private static List<List<Cell>> withCorner(List<List<Cell>> rows) {
        if (rows.size() < 3 || rows.get(0).stream().anyMatch(Numerals::isNumber)) {
            return rows;
        }
        List<Cell> header = rows.get(0);
        int start = rows.get(1).get(0).text().equals("0") ? 0 : 1;
        if (!IntStream.range(1, rows.size())
                .allMatch(i -> rows.get(i).size() == header.size() + 1
                        && rows.get(i).get(0).text().equals(String.valueOf(start + i - 1)))) {
            return rows;
        }
        List<List<Cell>> all = new ArrayList<>(rows);
        all.set(
                0,
                Stream.concat(Stream.of(header.get(0).with("")), header.stream())
                        .toList());
        return all;
    }

    /** The comma comes last, as it also stands in numbers and sentences. */
    private static char separatorOf(String text) {
        List<String> lines = QUOTED.matcher(text.substring(0, Math.min(text.length(), 1 << 18)))
                .replaceAll("x")
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        // In a column such as 987.5 and 1,234.5, the commas mark thousands.
        boolean grouped = lines.stream().anyMatch(line -> !line.contains(","))
                && lines.stream()
                        .allMatch(
                                line -> !line.contains(",") || Numeral.of(line).isPresent());
        String candidates = !grouped && lines.stream().anyMatch(COMMA_APART.asPredicate()) ? "\t;|," : "\t;|";
        long[] counts = candidates
                .chars()
                .mapToLong(each -> lines.stream()
                        .filter(line -> line.stripTrailing().indexOf(each) >= 0)
                        .count())
                .toArray();
        long most = Arrays.stream(counts).max().orElse(0);
        for (int i = 0; i < counts.length; i++) {
            if (2 * counts[i] > most) {
                return candidates.charAt(i);
            }
        }
        return ' ';
    }

    private static void splitAt(char separator, String text, Rows rows) throws TextFault {
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)) {
            String last = "";
            for (CsvRecord row : reader) {
                rows.add(row.getFields(), (int) row.getStartingLineNumber());
                if (rows.isFull()) {
                    return;
                }
                last = row.getField(row.getFieldCount() - 1);
            }
            // The reader takes all that follows an open quote as one cell.
            if (last.lines().count() > 1 && text.endsWith(last.substring(last.lastIndexOf('"') + 1))) {
                throw new TextFault("line " + rows.line() + ": a quote is never closed.");
            }
        } catch (IOException | CsvParseException malformed) {
            throw new TextFault("The table cannot be read from line " + (rows.line() + 1)
                    + ": look for text after a closing quote, or a row of more than 16,384 cells.");
        }
    }

    /**
     * Columns lined up with spaces may have single spaces in their cells, and so may cells in quotes or square brackets.
     * A unit stays with its number or its heading, and a time with its date unless each has a heading.
     */
    private static void splitAtSpaces(String text, Rows rows) {
        boolean linedUp = text.lines().map(String::strip).anyMatch(GAP.asPredicate());
        boolean joinsDates = !DATE_HEADING.matcher(text).find();
        int line = 0;
        for (Iterator<String> lines = text.lines().map(String::strip).iterator(); lines.hasNext() && !rows.isFull(); ) {
            String row = lines.next();
            Stream<String> words = SPACED_THOUSANDS.matcher(row).matches()
                    ? Stream.of(row)
                    : linedUp
                            ? GAP.splitAsStream(row)
                            : WORD.matcher(row).results().map(MatchResult::group);
            List<String> cells = new ArrayList<>();
            words.limit(MOST_CELLS + 1).filter(word -> !word.isEmpty()).forEach(word -> {
                int last = cells.size() - 1;
                if (last >= 0 && (isUnitOf(cells.get(last), word) || (joinsDates && isTimeOf(cells.get(last), word)))) {
                    cells.set(last, cells.get(last) + " " + word);
                } else {
                    cells.add(word.replace("\"", " "));
                }
            });
            rows.add(cells, ++line);
        }
    }

    private static boolean isTimeOf(String before, String word) {
        return (word.indexOf(':') > 0 || word.matches("[AP]M|UTC|[+-]\\d\\d:?\\d\\d"))
                && Timestamp.isLike(new Cell(before + " " + word, 1, 1));
    }

    private static boolean isUnitOf(String before, String word) {
        return Character.isDigit(before.charAt(0))
                ? word.equals("m") || Unit.named(word).isPresent()
                : IN_BRACKETS.matcher(word).matches()
                        && Unit.inHeading(word).unit().isPresent()
                        && Unit.inHeading(before).unit().isEmpty();
    }
}
