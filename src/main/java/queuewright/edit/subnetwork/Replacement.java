package queuewright.edit.subnetwork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import queuewright.edit.ArcEdits;
import queuewright.edit.Expressions;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;

/**
 * A model in which one server stands for a subnetwork.
 *
 * @param remarks sentences on what else has changed
 */
public record Replacement(Model model, String server, List<String> remarks) {
    /** {@code rates} are the shorted subnetwork's throughputs with 1, 2, … jobs; the last stands for more. */
    public static Replacement of(Subnetwork part, double[] rates) throws Subnetwork.Unfit {
        Model whole = part.network().model();
        String name = FreshNames.like("Equivalent", FreshNames.rivals(whole, Element.Kind.NODE));
        List<Node> nodes = new ArrayList<>(whole.nodes());
        nodes.set(part.centers().get(0).index(), server(part, name, rates));
        nodes.removeIf(node -> part.holds(node.name()));
        Model model = whole.withNodes(nodes).withArcs(arcs(part, name)).withResources(resources(part, name));
        for (CompiledNode center : part.centers()) {
            Model bare = model.essence();
            if (!Expressions.renameCenter(bare, center.name(), null).equals(bare)) {
                throw new Subnetwork.Unfit("An expression elsewhere counts the jobs at " + center.name() + ".");
            }
        }
        List<String> remarks = new ArrayList<>();
        model = withReferences(part, model, name, remarks);
        // The server takes the place of the centers in each group that held them all.
        model = model.withGroups(Lists.mapped(
                model.groups(),
                group ->
                        part.centers().stream().allMatch(center -> group.nodes().contains(center.name()))
                                ? group.withNodes(Lists.plus(group.nodes(), name))
                                : group));
        return new Replacement(new ReplacementCleanup(part, remarks).cleared(model), name, remarks);
    }

    private static Node server(Subnetwork part, String name, double[] rates) {
        Model whole = part.network().model();
        CompiledClass first = part.visitors().get(0);
        ToDoubleFunction<CompiledClass> work = jobs -> part.demand(jobs) / part.passages(jobs);
        List<Point> places = part.centers().stream()
                .flatMap(center -> Stream.ofNullable(part.node(center.name()).position()))
                .toList();
        ByClass visits = whole.isDemandForm() ? byVisitor(part, part::passages) : null;
        return Node.of(name, NodeType.QUEUE)
                .withService(byVisitor(part, jobs -> work.applyAsDouble(jobs) / work.applyAsDouble(first) / rates[0]))
                .withVisits(ByClass.all(1).equals(visits) ? null : visits)
                .withDiscipline(part.visitors().size() > 1 ? Discipline.PS : Discipline.FCFS)
                .withSpeed(
                        rates.length == 1
                                ? null
                                : new Speed.Table(Arrays.stream(rates)
                                        .mapToObj(rate -> Quantity.rounded(rate / rates[0]))
                                        .toList()))
                .withPosition(places.isEmpty() ? null : new Point(middle(places, Point::x), middle(places, Point::y)));
    }

    private static double middle(List<Point> places, ToDoubleFunction<Point> coordinate) {
        DoubleSummaryStatistics all = places.stream().mapToDouble(coordinate).summaryStatistics();
        return Math.rint((all.getMin() + all.getMax()) / 2);
    }

    private static ByClass byVisitor(Subnetwork part, ToDoubleFunction<CompiledClass> value) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        part.visitors().forEach(jobs -> values.put(jobs.name(), Quantity.rounded(value.applyAsDouble(jobs))));
        return part.network().classes().size() == 1
                ? ByClass.all(values.values().iterator().next())
                : new ByClass.Each(values);
    }

    /** Jobs leave the server in the shares in which they left the subnetwork. */
    private static List<Arc> arcs(Subnetwork part, String name) {
        Network network = part.network();
        if (network.model().isDemandForm()) {
            return List.of();
        }
        List<Arc> arcs = ParallelArcs.merged(
                network.model().arcs().stream()
                        .filter(arc -> !part.holds(arc.from()))
                        .map(arc -> part.holds(arc.to()) ? arc.withTo(name).withBends(List.of()) : arc)
                        .toList(),
                name,
                network);
        Map<String, List<Arc>> exits = new LinkedHashMap<>();
        for (CompiledClass jobs : part.visitors()) {
            Map<Subnetwork.Crossing, Double> flows = part.crossings(jobs, true);
            exits.put(
                    jobs.name(),
                    flows.entrySet().stream()
                            .map(exit -> Arc.of(name, exit.getKey().to())
                                    .withProbability(
                                            flows.size() == 1
                                                    ? null
                                                    : Quantity.rounded(exit.getValue() / part.passages(jobs)))
                                    .withBecomes(
                                            exit.getKey().jobClass() == jobs.index()
                                                    ? null
                                                    : network.classes()
                                                            .get(exit.getKey().jobClass())
                                                            .name()))
                            .toList());
        }
        return Lists.joined(arcs, ArcEdits.shared(exits));
    }

    /** Those inside are in the rates, and those around now cover the server. */
    private static List<Resource> resources(Subnetwork part, String name) {
        Optional<String> admission = part.admission().map(CompiledResource::name);
        return part.network().model().resources().stream()
                .filter(resource -> !admission.equals(Optional.of(resource.name())))
                .filter(resource -> resource.covers().stream().noneMatch(part::holds)
                        || part.centers().stream()
                                .allMatch(center -> resource.covers().contains(center.name())))
                .map(resource -> resource.withCovers(resource.covers().stream()
                        .map(center -> part.holds(center) ? name : center)
                        .distinct()
                        .toList()))
                .toList();
    }

    /** Cycles are counted where they were, or at the server if that was inside. */
    private static Model withReferences(Subnetwork part, Model model, String name, List<String> remarks) {
        Network network = part.network();
        List<JobClass> classes = new ArrayList<>(model.classes());
        for (CompiledClass jobs : network.classes()) {
            JobClass written = classes.get(jobs.index());
            if (!written.isClosed() || jobs.start() < 0 || !part.visitors().contains(jobs)) {
                continue;
            }
            String old = network.node(jobs.start()).name();
            classes.set(jobs.index(), written.withReference(part.holds(old) ? name : old));
            Chain chain = network.chains().get(jobs.chain());
            if (part.holds(old) && chain.thinks()) {
                remarks.add("The response time of " + jobs.name() + " now includes the time at " + old + ".");
            }
            if (part.holds(old) && !model.isDemandForm() && Math.abs(part.passages(jobs) - 1) > 1e-9) {
                remarks.add("Cycles of " + jobs.name() + " are now counted at " + name + ", "
                        + Numbers.brief(part.passages(jobs)) + " for each that was counted at " + old + ".");
            }
        }
        return model.withClasses(classes);
    }
}
