package queuewright.render.export;

import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;

/** An HTML page that needs no other file. All text that it is given is escaped. */
final class ReportPage {
    private static final String STYLE = """
            body{font:14px/1.5 Inter,system-ui,Helvetica,Arial,sans-serif;color:#24292f;background:#fff;max-width:1120px;margin:32px auto;padding:0 24px}
            h1{font-size:26px;margin:0}h2{font-size:18px;margin:36px 0 8px;padding-bottom:4px;border-bottom:1px solid #d0d7de}
            h3{font-size:14px;margin:20px 0 4px}p{white-space:pre-line;margin:6px 0}img{max-width:100%;display:block;margin:8px 0}
            div{overflow-x:auto}table{border-collapse:collapse;margin:12px 0;font-variant-numeric:tabular-nums}
            th,td{padding:4px 20px 4px 0;text-align:left;border-bottom:1px solid #eaeef2}th{color:#656d76;font-size:12px}
            .numbers td{white-space:nowrap}.numbers td+td,.numbers th+th{text-align:right}
            @media print{img,tr{break-inside:avoid}h2,h3{break-after:avoid}}
            """;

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
            html.append("<tr>");
            for (int column : columns) {
                add(i == 0 ? "th" : "td", rows.get(i).get(column));
            }
            html.append("</tr>\n");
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
                    .append("\">\n");
        } catch (IOException fault) {
            paragraph(description + " could not be drawn: " + fault.getMessage());
        }
    }

    String html() {
        return html + "</body>\n</html>\n";
    }

    private void add(String tag, String text) {
        html.append('<')
                .append(tag)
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
