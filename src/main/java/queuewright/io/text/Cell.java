package queuewright.io.text;

import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * A table's cell, trimmed and on one line. {@code line} and {@code column} count from 1.
 *
 * @param sheet the name of its sheet in a workbook; empty in text
 */
public record Cell(String text, int line, int column, String sheet) {
    private static final int MOST_QUOTED = 40;
    private static final Pattern ERROR = Pattern.compile("(?i)#\\p{L}[\\p{L}/0]*+[!?]|#?n/a|#n[vd]|#{3,}+|err:\\d++");
    private static final Pattern FAULTY_VALUE = Pattern.compile(
            "(?i)[~≈<>≤≥+.$€£-]? ?\\d.*|=.+|[ol][.,]\\d.*|\\p{L}{3}-\\d\\d|n\\.?a\\.?|nan|null|none|-?inf|tb[cd]|\\?++");

    public Cell(String text, int line, int column) {
        this(text, line, column, "");
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** Whether a spreadsheet has put an error here, such as {@code #REF!}. That is never a name or a heading. */
    public boolean isError() {
        return ERROR.matcher(text).matches();
    }

    /** Whether it is more like a value, be it a faulty one, than like a heading: {@code NaN}, {@code 1-May}, {@code O.1}. */
    public boolean isLikeValue() {
        return isError() || FAULTY_VALUE.matcher(text).matches();
    }

    /** Other text in the same place. */
    public Cell with(String other) {
        return new Cell(other, line, column, sheet);
    }

    /** "line 3, column 2", or "sheet Peak, cell B3". */
    public String place() {
        return sheet.isEmpty()
                ? "line " + line + ", column " + column
                : "sheet " + sheet + ", cell " + new CellAddress(line - 1, column - 1);
    }

    /** For a message: in backticks, and cut short if it is long. */
    public String quoted() {
        boolean fits = text.codePointCount(0, text.length()) <= MOST_QUOTED;
        return "`" + (fits ? text : text.substring(0, text.offsetByCodePoints(0, MOST_QUOTED)) + "…") + "`";
    }
}
