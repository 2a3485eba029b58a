package queuewright.study.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.edit.Lists;
import queuewright.edit.ParameterEdits;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.keys.NodeKeys;
import queuewright.model.plan.MeasuredTable;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.compile.Compilation;
import queuewright.solve.Request;
import queuewright.study.Axis;

/** Sets the quantities that a model's measurements name as {@code fitted} to the values at which it fits them best. */
public final class Calibrator {
    public static final int MOST_FITTED = 30;
    private static final int DIGITS = 4;
    private static final int FARTHEST_COUNT = 8;

    private final Model model;
    private final Observations observations;
    private final Deviations deviations;
    private final List<Observations.Observed> cells;
    private final int rows;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Variable> whole = new ArrayList<>();
    private final List<Variable> continuous = new ArrayList<>();

    /** The quantities cannot be fitted to these measurements. */
    public static final class Unfit extends Exception {
        private static final long serialVersionUID = 1L;

        Unfit(String message) {
            super(message);
        }

        @Override
        public String getMessage() {
            return String.valueOf(super.getMessage());
        }
    }

    private Calibrator(Model model, int leftOut, Request request) throws Variable.Unknown {
        this.model = model;
        observations = new Observations(model);
        deviations = new Deviations(observations, request);
        rows = observations.rows() - leftOut;
        cells = observations.all().stream().filter(each -> each.row() < rows).toList();
        if (cells.isEmpty()) {
            throw new Variable.Unknown(
                    leftOut > 0
                            ? "No measurement is left without the last " + Words.counted(leftOut, "row") + "."
                            : "The model has no measurements.");
        }
    }

    /** The model as it is, set against its measurements. */
    public static ModelFit compared(Model model, Request request) throws Variable.Unknown {
        return new Calibrator(model, 0, request).finished(model, List.of(), new ArrayList<>());
    }

    /** The last {@code leftOut} rows are not fitted, and so test a forecast. */
    public static ModelFit fitted(Model model, int leftOut, Request request) throws Variable.Unknown, Unfit {
        return new Calibrator(model, leftOut, request).run();
    }

    /** The queue's speed becomes 1 / (1 + slowdown (n − 1)), and the slowdown is among the fitted quantities. */
    public static Model slowing(Model model, String queue) {
        String name = IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> "slowdown" + (i > 1 ? i : ""))
                .filter(each -> !model.parameters().containsKey(each))
                .findFirst()
                .orElseThrow();
        MeasuredTable table = model.plan().measurements();
        return NodeKeys.TABLE
                .update(
                        ParameterEdits.set(model, name, Quantity.of(0.002)),
                        model.indexOfNode(queue),
                        node -> node.withSpeed(new Speed.Rule(new Quantity("1 / (1 + " + name + " * (n - 1))"))))
                .withPlan(model.plan().withMeasurements(table.withFitted(Lists.plus(table.fitted(), name))));
    }

    private ModelFit run() throws Variable.Unknown, Unfit {
        resolve();
        LeastSquares best = fit(model)
                .orElseThrow(() -> new Unfit("No values were found at which the model has an answer for every row. "
                        + deviations.failure()));
        for (LeastSquares from = null; !best.equals(from); ) {
            from = best;
            for (Variable count : whole) {
                double now = count.valueIn(best.model()).orElseThrow();
                for (double next : DoubleStream.of(now + 1, now - 1, 2 * now, Math.floor(now / 2))
                        .distinct()
                        .toArray()) {
                    Optional<LeastSquares> other = next == now ? Optional.empty() : fit(count.set(best.model(), next));
                    if (other.isPresent() && other.get().squares() < 0.999 * best.squares()) {
                        best = other.get();
                    }
                }
            }
        }
        double squares = best.squares();
        best.reweigh();
        double confidence = model.solver().confidence();
        FitErrors errors = continuous.isEmpty() ? null : best.errors(confidence);
        List<ModelFit.FittedValue> values = new ArrayList<>();
        Map<Variable, Double> settings = new LinkedHashMap<>();
        for (Variable variable : variables) {
            int index = continuous.indexOf(variable);
            double value = Numbers.round(
                    index < 0 ? variable.valueIn(best.model()).orElseThrow() : best.values()[index],
                    DIGITS + (index < 0 ? 6 : 0));
            settings.put(variable, value);
            values.add(
                    errors == null || index < 0
                            ? new ModelFit.FittedValue(
                                    variable,
                                    value,
                                    reach(variable, best.model(), -1, squares),
                                    reach(variable, best.model(), 1, squares))
                            : new ModelFit.FittedValue(
                                    variable, value, value - errors.halfWidth(index), value + errors.halfWidth(index)));
        }
        return finished(
                Variable.setAll(model, settings),
                values,
                errors == null ? new ArrayList<>() : doubts(errors, best.values()));
    }

    private void resolve() throws Variable.Unknown {
        List<String> paths =
                model.plan().measurements().fitted().stream().distinct().toList();
        if (paths.isEmpty() || paths.size() > MOST_FITTED) {
            throw new Variable.Unknown("Choose from 1 to " + MOST_FITTED + " quantities to fit.");
        }
        for (String path : paths) {
            Variable variable = Variable.find(model, path);
            if (observations.variables().contains(variable)) {
                throw new Variable.Unknown(
                        variable.title() + " is set by a column of the measurements, so it cannot be fitted.");
            }
            if (variable.valueIn(model).isEmpty()) {
                throw new Variable.Unknown(
                        variable.title() + " needs a number in the model, from which its fit can start.");
            }
            variables.add(variable);
            (Axis.isWhole(variable, model) ? whole : continuous).add(variable);
        }
    }

    private Optional<LeastSquares> fit(Model start) {
        return Optional.of(new LeastSquares(deviations, cells, continuous, start))
                .filter(squares -> Compilation.of(start).network() != null && squares.fit());
    }

    /** The farthest count in a direction at which the fit is not significantly worse: its profile's interval. */
    private double reach(Variable count, Model best, int direction, double squares) {
        int freedom = cells.size() - variables.size();
        double value = count.valueIn(best).orElseThrow();
        for (int step = 1; freedom > 0 && step <= FARTHEST_COUNT; step++) {
            double allowed = squares
                    * (1 + Math.pow(FitErrors.quantile(freedom, model.solver().confidence()), 2) / freedom);
            if (fit(count.set(best, value + direction * step))
                    .filter(other -> other.squares() <= allowed)
                    .isEmpty()) {
                return value + direction * (step - 1);
            }
        }
        return direction * Double.POSITIVE_INFINITY;
    }

    private List<String> doubts(FitErrors errors, double[] values) {
        List<String> doubts = new ArrayList<>();
        Function<Collection<Integer>, String> names = some ->
                Words.list(some.stream().map(j -> continuous.get(j).title()).toList());
        errors.confounded()
                .forEach(
                        group -> doubts.add(
                                "The data cannot tell " + names.apply(group)
                                        + " apart: other values of them fit just as well. Fix one, or measure something that only one of them changes."));
        List<Integer> open = IntStream.range(0, values.length)
                .filter(j -> Double.isInfinite(errors.halfWidth(j))
                        && errors.confounded().stream().noneMatch(group -> group.contains(j)))
                .boxed()
                .toList();
        if (!open.isEmpty()) {
            doubts.add(
                    cells.size() <= values.length
                            ? "There are too few measurements to give intervals."
                            : "The data say nothing about " + names.apply(open) + ".");
        }
        IntPredicate vague = j -> Double.isFinite(errors.halfWidth(j)) && errors.halfWidth(j) > Math.abs(values[j]) / 2;
        List<Integer> alike = IntStream.range(0, values.length)
                .filter(vague)
                .filter(j ->
                        IntStream.range(0, values.length).filter(vague).anyMatch(k -> k != j && errors.areAlike(j, k)))
                .boxed()
                .toList();
        if (!alike.isEmpty()) {
            doubts.add("The data can hardly tell " + names.apply(alike)
                    + " apart, so a forecast beyond them is uncertain.");
        }
        return doubts;
    }

    private ModelFit finished(Model fitted, List<ModelFit.FittedValue> values, List<String> warnings) {
        List<Observations.Observed> all = observations.all();
        double[] modelled = deviations.modelled(fitted, all);
        List<ModelFit.Residual> residuals = IntStream.range(0, all.size())
                .mapToObj(i -> new ModelFit.Residual(
                        all.get(i).row(),
                        observations.load(all.get(i).row()),
                        all.get(i).key(),
                        all.get(i).value(),
                        modelled[i],
                        all.get(i).row() >= rows))
                .toList();
        if (Arrays.stream(modelled).anyMatch(Double::isNaN)) {
            warnings.add("The model has no answer for some rows. " + deviations.failure());
        }
        Misfit misfit = new Misfit(
                fitted,
                observations,
                residuals.stream().filter(each -> !each.forecast()).toList());
        warnings.addAll(misfit.warnings());
        return new ModelFit(fitted, values, residuals, warnings, misfit.slowing());
    }
}
