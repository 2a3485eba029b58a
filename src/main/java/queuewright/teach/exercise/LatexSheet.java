package queuewright.teach.exercise;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.solve.steps.Latex;
import queuewright.solve.steps.LatexLetters;
import queuewright.solve.steps.Step;
import queuewright.teach.explain.StepFormat;

/** Variants as one LaTeX document that needs no other file, each on a new page. The model is given in tables. */
final class LatexSheet {
    private static final int MANY_COLUMNS = 6;

    private static final String OPENING = """
            \\documentclass{article}
            \\usepackage{amsmath}
            \\usepackage[margin=2cm]{geometry}
            \\setlength{\\parindent}{0pt}\\setlength{\\parskip}{1ex}
            \\begin{document}
            """;

    private LatexSheet() {}

    /** With {@code worked}, the answers and the steps follow the questions. */
    static String of(List<Variant> variants, @Nullable Function<Variant, List<Step>> worked) {
        return variants.stream()
                .map(variant -> LatexLetters.defined(questions(variant, worked != null))
                        + (worked == null ? "" : "\n" + StepFormat.LATEX.write(worked.apply(variant), false)))
                .collect(Collectors.joining("\n\\clearpage\n", OPENING, "\\end{document}\n"));
    }

    private static String questions(Variant variant, boolean answered) {
        return "\\section*{" + line(variant.title() + (answered ? ": solutions" : "")) + "}\n\n"
                + variant.text().lines().map(each -> line(each) + "\n\n").collect(Collectors.joining())
                + variant.givens().stream().map(LatexSheet::table).collect(Collectors.joining())
                + line(variant.conventions()) + "\n\n\\begin{enumerate}\n"
                + variant.answers().stream()
                        .map(answer -> "\\item{} " + line(answer.question())
                                + (answered ? " \\quad\\textbf{" + line(answer.text()) + "}" : "") + "\n")
                        .collect(Collectors.joining())
                + "\\end{enumerate}\n\n" + line(variant.terms()) + "\n";
    }

    private static String table(List<List<String>> rows) {
        List<String> lines = rows.stream()
                .map(row -> row.stream().map(LatexSheet::line).collect(Collectors.joining(" & ", "{}", " \\\\\n")))
                .toList();
        int columns = rows.get(0).size();
        return (columns > MANY_COLUMNS ? "{\\scriptsize" : "{") + "\\begin{tabular}{" + "l".repeat(columns)
                + "}\n\\hline\n" + lines.get(0) + "\\hline\n" + String.join("", lines.subList(1, lines.size()))
                + "\\hline\n\\end{tabular}}\\medskip\n\n";
    }

    private static String line(String text) {
        return Latex.prose(text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
    }
}
