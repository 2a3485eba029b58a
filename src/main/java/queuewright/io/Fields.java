package queuewright.io;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.io.reading.Places;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.model.Problem;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;
import queuewright.model.words.Keyword;

/** Takes typed values out of one JSON object, and reports those of a wrong type and the keys that nobody took. */
final class Fields {
    private final Map<String, JsonValue.Member> members = new LinkedHashMap<>();
    private final Set<String> known = new LinkedHashSet<>();
    private final Places places;
    private final Element element;
    private final String title;
    private final int line;
    private final boolean isObject;

    /** The fields of one of the model's elements; messages start with {@code kind} and the element's name. */
    Fields(JsonValue value, Places places, Element element, String kind) {
        this(value, places, element, kind, !element.equals(Element.MODEL));
    }

    private Fields(JsonValue value, Places places, Element element, String title, boolean named) {
        this.places = places;
        this.element = element;
        this.line = value.line();
        this.isObject = value instanceof JsonValue.Members;
        List<JsonValue.Member> all = value instanceof JsonValue.Members object ? object.members() : List.of();
        List<JsonValue.Member> repeated = new ArrayList<>();
        for (JsonValue.Member member : all) {
            if (members.putIfAbsent(member.key(), member) != null) {
                repeated.add(member);
            }
            places.note(element, member.key(), member.line());
        }
        places.note(element, "", line);
        this.title = named ? title + label() : title;
        repeated.forEach(member -> fault(member.key(), member.line(), "the key `" + member.key() + "` is repeated."));
        if (!isObject) {
            fault("", line, "it must be an object in { }, not " + value.described() + ".");
        }
    }

    Set<String> keys() {
        return members.keySet();
    }

    @Nullable
    JsonValue value(String key) {
        known.add(key);
        JsonValue.Member member = members.get(key);
        return member == null ? null : member.value();
    }

    /** The fields of an object inside this one. */
    Fields inner(String key, JsonValue value) {
        return new Fields(value, places, element, title + ", `" + key + "`", false);
    }

    /** Reads an object inside this one, and reports the keys that {@code reader} did not take. */
    <T> T object(String key, JsonValue value, Function<Fields, T> reader) {
        Fields inner = inner(key, value);
        T read = reader.apply(inner);
        inner.rejectOthers();
        return read;
    }

    <T> Optional<T> object(String key, Function<Fields, T> reader) {
        return Optional.ofNullable(value(key)).map(value -> object(key, value, reader));
    }

    @Nullable
    String text(String key) {
        JsonValue value = value(key);
        return value == null ? null : scalar(key, value, "a text in quotes");
    }

    String text(String key, String otherwise) {
        return Objects.requireNonNullElse(text(key), otherwise);
    }

    String requiredText(String key) {
        require(key);
        return text(key, "");
    }

    Quantity quantity(String key, JsonValue value) {
        return new Quantity(
                Objects.requireNonNullElse(scalar(key, value, "a number, or an expression in quotes"), "1"));
    }

    double number(String key, double otherwise) {
        JsonValue value = value(key);
        return value == null ? otherwise : number(key, value);
    }

    double number(String key, JsonValue value) {
        Optional<Double> number = decimal(value).map(BigDecimal::doubleValue).filter(Double::isFinite);
        if (number.isPresent()) {
            return number.get();
        }
        wrongType(key, value, "a number");
        return 0;
    }

    long whole(String key, long otherwise) {
        JsonValue value = value(key);
        try {
            Optional<BigDecimal> number = decimal(value);
            if (number.isPresent()) {
                return number.get().longValueExact();
            }
        } catch (ArithmeticException notWhole) {
            // Reported below, like any other type.
        }
        if (value != null) {
            wrongType(key, value, "a whole number");
        }
        return otherwise;
    }

    boolean flag(String key) {
        JsonValue value = value(key);
        String word = value instanceof JsonValue.Scalar quoted
                ? Names.folded(quoted.text())
                : value == null ? "false" : value.described();
        if (value != null && !Set.of("true", "false").contains(word)) {
            wrongType(key, value, "true or false");
        }
        return word.equals("true");
    }

    List<JsonValue> list(String key) {
        JsonValue value = value(key);
        if (value instanceof JsonValue.Items list) {
            return list.items();
        }
        if (value != null) {
            wrongType(key, value, "a list in [ ]");
        }
        return List.of();
    }

    List<Double> numbers(String key) {
        return list(key).stream().map(item -> number(key, item)).toList();
    }

    List<String> texts(String key) {
        return list(key).stream()
                .map(item -> scalar(key, item, "a list of names in quotes"))
                .filter(Objects::nonNull)
                .toList();
    }

    Point point(String key, JsonValue value) {
        if (value instanceof JsonValue.Items pair && pair.items().size() == 2) {
            return new Point(
                    number(key, pair.items().get(0)), number(key, pair.items().get(1)));
        }
        wrongType(key, value, "a point, as in [120, 80]");
        return new Point(0, 0);
    }

    <K extends Keyword> Optional<K> keyword(String key, List<K> choices) {
        String word = text(key);
        Optional<K> found = choices.stream()
                .filter(choice -> word != null && spelling(choice.word()).equals(spelling(word)))
                .findFirst();
        if (word != null && found.isEmpty()) {
            List<String> words = choices.stream().map(Keyword::word).toList();
            fault(
                    key,
                    lineOf(key),
                    "`" + key + "` must be one of " + String.join(", ", words) + ", not `" + word + "`"
                            + Names.didYouMean(word, words));
        }
        return found;
    }

    void require(String key) {
        if (isObject && !members.containsKey(key)) {
            fault(key, line, "`" + key + "` is missing.");
        }
    }

    /** Call this once all keys have been taken. */
    void rejectOthers() {
        for (JsonValue.Member member : members.values()) {
            if (!known.contains(member.key())) {
                fault(
                        member.key(),
                        member.line(),
                        "unknown key `" + member.key() + "`" + Names.didYouMean(member.key(), known));
            }
        }
    }

    /** {@code "Round robin"}, {@code "LCFS_PR"} and {@code "FIFO"} leave no doubt. */
    private static String spelling(String keyword) {
        return Names.folded(keyword)
                .replace(" ", "")
                .replace("_", "")
                .replace("-", "")
                .replace("fifo", "fcfs")
                .replace("lifo", "lcfs")
                .replace("μs", "us");
    }

    private static Optional<BigDecimal> decimal(@Nullable JsonValue value) {
        try {
            return value instanceof JsonValue.Scalar scalar && scalar.text().length() <= JsonSource.LONGEST_WORD
                    ? Optional.of(new BigDecimal(scalar.text().strip()))
                    : Optional.empty();
        } catch (NumberFormatException notANumber) {
            return Optional.empty();
        }
    }

    private String label() {
        if (members.containsKey("from") && members.containsKey("to")) {
            return " " + written("from") + " → " + written("to");
        }
        return " " + (members.containsKey("name") ? written("name") : String.valueOf(element.index() + 1));
    }

    private String written(String key) {
        JsonValue.Member member = members.get(key);
        return member != null && member.value() instanceof JsonValue.Scalar scalar ? scalar.text() : "?";
    }

    int lineOf(String key) {
        JsonValue.Member member = members.get(key);
        return member == null ? line : member.line();
    }

    private @Nullable String scalar(String key, JsonValue value, String wanted) {
        if (value instanceof JsonValue.Scalar scalar) {
            return scalar.text();
        }
        wrongType(key, value, wanted);
        return null;
    }

    private void wrongType(String key, JsonValue value, String wanted) {
        fault(key, value.line(), "`" + key + "` must be " + wanted + ", not " + value.described() + ".");
    }

    void fault(String key, int at, String cause) {
        places.fault(new Problem(Problem.Severity.ERROR, element, key, title + ": " + cause), at);
    }
}
