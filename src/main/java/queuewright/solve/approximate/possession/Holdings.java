package queuewright.solve.approximate.possession;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.WaitingOrder;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.numerics.Walk;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.parts.CenterRoutes;
import queuewright.solve.approximate.parts.ZeroSpeeds;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * Cuts the routes into {@link Section}s, within each of which a job holds the same resources. Resources must nest: a
 * job returns them in the opposite order to that in which it took them.
 */
public final class Holdings {
    private static final Set<Discipline> OVERTAKING = Set.of(Discipline.LCFS, Discipline.LCFS_PR, Discipline.SIRO);

    public final Network network;
    public final CenterRoutes routes;
    /** Each comes after the one around it. */
    public final List<Section> sections = new ArrayList<>();

    /** Those that can fill, and the others. */
    private final List<CompiledResource> resources;

    private final List<CompiledResource> neverFull;
    private final Map<ClassAtNode, Section> byStop = new HashMap<>();
    private final Set<Obstacle> obstacles = new LinkedHashSet<>();

    public Holdings(Network network) {
        this.network = network;
        routes = new CenterRoutes(network);
        resources = network.fillableResources();
        neverFull = network.resources().stream()
                .filter(resource -> !network.canFill(resource))
                .toList();
        routes.arrivals().keySet().forEach(this::explore);
        routes.stops().stream()
                .sorted(Comparator.comparingInt(stop -> needs(stop).size()))
                .filter(stop -> !byStop.containsKey(stop))
                .forEachOrdered(this::explore);
        if (obstacles.isEmpty()) {
            countEntrances();
            check();
        }
    }

    /** Why the resources do not nest, or are not given out in turn. */
    public List<Obstacle> obstacles() {
        return List.copyOf(obstacles);
    }

    public Section sectionOf(ClassAtNode stop) {
        return Objects.requireNonNull(byStop.get(stop));
    }

    /** Per cycle or arrival. */
    public double visits(ClassAtNode stop) {
        return network.visits(stop.node(), stop.jobClass());
    }

    public Time time(ClassAtNode stop) {
        return network.node(stop.node()).time(stop.jobClass());
    }

    /** Whether jobs come to a center holding different things. */
    public boolean isShared(CompiledNode center) {
        return routes.stops().stream()
                        .filter(stop -> stop.node() == center.index())
                        .map(stop -> sectionOf(stop).holds)
                        .distinct()
                        .count()
                > 1;
    }

    /** The resources of which some jobs take more than others. */
    public List<CompiledResource> unevenResources() {
        return resources.stream()
                .filter(resource ->
                        takers(resource).map(Section::last).distinct().count() > 1)
                .toList();
    }

    /** The squared coefficient of variation of the time for which a lone job holds a section's innermost resource. */
    double variation(Section section) {
        Map<ClassAtNode, Double> starts = new LinkedHashMap<>(section.entrances);
        double entries = section.entries();
        starts.replaceAll((stop, count) -> count / entries);
        Walk<ClassAtNode> walk = new Walk<>(starts, from -> {
            Map<ClassAtNode, Double> inside = new LinkedHashMap<>(routes.next(from));
            inside.keySet().removeIf(to -> sectionOf(to).sharedDepth(section) < section.holds.size());
            return inside;
        });
        double[] means = new double[walk.places().size()];
        double[] squares = new double[means.length];
        for (int i = 0; i < means.length; i++) {
            ClassAtNode stop = walk.places().get(i);
            double speed = network.node(stop.node()).rateAt(1);
            means[i] = time(stop).mean() / speed;
            squares[i] = time(stop).secondMoment() / (speed * speed);
        }
        double mean = walk.mean(means);
        return mean == 0 ? 1 : Math.max(0, walk.secondMoment(means, squares) / (mean * mean) - 1);
    }

    private Stream<Section> takers(CompiledResource resource) {
        return sections.stream()
                .filter(each -> !each.isFree() && each.last().resource().index() == resource.index());
    }

    private List<Section.Hold> needs(ClassAtNode stop) {
        return resources.stream()
                .filter(resource -> steps(resource, stop) > 0)
                .map(resource -> new Section.Hold(resource, resource.demand()[stop.jobClass()]))
                .toList();
    }

    private void explore(ClassAtNode start) {
        Deque<ClassAtNode> open = new ArrayDeque<>();
        reach(List.of(), start, open);
        while (!open.isEmpty() && obstacles.isEmpty()) {
            ClassAtNode from = open.remove();
            routes.next(from).keySet().forEach(to -> reach(sectionOf(from).holds, to, open));
        }
    }

    private void reach(List<Section.Hold> before, ClassAtNode stop, Deque<ClassAtNode> open) {
        List<Section.Hold> needs = needs(stop);
        List<Section.Hold> holds =
                new ArrayList<>(before.stream().takeWhile(needs::contains).toList());
        String center = network.node(stop.node()).name();
        for (Section.Hold hold : before.subList(holds.size(), before.size())) {
            CompiledResource resource = hold.resource();
            if (needs.contains(hold)) {
                refuse(
                        resource,
                        "Jobs that go to " + center + " keep " + resource.name() + " but return "
                                + before.get(holds.size()).resource().name() + ", which they took first.");
            } else if (needs.stream().anyMatch(need -> need.resource().index() == resource.index())) {
                refuse(
                        resource,
                        "Jobs that go to " + center + " change how much of " + resource.name() + " they hold.");
            }
        }
        needs.stream().filter(need -> !holds.contains(need)).forEachOrdered(holds::add);
        Section section = section(network.chain(network.chainOf(stop.jobClass())), holds);
        Section known = byStop.putIfAbsent(stop, section);
        if (known == null) {
            section.stops.add(stop);
            open.add(stop);
        } else if (known.index != section.index) {
            refuse(
                    section.last().resource(),
                    "Jobs come to " + center + " having taken its resources in different orders.");
        }
    }

    private Section section(Chain chain, List<Section.Hold> holds) {
        for (Section each : sections) {
            if (each.chain.index() == chain.index() && each.holds.equals(holds)) {
                return each;
            }
        }
        Section outer = holds.isEmpty() ? null : section(chain, holds.subList(0, holds.size() - 1));
        Section section = new Section(sections.size(), chain, holds, outer);
        sections.add(section);
        if (outer != null) {
            outer.inner.add(section);
        }
        return section;
    }

    private void countEntrances() {
        routes.arrivals()
                .forEach(
                        (to, rate) -> enter(null, to, rate / sectionOf(to).chain.arrivalRate()));
        for (ClassAtNode from : routes.stops()) {
            routes.next(from).forEach((to, chance) -> enter(from, to, visits(from) * chance));
        }
    }

    private void enter(@Nullable ClassAtNode from, ClassAtNode stop, double count) {
        Section target = sectionOf(stop);
        int kept = from == null ? 0 : sectionOf(from).sharedDepth(target);
        for (int depth = kept + 1; depth <= target.holds.size(); depth++) {
            Section entered = section(target.chain, target.holds.subList(0, depth));
            entered.entrances.merge(stop, count, Double::sum);
            for (CompiledResource resource : neverFull) {
                int steps = resource.index() < entered.last().resource().index()
                        ? steps(resource, stop)
                        : Math.min(steps(resource, stop), steps(resource, from));
                entered.carried.merge(resource.index(), count * steps * resource.step(), Double::sum);
            }
        }
    }

    private static int steps(CompiledResource resource, @Nullable ClassAtNode stop) {
        return stop == null ? 0 : resource.demandAt(stop.node(), stop.jobClass());
    }

    private void check() {
        obstacles.addAll(ZeroSpeeds.obstacles(network));
        network.centers().stream()
                .filter(center -> !center.isDelay() && OVERTAKING.contains(center.discipline()) && isShared(center))
                .forEach(
                        center -> obstacles.add(
                                new Obstacle(
                                        center.element(),
                                        "At " + center.name()
                                                + ", a job that has just been given a resource can pass those that were there first.")));
        for (CompiledResource resource : resources) {
            if (takers(resource).anyMatch(each -> each.entrances.isEmpty())) {
                refuse(resource, "Jobs that have " + resource.name() + " never return it.");
            } else if (waitsFor(resource, resource, new BitSet())) {
                refuse(
                        resource,
                        "Jobs take " + resource.name()
                                + " and other resources in different orders, so they may deadlock.");
            } else if (resource.order() == WaitingOrder.PRIORITY
                    && takers(resource)
                                    .flatMap(each -> each.entrances.keySet().stream())
                                    .map(stop -> network.classes()
                                            .get(stop.jobClass())
                                            .priority())
                                    .distinct()
                                    .count()
                            > 1) {
                refuse(resource, resource.name() + " admits by priority.");
            }
        }
    }

    /** Whether holders of one resource may wait, directly or through others, for another. */
    private boolean waitsFor(CompiledResource held, CompiledResource wanted, BitSet seen) {
        seen.set(held.index());
        return takers(held)
                .flatMap(each -> each.inner.stream())
                .map(each -> each.last().resource())
                .anyMatch(next ->
                        next.index() == wanted.index() || (!seen.get(next.index()) && waitsFor(next, wanted, seen)));
    }

    private void refuse(CompiledResource resource, String reason) {
        obstacles.add(new Obstacle(resource.element(), reason));
    }
}
