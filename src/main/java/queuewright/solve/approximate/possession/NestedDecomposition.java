package queuewright.solve.approximate.possession;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import queuewright.model.Element;
import queuewright.model.words.Words;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.measure.Means;

/**
 * A memory, or any resource of several units, around a subsystem that has resources or buffers of its own. The subsystem is solved
 * alone for each number of jobs that fit, by whichever method is best for it, and becomes a flow-equivalent server.
 * Where the jobs fork outside it, the rest of the network is solved in the same way.
 */
public final class NestedDecomposition extends Approximation {
    /** The steps of compiling a part at one population. */
    private static final double COMPILING = 1e6;

    private final Supplier<Approximation> inner;

    /** {@code inner} solves the subsystem. */
    public NestedDecomposition(Supplier<Approximation> inner) {
        super(
                "nested-decomposition",
                "Nested decomposition",
                Behaviour.SIMULTANEOUS_POSSESSION,
                Feature.minus(
                        Feature.plus(
                                Queues.FEATURES,
                                Feature.WAITING_FOR_RESOURCE,
                                Feature.BLOCKING_AFTER_SERVICE,
                                Feature.FORK_JOIN),
                        Feature.OPEN_CLASS,
                        Feature.SEVERAL_CHAINS));
        this.inner = inner;
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        Optional<OutermostResource> found = OutermostResource.of(network)
                .filter(each -> network.has(Feature.FORK_JOIN)
                        || each.others().findAny().isPresent());
        if (found.isEmpty()) {
            return List.of(new Obstacle(Element.MODEL, "No single resource lies around the others."));
        }
        OutermostResource enclosure = found.get();
        List<Obstacle> obstacles = enclosure.obstacles();
        if (obstacles.isEmpty()) {
            obstacles = network.has(Feature.FORK_JOIN)
                    ? inner.get().obstacles(enclosure.surroundings((int) network.population()))
                    : outside(network, enclosure).centers().stream()
                            .filter(center -> !center.isSeparable())
                            .map(center -> Obstacle.of(
                                    center.node(),
                                    "lies outside " + enclosure.resource.name() + " and is not separable."))
                            .toList();
        }
        return obstacles.isEmpty() ? inner.get().obstacles(enclosure.subsystem(enclosure.holders())) : obstacles;
    }

    @Override
    public double cost(Network network) {
        OutermostResource enclosure = OutermostResource.of(network).orElseThrow();
        int most = enclosure.holders();
        int population = (int) network.population();
        return most
                        * (inner.get().cost(enclosure.subsystem(most))
                                + network.population() * network.centers().size())
                + (network.has(Feature.FORK_JOIN)
                        ? population * (COMPILING + inner.get().cost(enclosure.surroundings(population)))
                        : 0);
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        OutermostResource enclosure = OutermostResource.of(network).orElseThrow();
        CompiledResource resource = enclosure.resource;
        int most = enclosure.holders();
        int population = (int) network.population();
        boolean forks = network.has(Feature.FORK_JOIN);
        if (forks) {
            work.require(cost(network), title(), "The network has " + Words.counted(population, "job"));
        }
        List<Estimate> inside = atEachPopulation(enclosure::subsystem, most, work);
        List<Estimate> around = atEachPopulation(enclosure::surroundings, forks ? population : 0, work);
        double[] rates = throughputs(inside);
        BareNetwork outside = outside(network, enclosure);
        double[] arrivals = forks
                ? throughputs(around)
                : Arrays.copyOfRange(Queues.BEST.throughputs(outside, 0, population, work), 1, population + 1);
        double[] chances = Weights.of(population, n -> arrivals[population - n] / rates[Math.min(n, most) - 1]);
        Means means = new Means(network);
        for (int n = 1; n <= population; n++) {
            add(inside.get(Math.min(n, most) - 1).means(), chances[n], means);
            means.waiting[resource.index()] += chances[n] * Math.max(0, n - most);
        }
        Account account = Account.of(title() + " of " + resource.name() + ".").warn(enclosure.warnings());
        if (forks) {
            // Both parts have found the flows of the whole.
            Arrays.stream(means.throughput).forEach(row -> Arrays.fill(row, 0));
            means.chainThroughput[0] = 0;
            for (int n = 0; n < population; n++) {
                add(around.get(population - n - 1).means(), chances[n], means);
            }
            account = account.showing(
                            "Inside " + resource.name(),
                            () -> enclosure.subsystem(most).model())
                    .and(around.get(population - 1).account())
                    .warn(inside.get(most - 1).account().warnings());
        } else {
            outside.centers()
                    .forEach(
                            center -> Arrays.fill(means.throughput[center.node().index()], 0));
            BareNetwork whole = outside.plus(BareCenter.flowEquivalent(resource.name(), rates, 1));
            ProductForm form = new ProductForm(whole, work.meter());
            form.means(form.exact().solve()).addTo(means, 1);
            account = account.showing(resource.name() + " as a flow-equivalent server", whole::toModel)
                    .and(inside.get(most - 1).account());
        }
        means.chainJobs[0] = population - means.thinking(network.chain(0));
        return new Estimate(means, account);
    }

    private List<Estimate> atEachPopulation(IntFunction<Network> part, int most, Work work) throws Refusal {
        List<Estimate> estimates = new ArrayList<>();
        for (int jobs = 1; jobs <= most; jobs++) {
            estimates.add(inner.get().estimate(part.apply(jobs), work.shared(most)));
        }
        return estimates;
    }

    private static double[] throughputs(List<Estimate> estimates) {
        return Vectors.of(estimates, each -> each.means().chainThroughput[0]);
    }

    private static BareNetwork outside(Network network, OutermostResource enclosure) {
        return BareNetwork.of(network, enclosure.centersOutside(), network.chains());
    }

    private static void add(Means part, double weight, Means sum) {
        for (int k = 0; k < part.jobs.length; k++) {
            Vectors.add(sum.jobs[k], part.jobs[k], weight);
            Vectors.add(sum.throughput[k], part.throughput[k], weight);
            Vectors.add(sum.utilization[k], part.utilization[k], weight);
            Vectors.add(sum.blocked[k], part.blocked[k], weight);
        }
        Vectors.add(sum.chainThroughput, part.chainThroughput, weight);
        Vectors.add(sum.held, part.held, weight);
        Vectors.add(sum.waiting, part.waiting, weight);
    }
}
