package queuewright.solve.steps;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.model.Element;

/**
 * A formula whose symbols carry their values, so that it can be shown in symbols, shown in numbers, and evaluated. The
 * value is NaN where a symbol's is not at hand, and then only the symbols are shown.
 */
public sealed interface Term {
    Term ONE = of(1);

    double value();

    /** A number that is the same in symbols. */
    static Term of(double value) {
        return new Constant(value);
    }

    /** Σ with {@code below} under it, such as "k" or "j=1". {@code general} is what it shows in symbols. */
    static Term sum(String below, String above, Term general, List<? extends Term> terms) {
        return new Series(Series.Kind.SUM, below, above, general, List.copyOf(terms));
    }

    /** Like the other, but a single term stands for itself. */
    static Term sum(String below, Term general, List<? extends Term> terms) {
        return terms.size() == 1 ? terms.get(0) : sum(below, "", general, terms);
    }

    /** A sum whose terms are too many to give. */
    static Term sum(String below, Term general) {
        return sum(below, "", general, List.of(general));
    }

    /** The terms written out, with plus signs between. */
    static Term total(List<? extends Term> terms) {
        return terms.stream().map(Term.class::cast).reduce(Term::plus).orElse(of(0));
    }

    default Term plus(Term other) {
        return new Operation(this, Operator.PLUS, other);
    }

    default Term minus(Term other) {
        return new Operation(this, Operator.MINUS, other);
    }

    default Term times(Term other) {
        return new Operation(this, Operator.TIMES, other);
    }

    default Term over(Term other) {
        return new Operation(this, Operator.OVER, other);
    }

    default Term toThe(Term other) {
        return new Operation(this, Operator.POWER, other);
    }

    default Term factorial() {
        return new Factorial(this);
    }

    /** What joins two terms. */
    enum Operator {
        PLUS,
        MINUS,
        TIMES,
        OVER,
        POWER
    }

    /** A named quantity, such as R with the subscript CPU and the argument 3. */
    record Symbol(String letter, String subscript, String argument, double value) implements Term {
        /** With no value yet. */
        public static Symbol of(String letter, String subscript) {
            return new Symbol(letter, subscript, "", Double.NaN);
        }

        public static Symbol of(String letter) {
            return of(letter, "");
        }

        public Symbol at(Object other) {
            return new Symbol(letter, subscript, other.toString(), value);
        }

        public Symbol is(double other) {
            return new Symbol(letter, subscript, argument, other);
        }

        /** The cell of a quantity that was given, or whose origin the note tells. */
        public StepCell given(String note) {
            return new StepCell(this, null, note, Element.MODEL);
        }

        /** The cell of a quantity that a solver has found, and that this formula explains. */
        public StepCell from(Term formula, String note) {
            return new StepCell(this, formula, note, Element.MODEL);
        }

        /** The cell of a quantity that no solver keeps: it takes the formula's value. */
        public StepCell by(Term formula, String note) {
            return is(formula.value()).from(formula, note);
        }
    }

    /** See {@link Term#of}. */
    record Constant(double value) implements Term {}

    /** Two terms joined. */
    record Operation(Term left, Operator operator, Term right) implements Term {
        @Override
        public double value() {
            return switch (operator) {
                case PLUS -> left.value() + right.value();
                case MINUS -> left.value() - right.value();
                case TIMES -> left.value() * right.value();
                case OVER -> left.value() / right.value();
                case POWER -> Math.pow(left.value(), right.value());
            };
        }
    }

    /** Of a whole number. */
    record Factorial(Term term) implements Term {
        @Override
        public double value() {
            return IntStream.rangeClosed(1, (int) Math.min(171, term.value()))
                    .asDoubleStream()
                    .reduce(1, (product, factor) -> product * factor);
        }
    }

    /** A sum or an extreme over an index. */
    record Series(Kind kind, String below, String above, Term general, List<Term> terms) implements Term {
        /** What is taken of the terms. */
        public enum Kind {
            SUM,
            MAX
        }

        @Override
        public double value() {
            DoubleStream values = terms.stream().mapToDouble(Term::value);
            return kind == Kind.SUM ? values.sum() : values.max().orElse(Double.NaN);
        }
    }
}
