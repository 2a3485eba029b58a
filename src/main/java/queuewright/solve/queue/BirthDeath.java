package queuewright.solve.queue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import queuewright.model.Words;
import queuewright.network.Station;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Solver;
import queuewright.solve.Valley;

/**
 * Solves p(n + 1) = p(n) · births(n) / deaths(n + 1). Each weight has an exponent of its own, so that none overflows.
 */
final class BirthDeath {
    private static final int MOST_STATES = 4_000_000;

    /** Arrivals that have not stopped by this many jobs are taken never to stop. */
    private static final int SURELY_GROWING = 4096;

    /** A tail is left out from this many bits below the last peak; the last weight of a finite queue is its loss. */
    private static final int NEGLIGIBLE = 90;

    private static final int UNDERFLOW = 1080;

    private final double[] weight;
    private final int[] exponent;
    private final int states;
    private final double tail;

    private BirthDeath(double[] weight, int[] exponent, int states, double tail) {
        this.weight = weight;
        this.exponent = exponent;
        this.states = states;
        this.tail = tail;
    }

    static BirthDeath solve(Solver solver, Layout layout, Rates rates, Progress progress) throws Refusal {
        Station queue = layout.queue();
        double lastRise = rates.lastRise();
        int level = rates.levelsOffAt();
        double[] weight = {1};
        int[] exponent = {0};
        int peak = 0;
        double tail = 0;
        int n = 0;
        for (double up = rates.births(0); up > 0; up = rates.births(n)) {
            if (Double.isInfinite(lastRise) && n >= Math.min(level, SURELY_GROWING)) {
                throw Refusal.unstable(List.of(new Obstacle(
                        queue.element(),
                        queue.name() + " gets jobs at least as fast as it serves them when its queue is long,"
                                + " so the queue grows without end.")));
            }
            double ratio = up / rates.deaths(n + 1);
            if (Double.isInfinite(ratio)) {
                throw Refusal.doesNotApply(
                        solver,
                        List.of(new Obstacle(
                                queue.element(),
                                queue.name() + " stops serving with " + Words.counted(n + 1, "job") + ".")));
            }
            if (n >= level) {
                tail = ratio;
                break;
            }
            boolean inReach = layout.capacity() < MOST_STATES || (n <= queue.servers() && !queue.isDelay());
            if (n > lastRise && exponent[n] < peak - (inReach ? UNDERFLOW : NEGLIGIBLE)) {
                break;
            }
            if (++n == weight.length) {
                progress.checkCancelled();
                if (n >= MOST_STATES) {
                    throw Refusal.tooLarge(
                            solver,
                            queue.name() + " can hold more than " + Words.counted(MOST_STATES, "job") + ".",
                            "");
                }
                weight = Arrays.copyOf(weight, 2 * n);
                exponent = Arrays.copyOf(exponent, 2 * n);
            }
            double next = weight[n - 1] * ratio;
            int shift = Math.getExponent(next);
            weight[n] = Math.scalb(next, -shift);
            exponent[n] =
                    (int) Math.max(Integer.MIN_VALUE / 2, Math.min(Integer.MAX_VALUE / 2, exponent[n - 1] + shift));
            peak = ratio >= 1 ? exponent[n] : peak;
        }
        return new BirthDeath(weight, exponent, n + 1, tail);
    }

    int states() {
        return states;
    }

    /** Given that the jobs are at least {@code from} and fewer than {@code to}; the last state brings the tail along. */
    Occupancy between(int from, int to) {
        int peak = Arrays.stream(exponent, from, to).max().orElseThrow();
        double[] listed = new double[to];
        for (int n = from; n < to; n++) {
            listed[n] = Math.scalb(weight[n], exponent[n] - peak);
        }
        double ratio = to == states ? tail : 0;
        double sum = new Occupancy(listed, ratio).mean(each -> 1, 0);
        return new Occupancy(Arrays.stream(listed).map(each -> each / sum).toArray(), ratio);
    }

    Optional<Valley> valley() {
        double[] logs = new double[states];
        Arrays.setAll(logs, n -> Math.log(weight[n]) + exponent[n] * Math.log(2));
        logs[states - 1] -= Math.log1p(-tail);
        return Valley.in(logs);
    }
}
