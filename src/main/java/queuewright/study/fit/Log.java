package queuewright.study.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.edit.Lists;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.io.text.Timestamp;
import queuewright.model.expr.Expression;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;

/** Takes a table of samples apart into its titles, its header, its rows of statistics and its {@link CellSeries}. */
final class Log {
    private static final int MOST_TITLES = 30;
    private static final int MOST_ROWS = Expression.Items.MOST + MOST_TITLES;
    private static final int MOST_COLUMNS = 1000;
    private static final int MOST_WORDS_OF_HEADING = 3;
    private static final Pattern STATISTIC = Pattern.compile(
            "(?iu)(mean|average|avg|median|min(imum)?|max(imum)?|count|n"
                    + "|st(an)?d\\w*\\.?|sd|var(iance)?|cv|p\\d\\d[.\\d]*|\\d\\dth|mittelwert|moyenne|media|anzahl)([ :(].*)?");
    private static final Pattern SUBTOTAL =
            Pattern.compile("(?i)(grand |sub-?)?total:?|.*\\b(sub-?total|zwischensumme).*");

    private static final Pattern OTHER_UNIT = Pattern.compile("(?i)[-–—#%]|bytes|[kmg]?b|count|units?|[(\\[].*[)\\]]");

    private final char separator;
    private final List<String> remarks = new ArrayList<>();
    private final int width;
    private List<List<Cell>> body;
    private List<Cell> header = List.of();
    private List<Cell> units = List.of();
    private Optional<Unit> common = Optional.empty();

    Log(TextTable table) throws TextFault {
        separator = table.separator();
        remarks.addAll(table.remarks());
        width = table.rows().stream()
                .filter(Log::hasValue)
                .limit(1000)
                .collect(Collectors.groupingBy(row -> filled(row).size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .orElseThrow(() -> noNumbers(table))
                .getKey();
        // In a lone column, spaces part words and not cells.
        body = table.rows().stream()
                .limit(MOST_ROWS)
                .map(row -> separator == ' ' && width == 1 ? List.of(joined(row)) : row)
                .toList();
        // pandas heads a series without a name by 0.
        if (body.size() > 1
                && body.get(0).stream().map(Cell::text).toList().equals(List.of("", "0"))
                && !body.get(1).get(0).isEmpty()) {
            body = body.subList(1, body.size());
        }
        takeHeader();
        takeFootnotes();
        if (!table.isWhole() || table.rows().size() > MOST_ROWS) {
            body = body.subList(0, Math.min(body.size(), Expression.Items.MOST));
            remarks.add("The table is long, so only its first " + Numbers.count(body.size()) + " rows were read.");
        }
    }

    /** What was left out. */
    List<String> remarks() {
        return remarks;
    }

    List<CellSeries> series() throws TextFault {
        int widest = body.stream().mapToInt(List::size).max().orElse(0);
        // Above a lone row, names that say nothing of times are those of the jobs.
        boolean isRow = body.size() == 1
                && header.stream().skip(1).allMatch(cell -> HeadingKind.of(cell.text()) == HeadingKind.UNKNOWN);
        if (width == 1 || (isHeaded() && !isRow)) {
            takeStatistics();
            return columns(widest);
        }
        String title = header.isEmpty() || isHeaded() ? "" : joined(header).text();
        common = common.or(() -> Unit.inTitle(title));
        header = List.of();
        boolean labelled = body.stream().noneMatch(row -> isValue(row.get(0)));
        if (body.size() == 1 || (labelled && body.size() < widest - 1)) {
            return IntStream.range(0, body.size()).mapToObj(i -> row(i, title)).toList();
        }
        takeStatistics();
        if (!IntStream.range(0, widest)
                .allMatch(k -> body.stream().anyMatch(row -> Numerals.isNumber(Cell.at(row, k))))) {
            return columns(widest);
        }
        // Nothing but numbers may be one list that runs over several lines.
        CellSeries all = series(
                "", CellSeries.ALL_CELLS, body.stream().flatMap(List::stream).toList(), Optional.empty());
        return body.size() <= widest ? List.of(all) : Lists.plus(columns(widest), all);
    }

    /** Whether the header has a heading for each column, and is no title. */
    private boolean isHeaded() {
        return !header.isEmpty()
                && (filled(header).size() > 1 || header.get(0).isEmpty())
                && (separator == ' ' ? header.size() == width : header.size() >= width - 1);
    }

    private CellSeries row(int index, String title) {
        List<Cell> row = body.get(index);
        List<Cell> label = row.stream()
                .takeWhile(cell -> !cell.isLikeValue() && !isValue(cell))
                .toList();
        String heading = filled(label).isEmpty() ? title : joined(label).text();
        return series(heading, "row " + (index + 1), row.subList(label.size(), row.size()), Optional.empty());
    }

    private List<CellSeries> columns(int widest) throws TextFault {
        if (widest > MOST_COLUMNS) {
            throw new TextFault(
                    "The table has more than " + Numbers.count(MOST_COLUMNS) + " columns, the most to choose from.");
        }
        for (List<Cell> row : body) {
            List<Cell> filled = filled(row);
            Cell last = filled.get(filled.size() - 1);
            // The cells after a stray separator are under the wrong headings.
            if (!header.isEmpty()
                    && last.column() > header.size()
                    && (separator == ',' || separator == ' ')
                    && hasValue(row)) {
                throw new TextFault(
                        last,
                        last.quoted()
                                + " has no heading. If a separator has split a cell of its row, put that cell in quotes.");
            }
        }
        List<String> headings = IntStream.range(0, widest)
                .mapToObj(k -> k < header.size() ? header.get(k).text() : "")
                .toList();
        List<String> keys = headings.stream()
                .map(heading -> CellSeries.words(heading).replace(" ", ""))
                .toList();
        boolean isJmeter =
                keys.contains("elapsed") && (headings.contains("timeStamp") || keys.contains("responsecode"));
        boolean hasMaximum = keys.stream().anyMatch(key -> key.endsWith("max"));
        List<CellSeries> columns = new ArrayList<>();
        for (int k = 0; k < widest; k++) {
            // Beside Max, Min is no minute.
            String heading =
                    hasMaximum ? headings.get(k).replaceFirst("(?i)(^|[ _])(min)$", "$1$2imum") : headings.get(k);
            int column = k;
            List<Cell> cells = body.stream().map(row -> Cell.at(row, column)).toList();
            if (k > 0
                    && CellSeries.words(heading).matches("(time )?units?")
                    && 2 * cells.stream().filter(Log::isUnit).count() > cells.size()) {
                columns.set(k - 1, withUnits(columns.get(k - 1), cells));
            }
            // JMeter and Microsoft's IIS log in milliseconds, and do not say so.
            boolean inMillis = isJmeter
                    ? keys.get(k).matches("elapsed|latency|connect|idletime")
                    : heading.equalsIgnoreCase("time-taken");
            Optional<Unit> unit = k < units.size() ? Unit.named(units.get(k).text()) : Optional.empty();
            columns.add(series(
                    unit.isPresent() && CellSeries.unitOf(heading).isEmpty()
                            ? heading + " (" + units.get(k).text().replaceAll("[()\\[\\]]", "") + ")"
                            : heading,
                    "column " + (k + 1),
                    cells,
                    inMillis ? Optional.of(new Unit(TimeUnit.MS, false)) : Optional.empty()));
        }
        return columns;
    }

    private CellSeries series(String heading, String place, List<Cell> cells, Optional<Unit> usual) {
        return new CellSeries(
                heading,
                place,
                cells,
                CellSeries.unitOf(heading).or(() -> usual).or(() -> common).or(() -> Unit.inTitle(heading)));
    }

    private static CellSeries withUnits(CellSeries values, List<Cell> units) throws TextFault {
        List<Cell> cells = new ArrayList<>(values.cells());
        for (int i = 0; i < cells.size(); i++) {
            Cell unit = units.get(i);
            if (!unit.isEmpty() && !isUnit(unit)) {
                throw new TextFault(unit, unit.quoted() + " is no unit. Write one such as ms, s or min.");
            }
            Cell joined = cells.get(i).with((cells.get(i).text() + " " + unit.text()).strip());
            cells.set(i, Numerals.isNumber(joined) ? joined : cells.get(i));
        }
        return new CellSeries(values.heading(), values.place(), cells, values.unit());
    }

    /** The header is the row of text at the top that is most like one. Rows of text after it are faulty samples. */
    private void takeHeader() throws TextFault {
        int at = -1;
        boolean passedNumbers = false;
        for (int i = 0; i < Math.min(body.size(), MOST_TITLES); i++) {
            List<Cell> row = body.get(i);
            if (hasValue(row)) {
                // "Rows, 200" may be a detail of the export.
                if ((at >= 0 && headerScore(body.get(at)) == 3)
                        || isValue(row.get(0))
                        || filled(row).size() > 2) {
                    break;
                }
                passedNumbers = true;
            } else if (at >= 0
                    && i == at + 1
                    && headerScore(body.get(at)) >= 2
                    && filled(row).stream()
                            .allMatch(cell -> isUnit(cell)
                                    || OTHER_UNIT.matcher(cell.text()).matches())) {
                units = row;
            } else if (passedNumbers ? headerScore(row) == 3 : at < 0 || follows(at, i)) {
                at = i;
                units = List.of();
            }
        }
        for (List<Cell> title : body.subList(0, Math.max(at, 0))) {
            filled(title).get(0).sound();
            common = common.or(() -> Unit.inTitle(joined(title).text()));
            if (filled(title).size() > 1 && hasValue(title) && separator != ' ') {
                remarks.add(joined(title).place() + ": " + joined(title).quoted()
                        + " is above the header, and was left out.");
            }
        }
        if (at >= 0) {
            header = body.get(at);
            for (Cell cell : header) {
                // "200 calls of Monday" is a title.
                if (cell.sound().isLikeValue()
                        && headerScore(header) < 3
                        && cell.text().split(" ", -1).length < MOST_WORDS_OF_HEADING) {
                    throw Numerals.noNumber(cell);
                }
            }
            if (headerScore(header) == 2) {
                remarks.add(joined(header).place() + ": " + joined(header).quoted() + " was read as the header.");
            }
            List<String> again = header.stream().map(Cell::text).toList();
            body = body.subList(at + (units.isEmpty() ? 1 : 2), body.size()).stream()
                    // Logs that were put together repeat it.
                    .filter(row -> !row.stream().map(Cell::text).toList().equals(again))
                    .toList();
            // As in "#Fields: date time".
            header = separator == ' ' && header.get(0).text().matches("#(\\w+:)?") && header.size() == width + 1
                    ? header.subList(1, header.size())
                    : header;
        }
    }

    /** Whether the row {@code later} is the header, and {@code earlier} a title. */
    private boolean follows(int earlier, int later) {
        int lead = headerScore(body.get(later)) - headerScore(body.get(earlier));
        boolean adjoins =
                body.get(later - 1).get(0).line() + 1 == body.get(later).get(0).line();
        if (!adjoins) {
            return lead >= 0 || headerScore(body.get(later)) == 2;
        }
        return lead > 0
                || (lead == 0
                        && (width == 1
                                || headerScore(body.get(later)) < 2
                                || body.get(later).stream()
                                        .anyMatch(cell ->
                                                !isUnit(cell) && HeadingKind.of(cell.text()) != HeadingKind.UNKNOWN)));
    }

    /** 2 for a row as wide as the samples', and 1 for a known heading in it. */
    private int headerScore(List<Cell> row) {
        boolean known = filled(row).stream()
                .anyMatch(cell -> HeadingKind.of(cell.text()) != HeadingKind.UNKNOWN
                        && (width > 1 || CellSeries.words(cell.text()).split(" ", -1).length <= MOST_WORDS_OF_HEADING));
        int size = filled(row).size();
        boolean wide = size >= width || (size == width - 1 && row.get(0).isEmpty());
        return (wide ? 2 : 0) + (known ? 1 : 0);
    }

    private void takeFootnotes() {
        int end = body.size();
        while (end > 1
                && !hasValue(body.get(end - 1))
                && (separator == ' ' || filled(body.get(end - 1)).size() == 1)) {
            end--;
        }
        if (end < body.size()) {
            Cell first = joined(body.get(end));
            Optional<Unit> unit = body.subList(end, body.size()).stream()
                    .flatMap(row -> Unit.inTitle(joined(row).text()).stream())
                    .findFirst();
            boolean apart = first.line() > body.get(end - 1).get(0).line() + 1;
            if (first.text().contains(" ") && !first.isLikeValue() && (apart || unit.isPresent())) {
                common = common.or(() -> unit);
                remarks.add(first.place() + ": " + first.quoted() + " was read as a footnote.");
                body = body.subList(0, end);
            }
        }
    }

    /** A total may stand anywhere, and other statistics before or after all samples. A name that recurs is a sample's. */
    private void takeStatistics() {
        List<Optional<Cell>> labels = body.stream().map(Log::statistic).toList();
        Map<String, Long> uses = labels.stream()
                .flatMap(Optional::stream)
                .collect(Collectors.groupingBy(Cell::text, Collectors.counting()));
        int first = labels.indexOf(Optional.empty());
        int last = labels.lastIndexOf(Optional.empty());
        List<List<Cell>> samples = new ArrayList<>();
        List<String> left = new ArrayList<>();
        for (int i = 0; i < body.size(); i++) {
            boolean outside = i < first || i > last;
            Optional<Cell> label = labels.get(i)
                    .filter(cell -> first >= 0
                            && (SUBTOTAL.matcher(cell.text()).matches()
                                    || (uses.getOrDefault(cell.text(), 0L) == 1 && (outside || cell.namesSum()))));
            if (label.isPresent()) {
                left.add(label.get().quoted() + " (" + label.get().place() + ")");
            } else {
                samples.add(body.get(i));
            }
        }
        if (!left.isEmpty()) {
            remarks.add("Left out, as no samples: " + Words.list(left) + ".");
        }
        body = samples;
    }

    /** The first word of a row that has no timestamp, if it names one. */
    private static Optional<Cell> statistic(List<Cell> row) {
        return row.stream()
                .filter(cell -> !cell.isEmpty() && !Numerals.isNumber(cell))
                .findFirst()
                .filter(cell ->
                        cell.namesSum() || STATISTIC.matcher(cell.text()).matches())
                .filter(cell -> filled(row).size() > 1 || cell.text().matches(".*\\d"))
                .filter(cell -> row.stream().noneMatch(Timestamp::isLike));
    }

    private static TextFault noNumbers(TextTable table) {
        return table.cells().stream()
                .filter(Cell::isLikeValue)
                .findFirst()
                .map(Numerals::noNumber)
                .orElseGet(() -> new TextFault("There are no numbers here. Give the times in a column or a row."));
    }

    private static boolean isUnit(Cell cell) {
        return Unit.named(cell.text()).isPresent();
    }

    private static boolean isValue(Cell cell) {
        return Numerals.isNumber(cell) || Timestamp.isLike(cell);
    }

    private static boolean hasValue(List<Cell> row) {
        return row.stream().anyMatch(Log::isValue);
    }

    private static List<Cell> filled(List<Cell> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    private static Cell joined(List<Cell> row) {
        List<Cell> words = filled(row);
        return words.get(0).with(words.stream().map(Cell::text).collect(Collectors.joining(" ")));
    }
}
