package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import queuewright.network.Network;
import queuewright.solve.measure.LogScaleInterval;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.replication.Counters;

/**
 * The output analysis of an {@link Experiment} so far, from its slots, which are stretches of equally many events: how
 * many to discard as warm-up, whether the rest can be treated as independent batches, and how precise the worst
 * {@link StoppingRatio} ratio is.
 *
 * @param edges the slots at which each replication's batches begin, and the end; the first is the warm-up
 * @param unsettled the ratios that still drift, or remember the slot before, and the times that were drawn too seldom
 * @param precision the largest relative half-width
 * @param leastPrecise the ratio that has it
 * @param controlled whether control variates give that precision
 */
record OutputAnalysis(int[] edges, List<String> unsettled, double precision, String leastPrecise, boolean controlled) {
    private static final int BATCHES_EACH = 8;

    /** The warm-up grows in steps of this part of the run, from one step to half of the run. */
    private static final int WARM_UP_STEPS = 16;

    /** In standard errors. Beyond it, the slots are taken to still show the starting state. */
    private static final double MOST_BIAS = 3.5;

    /** Between slots; batches of four or more slots then have under 0.07. */
    private static final double MOST_CORRELATION = 0.3;

    /** Looser, or chance alone would fail one of a thousand centers. */
    private static final double MOST_CORRELATION_AT_CENTER = 0.45;

    /**
     * A run that goes on until it looks precise tends to end while it has seen few long queues. This factor and
     * the margins of {@link Simulation} raise the coverage for M/M/1 at utilization 0.9 from 92% to the 95% asked.
     */
    private static final double SEQUENTIAL_WIDENING = 1.08;

    /** Controls are used only where they narrow the widest interval to this part, which chance alone does not. */
    private static final double WORTH_CONTROLLING = 0.8;

    /**
     * A count with a larger relative standard error rests on few bursts. Its run has then probably missed the long ones, so its
     * spread is underrated, and a fit cannot tell what they do.
     */
    static final double FEW_BURSTS = 0.2;

    private static final int SLOTS_PER_CONTROL = 4;

    /** The replications share their coefficients, which batches do not show. Without this, M/M/1 at 0.9 is covered in 92.5% of short runs. */
    private static final double CONTROLLED_WIDENING = 1.12;

    static OutputAnalysis of(Network network, Experiment experiment, double confidence) {
        int count = experiment.slotCount();
        Counters counters = experiment.counters();
        List<StoppingRatio> watched = StoppingRatio.in(network, counters, experiment.sum(0, count));
        List<ResidualSeries> series = watched.stream()
                .map(each -> new ResidualSeries(each, experiment.slots()))
                .toList();
        int step = count / WARM_UP_STEPS;
        int warmUp = step;
        while (step > 0 && warmUp + step <= count / 2 && isBiased(series, warmUp, warmUp + step)) {
            warmUp += step;
        }
        int batches = Math.min(BATCHES_EACH, count - warmUp);
        int[] edges = new int[batches + 1];
        for (int batch = 0; batch <= batches; batch++) {
            edges[batch] = warmUp + (count - warmUp) * batch / batches;
        }
        List<String> unsettled =
                new ArrayList<>(new Undersampling(network, counters, experiment.sum(warmUp, count)).times());
        for (int i = 0; i < series.size(); i++) {
            StoppingRatio each = watched.get(i);
            if (step == 0
                    || series.get(i).correlation(warmUp)
                            > (each.needsPrecision() ? MOST_CORRELATION : MOST_CORRELATION_AT_CENTER)) {
                unsettled.add(each.name());
            }
        }
        OutputAnalysis raw =
                new OutputAnalysis(edges, unsettled, 0, "", false).measured(network, experiment, watched, confidence);
        int controls = counters.controlCount();
        if (controls == 0
                || !unsettled.isEmpty()
                || raw.precision > FEW_BURSTS * raw.quantile(experiment, confidence)
                || (count - warmUp) * (Experiment.REPLICATIONS - 1) < SLOTS_PER_CONTROL * controls) {
            return raw;
        }
        OutputAnalysis controlled =
                raw.measured(network, experiment.controlled(warmUp, counters.usualSize()), watched, confidence);
        return controlled.precision < WORTH_CONTROLLING * raw.precision ? controlled : raw;
    }

    /** With the precision of these slots. */
    private OutputAnalysis measured(
            Network network, Experiment experiment, List<StoppingRatio> watched, double confidence) {
        double[] total = experiment.sum(warmUp(), experiment.slotCount());
        double[] whole = HeavyTails.withWholeTails(network, experiment.counters(), total);
        double quantile = quantile(experiment, confidence);
        double widest = 0;
        String name = "";
        for (StoppingRatio each : watched) {
            double width = each.needsPrecision()
                    ? HeavyTails.widened(
                            LogScaleInterval.widened(
                                    quantile * new ResidualSeries(each, experiment.slots()).relativeError(edges)),
                            each.in(whole) / each.in(total) - 1)
                    : 0;
            if (width > widest) {
                widest = width;
                name = each.name();
            }
        }
        return new OutputAnalysis(edges, unsettled, widest, name, experiment.isControlled());
    }

    /** Student's t for a two-sided interval from so many batches. */
    static double quantile(Experiment experiment, double confidence, int batches) {
        return TDistribution.of(batches - 1).inverseSurvivalProbability((1 - confidence) / 2)
                * (experiment.isSequential() ? SEQUENTIAL_WIDENING : 1)
                * (experiment.isControlled() ? CONTROLLED_WIDENING : 1);
    }

    double quantile(Experiment experiment, double confidence) {
        return quantile(experiment, confidence, (edges.length - 1) * Experiment.REPLICATIONS);
    }

    /** The relative standard error of the number of times that reach a percentile. {@code total} sums the slots after the warm-up. */
    double errorOfTail(Experiment experiment, MeasureKey percentile, double[] total) {
        StoppingRatio tail = new StoppingRatio(
                "", experiment.counters().samples().tail(percentile, total), counts -> counts[Counters.TIME], false);
        return new ResidualSeries(tail, experiment.slots()).relativeError(edges);
    }

    int warmUp() {
        return edges[0];
    }

    private static boolean isBiased(List<ResidualSeries> series, int from, int to) {
        // The largest of many standard normal values grows like this.
        double allowed = Math.max(MOST_BIAS, Math.sqrt(2 * Math.log(series.size())) + 1.5);
        return series.stream().anyMatch(each -> each.bias(from, to) > allowed);
    }
}
