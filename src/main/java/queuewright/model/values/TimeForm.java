package queuewright.model.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.words.Numbers;

/** A time's text taken apart into its distribution and that one's arguments, for editing them one by one. */
public record TimeForm(Distribution distribution, List<Quantity> arguments) {
    private static final Quantity UNSCALED = Quantity.of(1);

    /** A scale that is left out is filled in. */
    public TimeForm {
        boolean lacksScale = distribution.hasScale()
                && arguments.size() < distribution.parameters().size();
        arguments = Stream.concat(arguments.stream(), lacksScale ? Stream.of(UNSCALED) : Stream.of())
                .toList();
    }

    /** A list as an argument. */
    public static Quantity list(double... values) {
        return new Quantity(Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(", ", "[", "]")));
    }

    /** A matrix as an argument. */
    public static Quantity matrix(double[][] rows) {
        return new Quantity(
                Arrays.stream(rows).map(row -> list(row).text()).collect(Collectors.joining(", ", "[", "]")));
    }

    /** Anything but a well-formed distribution is taken as the mean of an exponential time. */
    public static TimeForm of(Quantity time) {
        String text = time.text().strip();
        int open = text.indexOf('(');
        if (open > 0 && text.endsWith(")")) {
            List<Quantity> arguments = split(text.substring(open + 1, text.length() - 1));
            Optional<Distribution> distribution =
                    Distribution.named(text.substring(0, open).strip(), arguments.size());
            if (distribution.isPresent()) {
                return new TimeForm(distribution.get(), arguments);
            }
        }
        return new TimeForm(Distribution.EXPONENTIAL, List.of(time));
    }

    public TimeForm withArgument(int index, Quantity value) {
        List<Quantity> changed = new ArrayList<>(arguments);
        changed.set(index, value);
        return new TimeForm(distribution, changed);
    }

    /** The same shape on another scale: {@code longer} multiplies by a factor, and {@code shorter} divides by it. */
    public TimeForm stretched(UnaryOperator<Quantity> longer, UnaryOperator<Quantity> shorter) {
        return new TimeForm(
                distribution,
                IntStream.range(0, arguments.size())
                        .mapToObj(i -> switch (distribution.role(i)) {
                            case TIME, SCALE -> longer.apply(arguments.get(i));
                            case RATE -> shorter.apply(arguments.get(i));
                            case NUMBER, LIST, MATRIX -> arguments.get(i);
                        })
                        .toList());
    }

    /** An exponential time is written as its mean. */
    public Quantity toQuantity() {
        return distribution == Distribution.EXPONENTIAL ? arguments.get(0) : inFull();
    }

    /** With the distribution's word. A scale of 1 is left out. */
    public Quantity inFull() {
        int last = arguments.size() - 1;
        boolean unscaled = distribution.hasScale() && arguments.get(last).equals(UNSCALED);
        return new Quantity(arguments.stream()
                .limit(unscaled ? last : last + 1)
                .map(Quantity::text)
                .collect(Collectors.joining(", ", distribution.word() + "(", ")")));
    }

    /** Splits at the outermost commas; empty if a bracket closes that was not opened. */
    public static List<Quantity> split(String text) {
        List<Quantity> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            depth += letter == '(' || letter == '[' ? 1 : letter == ')' || letter == ']' ? -1 : 0;
            if (depth < 0) {
                return List.of();
            }
            if (letter == ',' && depth == 0) {
                parts.add(new Quantity(text.substring(start, at).strip()));
                start = at + 1;
            }
        }
        parts.add(new Quantity(text.substring(start).strip()));
        return parts;
    }
}
