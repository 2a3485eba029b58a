package queuewright.solve.exact.separable.reduction;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import queuewright.numerics.Vectors;

/** A closed separable network as bare numbers, for any population. A chain with jobs must have a demand somewhere. */
public record ClosedNetwork(int chains, List<ProductFormCenter> centers) {
    public ClosedNetwork {
        centers = List.copyOf(centers);
        if (centers.stream().anyMatch(center -> center.demand().length != chains)) {
            throw new IllegalArgumentException("Every center needs one demand for each chain.");
        }
    }

    public ProductFormCenter center(int index) {
        return centers.get(index);
    }

    public int[] indexesOf(Predicate<ProductFormCenter> kind) {
        return IntStream.range(0, centers.size())
                .filter(k -> kind.test(center(k)))
                .toArray();
    }

    public int[] loadDependent() {
        return indexesOf(center -> !center.isLinear());
    }

    /** By chain, the time at all delays. */
    public double[] delays() {
        int[] delays = indexesOf(center -> center.crowding() == 0);
        return Vectors.of(chains, r -> Vectors.sum(delays, k -> center(k).alone(r)));
    }
}
