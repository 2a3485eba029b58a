package queuewright.study.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * Whether times depend on those before them, by Ljung and Box's test on their ranks, which a heavy tail does not upset.
 *
 * @param lag the one with the strongest correlation
 * @param chance that independent times would show as much
 */
record LjungBox(int lag, double correlation, double chance) {
    private static final int MOST_LAGS = 10;
    private static final double LEVEL = 0.01;

    /** For at least five values that are not all equal. */
    static LjungBox of(double[] values, double[] sorted) {
        int n = values.length;
        Map<Double, Double> ranks = new HashMap<>();
        for (int start = 0, end = 1; start < n; start = end++) {
            while (end < n && sorted[end] == sorted[start]) {
                end++;
            }
            ranks.put(sorted[start], (start + end - n) / 2.0);
        }
        double[] centred = Arrays.stream(values)
                .map(value -> ranks.getOrDefault(value, 0.0))
                .toArray();
        int lags = Math.min(MOST_LAGS, n / 5);
        double spread = covariance(centred, 0);
        double statistic = 0;
        int strongest = 1;
        double most = 0;
        for (int lag = 1; lag <= lags; lag++) {
            double correlation = covariance(centred, lag) / spread;
            statistic += n * (n + 2.0) * correlation * correlation / (n - lag);
            if (Math.abs(correlation) > Math.abs(most)) {
                most = correlation;
                strongest = lag;
            }
        }
        return new LjungBox(strongest, most, ChiSquaredDistribution.of(lags).survivalProbability(statistic));
    }

    boolean isSignificant() {
        return chance < LEVEL;
    }

    private static double covariance(double[] centred, int lag) {
        return IntStream.range(lag, centred.length)
                .mapToDouble(i -> centred[i] * centred[i - lag])
                .sum();
    }
}
