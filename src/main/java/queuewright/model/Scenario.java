package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.Quantity;

/**
 * A named alternative to the model that holds it.
 *
 * @param set the numbers that it changes, by a parameter's name or a quantity's path
 * @param model a snapshot in which they are changed; null for the model that holds the scenario
 * @param baseline changes are given from this one, and not from the model
 */
@RecordBuilder
public record Scenario(
        String name, Map<String, Quantity> set, @Nullable Model model, boolean baseline)
        implements ScenarioBuilder.With {
    public Scenario {
        set = Collections.unmodifiableMap(new LinkedHashMap<>(set));
    }

    public Scenario(String name, Map<String, Quantity> set, @Nullable Model model) {
        this(name, set, model, false);
    }
}
