package queuewright.solve.separable;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A closed separable network as bare numbers, for any population. A chain with jobs must have a demand somewhere. */
public record ClosedNetwork(int chains, List<Center> centers) {
    public ClosedNetwork {
        centers = List.copyOf(centers);
        if (centers.stream().anyMatch(center -> center.demand().length != chains)) {
            throw new IllegalArgumentException("Every center needs one demand for each chain.");
        }
    }

    public static ClosedNetwork of(Center... centers) {
        return new ClosedNetwork(centers[0].demand().length, List.of(centers));
    }

    public Center center(int index) {
        return centers.get(index);
    }

    int[] indexesOf(Predicate<Center> kind) {
        return IntStream.range(0, centers.size())
                .filter(k -> kind.test(center(k)))
                .toArray();
    }

    int[] loadDependent() {
        return indexesOf(center -> !center.isLinear());
    }

    /** By chain, the time at all delays. */
    double[] delays() {
        int[] delays = indexesOf(center -> center.crowding() == 0);
        return IntStream.range(0, chains)
                .mapToDouble(r -> Arrays.stream(delays)
                        .mapToDouble(k -> center(k).alone(r))
                        .sum())
                .toArray();
    }
}
