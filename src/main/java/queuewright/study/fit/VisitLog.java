package queuewright.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;

/**
 * A log of arrivals and completions, in seconds. It has a row for each visit with both of its times, or a row for each
 * event.
 *
 * @param remarks what was assumed in reading it
 */
public record VisitLog(List<Entry> entries, boolean hasJobs, boolean hasStarts, List<String> remarks) {
    private static final String ARRIVING = "arriv\\w*|enter\\w*|entry|submit\\w*|in";
    private static final String COMPLETING =
            "complet\\w*|depart\\w*|finish\\w*|end|ended|done|exit\\w*|leaves?|left|out";

    /**
     * One row. NaN stands for a time that it does not give.
     *
     * @param servers 0 if they are not given
     */
    public record Entry(
            Cell place, String job, String center, double arrival, double start, double completion, int servers) {}

    private enum Column {
        ARRIVAL("(time (of )?)?(" + ARRIVING + ")( times?| at)?"),
        START("(service )?(start\\w*|begins?|began)( of service| service)?( times?| at)?"),
        COMPLETION("(time (of )?|service )?(" + COMPLETING + ")( times?| at)?"),
        TIME("t|time|time ?stamp|clock|when"),
        EVENT("event( type)?|type|kind|what"),
        DATE("date|day"),
        JOB("(job|request|customer|transaction)( id| no| number)?|id|no|#"),
        CENTER("cent(er|re)|device|station|queue|node|resource"),
        SERVERS("servers|cores");

        private final String names;

        Column(String names) {
            this.names = names;
        }

        static Map<Column, Integer> in(List<Cell> header) {
            Map<Column, Integer> found = new EnumMap<>(Column.class);
            for (int i = 0; i < header.size(); i++) {
                String words = CellSeries.words(header.get(i).text());
                for (Column column : values()) {
                    if (words.matches(column.names)) {
                        found.putIfAbsent(column, i);
                    }
                }
            }
            // Without an arrival, a start is when the job came.
            if (!found.containsKey(ARRIVAL) && found.containsKey(START)) {
                found.put(ARRIVAL, found.remove(START));
            }
            return found;
        }
    }

    /** Whether these are a log's headings. A table of centers may count arrivals and completions too, beside a busy time. */
    public static boolean isHeader(List<Cell> row) {
        Map<Column, Integer> found = Column.in(row);
        return (hasPairs(found) || (found.containsKey(Column.TIME) && found.containsKey(Column.EVENT)))
                && row.stream().noneMatch(cell -> cell.text().matches("(?i).*(busy|util).*|[bu]"));
    }

    private static boolean hasPairs(Map<Column, Integer> columns) {
        return columns.containsKey(Column.ARRIVAL) && columns.containsKey(Column.COMPLETION);
    }

    /** The table starts with its {@linkplain #isHeader headings}. Readings of a clock count from the earliest. */
    public static VisitLog read(TextTable table) throws TextFault {
        List<Cell> header = table.whole().rows().get(0);
        if (!isHeader(header)) {
            throw new TextFault(header.get(0), "these headings are not separated like the lines under them.");
        }
        Map<Column, Integer> columns = Column.in(header);
        List<String> again = header.stream().map(Cell::text).toList();
        List<List<Cell>> rows = table.rows().stream()
                .filter(row -> !row.stream().map(Cell::text).toList().equals(again))
                .filter(row -> !row.get(0).text().matches("#($|\\D.*)"))
                .toList();
        if (rows.isEmpty()) {
            throw new TextFault(header.get(0), "the log has no lines under these headings.");
        }
        boolean pairs = hasPairs(columns);
        List<Column> timed = (pairs
                        ? Stream.of(Column.ARRIVAL, Column.COMPLETION, Column.START)
                        : Stream.of(Column.TIME))
                .filter(columns::containsKey)
                .toList();
        Numerals numerals = table.numerals();
        double[] times = times(header, rows, columns, timed, numerals);
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<Cell> row = rows.get(i);
            checkWidth(row, header, table.separator() == ' ', columns);
            double[] own = {Double.NaN, Double.NaN, Double.NaN};
            for (int k = 0; k < timed.size(); k++) {
                own[pairs ? k : slot(cell(row, columns, Column.EVENT))] = times[k * rows.size() + i];
            }
            entries.add(checked(new Entry(
                    row.get(0),
                    name(row, columns, Column.JOB),
                    name(row, columns, Column.CENTER),
                    own[0],
                    own[2],
                    own[1],
                    servers(cell(row, columns, Column.SERVERS), numerals))));
        }
        List<String> remarks = new ArrayList<>(numerals.remarks());
        for (int i = 0; i < header.size(); i++) {
            if (!columns.containsValue(i) && !header.get(i).isEmpty()) {
                remarks.add("The column " + header.get(i).quoted() + " is not used.");
            }
        }
        return new VisitLog(
                entries,
                columns.containsKey(Column.JOB),
                entries.stream().anyMatch(entry -> !Double.isNaN(entry.start)),
                remarks);
    }

    /** The times of all these columns, one column after the other, so that they are read on one clock. */
    private static double[] times(
            List<Cell> header,
            List<List<Cell>> rows,
            Map<Column, Integer> columns,
            List<Column> timed,
            Numerals numerals)
            throws TextFault {
        List<Unit> units = timed.stream()
                .flatMap(column ->
                        CellSeries.unitOf(cell(header, columns, column).text()).stream())
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw new TextFault(header.get(0), "the columns of times have different units. Give them all in one.");
        }
        CellSeries series = new CellSeries(
                "Timestamp",
                "",
                timed.stream()
                        .flatMap(column -> rows.stream().map(row -> cell(row, columns, column)))
                        .map(cell -> cell.text().matches("[-–—]") ? cell.with("") : cell)
                        .toList(),
                units.stream().findFirst());
        Optional<CellSeries> dates = Optional.of(Column.DATE)
                .filter(columns::containsKey)
                .map(date -> new CellSeries(
                        "Date",
                        "",
                        timed.stream()
                                .flatMap(column -> rows.stream().map(row -> cell(row, columns, date)))
                                .toList(),
                        Optional.empty()));
        return new Instants(
                        new SeriesProfile(series, numerals), dates, new SeriesReader(numerals, TimeUnit.S, List.of()))
                .readings();
    }

    /** Between spaces, an empty cell cannot be told from a missing one, so only the last may be left out. */
    private static void checkWidth(List<Cell> row, List<Cell> header, boolean spaced, Map<Column, Integer> columns)
            throws TextFault {
        if (row.size() > header.size() && !row.get(header.size()).isEmpty()) {
            throw new TextFault(row.get(header.size()), "there are more cells than the log has columns.");
        }
        if (spaced && row.size() < header.size() && columns.getOrDefault(Column.COMPLETION, 0) != header.size() - 1) {
            throw new TextFault(row.get(0), "this line lacks a cell. Write - for a time that is not known.");
        }
    }

    private static int slot(Cell event) throws TextFault {
        String word = CellSeries.words(event.text());
        if (word.matches(ARRIVING + "|a")) {
            return 0;
        } else if (word.matches(COMPLETING + "|c|d")) {
            return 1;
        } else if (word.matches(Column.START.names)) {
            return 2;
        }
        throw new TextFault(event, event.quoted() + " is no event. Write arrival, start or completion.");
    }

    private static Entry checked(Entry entry) throws TextFault {
        double[] known = Arrays.stream(new double[] {entry.arrival, entry.start, entry.completion})
                .filter(time -> !Double.isNaN(time))
                .toArray();
        if (known.length == 0) {
            throw new TextFault(entry.place, "this line has no time.");
        }
        for (int i = 1; i < known.length; i++) {
            if (known[i] < known[i - 1]) {
                throw new TextFault(entry.place, "this job starts or completes before it has arrived or started.");
            }
        }
        return entry;
    }

    private static int servers(Cell cell, Numerals numerals) throws TextFault {
        double count = cell.isEmpty() ? 0 : numerals.read(cell).value();
        if (!cell.isEmpty() && (count < 1 || count > 1e6 || count != Math.rint(count))) {
            throw new TextFault(cell, "the servers must be a whole number from 1 to 1,000,000.");
        }
        return (int) count;
    }

    private static String name(List<Cell> row, Map<Column, Integer> columns, Column column) throws TextFault {
        Cell cell = cell(row, columns, column).sound();
        if (cell.isEmpty() && columns.containsKey(column)) {
            throw new TextFault(cell, "the " + (column == Column.JOB ? "job" : "center") + " is missing.");
        }
        return cell.text();
    }

    private static Cell cell(List<Cell> row, Map<Column, Integer> columns, Column column) {
        Integer index = columns.get(column);
        return index == null ? row.get(0).with("") : Cell.at(row, index);
    }
}
