package queuewright.teach.exercise;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.units.Numeral;
import queuewright.model.units.Unit;
import queuewright.network.compile.Parameters;
import queuewright.solve.measure.Measure;

/** What a student is told of a typed answer. It never says how far off a wrong one is. */
public record Mark(Grade grade, String remark) {
    private static final Pattern SQUARED = Pattern.compile("(?<=\\p{L})(²|\\^2)$");
    private static final Pattern NOUN = Pattern.compile("(?<=[\\d)])\\s+\\p{L}+$");
    private static final int LONGEST = 200;

    /** An answer that cannot be read is neither right nor wrong. */
    public enum Grade {
        RIGHT,
        WRONG,
        UNREAD
    }

    /** A number or an expression, and the unit after it. */
    private record Said(double value, Optional<Unit> unit, String remark) {}

    public static Mark of(String typed, Answer answer, Model model) {
        Measure.Unit wanted = answer.key().measure().unit();
        String text = typed.strip().replace('−', '-').replace('·', '*').replace('×', '*');
        boolean squared =
                wanted == Measure.Unit.SQUARED_TIME && SQUARED.matcher(text).find();
        Optional<Said> read = text.length() > LONGEST
                ? Optional.empty()
                : read(squared ? SQUARED.matcher(text).replaceFirst("") : text, model);
        if (wanted == Measure.Unit.COUNT && text.length() <= LONGEST) {
            read = read.or(() -> read(NOUN.matcher(text).replaceFirst(""), model));
        }
        if (read.isEmpty()) {
            return unread("Type a number, or a sum such as 1/(5 - 3), with or without a unit.");
        }
        Said said = read.get();
        double value = said.value;
        if (said.unit.isPresent()) {
            Unit unit = said.unit.get();
            if (wanted
                    != (unit.isRate() ? Measure.Unit.RATE : squared ? Measure.Unit.SQUARED_TIME : Measure.Unit.TIME)) {
                return unread("That is " + (unit.isRate() ? "a rate" : "a time") + ", and the question asks for "
                        + name(wanted) + ".");
            }
            value *= Math.pow(unit.convert(1, model.timeUnit()), squared ? 2 : 1);
        } else if (wanted == Measure.Unit.FRACTION && value > 1 && !text.contains("%") && !answer.accepts(value)) {
            return unread("A share lies between 0 and 1. For a percentage, add %.");
        }
        return answer.accepts(value)
                ? new Mark(Grade.RIGHT, "Right: " + answer.text())
                : new Mark(Grade.WRONG, ("Not yet. " + said.remark).strip());
    }

    private static Mark unread(String why) {
        return new Mark(Grade.UNREAD, why);
    }

    private static String name(Measure.Unit unit) {
        return switch (unit) {
            case TIME -> "a time";
            case SQUARED_TIME -> "a squared time, as in s²";
            case RATE -> "a rate";
            case FRACTION -> "a share";
            case COUNT -> "a plain number";
        };
    }

    private static Optional<Said> read(String text, Model model) {
        Optional<Said> bare = number(text, Optional.empty(), model);
        if (bare.isPresent()) {
            return bare;
        }
        return Numeral.of(text)
                .map(numeral -> new Said(numeral.value(false).doubleValue(), numeral.unit(), ""))
                .or(() -> IntStream.range(1, text.length())
                        .mapToObj(at -> Unit.named(text.substring(at).strip())
                                .flatMap(unit -> number(text.substring(0, at), Optional.of(unit), model)))
                        .flatMap(Optional::stream)
                        .findFirst());
    }

    private static Optional<Said> number(String text, Optional<Unit> unit, Model model) {
        Typed typed = Typed.read(text, Typed.Kind.NUMBER, model);
        return Parameters.of(model).evaluate(typed.quantity()).stream()
                .mapToObj(value -> new Said(value, unit, typed.remark()))
                .findFirst();
    }
}
