package queuewright.network;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.ByClass;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Quantity;
import queuewright.model.Routing;
import queuewright.model.Speed;

/** Turns nodes into stations. */
record StationCompiler(Model model, Findings findings, NameIndex names, Evaluator evaluator) {
    Station compile(int index) {
        Node node = model.nodes().get(index);
        Element element = Element.node(index);
        checkKeys(node, element);
        int servers = (int) evaluator.number(node.servers(), Evaluator.Range.COUNT, 1, element, "servers");
        Quantity patience = node.patience();
        return new Station(
                index,
                node.name(),
                element,
                node.type(),
                service(node, element),
                node.discipline(),
                node.type() == NodeType.DELAY ? Station.UNLIMITED : node.separateLines() ? 1 : servers,
                node.separateLines() ? servers : 1,
                speed(node.speed(), index),
                patience == null ? null : evaluator.time(patience, element, "patience"),
                node.routing(),
                (int) evaluator.number(node.quorum(), Evaluator.Range.COUNT, 0, element, "quorum"));
    }

    /** A key that would have no effect is an error, never ignored. */
    private void checkKeys(Node node, Element element) {
        NodeType type = node.type();
        Map<String, Boolean> misplaced = new LinkedHashMap<>();
        misplaced.put("service", node.service() != null && !type.isCenter());
        misplaced.put("visits", node.visits() != null && !type.isCenter());
        misplaced.put("speed", node.speed() != null && !type.isCenter());
        misplaced.put("capacity", node.capacity() != null && !type.isCenter());
        misplaced.put("discipline", node.discipline() != Discipline.FCFS && type != NodeType.QUEUE);
        misplaced.put("servers", node.servers() != null && type != NodeType.QUEUE);
        misplaced.put("separateLines", node.separateLines() && type != NodeType.QUEUE);
        misplaced.put("patience", node.patience() != null && type != NodeType.QUEUE);
        misplaced.put("quorum", node.quorum() != null && type != NodeType.JOIN);
        misplaced.put(
                "routing", node.routing() != Routing.PROBABILITY && (type == NodeType.SINK || type == NodeType.FORK));
        misplaced.forEach((key, wrong) -> {
            if (wrong) {
                findings.error(element, key, "a " + type.word() + " cannot have `" + key + "`.");
            }
        });
        if (node.whenFull() != null && node.capacity() == null) {
            findings.warning(element, "whenFull", "`whenFull` has no effect without a `capacity`.");
        }
        if (node.visits() != null && type.isCenter() && !model.isDemandForm()) {
            findings.error(element, "visits", "`visits` is for a model without arcs; here the arcs decide the visits.");
        }
        if (node.routing() != Routing.PROBABILITY && model.isDemandForm()) {
            findings.error(element, "routing", "`routing` needs arcs to choose from.");
        }
        if (node.patience() != null && node.discipline() == Discipline.PS) {
            findings.warning(
                    element,
                    "patience",
                    "`patience` has no effect under processor sharing, where service begins at once.");
        }
        boolean plain = node.discipline() == Discipline.FCFS || node.discipline() == Discipline.PS;
        if (node.separateLines() && (!plain || node.patience() != null)) {
            findings.error(
                    element, "separateLines", "separate lines go with `fcfs` or `ps` only, and not with `patience`.");
        }
    }

    private @Nullable Time[] service(Node node, Element element) {
        @Nullable Time[] times = new Time[model.classes().size()];
        ByClass service = node.service();
        names.checkClasses(service, element, "service");
        if (service instanceof ByClass.Shared shared) {
            Arrays.fill(times, evaluator.time(shared.value(), element, "service"));
        } else if (service != null) {
            for (int r = 0; r < times.length; r++) {
                Quantity time = service.of(model.classes().get(r).name());
                times[r] = time == null ? null : evaluator.time(time, element, "service");
            }
        } else if (node.type().isCenter()) {
            findings.unfinished(element, "service", "it needs a `service` time.");
            Arrays.fill(times, new Time.Exponential(1));
        }
        return times;
    }

    private StateFunction speed(@Nullable Speed speed, int index) {
        Element element = Element.node(index);
        if (speed instanceof Speed.Rule rule) {
            return evaluator.function(rule.expression(), Evaluator.Range.POSITIVE, index, element, "speed");
        }
        if (speed instanceof Speed.Table table) {
            if (!table.entries().isEmpty()) {
                return StateFunction.table(table.entries().stream()
                        .mapToDouble(entry -> evaluator.number(entry, Evaluator.Range.POSITIVE, 1, element, "speed"))
                        .toArray());
            }
            findings.error(element, "speed", "the list of speeds is empty.");
        }
        return StateFunction.ONE;
    }
}
