package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.model.Typed;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Parameters;
import queuewright.ui.field.Rejection;

/** Keys that hold lists, as the text of one field. */
final class ListTexts {
    private ListTexts() {}

    /** A list is in square brackets, or has semicolons or commas that cannot be decimal commas. */
    static @Nullable Speed speed(String typed) {
        String text = typed.strip();
        boolean bracketed = text.startsWith("[") && text.endsWith("]");
        List<String> entries = split(bracketed ? text.substring(1, text.length() - 1) : text);
        if (entries.isEmpty()) {
            return null;
        }
        return bracketed || entries.size() > 1
                ? new Speed.Table(entries.stream().map(ListTexts::plain).toList())
                : new Speed.Rule(new Quantity(text));
    }

    static String of(List<?> points) {
        return points.stream()
                .map(Point.class::cast)
                .map(point -> Numbers.brief(point.x()) + ", " + Numbers.brief(point.y()))
                .collect(Collectors.joining("; "));
    }

    static List<Point> points(String text) {
        double[] numbers = numbers(text, "Write a place as x, y.");
        if (numbers.length % 2 != 0 || Arrays.stream(numbers).anyMatch(each -> Math.abs(each) > 1e6)) {
            throw new Rejection("Write a place as x, y, each at most a million.");
        }
        return IntStream.range(0, numbers.length / 2)
                .mapToObj(i -> new Point(numbers[2 * i], numbers[2 * i + 1]))
                .toList();
    }

    static Point point(String text) {
        List<Point> points = points(text);
        if (points.size() != 1) {
            throw new Rejection("Write a place as x, y.");
        }
        return points.get(0);
    }

    static double[] numbers(String text, String advice) {
        Parameters none = Parameters.of(Model.EMPTY);
        return Pattern.compile("[,;%\\s]+")
                .splitAsStream(text)
                .filter(part -> !part.isEmpty())
                .mapToDouble(part -> none.evaluate(new Quantity(part))
                        .orElseThrow(() -> new Rejection(part + " is no number. " + advice)))
                .toArray();
    }

    private static Quantity plain(String entry) {
        return Typed.read(entry, Typed.Kind.NUMBER, Model.EMPTY).quantity();
    }

    private static List<String> split(String text) {
        char separator = text.contains(";") ? ';' : ',';
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            char letter = at < text.length() ? text.charAt(at) : separator;
            depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
            if (letter == separator && (depth == 0 || at == text.length())) {
                parts.add(text.substring(start, at).strip());
                start = at + 1;
            }
        }
        parts.removeIf(String::isEmpty);
        return parts;
    }
}
