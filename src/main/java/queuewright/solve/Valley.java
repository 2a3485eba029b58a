package queuewright.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.network.Network;
import queuewright.numerics.Logs;
import queuewright.solve.measure.Means;

/**
 * The dip between two peaks in the distribution of a number of jobs, at which an exact method divides its regimes.
 * Probabilities are taken as logarithms, since a regime counts however improbable it is.
 *
 * @param logs by number of jobs, up to a common term
 * @param floor the least likely number between the peaks, and the first of the congested regime
 */
public record Valley(double[] logs, int lowerPeak, int floor, int upperPeak) {
    /** Both peaks stand at least this far above the floor; less is a ripple on one broad peak. */
    private static final double LEAST_DEPTH = Math.log(2);

    /** What a method finds while the number of jobs stays on one side of the floor. */
    public record Side(Result result, Means means) {}

    /** The deepest one, if there is any. */
    public static Optional<Valley> in(double[] logs) {
        int[] peakFrom = new int[logs.length];
        for (int n = logs.length - 1; n >= 0; n--) {
            peakFrom[n] = n == logs.length - 1 || logs[n] >= logs[peakFrom[n + 1]] ? n : peakFrom[n + 1];
        }
        Valley deepest = null;
        double most = LEAST_DEPTH;
        int peak = 0;
        for (int n = 0; n < logs.length; n++) {
            peak = logs[n] >= logs[peak] ? n : peak;
            double depth = Math.min(logs[peak], logs[peakFrom[n]]) - logs[n];
            if (depth > most && Double.isFinite(depth)) {
                most = depth;
                deepest = new Valley(logs, peak, n, peakFrom[n]);
            }
        }
        return Optional.ofNullable(deepest);
    }

    /**
     * How often a birth-death process gets from one peak to the other, as a logarithm on the scale of {@link #logs}:
     * the flows between neighbours act as conductances in series.
     *
     * @param deaths the rate at which n jobs become n − 1
     */
    public double logPassages(IntToDoubleFunction deaths) {
        return -Logs.sum(IntStream.rangeClosed(lowerPeak + 1, upperPeak)
                .mapToDouble(n -> -logs[n] - Math.log(deaths.applyAsDouble(n)))
                .toArray());
    }

    /** Both regimes, or none unless both last. A stay is a regime's probability over the rate of passages. */
    public List<Regime> regimes(Network network, double logPassages, Side light, Side congested) {
        double below = Logs.sum(Arrays.copyOfRange(logs, 0, floor));
        double above = Logs.sum(Arrays.copyOfRange(logs, floor, logs.length));
        double all = Logs.sum(below, above);
        double lightStay = Math.exp(below - logPassages);
        double congestedStay = Math.exp(above - logPassages);
        return lightStay > Regime.LASTING * Regime.meanCycleTime(network, light.means())
                        && congestedStay > Regime.LASTING * Regime.meanCycleTime(network, congested.means())
                ? List.of(
                        new Regime(Regime.LIGHT, light.result(), Math.exp(below - all), lightStay),
                        new Regime(Regime.CONGESTED, congested.result(), Math.exp(above - all), congestedStay))
                : List.of();
    }

    /** Says so if the stays are those of a birth-death process that only stands in for the model. */
    public static Result addedTo(Result result, List<Regime> regimes, boolean exactStays) {
        return regimes.isEmpty()
                ? result
                : result.withRegimes(regimes)
                        .withSummary(result.summary() + (exactStays ? "" : " The regimes' mean stays are estimates."));
    }
}
