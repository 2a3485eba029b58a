package queuewright.teach.exercise;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import queuewright.solve.Request;
import queuewright.solve.measure.Measure;

/**
 * Variants in the Moodle XML format: a category, and in it an Embedded Answers (Cloze) question for each variant, with a
 * numerical field for each answer. Such fields take no units, so the unit stands after the field.
 */
final class MoodleQuiz {
    private static final String QUESTION = """
              <question type="cloze">
                <name><text>%s</text></name>
                <questiontext format="html">
                  <text><![CDATA[%s]]></text>
                  <file name="model.svg" path="/" encoding="base64">%s</file>
                </questiontext>
              </question>
            """;
    private static final int DIGITS = 9;

    private MoodleQuiz() {}

    static String of(List<Variant> variants, Request request) {
        // One slash would start a subcategory.
        String category = variants.get(0).name().replace("/", "//");
        StringBuilder xml = new StringBuilder(
                        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<quiz>\n  <question type=\"category\">\n    <category><text>$course$/")
                .append(HtmlSheet.escaped(category))
                .append("</text></category>\n  </question>\n");
        for (Variant variant : variants) {
            List<List<Hint>> hints = Hint.of(variant, request);
            String text = HtmlSheet.setting(variant, "@@PLUGINFILE@@/model.svg")
                    + IntStream.range(0, hints.size())
                            .mapToObj(i ->
                                    item(variant.answers().get(i), hints.get(i).get(0)))
                            .collect(Collectors.joining("", "<ol>\n", "</ol>\n"))
                    + HtmlSheet.tag("p", variant.terms());
            xml.append(QUESTION.formatted(HtmlSheet.escaped(variant.title()), text, HtmlSheet.drawing(variant)));
        }
        return xml + "</quiz>\n";
    }

    private static String item(Answer answer, Hint hint) {
        String unit = answer.key().measure().unit() == Measure.Unit.FRACTION ? "(from 0 to 1)" : answer.bareUnit();
        return "<li>" + HtmlSheet.escaped(answer.question()) + " {1:NUMERICAL:=" + number(answer.value()) + ":"
                + number(answer.allowed()) + "~*#" + feedback(hint.plain()) + "} " + unit + "</li>\n";
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(DIGITS))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Signs that the field's syntax reserves give way to their like. Moodle decodes entities once before it shows the rest as HTML. */
    private static String feedback(String text) {
        String plain = StringUtils.replaceChars(text, "{}#~/\\\"'", "()♯∼∕∖”’");
        return StringEscapeUtils.escapeXml10(StringEscapeUtils.escapeXml10(plain));
    }
}
