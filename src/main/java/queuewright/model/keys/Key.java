package queuewright.model.keys;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.values.ByClass;
import queuewright.model.words.Keyword;

/**
 * One key of the model file, which stands for a component of the record {@code E}.
 *
 * @param title for the report, the list of variables and the differences among scenarios
 * @param omitted the value when the file leaves the key out
 * @param usual the number that holds when the file leaves the key out; NaN if there is none
 * @param words those that a keyword may be
 * @param states what a flag means when it is off, and when it is on
 * @param names the kind of element that the value names, or is keyed by
 * @param candidates the nodes that the inspector offers, where it names some
 * @param only on any other element the key is an error
 * @param needs what else must be set for it to have an effect; an edit that takes that away clears the key
 * @param label in the inspector
 * @param blank what the inspector's empty field means
 * @param help in the inspector. Its first sentence is also the key's meaning in the manual, so it must hold for a file
 * @param caption what the drawing writes before its value; empty if the drawing has words of its own for it
 * @param tip what the drawing says of its value under the pointer; empty for its {@code help}
 * @param briefBlank in place of {@code blank}, where that is too long for a field on the drawing
 * @param offered whether the inspector shows it where it applies but is not set
 * @param folded whether the inspector keeps it among the fields that are seldom needed
 * @param rows the classes that get a field each, for a number whose point is that it differs by class
 */
@RecordBuilder
public record Key<E>(
        Kind kind,
        String name,
        String title,
        Function<E, @Nullable Object> getter,
        BiFunction<E, @Nullable Object, E> setter,
        @Nullable Object omitted,
        Set<Trait> traits,
        Typed.Kind dimension,
        Domain domain,
        double usual,
        List<Keyword> words,
        List<String> states,
        Element.@Nullable Kind names,
        BiPredicate<E, NodeType> candidates,
        Predicate<E> only,
        Predicate<E> needs,
        String label,
        String blank,
        String help,
        String caption,
        String tip,
        @Nullable String briefBlank,
        BiPredicate<Model, E> offered,
        Predicate<E> folded,
        @Nullable Predicate<JobClass> rows)
        implements KeyBuilder.With<E> {

    /** The kinds of value, each with the type that the record holds. */
    public enum Kind {
        /** A string, which may run over several lines. */
        PARAGRAPH,
        /** A string of one line. */
        TEXT,
        /** A string that names another element. */
        NAME,
        /** A list of such strings. */
        NAMES,
        FLAG,
        /** A {@link Keyword}. */
        WORD,
        /** {@link ClassWords}. */
        WORD_BY_CLASS,
        QUANTITY,
        /** A {@link ByClass} in which a class that is left out takes no part. */
        BY_CLASS,
        /** A {@link ByClass} in which a class that is left out has the default. */
        OPTIONAL_BY_CLASS,
        /** A map from the names of nodes to quantities. */
        BY_NODE,
        SPEED,
        /** A list of {@link ServerGroup}s, which a file holds in place of the number of servers. */
        SERVER_GROUPS,
        POINT,
        POINTS,
        /** A long. Unlike a quantity, it and the next two cannot be expressions. */
        WHOLE,
        /** A double. */
        NUMBER,
        /** A list of doubles. */
        NUMBERS;

        public boolean isByClass() {
            return this == BY_CLASS || this == OPTIONAL_BY_CLASS;
        }

        /** Whether a path can name it as a number. */
        public boolean isNumber() {
            return this == QUANTITY || this == SPEED || isByClass();
        }
    }

    /** What sets a few keys apart. */
    public enum Trait {
        /** A file must have it. */
        REQUIRED,
        /** It is saved even at its default. */
        ALWAYS_SAVED,
        /** The report spells out its default. */
        ALWAYS_REPORTED,
        /** It tells the element from others, and is part of its title. */
        IDENTIFYING,
        /** It decides what kind of element this is, so the inspector neither offers it nor lets it be emptied. */
        DEFINING,
        /** In the window, a time that is typed without a distribution is constant. */
        CONSTANT,
        /** No result depends on it. */
        COSMETIC
    }

    /** Keys are constants, and are looked up too often to be compared part by part. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key<?> key && key.getter.equals(getter);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** Where a file holds it: its own key, after that of the object which it is part of, if any. */
    public List<String> steps() {
        return kind == Kind.SERVER_GROUPS ? List.of("servers") : List.of(name.split("\\."));
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** Of the type that its {@link Kind} says. */
    public @Nullable Object in(E element) {
        return getter.apply(element);
    }

    /** Null leaves the key out. */
    public E set(E element, @Nullable Object value) {
        Object wanted =
                value instanceof ClassWords<?> given && given.shared() == null && omitted instanceof ClassWords<?> none
                        ? new ClassWords<Keyword>(none.shared(), new LinkedHashMap<>(given.byClass()))
                        : value == null ? omitted : value;
        return Objects.equals(wanted, in(element)) ? element : setter.apply(element, wanted);
    }

    public boolean isSet(E element) {
        return !Objects.equals(in(element), omitted);
    }

    public boolean appliesTo(E element) {
        return only.test(element) && needs.test(element);
    }

    /** Whether the inspector shows it though it is not set. */
    public boolean isOffered(Model model, E element) {
        return appliesTo(element) && !is(Trait.DEFINING) && offered.test(model, element);
    }

    /** Naming the default for some classes is no more than leaving the key out. */
    public boolean isMisplacedOn(E element) {
        if (only.test(element) || !isSet(element)) {
            return false;
        }
        return !(in(element) instanceof ClassWords<?> given
                && omitted instanceof ClassWords<?> none
                && Stream.concat(Stream.of(given.shared()), given.byClass().values().stream())
                        .allMatch(word -> Objects.equals(word, none.shared())));
    }

    /** The value as people read it; empty if there is none. */
    public String textIn(E element) {
        Object value = in(element);
        return value instanceof Boolean on ? StringUtils.uncapitalize(states.get(on ? 1 : 0)) : Values.text(value);
    }

    /** The classes that the value is keyed by, or lists. */
    public Set<String> classesIn(E element) {
        Object value = in(element);
        if (kind == Kind.SERVER_GROUPS) {
            Set<String> named = new LinkedHashSet<>();
            Values.withNames(this, value, each -> named.add(each) ? each : null);
            return named;
        }
        return value instanceof ByClass.Each each
                ? each.values().keySet()
                : value instanceof ClassWords<?> given ? given.byClass().keySet() : Set.of();
    }

    Key<E> with(Trait... all) {
        return withTraits(Set.of(all));
    }

    Key<E> usually(int number) {
        return withUsual(number).withBlank(Integer.toString(number));
    }

    Key<E> among(Keyword... all) {
        return withWords(List.of(all));
    }

    Key<E> namingNodes(BiPredicate<E, NodeType> offers) {
        return withNames(Element.Kind.NODE).withCandidates(offers);
    }

    Key<E> alwaysFolded() {
        return withFolded(element -> true);
    }
}
