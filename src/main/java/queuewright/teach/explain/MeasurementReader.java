package queuewright.teach.explain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.io.text.Amount;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.PlainText;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.expr.Names;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.model.words.Numbers;
import queuewright.study.fit.VisitLog;
import queuewright.teach.explain.Measurements.Device;
import queuewright.teach.explain.Measurements.Total;

/** Reads typed or pasted measurements: a line for each total, and a table with a line for each center or a log of arrivals and completions. */
public final class MeasurementReader {
    private static final int MOST_LINES = 2000;

    private static final int LONGEST_LINE = 2000;

    /** A log's headings are looked for in so many lines. */
    private static final int MOST_ABOVE_LOG = 30;

    /** A name of up to this length is near a total's by chance. */
    private static final int SHORT_NAME = 5;

    private static final Pattern LABELLED = Pattern.compile("([^\\d\t,;|]+?)[ :=]+(\\d.*)");

    private static final Pattern CSV = Pattern.compile("(?m)^[^\\d\t;|\r\n]+,\\d");

    private final Numerals numerals;
    private final Map<Total, Double> totals = new EnumMap<>(Total.class);
    private final List<String> remarks = new ArrayList<>();
    private final List<Line> centers = new ArrayList<>();
    private List<Column> columns = List.of(
            new Column(Kind.BUSY, Optional.empty()),
            new Column(Kind.COMPLETIONS, Optional.empty()),
            new Column(Kind.SERVERS, Optional.empty()));

    private enum Kind {
        BUSY("busy.*|b"),
        UTILIZATION("%? ?util.*|u"),
        COMPLETIONS("complet.*|requests|operations|i/?os|c"),
        SERVERS("servers|cores|m"),
        OTHER(".*");

        private final String names;

        Kind(String names) {
            this.names = names;
        }
    }

    private record Column(Kind kind, Optional<Unit> unit) {}

    /** {@code isWords}: only single spaces part its cells, so a name may take several. */
    private record Row(List<Cell> cells, boolean isWords) {}

    private record Line(Cell first, String name, List<Cell> numbers, List<Column> columns) {}

    private MeasurementReader(Numerals numerals) {
        this.numerals = numerals;
    }

    /** A time without a unit is in seconds. */
    public static Measurements read(String text) throws TextFault {
        String plain = PlainText.unwrapped(text);
        int above = logStart(plain);
        if (above < 0) {
            return readLines(lines(plain), text).finish();
        }
        String head = plain.lines().limit(above).collect(Collectors.joining("\n"));
        MeasurementReader reader = readLines(lines(head), head);
        if (!reader.centers.isEmpty()) {
            throw new TextFault(
                    reader.centers.get(0).first,
                    "only the interval, the users and the think time can stand above a log.");
        }
        // Empty lines keep the cells' places as they are in the text.
        String log = "\n".repeat(above) + plain.lines().skip(above).collect(Collectors.joining("\n"));
        return LogLaws.measure(VisitLog.read(TextTable.parse(log)), reader.totals, reader.remarks);
    }

    /** The index of the line that heads a log; −1 if there is none. */
    private static int logStart(String text) throws TextFault {
        List<String> lines = text.lines().limit(MOST_ABOVE_LOG).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() <= LONGEST_LINE
                    && split(lines.get(i), i + 1)
                            .filter(row -> VisitLog.isHeader(row.cells))
                            .isPresent()) {
                return i;
            }
        }
        return -1;
    }

    private static MeasurementReader readLines(List<String> lines, String text) throws TextFault {
        List<Row> rows = new ArrayList<>();
        boolean isCsv = CSV.matcher(text).find();
        for (int i = 0; i < lines.size(); i++) {
            // A last comma shows that the one in "Disk 1,540" is no decimal mark.
            split(isCsv && lines.get(i).contains(",") ? lines.get(i) + "," : lines.get(i), i + 1)
                    .ifPresent(rows::add);
        }
        MeasurementReader reader = new MeasurementReader(
                new TextTable(rows.stream().map(Row::cells).toList(), '\t', true, List.of()).numerals());
        for (Row row : rows) {
            reader.take(row);
        }
        return reader;
    }

    /** A file of text or a workbook, as the lines that {@link #read} takes. */
    public static String textOf(Path file) throws TextFault {
        byte[] bytes = TextTable.bytesOf(file);
        if (!TextTable.isWorkbook(bytes)) {
            return String.join("\n", linesOfFile(PlainText.decode(bytes).text()));
        }
        TextTable sheet = TextTable.ofWorkbook(bytes);
        return Stream.concat(
                        linesOfFile(sheet.whole().text()).stream(),
                        sheet.remarks().stream().map(remark -> "# " + remark))
                .collect(Collectors.joining("\n"));
    }

    private static List<String> linesOfFile(String text) throws TextFault {
        return logStart(text) < 0 ? lines(text) : text.lines().toList();
    }

    private static List<String> lines(String text) throws TextFault {
        List<String> lines = text.lines().toList();
        if (lines.size() > MOST_LINES || lines.stream().anyMatch(line -> line.length() > LONGEST_LINE)) {
            throw new TextFault("That is more than " + Numbers.count(MOST_LINES) + " lines, or a line of over "
                    + Numbers.count(LONGEST_LINE)
                    + " characters. Give one line for each center, or head a log with Arrival and Completion.");
        }
        return lines;
    }

    /** Typed and pasted lines come mixed, so each is split by itself. */
    private static Optional<Row> split(String line, int number) throws TextFault {
        Matcher total = LABELLED.matcher(line.strip());
        boolean isTotal = total.matches()
                && total.group(1).length() > 1
                && Total.named(Unit.inHeading(total.group(1)).words()).isPresent();
        String tabbed = isTotal
                ? total.group(1) + "\t" + total.group(2)
                : line.matches(".*([\t;|]|, ).*") ? line : line.strip().replaceAll(" {2,}", "\t");
        try {
            TextTable table = TextTable.parse(tabbed);
            return table.rows().stream()
                    .findFirst()
                    .map(row -> new Row(
                            row.stream()
                                    .map(cell -> new Cell(cell.text(), number, cell.column()))
                                    .toList(),
                            table.separator() == ' '));
        } catch (TextFault fault) {
            throw new TextFault(String.valueOf(fault.getMessage()).replace("line 1", "line " + number));
        }
    }

    private void take(Row row) throws TextFault {
        List<Cell> cells = new ArrayList<>(row.cells);
        while (cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        // The 1 of "Disk 1" is one number too many for the columns.
        long words = Math.max(
                cells.stream()
                        .takeWhile(cell -> !cell.text().matches("[-+.]?\\d.*"))
                        .count(),
                cells.size() - columns.size());
        cells.get(0).sound();
        int first = row.isWords ? (int) Math.max(1, words) : 1;
        String name = cells.subList(0, first).stream()
                .map(Cell::text)
                .collect(Collectors.joining(" "))
                .replaceFirst(" ?[:=]$", "");
        List<Cell> numbers = cells.subList(first, cells.size());
        Unit.Heading heading = Unit.inHeading(name);
        // Once the centers have begun, a single letter is a center's name.
        Optional<Total> total = Total.named(heading.words()).filter(each -> name.length() > 1 || centers.isEmpty());
        if (total.isPresent() && numbers.size() <= 1) {
            if (!numbers.isEmpty()
                    && totals.put(total.get(), total(total.get(), numbers.get(0), heading.unit())) != null) {
                throw new TextFault(cells.get(0), "the " + total.get().words() + " is given twice.");
            }
        } else if (cells.get(0).namesSum() && !centers.isEmpty()) {
            remarks.add(cells.get(0).quoted() + " is a sum, and was left out.");
        } else if (name.startsWith("#") || (totals.isEmpty() && centers.isEmpty() && isTitle(cells))) {
            remarks.add("Line " + cells.get(0).line() + " was read as a title or a comment.");
        } else if (cells.stream().noneMatch(Numerals::isNumber)) {
            columns = headings(cells);
        } else {
            checkCenter(cells.get(0), name, numbers);
            centers.add(new Line(cells.get(0), name, numbers, columns));
        }
    }

    private static boolean isTitle(List<Cell> cells) {
        return cells.stream()
                .noneMatch(cell -> Numerals.isNumber(cell)
                        || cell.isLikeValue()
                        || cell.text().matches("(?i).*(busy|util).*|[bu]"));
    }

    private void checkCenter(Cell first, String name, List<Cell> numbers) throws TextFault {
        if (name.isEmpty() || Numerals.isNumber(first)) {
            throw new TextFault(first, "a line starts with the name of a center or of a total.");
        }
        if (numbers.size() > columns.size()) {
            throw new TextFault(numbers.get(columns.size()), "there are more cells than the table has columns.");
        }
        List<String> known = Arrays.stream(Total.values()).map(Total::words).toList();
        if (numbers.size() == 1
                && name.length() > SHORT_NAME
                && Names.closest(name, known).isPresent()) {
            throw new TextFault(first, "`" + name + "` is no total" + Names.didYouMean(name, known));
        }
    }

    private double total(Total which, Cell cell, Optional<Unit> unit) throws TextFault {
        boolean isCount = which == Total.COMPLETIONS || which == Total.USERS;
        double value = isCount ? count(cell) : time(cell, unit);
        if (value == 0 && which != Total.THINK_TIME) {
            throw new TextFault(cell, "the " + which.words() + " must be above 0.");
        }
        return value;
    }

    private List<Column> headings(List<Cell> row) throws TextFault {
        List<Column> found = new ArrayList<>();
        for (Cell cell : row.subList(1, row.size())) {
            Unit.Heading heading = Unit.inHeading(cell.sound().text());
            Kind kind = Arrays.stream(Kind.values())
                    .filter(each -> heading.words().matches("(?is)" + each.names))
                    .findFirst()
                    .orElseThrow();
            if (!heading.words().equalsIgnoreCase("time")) {
                found.add(new Column(kind, heading.unit()));
                if (kind == Kind.OTHER && !cell.isEmpty()) {
                    remarks.add("The column " + cell.quoted() + " is not used.");
                }
            }
        }
        if (found.stream().noneMatch(column -> column.kind == Kind.BUSY || column.kind == Kind.UTILIZATION)) {
            Cell suspect = row.stream()
                    .skip(row.size() == 2 ? 1 : 0)
                    .filter(cell -> !cell.isEmpty())
                    .findFirst()
                    .orElseThrow();
            throw new TextFault(
                    suspect,
                    suspect.quoted()
                            + " is not a number, and its line is no heading with a column of busy time or utilization.");
        }
        return found;
    }

    private Measurements finish() throws TextFault {
        for (Total needed : List.of(Total.INTERVAL, Total.COMPLETIONS)) {
            if (!totals.containsKey(needed)) {
                throw new TextFault(
                        "A line for the " + needed.words() + " is missing, such as `" + needed.words() + " 3600`.");
            }
        }
        if (centers.isEmpty()) {
            throw new TextFault("There is no center yet. Give each a line with its name, busy time and completions.");
        }
        Map<String, Device> devices = new LinkedHashMap<>();
        for (Line line : centers) {
            if (devices.put(line.name, device(line)) != null) {
                throw new TextFault(
                        line.first, line.name + " is given twice. Put two spaces after a name that ends in a number.");
            }
        }
        remarks.addAll(numerals.remarks());
        return new Measurements(totals, List.copyOf(devices.values()), remarks, List.of());
    }

    private Device device(Line line) throws TextFault {
        Map<Kind, Double> values = new EnumMap<>(Kind.class);
        for (int i = 0; i < line.numbers.size(); i++) {
            Cell cell = line.numbers.get(i);
            Column column = line.columns.get(i);
            if (!cell.isEmpty() && column.kind != Kind.OTHER) {
                boolean percent = column.kind == Kind.BUSY && cell.text().endsWith("%");
                values.put(
                        percent ? Kind.UTILIZATION : column.kind,
                        column.kind == Kind.BUSY && !percent ? time(cell, column.unit) : count(cell));
            }
        }
        double servers = values.getOrDefault(Kind.SERVERS, 1.0);
        if (servers < 1 || servers > 1e6 || servers != Math.rint(servers)) {
            throw new TextFault(
                    line.first, "the servers of " + line.name + " must be a whole number from 1 to 1,000,000.");
        }
        double busy = values.getOrDefault(
                Kind.BUSY,
                values.getOrDefault(Kind.UTILIZATION, Double.NaN) * servers * totals.getOrDefault(Total.INTERVAL, 0.0));
        if (Double.isNaN(busy)) {
            throw new TextFault(line.first, line.name + " has no busy time.");
        }
        return new Device(line.name, busy, values.getOrDefault(Kind.COMPLETIONS, Double.NaN), (int) servers);
    }

    private double time(Cell cell, Optional<Unit> usual) throws TextFault {
        Amount amount = amount(cell);
        Optional<Unit> unit = amount.unit().or(() -> usual);
        if (unit.filter(Unit::isRate).isPresent()) {
            throw new TextFault(cell, cell.quoted() + " is a rate, where a time belongs.");
        }
        return new Amount(amount.value(), unit).in(TimeUnit.S);
    }

    private double count(Cell cell) throws TextFault {
        Amount amount = amount(cell);
        if (amount.unit().isPresent()) {
            throw new TextFault(cell, cell.quoted() + " has a unit, where a plain count belongs.");
        }
        return amount.value();
    }

    private Amount amount(Cell cell) throws TextFault {
        Amount amount = numerals.read(cell);
        if (amount.value() < 0) {
            throw new TextFault(cell, cell.quoted() + " is negative.");
        }
        return amount;
    }
}
