package queuewright.network.rules;

import java.util.Arrays;
import queuewright.model.Routing;
import queuewright.network.CompiledNode;
import queuewright.network.Count;
import queuewright.network.Route;

/** Picks the branch by which a job leaves a node, and decides whether it balks at the next. */
final class Routes {
    /** Times that differ by less than this part differ by the rounding of the clock. */
    private static final double TIED = 1e-8;

    private final NetworkTables layout;
    private final State state;
    private final Driver driver;
    private final Draws draws;
    private final double[] chances;

    /** The branches that lead to the best of the centers compared so far. */
    private final int[] tied;

    Routes(State state, Driver driver) {
        this.layout = state.layout;
        this.state = state;
        this.driver = driver;
        this.draws = new Draws(driver);
        int most = Arrays.stream(layout.exits)
                .mapToInt(exits -> exits.onward().length)
                .max()
                .orElse(0);
        this.chances = new double[most];
        this.tied = new int[most];
    }

    /** The index of the branch. A job that has finished its service still counts at its center. */
    int choose(JobRecord job, RouteTable exits) {
        return exits.byFixedChances()
                ? driver.choose(exits.chances(), exits.chances().length)
                : chooseByState(job, exits);
    }

    private int chooseByState(JobRecord job, RouteTable exits) {
        int from = exits.node();
        Route route = exits.route();
        int count = exits.onward().length;
        if (route.dependsOnState()) {
            route.probabilitiesAt(layout.nodes[from], state.jobsAt[from], state.jobsAt, chances);
            return driver.choose(chances, count);
        }

        if (route.routing() == Routing.SHORTEST_QUEUE) {
            Count choices = route.choices();
            return shortest(exits.onward(), choices == null ? count : draws.count(choices), job.node);
        }
        if (route.routing().usesLastTimes()) {
            return quickest(exits.onward(), route.routing() == Routing.FASTEST_SERVICE, job.node);
        }
        int cell = from * layout.classes + exits.jobClass();
        int turn = state.turn[cell];
        state.turn[cell] = (turn + 1) % count;
        return turn;
    }

    boolean balks(JobRecord job, CompiledNode queue, int jobClass) {
        return layout.network.isOpen(jobClass)
                && draws.happens(queue.balkingAt(jobClass, others(queue.index(), job.node), state.jobsAt));
    }

    private int shortest(RouteTable[] targets, int compared, int origin) {
        int wanted = compared;
        int fewest = Integer.MAX_VALUE;
        int ties = 0;
        for (int branch = 0; wanted > 0; branch++) {
            int left = targets.length - branch;
            if (wanted == left || draws.happens(wanted / (double) left)) {
                wanted--;
                int others = others(targets[branch].node(), origin);
                if (others < fewest) {
                    fewest = others;
                    ties = 0;
                }
                if (others == fewest) {
                    tied[ties++] = branch;
                }
            }
        }
        return tied[ties == 1 ? 0 : driver.pick(ties)];
    }

    /** Among the empty targets, or among all if there is none. */
    private int quickest(RouteTable[] targets, boolean inService, int origin) {
        boolean anyEmpty = false;
        for (RouteTable target : targets) {
            anyEmpty |= others(target.node(), origin) == 0;
        }
        double least = Double.POSITIVE_INFINITY;
        int ties = 0;
        for (int branch = 0; branch < targets.length; branch++) {
            if (!anyEmpty || others(targets[branch].node(), origin) == 0) {
                double time = driver.lastTime(targets[branch].cell(), inService);
                if (time < least * (1 - TIED)) {
                    least = time;
                    ties = 0;
                }
                if (time <= least * (1 + 2 * TIED)) {
                    tied[ties++] = branch;
                }
            }
        }
        return tied[ties == 1 ? 0 : driver.pick(ties)];
    }

    private int others(int center, int origin) {
        return state.jobsAt[center] - (center == origin ? 1 : 0);
    }
}
