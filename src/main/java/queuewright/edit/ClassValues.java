package queuewright.edit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/** Changes to a quantity that is given by class. */
public final class ClassValues {
    private ClassValues() {}

    /**
     * Sets one class's value and leaves those of the others as they are.
     *
     * @param jobClass null for all classes
     * @param value null to leave the class out
     */
    public static @Nullable ByClass with(
            @Nullable ByClass old, Model model, @Nullable String jobClass, @Nullable Quantity value) {
        if (jobClass == null || (model.classes().size() == 1 && !(old instanceof ByClass.Each))) {
            return value == null ? null : ByClass.all(value);
        }
        if (old != null && Objects.equals(old.of(jobClass), value)) {
            return old;
        }
        return apart(old, model, jobClass, value);
    }

    /** Likewise, but always written class by class. */
    static ByClass apart(@Nullable ByClass old, Model model, String jobClass, @Nullable Quantity value) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        for (JobClass each : model.classes()) {
            Quantity own = each.name().equals(jobClass) ? value : old == null ? null : old.of(each.name());
            if (own != null) {
                values.put(each.name(), own);
            }
        }
        return new ByClass.Each(values);
    }
}
