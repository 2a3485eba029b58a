package queuewright.io;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.ByClass;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Keyword;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Note;
import queuewright.model.Numbers;
import queuewright.model.Plot;
import queuewright.model.Point;
import queuewright.model.Quantity;
import queuewright.model.Range;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.Scenario;
import queuewright.model.SolverSettings;
import queuewright.model.Speed;
import queuewright.model.Study;
import queuewright.model.TimeUnit;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;

/** Writes a model with one element to a line, keys in a fixed order and defaults left out, so that it diffs well. */
final class ModelWriter {
    private ModelWriter() {}

    static String write(Model model) {
        JsonLine solver = solver(model.solver());
        return new JsonLine()
                        .number("format", ModelFiles.FORMAT)
                        .text("name", model.name().isEmpty() ? null : model.name())
                        .text("description", model.description().isEmpty() ? null : model.description())
                        .keyword("timeUnit", model.timeUnit(), TimeUnit.S)
                        .json(
                                "parameters",
                                model.parameters().isEmpty()
                                        ? null
                                        : quantities(model.parameters()).lines("  "))
                        .json("classes", lines(model.classes(), ModelWriter::jobClass))
                        .json("nodes", lines(model.nodes(), node -> node(node, model)))
                        .json("arcs", lines(model.arcs(), ModelWriter::arc))
                        .json("resources", lines(model.resources(), resource -> resource(resource, model)))
                        .json("notes", lines(model.notes(), ModelWriter::note))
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

    private static JsonLine quantities(Map<String, Quantity> values) {
        JsonLine object = new JsonLine();
        values.forEach(object::quantity);
        return object;
    }

    private static JsonLine jobClass(JobClass jobClass) {
        return new JsonLine()
                .text("name", jobClass.name())
                .quantity("population", jobClass.population())
                .quantity("arrivalRate", jobClass.arrivalRate())
                .quantity("interarrival", jobClass.interarrival())
                .quantity("batch", jobClass.batch())
                .text("reference", jobClass.reference())
                .json(
                        "start",
                        jobClass.start().isEmpty()
                                ? null
                                : quantities(jobClass.start()).oneLine())
                .quantity("priority", jobClass.priority());
    }

    private static JsonLine node(Node node, Model model) {
        Point position = node.position();
        return new JsonLine()
                .text("name", node.name())
                .keyword("type", node.type(), NodeType.QUEUE)
                .json("service", byClass(node.service()))
                .json("visits", byClass(node.visits()))
                .keyword("discipline", node.discipline(), Discipline.FCFS)
                .quantity("servers", node.servers())
                .flag("separateLines", node.separateLines())
                .json("weights", byClass(node.weights()))
                .json("speed", speed(node.speed()))
                .flag("speedAtStart", node.speedAtStart())
                .quantity("capacity", node.capacity())
                .json("classCapacity", byClass(node.classCapacity()))
                .json("whenFull", keywords(node.whenFull(), node.whenFullByClass(), null, model))
                .quantity("patience", node.patience())
                .json("balking", byClass(node.balking()))
                .json("routing", keywords(node.routing(), node.routingByClass(), Routing.PROBABILITY, model))
                .json("choices", byClass(node.choices()))
                .quantity("quorum", node.quorum())
                .json("guard", byClass(node.guard()))
                .json("arrivalRate", byClass(node.arrivalRate()))
                .json("interarrival", byClass(node.interarrival()))
                .flag("stalls", node.stalls())
                .json("position", position == null ? null : point(position))
                .flag("flipped", node.flipped());
    }

    private static @Nullable String byClass(@Nullable ByClass value) {
        if (value instanceof ByClass.Each each) {
            return quantities(each.values()).oneLine();
        }
        return value instanceof ByClass.Shared shared ? JsonLine.of(shared.value()) : null;
    }

    /** One word, or an object in which a class that is left out has the {@code usual} one. */
    private static <K extends Keyword> @Nullable String keywords(
            @Nullable K shared, Map<String, K> byClass, @Nullable K usual, Model model) {
        if (byClass.isEmpty()) {
            return shared == null || shared.equals(usual) ? null : JsonLine.quoted(shared.word());
        }
        JsonLine object = new JsonLine();
        byClass.forEach((name, word) -> object.keyword(name, word, null));
        model.classes().stream()
                .map(JobClass::name)
                .filter(name -> !byClass.containsKey(name))
                .forEach(name -> object.keyword(name, shared, usual));
        return object.oneLine();
    }

    private static @Nullable String speed(@Nullable Speed speed) {
        if (speed instanceof Speed.Table table) {
            return JsonLine.list(table.entries(), JsonLine::of);
        }
        return speed instanceof Speed.Rule rule ? JsonLine.of(rule.expression()) : null;
    }

    private static JsonLine arc(Arc arc) {
        return new JsonLine()
                .text("from", arc.from())
                .text("to", arc.to())
                .quantity("probability", arc.probability())
                .text("class", arc.jobClass())
                .text("becomes", arc.becomes())
                .quantity("tasks", arc.tasks())
                .json("bends", arc.bends().isEmpty() ? null : JsonLine.list(arc.bends(), ModelWriter::point));
    }

    private static JsonLine resource(Resource resource, Model model) {
        return new JsonLine()
                .text("name", resource.name())
                .quantity("capacity", resource.capacity())
                .json("classCapacity", byClass(resource.classCapacity()))
                .json("covers", JsonLine.list(resource.covers(), JsonLine::quoted))
                .json("demand", byClass(resource.demand()))
                .json("whenFull", keywords(resource.whenFull(), resource.whenFullByClass(), WhenFull.WAIT, model))
                .keyword("order", resource.order(), WaitingOrder.FCFS);
    }

    private static JsonLine note(Note note) {
        return new JsonLine().text("text", note.text()).json("position", point(note.position()));
    }

    private static JsonLine solver(SolverSettings settings) {
        SolverSettings usual = SolverSettings.DEFAULT;
        return new JsonLine()
                .text("method", settings.method().equals(usual.method()) ? null : settings.method())
                .json("seed", settings.seed() == usual.seed() ? null : Long.toString(settings.seed()))
                .json(
                        "precision",
                        settings.precision() == usual.precision() ? null : Numbers.exact(settings.precision()))
                .json(
                        "confidence",
                        settings.confidence() == usual.confidence() ? null : Numbers.exact(settings.confidence()))
                .json(
                        "maxEvents",
                        settings.maxEvents() == usual.maxEvents() ? null : Long.toString(settings.maxEvents()))
                .json("timeLimit", settings.hasTimeLimit() ? Numbers.exact(settings.timeLimit()) : null)
                .json(
                        "percentiles",
                        settings.percentiles().isEmpty() ? null : JsonLine.list(settings.percentiles(), Numbers::exact))
                .json("within", settings.within().isEmpty() ? null : JsonLine.list(settings.within(), Numbers::exact));
    }

    private static JsonLine study(Study study) {
        Range second = study.second();
        return range(new JsonLine().text("name", study.name().isEmpty() ? null : study.name()), study.axis())
                .json(
                        "second",
                        second == null ? null : range(new JsonLine(), second).oneLine())
                .json("plots", study.plots().isEmpty() ? null : JsonLine.list(study.plots(), ModelWriter::plot));
    }

    private static JsonLine range(JsonLine line, Range range) {
        line.text("vary", range.vary());
        if (range.values().isEmpty()) {
            line.number("from", range.from())
                    .number("to", range.to())
                    .json("points", range.points() == 0 ? null : Integer.toString(range.points()));
        } else {
            line.json("values", JsonLine.list(range.values(), Numbers::exact));
        }
        return line.keyword("scale", range.scale(), Range.Scale.LINEAR);
    }

    private static String plot(Plot plot) {
        return plot.equals(Plot.of(plot.measure()))
                ? JsonLine.quoted(plot.measure())
                : new JsonLine()
                        .text("measure", plot.measure())
                        .text("against", plot.against())
                        .keyword("style", plot.style(), Plot.Style.LINES)
                        .oneLine();
    }

    private static JsonLine scenario(Scenario scenario) {
        Model snapshot = scenario.model();
        return new JsonLine()
                .text("name", scenario.name())
                .json(
                        "set",
                        scenario.set().isEmpty()
                                ? null
                                : quantities(scenario.set()).oneLine())
                .json("model", snapshot == null ? null : write(snapshot).strip().replace("\n", "\n    "));
    }

    private static String point(Point point) {
        return JsonLine.list(List.of(point.x(), point.y()), Numbers::exact);
    }
}
