package queuewright.solve.approximate.possession;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.values.Quantity;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.parts.CenterRoutes;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * The outermost resource of a closed network, which {@link NestedDecomposition} cuts out: all others that can fill lie
 * inside it.
 */
final class OutermostResource {
    /** A coefficient of variation. */
    private static final double ERRATIC = 1.5;

    final CompiledResource resource;

    private final Network network;
    private final BitSet inside = new BitSet();
    private final Set<Integer> demands = new HashSet<>();

    private OutermostResource(Network network, CompiledResource resource) {
        this.network = network;
        this.resource = resource;
        takers(resource).forEach(stop -> {
            inside.set(stop.node());
            demands.add(resource.demand()[stop.jobClass()]);
        });
    }

    /** Of several around the same centers, the one that is taken first. */
    static Optional<OutermostResource> of(Network network) {
        return network.fillableResources().stream()
                .map(resource -> new OutermostResource(network, resource))
                .filter(each -> !each.inside.isEmpty()
                        && each.others().flatMap(each::takers).allMatch(stop -> each.inside.get(stop.node())))
                .findFirst();
    }

    /** Why the jobs inside are no subsystem of their own. */
    List<Obstacle> obstacles() {
        return fault().map(reason -> new Obstacle(resource.element(), reason)).stream()
                .toList();
    }

    /** A flow-equivalent server lets jobs out evenly, where a long service stops them all. */
    List<String> warnings() {
        Stream<String> erratic = takers(resource)
                .filter(stop -> !network.node(stop.node()).isSymmetric()
                        && network.node(stop.node()).time(stop.jobClass()).cv() > ERRATIC)
                .map(stop -> network.node(stop.node()).name());
        return Account.naming(
                "The times at ",
                erratic,
                " vary widely, so jobs leave " + resource.name()
                        + " in bursts. Throughputs can be off by 10% and response times by 20%.");
    }

    /** The most jobs that fit. */
    int holders() {
        return resource.capacity() / demands.iterator().next();
    }

    /** The other resources that can fill. */
    Stream<CompiledResource> others() {
        return network.resources().stream().filter(each -> each.index() != resource.index() && network.canFill(each));
    }

    List<CompiledNode> centersOutside() {
        return stops().map(ClassAtNode::node)
                .distinct()
                .filter(k -> !inside.get(k))
                .map(network::node)
                .toList();
    }

    /** With so many jobs, which all fit, and no time at the centers outside. */
    Network subsystem(int jobs) {
        return part(network.model(), true, jobs);
    }

    /** With so many jobs, no limit, and no time at the centers inside. */
    Network surroundings(int jobs) {
        Model model = network.model();
        Quantity ample = Quantity.of(network.population() * resource.capacity() * resource.step());
        List<Node> nodes = new ArrayList<>(model.nodes());
        List<Resource> resources = new ArrayList<>(model.resources());
        if (resource.isOwnCapacity()) {
            nodes.set(resource.centers()[0], nodes.get(resource.centers()[0]).withCapacity(ample));
        } else {
            resources.replaceAll(each -> each.name().equals(resource.name()) ? each.withCapacity(ample) : each);
        }
        return part(model.withNodes(nodes).withResources(resources), false, jobs);
    }

    private Optional<String> fault() {
        String name = resource.name();
        if (takers(resource).anyMatch(stop -> network.isForked(stop.node(), stop.jobClass()))) {
            return Optional.of("Each copy of a forked job takes " + name + " for itself, so its holders are not jobs.");
        } else if (network.has(Feature.FORK_JOIN) && others().findAny().isPresent()) {
            return Optional.of("Beside a fork, " + name + " must be the only resource that can fill.");
        } else if (takers(resource).anyMatch(stop -> resource.whenFull()[stop.jobClass()] != WhenFull.WAIT)) {
            return Optional.of("Jobs that find " + name + " full do not wait in its line.");
        } else if (demands.size() > 1 || stops().anyMatch(stop -> inside.get(stop.node()) && !takes(resource, stop))) {
            return Optional.of("Jobs at the same centers hold different amounts of " + name + ".");
        } else if (resource.order() == WaitingOrder.PRIORITY
                && takers(resource)
                                .map(stop ->
                                        network.classes().get(stop.jobClass()).priority())
                                .distinct()
                                .count()
                        > 1) {
            return Optional.of(name + " admits by priority.");
        } else if (!hasTime(true) || !hasTime(false)) {
            return Optional.of("Jobs spend no time " + (hasTime(false) ? "inside " : "outside ") + name + ".");
        }
        return others().filter(this::stopsJobsOutside)
                .findFirst()
                .map(other -> other.name() + " can stop jobs before they are inside " + name + ".");
    }

    private boolean stopsJobsOutside(CompiledResource other) {
        CenterRoutes routes = new CenterRoutes(network);
        return stops().filter(stop -> !inside.get(stop.node()))
                .flatMap(stop -> routes.next(stop).keySet().stream())
                .anyMatch(stop -> takes(other, stop)
                        && (other.index() < resource.index() || other.whenFull()[stop.jobClass()] != WhenFull.WAIT));
    }

    private boolean hasTime(boolean within) {
        return stops().anyMatch(stop -> inside.get(stop.node()) == within
                && network.node(stop.node()).time(stop.jobClass()).mean() > 0);
    }

    private Stream<ClassAtNode> stops() {
        return ClassAtNode.visited(network, network.centers());
    }

    private Stream<ClassAtNode> takers(CompiledResource resource) {
        return stops().filter(stop -> takes(resource, stop));
    }

    private static boolean takes(CompiledResource resource, ClassAtNode stop) {
        return resource.demandAt(stop.node(), stop.jobClass()) > 0;
    }

    private Network part(Model model, boolean within, int jobs) {
        List<Node> nodes = new ArrayList<>(model.nodes());
        stops().map(ClassAtNode::node)
                .filter(k -> inside.get(k) != within)
                .forEach(k -> nodes.set(
                        k,
                        nodes.get(k)
                                .withService(Objects.requireNonNull(nodes.get(k).service())
                                        .map(time -> Quantity.of(0)))));
        JobClass first =
                model.classes().stream().filter(JobClass::isClosed).findFirst().orElseThrow();
        List<JobClass> classes = model.classes().stream()
                .map(each -> each.isClosed()
                        ? each.withPopulation(Quantity.of(each.equals(first) ? jobs : 0))
                                .withStart(Map.of())
                        : each)
                .toList();
        return Compilation.of(model.withNodes(nodes).withClasses(classes)).orThrow();
    }
}
