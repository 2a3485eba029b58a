package queuewright.solve.approximate.buffers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.parts.CenterRoutes;
import queuewright.solve.exact.separable.ServiceOrder;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/** The centers of a network with their room, and who feeds whom. Arrays go by node. */
final class BufferLayout {
    /** What both the open and the closed method take. */
    static final Set<Feature> FEATURES = Feature.plus(
            Feature.SEPARABLE, Feature.GENERAL_SERVICE, Feature.WAITING_FOR_RESOURCE, Feature.BLOCKING_AFTER_SERVICE);
    /** Stands for the sources, as a feeder. */
    static final int OUTSIDE = -1;

    private static final int MANY_TIGHT = 3;

    private static final Set<Discipline> LAST_FIRST = Set.of(Discipline.LCFS, Discipline.LCFS_PR);

    final Network network;
    final CenterRoutes routes;
    final List<Feed> feeds = new ArrayList<>();

    private final @Nullable CompiledResource[] resources;
    private final Map<Long, Feed> feedsByEnds = new HashMap<>();
    private final List<List<Feed>> feedsInto = new ArrayList<>();
    private final List<Obstacle> obstacles = new ArrayList<>();

    /**
     * The way from one center to another.
     *
     * @param stalls how many of the feeder's servers or places a full buffer can stop; 0 if its held jobs hinder nobody
     */
    record Feed(int index, int from, int to, int stalls) {}

    BufferLayout(Network network) {
        this.network = network;
        resources = new CompiledResource[network.nodes().size()];
        network.nodes().forEach(node -> feedsInto.add(new ArrayList<>()));
        network.fillableResources().forEach(this::place);
        obstacles.addAll(ServiceOrder.obstacles(network));
        network.centers().stream()
                .filter(center -> LAST_FIRST.contains(center.discipline())
                        && !network.has(Feature.OPEN_CLASS)
                        && network.classesAt(center.index()).size() > 1)
                .forEach(center -> obstacles.add(Obstacle.of(
                        center, "serves the last to come first, which behind full buffers can starve a class.")));
        routes = new CenterRoutes(network);
        routes.arrivals().keySet().forEach(stop -> connect(OUTSIDE, stop.node()));
        routes.stops().forEach(from -> routes.next(from).keySet().forEach(to -> connect(from.node(), to.node())));
    }

    /** Why the resources are no buffers, or a deadlock is possible. */
    List<Obstacle> obstacles() {
        return obstacles.isEmpty() ? HoldingCycles.obstacles(this) : obstacles;
    }

    /** Where no job can wait, a stop runs straight up the line, which queues that are solved alone do not see. */
    List<String> warnings() {
        List<String> tight = visited().stream()
                .filter(center -> isTight(center.index())
                        && feedsInto(center.index()).stream()
                                .anyMatch(feed -> feed.stalls() > 0 && isTight(feed.from())))
                .map(CompiledNode::name)
                .toList();
        return tight.size() < MANY_TIGHT
                ? List.of()
                : List.of(
                        "No job can wait at " + Words.list(tight)
                                + ", nor at the center before each. Such centers stop together, so the throughput can be off by 5% to 15%.");
    }

    /** The centers that jobs come to. */
    List<CompiledNode> visited() {
        return routes.stops().stream()
                .map(ClassAtNode::node)
                .distinct()
                .map(network::node)
                .toList();
    }

    /** The visited centers, each after those for which it holds jobs; they must form no ring. */
    List<CompiledNode> heldLast() {
        List<CompiledNode> order = new ArrayList<>();
        BitSet seen = new BitSet();
        visited().forEach(center -> addAfterFeeders(center.index(), seen, order));
        Collections.reverse(order);
        return order;
    }

    private void addAfterFeeders(int center, BitSet seen, List<CompiledNode> order) {
        if (!seen.get(center)) {
            seen.set(center);
            feedsInto(center).stream().filter(this::holds).forEach(feed -> addAfterFeeders(feed.from(), seen, order));
            order.add(network.node(center));
        }
    }

    @Nullable
    CompiledResource resource(int center) {
        return resources[center];
    }

    /** In jobs; {@link CompiledNode#UNLIMITED} if the center cannot fill. */
    int room(int center) {
        CompiledResource resource = resources[center];
        return resource == null ? CompiledNode.UNLIMITED : resource.capacity() / resource.demand()[anyClass(center)];
    }

    WhenFull rule(int center) {
        CompiledResource resource = resources[center];
        return resource == null ? WhenFull.WAIT : resource.whenFull()[anyClass(center)];
    }

    /** Whether jobs that find no room stay at the feeder. */
    boolean holds(Feed feed) {
        return feed.from() != OUTSIDE && rule(feed.to()) == WhenFull.HOLD;
    }

    Feed feed(int from, int to) {
        return Objects.requireNonNull(feedsByEnds.get(key(from, to)));
    }

    List<Feed> feedsInto(int center) {
        return feedsInto.get(center);
    }

    /** Whether a held job leaves the center's servers to the others. */
    static boolean sharesServers(CompiledNode center) {
        return !center.isDelay() && center.discipline() == Discipline.PS;
    }

    private boolean isTight(int center) {
        return room(center) <= network.node(center).servers();
    }

    private int anyClass(int center) {
        return network.classesAt(center).get(0).index();
    }

    private void place(CompiledResource resource) {
        int center = resource.centers()[0];
        if (resource.centers().length > 1) {
            obstacles.add(Obstacle.of(resource, "covers several centers, so it is no buffer of one."));
        } else if (resources[center] != null) {
            obstacles.add(new Obstacle(resource.element(), network.node(center).name() + " has more than one limit."));
        } else if (network.classesAt(center).stream()
                        .map(each -> List.of(resource.demand()[each.index()], resource.whenFull()[each.index()]))
                        .distinct()
                        .count()
                > 1) {
            obstacles.add(new Obstacle(
                    resource.element(), "The limit of " + resource.name() + " is not the same for all classes."));
        } else if (resource.order() == WaitingOrder.PRIORITY) {
            obstacles.add(Obstacle.of(resource, "admits by priority."));
        } else {
            resources[center] = resource;
        }
    }

    /** A job that comes straight back keeps its place, so that is no feed. */
    private void connect(int from, int to) {
        if (from != to && !feedsByEnds.containsKey(key(from, to))) {
            Feed feed =
                    new Feed(feeds.size(), from, to, from != OUTSIDE && rule(to) == WhenFull.HOLD ? stalls(from) : 0);
            feeds.add(feed);
            feedsInto.get(to).add(feed);
            feedsByEnds.put(key(from, to), feed);
        }
    }

    private int stalls(int feeder) {
        CompiledNode center = network.node(feeder);
        int most = Math.min(room(feeder), sharesServers(center) ? CompiledNode.UNLIMITED : center.servers());
        boolean plenty = !network.has(Feature.OPEN_CLASS)
                && most >= network.population()
                && center.speed().isConstant();
        return most == CompiledNode.UNLIMITED || plenty ? 0 : most;
    }

    private long key(int from, int to) {
        return (long) from * resources.length + to;
    }
}
