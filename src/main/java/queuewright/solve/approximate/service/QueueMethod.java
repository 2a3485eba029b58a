package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import queuewright.model.words.Words;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;

/** An approximation that needs only the visits, and not the routes, so that it works on a {@link BareNetwork}. */
public abstract class QueueMethod extends Approximation {
    /** What the methods for general and unequal times accept. */
    static final Set<Feature> TIMES =
            Feature.plus(Feature.SEPARABLE, Feature.GENERAL_SERVICE, Feature.UNEQUAL_CLASS_TIMES);

    /** What the methods for priorities accept. */
    static final Set<Feature> PRIORITIES = Feature.plus(TIMES, Feature.PRIORITY);

    QueueMethod(String id, String title, Behaviour behaviour, Set<Feature> accepted) {
        super(id, title, behaviour, accepted);
    }

    /** Why it does not apply to a network that has an inseparable center. */
    abstract List<Obstacle> obstaclesIn(BareNetwork network);

    /** For such a network without obstacles. */
    abstract double steps(BareNetwork network);

    /** For such a network without obstacles. */
    abstract BareMeans approximate(BareNetwork network, Work work) throws Refusal;

    /** Solves a network that has no obstacles, as a separable one if it is. */
    public final BareMeans solve(BareNetwork network, Work work) throws Refusal {
        int[] inseparable = network.inseparable();
        if (inseparable.length == 0) {
            return ProductForm.solve(network, work);
        }
        BareMeans means = approximate(network, work);
        return means.with(means.account().warn(heavyTails(network)));
    }

    /** A warning where closed jobs queue behind times that two moments describe poorly. */
    public static List<String> heavyTails(BareNetwork network) {
        return Account.naming(
                "The times at ",
                Arrays.stream(network.inseparable())
                        .mapToObj(network::center)
                        .filter(center -> network.mostJobs(center) > 0
                                && center.loads().stream().anyMatch(load -> hasHeavyTail(load.time())))
                        .map(BareCenter::name),
                " have a heavy tail. Their variance then tells little of the waiting in a closed network.");
    }

    /** Of {@link #solve(BareNetwork, Work)}. */
    public final double cost(BareNetwork network) {
        return network.inseparable().length == 0 ? ProductForm.cost(network) : steps(network);
    }

    @Override
    public final double cost(Network network) {
        return cost(BareNetwork.of(network));
    }

    @Override
    public final Estimate estimate(Network network, Work work) throws Refusal {
        BareNetwork bare = BareNetwork.of(network);
        BareMeans means = solve(bare, work);
        return (bare.inseparable().length == 0 ? means.with(Account.of("Solved as a separable network.")) : means)
                .estimateOf(network);
    }

    @Override
    protected final List<Obstacle> furtherObstacles(Network network) {
        BareNetwork bare = BareNetwork.of(network);
        List<Obstacle> general = Queues.obstaclesAt(network);
        return !general.isEmpty() || bare.inseparable().length == 0 ? general : obstaclesIn(bare);
    }

    final void requireAffordable(BareNetwork network, Work work) throws Refusal {
        work.require(
                steps(network),
                title(),
                "The network has "
                        + Words.counted(Vectors.sum(network.population()), "closed job") + " at "
                        + Words.counted(network.centers().size(), "center"));
    }

    /** An obstacle at each inseparable center that passes a test; {@code predicate} follows its name. */
    static List<Obstacle> wherever(BareNetwork network, Predicate<BareCenter> test, String predicate, String advice) {
        return Arrays.stream(network.inseparable())
                .mapToObj(network::center)
                .filter(test)
                .map(center -> Obstacle.of(center.node(), predicate + ".", advice))
                .toList();
    }

    /** Two stages stood in well for other shapes up to a coefficient of variation of 3. */
    private static boolean hasHeavyTail(Time time) {
        return time instanceof Time.Pareto
                || (time.phases().isEmpty() && time.variance() > 9.001 * time.mean() * time.mean());
    }

    /** Only an exact finding is final, so another method may still find the model stable. */
    static Refusal overloaded(BareCenter center) {
        return Refusal.seemsUnstable(List.of(Obstacle.of(
                center.node(), "has too little time left for its open jobs, so their queue grows without end.")));
    }

    static Refusal halts(BareCenter center, int jobs) {
        return new Refusal(
                Refusal.Ground.DOES_NOT_APPLY,
                "The approximation does not apply",
                Obstacle.of(center.node(), "has the speed 0 with " + Words.counted(jobs, "job") + "."));
    }
}
