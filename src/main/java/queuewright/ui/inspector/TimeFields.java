package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import queuewright.model.Distribution;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.model.Quantity;
import queuewright.model.TimeForm;
import queuewright.network.Parameters;
import queuewright.ui.field.Rejection;

/** The fields of one time: its distribution, that one's arguments, and its picture. */
record TimeFields(String id, String label, @Nullable Quantity time, Field.Setter<Quantity> setter) {
    /** {@code none} says what it means to have no time; it is null where there must be one. */
    List<Field> fields(@Nullable String none) {
        List<Field> fields = new ArrayList<>();
        List<Distribution> all = List.of(Distribution.values());
        TimeForm form = time == null ? null : TimeForm.of(time);
        Field picker = none == null && form != null
                ? Field.choice(id, label, all, Distribution::title, form.distribution(), this::pick)
                : Field.optional(
                        id,
                        label,
                        none == null ? "Not set" : none,
                        all,
                        Distribution::title,
                        form == null ? null : form.distribution(),
                        this::pick);
        fields.add(picker.withStyle(Field.Style.DISTRIBUTION)
                .withTime(time)
                .withHelp("How the time varies from job to job."));
        if (time != null && form != null) {
            for (int i = 0; i < form.arguments().size(); i++) {
                fields.add(argument(form, i));
            }
            if (form.distribution() != Distribution.EXPONENTIAL) {
                fields.add(Field.text(id + "/density", "", time.text(), (model, text) -> model)
                        .withStyle(Field.Style.DENSITY));
            }
        }
        return fields;
    }

    /** A time of another distribution with the same mean and, where both have one, the same variability. */
    static Quantity recast(@Nullable Quantity time, Distribution wanted, Parameters parameters) {
        TimeForm old = TimeForm.of(time == null ? Quantity.of(1) : time);
        if (old.distribution() == wanted) {
            return old.toQuantity();
        }
        Quantity first = old.arguments().get(0);
        Quantity last = old.arguments().get(old.arguments().size() - 1);
        Quantity mean = old.distribution() == Distribution.UNIFORM
                ? folded("(" + first + " + " + last + ") / 2", first.isNumber() && last.isNumber(), parameters)
                : first;
        boolean keepsCv = old.distribution().parameters().contains("cv")
                && (wanted != Distribution.HYPEREXPONENTIAL
                        || parameters.evaluate(last).orElse(0) >= 1);
        List<Quantity> arguments = switch (wanted) {
            case EXPONENTIAL, CONSTANT -> List.of(mean);
            case ERLANG -> List.of(mean, Quantity.of(2));
            case HYPEREXPONENTIAL -> List.of(mean, keepsCv ? last : Quantity.of(2));
            case GAMMA, LOGNORMAL -> List.of(mean, keepsCv ? last : Quantity.of(0.5));
            case UNIFORM -> List.of(Quantity.of(0), folded("2 * (" + mean + ")", mean.isNumber(), parameters));
        };
        return new TimeForm(wanted, arguments).toQuantity();
    }

    private static Quantity folded(String expression, boolean plain, Parameters parameters) {
        Quantity written = new Quantity(expression);
        OptionalDouble value = parameters.evaluate(written);
        return plain && value.isPresent() ? new Quantity(Numbers.rounded(value.getAsDouble(), 14)) : written;
    }

    private Model pick(Model model, @Nullable Distribution wanted) {
        return setter.set(model, wanted == null ? null : recast(time, wanted, Parameters.of(model)));
    }

    private Field argument(TimeForm form, int index) {
        String parameter = form.distribution().parameters().get(index);
        Field field = Field.quantity(
                        id + "/" + parameter,
                        "Mean time",
                        Field.Style.TIME,
                        form.arguments().get(index),
                        (model, value) -> {
                            if (value == null) {
                                throw new Rejection("This field needs a value.");
                            }
                            boolean isWholeTime =
                                    !TimeForm.of(value).arguments().get(0).equals(value);
                            List<Quantity> arguments = new ArrayList<>(form.arguments());
                            arguments.set(index, value);
                            return setter.set(
                                    model,
                                    isWholeTime ? value : new TimeForm(form.distribution(), arguments).toQuantity());
                        })
                .withHelp("Such as 0.04, 40 ms, 25/s or 1/mu.");
        return switch (parameter) {
            case "time" -> field.withLabel("Time");
            case "min" -> field.withLabel("Shortest");
            case "max" -> field.withLabel("Longest");
            case "k" ->
                field.withLabel("Phases")
                        .withStyle(Field.Style.NUMBER)
                        .withHelp("The more phases, the less the time varies.");
            case "cv" ->
                field.withLabel("Variability")
                        .withStyle(Field.Style.NUMBER)
                        .withHelp("The coefficient of variation: standard deviation / mean.");
            default -> field;
        };
    }
}
