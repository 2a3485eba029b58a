package queuewright.teach.exercise;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.render.export.DrawingExport;
import queuewright.render.export.Picture;
import queuewright.render.style.Theme;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.Term;
import queuewright.teach.explain.StepFormat;

/** Variants as one HTML page that needs no other file, each on its own sheet of paper. Formulas are MathML. */
final class HtmlSheet {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <title>%s</title>
            <style>
            body{font:15px/1.5 Inter,system-ui,Helvetica,Arial,sans-serif;color:#24292f;background:#fff;max-width:860px;margin:32px auto;padding:0 24px}
            h1{font-size:1.5em}h2{font-size:1.1em;margin:1.6em 0 4px}p{white-space:pre-line}img{max-width:100%%}li{margin:10px 0}
            table{border-collapse:collapse;margin:12px 0;font-size:.9em}th,td{padding:3px 16px 3px 0;text-align:left;border-bottom:1px solid #d0d7de}
            .numbers td+td,.numbers th+th{text-align:right}.work{overflow-x:auto;padding:6px 0}section+section{break-before:page;margin-top:64px}
            </style>
            </head>
            <body>
            """;

    private HtmlSheet() {}

    /** With {@code worked}, the answers and the steps follow the questions. */
    static String of(List<Variant> variants, @Nullable Function<Variant, List<Step>> worked) {
        StringBuilder html =
                new StringBuilder(HEAD.formatted(escaped(variants.get(0).name())));
        for (Variant variant : variants) {
            html.append("<section>\n")
                    .append(tag("h1", variant.title() + (worked == null ? "" : ": solutions")))
                    .append(setting(variant, "data:image/svg+xml;base64," + drawing(variant)))
                    .append("<ol>\n");
            for (Answer answer : variant.answers()) {
                html.append("<li>")
                        .append(escaped(answer.question()))
                        .append(worked == null ? "" : " <strong>" + escaped(answer.text()) + "</strong>")
                        .append("</li>\n");
            }
            html.append("</ol>\n").append(tag("p", variant.terms()));
            if (worked != null) {
                worked.apply(variant).forEach(step -> html.append(step(step)));
            }
            html.append("</section>\n");
        }
        return html + "</body>\n</html>\n";
    }

    /** All that a student is given. {@code picture} is the drawing's address. */
    static String setting(Variant variant, String picture) {
        return tag("p", variant.text())
                + "<p><img src=\"" + picture + "\" alt=\"The drawing of the model\"></p>\n"
                + variant.givens().stream()
                        .map(rows -> table(
                                "",
                                rows.stream()
                                        .map(row -> Lists.mapped(row, HtmlSheet::escaped))
                                        .toList()))
                        .collect(Collectors.joining())
                + tag("p", variant.conventions());
    }

    /** Without results or notes, as SVG in Base64. */
    static String drawing(Variant variant) {
        try {
            return Base64.getEncoder()
                    .encodeToString(DrawingExport.picture(Variant.forStudents(variant.model()), null, Theme.LIGHT)
                            .bytes(Picture.Format.SVG));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Braces too, which in Moodle would start an answer's field. */
    static String escaped(String text) {
        return StringEscapeUtils.escapeXml10(text).replace("{", "&#123;");
    }

    static String tag(String name, String text) {
        return text.isBlank() ? "" : "<" + name + ">" + escaped(text) + "</" + name + ">\n";
    }

    private static String step(Step step) {
        List<List<String>> rows = new ArrayList<>(
                List.of(step.headings().stream().map(HtmlSheet::math).toList()));
        step.lines()
                .forEach(line -> rows.add(Stream.concat(
                                Stream.of(math(line.heading())),
                                line.cells().stream()
                                        .map(cell -> cell.isBlank()
                                                ? ""
                                                : step.digits().of(cell.value())))
                        .toList()));
        return tag("h2", step.title())
                + tag("p", step.text())
                + (step.headings().isEmpty()
                        ? ""
                        : "<div class=\"work\">" + table(" class=\"numbers\"", rows) + "</div>\n")
                + tag("p", step.note())
                + StepFormat.worked(step, false).stream()
                        .map(sides -> sides.stream()
                                .map(HtmlSheet::math)
                                .collect(Collectors.joining(" = ", "<div class=\"work\">", "</div>\n")))
                        .collect(Collectors.joining());
    }

    private static String table(String attributes, List<List<String>> rows) {
        StringBuilder html = new StringBuilder("<table" + attributes + ">\n");
        for (int i = 0; i < rows.size(); i++) {
            String cell = i == 0 ? "<th>%s</th>" : "<td>%s</td>";
            html.append(rows.get(i).stream().map(cell::formatted).collect(Collectors.joining("", "<tr>", "</tr>\n")));
        }
        return html + "</table>\n";
    }

    private static String math(MathBox type) {
        return "<math displaystyle=\"true\">" + mathMl(type) + "</math>";
    }

    private static String mathMl(MathBox type) {
        if (type instanceof MathBox.Row row) {
            return row.parts().stream().map(HtmlSheet::mathMl).collect(Collectors.joining("", "<mrow>", "</mrow>"));
        } else if (type instanceof MathBox.Fraction fraction) {
            return "<mfrac>" + mathMl(fraction.above()) + mathMl(fraction.below()) + "</mfrac>";
        } else if (type instanceof MathBox.Subscript scripted) {
            return "<msub>" + mathMl(scripted.base()) + mathMl(scripted.script()) + "</msub>";
        } else if (type instanceof MathBox.Superscript scripted) {
            return "<msup>" + mathMl(scripted.base()) + mathMl(scripted.script()) + "</msup>";
        } else if (type instanceof MathBox.Brackets brackets) {
            return "<mrow><mo>(</mo>" + mathMl(brackets.content()) + "<mo>)</mo></mrow>";
        } else if (type instanceof MathBox.Limits limits) {
            return "<munderover><mo>" + (limits.kind() == Term.Series.Kind.SUM ? "∑" : "max") + "</mo>"
                    + mathMl(limits.below()) + mathMl(limits.above()) + "</munderover>";
        }
        MathBox.Run run = (MathBox.Run) type;
        String element = switch (run.face()) {
            case VARIABLE -> "mi";
            case FIGURES -> "mn";
            case WORDS -> "mtext";
            case OPERATOR -> "mo";
        };
        // MathML drops ordinary spaces at a run's ends.
        return "<" + element + ">" + escaped(run.text()).replace(' ', '\u00a0') + "</" + element + ">";
    }
}
