package queuewright.solve.stability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Remedy;
import queuewright.model.expr.Formula;
import queuewright.model.words.NamePaths;
import queuewright.model.words.Numbers;
import queuewright.network.Arrivals;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Trait;
import queuewright.network.servers.Orbit;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;

/** Tells, from bounds on the flow that reaches each, which centers and resources the open classes overload. */
public final class Saturation {
    /** A speed is taken to have reached its limit with this many jobs. */
    static final double VERY_MANY = 1e15;

    /** A load this close to the limit differs from it by rounding only. */
    private static final double ROUNDING = 1e-13;

    private Saturation() {}

    /** Whether every arrival follows the traffic equations, so that loads are known without solving. */
    public static boolean flowsAreKnown(Network network) {
        return !network.has(Trait.CHANGES_VISITS) && !network.has(Trait.CHANGES_ARRIVALS);
    }

    /** The work that the open classes bring to a center per unit of time, at speed 1. */
    public static double openLoad(Network network, CompiledNode center) {
        return network.chains().stream()
                .filter(Chain::isOpen)
                .mapToDouble(chain -> chain.arrivalRate() * network.demand(center.index(), chain))
                .sum();
    }

    /** The part of all that a queue can do which the open classes need, if none of their jobs is lost. */
    public static double openShare(Network network, CompiledNode queue) {
        return queue.staff() != null && flowsAreKnown(network)
                ? new Loads(network, RoutedFlows.noneGiven(network)).of(queue)
                : openLoad(network, queue) / limitingRate(queue);
    }

    /** By resource, the least part of it that the open classes need. */
    public static double[] openSharesOfResources(Network network) {
        if (network.resources().isEmpty()) {
            return new double[0];
        }
        Loads loads = new Loads(network, RoutedFlows.noneGiven(network));
        return Vectors.of(network.resources(), loads::of);
    }

    /** The work that a center does per unit of time with a very long queue; NaN if that is not known. */
    public static double limitingRate(CompiledNode center) {
        if (center.speed().isJoint()) {
            return Double.NaN;
        }
        double speed = center.speed().at(VERY_MANY, Formula.NO_JOBS);
        Staff staff = center.staff();
        double servers = center.isDelay()
                ? VERY_MANY
                : staff == null ? center.serverCount() : center.replicas() * staff.capacity();
        return speed >= 0 ? speed * servers : Double.NaN;
    }

    /** Refuses a network in which some center or resource certainly cannot keep up. Passing does not prove it stable. */
    public static void check(Network network) throws Refusal {
        if (!network.has(Feature.OPEN_CLASS)) {
            return;
        }
        Loads loads = new Loads(network, RoutedFlows.noneGiven(network));
        List<Obstacle> overloaded = overloaded(network, loads, center -> true);
        if (overloaded.isEmpty() && !network.has(Feature.STATE_DEPENDENT_ARRIVALS)) {
            overloaded = full(network, loads);
        }
        if (!overloaded.isEmpty()) {
            throw Refusal.unstable(overloaded);
        }
    }

    /**
     * The same, where lower bounds on some flows are known from elsewhere.
     *
     * @param leaving by node and class; NaN where the flow is not known
     * @param suspect the centers whose queues may grow without changing those flows
     */
    public static void check(Network network, double[][] leaving, IntPredicate suspect) throws Refusal {
        List<Obstacle> overloaded = overloaded(network, new Loads(network, leaving), suspect);
        if (!overloaded.isEmpty()) {
            throw Refusal.unstable(overloaded);
        }
    }

    /** Whether the traffic equations leave a center no idle time. With constant times, it can be stable all the same. */
    public static boolean isFull(Network network, CompiledNode center) {
        return center.hasFixedSpeed() && Math.abs(openLoad(network, center) / limitingRate(center) - 1) <= ROUNDING;
    }

    /** What gets too much even if every overloaded center or resource passes on only what it can. */
    private static List<Obstacle> overloaded(Network network, Loads offered, IntPredicate suspect) {
        if (network.centers().stream().noneMatch(center -> offered.of(center) > 1 + ROUNDING)
                && network.resources().stream().noneMatch(resource -> offered.of(resource) > 1 + ROUNDING)) {
            return List.of();
        }
        Loads passed = offered.throttled(center -> false);
        Optional<CompiledResource> tightest = network.resources().stream()
                .filter(resource -> passed.of(resource) > 1 + ROUNDING
                        && Arrays.stream(resource.centers()).allMatch(suspect))
                .max(Comparator.comparingDouble(passed::of));
        Loads left =
                tightest.map(resource -> offered.throttled(resource::covers)).orElse(passed);
        return Stream.concat(
                        tightest.stream().map(resource -> overload(resource, passed.of(resource))),
                        network.centers().stream()
                                .filter(center -> left.of(center) > 1 + ROUNDING && suspect.test(center.index()))
                                .filter(center ->
                                        tightest.stream().noneMatch(resource -> resource.covers(center.index())))
                                .map(center -> overload(
                                        network,
                                        center,
                                        left.of(center),
                                        offered.of(center),
                                        offered.isExactAt(center))))
                .toList();
    }

    /** At exactly 100%, a queue is a random walk without drift, unless its work comes like clockwork. */
    private static List<Obstacle> full(Network network, Loads loads) {
        List<Obstacle> centers = network.centers().stream()
                .filter(center -> loads.of(center) >= 1 - ROUNDING && loads.variesAt(center.index()))
                .map(center -> overload(network, center, 1, 1, loads.isExactAt(center)))
                .toList();
        return !centers.isEmpty()
                ? centers
                : network.resources().stream()
                        .filter(resource -> loads.of(resource) >= 1 - ROUNDING && loads.variesAt(resource.centers()))
                        .map(resource -> overload(resource, 1))
                        .toList();
    }

    private static Obstacle overload(CompiledResource resource, double load) {
        return new Obstacle(
                resource.element(),
                "The jobs need at least " + Numbers.percent(load, 4) + " of "
                        + (resource.isOwnCapacity() ? "the room at " : "") + resource.name()
                        + ", so the line for it grows without end.");
    }

    /** {@code unhindered} is its load if no center before it were overloaded. Unless {@code exact}, its servers may lose more time. */
    private static Obstacle overload(
            Network network, CompiledNode center, double load, double unhindered, boolean exact) {
        if (!center.speed().isConstant() && load > 1e6) {
            return Obstacle.of(center, "slows to a halt as its queue grows, so the queue grows without end.");
        }
        boolean known = flowsAreKnown(network);
        String share = load > 1e6 && !known
                ? "far more than all"
                : (known && exact ? "" : "at least ") + Numbers.percent(load, 4);
        String reason = center.name() + " gets " + share + " of the work that it can do"
                + (network.has(Feature.STATE_DEPENDENT_ARRIVALS) ? " once its queue is long" : "")
                + (center.staff() != null && center.staff().hasGroups() && !exact ? " for some of its classes" : "")
                + (network.classesAt(center.index()).stream()
                                .anyMatch(each ->
                                        Orbit.of(network, center, each.index()).isPresent())
                        ? ", so the jobs that try again pile up without end."
                        : ", so its queue grows without end.");
        if (!known || !exact) {
            return new Obstacle(center.element(), reason);
        }
        double arrivals = Vectors.sum(network.chains(), Chain::arrivalRate);
        return new Obstacle(
                center.element(),
                reason,
                center.name() + " is stable below " + Numbers.rounded(arrivals / unhindered, 4) + " jobs/"
                        + network.model().timeUnit().symbol()
                        + (network.has(Feature.SEVERAL_SOURCES)
                                ? " from all sources together, in their present shares."
                                : "."),
                slowerArrivals(network, center, unhindered));
    }

    /** Only where one class brings all the load is it clear what to change. */
    private static @Nullable Remedy slowerArrivals(Network network, CompiledNode center, double load) {
        List<CompiledClass> arriving = network.classes().stream()
                .filter(each -> each.arrivals() != null)
                .toList();
        Arrivals arrivals = arriving.get(0).arrivals();
        if (network.inflows().size() > 1 || arrivals == null) {
            return null;
        }
        String rate =
                Numbers.rounded(0.8 * arrivals.jobRate(0) / arrivals.batch().mean() / load, 2);
        return new Remedy.SetValue(
                "Set the arrival rate to " + rate + ", which " + center.name() + " can take",
                NamePaths.join(List.of("classes", arriving.get(0).name(), "arrivalRate")),
                Double.parseDouble(rate));
    }
}
