package queuewright.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.io.text.TextFault;
import queuewright.model.Arc;
import queuewright.model.ByClass;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Keyword;
import queuewright.model.Limits;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.model.Quantity;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.SolverSettings;
import queuewright.model.Speed;
import queuewright.model.TimeUnit;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;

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
        Model model = new Model(
                file.text("name", ""),
                file.text("description", ""),
                file.keyword("timeUnit", TimeUnit.values()).orElse(TimeUnit.S),
                parameters(file),
                each(file, "classes", Element.Kind.CLASS, "Class", ModelReader::jobClass),
                each(file, "nodes", Element.Kind.NODE, "Node", ModelReader::node),
                each(file, "arcs", Element.Kind.ARC, "Arc", ModelReader::arc),
                each(file, "resources", Element.Kind.RESOURCE, "Resource", ModelReader::resource),
                each(file, "notes", Element.Kind.NOTE, "Note", ModelReader::note),
                solver(file),
                file.list("studies").stream()
                        .map(item -> StudyReader.study(file.inner("studies", item)))
                        .toList(),
                file.list("scenarios").stream()
                        .map(item -> StudyReader.scenario(file.inner("scenarios", item)))
                        .toList());
        file.rejectOthers();
        return new Reading(root instanceof JsonValue.Members ? model : null, places);
    }

    private <T> List<T> each(Fields file, String key, Element.Kind kind, String title, Function<Fields, T> reader) {
        List<T> parts = new ArrayList<>();
        for (JsonValue item : file.list(key)) {
            Fields fields = new Fields(item, places, new Element(kind, parts.size()), title);
            parts.add(reader.apply(fields));
            fields.rejectOthers();
        }
        return parts;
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
        fields.keys().forEach(name -> values.put(name, Objects.requireNonNull(fields.quantity(name))));
        return values;
    }

    private static JobClass jobClass(Fields fields) {
        return new JobClass(
                fields.requiredText("name"),
                fields.quantity("population"),
                fields.quantity("arrivalRate"),
                fields.quantity("interarrival"),
                fields.quantity("batch"),
                fields.text("reference"),
                start(fields),
                fields.quantity("priority"));
    }

    private static Map<String, Quantity> start(Fields fields) {
        JsonValue value = fields.value("start");
        return value == null ? Map.of() : quantities(fields.inner("start", value));
    }

    private static Node node(Fields fields) {
        JsonValue position = fields.value("position");
        return new Node(
                fields.requiredText("name"),
                fields.keyword("type", NodeType.values()).orElse(NodeType.QUEUE),
                byClass(fields, "service"),
                byClass(fields, "visits"),
                fields.keyword("discipline", Discipline.values()).orElse(Discipline.FCFS),
                fields.quantity("servers"),
                fields.flag("separateLines"),
                byClass(fields, "weights"),
                speed(fields),
                fields.flag("speedAtStart"),
                fields.quantity("capacity"),
                byClass(fields, "classCapacity"),
                sharedKeyword(fields, "whenFull", WhenFull.values()).orElse(null),
                classKeywords(fields, "whenFull", WhenFull.values()),
                fields.quantity("patience"),
                byClass(fields, "balking"),
                sharedKeyword(fields, "routing", Routing.values()).orElse(Routing.PROBABILITY),
                classKeywords(fields, "routing", Routing.values()),
                byClass(fields, "choices"),
                fields.quantity("quorum"),
                byClass(fields, "guard"),
                byClass(fields, "arrivalRate"),
                byClass(fields, "interarrival"),
                fields.flag("stalls"),
                position == null ? null : fields.point("position", position),
                fields.flag("flipped"));
    }

    private static @Nullable ByClass byClass(Fields fields, String key) {
        JsonValue value = fields.value(key);
        if (value instanceof JsonValue.Members) {
            return new ByClass.Each(quantities(fields.inner(key, value)));
        }
        return value == null ? null : ByClass.all(fields.quantity(key, value));
    }

    /** The word of a key that takes one for all classes, or an object keyed by class. */
    private static <K extends Keyword> Optional<K> sharedKeyword(Fields fields, String key, K[] choices) {
        return fields.value(key) instanceof JsonValue.Members ? Optional.empty() : fields.keyword(key, choices);
    }

    private static <K extends Keyword> Map<String, K> classKeywords(Fields fields, String key, K[] choices) {
        Map<String, K> words = new LinkedHashMap<>();
        if (fields.value(key) instanceof JsonValue.Members object) {
            Fields each = fields.inner(key, object);
            each.keys().forEach(name -> each.keyword(name, choices).ifPresent(word -> words.put(name, word)));
        }
        return words;
    }

    private static @Nullable Speed speed(Fields fields) {
        JsonValue value = fields.value("speed");
        if (value instanceof JsonValue.Items list) {
            return new Speed.Table(list.items().stream()
                    .map(item -> fields.quantity("speed", item))
                    .toList());
        }
        return value == null ? null : new Speed.Rule(fields.quantity("speed", value));
    }

    private static Arc arc(Fields fields) {
        return new Arc(
                fields.requiredText("from"),
                fields.requiredText("to"),
                fields.quantity("probability"),
                fields.text("class"),
                fields.text("becomes"),
                fields.quantity("tasks"),
                fields.list("bends").stream()
                        .map(item -> fields.point("bends", item))
                        .toList());
    }

    private static Resource resource(Fields fields) {
        return new Resource(
                fields.requiredText("name"),
                fields.quantity("capacity"),
                byClass(fields, "classCapacity"),
                fields.texts("covers"),
                byClass(fields, "demand"),
                sharedKeyword(fields, "whenFull", WhenFull.values()).orElse(WhenFull.WAIT),
                classKeywords(fields, "whenFull", WhenFull.values()),
                fields.keyword("order", WaitingOrder.values()).orElse(WaitingOrder.FCFS));
    }

    private static Note note(Fields fields) {
        JsonValue position = fields.value("position");
        return new Note(
                fields.requiredText("text"), position == null ? new Point(0, 0) : fields.point("position", position));
    }

    private static SolverSettings solver(Fields file) {
        JsonValue value = file.value("solver");
        SolverSettings usual = SolverSettings.DEFAULT;
        if (value == null) {
            return usual;
        }
        Fields fields = file.inner("solver", value);
        SolverSettings settings = new SolverSettings(
                fields.text("method", usual.method()),
                fields.whole("seed", usual.seed()),
                fields.number("precision", usual.precision()),
                fields.number("confidence", usual.confidence()),
                fields.whole("maxEvents", usual.maxEvents()),
                fields.list("percentiles").stream()
                        .map(item -> fields.number("percentiles", item))
                        .toList(),
                fields.list("within").stream()
                        .map(item -> fields.number("within", item))
                        .toList(),
                fields.number("timeLimit", usual.timeLimit()));
        fields.rejectOthers();
        return settings;
    }

    /** A scenario's own model. Its lines are kept apart from those of the file's model. */
    static @Nullable Model snapshot(Fields scenario, JsonValue value) {
        Reading reading = new ModelReader().whole(value);
        reading.messages(List.of())
                .forEach(message -> scenario.fault("model", value.line(), "its `model` is invalid. " + message));
        return reading.model().orElse(null);
    }
}
