package queuewright.solve.exact.separable;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/** The relative errors of an approximation's class throughputs and response times over many models. */
public final class ErrorTally {
    private final Solver solver;
    private final DoubleSummaryStatistics throughput = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics responseTime = new DoubleSummaryStatistics();
    private int models;
    private int refused;

    public ErrorTally(Solver solver) {
        this.solver = solver;
    }

    public void add(Model model, Result exact) {
        Measures measures;
        try {
            measures = Models.solve(solver, model).measures();
        } catch (Refusal refusal) {
            refused++;
            return;
        }
        models++;
        exact.measures().values().forEach((key, value) -> {
            if (key.section() == MeasureKey.Section.SYSTEM && value > 0) {
                double error = 100 * Math.abs(measures.get(key).orElse(0) / value - 1);
                if (key.measure() == Measure.THROUGHPUT) {
                    throughput.accept(error);
                } else if (key.measure() == Measure.RESPONSE_TIME) {
                    responseTime.accept(error);
                }
            }
        });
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

    /** For a table: the method, the models solved, then the mean and the worst error of throughput and of response time. */
    public String row() {
        return String.format(
                Locale.ROOT,
                "| `%s` | %d | %.1f%% | %.0f%% | %.1f%% | %.0f%% |",
                solver.id(),
                models,
                throughput.getAverage(),
                throughput.getMax(),
                responseTime.getAverage(),
                responseTime.getMax());
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s on %d models (%d refused): throughput %.2f%% mean, %.1f%% worst; response time %.2f%% mean, %.1f%% worst",
                solver.id(),
                models,
                refused,
                throughput.getAverage(),
                throughput.getMax(),
                responseTime.getAverage(),
                responseTime.getMax());
    }
}
