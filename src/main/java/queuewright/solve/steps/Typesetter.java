package queuewright.solve.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import queuewright.solve.steps.MathBox.Face;
import queuewright.solve.steps.MathBox.Run;

/** Sets a {@link Term} in symbols or in numbers, with the brackets that it needs and no others. */
public final class Typesetter {
    /** A series in numbers shows this many terms, and dots for the others. */
    private static final int MOST_TERMS = 6;

    /** Two letters in a row, or a character that no index has, make a name. */
    private static final Pattern INDEX = Pattern.compile("(?!.*\\p{L}{2})[a-zA-Zλμσ0-9−+=,|≥∞. ()]*");

    private static final Typesetter IN_SYMBOLS = new Typesetter(null);

    private final @Nullable Digits digits;

    /** How tightly a term holds together. */
    private enum Binding {
        SUM(1),
        PRODUCT(2),
        FRACTION(3),
        ATOM(4);

        final int precedence;

        Binding(int precedence) {
            this.precedence = precedence;
        }
    }

    private record Piece(MathBox type, Binding binding) {
        MathBox atLeast(Binding needed) {
            return binding.precedence < needed.precedence ? new MathBox.Brackets(type) : type;
        }
    }

    private Typesetter(@Nullable Digits digits) {
        this.digits = digits;
    }

    public static MathBox symbols(Term term) {
        return IN_SYMBOLS.set(term).type();
    }

    public static MathBox numbers(Term term, Digits digits) {
        return new Typesetter(digits).set(term).type();
    }

    /** A heading such as "Visits V". */
    public static MathBox heading(String words, Term term) {
        return MathBox.row(MathBox.words(words + " "), symbols(term));
    }

    private Piece set(Term term) {
        if (term instanceof Term.Operation operation) {
            return operation(operation);
        }
        if (term instanceof Term.Series series) {
            return digits == null ? general(series) : writtenOut(series);
        }
        if (term instanceof Term.Factorial factorial) {
            return new Piece(MathBox.row(set(factorial.term()).atLeast(Binding.ATOM), figures("!")), Binding.FRACTION);
        }
        if (term instanceof Term.Symbol symbol && digits == null) {
            MathBox type =
                    new Run(symbol.letter(), symbol.letter().matches("\\p{L}[′²]?") ? Face.VARIABLE : Face.WORDS);
            type = symbol.subscript().isEmpty() ? type : new MathBox.Subscript(type, index(symbol.subscript()));
            return new Piece(
                    symbol.argument().isEmpty()
                            ? type
                            : MathBox.row(type, new MathBox.Brackets(index(symbol.argument()))),
                    Binding.ATOM);
        }
        return number(term.value());
    }

    private Piece number(double value) {
        String text = (digits == null ? Digits.FULL : digits).trimmed(value).replace('-', '−');
        int e = text.indexOf('e');
        if (e < 0) {
            return new Piece(figures(text), value < 0 ? Binding.SUM : Binding.ATOM);
        }
        MathBox power = new MathBox.Superscript(figures("10"), figures(text.substring(e + 1)));
        return new Piece(
                MathBox.row(figures(text.substring(0, e) + "×"), power), value < 0 ? Binding.SUM : Binding.PRODUCT);
    }

    private Piece operation(Term.Operation operation) {
        Piece left = set(operation.left());
        Piece right = set(operation.right());
        return switch (operation.operator()) {
            case PLUS -> new Piece(MathBox.row(left.type(), sign("+"), right.type()), Binding.SUM);
            case MINUS -> new Piece(MathBox.row(left.type(), sign("−"), right.atLeast(Binding.PRODUCT)), Binding.SUM);
            case TIMES -> {
                boolean dotted = digits != null || operation.right() instanceof Term.Constant;
                boolean endsInSum = digits == null && operation.right() instanceof Term.Series;
                yield new Piece(
                        MathBox.row(
                                left.atLeast(Binding.PRODUCT),
                                dotted ? sign("·") : figures(" "),
                                endsInSum ? right.type() : right.atLeast(Binding.PRODUCT)),
                        endsInSum ? Binding.SUM : Binding.PRODUCT);
            }
            case OVER -> new Piece(new MathBox.Fraction(left.type(), right.type()), Binding.FRACTION);
            case POWER ->
                new Piece(new MathBox.Superscript(left.atLeast(Binding.ATOM), right.type()), Binding.FRACTION);
        };
    }

    private Piece general(Term.Series series) {
        MathBox limits = new MathBox.Limits(series.kind(), index(series.below()), index(series.above()));
        return new Piece(MathBox.row(limits, set(series.general()).atLeast(Binding.PRODUCT)), Binding.SUM);
    }

    private Piece writtenOut(Term.Series series) {
        List<Term> terms = series.terms();
        if (terms.size() < 2) {
            return set(Term.total(terms));
        }
        boolean sum = series.kind() == Term.Series.Kind.SUM;
        List<MathBox> parts = new ArrayList<>();
        for (int i = 0; i < Math.min(terms.size(), MOST_TERMS); i++) {
            boolean dots = terms.size() > MOST_TERMS && i == MOST_TERMS - 2;
            parts.add(sum ? sign("+") : figures(", "));
            parts.add(
                    dots
                            ? figures("…")
                            : set(terms.get(i == MOST_TERMS - 1 ? terms.size() - 1 : i))
                                    .type());
        }
        MathBox row = new MathBox.Row(parts.subList(1, parts.size()));
        return sum
                ? new Piece(row, Binding.SUM)
                : new Piece(MathBox.row(MathBox.words("max"), new MathBox.Brackets(row)), Binding.FRACTION);
    }

    private static MathBox index(String text) {
        return text.isEmpty() || !INDEX.matcher(text).matches() ? MathBox.words(text) : figures(text);
    }

    private static MathBox figures(String text) {
        return new Run(text, Face.FIGURES);
    }

    private static MathBox sign(String text) {
        return new Run(text, Face.OPERATOR);
    }
}
