package queuewright.io.results;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Numbers;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;

/**
 * One number by its path, for a CSV file that sets many results side by side.
 *
 * @param regime its name; empty for the long run
 * @param key null for a regime's probability and mean stay
 */
public record ResultColumn(
        String regime, Part part, @Nullable MeasureKey key) {
    private static final List<String> REGIMES = List.of("", Regime.LIGHT, Regime.CONGESTED);

    /** What the number is. */
    public enum Part {
        PROBABILITY,
        MEAN_STAY,
        VALUE,
        HALF_WIDTH
    }

    /** All that any of the results has: the long run's values and half-widths, then each regime's. */
    public static List<ResultColumn> of(List<Result> results) {
        Set<ResultColumn> columns = new LinkedHashSet<>();
        for (Result result : results) {
            add("", result, columns);
            for (Regime regime : result.regimes()) {
                columns.addAll(weights(regime));
                add(regime.name(), regime.result(), columns);
            }
        }
        return columns.stream()
                .sorted(Comparator.comparingInt((ResultColumn column) -> REGIMES.indexOf(column.regime))
                        .thenComparing(ResultColumn::part))
                .toList();
    }

    /** Its probability and mean stay, unless a simulation found it. */
    static List<ResultColumn> weights(Regime regime) {
        return Double.isNaN(regime.probability())
                ? List.of()
                : List.of(
                        new ResultColumn(regime.name(), Part.PROBABILITY, null),
                        new ResultColumn(regime.name(), Part.MEAN_STAY, null));
    }

    private static void add(String regime, Result result, Set<ResultColumn> columns) {
        for (MeasureKey key : result.measures().values().keySet()) {
            columns.add(new ResultColumn(regime, Part.VALUE, key));
            if (result.halfWidths().get(key).isPresent() || result.filledIn().contains(key)) {
                columns.add(new ResultColumn(regime, Part.HALF_WIDTH, key));
            }
        }
    }

    /** "halfWidth/centers/CPU/jobs", "regimes/light/meanStay". */
    public String path() {
        return regime.isEmpty() ? name() : Regime.path(regime, name());
    }

    String name() {
        return switch (part) {
            case PROBABILITY -> "probability";
            case MEAN_STAY -> "meanStay";
            case VALUE -> Objects.requireNonNull(key).path();
            case HALF_WIDTH -> "halfWidth/" + Objects.requireNonNull(key).path();
        };
    }

    /** At full precision; empty where the result has no such number. */
    public String cell(Result whole) {
        Optional<Regime> own = whole.regime(regime);
        Optional<Result> result = regime.isEmpty() ? Optional.of(whole) : own.map(Regime::result);
        Optional<String> cell = switch (part) {
            case PROBABILITY ->
                own.map(Regime::probability).filter(Double::isFinite).map(Numbers::exact);
            case MEAN_STAY -> own.map(Regime::meanStay).filter(Double::isFinite).map(Numbers::exact);
            case VALUE -> result.map(each -> ResultTable.cell(each.measures(), Objects.requireNonNull(key)));
            case HALF_WIDTH -> result.map(each -> ResultTable.halfWidth(each, Objects.requireNonNull(key)));
        };
        return cell.orElse("");
    }
}
