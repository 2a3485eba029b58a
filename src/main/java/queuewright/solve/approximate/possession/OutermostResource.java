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
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.parts.CenterRoutes;
import queuewright.solve.exact.separable.ClassAtNode;

/**
 * The outermost resource of a closed network, which {@link NestedDecomposition} cuts out: all others that can fill lie
 * inside it.
 */
final class OutermostResource {
    /** A coefficient of variation. */
    private static final double ERRATIC = 1.5;

    final CompiledResource pool;

    private final Network network;
    private final BitSet inside = new BitSet();
    private final Set<Integer> demands = new HashSet<>();

    private OutermostResource(Network network, CompiledResource pool) {
        this.network = network;
        this.pool = pool;
        takers(pool).forEach(stop -> {
            inside.set(stop.station());
            demands.add(pool.demand()[stop.jobClass()]);
        });
    }

    /** Of several around the same centers, the one that is taken first. */
    static Optional<OutermostResource> of(Network network) {
        return network.pools().stream()
                .filter(network::canFill)
                .map(pool -> new OutermostResource(network, pool))
                .filter(each -> !each.inside.isEmpty()
                        && each.others().flatMap(each::takers).allMatch(stop -> each.inside.get(stop.station())))
                .findFirst();
    }

    /** Why the jobs inside are no subsystem of their own. */
    List<Obstacle> obstacles() {
        return fault().map(reason -> new Obstacle(pool.element(), reason)).stream()
                .toList();
    }

    /** A flow-equivalent server lets jobs out evenly, where a long service stops them all. */
    List<String> warnings() {
        List<String> erratic = takers(pool)
                .filter(stop -> !network.station(stop.station()).isSymmetric()
                        && network.station(stop.station()).time(stop.jobClass()).cv() > ERRATIC)
                .map(stop -> network.station(stop.station()).name())
                .distinct()
                .toList();
        return erratic.isEmpty()
                ? List.of()
                : List.of("The times at " + Words.list(erratic) + " vary widely, so jobs leave " + pool.name()
                        + " in bursts. Throughputs can be off by 10% and response times by 20%.");
    }

    /** The most jobs that fit. */
    int holders() {
        return pool.capacity() / demands.iterator().next();
    }

    /** The other resources that can fill. */
    Stream<CompiledResource> others() {
        return network.pools().stream().filter(each -> each.index() != pool.index() && network.canFill(each));
    }

    List<CompiledNode> centersOutside() {
        return stops().map(ClassAtNode::station)
                .distinct()
                .filter(k -> !inside.get(k))
                .map(network::station)
                .toList();
    }

    /** With so many jobs, which all fit, and no time at the centers outside. */
    Network subsystem(int jobs) {
        return part(network.model(), true, jobs);
    }

    /** With so many jobs, no limit, and no time at the centers inside. */
    Network surroundings(int jobs) {
        Model model = network.model();
        Quantity ample = Quantity.of(network.population() * pool.capacity() * pool.step());
        List<Node> nodes = new ArrayList<>(model.nodes());
        List<Resource> resources = new ArrayList<>(model.resources());
        if (pool.isOwnCapacity()) {
            nodes.set(pool.centers()[0], nodes.get(pool.centers()[0]).withCapacity(ample));
        } else {
            resources.replaceAll(each -> each.name().equals(pool.name()) ? each.withCapacity(ample) : each);
        }
        return part(model.withNodes(nodes).withResources(resources), false, jobs);
    }

    private Optional<String> fault() {
        String name = pool.name();
        if (takers(pool).anyMatch(stop -> network.isForked(stop.station(), stop.jobClass()))) {
            return Optional.of("Each copy of a forked job takes " + name + " for itself, so its holders are not jobs.");
        } else if (network.has(Feature.FORK_JOIN) && others().findAny().isPresent()) {
            return Optional.of("Beside a fork, " + name + " must be the only resource that can fill.");
        } else if (takers(pool).anyMatch(stop -> pool.whenFull()[stop.jobClass()] != WhenFull.WAIT)) {
            return Optional.of("Jobs that find " + name + " full do not wait in its line.");
        } else if (demands.size() > 1 || stops().anyMatch(stop -> inside.get(stop.station()) && !takes(pool, stop))) {
            return Optional.of("Jobs at the same centers hold different amounts of " + name + ".");
        } else if (pool.order() == WaitingOrder.PRIORITY
                && takers(pool)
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
        return stops().filter(stop -> !inside.get(stop.station()))
                .flatMap(stop -> routes.next(stop).keySet().stream())
                .anyMatch(stop -> takes(other, stop)
                        && (other.index() < pool.index() || other.whenFull()[stop.jobClass()] != WhenFull.WAIT));
    }

    private boolean hasTime(boolean within) {
        return stops().anyMatch(stop -> inside.get(stop.station()) == within
                && network.station(stop.station()).time(stop.jobClass()).mean() > 0);
    }

    private Stream<ClassAtNode> stops() {
        return network.centers().stream()
                .flatMap(center -> network.classesAt(center.index()).stream()
                        .map(each -> new ClassAtNode(center.index(), each.index())))
                .filter(stop -> network.visits(stop.station(), stop.jobClass()) > 0);
    }

    private Stream<ClassAtNode> takers(CompiledResource resource) {
        return stops().filter(stop -> takes(resource, stop));
    }

    private static boolean takes(CompiledResource resource, ClassAtNode stop) {
        return resource.covers(stop.station()) && resource.demand()[stop.jobClass()] > 0;
    }

    private Network part(Model model, boolean within, int jobs) {
        List<Node> nodes = new ArrayList<>(model.nodes());
        stops().map(ClassAtNode::station)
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
