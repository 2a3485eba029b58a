package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.DefaultClasses;
import queuewright.edit.NodeEdits;
import queuewright.edit.Sums;
import queuewright.edit.VariableTimes;
import queuewright.edit.convert.UnitChange;
import queuewright.edit.drawing.GroupEdits;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.Typed;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.ClassWords;
import queuewright.model.keys.GroupKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.ModelKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.keys.TimeoutKeys;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Keyword;
import queuewright.network.compile.Parameters;
import queuewright.render.diagram.layout.GroupRoom;
import queuewright.ui.field.Rejection;

/** The fields of an element, made from its keys. A key that does not apply is shown while it is set, so that it can be cleared. */
record KeyFields<E extends Record>(
        Model model, KeyTable<E> table, int index, @Nullable String focusedClass) {
    /** The fields that are always in sight. */
    List<Field> main() {
        return fields(table.keys().stream().filter(key -> !key.folded().test(element())));
    }

    /** The fields that are seldom needed; what the element is and how it is drawn come last. */
    List<Field> folded() {
        return fields(table.keys().stream()
                .filter(key -> key.folded().test(element()))
                .sorted(Comparator.comparing(key -> key.is(Key.Trait.IDENTIFYING) || key.is(Key.Trait.COSMETIC))));
    }

    List<Field> fields(Stream<Key<E>> keys) {
        return keys.filter(key -> key.isSet(element()) || key.isOffered(model, element()))
                .flatMap(key -> of(worded(key)).stream())
                .toList();
    }

    /** A few keys mean something else on some elements. */
    private Key<E> worded(Key<E> key) {
        E element = element();
        if (key.equals(NodeKeys.CHOICES) && element instanceof Node node && node.type() == NodeType.FORK) {
            return key.withLabel("Arcs used")
                    .withBlank("all")
                    .withHelp("So many arcs are drawn at random for each job, such as 2 or uniform(1, 3).");
        } else if (key.equals(ArcKeys.PROBABILITY) && element instanceof Arc arc && model.leavesFork(arc)) {
            return key.withBlank("always used")
                    .withHelp("The chance that the fork uses this arc, whatever it does with the others.");
        } else if (key.equals(ArcKeys.PROBABILITY) && element instanceof Arc arc && arc.isLoss()) {
            return key.withHelp(
                    "The share of the jobs that fail which takes this arc. What the loss arcs leave is lost.");
        } else if (key.equals(ClassKeys.REFERENCE) && element instanceof JobClass jobs && jobs.isOpen()) {
            return key.withLabel("Arrives at").withBlank("The first source").withHelp("The source of its jobs.");
        }
        return key.equals(ResourceKeys.CAPACITY) && element instanceof Resource each && each.classCapacity() != null
                ? key.withBlank("unlimited")
                : key;
    }

    private List<Field> of(Key<E> key) {
        Object value = key.in(element());
        return switch (key.kind()) {
            case TEXT, PARAGRAPH, NAMES, SPEED, POINT, POINTS, WHOLE, NUMBER, NUMBERS ->
                List.of(typed(key, value).withPrompt(key.blank()).withHelp(key.help()));
            case NAME -> List.of(choice(key, candidates(key), name -> name));
            case FLAG ->
                List.of(choice(key, List.of(false, true), on -> key.states().get(on ? 1 : 0)));
            case WORD -> List.of(choice(key, key.words(), Keyword::title));
            case WORD_BY_CLASS ->
                new RuleFields(model, key, setter(key)).fields((ClassWords<?>) Objects.requireNonNull(value));
            case QUANTITY ->
                key.equals(NodeKeys.POLLING)
                        ? new ServerFields(model, index).polling()
                        : Field.of(key, key.name(), key.label(), (Quantity) value, key.blank(), setter(key));
            case BY_CLASS, OPTIONAL_BY_CLASS ->
                new ByClassFields(model, focusedClass, key, (ByClass) value, setter(key)).fields();
            case SERVER_GROUPS -> new ServerFields(model, index).groups();
            case BY_NODE -> byNode(key, (Map<?, ?>) Objects.requireNonNull(value));
        };
    }

    private Field typed(Key<E> key, @Nullable Object value) {
        return switch (key.kind()) {
            case NAMES -> {
                List<String> chosen = ((List<?>) Objects.requireNonNull(value))
                        .stream().map(String::valueOf).toList();
                yield text(key, String.join("\n", chosen), text -> text.lines().toList())
                        .withStyle(Field.Style.SEVERAL)
                        .withOptions(Stream.concat(candidates(key).stream(), chosen.stream())
                                .distinct()
                                .toList());
            }
            case SPEED -> text(key, key.textIn(element()), ListTexts::speed).withStyle(Field.Style.NUMBER);
            case POINT -> text(key, ListTexts.of(Stream.ofNullable(value).toList()), ListTexts::point);
            case POINTS -> text(key, ListTexts.of((List<?>) Objects.requireNonNull(value)), ListTexts::points);
            case WHOLE, NUMBER, NUMBERS ->
                text(
                                key,
                                ModelForm.shown(key, Objects.requireNonNull(value), model),
                                text -> ModelForm.read(key, text, model))
                        .withStyle(
                                key.kind() == Key.Kind.NUMBERS || key.dimension() == Typed.Kind.TIME
                                        ? Field.Style.TEXT
                                        : Field.Style.NUMBER);
            case PARAGRAPH -> text(key, key.textIn(element()), text -> text).withStyle(Field.Style.PARAGRAPH);
            default ->
                key.is(Key.Trait.IDENTIFYING)
                        ? Field.name(new Element(table.kind(), index), key.textIn(element()))
                        : text(key, key.textIn(element()), String::strip);
        };
    }

    private Field text(Key<E> key, String shown, Function<String, @Nullable Object> reader) {
        return Field.text(key.name(), key.label(), shown, (current, text) -> set(current, key, reader.apply(text)));
    }

    @SuppressWarnings("unchecked") // The options are of the key's kind.
    private <T> Field choice(Key<E> key, List<T> options, Function<T, String> title) {
        return Field.choice(key, options, title, (T) key.in(element()), setter(key));
    }

    /** A row for each node that is named, and a choice that names another. */
    private List<Field> byNode(Key<E> key, Map<?, ?> given) {
        BiFunction<String, @Nullable Quantity, Map<Object, Object>> with = (node, number) -> {
            Map<Object, Object> changed = new LinkedHashMap<>(given);
            changed.compute(node, (name, before) -> number);
            return changed;
        };
        List<Field> fields = new ArrayList<>();
        given.forEach((node, number) -> fields.add(Field.quantity(
                        key.name() + "/at/" + node,
                        node.toString(),
                        Field.Style.NUMBER,
                        (Quantity) number,
                        (current, value) -> set(current, key, with.apply(node.toString(), value)))
                .withHelp(key.help())));
        List<String> others = candidates(key).stream()
                .filter(node -> !given.containsKey(node))
                .toList();
        fields.add(Field.choice(
                key,
                others,
                node -> node,
                null,
                (current, node) -> node == null ? current : set(current, key, with.apply(node, Quantity.of(1)))));
        return fields;
    }

    private List<String> candidates(Key<E> key) {
        if (key.equals(ArcKeys.FROM) && element() instanceof Arc arc && arc.isLoss()) {
            return Stream.concat(
                            model.nodes().stream()
                                    .filter(node -> node.type().isCenter())
                                    .map(Node::name),
                            TimeoutKeys.TABLE.namesIn(model).stream())
                    .toList();
        }
        return key.names() == Element.Kind.CLASS
                ? ClassKeys.TABLE.namesIn(model)
                : model.nodes().stream()
                        .filter(node -> key.candidates().test(element(), node.type()))
                        .map(Node::name)
                        .toList();
    }

    private <T> Field.Setter<T> setter(Key<E> key) {
        return (current, value) -> set(current, key, value);
    }

    /** A few keys reach beyond their element. */
    private Model set(Model current, Key<E> key, @Nullable Object value) {
        if (value == null && key.is(Key.Trait.DEFINING)) {
            throw new Rejection("This field needs a value.");
        } else if (key.equals(NodeKeys.TYPE) && value instanceof NodeType type) {
            return NodeEdits.retype(current, index, type);
        } else if (key.equals(GroupKeys.NODES) && value instanceof List<?> nodes) {
            if (nodes.isEmpty()) {
                throw new Rejection("A group needs a node. To take the group away, choose Ungroup.");
            }
            return GroupEdits.setNodes(
                    current, index, nodes.stream().map(String::valueOf).toList());
        } else if (key.equals(GroupKeys.FOLDED) && Objects.equals(value, false)) {
            Model opened = table.set(current, index, key, false);
            return GroupRoom.needed(opened, index).make(opened, index);
        } else if (key.equals(ClassKeys.REFERENCE) && value instanceof String source) {
            return DefaultClasses.withoutFurther(table.set(current, index, key, value), source);
        } else if (key.equals(ModelKeys.TIME_UNIT) && value instanceof TimeUnit unit) {
            return UnitChange.converted(current, unit);
        } else if ((key.equals(ArcKeys.FROM) || key.equals(ArcKeys.TO))
                && key.set(element(), value) instanceof Arc wanted) {
            Rejection.raise(ArcEdits.fault(current, wanted));
            return ArcEdits.reconnect(current, index, wanted.from(), wanted.to());
        } else if (key.equals(ArcKeys.ON)
                && key.set(table.in(current).get(index), value) instanceof Arc wanted
                && !wanted.equals(current.arcs().get(index))) {
            Rejection.raise(ArcEdits.fault(current, wanted));
            return ArcKeys.TABLE.update(
                    current, index, old -> wanted.withProbability(null).withBends(List.of()));
        } else if (key.equals(NodeKeys.UP)
                && value instanceof Quantity up
                && current.nodes().get(index).breakdownRepair() == null) {
            Quantity repair = Sums.quotient(VariableTimes.mean(up, Parameters.of(current)), Quantity.of(10));
            return NodeKeys.TABLE.update(
                    current, index, node -> node.withBreakdownUp(up).withBreakdownRepair(repair));
        } else if (key.set(table.in(current).get(index), value) instanceof SolverSettings wanted) {
            Rejection.raise(wanted.faults().stream()
                    .filter(fault -> !current.solver().faults().contains(fault))
                    .findFirst());
        }
        return table.set(current, index, key, value);
    }

    private E element() {
        return table.in(model).get(index);
    }
}
