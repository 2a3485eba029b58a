package queuewright.study.fit;

import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;

/**
 * Measured times in their order, in the model's unit.
 *
 * @param name the column that they are from
 * @param remarks what was assumed in reading them
 */
public record MeasuredTimes(String name, double[] values, List<String> remarks) {
    static final int FEWEST_TO_RISE = 6;

    /** The times themselves, as {@link Distribution#TRACE} or {@link Distribution#EMPIRICAL}. */
    public Quantity as(Distribution listed) {
        return new TimeForm(listed, List.of(TimeForm.list(values))).toQuantity();
    }

    /** Whether no value is below the one before, in a list too long for that to be chance. */
    boolean rises() {
        return values.length >= FEWEST_TO_RISE
                && values[0] < values[values.length - 1]
                && IntStream.range(1, values.length).allMatch(i -> values[i - 1] <= values[i]);
    }
}
