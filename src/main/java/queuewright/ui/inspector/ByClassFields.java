package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ClassValues;
import queuewright.model.ByClass;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Quantity;

/** The fields of a quantity that is the same for all classes or given class by class. */
record ByClassFields(
        Model model,
        @Nullable String focusedClass,
        String id,
        String label,
        @Nullable ByClass value,
        Field.Setter<ByClass> setter) {
    /** Makes the fields of one class's value, or of everybody's. */
    private interface Part {
        List<Field> of(String id, String label, @Nullable Quantity value, Field.Setter<Quantity> setter, boolean own);
    }

    List<Field> times() {
        return fields(
                Quantity.of(1),
                (key, title, time, set, own) ->
                        new TimeFields(key, title, time, set).fields(own ? "Does not visit" : null));
    }

    /** For a number that is 1 unless it is given, and 0 for a class that is left out. */
    List<Field> numbers(String help) {
        return fields(
                Quantity.of(1),
                (key, title, number, set, own) -> List.of(Field.number(key, title, number, set)
                        .withPrompt(own ? "0" : "1")
                        .withHelp(help)));
    }

    private List<Field> fields(Quantity fallback, Part part) {
        List<Field> fields = new ArrayList<>();
        ByClass known = value == null ? ByClass.all(fallback) : value;
        boolean apart = value instanceof ByClass.Each;
        boolean several = model.classes().size() > 1;
        if (several || apart) {
            fields.add(Field.choice(
                    id + "/apart",
                    label,
                    List.of(false, true),
                    each -> each ? "Class by class" : "Same for all classes",
                    apart,
                    (current, each) -> setter.set(current, each ? apart(known) : together(known, fallback))));
        }
        if (apart || (several && focusedClass != null)) {
            for (JobClass each : model.classes()) {
                String name = each.name();
                if (focusedClass == null || focusedClass.equals(name)) {
                    fields.addAll(part.of(
                            id + "/of/" + name,
                            name,
                            known.of(name),
                            (current, own) -> setter.set(current, ClassValues.with(known, current, name, own)),
                            true));
                }
            }
        } else {
            fields.addAll(part.of(
                    id,
                    several ? "All classes" : label,
                    value == null ? null : value.of(""),
                    (current, all) -> setter.set(current, all == null ? null : ByClass.all(all)),
                    false));
        }
        return fields;
    }

    private ByClass apart(ByClass shared) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        model.classes()
                .forEach(each ->
                        Optional.ofNullable(shared.of(each.name())).ifPresent(own -> values.put(each.name(), own)));
        return new ByClass.Each(values);
    }

    private ByClass together(ByClass each, Quantity fallback) {
        return ByClass.all(model.classes().stream()
                .flatMap(jobClass -> Stream.ofNullable(each.of(jobClass.name())))
                .findFirst()
                .orElse(fallback));
    }
}
