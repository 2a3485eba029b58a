package queuewright.solve.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import queuewright.model.words.Words;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.simulation.replication.Counters;

/**
 * What a heavy tail does to a run's intervals. They rest on the central limit theorem, which needs a finite variance; and
 * the spread between batches cannot show a long service that was never drawn, although the distribution can.
 */
final class HeavyTails {
    private HeavyTails() {}

    static boolean allowIntervals(Network network) {
        return ofInfiniteVariance(network).isEmpty();
    }

    /**
     * The counts as they might be if the service times drawn had their true second moment, to which the wait in an open
     * line is proportional (Pollaczek-Khinchine).
     */
    static double[] withWholeTails(Network network, Counters counters, double[] counts) {
        double[] whole = counts.clone();
        for (CompiledNode center : endlessLines(network)) {
            double due = 0;
            double drawn = 0;
            for (CompiledClass each : network.classesAt(center.index())) {
                int cell = counters.cell(center.index(), each.index());
                double draws = counts[cell + Counters.DRAWS];
                double served = counts[cell + Counters.DEPARTURES];
                double square = center.time(each.index()).secondMoment();
                due += served * square;
                drawn += served * (draws > 0 ? counts[cell + Counters.SQUARES] / draws : square);
            }
            for (CompiledClass each : network.classesAt(center.index())) {
                if (drawn > 0 && Double.isFinite(due) && network.isOpen(each.index())) {
                    int cell = counters.cell(center.index(), each.index());
                    double waited = counts[cell + Counters.JOBS] - center.serverCount() * counts[cell + Counters.BUSY];
                    double missed = Math.max(0, waited) * (due / drawn - 1);
                    whole[cell + Counters.JOBS] += missed;
                    whole[counters.chain(each.chain()) + Counters.PRESENT] += missed;
                    whole[counters.chain(each.chain()) + Counters.FINISHING] += missed;
                }
            }
        }
        return whole;
    }

    /** The part by which a variance may be off, as that of a wait grows with the third moment (Takács). */
    static double errorOfVariance(Network network, Counters counters, double[] counts, MeasureKey key) {
        double error = 0;
        for (CompiledNode center : endlessLines(network)) {
            for (CompiledClass each : network.classesAt(center.index())) {
                int cell = counters.cell(center.index(), each.index());
                double drawn = counts[cell + Counters.CUBES] / counts[cell + Counters.DRAWS];
                double part = Math.abs(center.time(each.index()).heavyThirdMoment() / drawn - 1);
                if (part > error
                        && (key.section() != MeasureKey.Section.CENTERS
                                || key.name().equals(center.name()))) {
                    error = part;
                }
            }
        }
        return error;
    }

    /** The open lines that no capacity or patience cuts short. */
    private static List<CompiledNode> endlessLines(Network network) {
        return network.centers(center -> hasOpenLine(network, center)
                && !network.givesUp(center)
                && !center.servesInBulk()
                && !InstabilityCheck.isCapped(network, center));
    }

    /** A half-width that reaches past the value that the whole tail would give, which is itself less uncertain. */
    static double widened(double halfWidth, double shift) {
        return Double.isNaN(shift) ? halfWidth : Math.max(halfWidth, Math.abs(shift) + halfWidth / 2);
    }

    static Result applyTo(Result result, Network network) {
        if (allowIntervals(network)) {
            return result;
        }
        List<CompiledNode> endless =
                network.centers(center -> hasOpenLine(network, center) && lacksVariance(network, center));
        String warning = "The variance of " + Words.list(ofInfiniteVariance(network))
                + " is infinite, so no confidence interval holds, and another seed may give quite other values."
                + (endless.isEmpty() ? "" : " The true mean wait at " + Named.list(endless) + " may be infinite.");
        return result.withHalfWidths(Measures.NONE)
                .withDistributionHalfWidths(Map.of())
                .withWarnings(Stream.concat(Stream.of(warning), result.warnings().stream())
                        .toList());
    }

    private static List<String> ofInfiniteVariance(Network network) {
        return Stream.of(
                        network.classes().stream()
                                .filter(each -> each.inflows().stream()
                                        .anyMatch(inflow ->
                                                !inflow.arrivals().gap().hasMoment(2)))
                                .map(each -> "the interarrival time of " + each.name()),
                        network.centers().stream()
                                .filter(center -> lacksVariance(network, center))
                                .map(center -> "the service time at " + center.name()),
                        network.centers().stream()
                                .filter(center -> center.staff() != null
                                        && center.staff().times().anyMatch(time -> !time.hasMoment(2)))
                                .map(center -> "a time of the servers at " + center.name()),
                        network.timeouts().stream()
                                .filter(timeout -> Arrays.stream(timeout.backoff())
                                        .flatMap(Arrays::stream)
                                        .anyMatch(time -> !time.hasMoment(2)))
                                .map(timeout -> "the backoff of " + timeout.name()))
                .flatMap(names -> names)
                .toList();
    }

    private static boolean hasOpenLine(Network network, CompiledNode center) {
        return !center.isSymmetric() && network.hasOpenJobs(center.index());
    }

    private static boolean lacksVariance(Network network, CompiledNode center) {
        return network.timesAt(center).anyMatch(time -> !time.hasMoment(2));
    }
}
