package queuewright.teach.animation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import queuewright.edit.Lists;
import queuewright.network.Network;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.replication.SteppedRun;

/** Every measure of a run, taken from time zero to a few hundred evenly spaced events. */
public final class RunningMeans {
    private static final int MOST_SAMPLES = 300;

    /** With more pairs of a center and a class, only the centers' sums are kept. */
    private static final int MOST_PARTS = 200;

    private final boolean byClass;
    private final List<MeasureKey> keys;
    private final List<Sample> samples = new ArrayList<>();
    private long stride = 1;

    /** The values are in the order of the keys, and NaN where there is none yet. */
    record Sample(double time, double[] values) {}

    /** The samples so far, of which the last is the present. */
    public record History(List<MeasureKey> keys, List<Sample> samples) {
        public double[] times() {
            return samples.stream().mapToDouble(Sample::time).toArray();
        }

        /** Of one of the keys. */
        public double[] values(MeasureKey key) {
            int index = keys.indexOf(key);
            return samples.stream()
                    .mapToDouble(sample -> sample.values()[index])
                    .toArray();
        }
    }

    RunningMeans(Network network) {
        List<MeasureKey> all = new ArrayList<>();
        int classes = network.classes().size();
        byClass = classes > 1 && classes * network.centers().size() <= MOST_PARTS;
        forEachKept(new Means(network), (key, value) -> all.add(key));
        keys = List.copyOf(all);
    }

    void afterEvent(long events, SteppedRun run) {
        if (events % stride != 0) {
            return;
        }
        samples.add(sample(run));
        if (samples.size() == MOST_SAMPLES) {
            for (int i = MOST_SAMPLES - 2; i >= 0; i -= 2) {
                samples.remove(i);
            }
            stride *= 2;
        }
    }

    History upToNow(SteppedRun run) {
        return new History(keys, Lists.plus(samples, sample(run)));
    }

    private void forEachKept(Means means, ObjDoubleConsumer<MeasureKey> sink) {
        means.forEachMeasure((key, value) -> {
            if (byClass || key.jobClass() == null) {
                sink.accept(key, value);
            }
        });
    }

    private Sample sample(SteppedRun run) {
        DoubleStream.Builder values = DoubleStream.builder();
        forEachKept(
                run.means(), (key, value) -> values.add(run.time() > 0 && Double.isFinite(value) ? value : Double.NaN));
        return new Sample(run.time(), values.build().toArray());
    }
}
