package queuewright.io.text;

import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * A table's cell, trimmed and on one line. {@code line} and {@code column} count from 1.
 *
 * @param sheet the name of its sheet in a workbook; empty in text
 */
public record Cell(String text, int line, int column, String sheet) {
    private static final int MOST_QUOTED = 40;
    private static final Pattern FAULTY = Pattern.compile(
            "(?i)#\\p{L}[\\p{L}/0]*+[!?]|#?n/a|#n[vd]|#{3,}+|err:\\d++"
                    + "|n\\.a\\.?|(?-i:NA|NaN|nan|NaT|NULL|null)|<na>|tb[cd]|\\?++"
                    + "|\\d\\d?[-.] ?(?:jan|feb|mar|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])|[ol][.,]\\d++|\\d*+[.,]{2,}+\\d*+");
    private static final Pattern LIKE_VALUE =
            Pattern.compile("(?i)[~≈<>≤≥+.$€£-]? ?\\d.*|=.+|[ol][.,]\\d.*|\\p{L}{3}-\\d\\d|na|nan|null|none|-?inf");
    private static final Pattern SUM = Pattern.compile("(?iu)(?:.*[ (_])?(?:(?:sub|sous)?-?total[es]?|sum|overall"
            + "|(?:zwischen|gesamt)?summe|gesamt|somme|suma|σ|итого|合计|合計)(?:[ :)_].*)?");

    public Cell(String text, int line, int column) {
        this(text, line, column, "");
    }

    /** A short row ends in empty cells. */
    public static Cell at(List<Cell> row, int column) {
        return column < row.size() ? row.get(column) : new Cell("", row.get(0).line, column + 1, row.get(0).sheet);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** Whether it is an error, a stand-in or a garbled number, which is never a name: {@code #REF!}, {@code n/a}, {@code 1-May}. */
    public boolean isFaulty() {
        return FAULTY.matcher(text).matches();
    }

    /** Refuses a {@linkplain #isFaulty faulty} cell where a name or a heading would be taken. */
    public Cell sound() throws TextFault {
        if (isFaulty()) {
            throw new TextFault(this, quoted() + " is not a number, a name or a heading.");
        }
        return this;
    }

    /** Whether it is more like a value, be it a faulty one, than like a heading: {@code <0.1}, {@code 5 apples}. */
    public boolean isLikeValue() {
        return isFaulty() || LIKE_VALUE.matcher(text).matches();
    }

    /** Whether one of its words is Total, Subtotal or the like. */
    public boolean namesSum() {
        return text.length() <= 2 * MOST_QUOTED && SUM.matcher(text).matches();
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
