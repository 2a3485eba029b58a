package queuewright.solve.exact.queue;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.solve.Progress;
import queuewright.solve.Request;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/** Collects the means, distributions and further measures that the formulas of a single queue find. */
final class QueueMeasures {
    /** A distribution is listed until this much of it is left, or for so many entries. */
    static final double LEFT_OUT = 1e-12;

    static final int MOST_ENTRIES = 10_000;

    final Means means;

    private final SingleQueueModel layout;
    private final Request request;
    private final Map<MeasureKey, Double> extras = new LinkedHashMap<>();
    private final Map<String, double[]> distributions = new LinkedHashMap<>();
    private final TimeMeasures times = new TimeMeasures();

    QueueMeasures(SingleQueueModel layout, Request request) {
        this.layout = layout;
        this.request = request;
        this.means = new Means(layout.network());
    }

    Progress progress() {
        return request.progress();
    }

    void served(QueueClass flow, double throughput, double jobs, double utilization) {
        int k = layout.queue().index();
        int r = flow.jobClass().index();
        means.throughput[k][r] = throughput;
        means.jobs[k][r] = jobs;
        means.utilization[k][r] = utilization;
        means.chainThroughput[flow.jobClass().chain()] = throughput;
    }

    void ofQueue(Measure measure, double value) {
        extras.put(MeasureKey.center(layout.queue().name(), measure), value);
    }

    void ofClass(QueueClass flow, Measure measure, double value) {
        keys(flow, measure).forEach(key -> extras.put(key, value));
    }

    /** The jobs at a center; an empty array if their distribution is not known. */
    void distribution(CompiledNode center, double[] probabilities) {
        if (probabilities.length > 0) {
            distributions.put(center.name(), probabilities);
        }
    }

    /** Once the flow's means are set. */
    void times(QueueClass flow, TimeDistribution waiting, TimeDistribution response) {
        times(flow, waiting, waiting::within, response);
    }

    /** {@code begun} gives the share of the admitted jobs whose service begins within a time; {@code response} is of those that finish. */
    void times(QueueClass flow, TimeDistribution waiting, DoubleUnaryOperator begun, TimeDistribution response) {
        int k = layout.queue().index();
        int r = flow.jobClass().index();
        double admitted = means.throughput[k][r] + means.abandoned[k][r];
        double offered = admitted + means.turnedAway[k][r];
        if (!layout.queue().isDelay()) {
            ofClass(flow, Measure.WAITING_TIME_VARIANCE, waiting.variance());
            times.addWait(layout.queue(), flow.jobClass(), admitted, offered, waiting, begun);
        }
        if (means.abandoned[k][r] == 0) {
            ofClass(flow, Measure.RESPONSE_TIME_VARIANCE, response.variance());
        }
        Chain chain = layout.network().chain(flow.jobClass().chain());
        if (chain.isOpen() || chain.thinks()) {
            extras.put(MeasureKey.system(chain.name(), Measure.RESPONSE_TIME_VARIANCE), response.variance());
            times.addResponse(chain, response, means.throughput[k][r] / offered);
        }
    }

    Measures measures() {
        means.sumOverCenters();
        return means.measures().plus(extras).plus(times.of(request.wanted(layout.network())));
    }

    Map<String, double[]> distributions() {
        return distributions;
    }

    /** The only class speaks for the whole queue. */
    private Stream<MeasureKey> keys(QueueClass flow, Measure measure) {
        MeasureKey own =
                MeasureKey.center(layout.queue().name(), flow.jobClass().name(), measure);
        return layout.flows().size() == 1
                ? Stream.of(MeasureKey.center(layout.queue().name(), measure), own)
                : Stream.of(own);
    }
}
