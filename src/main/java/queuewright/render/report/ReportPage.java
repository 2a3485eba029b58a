package queuewright.render.report;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.jfree.chart.JFreeChart;
import queuewright.render.chart.CurveChart;
import queuewright.render.chart.curve.Figure;
import queuewright.render.export.Picture;
import queuewright.render.style.Theme;
import queuewright.study.ReaderWords;
import queuewright.study.seek.GoalCheck;

/** An HTML page that needs no other file. All text that it is given is escaped. */
final class ReportPage {
    private static final String STYLE = """
            body{font:15px/1.5 Inter,system-ui,Helvetica,Arial,sans-serif;color:#24292f;background:#fff;max-width:920px;margin:32px auto;padding:0 24px}
            h1{font-size:1.8em;margin:0 0 8px}h2{font-size:1.2em;margin:2em 0 8px;padding-bottom:4px;border-bottom:1px solid #d0d7de}
            h3{font-size:1em;margin:20px 0 4px}p{white-space:pre-line;margin:6px 0}img{max-width:100%;display:block;margin:8px 0}
            .lead{font-size:1.25em;font-weight:600;margin:16px 0}.note{color:#656d76;font-size:.85em}
            dl{display:grid;grid-template-columns:max-content 1fr;gap:6px 24px}dt{color:#656d76}dd{margin:0}
            .charts img{display:inline-block;width:50%}
            div{overflow-x:auto}table{border-collapse:collapse;margin:12px 0;font-size:.9em;font-variant-numeric:tabular-nums}
            th,td{padding:4px 16px 4px 0;text-align:left;border-bottom:1px solid #eaeef2}th{color:#656d76;font-size:.9em;vertical-align:bottom}
            td{overflow-wrap:anywhere}.numbers td+td{white-space:nowrap}.numbers td+td,.numbers th+th{text-align:right}
            .goals{font-size:1em;width:100%}.met{color:#1a7f37}.missed{color:#cf222e}.close,.unknown{color:#9a6700}
            @page{margin:16mm}
            @media print{body{font-size:10pt;margin:0;padding:0;max-width:none}div{overflow:visible}img{max-height:230mm}
            img,tr,dl,.charts{break-inside:avoid}h2,h3{break-after:avoid}.note{break-before:avoid}}
            """;

    private static final Pattern INTERVAL = Pattern.compile(" ± [\\d.,]++(?:e-?\\d++)?");
    private static final int WIDTH = 880;
    private static final int HEIGHT = 290;

    private final StringBuilder html = new StringBuilder();

    ReportPage(String title) {
        html.append(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n");
        add("title", title);
        html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
        add("h1", title);
    }

    void heading(String text) {
        add("h2", text);
    }

    void subheading(String text) {
        if (!text.isEmpty()) {
            add("h3", text);
        }
    }

    void paragraph(String text) {
        if (!text.isBlank()) {
            add("p", text);
        }
    }

    void lead(String text) {
        add("p", "class=\"lead\"", text);
    }

    void note(String text) {
        if (!text.isBlank()) {
            add("p", "class=\"note\"", text);
        }
    }

    /** A value ends at the digit at which its half-width does, so it claims no more without it. */
    static String withoutIntervals(String text) {
        return INTERVAL.matcher(text).replaceAll("");
    }

    /** Those with a text, each beside its title. */
    void facts(Map<String, String> facts) {
        html.append("<dl>\n");
        facts.forEach((title, text) -> {
            if (!text.isEmpty()) {
                add("dt", title);
                add("dd", ReaderWords.of(text));
            }
        });
        html.append("</dl>\n");
    }

    void goals(List<GoalCheck> goals) {
        if (goals.isEmpty()) {
            return;
        }
        html.append(
                "<table class=\"goals\">\n<thead><tr><th>Goal</th><th>The model gives</th><th>Verdict</th></tr></thead>\n");
        for (GoalCheck goal : goals) {
            html.append("<tr>");
            add("td", goal.title());
            add("td", goal.found());
            add(
                    "td",
                    "class=\"" + goal.state().word() + "\"",
                    (goal.state().sign() + " "
                            + (goal.remark().isEmpty() ? goal.state().word() : ReaderWords.of(goal.remark()))));
            html.append("</tr>\n");
        }
        html.append("</table>\n");
    }

    /** Two to a row; a lone one takes the whole width. */
    void charts(List<Figure> figures) {
        for (int i = 0; i < figures.size(); i += 2) {
            List<Figure> row = figures.subList(i, Math.min(figures.size(), i + 2));
            html.append(row.size() > 1 ? "<div class=\"charts\">" : "<div>");
            row.forEach(figure -> chart(
                    CurveChart.of(figure, Theme.LIGHT),
                    WIDTH / row.size(),
                    HEIGHT,
                    figure.title() + " against " + figure.xTitle()));
            html.append("</div>\n");
        }
    }

    void wide(JFreeChart chart, int height, String description) {
        chart(chart, WIDTH, height, description);
    }

    private void chart(JFreeChart chart, int width, int height, String description) {
        picture(
                new Picture(
                        width, height, graphics -> chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height))),
                description);
    }

    /** The first row is the header. A table without rows, and a column without values, are left out. */
    void table(List<List<String>> rows, boolean numbers) {
        if (rows.size() < 2) {
            return;
        }
        int[] columns = IntStream.range(0, rows.get(0).size())
                .filter(column ->
                        rows.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty()))
                .toArray();
        html.append(numbers ? "<div><table class=\"numbers\">\n" : "<div><table>\n");
        for (int i = 0; i < rows.size(); i++) {
            html.append(i == 0 ? "<thead><tr>" : "<tr>");
            for (int column : columns) {
                String text = rows.get(i).get(column);
                // A change between scenarios needs its interval, to be told from chance.
                String brief = numbers && !text.contains("(") ? withoutIntervals(text) : text;
                add(i == 0 ? "th" : "td", brief.equals(text) ? "" : "title=\"" + escaped(text) + "\"", brief);
            }
            html.append(i == 0 ? "</tr></thead>\n" : "</tr>\n");
        }
        html.append("</table></div>\n");
    }

    /** As an image of its own, so that the ids of two pictures cannot clash. */
    void picture(Picture picture, String description) {
        try {
            html.append("<img alt=\"")
                    .append(escaped(description))
                    .append("\" src=\"data:image/svg+xml;base64,")
                    .append(Base64.getEncoder().encodeToString(picture.bytes(Picture.Format.SVG)))
                    .append("\">");
        } catch (IOException fault) {
            paragraph(description + " could not be drawn: " + fault.getMessage());
        }
    }

    String html() {
        return html + "</body>\n</html>\n";
    }

    private void add(String tag, String text) {
        add(tag, "", text);
    }

    private void add(String tag, String attribute, String text) {
        html.append('<')
                .append(tag)
                .append(attribute.isEmpty() ? "" : " " + attribute)
                .append('>')
                .append(escaped(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }

    private static String escaped(String text) {
        return StringEscapeUtils.escapeHtml4(text);
    }
}
