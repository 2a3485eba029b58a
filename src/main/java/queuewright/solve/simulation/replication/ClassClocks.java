package queuewright.solve.simulation.replication;

import java.util.stream.Stream;
import queuewright.network.CompiledNode;
import queuewright.network.Sharing;

/** The clocks of a queue that shares its service by weight: the jobs of one class all progress at one rate. */
final class ClassClocks {
    private final CompiledNode queue;
    private final SharedClock[] clocks;
    private final int[] serving;
    private final double[] favour;
    private int first;

    ClassClocks(CompiledNode queue) {
        this.queue = queue;
        clocks = Stream.generate(SharedClock::new).limit(queue.weights().length).toArray(SharedClock[]::new);
        serving = new int[clocks.length];
        favour = new double[clocks.length];
    }

    SharedClock of(int jobClass) {
        return clocks[jobClass];
    }

    /** The clock on which the next service ends, by the rates last set. */
    SharedClock first() {
        return clocks[first];
    }

    /** Takes the rate and the load of a job with an equal share, and returns when the next service will end. */
    double setRates(double now, double rate, double load) {
        for (int r = 0; r < clocks.length; r++) {
            serving[r] = clocks[r].jobs();
        }
        Sharing.favour(queue, serving, favour);
        double earliest = Double.POSITIVE_INFINITY;
        for (int r = 0; r < clocks.length; r++) {
            clocks[r].advanceTo(now);
            clocks[r].setRates(rate * favour[r], load * favour[r]);
            double end = clocks[r].nextEnd();
            if (end < earliest) {
                earliest = end;
                first = r;
            }
        }
        return earliest;
    }

    void rebase(double now) {
        for (SharedClock clock : clocks) {
            clock.rebase(now);
        }
    }
}
