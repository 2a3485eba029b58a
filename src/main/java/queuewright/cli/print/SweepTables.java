package queuewright.cli.print;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.io.results.Columns;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Numbers;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** The points of a sweep, one to a row. */
final class SweepTables {
    private static final Set<Measure> HEADLINE = EnumSet.of(
            Measure.THROUGHPUT,
            Measure.RESPONSE_TIME,
            Measure.PERCENTILE,
            Measure.WITHIN,
            Measure.SERVICE_LEVEL,
            Measure.LEAST_THROUGHPUT,
            Measure.MOST_THROUGHPUT);

    private SweepTables() {}

    /** Each class's throughput, times and losses, and the measures that these patterns name. Each regime has a row of its own. */
    static String text(List<Entry> points, List<MeasureKey> asked) {
        TimeUnit unit = points.get(0).unit();
        List<Result> results = points.stream()
                .flatMap(point -> Stream.ofNullable(point.result()))
                .flatMap(result -> ResultWords.parts(result, unit).values().stream())
                .toList();
        List<MeasureKey> keys = shown(results, asked);
        List<Regime> regimes = points.stream()
                .flatMap(point -> Stream.ofNullable(point.result()))
                .flatMap(result -> result.regimes().stream())
                .toList();
        // A simulation knows no more of a regime than its name.
        int ofRegime =
                regimes.isEmpty() ? 0 : regimes.stream().allMatch(each -> Double.isNaN(each.probability())) ? 1 : 3;
        boolean oneName = keys.stream().map(MeasureKey::name).distinct().count() <= 1;
        List<String> header = new ArrayList<>(points.get(0).parameters().keySet());
        header.addAll(List.of("Regime", "Probability", "Lasts").subList(0, ofRegime));
        keys.forEach(key -> header.add(key.title(unit) + (oneName ? "" : " · " + whose(key))));
        header.add("Method");
        List<List<String>> rows = new ArrayList<>(List.of(header));
        Map<MeasureKey, TimeUnit> columns = new LinkedHashMap<>();
        keys.forEach(key -> columns.put(key, ResultWords.timeUnit(results, List.of(key), unit)));
        for (Entry point : points) {
            Result result = point.result();
            List<Regime> own = result == null ? List.of() : result.regimes();
            for (Regime regime : own) {
                List<String> words =
                        List.of(regime.name(), ResultWords.probability(regime), ResultWords.stay(regime, unit));
                rows.add(row(point, words.subList(0, ofRegime), regime.result(), columns));
            }
            if (result == null || result.hasLongRun()) {
                rows.add(row(
                        point, List.of(own.isEmpty() ? "" : "long run", "", "").subList(0, ofRegime), result, columns));
            }
        }
        return Columns.aligned(rows)
                + TextTables.footnote(
                        results.stream().filter(result -> keys.stream().anyMatch(result.filledIn()::contains)));
    }

    private static List<MeasureKey> shown(List<Result> results, List<MeasureKey> asked) {
        List<MeasureKey> all = results.stream()
                .flatMap(result -> result.measures().values().keySet().stream())
                .distinct()
                .toList();
        boolean several = all.stream()
                        .filter(key -> key.section() == MeasureKey.Section.SYSTEM)
                        .map(MeasureKey::name)
                        .distinct()
                        .count()
                > 1;
        Stream<MeasureKey> usual = all.stream()
                .filter(key -> (key.isOwn() || HEADLINE.contains(key.measure()))
                        && switch (key.section()) {
                            case SYSTEM, MEASURES -> true;
                            case TOTAL -> several;
                            case CENTERS -> key.measure() == Measure.SERVICE_LEVEL && key.jobClass() == null;
                            case RESOURCES, TIMEOUTS -> false;
                        });
        Stream<MeasureKey> named =
                asked.stream().flatMap(pattern -> all.stream().filter(pattern::covers));
        return Stream.concat(usual, named)
                .flatMap(key -> Stream.concat(
                        Stream.of(key),
                        ResultWords.lossBeside(key).stream()
                                .filter(loss ->
                                        results.stream().anyMatch(result -> ResultWords.isTelling(result, loss)))))
                .distinct()
                .toList();
    }

    private static String whose(MeasureKey key) {
        return key.section() == MeasureKey.Section.TOTAL || key.isOwn()
                ? key.section().subject()
                : key.name() + (key.jobClass() == null ? "" : " · " + key.jobClass());
    }

    private static List<String> row(
            Entry point, List<String> regime, @Nullable Result part, Map<MeasureKey, TimeUnit> columns) {
        Result whole = point.result();
        List<String> row = values(point);
        row.addAll(regime);
        columns.forEach((key, shown) -> row.add(
                part == null
                        ? ""
                        : ResultWords.marked(part, key, point.unit(), shown).orElse("")));
        row.add(
                whole == null
                        ? "no answer"
                        : whole.method() + " (" + whole.kind().word() + ")");
        return row;
    }

    private static List<String> values(Entry point) {
        return point.parameters().values().stream()
                .map(Numbers::exact)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
