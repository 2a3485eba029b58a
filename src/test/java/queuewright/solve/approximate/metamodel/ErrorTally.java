package queuewright.solve.approximate.metamodel;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** The relative errors of an approximation's class throughputs and response times over many models. */
public final class ErrorTally {
    private final Solver solver;
    private final DoubleSummaryStatistics throughput = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics responseTime = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics worstClass = new DoubleSummaryStatistics();
    private int refused;

    public ErrorTally(Solver solver) {
        this.solver = solver;
    }

    /** The throughput and the response time of each class, by their paths. */
    public static Map<String, Double> values(Result result) {
        Map<String, Double> values = new LinkedHashMap<>();
        result.measures().values().forEach((key, value) -> {
            if (key.section() == MeasureKey.Section.SYSTEM
                    && value > 0
                    && (key.measure() == Measure.THROUGHPUT || key.measure() == Measure.RESPONSE_TIME)) {
                values.put(key.path(), value);
            }
        });
        return values;
    }

    public void add(Model model, Result exact) {
        add(model, values(exact));
    }

    public void add(Model model, Map<String, Double> exact) {
        Map<String, Double> found;
        try {
            found = values(Models.solve(solver, model));
        } catch (Refusal refusal) {
            refused++;
            return;
        }
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        exact.forEach((path, value) -> (path.endsWith("throughput") ? throughput : times)
                .accept(100 * Math.abs(found.getOrDefault(path, 0.0) / value - 1)));
        responseTime.combine(times);
        worstClass.accept(Math.max(0, times.getMax()));
    }

    public String method() {
        return solver.id();
    }

    public int solved() {
        return (int) worstClass.getCount();
    }

    /** In percent, over the models: the error of the response time that is furthest off. */
    public DoubleSummaryStatistics worstClass() {
        return worstClass;
    }

    /** In percent. */
    public double meanThroughputError() {
        return throughput.getAverage();
    }

    /** In percent. */
    public double meanResponseTimeError() {
        return responseTime.getAverage();
    }

    public int refused() {
        return refused;
    }

    /** For a table: the models solved, then the mean and the worst error of throughput and of response time. */
    public String figures() {
        return String.format(
                Locale.ROOT,
                "%d | %.1f%% | %.0f%% | %.1f%% | %.0f%%",
                solved(),
                throughput.getAverage(),
                throughput.getMax(),
                responseTime.getAverage(),
                responseTime.getMax());
    }
}
