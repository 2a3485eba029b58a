package queuewright.network.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;
import queuewright.network.StateFunction;
import queuewright.numerics.Walk;

/**
 * Turns a Markov chain that is drawn directly into a closed network. Each state is a delay whose rate is the sum of the rates out
 * of it, and each arc is taken with its share of that sum. The mean jobs at a state are then its probability.
 */
final class DrawnChain {
    /** It depends on the state, so an arc with this probability is kept, and no method counts on the traffic equations. */
    private static final Quantity NEVER = new Quantity("0 * n");

    private DrawnChain() {}

    static void check(Model model, ProblemLog findings, Evaluator evaluator) {
        for (int i = 0; i < model.nodes().size(); i++) {
            Node node = model.nodes().get(i);
            if ((node.type() == NodeType.STATE) != model.isChain()) {
                findings.error(Element.node(i), "type", "a Markov chain has only states, and a network has none.");
            } else if (model.isChain()) {
                misplaced(
                        NodeKeys.TABLE.keys().stream().filter(key -> key.isMisplacedOn(node)),
                        Element.node(i),
                        findings);
            }
        }
        for (int i = 0; i < model.arcs().size(); i++) {
            Arc arc = model.arcs().get(i);
            Element element = Element.arc(i);
            Quantity rate = arc.rate();
            if (!model.isChain()) {
                if (rate != null) {
                    findings.error(element, "rate", "only an arc out of a state can have a `rate`.");
                }
                continue;
            }
            misplaced(
                    Stream.of(ArcKeys.ON, ArcKeys.PROBABILITY, ArcKeys.TASKS, ArcKeys.CLASS, ArcKeys.BECOMES)
                            .filter(key -> key.isSet(arc)),
                    element,
                    findings);
            if (rate == null) {
                findings.unfinished(element, "rate", "it needs a `rate`.");
                continue;
            }
            StateFunction function = evaluator.function(rate, ArcKeys.RATE, -1, element);
            if (!function.isConstant() && Parameters.of(model).signal(rate).isEmpty()) {
                findings.error(element, "rate", "its `rate` cannot count jobs; draw a state for each number.");
            }
        }
        if (model.isChain()
                && (model.classes().size() != 1
                        || !model.classes().get(0).isClosed()
                        || !model.resources().isEmpty()
                        || !model.timeouts().isEmpty())) {
            findings.error(
                    Element.MODEL,
                    "classes",
                    "A Markov chain needs one class, with a `population` of 1, and has no resources or timeouts.");
        }
    }

    private static <E> void misplaced(Stream<Key<E>> keys, Element element, ProblemLog findings) {
        keys.forEach(key -> findings.error(
                element,
                key.name(),
                "`" + key.name() + "` has no place in a Markov chain, where the arcs' rates say all."));
    }

    /** Any other model stays as it is. Nodes and arcs keep their indexes. */
    static Model asNetwork(Model model) {
        if (!model.isChain()) {
            return model;
        }
        Parameters parameters = Parameters.of(model);
        // NaN stands for a rate that changes with the clock, or that is at fault.
        double[] rates = model.arcs().stream()
                .mapToDouble(arc -> parameters.evaluate(rateOf(arc)).orElse(Double.NaN))
                .toArray();
        Map<String, List<Integer>> out = IntStream.range(0, rates.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> model.arcs().get(i).from()));
        Map<String, List<Arc>> into = IntStream.range(0, rates.length)
                .filter(i -> rates[i] != 0)
                .mapToObj(model.arcs()::get)
                .collect(Collectors.groupingBy(Arc::to));
        String start = model.classes().stream()
                .flatMap(each -> Stream.ofNullable(each.reference()))
                .findFirst()
                .orElse(model.nodes().get(0).name());
        Set<String> returning = Set.copyOf(Walk.reach(
                Stream.of(start),
                state -> into.getOrDefault(state, List.of()).stream().map(Arc::from)));
        List<Arc> arcs = new ArrayList<>(model.arcs());
        List<Node> nodes = new ArrayList<>();
        for (Node state : model.nodes()) {
            List<Integer> own = out.getOrDefault(state.name(), List.of());
            double sum = own.stream().mapToDouble(i -> rates[i]).sum();
            Node delay = Node.of(state.name(), NodeType.DELAY).withService(ByClass.all(sum > 0 ? 1 / sum : 1));
            if (sum > 0) {
                own.forEach(i -> arcs.set(i, arcs.get(i).withProbability(Quantity.of(rates[i] / sum))));
            } else if (sum == 0) {
                delay = delay.withSpeed(new Speed.Rule(NEVER));
                own.forEach(i -> arcs.set(i, arcs.get(i).withProbability(Quantity.of(0))));
                arcs.add(Arc.of(state.name(), state.name()));
            } else {
                String total = own.stream()
                        .map(i -> "(" + rateOf(arcs.get(i)).text() + ")")
                        .collect(Collectors.joining(" + "));
                delay = delay.withSpeed(new Speed.Rule(new Quantity(total)));
                own.stream()
                        .skip(1)
                        .forEach(i -> arcs.set(
                                i,
                                arcs.get(i)
                                        .withProbability(new Quantity(
                                                "(" + rateOf(arcs.get(i)).text() + ") / max(1e-300, " + total + ")"))));
            }
            // A closed class must be able to get back to where it starts.
            if (!returning.contains(state.name())) {
                arcs.add(Arc.of(state.name(), start).withProbability(NEVER));
            }
            nodes.add(delay);
        }
        return model.withNodes(nodes)
                .withArcs(arcs)
                .withClasses(model.classes().stream()
                        .map(each -> each.withReference(start))
                        .toList());
    }

    private static Quantity rateOf(Arc arc) {
        return Objects.requireNonNullElse(arc.rate(), Quantity.of(1));
    }
}
