package queuewright.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.ByClass;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Keyword;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Quantity;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.Speed;
import queuewright.model.WaitingOrder;

/** Everything of a model that results depend on, as titled texts. What is left at its default is left out. */
final class Inputs {
    private final Model model;
    private final Map<String, String> texts = new LinkedHashMap<>();
    private String owner = "";

    private Inputs(Model model) {
        this.model = model;
    }

    static Map<String, String> of(Model model) {
        Inputs inputs = new Inputs(model);
        inputs.texts.put("Time unit", model.timeUnit().symbol());
        model.parameters().forEach((name, value) -> inputs.texts.put(name, value.text()));
        model.classes().forEach(inputs::add);
        IntStream.range(0, model.nodes().size()).forEach(inputs::addNode);
        model.arcs().forEach(inputs::add);
        model.resources().forEach(inputs::add);
        return inputs.texts;
    }

    private void add(JobClass jobClass) {
        start("Class " + jobClass.name());
        put("population", jobClass.population());
        put("arrival rate", jobClass.arrivalRate());
        put("interarrival time", jobClass.interarrival());
        put("batch", jobClass.batch());
        put("reference", jobClass.reference());
        put("start", text(jobClass.start()));
        put("priority", jobClass.priority());
    }

    private void addNode(int index) {
        Node node = model.nodes().get(index);
        start(Element.node(index).titleIn(model));
        put("service time", text(node.service()));
        put("visits", text(node.visits()));
        if (node.type() == NodeType.QUEUE) {
            put("discipline", node.discipline().word());
            put(
                    "servers",
                    Objects.requireNonNullElse(node.servers(), Quantity.of(1))
                            + (node.separateLines() ? ", each with its line" : ""));
        }
        if (node.speed() instanceof Speed.Table table) {
            put("speed", table.entries());
        } else if (node.speed() instanceof Speed.Rule rule) {
            put("speed", rule.expression());
        }
        put("capacity", node.capacity());
        put("when full", node.whenFull() == null ? null : node.whenFull().word());
        put("patience", node.patience());
        put(
                "routing",
                node.routing() == Routing.PROBABILITY ? null : node.routing().word());
        put("routing by class", words(node.routingByClass()));
        put("choices", text(node.choices()));
        put("quorum", node.quorum());
        put("guard", text(node.guard()));
        put("speed is set", node.speedAtStart() ? "when service starts" : null);
        put("when blocked", node.stalls() ? "stalls" : null);
        put("weights", text(node.weights()));
        put("class capacity", text(node.classCapacity()));
        put("when full by class", words(node.whenFullByClass()));
        put("balking", text(node.balking()));
        put("arrival rate", text(node.arrivalRate()));
        put("interarrival time", text(node.interarrival()));
    }

    private void add(Arc arc) {
        start("Arc " + arc.from() + " → " + arc.to() + (arc.jobClass() == null ? "" : " for " + arc.jobClass())
                + (arc.becomes() == null ? "" : " becoming " + arc.becomes()));
        put("probability", arc.probability());
        put("tasks", arc.tasks());
    }

    private void add(Resource resource) {
        start("Resource " + resource.name());
        put("capacity", resource.capacity());
        put("covers", String.join(", ", resource.covers()));
        put("demand", text(resource.demand()));
        put("class capacity", text(resource.classCapacity()));
        put("when full", resource.whenFull().word());
        put("when full by class", words(resource.whenFullByClass()));
        put(
                "order",
                resource.order() == WaitingOrder.FCFS ? null : resource.order().word());
    }

    private void start(String title) {
        owner = title;
        for (int number = 2; texts.containsKey(owner); number++) {
            owner = title + " (" + number + ")";
        }
        texts.put(owner, "present");
    }

    private void put(String key, @Nullable Object value) {
        if (value != null) {
            texts.put(owner + ": " + key, value.toString());
        }
    }

    private static @Nullable String words(Map<String, ? extends Keyword> words) {
        Map<String, String> written = new LinkedHashMap<>();
        words.forEach((name, word) -> written.put(name, word.word()));
        return text(written);
    }

    private static @Nullable String text(Map<String, ?> values) {
        return values.isEmpty()
                ? null
                : values.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .collect(Collectors.joining("; "));
    }

    private static @Nullable String text(@Nullable ByClass values) {
        if (values instanceof ByClass.Each each) {
            return text(each.values());
        }
        return values instanceof ByClass.Shared shared ? shared.value().text() : null;
    }
}
