package queuewright.io;

import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object as text. Values that are null are left out. */
final class JsonLine {
    private final List<String> members = new ArrayList<>();

    static String quoted(String text) {
        return new JsonPrimitive(text).toString();
    }

    static <T> String list(Collection<T> items, Function<T, String> json) {
        return items.stream().map(json).collect(Collectors.joining(", ", "[", "]"));
    }

    /** Adds a value that is JSON text already. */
    JsonLine json(String key, @Nullable String json) {
        if (json != null) {
            members.add(quoted(key) + ": " + json);
        }
        return this;
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    String oneLine() {
        return "{" + String.join(", ", members) + "}";
    }

    /** One member to a line; the closing brace has {@code indent} before it. */
    String lines(String indent) {
        return members.stream().collect(Collectors.joining(",\n  " + indent, "{\n  " + indent, "\n" + indent + "}"));
    }
}
