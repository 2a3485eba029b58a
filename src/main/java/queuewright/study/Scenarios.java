package queuewright.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.edit.Variable;
import queuewright.edit.convert.UnitChange;
import queuewright.model.Model;
import queuewright.model.Scenario;
import queuewright.model.plan.Plan;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;

/** Saves a model as a scenario, and restores the model that a scenario describes. */
public final class Scenarios {
    private Scenarios() {}

    /** A scenario that keeps the model as it is now, whatever is edited later. */
    public static Scenario snapshot(String name, Model model) {
        return new Scenario(
                name,
                Map.of(),
                model.withStudies(List.of()).withScenarios(List.of()).withPlan(Plan.NONE));
    }

    /** What a scenario sets may use the parameters, which have their values from before it. */
    public static Model modelOf(Scenario scenario, Model holder) throws Variable.Unknown {
        Model snapshot = scenario.model();
        // All scenarios are judged by the same measures and goals.
        Model model = snapshot == null
                ? holder
                : snapshot.withPlan(UnitChange.converted(holder.withScenarios(List.of()), snapshot.timeUnit())
                        .plan());
        Parameters parameters = Parameters.of(model);
        Map<Variable, Double> values = new LinkedHashMap<>();
        for (Map.Entry<String, Quantity> entry : scenario.set().entrySet()) {
            values.put(
                    Variable.find(model, entry.getKey()),
                    parameters
                            .evaluate(entry.getValue())
                            .orElseThrow(() -> new Variable.Unknown(entry.getKey() + " is set to `" + entry.getValue()
                                    + "`, which is not a number, nor an expression over the model's parameters.")));
        }
        return Variable.setAll(model, values);
    }
}
