package queuewright.solve.exact.separable.reduction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;

/**
 * The sizes that decide what a closed network costs to solve.
 *
 * @param population by chain
 * @param linear how many centers are {@linkplain ProductFormCenter#isLinear linear}
 * @param lines the single queues that those stand for, but no more than the jobs for any
 * @param levels by load-dependent center, how many rates it has
 * @param preparation what it takes to find those rates
 */
public record NetworkSize(double[] population, int linear, double lines, double[] levels, Effort preparation) {
    /** Of what {@link Reduction#of} makes of the same arguments. */
    public static NetworkSize of(Network network, List<CompiledNode> nodes, List<Chain> closed, double[] population) {
        double jobs = Vectors.sum(population);
        int linear = 0;
        double lines = 0;
        Effort preparation =
                new Effort(2000.0 * nodes.size() * network.classes().size(), 0, 0);
        DoubleStream.Builder levels = DoubleStream.builder();
        for (CompiledNode node : nodes) {
            MixedCenter center = MixedCenter.of(network, node, closed, population);
            double level = center.level();
            if (level > 1) {
                levels.add(level);
                preparation = preparation.plus(center.effort());
            } else {
                linear++;
                lines += node.isDelay() ? 0 : Math.min(jobs, node.replicas());
            }
        }
        return new NetworkSize(population, linear, lines, levels.build().toArray(), preparation);
    }

    /** For each of a network's queues that has closed jobs, the chains that need time there. */
    public static List<BitSet> visitors(Network network, List<Chain> closed, double[] population) {
        return network.centers().stream()
                .map(node -> MixedCenter.of(network, node, closed, population))
                .filter(MixedCenter::isQueue)
                .map(center -> visitors(center.demand()))
                .toList();
    }

    public static BitSet visitors(double[] demand) {
        BitSet chains = new BitSet();
        IntStream.range(0, demand.length).filter(r -> demand[r] > 0).forEach(chains::set);
        return chains;
    }

    public int chains() {
        return population.length;
    }

    public int centers() {
        return linear + levels.length;
    }

    /** How many population vectors lie between zero and the full one. */
    public double vectors() {
        return PopulationLattice.vectors(population);
    }

    /** As a job of this chain finds it. */
    public NetworkSize lessOne(int chain) {
        double[] fewer = population.clone();
        fewer[chain]--;
        return new NetworkSize(fewer, linear, lines, levels, preparation);
    }

    public int loadDependent() {
        return levels.length;
    }

    public double jobs() {
        return Vectors.sum(population);
    }

    /** See {@link PopulationLattice#window}. */
    public double window() {
        return vectors() / (Arrays.stream(population).max().orElse(0) + 1) + 1;
    }

    public double rates() {
        return Vectors.sum(levels);
    }

    public double mostRates() {
        return Arrays.stream(levels).max().orElse(0);
    }

    /** The marginal probabilities of all load-dependent centers at all populations, which have half the jobs on average. */
    public double marginals() {
        double half = jobs() / 2;
        return vectors()
                * Arrays.stream(levels).map(level -> Math.min(level, half) + 3).sum();
    }
}
