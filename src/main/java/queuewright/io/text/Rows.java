package queuewright.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Collects the rows of a table as cells, without the empty ones, until there are {@link TextTable#MOST_CELLS}. */
final class Rows {
    private static final Pattern RULE = Pattern.compile("[-=+:─]{3,}+|[-–—]");

    private final String sheet;
    private final List<List<Cell>> kept = new ArrayList<>();
    private int widest;
    private int line;
    private boolean full;

    /** {@code sheet} is empty for text. */
    Rows(String sheet) {
        this.sheet = sheet;
    }

    void add(List<String> texts, int at) {
        line = at;
        List<Cell> row = new ArrayList<>();
        boolean filled = false;
        for (String text : texts) {
            String tidy = text.isEmpty() ? "" : PlainText.tidy(text);
            // An apostrophe keeps a spreadsheet from running a name as a formula.
            boolean guarded = tidy.length() > 1 && tidy.charAt(0) == '\'' && "=+-@".indexOf(tidy.charAt(1)) >= 0;
            row.add(new Cell(guarded ? tidy.substring(1) : tidy, line, row.size() + 1, sheet));
            filled = filled || (!tidy.isEmpty() && !RULE.matcher(tidy).matches());
        }
        if (filled) {
            widest = Math.max(widest, row.size());
            full |= (long) widest * (kept.size() + 1) > TextTable.MOST_CELLS;
            if (!full) {
                kept.add(List.copyOf(row));
            }
        }
    }

    /** That of the last row added. */
    int line() {
        return line;
    }

    /** Whether a row has been turned away. */
    boolean isFull() {
        return full;
    }

    List<List<Cell>> kept() {
        return List.copyOf(kept);
    }
}
