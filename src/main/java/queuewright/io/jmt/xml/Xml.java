package queuewright.io.jmt.xml;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** An element of a file that was read, with the line on which its start tag ends. */
public record Xml(String tag, Map<String, String> attributes, List<Xml> children, String text, int line) {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?|[+-]?Infinity");
    private static final int MOST_QUOTED = 40;

    public List<Xml> all(String wanted) {
        return children.stream().filter(child -> child.tag.equals(wanted)).toList();
    }

    /** The child of which there may be one. */
    public Optional<Xml> only(String wanted) {
        List<Xml> found = all(wanted);
        if (found.size() > 1) {
            throw found.get(1).malformed("<" + tag + "> has a second <" + wanted + ">.");
        }
        return found.stream().findFirst();
    }

    public Xml child(String wanted) {
        return only(wanted).orElseThrow(() -> malformed("<" + tag + "> has no <" + wanted + ">."));
    }

    public String get(String attribute, String fallback) {
        return attributes.getOrDefault(attribute, fallback);
    }

    public String get(String attribute) {
        String value = attributes.get(attribute);
        if (value == null) {
            throw malformed("<" + tag + "> has no `" + attribute + "`.");
        }
        return value;
    }

    public double number(String attribute, double fallback) {
        return get(attribute, "").isBlank() ? fallback : number(attribute);
    }

    public double number(String attribute) {
        return finite(get(attribute), attribute);
    }

    /** {@code written} is this element's value for {@code what}. */
    public double finite(String written, String what) {
        return parsed(written).stream()
                .filter(Double::isFinite)
                .findFirst()
                .orElseThrow(() -> wrong(written, what, "a number such as 0.25"));
    }

    public boolean flag(String written, String what) {
        return switch (written.strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw wrong(written, what, "true or false");
        };
    }

    /** A number as Java writes it, which includes Infinity. */
    public static OptionalDouble parsed(String written) {
        String bare = written.strip();
        return NUMBER.matcher(bare).matches() ? OptionalDouble.of(Double.parseDouble(bare)) : OptionalDouble.empty();
    }

    public Malformed wrong(String written, String what, String wanted) {
        String shown = written.length() > MOST_QUOTED ? written.substring(0, MOST_QUOTED) + "…" : written;
        return malformed("`" + what + "` must be " + wanted + ", not `" + shown.strip() + "`.");
    }

    public Malformed malformed(String sentence) {
        return new Malformed(line, sentence);
    }
}
