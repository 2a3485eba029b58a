package queuewright.network.rules;

import java.util.Arrays;
import java.util.stream.IntStream;
import queuewright.model.Routing;
import queuewright.network.CompiledNode;
import queuewright.network.Route;
import queuewright.network.values.Count;
import queuewright.numerics.Timers;

/** Picks the branch by which a job leaves a node, decides whether it balks at the next, and picks its replica there. */
final class Routes {
    /** Times that differ by less than this part differ by the rounding of the clock. */
    private static final double TIED = 1e-8;

    private final NetworkTables layout;
    private final State state;
    private final Driver driver;
    private final Draws draws;
    private final double[] chances;

    /** The best of the branches or replicas that have been compared so far, and their score. */
    private final int[] tied;

    private int ties;
    private double least;

    /** By node and class, for a queue that balances by last times: a timer for each replica, at its last time while it is empty. */
    private final Timers[][] empty;

    private final int[][] timerOf;

    Routes(State state, Driver driver) {
        this.layout = state.layout;
        this.state = state;
        this.driver = driver;
        this.draws = new Draws(driver);
        int most = Arrays.stream(layout.exits)
                .mapToInt(exits -> Math.max(exits.onward().length, layout.nodes[exits.node()].replicas()))
                .max()
                .orElse(0);
        this.chances = new double[most];
        this.tied = new int[most];
        empty = new Timers[layout.nodes.length][0];
        timerOf = new int[empty.length][];
        for (CompiledNode queue :
                layout.network.centers(each -> each.balancing().rule().usesLastTimes())) {
            empty[queue.index()] = new Timers[layout.classes];
            for (int r = 0; r < layout.classes; r++) {
                Timers own = new Timers();
                empty[queue.index()][r] = own;
                timerOf[queue.index()] = IntStream.range(0, queue.replicas())
                        .map(replica -> own.add(replica, 0))
                        .toArray();
            }
        }
    }

    /** The index of the branch. A job that has finished its service still counts at its center. */
    int choose(JobRecord job, RouteTable exits) {
        if (!exits.byFixedChances()) {
            return chooseByState(job, exits);
        }
        int branch = driver.choose(exits.chances(), exits.chances().length);
        driver.routed(exits.cell(), branch);
        return branch;
    }

    private int chooseByState(JobRecord job, RouteTable exits) {
        int from = exits.node();
        Route route = exits.route();
        int count = exits.onward().length;
        if (route.dependsOnState()) {
            route.probabilitiesAt(layout.nodes[from], state.jobsAt[from], state.jobsAt, chances);
            return driver.choose(chances, count);
        }

        if (route.routing().compares()) {
            Count choices = route.choices();
            return best(exits.onward(), route.routing(), choices == null ? count : draws.count(choices), job.node);
        }
        int cell = from * layout.classes + exits.jobClass();
        int turn = state.turn[cell];
        state.turn[cell] = (turn + 1) % count;
        return turn;
    }

    boolean balks(JobRecord job, CompiledNode queue, int jobClass) {
        return layout.balks[queue.index() * layout.classes + jobClass]
                && draws.happens(queue.balkingAt(jobClass, others(queue.index(), job.node), state.jobsAt));
    }

    /** A job has come to a replica, or left it. */
    void follow(CenterState center) {
        int k = center.node.index();
        int replica = center.serving.id - layout.serving(k);
        for (int r = 0; r < empty[k].length && center.present <= 1; r++) {
            double time = center.present > 0
                    ? Double.POSITIVE_INFINITY
                    : score(center, center.node.balancing().rule(), r);
            empty[k][r].set(timerOf[k][replica], replica, time);
        }
    }

    /** The replica of a queue that a job joins which is at none of them. */
    int replica(CenterState first, int jobClass) {
        CenterState[] all = first.replicas;
        Routing rule = first.node.balancing().rule();
        ReplicaOrder order = first.order;
        if (order == null) {
            int turn = first.turn;
            first.turn = rule == Routing.ROUND_ROBIN ? (turn + 1) % all.length : 0;
            return rule == Routing.ROUND_ROBIN ? turn : driver.pick(all.length);
        }
        // The least of d places drawn without putting back is distributed as the least of draws among n, n − 1, ….
        int choices = first.node.balancing().choices();
        int place = choices == 0 ? 0 : all.length;
        for (int i = 0; i < choices; i++) {
            place = Math.min(place, driver.pick(all.length - i));
        }
        int fewest = all[order.at(place)].present;
        int from = order.firstWith(fewest);
        int count = order.firstWith(fewest + 1) - from;
        if (!rule.usesLastTimes() && (rule != Routing.LEAST_WORK || fewest == 0)) {
            return order.at(from + (count == 1 ? 0 : driver.pick(count)));
        }
        if (fewest == 0) {
            return empty[first.node.index()][jobClass].next();
        }
        ties = 0;
        for (int replica = 0; replica < all.length; replica++) {
            compare(replica, score(all[replica], rule, jobClass));
        }
        return winner();
    }

    /** Among so many targets drawn at random. By the last times, only empty ones count if there is one. */
    private int best(RouteTable[] targets, Routing rule, int compared, int origin) {
        boolean onlyEmpty = false;
        for (int i = 0; i < targets.length && rule.usesLastTimes(); i++) {
            onlyEmpty |= others(targets[i].node(), origin) == 0;
        }
        ties = 0;
        for (int branch = 0, wanted = compared; wanted > 0; branch++) {
            int left = targets.length - branch;
            if (wanted == left || draws.happens(wanted / (double) left)) {
                wanted--;
                int others = others(targets[branch].node(), origin);
                if (!onlyEmpty || others == 0) {
                    compare(branch, score(targets[branch], rule, others));
                }
            }
        }
        return winner();
    }

    private double score(RouteTable target, Routing rule, int others) {
        CenterState[] replicas = state.centers[target.node()].replicas;
        if (rule == Routing.SHORTEST_QUEUE || rule == Routing.SHORTEST_LINE) {
            return others - (rule == Routing.SHORTEST_LINE ? (double) replicas[0].node.serverCount() : 0);
        }
        double sum = 0;
        for (CenterState replica : replicas) {
            sum += score(replica, rule, target.jobClass());
        }
        return rule == Routing.LEAST_WORK ? sum : sum / replicas.length;
    }

    private double score(CenterState center, Routing rule, int jobClass) {
        if (rule.usesLastTimes()) {
            return driver.lastTime(center.serving.id, jobClass, rule == Routing.FASTEST_SERVICE);
        }
        double work = workIn(center.serving.id);
        for (int line = 0; line < layout.lines(center.node.index()); line++) {
            work += workIn(center.firstLine.id + line);
        }
        return work;
    }

    private double workIn(int list) {
        double work = 0;
        for (JobRecord job = state.jobs.first(list); job != null; job = state.jobs.next(job)) {
            work += driver.remainingTime(job);
        }
        return work;
    }

    private void compare(int candidate, double score) {
        double slack = TIED * Math.max(0, least);
        if (ties == 0 || score < least - slack) {
            least = score;
            ties = 0;
            tied[ties++] = candidate;
        } else if (score <= least + 2 * slack) {
            tied[ties++] = candidate;
        }
    }

    private int winner() {
        return tied[ties == 1 ? 0 : driver.pick(ties)];
    }

    private int others(int center, int origin) {
        return state.jobsAt[center] - (center == origin ? 1 : 0);
    }
}
