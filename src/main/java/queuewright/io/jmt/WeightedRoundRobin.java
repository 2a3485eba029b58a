package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.core.ArithmeticUtils;

/** Computes the sequence in which JMT's weighted round robin chooses its targets. */
public final class WeightedRoundRobin {
    static final int MOST = 1000;

    private WeightedRoundRobin() {}

    /**
     * One cycle, or empty if that has more than {@link #MOST} turns. The weights, in the order of the connections, are
     * divided by their greatest common divisor. Then a round for each level, from the largest weight down to 1, gives a turn
     * to every target whose weight reaches that level: 3 and 2 give A, A B, A B.
     */
    public static Optional<List<String>> of(Map<String, Integer> weights) {
        int step = Math.max(1, weights.values().stream().reduce(0, ArithmeticUtils::gcd));
        if (weights.values().stream().mapToLong(weight -> weight / step).sum() > MOST) {
            return Optional.empty();
        }
        List<String> turns = new ArrayList<>();
        for (int level = weights.values().stream().reduce(0, Math::max); level > 0; level -= step) {
            for (Map.Entry<String, Integer> target : weights.entrySet()) {
                if (target.getValue() >= level) {
                    turns.add(target.getKey());
                }
            }
        }
        return Optional.of(turns);
    }
}
