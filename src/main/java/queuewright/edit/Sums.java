package queuewright.edit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import queuewright.model.values.Quantity;

/** Arithmetic on quantities. Numbers stay short and exact, and expressions keep their parameters. */
public final class Sums {
    private static final int MOST_DIGITS = 8;

    private Sums() {}

    public static Quantity sum(List<Quantity> terms) {
        return terms.stream().allMatch(Sums::isOrdinary)
                ? of(terms.stream().map(Sums::decimal).reduce(BigDecimal.ZERO, BigDecimal::add))
                : new Quantity(terms.stream().map(Expressions::operand).collect(Collectors.joining(" + ")));
    }

    /** One less the terms. */
    public static Quantity rest(List<Quantity> terms) {
        Quantity sum = sum(terms);
        return isOrdinary(sum)
                ? of(BigDecimal.ONE.subtract(decimal(sum)))
                : new Quantity("1 - " + Expressions.operand(sum));
    }

    public static Quantity product(Quantity value, BigDecimal factor) {
        return isOrdinary(value)
                ? of(decimal(value).multiply(factor))
                : new Quantity(Expressions.operand(value) + " * " + of(factor));
    }

    /** A quotient with many digits is left as a fraction. */
    public static Quantity quotient(Quantity value, Quantity divisor) {
        if (isOrdinary(value) && isOrdinary(divisor) && decimal(divisor).signum() != 0) {
            BigDecimal exact = decimal(value).divide(decimal(divisor), MathContext.DECIMAL128);
            if (exact.stripTrailingZeros().precision() <= MOST_DIGITS) {
                return of(exact);
            }
        }
        return new Quantity(Expressions.operand(value) + "/" + Expressions.operand(divisor));
    }

    public static boolean is(Quantity value, int number) {
        return isOrdinary(value) && decimal(value).compareTo(BigDecimal.valueOf(number)) == 0;
    }

    private static boolean isOrdinary(Quantity value) {
        return value.isNumber() && Double.isFinite(value.number());
    }

    private static BigDecimal decimal(Quantity value) {
        return BigDecimal.valueOf(value.number());
    }

    private static Quantity of(BigDecimal value) {
        return Quantity.of(value.doubleValue());
    }
}
