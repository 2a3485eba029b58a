package queuewright.io;

import java.util.List;

/** A JSON value that remembers its line, and keeps repeated keys and the spelling of numbers. */
sealed interface JsonValue {
    int line();

    /** How a message names what was found. */
    String described();

    /** A key and its value. */
    record Member(String key, JsonValue value, int line) {}

    /** An object. */
    record Members(List<Member> members, int line) implements JsonValue {
        @Override
        public String described() {
            return "an object";
        }
    }

    /** An array. */
    record Items(List<JsonValue> items, int line) implements JsonValue {
        @Override
        public String described() {
            return "a list";
        }
    }

    /** A string or a number. */
    record Scalar(String text, int line) implements JsonValue {
        @Override
        public String described() {
            return "`" + text + "`";
        }
    }

    /** {@code true}, {@code false} or {@code null}. */
    record Word(String described, int line) implements JsonValue {}
}
