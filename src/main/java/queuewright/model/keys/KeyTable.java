package queuewright.model.keys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Typed;

/** The keys of one kind of element, in the order in which they are shown, and the model's list of those elements. */
public final class KeyTable<E extends Record> {
    private final Element.Kind kind;
    private final String name;
    private final E blank;
    private final Function<Model, List<E>> list;
    private final BiFunction<Model, List<E>, Model> withList;
    private final List<Key<E>> keys = new ArrayList<>();

    /** {@code name} is the list's key in the file, and {@code blank} an element with every key left out. */
    KeyTable(
            Element.Kind kind,
            String name,
            E blank,
            Function<Model, List<E>> list,
            BiFunction<Model, List<E>, Model> withList) {
        this.kind = kind;
        this.name = name;
        this.blank = blank;
        this.list = list;
        this.withList = withList;
    }

    public Element.Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    /** "Node", "Class". */
    public String title() {
        return StringUtils.capitalize(kind.name().toLowerCase(Locale.ROOT));
    }

    public E blank() {
        return blank;
    }

    public List<Key<E>> keys() {
        return Collections.unmodifiableList(keys);
    }

    /** A file holds them in the order of the record's components. Java allows no component named class, and breakdownUp stands for breakdown.up. */
    public List<Key<E>> keysAsSaved() {
        return Arrays.stream(blank.getClass().getRecordComponents())
                .map(component -> component.getName().replace("jobClass", "class"))
                .flatMap(component ->
                        keys.stream().filter(key -> key.name().replace(".", "").equalsIgnoreCase(component)))
                .toList();
    }

    public Optional<Key<E>> find(String key) {
        return keys.stream().filter(each -> each.name().equals(key)).findFirst();
    }

    public List<E> in(Model model) {
        return list.apply(model);
    }

    /** The elements' names, in order; none if such elements have no names. */
    public List<String> namesIn(Model model) {
        return find("name")
                .map(key -> in(model).stream()
                        .map(each -> String.valueOf(key.in(each)))
                        .toList())
                .orElse(List.of());
    }

    public Set<String> nodesNamedBy(E element) {
        Set<String> nodes = new HashSet<>();
        keys.stream()
                .filter(key -> key.names() == Element.Kind.NODE)
                .forEach(key -> Values.withNames(key, key.in(element), name -> nodes.add(name) ? name : null));
        return nodes;
    }

    public Model with(Model model, List<E> elements) {
        return withList.apply(model, elements);
    }

    /** For anything on which no other element depends, as they do on a name or a node's type. */
    public Model update(Model model, int index, UnaryOperator<E> change) {
        List<E> elements = new ArrayList<>(in(model));
        elements.set(index, change.apply(elements.get(index)));
        return with(model, elements);
    }

    /** Sets a key as a user does: the keys that it leaves without effect are cleared. */
    public Model set(Model model, int index, Key<E> key, @Nullable Object value) {
        return update(model, index, old -> {
            E changed = key.set(old, value);
            for (Key<E> other : keys) {
                changed = other.needs().test(old) && !other.needs().test(changed) ? other.set(changed, null) : changed;
            }
            return changed;
        });
    }

    /** Puts the value of every key of every element through {@code change}. */
    Model mapped(Model model, BiFunction<Key<?>, @Nullable Object, @Nullable Object> change) {
        List<E> elements = new ArrayList<>(in(model));
        for (Key<E> key : keys) {
            elements.replaceAll(element -> key.set(element, change.apply(key, key.in(element))));
        }
        return with(model, elements);
    }

    /** A plain number's key that applies everywhere, until it is told otherwise. */
    @SuppressWarnings("unchecked") // The kind says which type a value has, and EveryKeyTest holds every key to it.
    <V> Key<E> key(Key.Kind of, String key, String title, Function<E, @Nullable V> get, BiFunction<E, V, E> set) {
        return KeyBuilder.<E>builder()
                .kind(of)
                .name(key)
                .title(title)
                .label(title)
                .getter((Function<E, @Nullable Object>) get)
                .setter((BiFunction<E, @Nullable Object, E>) set)
                .omitted(get.apply(blank))
                .traits(Set.of())
                .dimension(Typed.Kind.NUMBER)
                .domain(Domain.ANY)
                .usual(Double.NaN)
                .words(List.of())
                .states(List.of("No", "Yes"))
                .names(of.isByClass() || of == Key.Kind.WORD_BY_CLASS ? Element.Kind.CLASS : null)
                .candidates((element, type) -> true)
                .only(element -> true)
                .needs(element -> true)
                .blank("")
                .help("")
                .caption("")
                .tip("")
                .offered((model, element) -> true)
                .folded(element -> false)
                .build();
    }

    Key<E> add(Key<E> key) {
        keys.add(key);
        return key;
    }

    Key<E> addName(Function<E, String> get, BiFunction<E, String, E> set) {
        return add(key(Key.Kind.TEXT, "name", "Name", get, set)
                .with(Key.Trait.REQUIRED, Key.Trait.IDENTIFYING)
                .withHelp("What it is called. Results and expressions follow a change of name."));
    }
}
