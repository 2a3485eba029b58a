package queuewright.cli.print;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import queuewright.io.results.Columns;
import queuewright.io.results.ResultGrid;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.measure.MeasureKey;

/** A result as aligned tables for people to read. */
final class TextTables {
    private static final int DIGITS = 5;

    /** Columns that would make a line longer than this go into another table. */
    private static final int WIDEST = 120;

    private TextTables() {}

    static String ofResult(Entry entry, Result result, boolean distributions) {
        StringBuilder text =
                new StringBuilder(entry.file() + ": " + result.kind().word() + ". " + result.summary()
                        + " Times are in " + entry.unit().symbol() + ".\n");
        ResultWords.parts(result, entry.unit()).forEach((heading, part) -> {
            text.append(heading.isEmpty() ? "" : "\n" + heading + ".\n");
            String bottleneck = ResultWords.bottleneck(part, entry.unit());
            text.append(bottleneck.isEmpty() ? "" : bottleneck + "\n");
            ResultGrid.of(part, entry.unit(), null).forEach(grid -> append(grid.withoutRepeats(), text));
            text.append(distributions ? DistributionTables.text(part) : "");
        });
        return text + footnote(ResultWords.parts(result, entry.unit()).values().stream());
    }

    /** Explains the marks on a table's numbers, if it has any. */
    static String footnote(Stream<Result> results) {
        return results.anyMatch(result -> !result.filledIn().isEmpty()) ? "\n" + ResultWords.FOOTNOTE + "\n" : "";
    }

    private static void append(ResultGrid grid, StringBuilder text) {
        int count = grid.columns().size();
        for (int start = 0, end = 1; start < count; start = end++) {
            while (end < count && table(grid, start, end + 1).lines().allMatch(line -> line.length() <= WIDEST)) {
                end++;
            }
            text.append('\n').append(table(grid, start, end));
        }
    }

    private static String table(ResultGrid grid, int start, int end) {
        return Columns.aligned(grid.table(
                grid.columns().subList(start, end),
                (row, column) ->
                        row.at(column).map(key -> cell(grid.result(), key)).orElse("")));
    }

    /** A simulated value gets no more digits than its half-width supports. */
    static String cell(Result result, MeasureKey key) {
        OptionalDouble found = result.measures().get(key);
        if (found.isEmpty()) {
            return "";
        }
        double value = found.getAsDouble();
        double half = result.halfWidth(key);
        if (half <= 1e-9 * Math.abs(value)) {
            return Numbers.rounded(value, DIGITS) + ResultWords.mark(result, key);
        }
        int digits = (int) (Math.floor(Math.log10(Math.max(Math.abs(value), half))) - Math.floor(Math.log10(half))) + 2;
        return Numbers.rounded(value, digits) + " ± " + Numbers.rounded(half, 2) + ResultWords.mark(result, key);
    }
}
