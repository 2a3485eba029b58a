package queuewright.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import queuewright.edit.groups.Nesting;
import queuewright.io.reading.Places;
import queuewright.io.reading.Reading;
import queuewright.io.text.TextFault;
import queuewright.model.Element;
import queuewright.model.Limits;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.exercise.Exercise;
import queuewright.model.keys.ClassWords;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.ModelKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.SolverKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.model.values.Speed;
import queuewright.model.words.Keyword;

/** Turns a model file's text into a model, going on after each fault so that all are found at once. */
final class ModelReader {
    private final Places places = new Places();

    private ModelReader() {}

    static Reading read(String text) {
        try {
            JsonSource source = new JsonSource(text);
            return new ModelReader().whole(JsonParser.parse(source)).commented(source.hasComments());
        } catch (TextFault malformed) {
            return Reading.failed(String.valueOf(malformed.getMessage()));
        }
    }

    private Reading whole(JsonValue root) {
        Fields file = new Fields(root, places, Element.MODEL, "The file");
        long format = file.whole("format", ModelFiles.FORMAT);
        if (format > ModelFiles.FORMAT) {
            return Reading.failed("The file has format " + format + ", and this Queuewright reads formats up to "
                    + ModelFiles.FORMAT + ". Open it with a newer version.");
        }
        if (format < 1) {
            return Reading.failed("The file has format " + format + ", which does not exist; the first is 1.");
        }
        Optional<String> excess = Limits.excess(
                file.list("nodes").size(),
                file.list("classes").size(),
                file.list("arcs").size());
        if (excess.isPresent()) {
            return Reading.failed(excess.get());
        }
        Model model = element(file, ModelKeys.TABLE.keysAsSaved(), Model.EMPTY).withParameters(parameters(file));
        for (KeyTable<?> table : Keys.LISTS) {
            model = withList(model, table, file);
        }
        model = model.withSolver(file.object(
                                "solver",
                                fields -> element(fields, SolverKeys.TABLE.keysAsSaved(), SolverSettings.DEFAULT))
                        .orElse(SolverSettings.DEFAULT))
                .withStudies(file.list("studies").stream()
                        .map(item -> file.object("studies", item, StudyReader::study))
                        .toList())
                .withScenarios(file.list("scenarios").stream()
                        .map(item -> file.object("scenarios", item, StudyReader::scenario))
                        .toList())
                .withPlan(PlanFile.read(file))
                .withExercise(file.object("exercise", ExerciseFile::read).orElse(Exercise.NONE));
        file.rejectOthers();
        Nesting.faults(model).forEach(problem -> places.fault(problem, places.lineOf(problem)));
        return new Reading(root instanceof JsonValue.Members ? model : null, places);
    }

    private <E extends Record> Model withList(Model model, KeyTable<E> table, Fields file) {
        List<Key<E>> keys = table.keysAsSaved();
        List<E> elements = new ArrayList<>();
        for (JsonValue item : file.list(table.name())) {
            Fields fields = new Fields(item, places, new Element(table.kind(), elements.size()), table.title());
            elements.add(element(fields, keys, table.blank()));
            fields.rejectOthers();
        }
        return table.with(model, elements);
    }

    private Map<String, Quantity> parameters(Fields file) {
        JsonValue value = file.value("parameters");
        if (value == null) {
            return Map.of();
        }
        Fields fields = file.inner("parameters", value);
        int index = 0;
        for (String name : fields.keys()) {
            places.note(Element.parameter(index++), "", fields.lineOf(name));
        }
        return quantities(fields);
    }

    static Map<String, Quantity> quantities(Fields fields) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        fields.keys()
                .forEach(name -> values.put(name, fields.quantity(name, Objects.requireNonNull(fields.value(name)))));
        return values;
    }

    private static <E> E element(Fields outer, List<Key<E>> keys, E blank) {
        E element = blank;
        Map<String, Fields> objects = new LinkedHashMap<>();
        for (Key<E> key : keys) {
            List<String> steps = key.steps();
            if (key.is(Key.Trait.REQUIRED)) {
                outer.require(key.name());
            }
            JsonValue first = outer.value(steps.get(0));
            if (first != null) {
                Fields fields = steps.size() == 1
                        ? outer
                        : objects.computeIfAbsent(steps.get(0), name -> outer.inner(name, first));
                String name = steps.get(steps.size() - 1);
                JsonValue value = fields.value(name);
                element = value == null ? element : key.set(element, value(fields, key, name, value));
            }
        }
        objects.values().forEach(Fields::rejectOthers);
        return element;
    }

    private static @Nullable Object value(Fields fields, Key<?> key, String name, JsonValue value) {
        return switch (key.kind()) {
            case PARAGRAPH, TEXT, NAME -> fields.text(name);
            case NAMES -> fields.texts(name);
            case FLAG -> fields.flag(name);
            case WORD -> fields.keyword(name, key.words()).orElse(null);
            case WORD_BY_CLASS -> classWords(fields, key, value);
            case QUANTITY ->
                key.equals(NodeKeys.SERVERS) && value instanceof JsonValue.Items ? null : fields.quantity(name, value);
            case SERVER_GROUPS -> value instanceof JsonValue.Items list ? serverGroups(fields, name, list) : null;
            case BY_CLASS, OPTIONAL_BY_CLASS ->
                value instanceof JsonValue.Members
                        ? new ByClass.Each(quantities(fields.inner(name, value)))
                        : ByClass.all(fields.quantity(name, value));
            case BY_NODE -> quantities(fields.inner(name, value));
            case SPEED ->
                value instanceof JsonValue.Items list
                        ? new Speed.Table(list.items().stream()
                                .map(item -> fields.quantity(name, item))
                                .toList())
                        : new Speed.Rule(fields.quantity(name, value));
            case WHOLE -> fields.whole(name, (Long) Objects.requireNonNull(key.omitted()));
            case NUMBER -> fields.number(name, value);
            case NUMBERS -> fields.numbers(name);
            case POINT -> fields.point(name, value);
            case POINTS ->
                fields.list(name).stream().map(item -> fields.point(name, item)).toList();
        };
    }

    private static List<ServerGroup> serverGroups(Fields fields, String name, JsonValue.Items list) {
        if (list.items().isEmpty()) {
            fields.fault(name, list.line(), "the list of groups of servers is empty.");
        }
        return list.items().stream()
                .map(item -> fields.object(
                        name,
                        item,
                        group -> new ServerGroup(
                                group.requiredText("name"),
                                optional(group, "count"),
                                optional(group, "speed"),
                                group.value("classes") == null ? null : group.texts("classes"))))
                .toList();
    }

    private static @Nullable Quantity optional(Fields fields, String key) {
        JsonValue value = fields.value(key);
        return value == null ? null : fields.quantity(key, value);
    }

    private static ClassWords<Keyword> classWords(Fields fields, Key<?> key, JsonValue value) {
        if (!(value instanceof JsonValue.Members)) {
            return new ClassWords<>(fields.keyword(key.name(), key.words()).orElse(null), Map.of());
        }
        Map<String, Keyword> words = new LinkedHashMap<>();
        Fields each = fields.inner(key.name(), value);
        each.keys().forEach(name -> each.keyword(name, key.words()).ifPresent(word -> words.put(name, word)));
        return new ClassWords<>(null, words);
    }

    /** A scenario's own model. Its lines are kept apart from those of the file's model. */
    static @Nullable Model snapshot(Fields scenario, JsonValue value) {
        Reading reading = new ModelReader().whole(value);
        reading.messages(List.of())
                .forEach(message -> scenario.fault("model", value.line(), "its `model` is invalid. " + message));
        return reading.model().orElse(null);
    }
}
