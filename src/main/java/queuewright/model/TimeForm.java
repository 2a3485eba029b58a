package queuewright.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A time's text taken apart into its distribution and that one's arguments, for editing them one by one. */
public record TimeForm(Distribution distribution, List<Quantity> arguments) {
    public TimeForm {
        arguments = List.copyOf(arguments);
    }

    /** Anything but a well-formed distribution is taken as the mean of an exponential time. */
    public static TimeForm of(Quantity time) {
        String text = time.text().strip();
        int open = text.indexOf('(');
        if (open > 0 && text.endsWith(")")) {
            Optional<Distribution> distribution =
                    Distribution.named(text.substring(0, open).strip());
            List<Quantity> arguments = split(text.substring(open + 1, text.length() - 1));
            if (distribution.isPresent() && distribution.get().parameters().size() == arguments.size()) {
                return new TimeForm(distribution.get(), arguments);
            }
        }
        return new TimeForm(Distribution.EXPONENTIAL, List.of(time));
    }

    /** An exponential time is written as its mean. */
    public Quantity toQuantity() {
        return distribution == Distribution.EXPONENTIAL
                ? arguments.get(0)
                : new Quantity(arguments.stream()
                        .map(Quantity::text)
                        .collect(Collectors.joining(", ", distribution.word() + "(", ")")));
    }

    /** Splits at the outermost commas; empty if a bracket closes that was not opened. */
    private static List<Quantity> split(String text) {
        List<Quantity> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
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
