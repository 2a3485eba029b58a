package queuewright.solve.exact.queue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Gives the percentiles and the shares within a time that are asked for, from the times whose spread is known. */
public final class TimeMeasures {
    private final Map<String, List<Wait>> waits = new HashMap<>();
    private final Map<String, Response> responses = new HashMap<>();

    /**
     * One class's waits at a center.
     *
     * @param admitted the jobs per unit of time whose waits {@code spread} describes
     * @param offered those and the jobs that are turned away
     * @param begun from a time to the share of the admitted jobs whose service begins within it
     */
    private record Wait(
            String jobClass, double admitted, double offered, TimeDistribution spread, DoubleUnaryOperator begun) {}

    private record Response(TimeDistribution spread, double finishing) {}

    /** Where all jobs are admitted, and wait until they are served. */
    void addWait(CompiledNode center, CompiledClass jobClass, double rate, TimeDistribution spread) {
        addWait(center, jobClass, rate, rate, spread, spread::within);
    }

    public void addWait(
            CompiledNode center,
            CompiledClass jobClass,
            double admitted,
            double offered,
            TimeDistribution spread,
            DoubleUnaryOperator begun) {
        waits.computeIfAbsent(center.name(), absent -> new ArrayList<>())
                .add(new Wait(jobClass.name(), admitted, offered, spread, begun));
    }

    /** {@code finishing} is the share of the arrivals that have a response time. */
    public void addResponse(Chain chain, TimeDistribution spread, double finishing) {
        responses.put(chain.name(), new Response(spread, finishing));
    }

    /** NaN where it is not known. */
    public Map<MeasureKey, Double> of(Set<MeasureKey> wanted) {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        for (MeasureKey key : wanted) {
            Response response = key.section() == MeasureKey.Section.SYSTEM ? responses.get(key.name()) : null;
            if (key.level() instanceof Level.Percentile level) {
                double tail = (100 - level.percent()) / 100;
                values.put(
                        key,
                        response != null
                                ? response.spread().exceeded().applyAsDouble(tail)
                                : exceeded(parts(key), tail));
            } else if (key.level() instanceof Level.Within level) {
                values.put(
                        key,
                        response != null
                                ? response.finishing() * response.spread().within(level.time())
                                : begun(parts(key), level.time()));
            }
        }
        return values;
    }

    /** A center's measure has a part for each class. */
    private List<Wait> parts(MeasureKey key) {
        boolean ofWait = key.measure() == Measure.WAITING_PERCENTILE || key.measure() == Measure.SERVICE_LEVEL;
        return waits.getOrDefault(key.name(), List.of()).stream()
                .filter(wait -> ofWait
                        && (key.jobClass() == null
                                ? wait.offered() > 0
                                : wait.jobClass().equals(key.jobClass())))
                .toList();
    }

    private static double begun(List<Wait> parts, double time) {
        return Vectors.sum(parts, part -> part.admitted() * part.begun().applyAsDouble(time))
                / Vectors.sum(parts, Wait::offered);
    }

    private static double exceeded(List<Wait> parts, double tail) {
        double[] own = parts.stream()
                .mapToDouble(part -> part.spread().exceeded().applyAsDouble(tail))
                .sorted()
                .toArray();
        double longest = own.length == 0 ? Double.NaN : own[own.length - 1];
        if (Double.isNaN(longest) || longest - own[0] <= 1e-12 * longest) {
            return longest;
        }
        double all = Vectors.sum(parts, Wait::admitted);
        return TimeDistribution.root(
                t -> Vectors.sum(
                        parts,
                        part -> part.admitted() / all * part.spread().survival().applyAsDouble(t)),
                longest,
                tail);
    }
}
