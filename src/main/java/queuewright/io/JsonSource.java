package queuewright.io;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.io.text.Cell;
import queuewright.io.text.PlainText;
import queuewright.io.text.TextFault;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/**
 * Turns hand-typed JSON into strict JSON. Comments and trailing commas become spaces, so that all else keeps its line and
 * column. It also records the line of each key and value, and explains common syntax errors.
 */
final class JsonSource {
    private static final int MOST_VALUES = 5_000_000;
    private static final int MOST_OBJECTS = 1_000_000;

    static final int LONGEST_WORD = 1000;
    private static final String ENDS_WORD = "{}[]:,\"/#";
    private static final Pattern LOOSE_NUMBER = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private final String text;
    private final StringBuilder strict;
    private final IntStream.Builder lines = IntStream.builder();
    private int tokens;
    private int objects;
    private int at;
    private int line = 1;
    private int lineStart;
    private int pendingComma = -1;
    private boolean afterValue;
    private boolean commented;

    JsonSource(String typed) throws TextFault {
        text = PlainText.unwrapped(typed);
        strict = new StringBuilder(text.length());
        while (at < text.length()) {
            char next = text.charAt(at);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\u200b') {
                blankTo(at + 1);
            } else if (next == '#' || text.startsWith("//", at) || text.startsWith("/*", at)) {
                comment();
            } else {
                token(next);
            }
        }
    }

    String strict() {
        return strict.toString();
    }

    /** Of each key, value and opening bracket, in order. */
    int[] lines() {
        return lines.build().toArray();
    }

    boolean hasComments() {
        return commented;
    }

    private void token(char next) throws TextFault {
        if ((next == '}' || next == ']') && pendingComma >= 0) {
            strict.setCharAt(pendingComma, ' ');
        }
        pendingComma = next == ',' && afterValue ? strict.length() : -1;
        afterValue = "{[:,".indexOf(next) < 0;
        if ("}]:,".indexOf(next) < 0) {
            lines.add(line);
            if (++tokens > MOST_VALUES) {
                throw new TextFault("The file has more than " + Numbers.count(MOST_VALUES)
                        + " keys and values, the most for a model.");
            }
        }
        if (next == '{' && ++objects > MOST_OBJECTS) {
            throw new TextFault(
                    "The file has more than " + Numbers.count(MOST_OBJECTS) + " objects in { }, the most for a model.");
        }
        if (next == '"') {
            copyTo(endOfText());
        } else if ("{}[]:,".indexOf(next) >= 0) {
            copyTo(at + 1);
        } else {
            word();
        }
    }

    private int endOfText() throws TextFault {
        for (int end = at + 1; end < text.length() && "\r\n".indexOf(text.charAt(end)) < 0; end++) {
            if (text.charAt(end) == '"') {
                return end + 1;
            }
            end += text.charAt(end) == '\\' ? 1 : 0;
        }
        throw fault("a text in quotes is not closed on its line.");
    }

    private void word() throws TextFault {
        int end = at + 1;
        while (end < text.length()
                && ENDS_WORD.indexOf(text.charAt(end)) < 0
                && !Character.isWhitespace(text.charAt(end))
                && !Character.isSpaceChar(text.charAt(end))) {
            end++;
        }
        String word = text.substring(at, end);
        if (word.length() > LONGEST_WORD) {
            throw fault("a number or word is longer than " + Numbers.count(LONGEST_WORD) + " characters.");
        }
        if (new Quantity(word).isNumber() || Set.of("true", "false", "null").contains(word.toLowerCase(Locale.ROOT))) {
            strict.append(Character.isLetter(word.charAt(0)) ? word.toLowerCase(Locale.ROOT) : word);
        } else if (LOOSE_NUMBER.matcher(word).matches()) {
            strict.append('"').append(word).append('"');
        } else if ("'‘’“”„«»".indexOf(word.charAt(0)) >= 0) {
            throw fault("quotes must be straight and double, \" and not " + word.charAt(0) + ".");
        } else if (word.startsWith("/")) {
            throw fault("an expression must stand in double quotes, as in \"1/3\".");
        } else {
            throw fault(new Cell(word, line, 0).quoted()
                    + " is no number; keys, texts and expressions stand in double quotes.");
        }
        at = end;
    }

    private void comment() throws TextFault {
        int end = at;
        if (text.startsWith("/*", at)) {
            end = text.indexOf("*/", at + 2) + 2;
            if (end < 2) {
                throw fault("the comment is never closed.");
            }
        } else {
            while (end < text.length() && "\r\n".indexOf(text.charAt(end)) < 0) {
                end++;
            }
        }
        commented = true;
        blankTo(end);
    }

    /** A tab typed inside a text is escaped, as JSON asks. */
    private void copyTo(int end) {
        for (; at < end; at++) {
            if (text.charAt(at) == '\t') {
                strict.append("\\t");
            } else {
                strict.append(text.charAt(at));
            }
        }
    }

    private void blankTo(int end) {
        for (; at < end; at++) {
            boolean endsLine = text.charAt(at) == '\n' || (text.charAt(at) == '\r' && !text.startsWith("\n", at + 1));
            strict.append(endsLine ? '\n' : ' ');
            if (endsLine) {
                line++;
                lineStart = at + 1;
            }
        }
    }

    private TextFault fault(String cause) {
        return new TextFault(
                "The file is not valid JSON at line " + line + ", column " + (at - lineStart + 1) + ": " + cause);
    }
}
