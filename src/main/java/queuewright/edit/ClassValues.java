package queuewright.edit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.ByClass;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Quantity;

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
        Map<String, Quantity> values = new LinkedHashMap<>();
        for (JobClass each : model.classes()) {
            Quantity own = each.name().equals(jobClass) ? value : old == null ? null : old.of(each.name());
            if (own != null) {
                values.put(each.name(), own);
            }
        }
        return new ByClass.Each(values);
    }

    /** Gives every entry of a class a new name throughout the model, or drops them if that is null. */
    static Model rekeyed(Model stale, String old, @Nullable String name) {
        Model model = Expressions.renameClass(stale, old, name);
        return model.withNodes(Lists.mapped(
                        model.nodes(),
                        node -> node.withService(rekeyed(node.service(), old, name))
                                .withVisits(rekeyed(node.visits(), old, name))
                                .withWeights(rekeyedIfAny(node.weights(), old, name))
                                .withClassCapacity(rekeyedIfAny(node.classCapacity(), old, name))
                                .withBalking(rekeyedIfAny(node.balking(), old, name))
                                .withChoices(rekeyedIfAny(node.choices(), old, name))
                                .withGuard(rekeyedIfAny(node.guard(), old, name))
                                .withArrivalRate(rekeyedIfAny(node.arrivalRate(), old, name))
                                .withInterarrival(rekeyedIfAny(node.interarrival(), old, name))
                                .withRoutingByClass(rekeyed(node.routingByClass(), old, name))
                                .withWhenFullByClass(rekeyed(node.whenFullByClass(), old, name))))
                .withResources(Lists.mapped(
                        model.resources(),
                        resource -> resource.withDemand(rekeyed(resource.demand(), old, name))
                                .withClassCapacity(rekeyedIfAny(resource.classCapacity(), old, name))
                                .withWhenFullByClass(rekeyed(resource.whenFullByClass(), old, name))));
    }

    private static @Nullable ByClass rekeyed(@Nullable ByClass quantity, String old, @Nullable String name) {
        return quantity instanceof ByClass.Each each ? new ByClass.Each(rekeyed(each.values(), old, name)) : quantity;
    }

    /** A key that is optional for each class goes with its last entry. */
    private static @Nullable ByClass rekeyedIfAny(@Nullable ByClass quantity, String old, @Nullable String name) {
        boolean last = name == null
                && quantity instanceof ByClass.Each each
                && each.values().keySet().equals(Set.of(old));
        return last ? null : rekeyed(quantity, old, name);
    }

    static <V> Map<String, V> rekeyed(Map<String, V> entries, String old, @Nullable String name) {
        Map<String, V> changed = new LinkedHashMap<>();
        entries.forEach((key, value) -> {
            String newKey = key.equals(old) ? name : key;
            if (newKey != null) {
                changed.put(newKey, value);
            }
        });
        return changed;
    }
}
