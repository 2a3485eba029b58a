package queuewright.model.plan;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Observations of the real system, one to a row, in the model's time unit.
 *
 * @param columns the paths of the quantities that a row sets, and of the measures that were seen
 * @param rows NaN stands for an empty cell
 * @param fitted the paths of the quantities that a calibration changes
 */
@RecordBuilder
public record MeasuredTable(List<String> columns, List<List<Double>> rows, List<String> fitted)
        implements MeasuredTableBuilder.With {
    public static final MeasuredTable NONE = new MeasuredTable(List.of(), List.of(), List.of());
    public static final int MOST_ROWS = 1000;

    public MeasuredTable {
        columns = List.copyOf(columns);
        rows = rows.stream().map(List::copyOf).toList();
        fitted = List.copyOf(fitted);
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    public double[] column(int index) {
        return rows.stream().mapToDouble(row -> row.get(index)).toArray();
    }

    /** Puts each number through {@code change}, which also gets its column's path. */
    public MeasuredTable withNumbers(BiFunction<String, Double, Double> change) {
        return withRows(rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(i -> change.apply(columns.get(i), row.get(i)))
                        .toList())
                .toList());
    }

    MeasuredTable withPaths(UnaryOperator<String> change) {
        return new MeasuredTable(
                columns.stream().map(change).toList(),
                rows,
                fitted.stream().map(change).toList());
    }
}
