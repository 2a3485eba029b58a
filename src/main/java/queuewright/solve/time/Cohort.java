package queuewright.solve.time;

import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.MeasureKey;

/**
 * What becomes of the jobs that arrive in one stretch of time, however late they end. It has a row of sums for each
 * chain, of the jobs that come into the network, and for each class at each center, of those that come there.
 */
public final class Cohort {
    /** Offsets within a row. */
    public static final int ENTERED = 0;

    public static final int EXITED = 1;

    /** Those that reach a sink, end their cycle, or move on from the center. */
    public static final int FINISHED = 2;

    public static final int FINISH_TIME = 3;

    /** Those that are lost after they were let in. */
    public static final int GAVE_UP = 4;

    /** Of a chain: those that were never let in. */
    public static final int TURNED_AWAY = 5;

    public static final int TIME = 6;

    /** Of a chain's response times, or of a center's times per visit. */
    public static final int SQUARES = 7;

    /** The time until service begins or the job gives up. */
    public static final int WAIT = 8;

    public static final int WAIT_SQUARES = 9;

    /** These two are of the jobs that came into the network in the stretch, whenever they get to the center. */
    public static final int VISITS = 10;

    public static final int RESIDENCE = 11;

    /** Those that finish, or at a center begin their service, in no time. */
    public static final int AT_ONCE = 12;

    /** Those that do so later. For each of the limits follows how many of them keep it. */
    public static final int LATER = 13;

    /** A constant time equals its limit but for the clock's rounding. */
    private static final double SLACK = 1 + 1e-6;

    /** Where the rows stand. */
    public static final class Layout {
        private final int classes;
        private final int[] cells;
        private final double[] limits;
        private final boolean ranked;
        private final int width;
        private final int rows;

        /** {@code wanted} are the measures that are given on request. */
        public Layout(Network network, Collection<MeasureKey> wanted) {
            limits = wanted.stream()
                    .mapToDouble(key -> key.level() instanceof Level.Within within ? within.time() : -1)
                    .filter(time -> time >= 0)
                    .sorted()
                    .distinct()
                    .toArray();
            ranked = wanted.stream().anyMatch(key -> key.level() instanceof Level.Percentile);
            width = LATER + 1 + limits.length;
            classes = network.classes().size();
            cells = new int[network.nodes().size() * classes];
            int next = network.chains().size();
            for (CompiledNode center : network.centers()) {
                for (CompiledClass visitor : network.classesAt(center.index())) {
                    cells[center.index() * classes + visitor.index()] = width * next++;
                }
            }
            rows = next;
        }

        public int size() {
            return width * rows;
        }

        /** From one row to the next. */
        public int width() {
            return width;
        }

        public int chain(int chain) {
            return width * chain;
        }

        public int cell(int center, int jobClass) {
            return cells[center * classes + jobClass];
        }

        /** The times within which jobs are to finish or begin their service, ascending. */
        public double[] limits() {
            return limits;
        }
    }

    public final double[] sums;

    private final Layout layout;
    private final @Nullable TimeBins[] bins;

    public Cohort(Layout layout) {
        this.layout = layout;
        sums = new double[layout.size()];
        bins = new TimeBins[layout.ranked ? layout.rows : 0];
    }

    /** Counts a response time, or a wait. That of a job which gives up is in vain, and keeps no limit. */
    public void record(int row, double time, boolean inVain) {
        if (!inVain && time == 0) {
            sums[row + AT_ONCE]++;
        } else if (!inVain) {
            for (int i = 0; i < layout.limits.length; i++) {
                sums[row + LATER + 1 + i] += time <= layout.limits[i] * SLACK ? 1 : 0;
            }
        }
        if (layout.ranked) {
            binsOf(row / layout.width).add(time);
        }
    }

    /** Adds another so many times, and returns itself. */
    public Cohort add(Cohort other, double times) {
        Vectors.add(sums, other.sums, times);
        for (int i = 0; i < bins.length; i++) {
            TimeBins more = other.bins[i];
            if (more != null) {
                binsOf(i).add(more, times);
            }
        }
        return this;
    }

    double sum(int[] rows, int offset) {
        double sum = 0;
        for (int row : rows) {
            sum += sums[row + offset];
        }
        return sum;
    }

    double within(int[] rows, double limit) {
        return sum(rows, AT_ONCE) + sum(rows, LATER + 1 + Arrays.binarySearch(layout.limits, limit));
    }

    double percentile(int[] rows, double percent) {
        TimeBins all = new TimeBins();
        for (int row : rows) {
            all.add(binsOf(row / layout.width), 1);
        }
        return all.percentile(percent);
    }

    private TimeBins binsOf(int index) {
        TimeBins own = bins[index];
        if (own == null) {
            own = new TimeBins();
            bins[index] = own;
        }
        return own;
    }
}
