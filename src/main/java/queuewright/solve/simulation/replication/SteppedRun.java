package queuewright.solve.simulation.replication;

import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.rules.MoveObserver;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.measure.Means;
import queuewright.solve.time.VaryingArrivals;

/** The first replication of a simulation, taken one event at a time so that it can be watched. */
public final class SteppedRun {
    private final Counters counters;
    private final Replication replication;

    /** Null unless the model has a horizon. */
    private final @Nullable Course course;
    /** What the stretches before the present one have counted. */
    private final double[] sum;

    private int stretch;
    private int completions;

    public SteppedRun(Network shared, long seed) {
        ClockedNetwork clocked = shared.has(Feature.OVER_TIME) ? ClockedNetwork.of(shared) : null;
        Network network = clocked == null ? shared : clocked.network();
        counters = new Counters(network, List.of(), false);
        replication = new Replication(new State(new NetworkTables(network)), counters, seed, 0);
        sum = new double[counters.size()];
        course = clocked == null
                ? null
                : new Course(clocked, replication, new VaryingArrivals(network, new SplitMix64(~seed)), Progress.NONE);
        replication.begin(false);
        stretch = replication.stretchLength();
    }

    /** Not to be changed. */
    public State state() {
        return replication.state();
    }

    public void setWitness(MoveObserver witness) {
        replication.setWitness(witness);
    }

    public double time() {
        return sum[Counters.TIME] + replication.now();
    }

    /** Infinity if nothing more can happen, or if the run holds too many jobs. */
    public double timeOfNextEvent() {
        return sum[Counters.TIME] + (course == null ? replication.nextTime() : course.nextTime());
    }

    /** Lets the next event happen, of which there must be one. True if it completes a service. */
    public boolean step() {
        if (course != null) {
            long before = course.completions;
            while (course.isDrifting()) {
                course.advance(Double.MAX_VALUE);
            }
            course.advance(Double.MAX_VALUE);
            return course.completions > before;
        }
        boolean completes = replication.step();
        if (completes && ++completions == stretch) {
            replication.endStretch(completions, sum);
            completions = 0;
            stretch = replication.stretchLength();
        }
        return completes;
    }

    /** The means from time zero to now, with no warm-up left out. */
    public Means means() {
        return counters.means(Vectors.add(replication.countsOfStretch(), sum, 1));
    }
}
