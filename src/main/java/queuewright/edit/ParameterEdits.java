package queuewright.edit;

import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.model.Model;
import queuewright.model.values.Quantity;

/** Adds and changes parameters. */
public final class ParameterEdits {
    private ParameterEdits() {}

    public static Model add(Model model) {
        return set(model, FreshNames.like("p1", model.parameters().keySet()), Quantity.of(1));
    }

    /** Adds the parameter if it is new. */
    public static Model set(Model model, String name, Quantity value) {
        Map<String, Quantity> parameters = new LinkedHashMap<>(model.parameters());
        parameters.put(name, value);
        return model.withParameters(parameters);
    }
}
