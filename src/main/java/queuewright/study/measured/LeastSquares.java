package queuewright.study.measured;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.MathArrays;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.solve.measure.MeasureKey;

/** Fits continuous quantities by Levenberg and Marquardt's method. One that starts above 0 moves by its logarithm, and so stays there. */
final class LeastSquares {
    private static final int MOST_STEPS = 60;
    private static final int MOST_SIMULATED_STEPS = 8;
    private static final int MOST_DOUBLINGS = 14;

    /** A faint pull to the start keeps what the data leave open where it was. */
    private static final double RIDGE = 1e-4;

    /** In a column's variance, the variance of all columns counts as so many of its own cells. */
    private static final double POOLED = 2;

    private final Deviations deviations;
    private final List<Observations.Observed> cells;
    private final List<Variable> variables;
    private final Model model;
    private final double[] start;
    private final double[] weights;
    private double[] point;
    private double[] lastValues = {};
    private double[] lastResiduals = {};

    LeastSquares(Deviations deviations, List<Observations.Observed> cells, List<Variable> variables, Model model) {
        this.deviations = deviations;
        this.cells = cells;
        this.variables = variables;
        this.model = model;
        start = variables.stream()
                .mapToDouble(variable -> variable.valueIn(model).orElseThrow())
                .toArray();
        point = new double[start.length];
        weights = new double[cells.size()];
        Arrays.fill(weights, 1);
    }

    /** False if no values were found at which every row has an answer. */
    boolean fit() {
        if (!findStart()) {
            return false;
        }
        descend();
        return true;
    }

    /** Fits again with each column weighted by how much it scatters. */
    void reweigh() {
        double[] plain = deviations.of(model(), cells);
        double pooled = Arrays.stream(plain).map(each -> each * each).average().orElse(0);
        Map<MeasureKey, DoubleSummaryStatistics> squares = IntStream.range(0, plain.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> cells.get(i).key(), Collectors.summarizingDouble(i -> plain[i] * plain[i])));
        if (squares.size() > 1 && pooled > 0) {
            Arrays.setAll(weights, i -> {
                DoubleSummaryStatistics own =
                        Objects.requireNonNull(squares.get(cells.get(i).key()));
                return Math.sqrt(pooled * (own.getCount() + POOLED) / (own.getSum() + POOLED * pooled));
            });
            lastResiduals = new double[0];
            descend();
        }
    }

    Model model() {
        return with(values());
    }

    double[] values() {
        return values(point);
    }

    double squares() {
        return Math.pow(MathArrays.safeNorm(residuals(values())), 2);
    }

    FitErrors errors(double confidence) {
        double[] values = values();
        double[][] slopes = slopes(values, j -> Math.max(Math.abs(values[j]), 0.01 * scale(j)));
        return new FitErrors(
                slopes,
                residuals(values),
                cells.stream().mapToInt(Observations.Observed::row).toArray(),
                deviations.isSimulated() ? 0.05 : 1e-3,
                confidence);
    }

    /** A model that is unstable at some row gives no slope, so all quantities, or one, are doubled or halved until it is not. */
    private boolean findStart() {
        for (int doublings = 0; doublings <= (deviations.isSimulated() ? 4 : MOST_DOUBLINGS); doublings++) {
            for (int which = -1; which < (doublings == 0 ? 0 : start.length); which++) {
                for (double step : new double[] {-doublings * Math.log(2), doublings * Math.log(2)}) {
                    int only = which;
                    Arrays.setAll(
                            point,
                            j -> only >= 0 && only != j
                                    ? 0
                                    : variables.get(j).kind() == Variable.Kind.SERVICE_RATE ? -step : step);
                    if (!Deviations.lackAnswers(deviations.of(model(), cells))) {
                        return true;
                    }
                }
            }
        }
        Arrays.fill(point, 0);
        deviations.of(model(), cells);
        return false;
    }

    private void descend() {
        if (start.length == 0) {
            return;
        }
        int steps = deviations.isSimulated() ? MOST_SIMULATED_STEPS : MOST_STEPS;
        double tolerance = deviations.isSimulated() ? 1e-3 : 1e-8;
        double[] from = point;
        double[] moved = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1)
                .withCostRelativeTolerance(tolerance)
                .withParameterRelativeTolerance(tolerance)
                .optimize(new LeastSquaresBuilder()
                        .model(
                                move -> ridged(MathArrays.ebeAdd(from, move)),
                                move -> jacobian(MathArrays.ebeAdd(from, move)))
                        .lazyEvaluation(true)
                        .start(new double[start.length])
                        .target(new double[cells.size() + start.length])
                        .checker((step, before, now) -> step >= steps)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint()
                .toArray();
        point = MathArrays.ebeAdd(from, moved);
    }

    private double[] ridged(double[] at) {
        return MathArrays.concatenate(residuals(values(at)), MathArrays.scale(RIDGE, at));
    }

    private double[][] jacobian(double[] at) {
        double[] values = values(at);
        IntToDoubleFunction unit = j -> start[j] > 0 ? values[j] : scale(j);
        double[][] slopes = slopes(values, unit);
        double[][] jacobian = new double[cells.size() + at.length][at.length];
        for (int j = 0; j < at.length; j++) {
            for (int i = 0; i < cells.size(); i++) {
                jacobian[i][j] = slopes[j][i] * unit.applyAsDouble(j);
            }
            jacobian[cells.size() + j][j] = RIDGE;
        }
        return jacobian;
    }

    /** By differences over a small part of each quantity's {@code size}; backwards where forwards has no answer. */
    private double[][] slopes(double[] values, IntToDoubleFunction size) {
        double[] here = residuals(values);
        double[][] slopes = new double[values.length][here.length];
        for (int j = 0; j < values.length; j++) {
            double part = deviations.isSimulated() ? 0.04 : 1e-4;
            for (double step : new double[] {part * size.applyAsDouble(j), -part * size.applyAsDouble(j)}) {
                double[] other = values.clone();
                other[j] += step;
                double[] there = deviations.of(with(other), cells);
                if (!Deviations.lackAnswers(there)) {
                    double[] change = MathArrays.ebeSubtract(MathArrays.ebeMultiply(there, weights), here);
                    slopes[j] = MathArrays.scale(MathArrays.safeNorm(change) > 1e-12 ? 1 / step : 0, change);
                    break;
                }
            }
        }
        return slopes;
    }

    /** The optimizer asks for those of one point several times. */
    private double[] residuals(double[] values) {
        if (lastResiduals.length == 0 || !Arrays.equals(values, lastValues)) {
            lastResiduals = MathArrays.ebeMultiply(deviations.of(with(values), cells), weights);
            lastValues = values;
        }
        return lastResiduals;
    }

    private double scale(int index) {
        return start[index] == 0 ? 0.01 : Math.abs(start[index]);
    }

    private double[] values(double[] at) {
        return IntStream.range(0, at.length)
                .mapToDouble(j -> start[j] > 0
                        ? start[j] * Math.exp(Math.max(-20, Math.min(20, at[j])))
                        : start[j] + scale(j) * at[j])
                .toArray();
    }

    private Model with(double[] values) {
        Map<Variable, Double> settings = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(j -> settings.put(variables.get(j), values[j]));
        return Variable.setAll(model, settings);
    }
}
