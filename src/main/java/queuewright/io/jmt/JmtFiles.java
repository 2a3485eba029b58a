package queuewright.io.jmt;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.xml.Malformed;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Xml;
import queuewright.io.jmt.xml.XmlParser;
import queuewright.io.reading.Reading;
import queuewright.io.text.PlainText;
import queuewright.io.text.TextFault;
import queuewright.model.Limits;
import queuewright.model.Model;

/** Opens JMT's files of every kind and version, by their root element. */
public final class JmtFiles {
    private static final int HEAD_BYTES = 1024;
    private static final Pattern START = Pattern.compile("[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]*+(```\\w*+\\s*+)?<");
    private static final Pattern DECLARED = Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']+)");

    private JmtFiles() {}

    public static boolean isXml(byte[] bytes) {
        return START.matcher(head(bytes)).lookingAt();
    }

    /** Traces that the file names are looked for in {@code folder}. */
    public static Reading read(byte[] bytes, @Nullable Path folder) {
        Remarks remarks = new Remarks();
        try {
            Xml root = XmlParser.parse(declarationFirst(PlainText.unwrapped(decode(bytes, remarks))));
            Model model = switch (root.tag()) {
                case "archive", "sim" -> JsimReader.read(root, folder, remarks);
                case "model" -> new JmvaReader(root, remarks).read();
                case "solutions", "results" ->
                    throw new Malformed(
                            0,
                            "The file holds only the results of a JMT run, and no model. Open the .jsimg or .jsimw file that it came from.");
                default ->
                    throw new Malformed(
                            0,
                            "The file is XML, but no JMT model: its root is <" + root.tag()
                                    + ">, not <archive>, <sim> or <model>.");
            };
            return remarks.isRefused()
                    ? Reading.failed(remarks.refusals())
                    : Reading.imported(described(model, remarks.warnings()), remarks.warnings());
        } catch (Malformed | TextFault fault) {
            return Reading.failed(String.valueOf(fault.getMessage()));
        }
    }

    static void checkSize(int nodes, int classes, int arcs) {
        Limits.excess(nodes, classes, arcs).ifPresent(excess -> {
            throw new Malformed(0, excess);
        });
    }

    /** The warnings stay with the model when it is saved. */
    private static Model described(Model model, List<String> warnings) {
        return warnings.isEmpty()
                ? model
                : model.withDescription(
                        (model.description() + "\n\nImported from JMT. " + String.join(" ", warnings)).strip());
    }

    /** A declaration that can be read as it stands is obeyed. Others, and UTF-8, are told by the bytes. */
    private static String decode(byte[] bytes, Remarks remarks) throws TextFault {
        Matcher declared = DECLARED.matcher(head(bytes));
        if (declared.lookingAt() && !declared.group(1).toUpperCase(Locale.ROOT).matches("UTF.*|(US-)?ASCII")) {
            try {
                return new String(bytes, Charset.forName(declared.group(1)));
            } catch (IllegalArgumentException unknown) {
                throw new Malformed(1, "The encoding `" + declared.group(1) + "` is not known.");
            }
        }
        PlainText text = PlainText.decode(bytes);
        if (!text.remark().isEmpty()) {
            remarks.warn("Encoding", text.remark());
        }
        return text.text();
    }

    /** XML allows nothing before its declaration, but a paste leaves empty lines there. They go after it, so lines keep their numbers. */
    private static String declarationFirst(String text) {
        int start = text.length() - text.stripLeading().length();
        int end = text.indexOf("?>") + 2;
        return start > 0 && text.startsWith("<?xml", start) && end > start
                ? text.substring(start, end) + text.substring(0, start) + text.substring(end)
                : text;
    }

    private static String head(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
}
