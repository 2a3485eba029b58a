package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;
import static queuewright.teach.explain.Explained.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.io.ModelFiles;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.steps.Digits;
import queuewright.solve.steps.PlainMath;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Typesetter;

class StepFormatTest {
    private static String written(StepFormat format, String center) throws Refusal {
        Model model = model(closed("jobs", 2), delay("T", 2), queue(center, 1));
        return format.write(List.of(step(steps(model, "mva"), "Mean value")), false);
    }

    @Test
    void markdownHasATableAndDisplayedFormulas() throws Refusal {
        assertThat(written(StepFormat.MARKDOWN, "CPU"))
                .contains(
                        "| $n$ | $R_{\\text{CPU}}$ | $X$ | $Q_{\\text{CPU}}$ |\n|---|--:|--:|--:|\n| 0 |  |  | 0 |\n| 1 | 1 | 0.333333 | 0.333333 |")
                .contains("$$X(2) = \\frac{n}{Z + R_{\\text{CPU}}(2)} = \\frac{2}{2 + 1.333333} = 0.6$$");
        assertThat(written(StepFormat.MARKDOWN, "a|b").lines().filter(line -> line.startsWith("| ")))
                .allMatch(line -> line.split("\\|").length == 5);
    }

    @Test
    void latexEscapesNames() throws Refusal {
        assertThat(written(StepFormat.LATEX, "R&D_50%"))
                .contains("\\begin{tabular}{lrrr}", "$R_{\\text{R\\&D\\_50\\%}}$", "2 & 1.333333 & 0.6 & 0.8 \\\\");
    }

    @Test
    void aLineBreakInANameBreaksNoRow() throws Refusal {
        for (StepFormat format : StepFormat.values()) {
            assertThat(written(format, "Web\r\n\r\nserver")).isEqualTo(written(format, "Web server"));
        }
    }

    @Test
    void aCommaInANameStays() throws Refusal {
        Model model = ModelFiles.parse("""
                {"format": 1, "classes": [{"name": "jobs", "population": 2}],
                 "nodes": [{"name": "CPU, fast", "service": 1}, {"name": "Disk", "service": 1}],
                 "arcs": [{"from": "CPU, fast", "to": "Disk"}, {"from": "Disk", "to": "CPU, fast"}]}""").model().orElseThrow();
        assertThat(StepFormat.MARKDOWN.write(List.of(step(steps(model, "mva"), "Visits")), false))
                .contains("| CPU, fast | 1 |");
    }

    @Test
    void latexDefinesEveryLetterThatPdfLatexLacks() throws Refusal {
        assertThat(written(StepFormat.LATEX, "αΩ"))
                .contains("R_{\\alpha \\Omega }")
                .matches("\\p{ASCII}*");
        // The places are those of the AMS's font table for wncyr10.
        assertThat(written(StepFormat.LATEX, "Дя ą 中"))
                .contains(
                        "\\fallbackletter{Д}{\\usefont{U}{wncy}{m}{n}\\symbol{68}}",
                        "\\fallbackletter{я}{\\usefont{U}{wncy}{m}{n}\\symbol{31}}",
                        "\\fallbackletter{中}{[U+4E2D]}",
                        "\\text{Дя {\\fontencoding{T1}\\selectfont ą} 中}");
    }

    @Test
    void csvKeepsEveryDigit() throws Refusal {
        assertThat(written(StepFormat.CSV, "CPU"))
                .startsWith("Mean value analysis\nn,R_CPU,X,Q_CPU\n0,,,0\n1,1,0.3333333333333333,");
    }

    @Test
    void bracketsStandOnlyWhereTheyAreNeeded() {
        Symbol a = Symbol.of("a").is(-2);
        Symbol b = Symbol.of("b").is(3e-9);
        Term term = a.minus(a.plus(b)).times(a.times(b).toThe(Term.of(2))).plus(b.over(a.over(b)));
        assertThat(PlainMath.of(Typesetter.symbols(term))).isEqualTo("(a − (a + b)) (a b)^2 + b/(a/b)");
        assertThat(PlainMath.of(Typesetter.numbers(a.times(b.toThe(a)), Digits.FULL)))
                .isEqualTo("(−2) · (3×10^−9)^−2");
    }

    @ParameterizedTest
    @CsvSource({
        "0.6242086, 0.624209, 0.6242",
        "3.5, 3.5, 3.5000",
        "0.00001234567, 0.00001235, 0.0000123",
        "123456789.4, 123456789, 123456789",
        "2.5e120, 2.5e120, 2.5e120",
        "1e-30, 1e-30, 1e-30",
        "Infinity, ∞, ∞"
    })
    void noNumberIsRoundedAway(double value, String full, String aligned) {
        assertThat(Digits.FULL.of(value)).isEqualTo(full);
        assertThat(Digits.ALIGNED.of(value)).isEqualTo(aligned);
    }
}
