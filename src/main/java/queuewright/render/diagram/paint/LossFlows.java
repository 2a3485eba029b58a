package queuewright.render.diagram.paint;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.Lists;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.render.diagram.ArcBundle;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/** The rates on loss arcs, as far as they follow from the drop rates of a result. */
record LossFlows(
        Network network, Measures measures, @Nullable String focus) {
    /** NaN where a rate is not known. */
    Map<ArcBundle.Ends, Double> byEnds() {
        Map<ArcBundle.Ends, Double> flows = new HashMap<>();
        for (CompiledNode router : Lists.without(network.nodes(), node -> !network.isLossRouter(node))) {
            for (CompiledClass jobs :
                    Lists.without(network.classes(), each -> focus != null && !focus.equals(each.name()))) {
                Route route = network.route(router.index(), jobs.index());
                double failing = route.dependsOnState() ? Double.NaN : failing(router.element(), jobs);
                for (RouteBranch branch : route.branches()) {
                    if (branch.arc() >= 0) {
                        flows.merge(
                                ArcBundle.Ends.of(network.model().arcs().get(branch.arc())),
                                failing * branch.probability(),
                                Double::sum);
                    }
                }
            }
        }
        return flows;
    }

    /** A center's drop rate also counts the jobs that a timeout takes away, which take none of its arcs. */
    private double failing(Element owner, CompiledClass jobs) {
        if (owner.kind() == Element.Kind.TIMEOUT) {
            return jobs.chain() < 0
                    ? 0
                    : isOnlyLoss()
                            ? of(MeasureKey.system(network.chain(jobs.chain()).name(), Measure.DROP_RATE))
                            : Double.NaN;
        }
        return !network.timeoutsAt(owner.index()).isEmpty()
                ? Double.NaN
                : !network.reaches(owner.index(), jobs.index())
                        ? 0
                        : of(MeasureKey.center(network.node(owner.index()).name(), jobs.name(), Measure.DROP_RATE));
    }

    /** Whether the jobs that the system loses of each class are just those that fail at its one timeout. */
    private boolean isOnlyLoss() {
        Model model = network.model();
        return model.timeouts().size() == 1
                && !network.has(Feature.FORK_JOIN)
                && model.arcs().stream().allMatch(arc -> arc.becomes() == null)
                && model.arcs().stream()
                        .filter(Arc::isLoss)
                        .allMatch(arc -> model.leavesTimeout(arc) && model.hasNode(arc.to(), NodeType.SINK::equals))
                && model.nodes().stream()
                        .noneMatch(node -> ArcEdits.losesJobs(model, node)
                                && !model.timeouts().get(0).covers().contains(node.name()));
    }

    private double of(MeasureKey key) {
        return measures.get(key).orElse(Double.NaN);
    }
}
