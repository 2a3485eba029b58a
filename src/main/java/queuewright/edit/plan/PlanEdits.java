package queuewright.edit.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import queuewright.edit.Renaming;
import queuewright.edit.StudyPaths;
import queuewright.edit.Variable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.expr.Names;
import queuewright.model.plan.Plan;
import queuewright.model.values.Quantity;

/** Edits of a model's own measures and goals. */
public final class PlanEdits {
    private PlanEdits() {}

    public static Model edited(Model model, UnaryOperator<Plan> change) {
        return model.withPlan(change.apply(model.plan()));
    }

    public static Model withMeasure(Model model, String name, Quantity formula) {
        Map<String, Quantity> measures = new LinkedHashMap<>(model.plan().measures());
        measures.put(name, formula);
        return edited(model, plan -> plan.withMeasures(measures));
    }

    /** Its goals and charts go with it. */
    public static Model withoutMeasure(Model model, String name) {
        Map<String, Quantity> measures = new LinkedHashMap<>(model.plan().measures());
        measures.remove(name);
        return StudyPaths.without(edited(model, plan -> plan.withMeasures(measures)), pathOf(name)::equals);
    }

    /** Why a measure cannot have this name, as a sentence. */
    public static Optional<String> nameFault(Model model, String name) {
        if (!Names.isName(name)) {
            return Optional.of("A measure's name must start with a letter and hold only letters, digits and _.");
        }
        return model.plan().measures().containsKey(name) || model.parameters().containsKey(name)
                ? Optional.of("A measure or a parameter is already named " + name + ".")
                : Optional.empty();
    }

    public static Model renamed(Model model, String old, String name) {
        Map<String, Quantity> measures = new LinkedHashMap<>();
        model.plan().measures().forEach((key, value) -> measures.put(key.equals(old) ? name : key, value));
        Plan renamed = model.plan().withMeasures(measures);
        // A parameter hides a measure of its name.
        Plan used = model.parameters().containsKey(old)
                ? renamed
                : Renaming.references(Model.EMPTY.withPlan(renamed), Element.Kind.PARAMETER, old, name)
                        .plan();
        return StudyPaths.mapped(model.withPlan(used), path -> path.equals(pathOf(old)) ? pathOf(name) : path);
    }

    private static String pathOf(String measure) {
        return Variable.pathOf("measures", measure);
    }
}
