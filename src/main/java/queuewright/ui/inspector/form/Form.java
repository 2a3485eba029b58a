package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.Keys;

/**
 * The fields of a selection.
 *
 * @param moreTitle of the fold that holds the fields that are seldom needed
 */
public record Form(String title, List<Field> main, String moreTitle, List<Field> more) {
    static final String MIXED = "mixed";

    /** Keys that no two elements should be given alike. */
    private static final Set<String> OWN = Set.of("name", "position", "bends", "from", "to");

    public static Form of(Model model, List<Element> selection, @Nullable String focusedClass) {
        if (selection.size() <= 1) {
            return selection.isEmpty() ? ModelForm.of(model) : of(model, selection.get(0), focusedClass);
        }
        // One element of each kind mostly shows that no field is common to all, and spares making thousands of forms.
        Set<Element.Kind> kinds = new HashSet<>();
        List<Element> samples =
                selection.stream().filter(each -> kinds.add(each.kind())).toList();
        Form first = of(model, selection.get(0), focusedClass);
        if (samples.size() > 1
                && common(
                                first.fields().toList(),
                                samples.stream()
                                        .map(each -> of(model, each, focusedClass))
                                        .toList())
                        .isEmpty()) {
            return new Form(selection.size() + " elements", List.of(), "More", List.of());
        }
        List<Form> forms =
                selection.stream().map(each -> of(model, each, focusedClass)).toList();
        boolean alike = forms.stream().map(Form::title).distinct().count() == 1;
        String noun = alike ? first.title().toLowerCase(Locale.ROOT) : "element";
        return new Form(
                forms.size() + " " + noun + (noun.endsWith("s") ? "es" : "s"),
                common(first.main(), forms),
                alike ? first.moreTitle() : "More",
                common(first.more(), forms));
    }

    private static Form of(Model model, Element element, @Nullable String focusedClass) {
        int index = element.index();
        if (element.kind() == Element.Kind.PARAMETER) {
            return ModelForm.parameter(model, index);
        }
        KeyFields<?> keys = new KeyFields<>(model, Keys.of(element.kind()), index, focusedClass);
        return switch (element.kind()) {
            case MODEL -> ModelForm.of(model);
            case CLASS -> new ClassForm(model, index).form();
            case NODE -> {
                NodeType type = model.nodes().get(index).type();
                String more = switch (type) {
                    case QUEUE -> "Replicas, breakdowns, patience, more";
                    case DELAY -> "Speed, routing, capacity";
                    default -> "Type and position";
                };
                List<Field> main = type == NodeType.SOURCE
                        ? new SourceForm(model, model.nodes().get(index), focusedClass).among(keys.main())
                        : keys.main();
                yield new Form(type.title(), main, more, keys.folded());
            }
            case ARC ->
                new Form(
                        "Arc",
                        keys.main(),
                        ArcKeys.ON.isOffered(model, model.arcs().get(index))
                                        && !model.arcs().get(index).isLoss()
                                ? "Which jobs, shape"
                                : "Shape",
                        keys.folded());
            case RESOURCE ->
                new Form(
                        "Resource",
                        Stream.concat(keys.main().stream(), place(model, index)).toList(),
                        "More",
                        keys.folded());
            default -> new Form(keys.table().title(), keys.main(), "More", keys.folded());
        };
    }

    /** A resource's place in the list, where there are several. */
    private static Stream<Field> place(Model model, int index) {
        List<Integer> places =
                IntStream.range(0, model.resources().size()).boxed().toList();
        List<Resource> others = new ArrayList<>(model.resources());
        others.remove(index);
        Field field = Field.choice(
                "place",
                "Jobs take it",
                places,
                place -> place == 0 ? "First" : "After " + others.get(place - 1).name(),
                index,
                (current, place) -> {
                    List<Resource> resources = new ArrayList<>(current.resources());
                    resources.add(place, resources.remove(index));
                    return current.withResources(resources);
                });
        return places.size() < 2
                ? Stream.empty()
                : Stream.of(field.withHelp(
                        "A job takes resources in this order, and keeps the earlier ones while it waits for a later."));
    }

    /**
     * With every field where it stood in an earlier form, so that none jumps in or out of the fold while it is edited. A
     * new field follows the one before it.
     */
    public Form placedLike(Form before) {
        List<String> ids = before.fields().map(Field::id).toList();
        List<String> keys = before.fields().map(Field::key).toList();
        int fold = before.main.size();
        NavigableMap<Integer, List<Field>> places = new TreeMap<>();
        for (boolean folded : List.of(false, true)) {
            int place = folded ? fold : -1;
            String key = "";
            for (Field field : folded ? more : main) {
                if (ids.contains(field.id())) {
                    place = ids.indexOf(field.id());
                } else if (!field.key().equals(key) && keys.contains(field.key())) {
                    place = keys.indexOf(field.key());
                }
                key = field.key();
                places.computeIfAbsent(place, absent -> new ArrayList<>()).add(field);
            }
        }
        return new Form(
                title,
                places.headMap(fold).values().stream().flatMap(List::stream).toList(),
                moreTitle,
                places.tailMap(fold).values().stream().flatMap(List::stream).toList());
    }

    Stream<Field> fields() {
        return Stream.concat(main.stream(), more.stream());
    }

    /** Those of the candidates that every form has; each then writes to all. */
    private static List<Field> common(List<Field> candidates, List<Form> forms) {
        List<Field> common = new ArrayList<>();
        Map<String, List<Field>> byId = forms.stream().flatMap(Form::fields).collect(Collectors.groupingBy(Field::id));
        for (Field first : candidates) {
            List<Field> twins = byId.getOrDefault(first.id(), List.of()).stream()
                    .filter(each -> each.options().equals(first.options()))
                    .toList();
            boolean agree = twins.stream().allMatch(each -> each.value().equals(first.value()));
            if (twins.size() == forms.size()
                    && !OWN.contains(first.key())
                    && (agree || first.style() != Field.Style.DENSITY)) {
                Field shown = agree ? first : first.withValue("").withPrompt(MIXED);
                common.add(shown.withWriter((model, text) -> writeAll(twins, model, text)));
            }
        }
        return common;
    }

    private static Model writeAll(List<Field> fields, Model model, String text) {
        Model changed = model;
        for (Field field : fields) {
            changed = field.writer().apply(changed, text);
        }
        return changed;
    }
}
