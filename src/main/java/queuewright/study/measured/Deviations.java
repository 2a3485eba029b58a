package queuewright.study.measured;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.hipparchus.util.FastMath;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;

/** Solves a model at each row of its measurements, and sets the results against them. */
final class Deviations {
    /** Below this, a share's error counts as it stands and not relative to it: monitors round such numbers. */
    static final double LEAST_SHARE = 0.02;

    /** The deviation where the model has no answer, as for a factor of 20,000. */
    private static final double NO_ANSWER = 10;

    private static final long EVENTS = 200_000;

    private final Observations observations;
    private final Request request;
    private final Map<MeasureKey, Double> floors = new HashMap<>();
    private boolean simulated;
    private String failure = "";

    Deviations(Observations observations, Request request) {
        this.observations = observations;
        SolverSettings settings = request.settings();
        // Runs of one length and seed change smoothly with the values.
        this.request = new Request(
                        settings.withPrecision(0)
                                .withMaxEvents(Math.min(EVENTS, settings.maxEvents()))
                                .withPercentiles(List.of())
                                .withWithin(List.of()),
                        request.threads(),
                        request.progress().silent())
                .asking(observations.keys());
        for (Observations.Observed each : observations.all()) {
            boolean share = each.key().measure().unit() == Measure.Unit.FRACTION;
            floors.merge(each.key(), share ? LEAST_SHARE : Math.max(1e-100, 1e-3 * Math.abs(each.value())), Math::max);
        }
    }

    boolean isSimulated() {
        return simulated;
    }

    /** Why the last row without an answer had none. */
    String failure() {
        return failure;
    }

    /** The model's number for each of these; NaN where it has none. Rows with equal settings are solved once. */
    double[] modelled(Model model, List<Observations.Observed> cells) {
        Model bare = model.essence();
        Map<Map<Variable, Double>, Outcome> solved = new HashMap<>();
        double[] values = new double[cells.size()];
        for (int i = 0; i < values.length; i++) {
            Observations.Observed cell = cells.get(i);
            request.progress().checkCancelled();
            Outcome outcome = solved.computeIfAbsent(
                    observations.settings(cell.row()),
                    settings -> Outcome.of(
                            Variable.setAll(bare, settings),
                            request.with(request.settings()
                                    .withSeed(request.settings().seed() + cell.row())),
                            Budget.QUICK));
            Result result = outcome.answer().orElse(null);
            values[i] = result == null ? Double.NaN : result.value(cell.key());
            simulated |= result != null && result.kindOf(cell.key()) == Result.Kind.SIMULATED;
            if (Double.isNaN(values[i])) {
                failure = "At " + observations.place(cell.row()) + ": "
                        + (outcome.failure().isEmpty()
                                ? "the result has no "
                                        + StringUtils.uncapitalize(cell.key().titleIn(model)) + "."
                                : outcome.failure());
            }
        }
        return values;
    }

    /** The logarithm of model over measurement, which turns into their difference near 0. */
    double[] of(Model model, List<Observations.Observed> cells) {
        double[] values = modelled(model, cells);
        Arrays.setAll(values, i -> {
            double floor = floors.getOrDefault(cells.get(i).key(), 1.0);
            return Double.isNaN(values[i])
                    ? NO_ANSWER
                    : FastMath.asinh(values[i] / floor)
                            - FastMath.asinh(cells.get(i).value() / floor);
        });
        return values;
    }

    static boolean lackAnswers(double[] deviations) {
        return Arrays.stream(deviations).anyMatch(each -> each == NO_ANSWER);
    }
}
