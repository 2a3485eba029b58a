package queuewright.solve.exact.separable.reduction;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.numerics.Vectors;

/**
 * Closed chains whose demands are in the same proportions. The product form cannot tell their jobs apart, so they are
 * solved as one chain, and share its jobs at each center as they share its population.
 */
public record EqualChains(List<Chain> members) {
    /** Demands that differ only in so many last bits differ by rounding. */
    private static final int NOISY_BITS = 10;

    public static List<EqualChains> among(List<Chain> chains, Network network) {
        return chains.stream()
                .collect(Collectors.groupingBy(
                        chain -> proportions(chain, network), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(EqualChains::new)
                .toList();
    }

    public static List<EqualChains> apart(List<Chain> chains) {
        return chains.stream().map(chain -> new EqualChains(List.of(chain))).toList();
    }

    public static List<Chain> merged(List<EqualChains> groups) {
        return groups.stream().map(EqualChains::merged).toList();
    }

    /** The first member, with the jobs of all. */
    Chain merged() {
        Chain first = members.get(0);
        return members.size() == 1
                ? first
                : first.withName(first.name() + " and " + Words.counted(members.size() - 1, "other"))
                        .withPopulation(population());
    }

    public double share(Chain member) {
        return members.size() == 1 ? 1 : member.population() / population();
    }

    /** The cycles that a job of a member makes for each one of the first. */
    public double relativeThroughput(Chain member, Network network) {
        return members.size() == 1
                ? 1
                : Arrays.stream(demands(members.get(0), network)).sum()
                        / Arrays.stream(demands(member, network)).sum();
    }

    private double population() {
        return Vectors.sum(members, Chain::population);
    }

    private static List<Long> proportions(Chain chain, Network network) {
        double[] demands = demands(chain, network);
        double sum = Arrays.stream(demands).sum();
        return Arrays.stream(demands)
                .mapToObj(demand -> (Double.doubleToLongBits(demand / sum) + (1L << (NOISY_BITS - 1))) >> NOISY_BITS)
                .toList();
    }

    private static double[] demands(Chain chain, Network network) {
        return Vectors.of(network.centers(), center -> network.demand(center.index(), chain));
    }
}
