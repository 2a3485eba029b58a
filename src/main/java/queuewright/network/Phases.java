package queuewright.network;

import java.util.Arrays;

/**
 * A phase-type time in Coxian form with several entries, which every acyclic phase-type time has.
 *
 * @param start the chance of starting in each phase
 * @param rate the rate at which each phase ends
 * @param onward the chance that the next phase follows; otherwise the time is over
 */
public record Phases(double[] start, double[] rate, double[] onward) {
    static Phases inSeries(int count, double rate) {
        Phases phases = new Phases(new double[count], new double[count], new double[count]);
        if (count > 0) {
            phases.start[0] = 1;
            Arrays.fill(phases.rate, rate);
            Arrays.fill(phases.onward, 0, count - 1, 1);
        }
        return phases;
    }

    public int count() {
        return rate.length;
    }
}
