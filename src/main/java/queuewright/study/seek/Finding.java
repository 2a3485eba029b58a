package queuewright.study.seek;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import queuewright.study.Outcome;

/**
 * What a {@link Seek} found.
 *
 * @param value empty if none meets the goals
 * @param outcome the model's at that value; if there is none, at the last value tried
 * @param message the answer in whole sentences, with how sure it is
 * @param caveats what else limits the answer
 * @param certainty about the chance that simulation has not misjudged the answer or a value beyond it; 1 without one,
 *     and 0 if it gives no intervals
 */
public record Finding(
        OptionalDouble value, @Nullable Outcome outcome, String message, List<String> caveats, double certainty) {
    public Finding {
        caveats = List.copyOf(caveats);
    }
}
