package queuewright.solve.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.model.Node;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.Trait;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Warnings for results that rest on a choice which the model leaves open, whatever the method. */
public final class Caveats {
    private static final String ROUTE =
            "the centers are taken in their order, in a random number of rounds. Draw the arcs to say otherwise.";

    /** The measures that tell how times spread around their mean. */
    private static final Set<Measure> SPREADS = EnumSet.of(
            Measure.PERCENTILE,
            Measure.WITHIN,
            Measure.RESPONSE_TIME_VARIANCE,
            Measure.WAITING_PERCENTILE,
            Measure.SERVICE_LEVEL,
            Measure.WAITING_TIME_VARIANCE);

    /** A line that is empty for less of the time keeps its oldest jobs for thousands of services. */
    private static final double HARDLY_EVER = 1e-4;

    private Caveats() {}

    /** Whether drawing the arcs is the remedy for a warning. */
    public static boolean isAboutRoute(String warning) {
        return warning.endsWith(ROUTE);
    }

    public static Result addedTo(Result result, Network network) {
        List<String> warnings = new ArrayList<>(result.warnings());
        if (assumesRoute(network)) {
            if (meansDependOnRoute(network)) {
                warnings.add("The model has no arcs, and its results depend on the route: " + ROUTE);
            } else if (result.measures().values().keySet().stream().anyMatch(key -> dependsOnRoute(key, network))) {
                warnings.add(
                        "Percentiles, variances and shares within a time depend on the route, and the model has no arcs: "
                                + ROUTE);
            }
        }
        if (keepsItsOrder(network)) {
            warnings.add(
                    "Jobs of different classes cannot overtake each other, so the results can depend on the order in which they start, which is that of the classes.");
        }
        List<CompiledNode> burying = network.centers(center -> buries(center, result, network));
        if (!burying.isEmpty()) {
            warnings.add("Jobs can stay buried for ever at " + Named.list(burying)
                    + ", where the line hardly ever empties and newcomers can go first. The mean times count those jobs, by Little's law;"
                    + " percentiles and shares within a time count only the jobs that get through.");
        }
        if (network.inflows().stream()
                        .filter(inflow -> inflow.arrivals().gap() instanceof Time.Constant)
                        .count()
                > 1) {
            warnings.add(
                    "The streams with constant gaps start together and stay in step. For independent streams, let the gaps vary a little, as with uniform(min, max).");
        }
        return result.withWarnings(warnings);
    }

    /** Whether the result tells how times spread, although a job at the bottom of this line may never come to the top. */
    private static boolean buries(CompiledNode center, Result result, Network network) {
        Discipline order = center.discipline();
        if (!(order == Discipline.LCFS || order == Discipline.LCFS_PR || order.usesSizes())
                || network.has(Feature.OVER_TIME)
                || network.givesUp(center)
                || result.measures().values().keySet().stream().noneMatch(key -> SPREADS.contains(key.measure()))) {
            return false;
        }
        double[] lengths = result.distributions().get(center.name());
        if (lengths != null) {
            return Arrays.stream(lengths).limit(center.serverCount() + 1L).sum() < HARDLY_EVER;
        }
        ToDoubleFunction<Measure> value = measure ->
                result.measures().get(MeasureKey.center(center.name(), measure)).orElse(0);
        double taken = Stream.of(Measure.UTILIZATION, Measure.BLOCKED, Measure.DOWN, Measure.SETTING_UP, Measure.AWAY)
                .mapToDouble(value)
                .sum();
        return taken > 1 - HARDLY_EVER && value.applyAsDouble(Measure.JOBS_IN_LINE) > 1 - HARDLY_EVER;
    }

    /** One visit to one center leaves no choice, nor does a cycle of two. */
    private static boolean assumesRoute(Network network) {
        return network.model().isDemandForm()
                && network.chains().stream().anyMatch(chain -> {
                    double[] visits = network.centers().stream()
                            .mapToDouble(center -> network.visits(center.index(), chain))
                            .filter(count -> count > 0)
                            .toArray();
                    return visits.length > (chain.isOpen() ? 1 : 2)
                            || Arrays.stream(visits).anyMatch(count -> count != 1);
                });
    }

    private static boolean meansDependOnRoute(Network network) {
        return (network.centers().size() > 1 || network.has(Feature.OPEN_CLASS))
                && !network.uses().stream().allMatch(use -> use.feature().has(Trait.ROUTE_BLIND));
    }

    /**
     * In a separable network, what an arriving job finds does not depend on the route. That settles the time of its visit
     * unless later arrivals can change it.
     */
    private static boolean dependsOnRoute(MeasureKey key, Network network) {
        if (!SPREADS.contains(key.measure())) {
            return false;
        }
        if (key.section() != MeasureKey.Section.CENTERS) {
            return true;
        }
        Node center = network.model().nodes().get(network.model().indexOfNode(key.name()));
        return center.discipline() != Discipline.FCFS || center.speed() != null;
    }

    /** A ring of single servers that all serve in order, or of at most two stacks, with three jobs or more. */
    private static boolean keepsItsOrder(Network network) {
        List<CompiledNode> shared = network.visitedCenters();
        boolean oneWay = network.nodes().stream()
                .allMatch(node -> network.classesAt(node.index()).stream()
                        .allMatch(each ->
                                network.route(node.index(), each.index()).branches().length <= 1));
        Predicate<Discipline> all = discipline -> shared.stream()
                .allMatch(center -> center.serverCount() == 1
                        && center.onLoss() < 0
                        && !center.servesInBulk()
                        && center.discipline() == discipline
                        && network.classesAt(center.index()).size()
                                == network.classes().size());
        boolean matters = network.has(Feature.UNEQUAL_CLASS_TIMES)
                || network.has(Feature.GENERAL_SERVICE)
                || network.has(Feature.CHANGEOVER);
        double jobs = network.population();
        return !network.model().isDemandForm()
                && oneWay
                && network.timeouts().isEmpty()
                && network.chains().stream()
                                .filter(chain -> chain.population() > 0)
                                .count()
                        > 1
                && ((jobs > 2 && matters && all.test(Discipline.FCFS))
                        || (shared.size() <= 2 && all.test(Discipline.LCFS_PR)));
    }
}
