package queuewright.solve.steps;

import java.util.List;

/** The layout tree of a typeset formula: runs, rows, fractions and scripts. The screen, LaTeX and plain text each render it. */
public sealed interface MathBox {
    MathBox NOTHING = words("");

    static MathBox words(String text) {
        return new Run(text, Face.WORDS);
    }

    static MathBox row(MathBox... parts) {
        return new Row(List.of(parts));
    }

    /** What a run of characters is. */
    enum Face {
        /** A letter that stands for a quantity. */
        VARIABLE,
        /** A number, an index such as n−1, or a sign that takes no room around it. */
        FIGURES,
        /** Prose, or a name. */
        WORDS,
        /** A sign with room on both sides, before which a line may break. */
        OPERATOR
    }

    /** Characters in one face. */
    record Run(String text, Face face) implements MathBox {
        public Run {
            text = PlainMath.withoutLineBreaks(text);
        }
    }

    /** Parts side by side. */
    record Row(List<MathBox> parts) implements MathBox {}

    /** One part over another. */
    record Fraction(MathBox above, MathBox below) implements MathBox {}

    /** A part with a subscript. */
    record Subscript(MathBox base, MathBox script) implements MathBox {}

    /** A part with an exponent. */
    record Superscript(MathBox base, MathBox script) implements MathBox {}

    /** Round brackets as tall as their content. */
    record Brackets(MathBox content) implements MathBox {}

    /** Σ or max, with what stands under and over it. */
    record Limits(Term.Series.Kind kind, MathBox below, MathBox above) implements MathBox {}
}
