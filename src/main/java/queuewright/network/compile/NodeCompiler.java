package queuewright.network.compile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;
import queuewright.network.CompiledNode;
import queuewright.network.Staff;
import queuewright.network.StateFunction;
import queuewright.network.Time;
import queuewright.network.values.Guard;
import queuewright.numerics.Vectors;

/** Checks the model's nodes, and evaluates their keys. */
record NodeCompiler(Model model, ProblemLog findings, NameIndex names, Evaluator evaluator) {
    CompiledNode compile(int index) {
        Node node = model.nodes().get(index);
        Element element = Element.node(index);
        checkKeys(node, element);
        names.checkClasses(NodeKeys.TABLE, node, element);
        StaffCompiler servers = new StaffCompiler(model, findings, evaluator, node, element);
        @Nullable Time[] service = service(node, element);
        double[] weights = weights(node, element);
        StateFunction speed = speed(node.speed(), index);
        List<Staff.Group> groups = servers.groups();
        int replicas = servers.replicas();
        CompiledNode compiled = new CompiledNode(
                index,
                node.name(),
                element,
                node.type(),
                service,
                discipline(node.discipline(), service, weights),
                weights,
                node.type() == NodeType.DELAY ? CompiledNode.UNLIMITED : servers.servers(groups, replicas),
                node.type() == NodeType.QUEUE ? replicas : 1,
                servers.balancing(replicas, speed),
                servers.staff(groups),
                speed,
                node.speedAtStart() && !speed.isConstant(),
                node.patience() == null ? null : evaluator.times(node.patience(), NodeKeys.PATIENCE, element),
                balking(node, index),
                -1,
                (int) evaluator.number(node.quorum(), NodeKeys.QUORUM, 0, element),
                guard(node.guard(), element),
                node.stalls());
        servers.check(compiled);
        return compiled;
    }

    private @Nullable Guard guard(@Nullable ByClass written, Element element) {
        if (written == null) {
            return null;
        }
        int[] needed = Arrays.stream(evaluator.numbers(written, NodeKeys.GUARD, 0, element))
                .mapToInt(copies -> (int) copies)
                .toArray();
        return Arrays.stream(needed).anyMatch(copies -> copies > 0) ? new Guard(needed) : null;
    }

    private double[] weights(Node node, Element element) {
        return node.weights() == null && !node.discipline().usesWeights()
                ? new double[0]
                : evaluator.numbers(node.weights(), NodeKeys.WEIGHTS, 1, element);
    }

    /** Weights that favour nobody give plain processor sharing, to which more methods apply. */
    private static Discipline discipline(Discipline written, @Nullable Time[] service, double[] weights) {
        DoubleStream served = IntStream.range(0, weights.length)
                .filter(r -> service[r] != null)
                .mapToDouble(r -> weights[r]);
        return written.usesWeights() && (written == Discipline.DPS ? served.distinct() : served).count() <= 1
                ? Discipline.PS
                : written;
    }

    private @Nullable StateFunction @Nullable [] balking(Node node, int index) {
        ByClass written = node.balking();
        if (written == null) {
            return null;
        }
        @Nullable StateFunction[] chances = new StateFunction[model.classes().size()];
        for (int r = 0; r < chances.length; r++) {
            Quantity chance = written.of(model.classes().get(r).name());
            chances[r] =
                    chance == null ? null : evaluator.function(chance, NodeKeys.BALKING, index, Element.node(index));
        }
        return chances;
    }

    /** A key that would have no effect is an error, never ignored. */
    private void checkKeys(Node node, Element element) {
        NodeType type = node.type();
        for (Key<Node> key : NodeKeys.TABLE.keys()) {
            if (key.isMisplacedOn(node)) {
                findings.error(element, key.name(), "a " + type.word() + " cannot have `" + key.name() + "`.");
            }
        }
        if (node.choices() != null && !NodeKeys.CHOICES.appliesTo(node)) {
            findings.error(element, "choices", "`choices` is for a fork, or for routing to the shortest queue.");
        }
        if (node.weights() != null
                && type == NodeType.QUEUE
                && !node.discipline().usesWeights()) {
            findings.error(element, "weights", "`weights` needs the discipline `dps` or `gps`.");
        }
        if (NodeKeys.WHEN_FULL.isSet(node) && !node.isLimited()) {
            findings.warning(element, "whenFull", "`whenFull` has no effect without a `capacity`.");
        }
        if (node.guard() != null && node.quorum() != null) {
            findings.error(element, "guard", "it can have a `quorum` or a `guard`, but not both.");
        }
        if (node.speedAtStart()
                && (node.discipline().usesSizes()
                        || node.discipline() == Discipline.LAS
                        || node.separateLines()
                        || node.replicas() != null)) {
            findings.error(
                    element,
                    "speedAtStart",
                    "`speedAtStart` does not go with replicas, or with a discipline that goes by size.");
        }
        if (node.visits() != null && type.isCenter() && !model.isDemandForm()) {
            findings.error(element, "visits", "`visits` is for a model without arcs; here the arcs decide the visits.");
        }
        if (node.hasRoutingRule() && model.isDemandForm()) {
            findings.error(element, "routing", "`routing` needs arcs to choose from.");
        }
        if (node.patience() != null && node.discipline().shares()) {
            findings.warning(
                    element,
                    "patience",
                    "`patience` has no effect under processor sharing, where service begins at once.");
        }
    }

    private @Nullable Time[] service(Node node, Element element) {
        @Nullable Time[] times = evaluator.times(node.service(), NodeKeys.SERVICE, element);
        if (node.service() == null && node.type().isCenter()) {
            findings.unfinished(element, "service", "it needs a `service` time.");
            Arrays.fill(times, new Time.Exponential(1));
        }
        return times;
    }

    private StateFunction speed(@Nullable Speed speed, int index) {
        Element element = Element.node(index);
        if (speed instanceof Speed.Rule rule) {
            return evaluator.function(rule.expression(), NodeKeys.SPEED, index, element);
        }
        if (speed instanceof Speed.Table table) {
            if (!table.entries().isEmpty()) {
                return StateFunction.table(
                        Vectors.of(table.entries(), entry -> evaluator.number(entry, NodeKeys.SPEED, 1, element)));
            }
            findings.error(element, "speed", "the list of speeds is empty.");
        }
        return StateFunction.ONE;
    }
}
