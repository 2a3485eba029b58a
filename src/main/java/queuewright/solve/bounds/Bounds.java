package queuewright.solve.bounds;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.solve.Obstacle;

/** Bounds on one chain's throughput and response time, at the network's own population or arrival rate. */
public final class Bounds {
    private final Network network;
    private final Chain chain;
    private final Premises premises;
    private final List<Obstacle> unknownVisits;
    private final Asymptotes asymptotes;

    private Bounds(Network network, Chain chain) {
        this.network = network;
        this.chain = chain;
        this.premises = new Premises(network, chain);
        this.unknownVisits = premises.ofKnownVisits();
        this.asymptotes = Asymptotes.of(network, chain);
    }

    public static Bounds of(Network network, Chain chain) {
        return new Bounds(network, chain);
    }

    private Bounds(Bounds sample, Network network) {
        this.network = network;
        this.chain = network.chain(sample.chain.index());
        this.premises = new Premises(network, chain);
        this.unknownVisits = sample.unknownVisits;
        this.asymptotes = sample.asymptotes;
    }

    /** The same chain's bounds in another network. The asymptotes are kept where only populations differ and no speed knows them. */
    public Bounds in(Network other) {
        boolean alike = other.isCopyOf(network) && !other.has(Trait.CHANGES_SPEED);
        return alike
                ? new Bounds(this, other)
                : new Bounds(other, other.chains().get(chain.index()));
    }

    /** The two asymptotes: the most throughput and the least response time. They hold for most networks. */
    public Bound optimistic() {
        String title = "Optimistic asymptotic bound";
        if (!unknownVisits.isEmpty()) {
            return Bound.refused(title, unknownVisits);
        }
        double response = asymptotes.leastResponse();
        double offered = chain.isOpen() ? chain.arrivalRate() : chain.population() / asymptotes.leastCycle();
        double throughput = Math.min(offered, asymptotes.mostThroughput());
        if (throughput == 0 && !chain.isOpen()) {
            return Bound.refused(title, overload());
        }
        if (!chain.isOpen() && thinksAsWritten()) {
            response = Math.max(response, chain.population() / throughput - asymptotes.leastThinking());
        }
        return new Bound(title, BoundRange.atMost(throughput), BoundRange.atLeast(response), List.of());
    }

    /** The least throughput and the most response time: as if every job waited for all the others at every queue. */
    public Bound pessimistic() {
        return closed(
                "Pessimistic asymptotic bound",
                premises.ofBusyServers(),
                demands -> new BoundRange(Double.NaN, chain.population() * demands.total()));
    }

    /** Between the balanced networks of the mean and of the largest demand; delays and open chains included. */
    public Bound balancedJob() {
        String title = "Balanced job bounds";
        List<Obstacle> obstacles = premises.ofSingleServers();
        if (!chain.isOpen() || !obstacles.isEmpty()) {
            return closed(title, obstacles, demands -> demands.balanced(chain.population()));
        }
        Demands demands = Demands.of(network, chain);
        double rate = chain.arrivalRate();
        if (rate * demands.largest() >= 1) {
            return Bound.refused(title, overload());
        }
        BoundRange queued = demands.balancedOpen(rate);
        BoundRange response = new BoundRange(queued.low() + demands.delay(), queued.high() + demands.delay());
        return new Bound(title, new BoundRange(rate, rate), response, List.of());
    }

    /** Eager and Sevcik's bounds. Each level costs one step of mean value analysis; the population's level is exact. */
    public Bound hierarchy(int level) {
        if (level < 0) {
            throw new IllegalArgumentException("The level cannot be negative: " + level);
        }
        List<Obstacle> obstacles = chain.isOpen()
                ? List.of(new Obstacle(
                        chain.element(), "Class " + chain.name() + " is open.", "These bounds need a population."))
                : premises.ofSingleServers();
        return closed(
                "Eager and Sevcik's bounds, level " + level,
                obstacles,
                demands -> demands.hierarchy(chain.population(), level));
    }

    /** The population at which a closed chain's asymptotes meet; empty if they do not hold, or nothing saturates. */
    public OptionalDouble knee() {
        return chain.isOpen() || bottleneck().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(asymptotes.leastCycle() * asymptotes.mostThroughput());
    }

    /**
     * The arrival rate, in jobs, at which an open chain saturates its bottleneck while the other chains keep their
     * rates. Passive resources can make the model unstable sooner. Empty where {@link #bottleneck()} is, and where
     * changeovers or skills leave it open.
     */
    public OptionalDouble saturationRate() {
        return chain.isOpen() && bottleneck().isPresent() && asymptotes.attained()
                ? OptionalDouble.of(asymptotes.mostThroughput())
                : OptionalDouble.empty();
    }

    /** The center that caps the chain's throughput; empty if none does, or {@link #optimistic()} does not hold. */
    public Optional<CompiledNode> bottleneck() {
        return unknownVisits.isEmpty() ? asymptotes.bottleneck() : Optional.empty();
    }

    /** Jobs that are held at the reference, or think again, stay there longer, and that is no response time. */
    private boolean thinksAsWritten() {
        return !chain.thinks()
                || (network.node(chain.reference()).hasFixedSpeed() && !network.has(Trait.BLOCKS_SERVERS));
    }

    private List<Obstacle> overload() {
        return bottleneck().stream()
                .map(center -> Obstacle.of(center, "gets more work than it can do."))
                .toList();
    }

    /** {@code atQueues} bounds the time per cycle at the queues; its low side is NaN if it has none. */
    private Bound closed(String title, List<Obstacle> obstacles, Function<Demands, BoundRange> atQueues) {
        if (!obstacles.isEmpty()) {
            return Bound.refused(title, obstacles);
        }
        Demands demands = Demands.of(network, chain);
        BoundRange queued = atQueues.apply(demands);
        double delayed = Math.max(0, demands.delay() - demands.thinking());
        boolean twoSided = !Double.isNaN(queued.low());
        return new Bound(
                title,
                new BoundRange(
                        chain.population() / (queued.high() + demands.delay()),
                        twoSided ? chain.population() / (queued.low() + demands.delay()) : Double.POSITIVE_INFINITY),
                new BoundRange(twoSided ? queued.low() + delayed : 0, queued.high() + delayed),
                List.of());
    }
}
