package queuewright.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import queuewright.io.text.Cell;
import queuewright.io.text.TextFault;
import queuewright.model.expr.Names;
import queuewright.model.units.Unit;
import queuewright.model.words.Words;

/** Collects a sheet's values by center and class, whatever its layout. An empty name stands for every class, or for no center. */
final class Facts {
    static final String UNUSED = "a heading that a table cannot use";

    private final Map<String, String> centers = new LinkedHashMap<>();
    private final Map<String, String> classes = new LinkedHashMap<>();
    private final Map<Subject, Value> values = new LinkedHashMap<>();
    private final Map<String, Kind> kinds = new HashMap<>();
    private final Map<String, Set<String>> leftOut = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Cell> textColumns = new LinkedHashMap<>();
    private String title = "";
    private Optional<Cell> doubted = Optional.empty();

    /** {@code Role.NAME} is a time that its table calls neither a demand nor a service time. */
    record Subject(Role role, String center, String jobClass) {}

    /** {@code unitInferred}: the unit is that of the table's other numbers, not one written for this. */
    record Value(Cell cell, double number, Optional<Unit> unit, boolean unitInferred) {}

    /** The name as it was first spelt, since letter case does not count. */
    String center(String name) {
        return centers.computeIfAbsent(Names.folded(name), key -> name);
    }

    String jobClass(String name) {
        return name.isEmpty() ? "" : classes.computeIfAbsent(Names.folded(name), key -> name);
    }

    boolean hasCenter(String name) {
        return centers.containsKey(Names.folded(name));
    }

    boolean hasClass(String name) {
        return classes.containsKey(Names.folded(name));
    }

    List<String> centers() {
        return List.copyOf(centers.values());
    }

    List<String> classes() {
        return List.copyOf(classes.values());
    }

    /** What belongs to a center or a class alone may be repeated in each of its rows. */
    void add(Subject subject, Value value) throws TextFault {
        Value earlier = values.putIfAbsent(subject, value);
        boolean repeatable = subject.role().isOfClass() || subject.role().isOfCenter();
        if (earlier != null
                && !(repeatable
                        && earlier.number() == value.number()
                        && earlier.unit().equals(value.unit()))) {
            throw new TextFault(
                    value.cell(),
                    "this is a second " + subject.role().noun()
                            + (subject.jobClass().isEmpty() ? "" : " of " + subject.jobClass())
                            + (subject.center().isEmpty() ? "" : " at " + subject.center())
                            + "; the first is at " + earlier.cell().place() + ".");
        }
    }

    /** The class's own value, else that for every class. */
    Optional<Value> get(Role role, String center, String jobClass) {
        return Optional.ofNullable(values.get(new Subject(role, center, jobClass)))
                .or(() -> Optional.ofNullable(values.get(new Subject(role, center, ""))));
    }

    Map<Subject, Value> values() {
        return values;
    }

    void kind(String center, Kind kind) {
        kinds.merge(
                center,
                kind,
                (old, now) -> new Kind(
                        old.isDelay() || now.isDelay(), now.discipline().or(old::discipline)));
    }

    Optional<Kind> kindOf(String center) {
        return Optional.ofNullable(kinds.get(center));
    }

    /** A heading whose brackets were read as a class's name, but may hold a unit that is not known. */
    void doubt(Cell heading) {
        doubted = Optional.of(heading);
    }

    Optional<Cell> doubted() {
        return doubted;
    }

    /** Leaves out a column that has no numbers, and starts with {@code first}. */
    void words(Label heading, Cell first) {
        textColumns.put(heading.name(), first);
        leaveOut(heading.cell().isEmpty() ? first : heading.cell(), "no numbers");
    }

    /** A word where another of the sheet's tables shows that a class's demand belongs. */
    Optional<Cell> wordOfClass() {
        return textColumns.keySet().stream()
                .filter(this::hasClass)
                .map(textColumns::get)
                .findFirst();
    }

    /** The first counts. */
    void title(String text) {
        title = title.isEmpty() ? text.replaceFirst("^#+ *", "") : title;
    }

    String title() {
        return title;
    }

    /** {@code reason} follows "Left out, with". */
    void leaveOut(Cell heading, String reason) {
        leaveOut(heading.quoted(), reason);
    }

    void leaveOut(String name, String reason) {
        leftOut.computeIfAbsent(reason, key -> new LinkedHashSet<>()).add(name);
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        leftOut.forEach((reason, names) -> all.add("Left out, with " + reason + ": " + Words.list(names) + "."));
        return all;
    }
}
