package queuewright.network.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import queuewright.model.WhenFull;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.RouteBranch;
import queuewright.network.StateFault;

/** Where closed jobs start: where their class says, else at their reference, or as near after it as they fit. */
final class StartingPlaces {
    private final NetworkTables layout;
    private final long[] used;
    private final long[][] usedByClass;
    private final List<Group> groups = new ArrayList<>();

    /** So many jobs start at one node, with one class. */
    record Group(int node, int jobClass, int count) {}

    private StartingPlaces(NetworkTables layout) {
        this.layout = layout;
        this.used = new long[layout.resources.length];
        this.usedByClass = new long[layout.resources.length][layout.classes];
    }

    /**
     * Classes are placed in their order, nearest first. If some job then has no room, the classes with the least choice
     * go first, each to the places where it takes least. That is not sure to find every tight packing.
     */
    static List<Group> of(NetworkTables layout) {
        List<CompiledClass> closed = layout.network.classes().stream()
                .filter(each -> each.population() > 0
                        || (layout.network.has(Feature.OVER_TIME)
                                && !each.placed().isEmpty()))
                .toList();
        StartingPlaces plain = new StartingPlaces(layout);
        Optional<CompiledClass> withoutRoom = closed.stream()
                .filter(each -> !plain.place(each, plain.places(each)))
                .findFirst();
        if (withoutRoom.isEmpty()) {
            return plain.groups;
        }
        StartingPlaces tight = new StartingPlaces(layout);
        List<CompiledClass> byChoice = closed.stream()
                .sorted(Comparator.comparingDouble(each -> plain.places(each).stream()
                        .mapToDouble(place -> 1 / plain.share(place))
                        .sum()))
                .toList();
        if (byChoice.stream()
                .allMatch(each -> tight.place(
                        each,
                        tight.places(each).stream()
                                .sorted(Comparator.comparingDouble(tight::share))
                                .toList()))) {
            return tight.groups;
        }
        throw new StateFault(
                withoutRoom.get().element(),
                "No room was found to start all jobs of " + withoutRoom.get().name()
                        + ", which is a deadlock from the start. Lower its population, or raise a capacity.");
    }

    /** Jobs that fit nowhere start at the first place for which they can wait. False if there is none. */
    private boolean place(CompiledClass jobClass, List<Group> places) {
        if (jobClass.arrivals() != null) {
            // A backlog that finds no room meets the rule for that, like any arrival.
            jobClass.placed().forEach((center, jobs) -> groups.add(new Group(center, jobClass.index(), jobs)));
            return true;
        }
        int left = (int) jobClass.population();
        for (Map.Entry<Integer, Integer> wish : jobClass.placed().entrySet()) {
            left -= fill(new Group(wish.getKey(), jobClass.index(), 0), Math.min(left, wish.getValue()));
        }
        for (Group place : places) {
            left -= fill(place, left);
        }
        for (Group place : places) {
            if (left > 0
                    && resourcesOf(place).stream()
                            .anyMatch(resource -> resource.whenFull()[place.jobClass()] == WhenFull.WAIT)) {
                groups.add(new Group(place.node(), place.jobClass(), left));
                left = 0;
            }
        }
        return left == 0;
    }

    /** Starts up to so many jobs at a place, and returns how many fit. */
    private int fill(Group place, int most) {
        int r = place.jobClass();
        long count = most;
        for (CompiledResource resource : resourcesOf(place)) {
            long room = Math.min(
                    resource.capacity() - used[resource.index()],
                    resource.classCapacity()[r] - usedByClass[resource.index()][r]);
            count = Math.min(count, room / resource.demand()[r]);
        }
        for (CompiledResource resource : resourcesOf(place)) {
            used[resource.index()] += count * resource.demand()[r];
            usedByClass[resource.index()][r] += count * resource.demand()[r];
        }
        groups.add(new Group(place.node(), r, (int) count));
        return (int) count;
    }

    /** The reference and the centers after it, outside forks, in the order of their distance. */
    private List<Group> places(CompiledClass jobClass) {
        List<Group> reached = new ArrayList<>(List.of(new Group(jobClass.start(), jobClass.index(), 0)));
        Set<Group> seen = new HashSet<>(reached);
        for (int i = 0; i < reached.size(); i++) {
            for (RouteBranch branch : layout.network
                    .route(reached.get(i).node(), reached.get(i).jobClass())
                    .branches()) {
                Group next = new Group(branch.to(), branch.jobClass(), 0);
                if (seen.add(next)) {
                    reached.add(next);
                }
            }
        }
        return reached.stream()
                .filter(place -> place.equals(reached.get(0))
                        || (layout.nodes[place.node()].isCenter()
                                && !layout.network.isForked(place.node(), place.jobClass())))
                .toList();
    }

    /** The parts of their capacities that one job here takes of the resources, added up. */
    private double share(Group place) {
        return resourcesOf(place).stream()
                .mapToDouble(resource -> resource.demand()[place.jobClass()] / (double) resource.room(place.jobClass()))
                .sum();
    }

    private List<CompiledResource> resourcesOf(Group place) {
        return Arrays.stream(layout.resourcesAt[place.node()])
                .mapToObj(resource -> layout.resources[resource])
                .filter(resource -> resource.demand()[place.jobClass()] > 0)
                .toList();
    }
}
