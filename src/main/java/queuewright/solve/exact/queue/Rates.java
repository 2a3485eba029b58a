package queuewright.solve.exact.queue;

import org.jspecify.annotations.Nullable;
import queuewright.model.expr.Formula;
import queuewright.network.Arrivals;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.StateFunction;
import queuewright.numerics.Vectors;
import queuewright.solve.stability.Saturation;

/** The rates at which a queue's jobs grow and fall by one. */
final class Rates {
    /** A ratio this close to 1 differs from it by rounding only. */
    static final double BALANCED = 1 - 1e-13;

    private static final double VERY_MANY = 1e15;

    private final SingleQueueModel layout;
    private final CompiledNode queue;
    private final double arrivalRate;
    private final double meanTime;
    private final double impatience;
    private final @Nullable StateFunction balking;
    private final int[] jobs;

    Rates(SingleQueueModel layout) {
        this.layout = layout;
        this.queue = layout.queue();
        this.arrivalRate = layout.rate();
        this.meanTime =
                Vectors.sum(layout.flows(), flow -> share(flow) * flow.time().mean());
        this.impatience = layout.patience().map(time -> 1 / time.mean()).orElse(0.0);
        this.balking = layout.has(Feature.BALKING)
                ? queue.balkingOf(layout.flows().get(0).jobClass().index())
                : null;
        this.jobs = new int[layout.network().nodes().size()];
    }

    /** The class's part of the arrivals. */
    double share(QueueClass flow) {
        return layout.flows().size() == 1 ? 1 : flow.rate() / arrivalRate;
    }

    /** At speed 1, over all classes. */
    double meanTime() {
        return meanTime;
    }

    /** The rate at which a waiting job gives up. */
    double impatience() {
        return impatience;
    }

    /** Arrivals with {@code n} jobs here, whether they fit or not. */
    double offered(int n) {
        CompiledNode terminals = layout.terminals();
        CompiledClass first = layout.flows().get(0).jobClass();
        if (terminals != null) {
            int away = layout.capacity() - n;
            return away == 0
                    ? 0
                    : terminals.rateAt(away) / terminals.time(first.index()).mean();
        }
        Arrivals arrivals = first.arrivals();
        return arrivals == null || arrivals.rate().isConstant()
                ? arrivalRate
                : first.inflows().get(0).speedAt(n, state(n)) / arrivals.gap().mean();
    }

    double births(int n) {
        return n < layout.capacity() ? offered(n) * (1 - balking(n)) : 0;
    }

    /** The arrivals that find no room, or balk. */
    double turnedAway(int n) {
        return n < layout.capacity() ? offered(n) * balking(n) : offered(n);
    }

    private double balking(int n) {
        return balking == null
                ? 0
                : queue.balkingAt(layout.flows().get(0).jobClass().index(), n, Formula.NO_JOBS);
    }

    double services(int n) {
        return n == 0 ? 0 : queue.rateAt(n) / meanTime;
    }

    double deaths(int n) {
        return services(n) + impatience * Math.max(0, n - queue.servers());
    }

    /** The n from which neither rate changes, or {@link StateFunction#NEVER}. */
    int levelsOffAt() {
        return layout.keepsAllArrivals() ? queue.levelsOffAt() : StateFunction.NEVER;
    }

    /**
     * About the last n at which the queue still tends to grow, by a look at n in steps of 2%; infinite if it always
     * does. Before it, probabilities that have become negligible may rise again.
     */
    double lastRise() {
        Arrivals arrivals = layout.flows().get(0).jobClass().arrivals();
        if (arrivals == null || (arrivals.rate().isConstant() && queue.speed().isConstant() && balking == null)) {
            boolean endless =
                    layout.keepsAllArrivals() && arrivalRate * meanTime >= BALANCED * Saturation.limitingRate(queue);
            return arrivals == null ? layout.capacity() : endless ? Double.POSITIVE_INFINITY : 0;
        }
        double end = layout.capacity() == SingleQueueModel.UNLIMITED ? VERY_MANY : layout.capacity() - 1;
        double rise = queue.speed().levelsOffAt() == StateFunction.NEVER
                ? 0
                : queue.speed().levelsOffAt();
        double n = -1;
        while (n < end) {
            n = Math.min(end, Math.max(n + 1, Math.floor(1.02 * n)));
            // Unchecked rates, since these states may be out of reach.
            double up = arrivals.rate().isConstant()
                    ? arrivalRate
                    : arrivals.rate().at(n, state(n)) / arrivals.gap().mean();
            up *= balking == null ? 1 : 1 - balking.at(n, Formula.NO_JOBS);
            if (!(up > 0)) {
                return rise;
            }
            double busy = queue.serverCount() * queue.busyAt(n + 1);
            double down = busy * queue.speed().at(n + 1, Formula.NO_JOBS) / meanTime
                    + impatience * Math.max(0, n + 1 - queue.servers());
            rise = up >= BALANCED * down ? Math.max(rise, 1.02 * n + 1) : rise;
        }
        return rise >= VERY_MANY ? Double.POSITIVE_INFINITY : rise;
    }

    private int[] state(double n) {
        jobs[queue.index()] = (int) n;
        return jobs;
    }
}
