package queuewright.export;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.ByClass;
import queuewright.model.Discipline;
import queuewright.model.Keyword;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.Speed;

/** A model's inputs as rows of text, each table with its header first. */
final class ReportTables {
    private ReportTables() {}

    static List<List<List<String>>> inputs(Model model) {
        return List.of(
                table(
                        List.of("Parameter", "Value"),
                        model.parameters().entrySet(),
                        each -> cells(each.getKey(), each.getValue())),
                table(
                        List.of(
                                "Class",
                                "Population",
                                "Arrival rate",
                                "Interarrival time",
                                "Batch",
                                "Priority",
                                "Reference",
                                "Start"),
                        model.classes(),
                        each -> cells(
                                each.name(),
                                each.population(),
                                each.arrivalRate(),
                                each.interarrival(),
                                each.batch(),
                                each.priority(),
                                each.reference(),
                                each.start())),
                table(
                        List.of(
                                "Node",
                                "Type",
                                "Service time",
                                "Visits",
                                "Servers",
                                "Discipline",
                                "Weights",
                                "Speed",
                                "Capacity",
                                "Class capacity",
                                "When full",
                                "Patience",
                                "Balking",
                                "Routing",
                                "Choices",
                                "Quorum",
                                "Guard",
                                "Arrival rate",
                                "Interarrival time",
                                "When blocked"),
                        model.nodes(),
                        ReportTables::node),
                table(
                        List.of("Arc from", "To", "Probability", "Tasks", "Taken by", "Becomes"),
                        model.arcs(),
                        each -> cells(
                                each.from(),
                                each.to(),
                                each.probability(),
                                each.tasks(),
                                each.jobClass(),
                                each.becomes())),
                table(
                        List.of("Resource", "Capacity", "Class capacity", "Covers", "Demand", "When full", "Order"),
                        model.resources(),
                        each -> cells(
                                each.name(),
                                each.capacity(),
                                each.classCapacity(),
                                String.join(", ", each.covers()),
                                each.demand(),
                                each.whenFullByClass().isEmpty() ? each.whenFull() : each.whenFullByClass(),
                                each.order())));
    }

    private static List<String> node(Node node) {
        return cells(
                node.name(),
                node.type(),
                node.service(),
                node.visits(),
                node.separateLines() ? text(node.servers()) + ", separate lines" : node.servers(),
                node.type() == NodeType.QUEUE ? node.discipline() : null,
                node.weights(),
                node.speedAtStart() ? text(node.speed()) + ", set when service starts" : node.speed(),
                node.capacity(),
                node.classCapacity(),
                node.whenFullByClass().isEmpty() ? node.whenFull() : node.whenFullByClass(),
                node.patience(),
                node.balking(),
                node.routing() == Routing.PROBABILITY ? node.routingByClass() : node.routing(),
                node.choices(),
                node.quorum(),
                node.guard(),
                node.arrivalRate(),
                node.interarrival(),
                node.stalls() ? "stalls" : null);
    }

    private static <T> List<List<String>> table(
            List<String> header, Collection<T> items, Function<T, List<String>> row) {
        return Stream.concat(Stream.of(header), items.stream().map(row)).toList();
    }

    private static List<String> cells(@Nullable Object... values) {
        return Arrays.stream(values).map(ReportTables::text).toList();
    }

    private static String text(@Nullable Object value) {
        if (value instanceof ByClass.Each each) {
            return text(each.values());
        } else if (value instanceof Map<?, ?> entries) {
            return entries.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
                    .collect(Collectors.joining("; "));
        } else if (value instanceof ByClass shared) {
            return text(shared.of(""));
        } else if (value instanceof Speed.Rule rule) {
            return rule.expression().text();
        } else if (value instanceof Speed.Table table) {
            return table.entries().toString();
        } else if (value instanceof Discipline discipline) {
            return discipline.title();
        }
        return value instanceof Keyword keyword ? keyword.word() : Objects.toString(value, "");
    }
}
