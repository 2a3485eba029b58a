package queuewright.solve.steps;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes formulas and prose as LaTeX. It needs only amsmath and the definitions of {@link LatexLetters}. */
public final class Latex {
    /** Characters that pdfLaTeX takes only by a command, in mathematics. */
    private static final Map<Character, String> SIGNS = Map.ofEntries(
            Map.entry('∞', "\\infty "),
            Map.entry('≥', "\\ge "),
            Map.entry('≤', "\\le "),
            Map.entry('·', "\\cdot "),
            Map.entry('×', "\\times "),
            Map.entry('±', "\\pm "),
            Map.entry('→', "\\to "),
            Map.entry('…', "\\dots "),
            Map.entry('|', "\\mid "),
            Map.entry('<', "<"),
            Map.entry('>', ">"),
            Map.entry('\\', "\\backslash "),
            Map.entry('~', "\\sim "),
            Map.entry('^', "\\wedge "),
            Map.entry('−', "-"),
            Map.entry('²', "^2"),
            Map.entry('′', "'"));

    private static final String RESERVED = "#$%&_{}";

    private Latex() {}

    /** For mathematics mode. */
    public static String of(List<MathBox> equation) {
        return equation.stream().map(Latex::of).collect(Collectors.joining(" = "));
    }

    /** For mathematics mode. */
    public static String of(MathBox type) {
        if (type instanceof MathBox.Row row) {
            return row.parts().stream().map(Latex::of).collect(Collectors.joining());
        }
        if (type instanceof MathBox.Fraction fraction) {
            return "\\frac{" + of(fraction.above()) + "}{" + of(fraction.below()) + "}";
        }
        if (type instanceof MathBox.Subscript scripted) {
            return of(scripted.base()) + script("_", scripted.script());
        }
        if (type instanceof MathBox.Superscript scripted) {
            return of(scripted.base()) + script("^", scripted.script());
        }
        if (type instanceof MathBox.Brackets brackets) {
            String content = of(brackets.content());
            return content.contains("\\frac") || content.contains("\\sum")
                    ? "\\left(" + content + "\\right)"
                    : "(" + content + ")";
        }
        if (type instanceof MathBox.Limits limits) {
            return (limits.kind() == Term.Series.Kind.SUM ? "\\sum" : "\\max") + script("_", limits.below())
                    + script("^", limits.above()) + " ";
        }
        MathBox.Run run = (MathBox.Run) type;
        return switch (run.face()) {
            case WORDS -> escaped(run.text(), "}%s\\text{", "\\text{%s}").replace("\\text{}", "");
            case OPERATOR -> " " + escaped(run.text(), "%s", "%s").strip() + " ";
            case VARIABLE, FIGURES -> run.text().equals(" ") ? "\\," : escaped(run.text(), "%s", "%s");
        };
    }

    /** For text mode. */
    public static String prose(String text) {
        return escaped(text, "\\ensuremath{%s}", "%s");
    }

    private static String script(String sign, MathBox type) {
        return type.equals(MathBox.NOTHING) ? "" : sign + "{" + of(type) + "}";
    }

    private static String escaped(String text, String aroundSign, String aroundAll) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            String sign = SIGNS.getOrDefault(letter, LatexLetters.greek(letter));
            out.append(sign != null ? aroundSign.formatted(sign) : (RESERVED.indexOf(letter) < 0 ? "" : "\\") + letter);
        }
        return aroundAll.formatted(out);
    }
}
