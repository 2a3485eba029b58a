package queuewright.study.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.words.Words;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;

/** Tells from the residuals whether a model lacks something that the measured system has. */
record Misfit(Model model, Observations observations, List<ModelFit.Residual> residuals) {
    /** An error of this size matters if it follows the load, and one of three times the size in any case. */
    private static final double NOTICEABLE = 0.05;

    private static final double FALL = 0.05;

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (fallsUnexplained()) {
            warnings.add(
                    "The model does not fit: the measured throughput falls under load, and the model's does not. That calls for a speed in n, the jobs present"
                            + slowing()
                                    .map(queue -> ", most likely at " + queue)
                                    .orElse("") + ".");
            return warnings;
        }
        List<String> drifting = new ArrayList<>();
        List<String> scattered = new ArrayList<>();
        for (MeasureKey key : observations.keys()) {
            List<ModelFit.Residual> column = column(key);
            double typical = ModelFit.typical(column.stream());
            double steps = IntStream.range(1, column.size())
                    .mapToDouble(i -> Math.pow(
                            column.get(i).relative() - column.get(i - 1).relative(), 2))
                    .average()
                    .orElse(0);
            // Durbin and Watson's ratio is near 2 for scatter, and near 0 for a trend or an offset.
            boolean drifts = steps < 1.2 * typical * typical;
            if (typical > (drifts ? 1 : 3) * NOTICEABLE) {
                (drifts ? drifting : scattered)
                        .add(StringUtils.uncapitalize(key.titleIn(model)) + " by " + ModelFit.share(typical));
            }
        }
        if (!drifting.isEmpty()) {
            warnings.add("The model does not fit: it misses " + Words.list(drifting)
                    + ", and not by chance. Do not trust its forecasts, nor the intervals.");
        }
        if (!scattered.isEmpty()) {
            warnings.add("The model misses " + Words.list(scattered)
                    + ". Either the measurements scatter that much, or the model does not fit.");
        }
        return warnings;
    }

    /** The busiest queue at the highest load, if the throughput calls for a falling speed and that queue has none yet. */
    Optional<String> slowing() {
        if (!fallsUnexplained()) {
            return Optional.empty();
        }
        int last = residuals.stream()
                .max(Comparator.comparingDouble(ModelFit.Residual::load))
                .orElseThrow()
                .row();
        return Outcome.of(
                        Variable.setAll(model, observations.settings(last)),
                        Request.of(model.solver().withPrecision(0.1)),
                        Budget.QUICK)
                .answer()
                .stream()
                .flatMap(result -> result.bottlenecks().stream())
                .filter(name ->
                        model.node(name).filter(node -> node.speed() == null).isPresent())
                .findFirst();
    }

    private boolean fallsUnexplained() {
        return observations.variables().size() == 1
                && observations.keys().stream()
                        .filter(key -> key.measure() == Measure.THROUGHPUT)
                        .map(this::column)
                        .anyMatch(column -> fall(column, ModelFit.Residual::measured) > FALL
                                && fall(column, ModelFit.Residual::modelled) < FALL / 5);
    }

    /** From the peak to the last row; with many rows, between means of several, as the highest of many is high by chance. */
    private static double fall(List<ModelFit.Residual> column, ToDoubleFunction<ModelFit.Residual> value) {
        int width = Math.max(1, column.size() / 6);
        double[] means = IntStream.rangeClosed(width, column.size())
                .mapToDouble(end -> column.subList(end - width, end).stream()
                        .mapToDouble(value)
                        .sum())
                .toArray();
        return means.length == 0
                ? 0
                : 1 - means[means.length - 1] / Arrays.stream(means).max().orElseThrow();
    }

    private List<ModelFit.Residual> column(MeasureKey key) {
        return residuals.stream()
                .filter(each -> each.key().equals(key) && each.measured() != 0 && !Double.isNaN(each.modelled()))
                .sorted(Comparator.comparingDouble(ModelFit.Residual::load))
                .toList();
    }
}
