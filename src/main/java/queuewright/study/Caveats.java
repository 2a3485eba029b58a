package queuewright.study;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import queuewright.model.Discipline;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Station;
import queuewright.solve.Result;

/** Warnings for results that rest on a choice which the model leaves open, whatever the method. */
final class Caveats {
    /** With these, a demand-form model's results follow from its visits alone. */
    private static final Set<Feature> ROUTE_BLIND = EnumSet.of(
            Feature.OPEN_CLASS,
            Feature.CLOSED_CLASS,
            Feature.SEVERAL_CHAINS,
            Feature.FRACTIONAL_POPULATION,
            Feature.MULTI_SERVER,
            Feature.LOAD_DEPENDENT_SPEED,
            Feature.TIME_WITHOUT_PHASES,
            Feature.STATE_DEPENDENT_ARRIVALS);

    private Caveats() {}

    static Result addedTo(Result result, Network network) {
        List<String> warnings = new ArrayList<>(result.warnings());
        if (restsOnAssumedRoute(network)) {
            warnings.add(
                    "The model has no arcs, and its results depend on the route: the centers are taken in their order, in rounds. Draw the arcs to say otherwise.");
        }
        if (keepsItsOrder(network)) {
            warnings.add(
                    "Jobs of different classes cannot overtake each other, so the results can depend on the order in which they start, which is that of the classes.");
        }
        return result.withWarnings(warnings);
    }

    private static boolean restsOnAssumedRoute(Network network) {
        boolean twoInTurn = network.centers().size() == 2
                && network.centers().stream()
                        .allMatch(center -> network.chains().stream()
                                .allMatch(chain -> !chain.isOpen() && network.visits(center.index(), chain) == 1));
        return network.model().isDemandForm()
                && network.centers().size() > 1
                && !twoInTurn
                && !network.uses().stream().map(Feature.Use::feature).allMatch(ROUTE_BLIND::contains);
    }

    /** A ring of single servers that all serve in order, or of at most two stacks, with three jobs or more. */
    private static boolean keepsItsOrder(Network network) {
        List<Station> shared = network.centers().stream()
                .filter(center -> !network.classesAt(center.index()).isEmpty())
                .toList();
        boolean oneWay = network.stations().stream()
                .allMatch(station -> network.classesAt(station.index()).stream()
                        .allMatch(each ->
                                network.route(station.index(), each.index()).branches().length <= 1));
        Predicate<Discipline> all = discipline -> shared.stream()
                .allMatch(center -> center.servers() == 1
                        && center.discipline() == discipline
                        && network.classesAt(center.index()).size()
                                == network.classes().size());
        boolean matters = network.has(Feature.UNEQUAL_CLASS_TIMES) || network.has(Feature.GENERAL_SERVICE);
        double jobs = network.population();
        return !network.model().isDemandForm()
                && oneWay
                && network.chains().stream()
                                .filter(chain -> chain.population() > 0)
                                .count()
                        > 1
                && ((jobs > 2 && matters && all.test(Discipline.FCFS))
                        || (shared.size() <= 2 && all.test(Discipline.LCFS_PR)));
    }
}
