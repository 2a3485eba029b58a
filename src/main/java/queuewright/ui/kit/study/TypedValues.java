package queuewright.ui.kit.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import queuewright.edit.Variable;
import queuewright.edit.convert.Dimensions;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.Typed;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;
import queuewright.study.ClockTimes;
import queuewright.ui.field.Rejection;
import queuewright.ui.session.Session;

/** Reads the values that are typed for a range or a goal: numbers, with units or as expressions. */
public final class TypedValues {
    private static final String THROUGH = " to ";

    private TypedValues() {}

    public static double of(Session session, String text, Typed.Kind kind) {
        Typed typed = Typed.read(text.strip(), kind, session.model());
        double value = Parameters.of(session.model())
                .evaluate(typed.quantity())
                .orElseThrow(() -> new Rejection(
                        text.isBlank()
                                ? "A number is needed here."
                                : "A number is needed here, and " + text.strip() + " is none."));
        session.say(typed.remark());
        return value;
    }

    public static double of(Session session, String text, Variable variable) {
        if (variable.equals(Variable.TIME)) {
            return ClockTimes.read(text, session.model())
                    .orElseThrow(() -> new Rejection("A time is needed here, such as 90 s, 2 min or 08:30."));
        }
        return of(
                session,
                text,
                switch (variable.kind()) {
                    case ARRIVAL_RATE, SERVICE_RATE -> Typed.Kind.RATE;
                    case TIME -> Typed.Kind.TIME;
                    default -> Typed.kindOf(text);
                });
    }

    /** A time has its unit. */
    public static String text(double value, Variable variable, Model model) {
        if (variable.equals(Variable.TIME)) {
            return ClockTimes.text(value, model);
        }
        return Typed.shown(
                Quantity.of(value), Dimensions.isTime(variable, model) ? Typed.Kind.TIME : Typed.Kind.NUMBER, model);
    }

    /** "2, 4, 8" or "1 to 8". */
    public static Range range(Session session, String text, Variable variable) {
        int through = text.indexOf(THROUGH);
        if (through > 0) {
            return Range.of(
                    variable.path(),
                    of(session, text.substring(0, through), variable),
                    of(session, text.substring(through + THROUGH.length()), variable));
        }
        List<Double> values = Arrays.stream(text.split(text.matches("[\\d. ]*") ? " " : "[,;]", -1))
                .filter(part -> !part.isBlank())
                .map(part -> of(session, part, variable))
                .sorted()
                .distinct()
                .toList();
        if (values.isEmpty()) {
            throw new Rejection("Give values such as 2, 4, 8, or a range such as 1 to 8.");
        }
        return Range.listed(variable.path(), values);
    }

    public static String text(Range range, Variable variable, Model model) {
        return range.values().isEmpty()
                ? text(range.from(), variable, model) + THROUGH + text(range.to(), variable, model)
                : range.values().stream()
                        .map(value -> text(value, variable, model))
                        .collect(Collectors.joining(", "));
    }
}
