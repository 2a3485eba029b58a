package queuewright.io;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Point;
import queuewright.model.Range;
import queuewright.model.Scenario;
import queuewright.model.Study;
import queuewright.model.keys.ClassWords;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.ModelKeys;
import queuewright.model.keys.SolverKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.model.values.Speed;
import queuewright.model.words.Keyword;
import queuewright.model.words.Numbers;

/** Writes a model with one element to a line, keys in a fixed order and defaults left out, so that it diffs well. */
final class ModelWriter {
    private ModelWriter() {}

    static String write(Model model) {
        JsonLine solver = keys(new JsonLine(), SolverKeys.TABLE.keys(), model.solver(), model);
        JsonLine file = keys(
                        new JsonLine().json("format", json(ModelFiles.FORMAT)),
                        ModelKeys.TABLE.keysAsSaved(),
                        model,
                        model)
                .json(
                        "parameters",
                        model.parameters().isEmpty()
                                ? null
                                : object(model.parameters()).lines("  "));
        Keys.LISTS.forEach(table -> file.json(table.name(), list(table, model)));
        return PlanFile.write(model.plan(), file)
                        .json("exercise", ExerciseFile.write(model.exercise()))
                        .json("solver", solver.isEmpty() ? null : solver.oneLine())
                        .json("studies", lines(model.studies(), ModelWriter::study))
                        .json("scenarios", lines(model.scenarios(), ModelWriter::scenario))
                        .lines("")
                + "\n";
    }

    private static <T> @Nullable String lines(List<T> parts, Function<T, JsonLine> writer) {
        return parts.isEmpty()
                ? null
                : parts.stream()
                        .map(writer)
                        .map(JsonLine::oneLine)
                        .collect(Collectors.joining(",\n    ", "[\n    ", "\n  ]"));
    }

    private static JsonLine object(Map<?, ?> entries) {
        JsonLine object = new JsonLine();
        entries.forEach((name, each) -> object.json(name.toString(), json(each)));
        return object;
    }

    private static <E extends Record> @Nullable String list(KeyTable<E> table, Model model) {
        List<Key<E>> keys = table.keysAsSaved();
        return lines(table.in(model), element -> keys(new JsonLine(), keys, element, model));
    }

    private static <E> JsonLine keys(JsonLine line, List<Key<E>> keys, E element, Model model) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Map<String, Map<String, @Nullable Object>> objects = new HashMap<>();
        for (Key<E> key : keys) {
            if (key.isSet(element) || key.is(Key.Trait.REQUIRED) || key.is(Key.Trait.ALWAYS_SAVED)) {
                Object value = key.in(element) instanceof ClassWords<?> words
                        ? spelledOut(words, key, model)
                        : key.in(element);
                List<String> steps = key.steps();
                if (steps.size() > 1) {
                    objects.computeIfAbsent(steps.get(0), absent -> new LinkedHashMap<>())
                            .put(steps.get(1), value);
                    value = objects.get(steps.get(0));
                }
                values.put(steps.get(0), value);
            }
        }
        values.forEach((name, value) -> line.json(name, json(value)));
        return line;
    }

    /** One word, or an object in which a class that is left out has the key's default. */
    private static @Nullable Object spelledOut(ClassWords<?> words, Key<?> key, Model model) {
        Map<String, @Nullable Keyword> all = new LinkedHashMap<>(words.byClass());
        if (!new ClassWords<Keyword>(words.shared(), Map.of()).equals(key.omitted())) {
            model.classes().forEach(each -> all.putIfAbsent(each.name(), words.shared()));
        }
        return words.byClass().isEmpty() ? words.shared() : all;
    }

    private static String json(@Nullable Object value) {
        if (value instanceof Quantity quantity) {
            return quantity.isNumber() ? quantity.text() : JsonLine.quoted(quantity.text());
        } else if (value instanceof ByClass quantities) {
            return json(quantities instanceof ByClass.Each each ? each.values() : quantities.of(""));
        } else if (value instanceof Map<?, ?> entries) {
            return object(entries).oneLine();
        } else if (value instanceof List<?> items) {
            return JsonLine.list(items, ModelWriter::json);
        } else if (value instanceof Speed.Table table) {
            return json(table.entries());
        } else if (value instanceof Speed.Rule rule) {
            return json(rule.expression());
        } else if (value instanceof ServerGroup group) {
            return new JsonLine()
                    .json("name", json(group.name()))
                    .json("count", unless(null, group.count()))
                    .json("speed", unless(null, group.speed()))
                    .json("classes", unless(null, group.classes()))
                    .oneLine();
        } else if (value instanceof Point point) {
            return json(List.of(point.x(), point.y()));
        } else if (value instanceof Double number) {
            return Numbers.exact(number);
        }
        return value instanceof Boolean || value instanceof Number
                ? value.toString()
                : JsonLine.quoted(value instanceof Keyword keyword ? keyword.word() : String.valueOf(value));
    }

    /** Null for a value that the file leaves out. */
    private static @Nullable String unless(@Nullable Object omitted, @Nullable Object value) {
        return Objects.equals(value, omitted) ? null : json(value);
    }

    private static JsonLine study(Study study) {
        Range second = study.second();
        return range(new JsonLine().json("name", unless("", study.name())), study.axis())
                .json(
                        "second",
                        second == null ? null : range(new JsonLine(), second).oneLine())
                .json("plots", study.plots().isEmpty() ? null : JsonLine.list(study.plots(), ModelWriter::plot));
    }

    static JsonLine range(JsonLine line, Range range) {
        line.json("vary", json(range.vary()));
        if (range.values().isEmpty()) {
            line.json("from", json(range.from()))
                    .json("to", json(range.to()))
                    .json("points", unless(0, range.points()));
        }
        return line.json("values", unless(List.of(), range.values()))
                .json("scale", unless(Range.Scale.LINEAR, range.scale()));
    }

    private static String plot(Plot plot) {
        return plot.equals(Plot.of(plot.measure()))
                ? json(plot.measure())
                : new JsonLine()
                        .json("measure", json(plot.measure()))
                        .json("against", unless(null, plot.against()))
                        .json("style", unless(Plot.Style.LINES, plot.style()))
                        .oneLine();
    }

    private static JsonLine scenario(Scenario scenario) {
        Model snapshot = scenario.model();
        return new JsonLine()
                .json("name", json(scenario.name()))
                .json("baseline", unless(false, scenario.baseline()))
                .json("set", unless(Map.of(), scenario.set()))
                .json("model", snapshot == null ? null : write(snapshot).strip().replace("\n", "\n    "));
    }
}
