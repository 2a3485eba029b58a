package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.Result;
import queuewright.solve.simulation.replication.Counters;

/** The simulated share of time with 0, 1, 2, … jobs at each center, and its intervals. */
final class QueueLengths {
    /** A tail beyond the last bin is mentioned from this share of the time. */
    private static final double NOTABLE_TAIL = 1e-4;

    private QueueLengths() {}

    static Result addedTo(
            Result result, Network network, Experiment experiment, OutputAnalysis analysis, double confidence) {
        Counters counters = experiment.counters();
        int bins = counters.lengthBins();
        UnaryOperator<double[]> shares = counts -> Arrays.stream(
                        counts,
                        counters.lengths(0),
                        counters.lengths(network.model().nodes().size()))
                .map(time -> Math.max(0, time) / counts[Counters.TIME])
                .toArray();
        double[] all = shares.apply(experiment.sum(analysis.warmUp(), experiment.slotCount()));
        double[] widths = Jackknife.halfWidths(experiment, analysis.edges(), confidence, shares);
        Map<String, double[]> chances = new LinkedHashMap<>();
        Map<String, double[]> halfWidths = new LinkedHashMap<>();
        List<String> cut = new ArrayList<>();
        if (!Arrays.stream(widths).allMatch(Double::isFinite)) {
            return result.warn("The run was too short for queue-length distributions.");
        }
        for (CompiledNode center : network.centers()) {
            int first = center.index() * bins;
            int end = first + bins - 1;
            if (all[end] > NOTABLE_TAIL) {
                cut.add(center.name());
            }
            while (end > first + 1 && all[end - 1] == 0) {
                end--;
            }
            chances.put(center.name(), Arrays.copyOfRange(all, first, end));
            halfWidths.put(center.name(), Arrays.copyOfRange(widths, first, end));
        }
        Result completed = result.withDistributions(chances).withDistributionHalfWidths(halfWidths);
        return cut.isEmpty()
                ? completed
                : completed.warn("The distribution of the jobs at " + Words.list(cut) + " is cut off after "
                        + Words.counted(bins - 2, "job") + ".");
    }
}
