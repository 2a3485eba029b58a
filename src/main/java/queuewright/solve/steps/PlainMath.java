package queuewright.solve.steps;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a formula as one line of plain text. */
public final class PlainMath {
    private static final Pattern ONE_PIECE = Pattern.compile("[^ ×]*");

    private static final Pattern BREAK = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private PlainMath() {}

    /** A line break in a name would end a table's row, or a paragraph inside a formula. */
    static String withoutLineBreaks(String text) {
        return BREAK.matcher(text).replaceAll(" ");
    }

    public static String of(List<MathBox> equation) {
        return equation.stream().map(PlainMath::of).collect(Collectors.joining(" = "));
    }

    public static String of(MathBox type) {
        if (type instanceof MathBox.Row row) {
            return row.parts().stream().map(PlainMath::of).collect(Collectors.joining());
        }
        if (type instanceof MathBox.Fraction fraction) {
            return held(fraction.above()) + "/" + held(fraction.below());
        }
        if (type instanceof MathBox.Subscript scripted) {
            return of(scripted.base()) + script("_", scripted.script());
        }
        if (type instanceof MathBox.Superscript scripted) {
            return of(scripted.base()) + script("^", scripted.script());
        }
        if (type instanceof MathBox.Brackets brackets) {
            return "(" + of(brackets.content()) + ")";
        }
        if (type instanceof MathBox.Limits limits) {
            return (limits.kind() == Term.Series.Kind.SUM ? "Σ" : "max") + script("_", limits.below())
                    + script("^", limits.above()) + " ";
        }
        MathBox.Run run = (MathBox.Run) type;
        return run.face() == MathBox.Face.OPERATOR ? " " + run.text() + " " : run.text();
    }

    private static String held(MathBox type) {
        String text = of(type);
        boolean whole = ONE_PIECE.matcher(text.replaceAll("\\{[^}]*}", "")).matches() && !text.contains("/");
        return whole ? text : "(" + text + ")";
    }

    private static String script(String sign, MathBox type) {
        String text = of(type);
        return text.isEmpty() ? "" : sign + (text.matches("−?[\\p{L}\\p{Nd}]+") ? text : "{" + text + "}");
    }
}
