package queuewright.solve.bounds;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import queuewright.network.Chain;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.network.servers.ServerLoad;
import queuewright.solve.Obstacle;

/** What each kind of bound takes for granted, as the reasons why a network does not grant it. */
record Premises(Network network, Chain chain) {
    /** One closed chain whose servers never idle while a job is there, and never slow down. */
    private static final Set<Feature> KEEP_WORKING = EnumSet.of(
            Feature.CLOSED_CLASS,
            Feature.CLASS_SWITCHING,
            Feature.MULTI_SERVER,
            Feature.GENERAL_SERVICE,
            Feature.UNEQUAL_CLASS_TIMES,
            Feature.TIME_WITHOUT_PHASES,
            Feature.CORRELATED_TIME,
            Feature.INFINITE_VARIANCE,
            Feature.PRIORITY,
            Feature.SIZE_BASED_DISCIPLINE);

    /** One chain in a separable network of single servers and delays. */
    private static final Set<Feature> KEEP_SEPARABLE =
            EnumSet.of(Feature.OPEN_CLASS, Feature.CLOSED_CLASS, Feature.CLASS_SWITCHING, Feature.TIME_WITHOUT_PHASES);

    List<Obstacle> ofKnownVisits() {
        return obstacles(this::keepsVisits, "So the demands of " + chain.name() + " are not known beforehand.");
    }

    List<Obstacle> ofBusyServers() {
        return obstacles(
                use -> KEEP_WORKING.contains(use.feature()),
                "This bound needs one closed class, fixed speeds and routes, and no limits or forks.");
    }

    List<Obstacle> ofSingleServers() {
        return obstacles(
                use -> KEEP_SEPARABLE.contains(use.feature())
                        && !(use.feature() == Feature.CLASS_SWITCHING && mayFavourReturns()),
                "These bounds need one class in a separable network of single servers and delays.");
    }

    private List<Obstacle> obstacles(Predicate<Feature.Use> harmless, String advice) {
        if (!chain.isOpen() && chain.population() == 0) {
            return List.of(new Obstacle(chain.element(), "Class " + chain.name() + " has no jobs."));
        }
        return network.uses().stream()
                .filter(harmless.negate())
                .map(use -> new Obstacle(use.element(), use.sentence(), advice))
                .distinct()
                .toList();
    }

    private boolean keepsVisits(Feature.Use use) {
        return switch (use.feature()) {
            case DROPPING, PATIENCE, STATE_DEPENDENT_ARRIVALS -> !chain.isOpen();
            // A repeated job chooses its way again, which favours the ways that are free.
            case REPEATED_SERVICE -> !chain.isOpen() && hasOneWay();
            // Classes that share one turn can fall into step with it.
            case ROUND_ROBIN -> network.classes().size() == 1;
            // The longest way through a fork is measured from one source.
            case SEVERAL_SOURCES -> !network.has(Feature.FORK_JOIN);
            // A bulk takes the time of its first job.
            case BULK_SERVICE ->
                ServerLoad.hasOneBulkTime(network, network.node(use.element().index()));
            case FORK_JOIN -> chain.classes().length == 1;
            default -> use.feature().has(Trait.KNOWN_DEMANDS);
        };
    }

    /** A class that comes straight back to such a queue can be chosen again, which the product form does not allow for. */
    private boolean mayFavourReturns() {
        return network.centers().stream()
                .filter(center -> center.discipline().choosesNewcomers())
                .anyMatch(center -> network.classesAt(center.index()).size() > 1);
    }

    private boolean hasOneWay() {
        return network.nodes().stream()
                .allMatch(node -> Arrays.stream(chain.classes())
                        .allMatch(r -> network.route(node.index(), r).branches().length <= 1));
    }
}
