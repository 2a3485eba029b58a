package queuewright.model.expr;

import java.util.List;
import java.util.stream.Stream;

/** The syntax tree of an expression. */
public sealed interface Expression {
    /** The offset in the text at which this part starts; for an operation, that of its operator. */
    int position();

    static Expression parse(String text) throws ExpressionException {
        return LongTexts.parse(text);
    }

    /** This part and all below it, parents first. */
    default Stream<Expression> parts() {
        List<Expression> below = List.of();
        if (this instanceof Operation operation) {
            below = List.of(operation.left(), operation.right());
        } else if (this instanceof Call call) {
            below = call.arguments();
        } else if (this instanceof Items list) {
            below = list.items();
        }
        return Stream.concat(Stream.of(this), below.stream().flatMap(Expression::parts));
    }

    /** A number. */
    record Literal(double value, int position) implements Expression {}

    /** A parameter, or {@code n}. */
    record Name(String name, int position) implements Expression {}

    /** A center's name in quotes, as in {@code n('CPU')}. */
    record Quoted(String text, int position) implements Expression {}

    /** One of {@code + - * / ^}. A negation is a subtraction from zero. */
    record Operation(char operator, Expression left, Expression right, int position) implements Expression {}

    /** A function or a distribution with its arguments. */
    record Call(String name, List<Expression> arguments, int position) implements Expression {
        public boolean isArithmetic() {
            return Arithmetic.knows(name);
        }

        /** The offset after its closing bracket, in the text that it was read from. */
        public int endIn(String text) {
            int at = text.indexOf('(', position) + 1;
            boolean quoted = false;
            for (int depth = 1; depth > 0; at++) {
                char letter = text.charAt(at);
                quoted ^= letter == '\'';
                depth += quoted ? 0 : letter == '(' ? 1 : letter == ')' ? -1 : 0;
            }
            return at;
        }

        /** Whether it is a schedule or a ramp. */
        public boolean isSchedule() {
            return Schedules.NAMES.contains(name);
        }
    }

    /** A list in square brackets, which only a distribution or a schedule takes. */
    record Items(List<Expression> items, int position) implements Expression {
        public static final int MOST = 100_000;
    }
}
