package queuewright.io.table;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import queuewright.model.expr.Names;

/** Interprets the class labels of a block together, since the meaning of one can depend on the others. */
final class ClassLabels {
    private static final Map<String, Role> SYMBOLS =
            Map.of("v", Role.VISITS, "s", Role.SERVICE, "d", Role.DEMAND, "m", Role.SERVERS, "c", Role.SERVERS);

    private ClassLabels() {}

    /**
     * Beside Demand, a bare word is no class, and a letter is a textbook's symbol. Among bare words, Users is a class.
     *
     * @param byPairs whether the table has a row for each pair of a center and a class
     */
    static List<Label> of(List<Label> labels, boolean byPairs) {
        Set<String> letters = labels.stream()
                .filter(label -> label.role() == Role.NAME)
                .map(ClassLabels::letter)
                .collect(Collectors.toSet());
        boolean timed = labels.stream().anyMatch(label -> label.role().isMeasure() && label.role() != Role.VISITS)
                || (letters.contains("v") && SYMBOLS.keySet().containsAll(letters));
        return labels.stream()
                .map(label -> {
                    if (label.role().headsNames() || (label.role() == Role.POPULATION && !timed && !byPairs)) {
                        return label.asName();
                    }
                    return timed && label.role() == Role.NAME
                            ? new Label(
                                    label.cell(), SYMBOLS.getOrDefault(letter(label), Role.UNUSED), "", label.unit())
                            : label;
                })
                .toList();
    }

    private static String letter(Label label) {
        return Names.folded(label.name());
    }
}
