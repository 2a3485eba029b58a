package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.List;
import queuewright.model.exercise.Exercise;
import queuewright.model.words.Keyword;

/**
 * A quantity and the values that a study gives it.
 *
 * @param vary a parameter's name or a quantity's path, such as {@code classes/users/population}
 * @param points how many values lie from {@code from} to {@code to}; 0 for as many as suit
 * @param values if there are any, exactly these are taken
 */
@RecordBuilder
public record Range(String vary, double from, double to, Scale scale, int points, List<Double> values)
        implements RangeBuilder.With {
    /** How values are spaced. */
    public enum Scale implements Keyword {
        LINEAR,
        LOG
    }

    public Range {
        values = List.copyOf(values);
        if (!values.isEmpty()) {
            from = Collections.min(values);
            to = Collections.max(values);
        }
    }

    public static Range of(String vary, double from, double to) {
        return new Range(vary, from, to, Scale.LINEAR, 0, List.of());
    }

    public static Range listed(String vary, List<Double> values) {
        return new Range(vary, 0, 0, Scale.LINEAR, 0, values);
    }

    public static Range of(Exercise.Variation of) {
        return new Range(
                of.vary(), of.from(), of.to(), of.logarithmic() ? Scale.LOG : Scale.LINEAR, of.points(), of.values());
    }

    public Exercise.Variation asVariation() {
        return new Exercise.Variation(vary, from, to, scale == Scale.LOG, points, values);
    }
}
