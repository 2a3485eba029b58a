package queuewright.solve.approximate.buffers;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import queuewright.numerics.Weights;
import queuewright.solve.approximate.parts.FiniteSources;

/**
 * One queue of a closed network with finite buffers, as a factor of a product form. It counts the jobs that have a
 * place here, and beyond its room those that wait for one and hinder nobody. Jobs that hold a server are counted at
 * their feeder, and here they add to the weight of being full.
 */
final class ClosedQueue {
    private static final double NEGLIGIBLE = 1e-20;

    private final Server server;
    private final Feeders feeders;
    private final FiniteSources servers;
    private final int population;
    private final int room;
    private final double relativeRate;
    private final double[] gaps;
    /** At index n, the weight of n jobs over that of n − 1, at a scale of 1. */
    private final double[] ratios;
    /** By the count beyond the room: the chances of 0, 1, … held servers. */
    private final double[][] held;

    /**
     * Prepares the weights.
     *
     * @param relativeRate the arrival rate, up to a factor that all queues share
     * @param fullRate the true arrival rate when it has just filled
     */
    ClosedQueue(Server server, Feeders feeders, int room, int population, double relativeRate, double fullRate) {
        this.server = server;
        this.feeders = feeders;
        this.population = population;
        this.relativeRate = relativeRate;
        this.room = Math.min(room, population);
        gaps = new double[this.room + 1];
        ratios = new double[(feeders.steadyShare() > 0 ? population : this.room) + 1];
        for (int n = 1; n <= this.room; n++) {
            gaps[n] = n > server.center().levelsOffAt() && server.hold() == 0 ? gaps[n - 1] : server.gap(n);
        }
        servers = feeders.servers(fullRate * gaps[this.room]);
        double[] next = servers.ratios(population - this.room);
        int top = this.room;
        boolean stops = feeders.steadyShare() == 0 && top < population;
        IntToDoubleFunction arrivals =
                n -> n < top || !stops ? fullRate : n - top + 1 < next.length ? next[n - top + 1] / gaps[top] : 0;
        IntToDoubleFunction correction = n -> server.correction(n, top, arrivals);
        for (int n = 1; n < top; n++) {
            ratios[n] = relativeRate * gaps[n] * correction.applyAsDouble(n);
        }
        held = new double[ratios.length - this.room][];
        double noneBefore = 1;
        for (int lined = 0; lined < held.length; lined++) {
            int others = lined;
            held[lined] = Weights.of(
                    Math.min(next.length - 1, population - this.room - lined),
                    i -> next[i] * (others + i) / i * correction.applyAsDouble(top + others + i));
            double none = Math.max(1e-90, held[lined][0]);
            ratios[this.room + lined] = relativeRate
                    * gaps[this.room]
                    * (lined == 0 ? 1 : feeders.steadyShare())
                    * noneBefore
                    / none
                    * correction.applyAsDouble(top + lined);
            noneBefore = none;
        }
    }

    /** The probabilities of its counts if the arrival rate is {@code scale} times its relative rate, less a negligible tail. */
    double[] weights(double scale) {
        double[] weights = Weights.of(ratios.length - 1, n -> scale * ratios[n]);
        int length = weights.length;
        while (length > 2 && weights[length - 1] < NEGLIGIBLE) {
            length--;
        }
        return Arrays.copyOf(weights, length);
    }

    /** Jobs that leave per unit of time, under these probabilities of its counts. */
    double throughput(double[] chances) {
        double sum = 0;
        for (int n = 1; n < chances.length; n++) {
            sum += chances[n] / gaps[Math.min(n, room)];
        }
        return sum;
    }

    /** Sets the jobs that wait on its feeds. */
    void addWaiting(double[] chances, double[] waiting) {
        double[] stalled = new double[held[0].length];
        double lined = 0;
        for (int n = room; n < chances.length; n++) {
            lined += (n - room) * chances[n];
            for (int i = 0; i < held[n - room].length; i++) {
                stalled[i] += chances[n] * held[n - room][i];
            }
        }
        feeders.share(servers.apportion(stalled), lined, waiting);
    }

    double relativeRate() {
        return relativeRate;
    }

    Server server() {
        return server;
    }

    /** The other queues' jobs when this one has just filled; 0 if it cannot hold anyone. */
    int othersWhenFull() {
        return population - room;
    }
}
