package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ClassValues;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.keys.Key;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/** The fields of a quantity that is the same for all classes or given class by class. */
record ByClassFields(
        Model model,
        @Nullable String focusedClass,
        Key<?> key,
        @Nullable ByClass value,
        Field.Setter<ByClass> setter) {
    List<Field> fields() {
        if (key.rows() != null) {
            return rows(key.rows());
        }
        if (key.kind() == Key.Kind.BY_CLASS) {
            return fields(Quantity.of(1));
        }
        // One that any class may lack can be given class by class once it is given at all.
        return value == null ? shared(key.label()) : fields(null);
    }

    /** For a number whose point is that it differs by class: a row for each class that {@code takes} one. */
    private List<Field> rows(Predicate<JobClass> takes) {
        return model.classes().stream()
                .filter(each -> takes.test(each) || (value instanceof ByClass.Each && value.of(each.name()) != null))
                .map(JobClass::name)
                .filter(name -> focusedClass == null || focusedClass.equals(name))
                .flatMap(name -> Field.of(
                        key,
                        key.name() + "/of/" + name,
                        model.classes().size() > 1 ? key.label() + ": " + name : key.label(),
                        value == null ? null : value.of(name),
                        key.blank(),
                        (current, own) -> setter.set(current, withOwn(current, name, own, takes)))
                        .stream())
                .toList();
    }

    private @Nullable ByClass withOwn(
            Model current, String jobClass, @Nullable Quantity own, Predicate<JobClass> takes) {
        ByClass old = value instanceof ByClass.Shared ? apart(value, takes) : value;
        ByClass changed = ClassValues.with(old, current, jobClass, own);
        return changed instanceof ByClass.Each each && each.values().isEmpty() ? null : changed;
    }

    private List<Field> shared(String label) {
        return Field.of(
                key,
                key.name(),
                label,
                value == null ? null : value.of(""),
                key.blank(),
                (current, all) -> setter.set(current, all == null ? null : ByClass.all(all)));
    }

    /** {@code fallback} is null for a key without a default. */
    private List<Field> fields(@Nullable Quantity fallback) {
        List<Field> fields = new ArrayList<>();
        ByClass known = value == null ? ByClass.all(Objects.requireNonNull(fallback)) : value;
        boolean apart = value instanceof ByClass.Each;
        boolean several = model.classes().size() > 1;
        if (several || apart) {
            fields.add(Field.choice(
                            key.name() + "/apart",
                            key.label(),
                            List.of(false, true),
                            each -> each ? "Class by class" : "Same for all classes",
                            apart,
                            (current, each) ->
                                    setter.set(current, each ? apart(known, any -> true) : together(known, fallback)))
                    .withHelp("Whether all classes share this value, or each has its own."));
        }
        if (apart || (several && focusedClass != null)) {
            for (JobClass each : model.classes()) {
                String name = each.name();
                if (focusedClass == null || focusedClass.equals(name)) {
                    fields.addAll(Field.of(
                            key,
                            key.name() + "/of/" + name,
                            name,
                            known.of(name),
                            fallback == null
                                    ? key.blank()
                                    : key.dimension() == Typed.Kind.TIME ? "Does not visit" : "0",
                            (current, own) -> setter.set(current, ClassValues.with(known, current, name, own))));
                }
            }
        } else {
            fields.addAll(shared(several ? "All classes" : key.label()));
        }
        return fields;
    }

    private ByClass apart(ByClass shared, Predicate<JobClass> takes) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        model.classes().stream()
                .filter(takes)
                .forEach(each ->
                        Optional.ofNullable(shared.of(each.name())).ifPresent(own -> values.put(each.name(), own)));
        return new ByClass.Each(values);
    }

    private @Nullable ByClass together(ByClass each, @Nullable Quantity fallback) {
        return model.classes().stream()
                .flatMap(jobClass -> Stream.ofNullable(each.of(jobClass.name())))
                .findFirst()
                .or(() -> Optional.ofNullable(fallback))
                .map(ByClass::all)
                .orElse(null);
    }
}
