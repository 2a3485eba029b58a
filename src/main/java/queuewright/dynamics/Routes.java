package queuewright.dynamics;

import java.util.Arrays;
import queuewright.model.Routing;
import queuewright.network.Station;

/** Picks the branch by which a job leaves a station. */
final class Routes {
    private final Layout layout;
    private final State state;
    private final Driver driver;
    private final double[] chances;

    Routes(State state, Driver driver) {
        this.layout = state.layout;
        this.state = state;
        this.driver = driver;
        this.chances = new double
                [Arrays.stream(layout.exits)
                        .mapToInt(exits -> exits.to().length)
                        .max()
                        .orElse(0)];
    }

    /** The index of the branch. A job that has finished its service still counts at its center. */
    int choose(int job, int from, int jobClass) {
        int cell = from * layout.classes + jobClass;
        Layout.Exits exits = layout.exits[cell];
        Station station = layout.stations[from];
        int count = exits.to().length;
        if (exits.route().dependsOnState()) {
            exits.route().probabilitiesAt(station, state.jobsAt[from], state.jobsAt, chances);
            return driver.choose(chances, count);
        }
        if (station.routing() == Routing.PROBABILITY) {
            return driver.choose(exits.chances(), count);
        }
        if (station.routing() == Routing.SHORTEST_QUEUE) {
            return shortest(exits.to(), state.jobs.station(job));
        }
        int turn = state.turn[cell];
        state.turn[cell] = (turn + 1) % count;
        return turn;
    }

    private int shortest(int[] targets, int origin) {
        int fewest = Integer.MAX_VALUE;
        int ties = 0;
        for (int target : targets) {
            int others = others(target, origin);
            ties = others < fewest ? 1 : others == fewest ? ties + 1 : ties;
            fewest = Math.min(fewest, others);
        }
        int skip = ties == 1 ? 0 : driver.pick(ties);
        int branch = 0;
        while (others(targets[branch], origin) != fewest || skip-- > 0) {
            branch++;
        }
        return branch;
    }

    private int others(int center, int origin) {
        return state.jobsAt[center] - (center == origin ? 1 : 0);
    }
}
