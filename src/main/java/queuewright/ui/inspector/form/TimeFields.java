package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.edit.convert.Recasting;
import queuewright.model.Model;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Words;
import queuewright.network.compile.Parameters;
import queuewright.ui.field.Rejection;

/** The fields of one time: its distribution, that one's arguments, and its picture. */
public record TimeFields(String id, String label, @Nullable Quantity time, Field.Setter<Quantity> setter) {
    private static final int LONGEST_EDITED = 2000;

    /** {@code none} says what it means to have no time; it is null where there must be one. */
    List<Field> fields(@Nullable String none, String help) {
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
                .withHelp(help + " Its distribution says how it varies from job to job."));
        if (time != null && form != null) {
            for (int i = 0; i < form.arguments().size(); i++) {
                fields.add(i == 0 ? argument(form, i).withTime(time) : argument(form, i));
            }
            if (form.distribution() != Distribution.EXPONENTIAL) {
                fields.add(Field.text(id + "/density", "", time.text(), (model, text) -> model)
                        .withHelp("The shape of this time: its density, with the mean marked.")
                        .withStyle(Field.Style.DENSITY));
            }
        }
        return fields;
    }

    /** A time of another distribution with the same mean, which is 1 where there was no time. */
    public static Quantity recast(@Nullable Quantity time, Distribution wanted, Parameters parameters) {
        return Recasting.of(time == null ? Quantity.of(1) : time, wanted, parameters);
    }

    private Model pick(Model model, @Nullable Distribution wanted) {
        return setter.set(model, wanted == null ? null : recast(time, wanted, Parameters.of(model)));
    }

    /** A list that is too long to edit in a line is only counted. */
    private static Field abridged(Field list) {
        if (list.value().length() <= LONGEST_EDITED) {
            return list;
        }
        String count = Words.counted(
                (double) list.value().chars().filter(letter -> letter == ',').count() + 1, "time");
        return list.withValue(count).withWriter((model, text) -> {
            if (!text.contains("[")) {
                throw new Rejection("Type a new list, such as [0.5, 2, 1.25], or load one with From data.");
            }
            return list.writer().apply(model, text);
        });
    }

    private Field argument(TimeForm form, int index) {
        String parameter = form.distribution().parameters().get(index);
        Field field = Field.quantity(
                        id + "/" + parameter,
                        "Mean time",
                        switch (form.distribution().role(index)) {
                            case TIME -> Field.Style.TIME;
                            case RATE -> Field.Style.RATE;
                            case NUMBER, SCALE -> Field.Style.NUMBER;
                            case LIST, MATRIX -> Field.Style.TEXT;
                        },
                        form.arguments().get(index),
                        (model, value) -> {
                            if (value == null) {
                                throw new Rejection("This field needs a value.");
                            }
                            boolean isWholeTime =
                                    !TimeForm.of(value).arguments().get(0).equals(value);

                            return setter.set(
                                    model,
                                    isWholeTime
                                            ? TimeForm.of(value).toQuantity()
                                            : form.withArgument(index, value).toQuantity());
                        })
                .withHelp("Such as 0.04, 40 ms, 25/s or 1/mu.");
        return switch (parameter) {
            case "time" -> field.withLabel("Time");
            case "min" -> field.withLabel("Shortest");
            case "max" -> field.withLabel("Longest");
            case "k" -> field.withLabel("Phases").withHelp("The more phases, the less the time varies.");
            case "cv" ->
                field.withLabel("Variability").withHelp("The coefficient of variation: standard deviation / mean.");
            case "mu" ->
                field.withLabel("Peak").withHelp("The mean of the normal curve before its negative part is cut off.");
            case "sigma" ->
                field.withLabel("Spread")
                        .withHelp("The standard deviation of the normal curve before its negative part is cut off.");
            case "shape" ->
                field.withLabel("Shape")
                        .withHelp(
                                form.distribution() == Distribution.PARETO
                                        ? "Above 1; the smaller, the heavier the tail, and up to 2 the variance is infinite."
                                        : "At 1 the time is exponential; below, it varies more, and above, less.");
            case "p" -> field.withLabel("Chance of mean 1").withHelp("The chance that a time has the first mean.");
            case "mean1" -> field.withLabel("Mean 1");
            case "mean2" -> field.withLabel("Mean 2");
            case "rate1", "rate2" ->
                field.withLabel("Rate " + parameter.substring(4))
                        .withHelp("The rate of events while this state lasts, such as 25/s.");
            case "stay1", "stay2" ->
                field.withLabel("Stay " + parameter.substring(4)).withHelp("The mean time for which this state lasts.");
            case "means" -> field.withLabel("Phase means").withHelp("The mean time of each phase, such as [0.5, 2].");
            case "onward" ->
                field.withLabel("Going on")
                        .withHelp("The chance of going on after each phase but the last, such as [0.25].");
            case "start" -> field.withLabel("Start").withHelp("The chance of starting in each phase, such as [1, 0].");
            case "rates" ->
                field.withLabel("Rates")
                        .withHelp(
                                "The rates between phases, row by row, with minus each phase's whole rate on the diagonal.");
            case "D0" ->
                field.withLabel("D0")
                        .withHelp(
                                "The rates of changes without an event, row by row, with minus each phase's whole rate on the diagonal.");
            case "D1" -> field.withLabel("D1").withHelp("The rates of changes with an event, row by row.");
            case "times" ->
                abridged(field)
                        .withLabel("Times")
                        .withHelp(
                                "The measured times, such as [0.5, 2, 1.25]; From data takes them from a paste or a file.");
            case "scale" -> field.withLabel("Scale").withHelp("Every time is multiplied by this.");
            default -> field;
        };
    }
}
