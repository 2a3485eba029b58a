package queuewright.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.model.Numbers;
import queuewright.model.WhenFull;
import queuewright.network.Branch;
import queuewright.network.CustomerClass;
import queuewright.network.StateFault;
import queuewright.network.Station;

/** Where the jobs of a closed class start: at their reference, and when that is full, as near after it as they fit. */
final class StartingPlaces {
    private final Layout layout;
    private final CustomerClass jobClass;
    /** Stations and classes, in the order of their distance from the reference. */
    private final List<Integer> cells = new ArrayList<>();

    private int current;
    private boolean exhausted;

    /** Whether one more job has room at a center. */
    interface Room {
        boolean at(int station, int jobClass);
    }

    StartingPlaces(Layout layout, CustomerClass jobClass) {
        this.layout = layout;
        this.jobClass = jobClass;
        Set<Integer> seen = new HashSet<>(List.of(jobClass.start() * layout.classes + jobClass.index()));
        List<Integer> open = new ArrayList<>(seen);
        for (int i = 0; i < open.size(); i++) {
            int cell = open.get(i);
            Station station = layout.stations[cell / layout.classes];
            if (i == 0 || (station.isCenter() && !layout.network.isForked(station.index(), cell % layout.classes))) {
                cells.add(cell);
            }
            for (Branch branch : layout.exits[cell].route().branches()) {
                if (seen.add(branch.to() * layout.classes + branch.jobClass())) {
                    open.add(branch.to() * layout.classes + branch.jobClass());
                }
            }
        }
    }

    int station() {
        return cells.get(current) / layout.classes;
    }

    int jobClass() {
        return cells.get(current) % layout.classes;
    }

    /** Moves on to a place with room; once there is none, to the first where a job can wait for it. */
    void find(Room room) {
        while (!exhausted && !room.at(station(), jobClass())) {
            if (++current == cells.size()) {
                exhausted = true;
                current = IntStream.range(0, cells.size())
                        .filter(i -> canWaitAt(cells.get(i)))
                        .findFirst()
                        .orElseThrow(() -> new StateFault(
                                jobClass.element(),
                                "The centers have no room for all " + Numbers.brief(jobClass.population()) + " jobs of "
                                        + jobClass.name() + ", which is a deadlock from the start."));
            }
        }
    }

    private boolean canWaitAt(int cell) {
        int r = cell % layout.classes;
        return Arrays.stream(layout.poolsAt[cell / layout.classes])
                .mapToObj(pool -> layout.pools[pool])
                .anyMatch(pool -> pool.whenFull()[r] == WhenFull.WAIT && pool.demand()[r] > 0);
    }
}
