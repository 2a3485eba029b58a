package queuewright.steps;

import java.util.List;

/** The layout tree of a typeset formula: runs, rows, fractions and scripts. The screen, LaTeX and plain text each render it. */
public sealed interface Type {
    Type NOTHING = words("");

    static Type words(String text) {
        return new Run(text, Face.WORDS);
    }

    static Type row(Type... parts) {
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
    record Run(String text, Face face) implements Type {
        public Run {
            text = OneLine.withoutLineBreaks(text);
        }
    }

    /** Parts side by side. */
    record Row(List<Type> parts) implements Type {}

    /** One part over another. */
    record Fraction(Type above, Type below) implements Type {}

    /** A part with a subscript. */
    record Subscript(Type base, Type script) implements Type {}

    /** A part with an exponent. */
    record Superscript(Type base, Type script) implements Type {}

    /** Round brackets as tall as their content. */
    record Brackets(Type content) implements Type {}

    /** Σ or max, with what stands under and over it. */
    record Limits(Term.Series.Kind kind, Type below, Type above) implements Type {}
}
