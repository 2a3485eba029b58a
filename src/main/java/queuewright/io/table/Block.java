package queuewright.io.table;

import java.util.List;
import java.util.stream.Stream;
import queuewright.io.text.Cell;

/**
 * Rows under one header. A sheet may hold several: times, then visits, then the classes' populations.
 *
 * @param header a label for each column; they are all empty if the rows have no header
 * @param caption the title above it, which may give its measure and its unit
 */
record Block(List<Label> header, List<List<Cell>> rows, Label caption) {
    boolean hasHeader() {
        return header.stream().anyMatch(label -> !label.cell().isEmpty());
    }

    /** The filled cells. */
    Stream<Cell> column(int column) {
        return rows.stream()
                .filter(row -> column < row.size())
                .map(row -> row.get(column))
                .filter(cell -> !isBlank(cell));
    }

    /** A dash is how a sheet shows nothing. */
    static boolean isBlank(Cell cell) {
        return cell.isEmpty() || (cell.text().length() == 1 && "-–—−".contains(cell.text()));
    }
}
