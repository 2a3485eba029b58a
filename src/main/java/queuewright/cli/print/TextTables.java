package queuewright.cli.print;

import java.util.stream.Stream;
import queuewright.io.results.Columns;
import queuewright.io.results.ResultGrid;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;

/** A result as aligned tables for people to read. */
final class TextTables {

    /** Columns that would make a line longer than this go into another table. */
    private static final int WIDEST = 120;

    private TextTables() {}

    static String ofResult(Entry entry, Result result, boolean distributions) {
        StringBuilder text =
                new StringBuilder(entry.file() + ": " + result.kind().word() + ". " + result.summary() + "\n");
        ResultWords.parts(result, entry.unit()).forEach((heading, part) -> {
            text.append(heading.isEmpty() ? "" : "\n" + heading + ".\n");
            String bottleneck = ResultWords.bottleneck(part, entry.unit());
            text.append(bottleneck.isEmpty() ? "" : bottleneck + "\n");
            ResultGrid.of(part, entry.model(), null).forEach(grid -> append(grid.withoutRepeats(), text));
            text.append(distributions ? DistributionTables.text(part) : "");
        });
        return text + footnote(ResultWords.parts(result, entry.unit()).values().stream());
    }

    /** Explains the marks on a table's numbers, if it has any. */
    static String footnote(Stream<Result> results) {
        return results.anyMatch(result -> !result.filledIn().isEmpty()) ? "\n" + ResultWords.FOOTNOTE + "\n" : "";
    }

    private static void append(ResultGrid grid, StringBuilder text) {
        grid.tables(WIDEST).forEach(table -> text.append('\n').append(Columns.aligned(table)));
    }
}
