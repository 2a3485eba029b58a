package queuewright.io;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import queuewright.io.text.TextFault;

/** Parses JSON text into {@link JsonValue}s, and rewrites Gson's error messages for users. */
final class JsonParser {
    private static final Pattern PLACE = Pattern.compile(" at line (\\d+) column (\\d+)");
    private static final int DEEPEST = 32;
    private static final int MOST_SHARED = 100_000;

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");

    private final JsonReader reader;
    private final int[] lines;
    /** Keys and names repeat, and a large file would hold a copy of each. */
    private final Map<String, String> texts = new HashMap<>();

    private int token;

    private JsonParser(String text, int[] lines) {
        this.lines = lines;
        reader = new JsonReader(new StringReader(text));
        reader.setStrictness(Strictness.STRICT);
        reader.setNestingLimit(DEEPEST);
    }

    static JsonValue parse(JsonSource source) throws TextFault {
        String text = source.strict();
        if (text.isBlank()) {
            throw new TextFault("The file is empty.");
        }
        JsonParser parser = new JsonParser(text, source.lines());
        try {
            JsonValue value = parser.value();
            if (parser.reader.peek() != JsonToken.END_DOCUMENT) {
                throw new IOException("more follows the value");
            }
            return value;
        } catch (IOException fault) {
            // Gson tells its place only in this text.
            Matcher place = PLACE.matcher(parser.reader.toString());
            if (!place.find()) {
                throw new TextFault("The file is not valid JSON: " + cause(fault));
            }
            String line = text.lines()
                    .skip(Long.parseLong(place.group(1)) - 1)
                    .findFirst()
                    .orElse("");
            int column = Math.min(Integer.parseInt(place.group(2)), line.length());
            boolean split = DECIMAL_COMMA
                    .matcher(line)
                    .region(Math.max(0, column - 4), column)
                    .find();
            throw new TextFault("The file is not valid JSON" + place.group().replace(" column", ", column") + ": "
                    + (split ? "write decimals with a point, and no comma between thousands." : cause(fault)));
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
        if (message.startsWith("Unescaped control")) {
            return "a text in quotes holds a control character.";
        }
        if (message.startsWith("Expected ':'")) {
            return "a colon must follow the key.";
        }
        if (message.startsWith("Nesting limit")) {
            return "brackets are nested more than " + DEEPEST + " deep.";
        }
        if (message.contains("surrogate")) {
            return "a text holds half of a Unicode character.";
        }
        if (message.contains("escape")) {
            return "a backslash in a text must be written twice.";
        }
        return "look for a comma or a bracket too many, or a key without a value.";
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
            default -> new JsonValue.Scalar(asFirstSpelt(reader.nextString()), line());
        };
    }

    private JsonValue members() throws IOException {
        int start = line();
        List<JsonValue.Member> members = new ArrayList<>();
        reader.beginObject();
        while (reader.hasNext()) {
            String key = asFirstSpelt(reader.nextName());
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

    /** An accent may be typed with its letter or after it. The name is the same, and keeps the spelling that came first. */
    private String asFirstSpelt(String text) {
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        String known = texts.size() < MOST_SHARED ? texts.putIfAbsent(composed, text) : texts.get(composed);
        return known == null ? text : known;
    }

    /** Call this once for each key and value. */
    private int line() {
        return lines[token++];
    }
}
