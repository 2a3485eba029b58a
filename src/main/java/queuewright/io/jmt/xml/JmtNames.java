package queuewright.io.jmt.xml;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The names of a file's classes or stations, in order. */
public final class JmtNames {
    private final String kind;
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, String> stripped = new HashMap<>();

    public JmtNames(String kind, List<Xml> elements) {
        this.kind = kind;
        for (Xml element : elements) {
            String name = element.get("name");
            if (!names.add(name)) {
                throw element.malformed("A second " + kind + " is named " + name + ".");
            }
            stripped.putIfAbsent(name.strip(), name);
        }
    }

    public List<String> all() {
        return List.copyOf(names);
    }

    public int size() {
        return names.size();
    }

    /** Names may end in blanks, and an editor may have put blanks around a mention. */
    public Optional<String> known(String mention) {
        return names.contains(mention) ? Optional.of(mention) : Optional.ofNullable(stripped.get(mention.strip()));
    }

    public String find(String mention, Xml place) {
        return known(mention).orElseThrow(() -> place.malformed("There is no " + kind + " named `" + mention + "`."));
    }

    /** The one that an element names in this attribute. */
    public String find(Xml element, String attribute) {
        return find(element.get(attribute), element);
    }
}
