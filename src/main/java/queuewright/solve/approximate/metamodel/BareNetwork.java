package queuewright.solve.approximate.metamodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.values.Quantity;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.numerics.Vectors;

/**
 * A network in demand form that needs no compiling, so that a method can build one in every round. Its queues may have
 * general times and priorities, but it has no routes, resources or forks. A closed chain with jobs needs a demand.
 */
public record BareNetwork(List<BareChain> chains, List<BareCenter> centers) {
    public BareNetwork {
        chains = List.copyOf(chains);
        centers = List.copyOf(centers);
    }

    /** All centers and chains of a network, in their order. */
    public static BareNetwork of(Network network) {
        return of(network, network.centers(), network.chains());
    }

    /** A part of a network, with the rest short-circuited. */
    public static BareNetwork of(Network network, List<CompiledNode> centers, List<Chain> chains) {
        return new BareNetwork(
                chains.stream().map(BareChain::of).toList(),
                centers.stream()
                        .map(center -> BareCenter.of(network, center, chains))
                        .toList());
    }

    public BareCenter center(int index) {
        return centers.get(index);
    }

    public BareChain chain(int index) {
        return chains.get(index);
    }

    /** The loads of all centers. */
    public double loadCount() {
        return centers.stream().mapToInt(center -> center.loads().size()).sum();
    }

    /** By chain; 0 for the open ones. */
    public double[] population() {
        return Vectors.of(chains, BareChain::population);
    }

    /** With the first chains closed at these populations. */
    public BareNetwork withPopulation(double... population) {
        List<BareChain> changed = new ArrayList<>(chains);
        for (int c = 0; c < population.length; c++) {
            changed.set(c, BareChain.closed(chains.get(c).name(), population[c]));
        }
        return new BareNetwork(changed, centers);
    }

    /** With one chain closed, and of so many jobs. */
    public BareNetwork withJobs(int chain, double jobs) {
        List<BareChain> changed = new ArrayList<>(chains);
        changed.set(chain, BareChain.closed(chain(chain).name(), jobs));
        return new BareNetwork(changed, centers);
    }

    public BareNetwork withCenter(int index, BareCenter other) {
        List<BareCenter> changed = new ArrayList<>(centers);
        changed.set(index, other);
        return withCenters(changed);
    }

    public BareNetwork withCenters(List<BareCenter> others) {
        return new BareNetwork(chains, others);
    }

    public BareNetwork plus(BareCenter... more) {
        return withCenters(Stream.concat(centers.stream(), Stream.of(more)).toList());
    }

    public boolean hasOpenChain() {
        return chains.stream().anyMatch(BareChain::isOpen);
    }

    public boolean hasWholePopulation() {
        return chains.stream().allMatch(chain -> chain.population() == Math.rint(chain.population()));
    }

    /** The indexes of the closed chains that have jobs. */
    public int[] closedChains() {
        return IntStream.range(0, chains.size())
                .filter(c -> chains.get(c).population() > 0)
                .toArray();
    }

    /** The work that open chains bring to a center per unit of time, at speed 1. */
    public double openLoad(BareCenter center) {
        double sum = 0;
        for (Load load : center.loads()) {
            sum += chains.get(load.chain()).arrivalRate() * load.demand();
        }
        return sum;
    }

    /** The closed jobs that can be at a center at once. */
    public double mostJobs(BareCenter center) {
        double sum = 0;
        for (int c = 0; c < chains.size(); c++) {
            double population = chains.get(c).population();
            sum += population > 0 && center.loads().stream().anyMatch(visitor(c)) ? Math.ceil(population) : 0;
        }
        return sum;
    }

    /** Whether the product form holds at a center, as it does where absent chains make the difference or no job ever waits. */
    public boolean isSeparable(BareCenter center) {
        if (center.isSeparable()) {
            return true;
        }
        List<Load> present = center.loads().stream()
                .filter(load -> chains.get(load.chain()).hasJobs())
                .toList();
        return center.withLoads(present).isSeparable()
                || (present.stream().noneMatch(load -> chains.get(load.chain()).isOpen())
                        && mostJobs(center) <= center.node().servers());
    }

    /** The indexes of the centers at which the product form does not hold. */
    public int[] inseparable() {
        return IntStream.range(0, centers.size())
                .filter(k -> !isSeparable(center(k)))
                .toArray();
    }

    /** A chain's priorities at the centers where they matter. */
    public DoubleStream priorities(int chain) {
        return centers.stream()
                .filter(BareCenter::hasPriorities)
                .flatMap(center -> center.loads().stream())
                .filter(visitor(chain))
                .mapToDouble(Load::priority);
    }

    /** The names of these centers, as a list in a sentence. */
    public String names(int[] indexes) {
        return Words.list(Arrays.stream(indexes).mapToObj(k -> center(k).name()).toList());
    }

    /** A time with the same mean and variance, as a model holds it. */
    public static Quantity text(Time time) {
        return BareModel.time(time);
    }

    /** As a model in demand form. */
    public Model toModel() {
        return new BareModel(this).build();
    }

    private static Predicate<Load> visitor(int chain) {
        return load -> load.chain() == chain;
    }
}
