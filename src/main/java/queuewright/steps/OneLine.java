package queuewright.steps;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a formula as one line of plain text. */
public final class OneLine {
    private static final Pattern ONE_PIECE = Pattern.compile("[^ ×]*");

    private static final Pattern BREAK = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private OneLine() {}

    /** A line break in a name would end a table's row, or a paragraph inside a formula. */
    static String withoutLineBreaks(String text) {
        return BREAK.matcher(text).replaceAll(" ");
    }

    public static String of(List<Type> equation) {
        return equation.stream().map(OneLine::of).collect(Collectors.joining(" = "));
    }

    public static String of(Type type) {
        if (type instanceof Type.Row row) {
            return row.parts().stream().map(OneLine::of).collect(Collectors.joining());
        }
        if (type instanceof Type.Fraction fraction) {
            return held(fraction.above()) + "/" + held(fraction.below());
        }
        if (type instanceof Type.Subscript scripted) {
            return of(scripted.base()) + script("_", scripted.script());
        }
        if (type instanceof Type.Superscript scripted) {
            return of(scripted.base()) + script("^", scripted.script());
        }
        if (type instanceof Type.Brackets brackets) {
            return "(" + of(brackets.content()) + ")";
        }
        if (type instanceof Type.Limits limits) {
            return (limits.kind() == Term.Series.Kind.SUM ? "Σ" : "max") + script("_", limits.below())
                    + script("^", limits.above()) + " ";
        }
        Type.Run run = (Type.Run) type;
        return run.face() == Type.Face.OPERATOR ? " " + run.text() + " " : run.text();
    }

    private static String held(Type type) {
        String text = of(type);
        boolean whole = ONE_PIECE.matcher(text.replaceAll("\\{[^}]*}", "")).matches() && !text.contains("/");
        return whole ? text : "(" + text + ")";
    }

    private static String script(String sign, Type type) {
        String text = of(type);
        return text.isEmpty() ? "" : sign + (text.matches("−?[\\p{L}\\p{Nd}]+") ? text : "{" + text + "}");
    }
}
