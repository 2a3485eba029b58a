package queuewright.solve.exact.queue;

import java.util.Arrays;
import java.util.Optional;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Solver;
import queuewright.solve.Valley;

/** Solves the balance equations p(n + 1) = p(n) · births(n) / deaths(n + 1) of one queue, however long its tail. */
final class BirthDeath {
    private static final int MOST_STATES = 4_000_000;

    /** Arrivals that have not stopped by this many jobs are taken never to stop. */
    private static final int SURELY_GROWING = 4096;

    /** A tail is left out from this many bits below the last peak; the last weight of a finite queue is its loss. */
    private static final int NEGLIGIBLE = 90;

    private static final int UNDERFLOW = 1080;

    private final Weights weights;

    /** The ratio of the geometric tail after the last weight; 0 if there is none. */
    private final double tail;

    private BirthDeath(Weights weights, double tail) {
        this.weights = weights;
        this.tail = tail;
    }

    static BirthDeath solve(Solver solver, SingleQueueModel layout, Rates rates, Progress progress) throws Refusal {
        CompiledNode queue = layout.queue();
        double lastRise = rates.lastRise();
        int level = rates.levelsOffAt();
        Weights weights = new Weights();
        double peak = 0;
        double tail = 0;
        int n = 0;
        for (double up = rates.births(0); up > 0; up = rates.births(n)) {
            if (Double.isInfinite(lastRise) && n >= Math.min(level, SURELY_GROWING)) {
                throw Refusal.unstable(Obstacle.of(
                        queue,
                        "gets jobs at least as fast as it serves them when its queue is long,"
                                + " so the queue grows without end."));
            }
            double ratio = up / rates.deaths(n + 1);
            if (Double.isInfinite(ratio)) {
                throw Refusal.doesNotApply(
                        solver, Obstacle.of(queue, "stops serving with " + Words.counted(n + 1, "job") + "."));
            }
            if (n >= level) {
                tail = ratio;
                break;
            }
            boolean inReach = layout.capacity() < MOST_STATES || (n <= queue.servers() && !queue.isDelay());
            if (n > lastRise && weights.lastBits() < peak - (inReach ? UNDERFLOW : NEGLIGIBLE)) {
                break;
            }
            if (Integer.bitCount(++n) == 1) {
                progress.checkCancelled();
                if (n >= MOST_STATES) {
                    throw Refusal.tooLarge(
                            solver.title(),
                            queue.name() + " can hold more than " + Words.counted(MOST_STATES, "job") + ".",
                            "");
                }
            }
            weights.append(ratio);
            peak = ratio >= 1 ? weights.lastBits() : peak;
        }
        return new BirthDeath(weights, tail);
    }

    int states() {
        return weights.count();
    }

    /** Given that the jobs are at least {@code from} and fewer than {@code to}; the last state brings the tail along. */
    QueueLengthDistribution between(int from, int to) {
        double[] listed = weights.scaled(from, to);
        double ratio = to == states() ? tail : 0;
        double sum = new QueueLengthDistribution(listed, ratio).mean(each -> 1, 0);
        return new QueueLengthDistribution(
                Arrays.stream(listed).map(each -> each / sum).toArray(), ratio);
    }

    Optional<Valley> valley() {
        double[] logs = Vectors.of(states(), weights::log);
        logs[logs.length - 1] -= Math.log1p(-tail);
        return Valley.in(logs);
    }
}
