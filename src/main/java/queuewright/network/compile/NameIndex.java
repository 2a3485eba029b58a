package queuewright.network.compile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.NodeKeys;

/** The indexes of a model's nodes and classes by name. Building it reports empty and repeated names. */
final class NameIndex {
    private final ProblemLog findings;
    private final Map<String, Integer> nodes;
    private final Map<String, Integer> classes;

    NameIndex(Model model, ProblemLog findings) {
        this.findings = findings;
        nodes = index(NodeKeys.TABLE.namesIn(model), Element.Kind.NODE);
        classes = index(ClassKeys.TABLE.namesIn(model), Element.Kind.CLASS);
        Keys.LISTS.stream()
                .filter(table -> table.kind() != Element.Kind.NODE && table.kind() != Element.Kind.CLASS)
                // No result depends on a group, so its name is checked where it is read or typed.
                .filter(table -> table.kind() != Element.Kind.GROUP)
                .forEach(table -> index(table.namesIn(model), table.kind()));
    }

    Map<String, Integer> nodes() {
        return nodes;
    }

    /** The node's index, or -1 after reporting it as unknown. */
    int node(String name, Element user, String key) {
        return find(nodes, "node", name, user, key);
    }

    /** The class's index, or -1 after reporting it as unknown. */
    int jobClass(String name, Element user, String key) {
        return find(classes, "class", name, user, key);
    }

    /** Reports the unknown classes in all of an element's keys that go by class. */
    <E extends Record> void checkClasses(KeyTable<E> table, E written, Element user) {
        for (Key<E> key : table.keys()) {
            key.classesIn(written).forEach(name -> jobClass(name, user, key.name()));
        }
    }

    private int find(Map<String, Integer> known, String kind, String name, Element user, String key) {
        int index = known.getOrDefault(name, -1);
        if (index < 0) {
            findings.unknown(user, key, kind, name, known.keySet());
        }
        return index;
    }

    private Map<String, Integer> index(List<String> names, Element.Kind kind) {
        Map<String, Integer> index = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).isBlank()) {
                findings.error(new Element(kind, i), "name", "it needs a name.");
            } else if (index.putIfAbsent(names.get(i), i) != null) {
                findings.error(
                        new Element(kind, i),
                        "name",
                        "another " + kind.name().toLowerCase(Locale.ROOT) + " has the same name.");
            }
        }
        return index;
    }
}
