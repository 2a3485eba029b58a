package queuewright.ui.whatif;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import queuewright.edit.Variable;
import queuewright.edit.convert.Dimensions;
import queuewright.edit.convert.Rounding;
import queuewright.ui.kit.study.StudyEdits;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.session.Session;

/** Gives the model the values of a point that was picked on a chart. */
final class PickedPoint {
    private PickedPoint() {}

    /** {@code level} is the second quantity's value, or NaN to leave that alone. */
    static void show(Session session, SweepPlan plan, double at, double level) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        Variable.ifKnown(session.model(), plan.variable().path()).ifPresent(variable -> values.put(variable, at));
        Optional.ofNullable(plan.second())
                .filter(second -> !Double.isNaN(level))
                .flatMap(second -> Variable.ifKnown(session.model(), second.path()))
                .ifPresent(variable -> values.put(variable, level));
        values.remove(Variable.TIME);
        if (values.isEmpty()) {
            return;
        }
        String told = values.entrySet().stream()
                .map(each -> each.getKey().title() + " = "
                        + Dimensions.text(each.getValue(), each.getKey(), session.model()))
                .collect(Collectors.joining(", "));
        // Saving the study keeps its range, which would otherwise follow the value.
        session.edit(
                "Show " + told,
                model -> Rounding.ofChanges(
                        model, Variable.setAll(StudyEdits.changed(model, plan, study -> study), values)));
        session.say("The model now has " + told + ". Undo takes it back.");
    }
}
