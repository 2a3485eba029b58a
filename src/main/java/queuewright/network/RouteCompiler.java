package queuewright.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.expr.Formula;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Numbers;
import queuewright.model.Quantity;
import queuewright.model.Remedy;
import queuewright.model.Routing;

/** Turns the arcs of a routed model into a route for each station and class. */
final class RouteCompiler {
    private final Model model;
    private final Findings findings;
    private final NameIndex names;
    private final Evaluator evaluator;
    private boolean complete = true;

    /** An arc with its names looked up; -1 stands for a class that is left out. */
    private record Link(
            int arc,
            int to,
            int jobClass,
            int becomes,
            @Nullable StateFunction rule) {}

    RouteCompiler(Model model, Findings findings, NameIndex names, Evaluator evaluator) {
        this.model = model;
        this.findings = findings;
        this.names = names;
        this.evaluator = evaluator;
    }

    /** False if an arc had to be left out. Following the routes would then report faults that are not there. */
    boolean isComplete() {
        return complete;
    }

    Topology compile(List<Station> stations) {
        List<List<Link>> out =
                stations.stream().<List<Link>>map(station -> new ArrayList<>()).toList();
        for (int arc = 0; arc < model.arcs().size(); arc++) {
            link(arc, stations, out);
        }
        Route[][] routes = new Route[stations.size()][model.classes().size()];
        for (Station station : stations) {
            Map<Integer, List<Link>> byClass =
                    out.get(station.index()).stream().collect(Collectors.groupingBy(Link::jobClass));
            for (int r = 0; r < model.classes().size(); r++) {
                routes[station.index()][r] =
                        route(station, r, byClass.getOrDefault(r, byClass.getOrDefault(-1, List.of())));
            }
        }
        return new Topology(stations, routes);
    }

    private void link(int index, List<Station> stations, List<List<Link>> out) {
        Arc arc = model.arcs().get(index);
        Element element = Element.arc(index);
        int from = names.node(arc.from(), element, "from");
        int to = names.node(arc.to(), element, "to");
        int jobClass = arc.jobClass() == null ? -1 : names.jobClass(arc.jobClass(), element, "class");
        int becomes = arc.becomes() == null ? -1 : names.jobClass(arc.becomes(), element, "becomes");
        Quantity probability = arc.probability();
        StateFunction rule = probability == null
                ? null
                : evaluator.function(probability, Evaluator.Range.PROBABILITY, from, element, "probability");
        if (from < 0 || to < 0 || (jobClass < 0 && arc.jobClass() != null) || (becomes < 0 && arc.becomes() != null)) {
            complete = false;
            return;
        }
        Station origin = stations.get(from);
        Station target = stations.get(to);
        if (origin.type() == NodeType.SINK || target.type() == NodeType.SOURCE) {
            findings.error(
                    element,
                    "",
                    "no arc can " + (origin.type() == NodeType.SINK ? "leave a sink." : "enter a source."));
            complete = false;
            return;
        }
        if (rule != null && origin.type() == NodeType.FORK) {
            findings.error(
                    element, "probability", "a fork sends a copy down every arc, so its arcs have no probability.");
        } else if (rule != null && origin.routing() != Routing.PROBABILITY) {
            findings.error(
                    element,
                    "probability",
                    origin.name() + " routes by `" + origin.routing().word() + "`, so its arcs have no probability.");
        } else if (rule != null && rule.usesOwn() && !origin.isCenter()) {
            findings.error(
                    element,
                    "probability",
                    "a " + origin.type().word() + " holds no jobs for `n` to count; name a center, as in n('CPU').");
        }
        if (origin.routing() == Routing.SHORTEST_QUEUE && !target.isCenter()) {
            findings.error(element, "to", "routing to the shortest queue needs a center at the end of each arc.");
        }
        out.get(from).add(new Link(index, to, jobClass, becomes, rule));
    }

    private Route route(Station from, int jobClass, List<Link> links) {
        if (links.isEmpty()) {
            return Route.NONE;
        }
        boolean dependsOnState = links.stream()
                .anyMatch(link -> link.rule() != null && !link.rule().isConstant());
        double[] shares = new double[links.size()];
        Arrays.fill(shares, from.type() == NodeType.FORK ? 1 : 1.0 / links.size());
        if (!dependsOnState && from.type() != NodeType.FORK) {
            share(from, links, shares);
        }
        List<Branch> branches = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            Link link = links.get(i);
            if (shares[i] > 0) {
                branches.add(new Branch(
                        link.to(), link.becomes() < 0 ? jobClass : link.becomes(), shares[i], link.rule(), link.arc()));
            }
        }
        return new Route(branches.toArray(Branch[]::new), dependsOnState);
    }

    /** Sets the shares from fixed probabilities, or leaves them equal if those are at fault. */
    private void share(Station from, List<Link> links, double[] shares) {
        double[] given = links.stream()
                .map(Link::rule)
                .filter(Objects::nonNull)
                .mapToDouble(rule -> rule.at(0, Formula.NO_JOBS))
                .toArray();
        double sum = Arrays.stream(given).sum();
        int owner = links.get(0).jobClass();
        String whose =
                owner < 0 ? "" : " for class " + model.classes().get(owner).name();
        String cause = "the probabilities of its arcs" + whose + " add up to " + Numbers.brief(sum);
        Remedy scale = new Remedy.ScaleProbabilities(
                from.name(), owner < 0 ? null : model.classes().get(owner).name());
        if (sum > 1 + Route.TOLERANCE) {
            findings.error(from.element(), cause + ", which is more than 1.", scale);
        } else if (sum < 1 - Route.TOLERANCE && given.length == links.size()) {
            findings.unfinished(
                    from.element(),
                    cause + ". Add an arc for the other " + Numbers.brief(1 - sum) + ", or leave one probability out.",
                    sum > 0 ? scale : null);
        } else if (!Double.isNaN(sum)) {
            Branch[] all = links.stream()
                    .map(link -> new Branch(link.to(), 0, 0, link.rule(), link.arc()))
                    .toArray(Branch[]::new);
            new Route(all, false).probabilitiesAt(from, 0, Formula.NO_JOBS, shares);
        }
    }
}
