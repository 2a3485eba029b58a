package queuewright.io;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON text into {@link JsonValue}s, and words Gson's complaints for users. */
final class JsonParser {
    private static final Pattern PLACE = Pattern.compile(" at line (\\d+) column (\\d+)");
    private static final int DEEPEST = 32;

    private final JsonReader reader;

    /** Text that is not JSON. */
    static final class Malformed extends Exception {
        private static final long serialVersionUID = 1L;

        Malformed(String message, IOException cause) {
            super(message, cause);
        }
    }

    private JsonParser(String text) {
        reader = new JsonReader(new StringReader(text));
        reader.setStrictness(Strictness.STRICT);
        reader.setNestingLimit(DEEPEST);
    }

    static JsonValue parse(String text) throws Malformed {
        JsonParser parser = new JsonParser(text);
        try {
            JsonValue value = parser.value();
            if (parser.reader.peek() != JsonToken.END_DOCUMENT) {
                throw new IOException("more follows the value");
            }
            return value;
        } catch (IOException fault) {
            Matcher place = PLACE.matcher(parser.reader.toString());
            String where = place.find() ? " at line " + place.group(1) + ", column " + place.group(2) : "";
            throw new Malformed(
                    text.isBlank() ? "The file is empty." : "The file is not valid JSON" + where + ": " + cause(fault),
                    fault);
        }
    }

    private static String cause(IOException fault) {
        String message = String.valueOf(fault.getMessage());
        if (fault instanceof EOFException) {
            return "it ends before every bracket is closed.";
        }
        if (message.startsWith("Unterminated object") || message.startsWith("Unterminated array")) {
            return "a comma or a closing bracket is missing before this place.";
        }
        if (message.startsWith("Unterminated string") || message.startsWith("Unescaped control")) {
            return "a text in quotes is not closed on its line.";
        }
        if (message.startsWith("Expected ':'")) {
            return "a colon must follow the key.";
        }
        if (message.startsWith("Nesting limit")) {
            return "brackets are nested more than " + DEEPEST + " deep.";
        }
        if (message.contains("escape")) {
            return "a backslash in a text must be written twice.";
        }
        return "look for a comma too many, a comment, or a key or text without double quotes.";
    }

    private JsonValue value() throws IOException {
        return switch (reader.peek()) {
            case BEGIN_OBJECT -> members();
            case BEGIN_ARRAY -> items();
            case BOOLEAN -> new JsonValue.Word(String.valueOf(reader.nextBoolean()), line());
            case NULL -> {
                reader.nextNull();
                yield new JsonValue.Word("null", line());
            }
            default -> new JsonValue.Scalar(reader.nextString(), line());
        };
    }

    private JsonValue members() throws IOException {
        int start = line();
        List<JsonValue.Member> members = new ArrayList<>();
        reader.beginObject();
        while (reader.hasNext()) {
            String key = reader.nextName();
            int line = line();
            members.add(new JsonValue.Member(key, value(), line));
        }
        reader.endObject();
        return new JsonValue.Members(members, start);
    }

    private JsonValue items() throws IOException {
        int start = line();
        List<JsonValue> items = new ArrayList<>();
        reader.beginArray();
        while (reader.hasNext()) {
            items.add(value());
        }
        reader.endArray();
        return new JsonValue.Items(items, start);
    }

    /** Gson tells its place only in this text. */
    private int line() {
        Matcher place = PLACE.matcher(reader.toString());
        return place.find() ? Integer.parseInt(place.group(1)) : 0;
    }
}
