package queuewright.io.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.groups.Group;
import queuewright.model.units.TimeUnit;
import queuewright.solve.GroupTotals;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.MeasureKey.Section;

/** The classes', the centers' or the resources' measures as a table, for the window, the commands and the report alike. */
public record ResultGrid(Result result, TimeUnit unit, String title, List<Column> columns, List<Row> rows) {
    /** The title of the table of groups. */
    public static final String GROUP = "Group";

    /** A loss stands right after the time that leaves it out. */
    public static final Comparator<MeasureKey> ORDER = Comparator.<MeasureKey>comparingDouble(
                    key -> key.section() != Section.CENTERS && key.measure() == Measure.PROBABILITY_OF_LOSS
                            ? Measure.RESPONSE_TIME.ordinal() + 0.5
                            : key.measure().ordinal())
            .thenComparingInt(key -> key.level() instanceof Level.Bound bound ? bound.ordinal() : 0);

    /**
     * One measure at one level.
     *
     * @param key that of one of its cells
     * @param timeUnit the one in which all its times are shown
     */
    public record Column(String title, MeasureKey key, TimeUnit timeUnit) {}

    /** {@code jobClass} is empty for the whole; {@code cells} go by column title. */
    public record Row(String name, String jobClass, Map<String, MeasureKey> cells) {
        /** "CPU", or "CPU · edit". */
        public String label() {
            return jobClass.isEmpty() ? name : name + " · " + jobClass;
        }

        public Optional<MeasureKey> at(Column column) {
            return Optional.ofNullable(cells.get(column.title()));
        }
    }

    /**
     * With one class, its visits and demands join the center's own row; with several, the totals follow them. With a
     * class in focus, the centers list no other.
     */
    public static List<ResultGrid> of(Result result, Model model, @Nullable String focusedClass) {
        Set<MeasureKey> all = result.measures().values().keySet();
        boolean oneClass = count(all.stream().map(MeasureKey::jobClass).filter(Objects::nonNull)) <= 1;
        boolean oneChain = count(all.stream()
                        .filter(key -> key.section() == Section.SYSTEM)
                        .map(MeasureKey::name))
                <= 1;
        List<ResultGrid> grids = new ArrayList<>();
        for (Section section :
                List.of(Section.SYSTEM, Section.MEASURES, Section.CENTERS, Section.RESOURCES, Section.TIMEOUTS)) {
            List<MeasureKey> keys = Stream.concat(
                            all.stream().filter(key -> key.section() == section),
                            all.stream()
                                    .filter(key ->
                                            key.section() == Section.TOTAL && section == Section.SYSTEM && !oneChain))
                    .filter(key ->
                            focusedClass == null || key.jobClass() == null || focusedClass.equals(key.jobClass()))
                    // Nothing waits in a state, and its demand is its residence time.
                    .filter(key -> !model.isChain()
                            || (key.measure() != Measure.WAITING_TIME && key.measure() != Measure.DEMAND))
                    .toList();
            Map<List<String>, Row> rows = new LinkedHashMap<>();
            Map<String, List<MeasureKey>> columns = new LinkedHashMap<>();
            for (MeasureKey key : keys) {
                String jobClass = oneClass ? "" : Objects.requireNonNullElse(key.jobClass(), "");
                String name = key.section() == Section.TOTAL ? Section.TOTAL.subject() : key.name();
                String title = columnTitle(key, model);
                rows.computeIfAbsent(List.of(key.name(), jobClass), unused -> new Row(name, jobClass, new HashMap<>()))
                        .cells()
                        .putIfAbsent(title, key);
                columns.computeIfAbsent(title, unused -> new ArrayList<>()).add(key);
            }
            if (!rows.isEmpty()) {
                grids.add(new ResultGrid(
                        result,
                        model.timeUnit(),
                        section == Section.CENTERS && model.isChain() ? NodeType.STATE.title() : section.subject(),
                        columns.values().stream()
                                .filter(cells -> cells.stream().anyMatch(key -> ResultWords.isTelling(result, key)))
                                .map(cells -> column(result, model, cells))
                                .sorted(Comparator.comparing(Column::key, ORDER))
                                .toList(),
                        List.copyOf(rows.values())));
            }
        }
        return grids;
    }

    /** The {@linkplain GroupTotals totals} of groups; empty if none has any. */
    public static Optional<ResultGrid> ofGroups(GroupTotals totals, List<Group> groups, @Nullable String focusedClass) {
        return of(totals.of(groups), totals.network().model(), focusedClass).stream()
                .map(grid -> new ResultGrid(grid.result, grid.unit, GROUP, grid.columns, grid.rows))
                .findFirst();
    }

    /** Where every center is visited once, the visits say nothing and the residence times are the times per visit. */
    public ResultGrid withoutRepeats() {
        boolean once = !title.equals(GROUP)
                && result.measures().values().entrySet().stream()
                        .allMatch(each ->
                                each.getKey().measure() != Measure.VISITS || Math.abs(each.getValue() - 1) < 1e-9);
        return new ResultGrid(
                result,
                unit,
                title,
                columns.stream()
                        .filter(column -> !once
                                || (column.key().measure() != Measure.VISITS
                                        && column.key().measure() != Measure.RESIDENCE_TIME))
                        .toList(),
                rows);
    }

    /** With its unit, its interval and its mark; empty where the result has no such number. */
    public String text(Row row, Column column) {
        return row.at(column)
                .flatMap(key -> ResultWords.marked(result, key, unit, column.timeUnit()))
                .orElse("");
    }

    /** As few tables as share out the columns so that each {@code fits}. A row stands only where it has a number. */
    public List<ResultGrid> split(Predicate<ResultGrid> fits) {
        List<ResultGrid> parts = new ArrayList<>();
        for (int start = 0, end = 1; start < columns.size(); start = end++) {
            while (end < columns.size() && fits.test(part(start, end + 1))) {
                end++;
            }
            parts.add(part(start, end));
        }
        return parts;
    }

    /** Split so that no line of plain text has more than so many letters. */
    public List<List<List<String>>> tables(int letters) {
        return split(part -> Columns.aligned(part.table()).lines().allMatch(line -> line.length() <= letters)).stream()
                .map(ResultGrid::table)
                .toList();
    }

    /** A header, and the {@link #text} of each row. */
    private List<List<String>> table() {
        List<List<String>> table = new ArrayList<>();
        table.add(Stream.concat(Stream.of(title), columns.stream().map(Column::title))
                .toList());
        rows.forEach(row ->
                table.add(Stream.concat(Stream.of(row.label()), columns.stream().map(column -> text(row, column)))
                        .toList()));
        return table;
    }

    /** Bare numbers at full precision, under headers that give their units: what a spreadsheet can compute with. */
    public List<List<String>> numbers() {
        boolean simulated =
                !result.halfWidths().values().isEmpty() || !result.filledIn().isEmpty();
        List<String> header = new ArrayList<>(List.of(title, ""));
        for (Column column : columns) {
            header.add(column.title() + unitOf(column.key().measure(), unit.symbol()));
            header.addAll(simulated ? List.of("±") : List.of());
        }
        List<List<String>> table = new ArrayList<>(List.of(header));
        for (Row row : rows) {
            List<String> line = new ArrayList<>(List.of(row.name(), row.jobClass()));
            for (Column column : columns) {
                Optional<MeasureKey> key = row.at(column);
                line.add(
                        key.map(own -> ResultTable.cell(result.measures(), own)).orElse(""));
                if (simulated) {
                    line.add(key.map(own -> ResultTable.halfWidth(result, own)).orElse(""));
                }
            }
            table.add(line);
        }
        return table;
    }

    private ResultGrid part(int start, int end) {
        List<Column> some = columns.subList(start, end);
        return new ResultGrid(
                result,
                unit,
                title,
                some,
                rows.stream()
                        .filter(row ->
                                some.stream().anyMatch(column -> row.at(column).isPresent()))
                        .toList());
    }

    private static Column column(Result result, Model model, List<MeasureKey> cells) {
        return new Column(
                columnTitle(cells.get(0), model),
                cells.get(0),
                ResultWords.timeUnit(List.of(result), cells, model.timeUnit()));
    }

    private static String columnTitle(MeasureKey key, Model model) {
        return key.isOwn() ? "Value" : key.title(model);
    }

    private static long count(Stream<String> names) {
        return names.distinct().count();
    }

    private static String unitOf(Measure measure, String time) {
        return switch (measure.unit()) {
            case RATE -> " (/" + time + ")";
            case TIME -> " (" + time + ")";
            case SQUARED_TIME -> " (" + time + "²)";
            case FRACTION, COUNT -> "";
        };
    }
}
