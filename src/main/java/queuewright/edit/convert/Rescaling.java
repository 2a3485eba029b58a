package queuewright.edit.convert;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import queuewright.model.expr.Expression;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/**
 * Rewrites one quantity for another time unit, in which its parameters have been converted too. It changes as little
 * of the text as it can and rounds nothing, so that the way back gives the same text: 35 s are {@code 35/60} min.
 */
final class Rescaling {
    private static final Pattern NUMBER = Pattern.compile("[\\d.]+([eE][+-]?\\d+)?");
    private static final Pattern TRAILING = Pattern.compile("\\s*[*/]\\s*" + NUMBER.pattern());
    private static final Pattern UNSCALED = Pattern.compile("], 1\\)$");

    /** More digits than the exact product of two numbers of a model has. */
    private static final MathContext WIDE = new MathContext(200);

    private final String text;
    private final Dimensions dimensions;
    private final TimeUnit from;
    private final TimeUnit to;
    private final SortedSet<Splice> splices = new TreeSet<>(
            Comparator.comparing(Splice::start).thenComparing(Splice::end).reversed());

    private record Splice(int start, int end, String text) {}

    private Rescaling(String text, Dimensions dimensions, TimeUnit from, TimeUnit to) {
        this.text = text;
        this.dimensions = dimensions;
        this.from = from;
        this.to = to;
    }

    /** A text that cannot be read stays as it is. */
    static Quantity of(Quantity value, int dimension, Dimensions dimensions, TimeUnit from, TimeUnit to) {
        Rescaling rescaling = new Rescaling(value.text(), dimensions, from, to);
        Dimensions.parsed(value).ifPresent(whole -> rescaling.rewrite(whole, dimension));
        StringBuilder changed = new StringBuilder(value.text());
        rescaling.splices.forEach(each -> changed.replace(each.start(), each.end(), each.text()));
        return rescaling.splices.isEmpty()
                ? value
                : new Quantity(UNSCALED.matcher(changed).replaceFirst("])"));
    }

    /** What a number of this dimension is multiplied by. Each unit divides the next, so it or its inverse is whole. */
    static BigDecimal factor(TimeUnit from, TimeUnit to, int dimension) {
        BigDecimal over = BigDecimal.valueOf((dimension > 0 ? from : to).seconds());
        BigDecimal under = BigDecimal.valueOf((dimension > 0 ? to : from).seconds());
        return over.pow(Math.abs(dimension)).divide(under.pow(Math.abs(dimension)), WIDE);
    }

    private void rewrite(Expression expression, int wanted) {
        if (wanted == 0 && !dimensions.usesParameter(expression)) {
            return;
        }
        int own = Dimensions.passesOn(expression) ? wanted : dimensions.ofTerm(expression);
        if (own != wanted) {
            scale(expression, wanted - own);
        }
        dimensions.ofParts(expression, own).forEach(this::rewrite);
        if (expression instanceof Expression.Call call
                && dimensions.isScaledAsWhole(call)
                && call.arguments().get(call.arguments().size() - 1) instanceof Expression.Items) {
            int close = text.lastIndexOf(')');
            splices.add(new Splice(close, close, ", " + of(Quantity.of(1), wanted, dimensions, from, to)));
        }
    }

    /** A term that ends in {@code / 60} in a model of minutes is in seconds, and is converted from there. */
    private void scale(Expression term, int dimension) {
        if (term instanceof Expression.Operation quotient && quotient.operator() == '/') {
            Optional<Splice> divisor = withoutLastNumber(quotient);
            Optional<TimeUnit> unit = Arrays.stream(TimeUnit.values())
                    .filter(each -> quotient.right() instanceof Expression.Literal number
                            && number.value() == factor(from, each, dimension).doubleValue()
                            && !terminates(factor(each, from, dimension)))
                    .findFirst();
            if (divisor.isPresent() && unit.isPresent()) {
                scale(quotient.left(), dimension, unit.get(), divisor.get());
                return;
            }
        }
        scale(term, dimension, from, new Splice(end(term), end(term), ""));
    }

    /** The factor goes into the term's first number if it can, and else in the place of {@code tail}. */
    private void scale(Expression term, int dimension, TimeUnit unit, Splice tail) {
        if (term instanceof Expression.Literal zero && zero.value() == 0) {
            return;
        }
        BigDecimal factor = factor(unit, to, dimension);
        BigDecimal inverse = factor(to, unit, dimension);
        Optional<Expression.Literal> first = firstFactor(term);
        BigDecimal written = first.map(number -> new BigDecimal(text.substring(number.position(), end(number))))
                .orElse(BigDecimal.ONE);
        BigDecimal product = terminates(factor) ? written.multiply(factor) : written.divide(inverse, WIDE);
        String ending = "";
        if (!terminates(product)) {
            ending = (term instanceof Expression.Literal ? "/" : " / ") + Numbers.text(inverse);
        } else if (first.isEmpty()) {
            ending = unit == to ? "" : " * " + Numbers.text(factor);
        } else if (unit != to) {
            Expression.Literal number = first.get();
            splices.add(Optional.of(term)
                    .filter(each -> product.compareTo(BigDecimal.ONE) == 0)
                    .flatMap(each -> each instanceof Expression.Operation last
                                    && last.right().equals(number)
                            ? withoutLastNumber(last)
                            : Optional.empty())
                    .orElse(new Splice(number.position(), end(number), Numbers.text(product))));
        }
        splices.add(new Splice(tail.start(), tail.end(), ending));
    }

    private static boolean terminates(BigDecimal value) {
        return value.stripTrailingZeros().precision() < WIDE.getPrecision() / 2;
    }

    private static Optional<Expression.Literal> firstFactor(Expression term) {
        if (term instanceof Expression.Operation product && (product.operator() == '*' || product.operator() == '/')) {
            return firstFactor(product.left())
                    .or(() -> product.operator() == '*' ? firstFactor(product.right()) : Optional.empty());
        }
        return term instanceof Expression.Literal number && number.value() > 0 && Double.isFinite(number.value())
                ? Optional.of(number)
                : Optional.empty();
    }

    /** Removes an operator with the bare number after it. */
    private Optional<Splice> withoutLastNumber(Expression.Operation operation) {
        int start = text.substring(0, operation.position()).stripTrailing().length();
        Matcher trailing = TRAILING.matcher(text).region(start, text.length());
        return trailing.lookingAt() ? Optional.of(new Splice(start, trailing.end(), "")) : Optional.empty();
    }

    /** Past its last name or number, and the brackets that it has opened. */
    private int end(Expression term) {
        Expression last = term.parts().reduce((earlier, later) -> later).orElse(term);
        Matcher number = NUMBER.matcher(text).region(last.position(), text.length());
        int end = last instanceof Expression.Name name
                ? name.position() + name.name().length()
                : number.lookingAt() ? number.end() : last.position();
        int depth = 0;
        boolean quoted = false;
        int at = term.position();
        for (; at < end || depth > 0; at++) {
            char letter = text.charAt(at);
            quoted ^= letter == '\'';
            depth += quoted ? 0 : letter == '(' ? 1 : letter == ')' ? -1 : 0;
        }
        return at;
    }
}
