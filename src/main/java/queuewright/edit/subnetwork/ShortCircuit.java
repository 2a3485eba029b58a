package queuewright.edit.subnetwork;

import java.util.ArrayList;
import java.util.List;
import queuewright.edit.Deletion;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.network.CompiledClass;
import queuewright.network.Network;

/** Closes a subnetwork by a delay that takes no time. A cycle is then one passage. */
record ShortCircuit(Subnetwork part) {
    /** It has one class, with one job. */
    Model model() {
        Network network = part.network();
        Model whole = network.model();
        CompiledClass jobs = part.visitors().get(0);
        double passages = part.passages(jobs);
        String circuit = FreshNames.like("Short circuit", FreshNames.rivals(whole, Element.Kind.NODE));
        List<Node> nodes =
                new ArrayList<>(List.of(Node.of(circuit, NodeType.DELAY).withService(ByClass.all(0))));
        List<Arc> arcs = new ArrayList<>();
        for (int k = 0; k < whole.nodes().size(); k++) {
            Node node = whole.nodes().get(k);
            if (part.holds(node.name())) {
                nodes.add(
                        whole.isDemandForm()
                                ? node.withVisits(ByClass.all(network.visits(k, jobs.index()) / passages))
                                : node);
            }
        }
        if (!whole.isDemandForm()) {
            part.crossings(jobs, false)
                    .forEach((entry, flow) ->
                            arcs.add(Arc.of(circuit, entry.to()).withProbability(Quantity.of(flow / passages))));
            List<Arc> closed = whole.arcs().stream()
                    .filter(arc -> part.holds(arc.from()))
                    .map(arc -> part.holds(arc.to()) ? arc : arc.withTo(circuit).withBecomes(null))
                    .toList();
            arcs.addAll(ParallelArcs.merged(closed, circuit, network));
        }
        Model shorted = whole.essence()
                .withNodes(nodes)
                .withArcs(arcs)
                .withTimeouts(List.of())
                .withResources(Lists.without(
                        whole.resources(),
                        resource -> !resource.covers().stream().allMatch(part::holds)
                                || part.centers().stream()
                                        .allMatch(center -> resource.covers().contains(center.name()))));
        for (int r = whole.classes().size() - 1; r >= 0; r--) {
            shorted = r == jobs.index() ? shorted : Deletion.deleteClass(shorted, r);
        }
        return shorted.withClasses(
                List.of(JobClass.of(jobs.name()).withPopulation(Quantity.of(1)).withReference(circuit)));
    }
}
