package queuewright.study.fit;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import queuewright.io.text.Cell;
import queuewright.model.expr.Names;
import queuewright.model.units.Unit;

/**
 * Cells of a table that may be one list of times: a column, a row, or a list that runs over several lines.
 *
 * @param heading empty if it has none
 * @param place such as "column 2"
 * @param cells with the empty ones, so that those of a row have the same index in every column
 * @param unit that of the cells without one
 */
record CellSeries(String heading, String place, List<Cell> cells, Optional<Unit> unit) {
    static final String ALL_CELLS = "all cells";

    private static final Pattern APART = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})|[^\\p{L}\\p{N}%#]++");
    private static final int LONGEST_HEADING = 200;

    String name() {
        return heading.isEmpty() ? place : heading;
    }

    List<Cell> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** The words of {@code responseTime_ms} are "response time". */
    static String words(String heading) {
        return heading.length() > LONGEST_HEADING
                ? ""
                : Names.folded(APART.matcher(Unit.inHeading(heading).words()).replaceAll(" "));
    }

    /** In a calendar, Hour and Day count rather than measure. */
    static Optional<Unit> unitOf(String heading) {
        return heading.length() > LONGEST_HEADING || heading.matches("(?i)day|hour|minute|second|d")
                ? Optional.empty()
                : Unit.named(heading).or(() -> Unit.inHeading(heading).unit());
    }
}
