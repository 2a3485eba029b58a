package queuewright.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.io.Columns;
import queuewright.io.Csv;
import queuewright.io.ResultTable;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Measures;
import queuewright.solve.Result;
import queuewright.study.MeasurePaths;

/** The points of a sweep, one to a row. */
final class SweepTables {
    private static final Set<Measure> HEADLINE = EnumSet.of(
            Measure.THROUGHPUT,
            Measure.RESPONSE_TIME,
            Measure.PERCENTILE,
            Measure.LEAST_THROUGHPUT,
            Measure.MOST_THROUGHPUT);

    private SweepTables() {}

    /** Each class's throughput and response time, and the measures with these paths. */
    static String text(List<Entry> points, List<String> paths) {
        List<MeasureKey> all = keys(points, Result::measures);
        List<MeasureKey> keys = Stream.concat(
                        all.stream()
                                .filter(key ->
                                        key.section() == MeasureKey.Section.SYSTEM && HEADLINE.contains(key.measure())),
                        paths.stream()
                                .flatMap(path ->
                                        MeasurePaths.keys(
                                                path,
                                                all,
                                                Model.EMPTY.withTimeUnit(
                                                        points.get(0).unit()))
                                                .stream()))
                .distinct()
                .toList();
        boolean oneClass = keys.stream().map(MeasureKey::name).distinct().count() <= 1;
        List<String> header = new ArrayList<>(points.get(0).parameters().keySet());
        keys.forEach(key -> header.add(key.title(points.get(0).unit())
                + (oneClass ? "" : " · " + key.name() + (key.jobClass() == null ? "" : " · " + key.jobClass()))));
        header.add("Method");
        List<List<String>> rows = new ArrayList<>(List.of(header));
        for (Entry point : points) {
            Result result = point.result();
            List<String> row = values(point);
            keys.forEach(key -> row.add(result == null ? "" : TextTables.cell(result, key)));
            row.add(
                    result == null
                            ? "no answer"
                            : result.method() + " (" + result.kind().word() + ")");
            rows.add(row);
        }
        return Columns.aligned(rows);
    }

    /** Every measure, in a column named by its path. */
    static String csv(List<Entry> points) {
        List<MeasureKey> keys = keys(points, Result::measures);
        List<MeasureKey> widths = keys(points, Result::halfWidths);
        List<String> header = new ArrayList<>(points.get(0).parameters().keySet());
        header.addAll(List.of("method", "kind"));
        keys.forEach(key -> header.add(key.path()));
        widths.forEach(key -> header.add("halfWidth/" + key.path()));
        header.add("error");
        List<List<String>> rows = new ArrayList<>(List.of(header));
        for (Entry point : points) {
            Result result = point.result();
            List<String> row = values(point);
            row.addAll(
                    result == null
                            ? List.of("", "")
                            : List.of(result.method(), result.kind().word()));
            keys.forEach(key -> row.add(result == null ? "" : ResultTable.cell(result.measures(), key)));
            widths.forEach(key -> row.add(result == null ? "" : ResultTable.cell(result.halfWidths(), key)));
            row.add(point.failure());
            rows.add(row);
        }
        return Csv.of(rows);
    }

    private static List<String> values(Entry point) {
        return point.parameters().values().stream()
                .map(Numbers::exact)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static List<MeasureKey> keys(List<Entry> points, Function<Result, Measures> part) {
        return points.stream()
                .map(Entry::result)
                .filter(Objects::nonNull)
                .flatMap(result -> part.apply(result).values().keySet().stream())
                .distinct()
                .toList();
    }
}
