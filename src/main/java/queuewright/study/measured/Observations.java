package queuewright.study.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.plan.MeasuredTable;
import queuewright.model.words.Numbers;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.MeasurePaths;

/** A model's measurements, with their columns resolved. A measure that the model no longer has is passed over. */
public final class Observations {
    private final MeasuredTable table;
    private final Map<Variable, Integer> settings = new LinkedHashMap<>();
    private final Map<MeasureKey, Integer> seen = new LinkedHashMap<>();

    /** One measured number. */
    public record Observed(int row, MeasureKey key, double value) {}

    /** @throws Variable.Unknown if a column sets a quantity that the model does not have */
    public Observations(Model model) throws Variable.Unknown {
        table = model.plan().measurements();
        for (int i = 0; i < table.columns().size(); i++) {
            String path = table.columns().get(i);
            Optional<MeasureKey> key = MeasurePaths.parse(path, model);
            if (key.isEmpty()) {
                settings.put(Variable.find(model, path), i);
                if (Arrays.stream(table.column(i)).anyMatch(Double::isNaN)) {
                    throw new Variable.Unknown("Each measurement needs a value for " + path + ".");
                }
            } else if (MeasurePaths.fault(path, model, false).isEmpty()) {
                seen.put(key.get(), i);
            }
        }
    }

    /** Empty if the model has none that can be used. */
    public static Optional<Observations> of(Model model) {
        try {
            return Optional.of(new Observations(model))
                    .filter(found -> !found.all().isEmpty());
        } catch (Variable.Unknown gone) {
            return Optional.empty();
        }
    }

    public int rows() {
        return table.rows().size();
    }

    public List<Variable> variables() {
        return List.copyOf(settings.keySet());
    }

    public List<MeasureKey> keys() {
        return List.copyOf(seen.keySet());
    }

    /** Row by row. */
    public List<Observed> all() {
        List<Observed> all = new ArrayList<>();
        for (int r = 0; r < rows(); r++) {
            for (Map.Entry<MeasureKey, Integer> column : seen.entrySet()) {
                double value = table.rows().get(r).get(column.getValue());
                if (!Double.isNaN(value)) {
                    all.add(new Observed(r, column.getKey(), value));
                }
            }
        }
        return all;
    }

    public Map<Variable, Double> settings(int row) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        settings.forEach(
                (variable, column) -> values.put(variable, table.rows().get(row).get(column)));
        return values;
    }

    /** "Population of jobs = 40", or "row 3" where nothing is set. */
    public String place(int row) {
        return settings.isEmpty()
                ? "row " + (row + 1)
                : settings(row).entrySet().stream()
                        .map(each -> each.getKey().title() + " = " + Numbers.brief(each.getValue()))
                        .collect(Collectors.joining(", "));
    }

    /** The row's value of the first quantity that is set, which is the load in a load test; else its number. */
    public double load(int row) {
        return settings(row).values().stream().findFirst().orElse(row + 1.0);
    }

    /** A sentence for each quantity that the model has outside its measured range. */
    public static String beyond(Model model) {
        return of(model).stream()
                .flatMap(found -> found.settings.entrySet().stream().flatMap(each -> {
                    DoubleSummaryStatistics range =
                            Arrays.stream(found.table.column(each.getValue())).summaryStatistics();
                    return each.getKey().valueIn(model).stream()
                            .filter(value -> value < range.getMin() || value > range.getMax())
                            .mapToObj(value -> each.getKey().title() + " was measured from "
                                    + Numbers.brief(range.getMin()) + " to " + Numbers.brief(range.getMax())
                                    + ", so the results at " + Numbers.brief(value) + " are a forecast.");
                }))
                .collect(Collectors.joining(" "));
    }

    /** Where a row lies on a curve of the model against {@code varied}; empty if it was measured off that curve. */
    public OptionalDouble on(Variable varied, Model model, int row) {
        OptionalDouble at = varied.valueIn(Variable.setAll(model, settings(row)));
        Model there = at.isEmpty() ? model : varied.set(model, at.getAsDouble());
        return settings(row).entrySet().stream()
                        .allMatch(each -> Math.abs(each.getKey().valueIn(there).orElse(Double.NaN) - each.getValue())
                                <= 0.01 * Math.abs(each.getValue()))
                ? at
                : OptionalDouble.empty();
    }
}
