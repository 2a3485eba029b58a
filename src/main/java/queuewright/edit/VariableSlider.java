package queuewright.edit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import queuewright.model.Model;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;

/** A model in which a parameter stands in the place of one of its numbers. */
public record VariableSlider(Model model, String parameter) {
    /** The new parameter has the number's value, and the studies that varied the number now vary it. */
    public static VariableSlider of(Model model, Variable variable) {
        Optional<Variable> existing = VariableLists.parameterOf(model, variable);
        if (existing.isPresent()) {
            return new VariableSlider(model, existing.get().title());
        }
        String stem = stem(variable);
        String name = stem;
        for (int number = 2; model.parameters().containsKey(name); number++) {
            name = stem + number;
        }
        String parameter = name;
        Model with = ParameterEdits.set(
                model, name, Quantity.of(variable.valueIn(model).orElse(1)));
        Model bound = variable.bind(with, new Quantity(name));
        return new VariableSlider(
                StudyPaths.mapped(bound, path -> path.equals(variable.path()) ? parameter : path), name);
    }

    /** {@code nodes/Disk 1/service} gives {@code Disk1_service}. */
    private static String stem(Variable variable) {
        String name = Arrays.stream(variable.path().replace("~1", "").split("/", -1))
                .skip(1)
                .map(step -> step.replaceAll("[^\\p{L}\\p{Nd}]", ""))
                .filter(step -> !step.isEmpty())
                .collect(Collectors.joining("_"));
        return Names.isName(name) ? name : "p_" + name;
    }
}
