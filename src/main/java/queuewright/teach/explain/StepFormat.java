package queuewright.teach.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.io.results.Columns;
import queuewright.io.results.Csv;
import queuewright.model.words.Numbers;
import queuewright.solve.steps.Latex;
import queuewright.solve.steps.LatexLetters;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.PlainMath;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;

/** The text formats in which worked steps are printed and copied. */
public enum StepFormat {
    TEXT("plain text"),
    MARKDOWN("Markdown"),
    LATEX("LaTeX"),
    CSV("CSV");

    /** A step with no more formulas than this has them all written out. */
    private static final int FEW_FORMULAS = 12;

    /** In characters of plain text; a longer one does not fit a line of a LaTeX article. */
    private static final int LONG_EQUATION = 80;

    private static final int MANY_COLUMNS = 6;

    private final String title;

    StepFormat(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Under each table stand the formulas of one line, or with {@code allFormulas} of every cell. CSV has none. */
    public String write(List<Step> steps, boolean allFormulas) {
        String document = steps.stream()
                .map(step -> switch (this) {
                    case TEXT -> text(step, worked(step, allFormulas));
                    case MARKDOWN -> markdown(step, worked(step, allFormulas));
                    case LATEX -> latex(step, worked(step, allFormulas));
                    case CSV -> csv(step);
                })
                .collect(Collectors.joining("\n"));
        return this == LATEX ? LatexLetters.defined(document) : document;
    }

    /** The third line is the first in which a recursion has got going. */
    public static List<List<MathBox>> worked(Step step, boolean all) {
        boolean few = step.headings().size() <= 2
                || step.cells().stream().filter(cell -> cell.formula() != null).count() <= FEW_FORMULAS;
        List<StepCell> cells = all || few
                ? step.cells()
                : step.lines().get(Math.min(2, step.lines().size() - 1)).cells();
        return cells.stream()
                .filter(cell -> cell.formula() != null && !cell.isBlank())
                .map(cell -> cell.equation(step.digits()))
                .toList();
    }

    private static List<List<String>> grid(
            Step step, Function<MathBox, String> heading, DoubleFunction<String> number) {
        if (step.headings().isEmpty()) {
            return List.of();
        }
        Stream<List<String>> lines = step.lines().stream()
                .map(line -> Stream.concat(
                                Stream.of(heading.apply(line.heading())),
                                line.cells().stream().map(cell -> cell.isBlank() ? "" : number.apply(cell.value())))
                        .toList());
        return Stream.concat(Stream.of(step.headings().stream().map(heading).toList()), lines)
                .toList();
    }

    private static String text(Step step, List<List<MathBox>> equations) {
        List<List<String>> grid = grid(step, PlainMath::of, step.digits()::of);
        return paragraphs(
                step.title() + "\n" + "-".repeat(step.title().length()),
                wrapped(step.text()),
                grid.isEmpty() ? "" : Columns.aligned(grid).stripTrailing(),
                wrapped(step.note()),
                joined(equations, each -> "  " + PlainMath.of(each), "\n"));
    }

    private static String wrapped(String prose) {
        return prose.replaceAll("(?=.{101})(.{1,100}) ", "$1\n");
    }

    private static String markdown(Step step, List<List<MathBox>> equations) {
        List<String> lines = new ArrayList<>();
        for (List<String> row : grid(step, type -> mixed(type, StepFormat::markdownProse), step.digits()::of)) {
            lines.add("| " + String.join(" | ", row) + " |");
            if (lines.size() == 1) {
                lines.add("|---|" + "--:|".repeat(row.size() - 1));
            }
        }
        return paragraphs(
                "## " + markdownProse(step.title()),
                markdownProse(step.text()),
                String.join("\n", lines),
                markdownProse(step.note()),
                joined(equations, each -> "$$" + Latex.of(each) + "$$", "\n\n"));
    }

    private static String markdownProse(String text) {
        return text.replaceAll("[\\\\`*_|$<&~\\[\\]]", "\\\\$0");
    }

    private static String latex(Step step, List<List<MathBox>> equations) {
        List<List<String>> grid = grid(
                step,
                type -> mixed(type, Latex::prose),
                value -> Latex.prose(step.digits().of(value).replace('-', '−')));
        // The braces keep a name in square brackets from being read as the last line's spacing.
        Function<List<String>, String> line =
                row -> (row.get(0).matches("[\\[*].*") ? "{}" : "") + String.join(" & ", row) + " \\\\\n";
        String table = grid.isEmpty()
                ? ""
                : "\\begin{center}\n"
                        + (step.headings().size() > MANY_COLUMNS ? "\\scriptsize\\setlength{\\tabcolsep}{3pt}\n" : "")
                        + "\\begin{tabular}{l" + "r".repeat(grid.get(0).size() - 1) + "}\n\\hline\n"
                        + line.apply(grid.get(0)) + "\\hline\n" + joined(grid.subList(1, grid.size()), line, "")
                        + "\\hline\n\\end{tabular}\n\\end{center}";
        return paragraphs(
                "\\subsection*{" + Latex.prose(step.title()) + "}",
                Latex.prose(step.text()),
                table,
                Latex.prose(step.note()),
                joined(equations, StepFormat::displayed, "\n"));
    }

    private static String displayed(List<MathBox> equation) {
        if (PlainMath.of(equation).length() <= LONG_EQUATION) {
            return "\\[ " + Latex.of(equation) + " \\]";
        }
        return "\\begin{align*}\n" + Latex.of(equation.get(0))
                + joined(equation.subList(1, equation.size()), side -> " &= " + broken(side), " \\\\\n")
                + "\n\\end{align*}";
    }

    /** A long sum goes on in further lines. */
    private static String broken(MathBox side) {
        StringBuilder latex = new StringBuilder();
        int length = 0;
        for (MathBox part : flattened(side).toList()) {
            if (length > LONG_EQUATION
                    && part instanceof MathBox.Run run
                    && run.text().matches("[+−]")) {
                latex.append(" \\displaybreak[0] \\\\\n &\\quad");
                length = 0;
            }
            latex.append(Latex.of(part));
            length += PlainMath.of(part).length();
        }
        return latex.toString();
    }

    private static Stream<MathBox> flattened(MathBox type) {
        return type instanceof MathBox.Row row ? row.parts().stream().flatMap(StepFormat::flattened) : Stream.of(type);
    }

    /** Words as prose and the rest as mathematics. */
    private static String mixed(MathBox heading, UnaryOperator<String> prose) {
        if (heading instanceof MathBox.Run run && run.face() == MathBox.Face.WORDS) {
            return prose.apply(run.text());
        }
        if (heading instanceof MathBox.Row row
                && row.parts().get(0) instanceof MathBox.Run run
                && run.text().endsWith(" ")) {
            return prose.apply(run.text())
                    + mixed(new MathBox.Row(row.parts().subList(1, row.parts().size())), prose);
        }
        return "$" + Latex.of(heading).strip() + "$";
    }

    private static String csv(Step step) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(step.title())));
        rows.addAll(
                step.headings().isEmpty() ? List.of(List.of(step.text())) : grid(step, PlainMath::of, Numbers::exact));
        rows.addAll(step.note().isEmpty() ? List.of() : List.of(List.of(step.note())));
        return Csv.of(rows);
    }

    private static <T> String joined(List<T> items, Function<T, String> text, String between) {
        return items.stream().map(text).collect(Collectors.joining(between));
    }

    private static String paragraphs(String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n\n", "", "\n"));
    }
}
