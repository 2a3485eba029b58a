package queuewright.teach.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.stability.Saturation;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The worked steps for the traffic equations, and the visit counts that solve them. */
record VisitSteps(Network network) {
    void writeTo(Worksheet sheet) {
        if (network.model().isDemandForm()) {
            return;
        }
        Map<ClassAtNode, List<Term>> inflows = new LinkedHashMap<>();
        for (CompiledClass jobs : network.classes()) {
            network.nodes().stream()
                    .filter(node -> network.visits(node.index(), jobs.index()) > 0)
                    .forEach(node -> inflows.put(new ClassAtNode(node.index(), jobs.index()), new ArrayList<>()));
        }
        for (ClassAtNode from : inflows.keySet()) {
            for (RouteBranch branch :
                    network.route(from.node(), from.jobClass()).branches()) {
                ClassAtNode to = new ClassAtNode(branch.to(), branch.jobClass());
                Symbol chance = Symbol.of("p", name(from) + "→" + name(to)).is(branch.probability());
                inflows.getOrDefault(to, new ArrayList<>())
                        .add(chance.value() == 1 ? visits(from) : visits(from).times(chance));
            }
        }
        sheet.add(sheet.table("Node", List.copyOf(inflows.keySet()), stop -> name(stop, " · "))
                .column(
                        "Visits",
                        Symbol.of("V", "k"),
                        stop -> cell(stop, inflows.getOrDefault(stop, List.of()))
                                .about(node(stop).element()))
                .step(
                        "Visits",
                        "What flows into a node flows out of it. These equations are solved together, and count the"
                                + " visits of one job: in a cycle if its class is closed, from arrival to departure if it is open.")
                .noting(
                        Saturation.flowsAreKnown(network)
                                ? ""
                                : "Here the state also decides where jobs go, or whether they get there. These visits assume"
                                        + " equal shares and no losses; the result has the true ones."));
    }

    private StepCell cell(ClassAtNode stop, List<Term> inflows) {
        Symbol visits = visits(stop);
        CompiledNode node = node(stop);
        if (node.type() == NodeType.SOURCE) {
            return visits.given("The part of the arrivals that comes from here.");
        }
        Term sum = Term.total(inflows);
        boolean balanced = Math.abs(sum.value() - visits.value()) <= 1e-9 * visits.value();
        if (!balanced) {
            return visits.from(
                    sum.times(Symbol.of("f").is(visits.value() / sum.value())),
                    "The factor f counts the copies that a fork makes or a join takes together.");
        }
        Chain chain =
                network.chains().get(network.classes().get(stop.jobClass()).chain());
        return visits.from(
                sum,
                chain.reference() == stop.node()
                        ? "A cycle is one visit to " + node.name() + ", which fixes the scale of all visits."
                        : "The visits to each node before it, times the chance of coming here next.");
    }

    private Symbol visits(ClassAtNode stop) {
        return Symbol.of("V", name(stop)).is(network.visits(stop.node(), stop.jobClass()));
    }

    private CompiledNode node(ClassAtNode stop) {
        return network.node(stop.node());
    }

    private String name(ClassAtNode stop) {
        return name(stop, ",");
    }

    private String name(ClassAtNode stop, String beforeClass) {
        return node(stop).name()
                + (network.classes().size() > 1
                        ? beforeClass + network.classes().get(stop.jobClass()).name()
                        : "");
    }
}
