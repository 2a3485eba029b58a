package queuewright.model.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recursive descent with the usual precedence: {@code -2^2} is -4, and {@code ^} groups to the right. */
final class Parser {
    /** Bounds the depth of the tree, so that nothing that walks it can overflow the stack. */
    private static final int MOST_OPERATIONS = 300;

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final String text;
    private int at;
    private int operations;

    Parser(String text) {
        this.text = text;
    }

    Expression whole() throws ExpressionException {
        if (text.isBlank()) {
            throw new ExpressionException("it is empty");
        }
        Expression expression = sum();
        if (peek() != 0 || at < text.length()) {
            throw unexpected(peek() == ',' ? "; write decimals with a point" : "");
        }
        return expression;
    }

    private Expression sum() throws ExpressionException {
        Expression left = product();
        while (peek() == '+' || peek() == '-') {
            int position = at++;
            left = new Expression.Operation(text.charAt(position), left, product(), position);
        }
        return left;
    }

    private Expression product() throws ExpressionException {
        Expression left = signed();
        while (peek() == '*' || peek() == '/') {
            int position = at++;
            left = new Expression.Operation(text.charAt(position), left, signed(), position);
        }
        return left;
    }

    private Expression signed() throws ExpressionException {
        if (++operations > MOST_OPERATIONS) {
            throw new ExpressionException("it has more than " + MOST_OPERATIONS + " terms");
        }
        if (peek() == '-' || peek() == '+') {
            int position = at++;
            return new Expression.Operation(
                    text.charAt(position), new Expression.Literal(0, position), signed(), position);
        }
        Expression base = atom();
        if (peek() != '^') {
            return base;
        }
        int position = at++;
        return new Expression.Operation('^', base, signed(), position);
    }

    private Expression atom() throws ExpressionException {
        char next = peek();
        int start = at;
        if (next == '(') {
            at++;
            Expression inner = sum();
            close(')');
            return inner;
        }
        if (next == '[') {
            return items();
        }
        if (next == '\'') {
            return quoted();
        }
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (number.lookingAt()) {
            at = number.end();
            return new Expression.Literal(Double.parseDouble(number.group()), start);
        }
        at = Names.endOfName(text, start);
        if (at == start) {
            throw unexpected("");
        }
        String name = text.substring(start, at);
        return peek() == '('
                ? new Expression.Call(name.toLowerCase(Locale.ROOT), arguments(), start)
                : new Expression.Name(name, start);
    }

    /** A quote inside the name is written twice. */
    private Expression quoted() throws ExpressionException {
        int start = at;
        int end = text.indexOf('\'', start + 1);
        while (end >= 0 && text.startsWith("''", end)) {
            end = text.indexOf('\'', end + 2);
        }
        if (end < 0) {
            throw new ExpressionException("the quote is never closed");
        }
        at = end + 1;
        return new Expression.Quoted(text.substring(start + 1, end).replace("''", "'"), start);
    }

    private List<Expression> arguments() throws ExpressionException {
        List<Expression> arguments = new ArrayList<>();
        do {
            at++;
            arguments.add(sum());
        } while (peek() == ',');
        close(')');
        return List.copyOf(arguments);
    }

    /** The items of a list stand side by side, so only the longest counts towards the depth. */
    private Expression items() throws ExpressionException {
        int open = at++;
        int before = operations;
        int deepest = before;
        List<Expression> items = new ArrayList<>();
        for (boolean more = peek() != ']'; more; ) {
            if (items.size() == Expression.Items.MOST) {
                throw new ExpressionException("a list can have at most 100,000 values");
            }
            operations = before;
            items.add(sum());
            deepest = Math.max(deepest, operations);
            more = peek() == ',';
            at += more ? 1 : 0;
        }
        operations = deepest;
        close(']');
        return new Expression.Items(List.copyOf(items), open);
    }

    private void close(char bracket) throws ExpressionException {
        if (peek() != bracket) {
            throw at < text.length() ? unexpected("") : new ExpressionException("the bracket is never closed");
        }
        at++;
    }

    /** The next character that is not a space, or 0 at the end. */
    private char peek() {
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : 0;
    }

    private ExpressionException unexpected(String advice) {
        return new ExpressionException(
                at < text.length()
                        ? "unexpected `" + Character.toString(text.codePointAt(at)) + "` at character " + (at + 1)
                                + advice
                        : "it ends where a value should follow");
    }
}
