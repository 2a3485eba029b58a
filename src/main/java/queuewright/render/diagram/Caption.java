package queuewright.render.diagram;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.keys.Key;

/**
 * One line of text under a node's symbol. It reserves room for a result, so that nothing moves when the result arrives.
 *
 * @param jobClass the index of the class whose dot it starts with; -1 for no dot
 * @param sketch the heights, from 0 to 1, of a schedule that is drawn in place of text
 * @param counted the class whose jobs here a {@link Reading#SHARE} counts
 */
public record Caption(List<Span> spans, int jobClass, Reading reading, String counted, List<Double> sketch) {
    public static final double SKETCH_WIDTH = 64;
    public static final String SEPARATOR = " · ";
    public static final double DOT = 12;

    /** A piece of text; that of a field can be typed over. */
    record Span(String text, @Nullable Key<?> key, @Nullable String jobClass) {
        static Span of(String text) {
            return new Span(text, null, null);
        }
    }

    /** The result that a line starts with. */
    public enum Reading {
        NONE(""),
        /** "1.76 jobs". */
        JOBS("00.00 jobs"),
        /** "0.9802", at a state. */
        PROBABILITY("0.0000000"),
        /** "15.8 of ", before a population. */
        SHARE("00.0 of "),
        /** The throughput into a sink. */
        FLOW("0.000 /s"),
        /** "0.2 /s lost". */
        LOSS("0.000 /s lost");

        final String widest;

        Reading(String widest) {
            this.widest = widest;
        }
    }

    Caption(List<Span> spans, int jobClass, Reading reading, String counted) {
        this(spans, jobClass, reading, counted, List.of());
    }

    static Caption sketching(List<Double> heights) {
        return new Caption(List.of(), -1, Reading.NONE, "", heights);
    }

    static Caption of(int jobClass, List<Span> spans) {
        return new Caption(spans, jobClass, Reading.NONE, "");
    }

    static Caption of(Reading reading) {
        return new Caption(List.of(), -1, reading, "");
    }

    public String text() {
        return spans.stream().map(Span::text).collect(Collectors.joining(SEPARATOR));
    }

    double width() {
        return !sketch.isEmpty()
                ? SKETCH_WIDTH
                : (jobClass < 0 ? 0 : DOT) + TextStyle.VALUE.width(reading.widest + text());
    }
}
