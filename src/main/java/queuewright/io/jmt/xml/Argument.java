package queuewright.io.jmt.xml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.model.words.Words;

/** A section or parameter of a JSIM node. JMT passes these to constructors, so their type and order are more reliable than their names. */
public record Argument(Xml xml) {
    /** The class's simple name. Packages differ between versions. */
    public String type() {
        String path =
                xml.get(xml.tag().equals("section") ? "className" : "classPath").strip();
        return path.substring(path.lastIndexOf('.') + 1);
    }

    public String name() {
        return xml.get("name", "").strip();
    }

    public List<Argument> parts() {
        List<Argument> parts = new ArrayList<>();
        for (Xml child : xml.children()) {
            switch (child.tag()) {
                case "parameter", "subParameter" -> parts.add(new Argument(child));
                case "refClass", "value" -> {}
                default -> throw child.malformed("<" + child.tag() + "> cannot stand in <" + xml.tag() + ">.");
            }
        }
        return parts;
    }

    /** The parts of a constructor that takes exactly so many. */
    public List<Argument> parts(int count) {
        List<Argument> parts = parts();
        if (parts.size() != count) {
            throw xml.malformed(
                    type() + " takes " + Words.counted(count, "parameter") + ", and has " + parts.size() + ".");
        }
        return parts;
    }

    /** A distribution's parameters. JMT goes by their order, but whoever names them all means the names. */
    public List<Argument> named(String... names) {
        List<Argument> parts = parts(names.length);
        List<Argument> byName = Arrays.stream(names)
                .flatMap(name ->
                        parts.stream().filter(part -> part.name().equals(name)).limit(1))
                .toList();
        return byName.size() == names.length ? byName : parts;
    }

    /** The entries of a constructor's one array. */
    public List<Argument> entries() {
        return parts().isEmpty() ? List.of() : parts(1).get(0).parts();
    }

    /** The entries of an array by class, without those that are null. */
    public Map<String, Argument> byClass(JmtNames classes) {
        Map<String, Argument> entries = new LinkedHashMap<>();
        List<String> waiting = new ArrayList<>();
        for (Xml child : xml.children()) {
            if (child.tag().equals("refClass")) {
                waiting.add(classes.find(child.text(), child));
            } else if (child.tag().equals("subParameter")) {
                if (waiting.isEmpty()) {
                    throw child.malformed("An entry of `" + name() + "` has no <refClass> before it.");
                }
                for (String jobClass : waiting) {
                    if (entries.put(jobClass, new Argument(child)) != null) {
                        throw child.malformed("`" + name() + "` has two entries for class " + jobClass + ".");
                    }
                }
                waiting.clear();
            } else if (!child.tag().equals("value")) {
                throw child.malformed("<" + child.tag() + "> cannot stand in <" + xml.tag() + ">.");
            }
        }
        entries.values().removeIf(Argument::isNull);
        return entries;
    }

    public boolean isNull() {
        return xml.only("value")
                .filter(value -> value.text().strip().equals("null"))
                .isPresent();
    }

    /** Whether it holds no value and no strategy but those of no time. */
    public boolean isIdle() {
        return isNull()
                || (parts().isEmpty()
                        ? xml.get("array", "").equals("true") || type().equals("ZeroServiceTimeStrategy")
                        : parts().stream().allMatch(Argument::isIdle));
    }

    public String text() {
        return xml.child("value").text();
    }

    public double number() {
        return xml.finite(text(), name());
    }

    public double notNegative() {
        if (number() < 0) {
            throw xml.wrong(text(), name(), "0 or more");
        }
        return number();
    }

    public double positive() {
        if (!(number() > 0 && Double.isFinite(1 / number()))) {
            throw xml.wrong(text(), name(), "above 0");
        }
        return number();
    }

    public int whole() {
        if (number() != (int) number()) {
            throw xml.wrong(text(), name(), "a whole number");
        }
        return (int) number();
    }

    public boolean flag() {
        return xml.flag(text(), name());
    }
}
