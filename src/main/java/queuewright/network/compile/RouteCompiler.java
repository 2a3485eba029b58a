package queuewright.network.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Remedy;
import queuewright.model.Routing;
import queuewright.model.expr.Formula;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.StateFunction;
import queuewright.network.Topology;
import queuewright.network.values.Count;
import queuewright.numerics.Vectors;

/** Turns the arcs of a routed model into a route for each node and class. */
final class RouteCompiler {
    private final Model model;
    private final ProblemLog findings;
    private final NameIndex names;
    private final Evaluator evaluator;
    private boolean complete = true;

    /** The hidden router of each center and timeout that has loss arcs. */
    private final Map<Element, Integer> lossRouters = new LinkedHashMap<>();

    /** An arc with its names looked up; -1 stands for a class that is left out. */
    private record Link(
            int arc,
            int to,
            int jobClass,
            int becomes,
            @Nullable StateFunction rule,
            Count tasks) {}

    RouteCompiler(Model model, ProblemLog findings, NameIndex names, Evaluator evaluator) {
        this.model = model;
        this.findings = findings;
        this.names = names;
        this.evaluator = evaluator;
    }

    /** False if an arc had to be left out. Following the routes would then report faults that are not there. */
    boolean isComplete() {
        return complete;
    }

    /** −1 if it has no loss arcs. */
    int lossRouterOf(Element element) {
        return lossRouters.getOrDefault(element, -1);
    }

    Topology compile(List<CompiledNode> drawn) {
        List<CompiledNode> nodes = withLossRouters(drawn);
        List<List<Link>> out =
                nodes.stream().<List<Link>>map(compiled -> new ArrayList<>()).toList();
        for (int arc = 0; arc < model.arcs().size(); arc++) {
            link(arc, nodes, out);
        }
        Route[][] routes = new Route[nodes.size()][model.classes().size()];
        for (CompiledNode compiled : nodes) {
            Map<Integer, List<Link>> byClass =
                    out.get(compiled.index()).stream().collect(Collectors.groupingBy(Link::jobClass));
            for (int r = 0; r < model.classes().size(); r++) {
                List<Link> links = byClass.getOrDefault(r, byClass.getOrDefault(-1, List.of()));
                routes[compiled.index()][r] =
                        route(compiled, r, compiled.isLossRouter(model) ? withRest(links, nodes.size() - 1) : links);
            }
        }
        return new Topology(nodes, routes);
    }

    /** The loss arcs of a center or a timeout leave a hidden router that has its name, and a hidden sink takes the rest. */
    private List<CompiledNode> withLossRouters(List<CompiledNode> drawn) {
        List<CompiledNode> nodes = new ArrayList<>(drawn);
        int classes = model.classes().size();
        for (Arc arc : model.arcs()) {
            Element owner = arc.isLoss() ? ownerOf(arc) : null;
            if (owner != null && lossRouters.putIfAbsent(owner, nodes.size()) == null) {
                if (owner.kind() == Element.Kind.NODE) {
                    nodes.set(owner.index(), nodes.get(owner.index()).withOnLoss(nodes.size()));
                }
                nodes.add(CompiledNode.hidden(nodes.size(), arc.from(), NodeType.ROUTER, classes)
                        .withElement(owner));
            }
        }
        if (!lossRouters.isEmpty()) {
            nodes.add(CompiledNode.hidden(nodes.size(), "lost", NodeType.SINK, classes));
        }
        return nodes;
    }

    private @Nullable Element ownerOf(Arc arc) {
        Integer node = names.nodes().get(arc.from());
        int timeout = node == null ? model.indexOfTimeout(arc.from()) : -1;
        return node != null ? Element.node(node) : timeout >= 0 ? Element.timeout(timeout) : null;
    }

    /** What given probabilities leave goes to the hidden sink. */
    private static List<Link> withRest(List<Link> links, int sink) {
        List<StateFunction> given =
                links.stream().map(Link::rule).filter(Objects::nonNull).toList();
        boolean whole = given.size() < links.size()
                || (given.stream().allMatch(StateFunction::isConstant)
                        && Vectors.sum(given, rule -> rule.at(0, Formula.NO_JOBS)) >= 1 - Route.TOLERANCE);
        int jobClass = links.isEmpty() ? -1 : links.get(0).jobClass();
        return whole
                ? links
                : Stream.concat(links.stream(), Stream.of(new Link(-1, sink, jobClass, -1, null, Count.ONE)))
                        .toList();
    }

    /** The node that an arc leaves, which may be a loss router; or −1 after reporting why there is none. */
    private int origin(Arc arc, Element element) {
        Element owner = ownerOf(arc);
        if (owner == null) {
            return names.node(arc.from(), element, "from");
        }
        boolean timeout = owner.kind() == Element.Kind.TIMEOUT;
        if (timeout
                ? !arc.isLoss()
                : arc.isLoss() && !model.nodes().get(owner.index()).type().isCenter()) {
            findings.error(
                    element,
                    "on",
                    timeout
                            ? "an arc from a timeout must have `on`: `loss`."
                            : "a loss arc can leave only a queue, a delay or a timeout.");
            return -1;
        }
        return arc.isLoss() ? lossRouterOf(owner) : owner.index();
    }

    private void link(int index, List<CompiledNode> nodes, List<List<Link>> out) {
        Arc arc = model.arcs().get(index);
        Element element = Element.arc(index);
        int from = origin(arc, element);
        int to = names.node(arc.to(), element, "to");
        int jobClass = arc.jobClass() == null ? -1 : names.jobClass(arc.jobClass(), element, "class");
        int becomes = arc.becomes() == null ? -1 : names.jobClass(arc.becomes(), element, "becomes");
        Quantity probability = arc.probability();
        StateFunction rule =
                probability == null ? null : evaluator.function(probability, ArcKeys.PROBABILITY, from, element);
        if (from < 0 || to < 0 || (jobClass < 0 && arc.jobClass() != null) || (becomes < 0 && arc.becomes() != null)) {
            complete = false;
            return;
        }
        CompiledNode origin = nodes.get(from);
        CompiledNode target = nodes.get(to);
        if (origin.type() == NodeType.SINK || target.type() == NodeType.SOURCE) {
            findings.error(
                    element,
                    "",
                    "no arc can " + (origin.type() == NodeType.SINK ? "leave a sink." : "enter a source."));
            complete = false;
            return;
        }
        if (rule != null && !rule.isConstant() && origin.type() == NodeType.FORK) {
            findings.error(
                    element,
                    "probability",
                    "the chance that a fork uses an arc cannot depend on the jobs present or the clock.");
            rule = null;
        } else if (rule != null && rule.usesOwn() && !origin.isCenter()) {
            findings.error(
                    element,
                    "probability",
                    (arc.isLoss() ? "a loss arc has" : "a " + origin.type().word() + " holds")
                            + " no jobs for `n` to count; name a center, as in n('CPU').");
        }
        if (arc.tasks() != null && origin.type() != NodeType.FORK) {
            findings.error(element, "tasks", "only an arc out of a fork can have `tasks`.");
        }
        Count tasks = Objects.requireNonNullElse(evaluator.count(arc.tasks(), ArcKeys.TASKS, element), Count.ONE);
        out.get(from).add(new Link(index, to, jobClass, becomes, rule, tasks));
    }

    /** False if a rule decides, so that the probabilities do not count. */
    private boolean checkRule(CompiledNode from, Routing routing, List<Link> links, String whose) {
        for (Link link : links) {
            if (link.rule() != null && routing != Routing.PROBABILITY) {
                findings.error(
                        Element.arc(link.arc()),
                        "probability",
                        from.name() + " routes" + whose + " by `" + routing.word() + "`, so its arcs"
                                + (whose.isEmpty() ? "" : " for that class") + " have no probability.");
            }
            if (routing.compares() && !model.nodes().get(link.to()).type().isCenter()) {
                findings.error(
                        Element.arc(link.arc()),
                        "to",
                        "routing "
                                + (routing == Routing.SHORTEST_QUEUE
                                        ? "to the shortest queue"
                                        : "by `" + routing.word() + "`")
                                + " needs a center at the end of each arc.");
            }
        }
        return routing == Routing.PROBABILITY;
    }

    /** Null where all arcs are taken. */
    private @Nullable Count choices(CompiledNode from, Routing routing, String jobClass, int arcs) {
        ByClass written = written(from).choices();
        boolean forks = from.type() == NodeType.FORK;
        if (written == null || !(forks || routing == Routing.SHORTEST_QUEUE)) {
            return null;
        }
        Count choices = evaluator.count(written.of(jobClass), NodeKeys.CHOICES, from.element());
        if (choices == null || choices.values()[0] == arcs) {
            return null;
        }
        if (choices.most() > arcs) {
            findings.unfinished(
                    from.element(),
                    "choices",
                    "it cannot draw " + choices.most() + " of its " + Words.counted(arcs, "arc") + ".");
        } else if (!forks && choices.values()[0] == 0) {
            findings.error(from.element(), "choices", "it must compare at least one queue.");
        }
        return choices;
    }

    private Route route(CompiledNode from, int jobClass, List<Link> links) {
        if (links.isEmpty()) {
            return Route.NONE;
        }
        boolean dependsOnState = links.stream()
                .anyMatch(link -> link.rule() != null && !link.rule().isConstant());
        double[] shares = new double[links.size()];
        boolean forks = from.type() == NodeType.FORK;
        Node node = written(from);
        String name = model.classes().get(jobClass).name();
        Routing routing = node.routingOf(name);
        Arrays.setAll(shares, i -> forks ? chanceOfUse(links.get(i).rule()) : 1.0 / links.size());
        if (checkRule(from, routing, links, node.routingByClass().isEmpty() ? "" : " class " + name)
                && !dependsOnState
                && !forks) {
            share(from, links, shares);
        }
        List<RouteBranch> branches = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            Link link = links.get(i);
            if (shares[i] > 0 || forks) {
                branches.add(new RouteBranch(
                        link.to(),
                        link.becomes() < 0 ? jobClass : link.becomes(),
                        shares[i],
                        link.rule(),
                        link.tasks(),
                        link.arc()));
            }
        }
        return new Route(
                branches.toArray(RouteBranch[]::new),
                dependsOnState,
                routing,
                choices(from, routing, name, branches.size()));
    }

    /** A loss router goes by probability, whatever its center does. */
    private Node written(CompiledNode node) {
        return node.isLossRouter(model)
                ? Node.of(node.name(), node.type())
                : model.nodes().get(node.index());
    }

    /** An invalid one has been reported, and counts as 1. */
    private static double chanceOfUse(@Nullable StateFunction rule) {
        double chance = rule == null ? 1 : rule.at(0, Formula.NO_JOBS);
        return Double.isNaN(chance) ? 1 : chance;
    }

    /** Sets the shares from fixed probabilities, or leaves them equal if those are at fault. */
    private void share(CompiledNode from, List<Link> links, double[] shares) {
        double[] given = links.stream()
                .map(Link::rule)
                .filter(Objects::nonNull)
                .mapToDouble(rule -> rule.at(0, Formula.NO_JOBS))
                .toArray();
        double sum = Arrays.stream(given).sum();
        int owner = links.get(0).jobClass();
        String whose =
                owner < 0 ? "" : " for class " + model.classes().get(owner).name();
        String cause = "the probabilities of its " + (from.isLossRouter(model) ? "loss arcs" : "arcs") + whose
                + " add up to " + Numbers.brief(sum);
        Remedy scale = new Remedy.ScaleProbabilities(
                from.name(), owner < 0 ? null : model.classes().get(owner).name());
        if (sum > 1 + Route.TOLERANCE && from.isLossRouter(model)) {
            findings.error(from.element(), "", cause + ", which is more than 1.");
        } else if (sum > 1 + Route.TOLERANCE) {
            findings.error(from.element(), cause + ", which is more than 1.", scale);
        } else if (sum < 1 - Route.TOLERANCE && given.length == links.size()) {
            findings.unfinished(
                    from.element(),
                    cause + ". Add an arc for the other " + Numbers.brief(1 - sum) + ", or leave one probability out.",
                    sum > 0 ? scale : null);
        } else if (!Double.isNaN(sum)) {
            RouteBranch[] all = links.stream()
                    .map(link -> new RouteBranch(link.to(), 0, 0, link.rule(), link.tasks(), link.arc()))
                    .toArray(RouteBranch[]::new);
            new Route(all, false).probabilitiesAt(from, 0, Formula.NO_JOBS, shares);
        }
    }
}
