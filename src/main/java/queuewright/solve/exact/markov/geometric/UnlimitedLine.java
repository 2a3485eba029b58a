package queuewright.solve.exact.markov.geometric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.NodeType;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.network.rules.NetworkTables;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;
import queuewright.solve.Obstacle;
import queuewright.solve.measure.Means;

/**
 * The one place of a network where jobs can pile up without limit.
 *
 * @param center where they stand, or which they want to enter
 * @param resource for which they wait; null if they are at the center
 */
public record UnlimitedLine(
        Network network,
        CompiledNode center,
        int jobClass,
        @Nullable CompiledResource resource) {
    private static final int MOST_SPEEDS = 1000;

    /** Why the states are not those of one line of equal jobs. {@code places} are those where jobs may pile up. */
    public static List<Obstacle> obstacles(Network network, List<Obstacle> places) {
        if (places.isEmpty()) {
            return List.of(new Obstacle(Element.MODEL, "No line can grow without limit.", "Use the Markov chain."));
        }
        if (places.size() > 1) {
            return List.of(
                    new Obstacle(places.get(1).element(), "Jobs can pile up without limit in more than one place."));
        }
        List<UnlimitedLine> lines = at(network, places.get(0).element());
        return lines.size() == 1
                ? lines.get(0).obstacle().stream().toList()
                : List.of(new Obstacle(
                        places.get(0).element(),
                        "The jobs in the unlimited line differ in their class or in where they go next."));
    }

    /** For a network without obstacles. */
    public static UnlimitedLine of(Network network, List<Obstacle> places) {
        return at(network, places.get(0).element()).get(0);
    }

    /** One for each kind of job that piles up at an element. */
    private static List<UnlimitedLine> at(Network network, Element place) {
        List<UnlimitedLine> lines = new ArrayList<>();
        for (CompiledNode center : network.centers(each -> each.element().equals(place))) {
            network.classesAt(center.index()).stream()
                    .filter(each -> network.isOpen(each.index())
                            && network.bounding(center.index(), each.index()).isEmpty())
                    .forEach(each -> lines.add(new UnlimitedLine(network, center, each.index(), null)));
        }
        for (CompiledResource resource : network.resources()) {
            if (resource.element().equals(place)) {
                network.nodes().stream()
                        .filter(node -> node.type() != NodeType.ROUTER || network.isLossRouter(node))
                        .flatMap(node -> network.classesAt(node.index()).stream()
                                .filter(each -> resource.demandAt(node.index(), each.index()) == 0)
                                .flatMap(each -> onward(network, node.index(), each.index())))
                        .filter(way -> resource.demandAt(way.to(), way.jobClass()) > 0)
                        .map(way -> List.of(way.to(), way.jobClass()))
                        .distinct()
                        .forEach(entry -> lines.add(
                                new UnlimitedLine(network, network.node(entry.get(0)), entry.get(1), resource)));
            }
        }
        return lines;
    }

    /** The arcs out of a node, and those after any routers. */
    private static Stream<RouteBranch> onward(Network network, int node, int jobClass) {
        return Walk.reach(
                network.branches(node, jobClass),
                way -> network.node(way.to()).type() == NodeType.ROUTER
                        ? network.branches(way.to(), way.jobClass())
                        : Stream.empty())
                .stream();
    }

    /** Whether there is one center, and no job comes to it twice. */
    public static boolean isOneVisit(Network network) {
        if (network.centers().size() != 1 || network.has(Feature.CLOSED_CLASS)) {
            return false;
        }
        int center = network.centers().get(0).index();
        return Walk.reach(
                        network.classesAt(center).stream()
                                .flatMap(each -> Stream.concat(
                                        network.branches(center, each.index()),
                                        network.lossBranches(center, each.index()))),
                        way -> network.branches(way.to(), way.jobClass()))
                .stream()
                .noneMatch(way -> way.to() == center);
    }

    private Optional<Obstacle> obstacle() {
        if (resource != null) {
            return Optional.empty();
        }
        double priority = network.classes().get(jobClass).priority();
        boolean mingles = network.classesAt(center.index()).stream()
                .anyMatch(other -> other.index() != jobClass
                        && (!center.discipline().usesPriorities() || other.priority() == priority));
        boolean startsAll = !center.hasLine();
        Time patience = patience();
        String fault = "";
        if (center.isDelay() || center.replicas() > 1) {
            fault = "has no one line in which its jobs wait.";
        } else if (mingles) {
            fault = "has jobs of several classes in its unlimited line.";
        } else if (startsAll && !center.time(jobClass).isMemoryless()) {
            fault = "can have any number of jobs in the middle of a time that is not exponential.";
        } else if (center.speed().levelsOffAt() > MOST_SPEEDS) {
            fault = "has a speed that goes on changing as its queue grows.";
        } else if (patience != null && (!patience.isMemoryless() || patience.mean() == 0 || !isOneVisit(network))) {
            fault = "has impatient jobs in an unlimited line, and is not a single queue with exponential patience.";
        }
        return fault.isEmpty() ? Optional.empty() : Optional.of(Obstacle.of(center, fault));
    }

    private @Nullable Time patience() {
        return resource == null ? network.patience(center, jobClass) : null;
    }

    /** Whether jobs give up, so that the levels do not repeat, and end at {@link #cut}. */
    public boolean isCut() {
        return patience() != null;
    }

    /** With so many equal jobs in line, one more makes no difference to what happens next. No other jobs there are as many. */
    public int settledAt() {
        Staff staff = center.staff();
        if (resource != null) {
            return 1;
        }
        boolean begun = !center.hasLine() || interrupts();
        return Math.max(
                Math.max(begun ? center.servers() + 1 : 1, staff == null ? 1 : staff.most()),
                center.speed().levelsOffAt());
    }

    private boolean interrupts() {
        Staff staff = center.staff();
        return center.discipline().preempts() || (staff != null && staff.breakdown() != null);
    }

    /** About the factor on the states from interrupted jobs, which keep their phases in order at the head of the line. */
    public double orders() {
        int phases = center.time(jobClass).phases().orElseThrow().count();
        return resource == null && interrupts()
                ? Math.max(1, Math.pow(phases, center.servers()) / center.servers())
                : 1;
    }

    /**
     * A length that the line reaches with a chance below 1e-19. Even if nobody were served, the batches with a job in it would be
     * no more than a Poisson count with the mean a, which Bernstein's inequality keeps below a + 10 √a + 30.
     */
    public double cut() {
        double peak = Vectors.sum(
                network.inflows(),
                inflow -> inflow.arrivals().rate().at(0, Formula.NO_JOBS)
                        * Arrays.stream(inflow.arrivals()
                                        .gap()
                                        .phases()
                                        .orElseThrow()
                                        .rate())
                                .max()
                                .orElse(0));
        double mean = peak * Objects.requireNonNull(patience()).mean() * (1 + Math.log(mostBatch()));
        return settledAt() + mostBatch() * Math.ceil(mean + 10 * Math.sqrt(mean) + 30);
    }

    /** About the most jobs that join the line or leave it at once. */
    public int mostAtOnce() {
        Staff staff = center.staff();
        return Math.max(mostBatch(), staff == null ? 1 : staff.most());
    }

    private int mostBatch() {
        return network.inflows().stream()
                .mapToInt(inflow -> inflow.arrivals().batch().most())
                .reduce(1, Math::max);
    }

    /** The first of the lists in which its jobs may stand. */
    public int firstList(NetworkTables layout) {
        return firstListOf(0, layout);
    }

    /** The list after the last of them. */
    public int listLimit(NetworkTables layout) {
        return firstListOf(1, layout);
    }

    private int firstListOf(int offset, NetworkTables layout) {
        if (resource != null) {
            return layout.firstWaiting(resource.index() + offset);
        }
        return center.discipline().shares()
                ? layout.serving(center.index() + offset)
                : layout.firstLine(center.index() + offset);
    }

    /** Counts so many more jobs in it. */
    public void addJobs(Means means, double jobs) {
        means.chainJobs[network.chainOf(jobClass)] += jobs;
        if (resource == null) {
            means.jobs[center.index()][jobClass] += jobs;
        } else {
            means.waiting[resource.index()] += jobs;
        }
    }

    public Element element() {
        return resource == null ? center.element() : resource.element();
    }

    /** "the line for Threads". */
    public String title() {
        return resource == null ? "the queue at " + center.name() : "the line for " + resource.name();
    }
}
