package queuewright.solve.steps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import queuewright.model.words.Words;

/** Builds a step's table column by column. It cuts a long or wide one, and makes no cell that it would not show. */
public final class Table<R> {
    private static final int MOST_COLUMNS = 80;

    private final List<R> rows;
    private final double count;
    private final Function<R, String> name;
    private final List<MathBox> headings = new ArrayList<>();
    private final List<Function<R, StepCell>> columns = new ArrayList<>();

    Table(MathBox corner, List<R> rows, double count, Function<R, String> name) {
        this.rows = rows;
        this.count = count;
        this.name = name;
        headings.add(corner);
    }

    public Table<R> column(MathBox heading, Function<R, StepCell> cells) {
        headings.add(heading);
        columns.add(cells);
        return this;
    }

    public Table<R> column(Term heading, Function<R, StepCell> cells) {
        return column(Typesetter.symbols(heading), cells);
    }

    public Table<R> column(String words, Term heading, Function<R, StepCell> cells) {
        return column(Typesetter.heading(words, heading), cells);
    }

    public Step step(String title, String text) {
        int width = Math.min(MOST_COLUMNS, columns.size());
        List<Step.Line> lines = new ArrayList<>();
        for (R row : rows) {
            lines.add(new Step.Line(
                    MathBox.words(name.apply(row)),
                    columns.stream().limit(width).map(each -> each.apply(row)).toList()));
        }
        if (count > rows.size()) {
            lines.add(rows.size() - 1, new Step.Line(MathBox.words("…"), Collections.nCopies(width, StepCell.BLANK)));
        }
        return new Step(title, text, List.copyOf(headings.subList(0, width + 1)), lines, "", Digits.FULL)
                .noting(leftOut(count - rows.size(), "row"))
                .noting(leftOut(columns.size() - width, "column"));
    }

    /** "12 rows are left out."; empty if there are none. */
    public static String leftOut(double count, String noun) {
        return count <= 0 ? "" : Words.counted(count, noun) + (count == 1 ? " is" : " are") + " left out.";
    }
}
