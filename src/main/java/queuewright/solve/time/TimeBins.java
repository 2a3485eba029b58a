package queuewright.solve.time;

import queuewright.numerics.Vectors;

/** Times in bins of equal relative width, for percentiles. A curve has thousands, so only the doublings that occur take room. */
final class TimeBins {
    static final int PER_OCTAVE = 64;

    private static final int OCTAVES = 128;

    private final double[][] bins = new double[OCTAVES][];
    private double zeros;
    private double count;

    void add(double time) {
        count++;
        int octave = Math.min(OCTAVES - 1, Math.getExponent(time) + OCTAVES / 2);
        if (time <= 0 || octave < 0) {
            zeros++;
        } else {
            octave(octave)[Math.min(PER_OCTAVE - 1, (int) ((time / lowest(octave) - 1) * PER_OCTAVE))]++;
        }
    }

    void add(TimeBins other, double times) {
        count += times * other.count;
        zeros += times * other.zeros;
        for (int octave = 0; octave < OCTAVES; octave++) {
            if (other.bins[octave] != null) {
                Vectors.add(octave(octave), other.bins[octave], times);
            }
        }
    }

    /** NaN if there are no times. */
    double percentile(double percent) {
        double wanted = count * percent / 100 - zeros;
        for (int octave = 0; octave < OCTAVES && wanted > 0; octave++) {
            for (int bin = 0; bins[octave] != null && bin < PER_OCTAVE; bin++) {
                if (bins[octave][bin] >= wanted) {
                    return lowest(octave) * (1 + (bin + wanted / bins[octave][bin]) / PER_OCTAVE);
                }
                wanted -= bins[octave][bin];
            }
        }
        return count > 0 && wanted <= 0 ? 0 : Double.NaN;
    }

    private double[] octave(int octave) {
        if (bins[octave] == null) {
            bins[octave] = new double[PER_OCTAVE];
        }
        return bins[octave];
    }

    private static double lowest(int octave) {
        return Math.scalb(1.0, octave - OCTAVES / 2);
    }
}
