package queuewright.teach.exercise;

import java.util.List;
import java.util.function.Function;
import queuewright.solve.Request;
import queuewright.solve.steps.Step;

/** What variants are handed out as. */
public enum Handout {
    HTML_SHEET("Sheet as HTML", "sheet.html"),
    LATEX_SHEET("Sheet as LaTeX", "sheet.tex"),
    HTML_SOLUTIONS("Solutions as HTML", "solutions.html"),
    LATEX_SOLUTIONS("Solutions as LaTeX", "solutions.tex"),
    MOODLE("Moodle XML", "moodle.xml");

    public final String title;
    /** Of the file's suggested name. */
    public final String ending;

    Handout(String title, String ending) {
        this.title = title;
        this.ending = ending;
    }

    public String write(List<Variant> variants, Request request) {
        Function<Variant, List<Step>> worked = variant -> variant.steps(request);
        return switch (this) {
            case HTML_SHEET -> HtmlSheet.of(variants, null);
            case HTML_SOLUTIONS -> HtmlSheet.of(variants, worked);
            case LATEX_SHEET -> LatexSheet.of(variants, null);
            case LATEX_SOLUTIONS -> LatexSheet.of(variants, worked);
            case MOODLE -> MoodleQuiz.of(variants, request);
        };
    }
}
