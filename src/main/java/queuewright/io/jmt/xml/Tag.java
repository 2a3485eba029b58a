package queuewright.io.jmt.xml;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import queuewright.network.CompiledClass;

/** An element of a file that is being written. */
public final class Tag {
    private final String name;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Tag> children = new ArrayList<>();
    private String text = "";

    public Tag(String name) {
        this.name = name;
    }

    /** A root, or a part that JMT checks against a schema of its own. */
    public Tag withSchema(String schema) {
        return with("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
                .with("xsi:noNamespaceSchemaLocation", schema);
    }

    public Tag with(String attribute, Object value) {
        attributes.put(attribute, value.toString());
        return this;
    }

    public Tag withText(Object content) {
        text = content.toString();
        return this;
    }

    /** Returns the new child. */
    public Tag add(String child) {
        children.add(new Tag(child));
        return children.get(children.size() - 1);
    }

    /** Adds a section to a node, and returns it. */
    public Tag section(String className) {
        return add("section").with("className", className);
    }

    /** Adds an argument of a Java constructor to a section or to another argument, and returns it. */
    public Tag argument(String classPath, String title) {
        return add(name.equals("section") ? "parameter" : "subParameter")
                .with("classPath", classPath)
                .with("name", title);
    }

    public Tag array(String classPath, String title) {
        return argument(classPath, title).with("array", true);
    }

    /** Adds a number, a truth value or a text, whose Java type JMT needs. Returns this element. */
    public Tag value(String title, Object value) {
        argument(value.getClass().getName(), title).add("value").withText(value);
        return this;
    }

    /** Says whose the next entry of an array is. */
    public Tag of(CompiledClass jobClass) {
        add("refClass").withText(jobClass.name());
        return this;
    }

    /** ASCII, with references for other letters, and so right in any encoding that the file declares. */
    public byte[] bytes(String encoding) {
        StringBuilder out =
                new StringBuilder("<?xml version=\"1.0\" encoding=\"" + encoding + "\" standalone=\"no\"?>\n");
        write(out, "");
        return out.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private void write(StringBuilder out, String indent) {
        out.append(indent).append('<').append(name);
        attributes.forEach((key, value) ->
                out.append(' ').append(key).append("=\"").append(escaped(value)).append('"'));
        if (children.isEmpty()) {
            out.append(text.isEmpty() ? "/>\n" : ">" + escaped(text) + "</" + name + ">\n");
            return;
        }
        out.append(">\n");
        children.forEach(child -> child.write(out, indent + "\t"));
        out.append(indent).append("</").append(name).append(">\n");
    }

    /** Control characters that XML cannot hold are left out. */
    private static String escaped(String text) {
        return StringEscapeUtils.escapeXml10(text)
                .codePoints()
                .mapToObj(letter -> letter >= ' ' && letter <= '~' ? Character.toString(letter) : "&#" + letter + ";")
                .collect(Collectors.joining());
    }
}
