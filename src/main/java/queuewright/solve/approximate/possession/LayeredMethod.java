package queuewright.solve.approximate.possession;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.parts.AcceleratedRounds;
import queuewright.solve.approximate.service.Queues;

/**
 * A method in which each outermost resource is a queue of the simpler network. Its service is the time for which the
 * resource is held, which includes the delays inside, and those follow from the simpler network's throughputs.
 */
public abstract class LayeredMethod extends Approximation {
    private static final int USUAL_ROUNDS = 20;
    private static final double TOLERANCE = 1e-4;

    private final boolean separable;

    /** With {@code separable}, the simpler network is solved as if every time were exponential. */
    protected LayeredMethod(String id, String title, Behaviour behaviour, boolean separable) {
        super(
                id,
                title,
                behaviour,
                Feature.plus(separable ? Feature.SEPARABLE : Queues.FEATURES, Feature.WAITING_FOR_RESOURCE));
        this.separable = separable;
    }

    /** See {@link Contention#delay}; asked only at a server where jobs can delay each other. */
    double delay(ArrivalInstantJobs crowd, Call call) {
        return Contention.delay(crowd, call);
    }

    /** For resources that nest. */
    protected List<Obstacle> obstaclesIn(Holdings holdings) {
        return List.of();
    }

    @Override
    protected final List<Obstacle> furtherObstacles(Network network) {
        Holdings holdings = new Holdings(network);
        List<Obstacle> obstacles = Calls.obstacles(holdings);
        return obstacles.isEmpty() ? obstaclesIn(holdings) : obstacles;
    }

    @Override
    public final double cost(Network network) {
        Calls calls = new Calls(new Holdings(network));
        double[] delays = new double[calls.all.size()];
        BareNetwork outer = outer(calls, calls.times(delays), delays);
        return USUAL_ROUNDS * (Queues.BEST.cost(outer) + 2000.0 * calls.all.size());
    }

    @Override
    public final Estimate estimate(Network network, Work work) throws Refusal {
        Rounds rounds = new Rounds(new Calls(new Holdings(network)), work.shared(USUAL_ROUNDS));
        try {
            Iteration iteration =
                    new Iteration(title(), "times with contention", TOLERANCE, 500).naming(rounds.calls::name);
            // Open chains must approach from below, since a time that is too long would overload a resource.
            Convergence convergence = network.has(Feature.OPEN_CLASS)
                    ? iteration.settle(rounds.alone.clone(), work.progress(), rounds)
                    : AcceleratedRounds.settle(iteration, rounds.alone.clone(), work.progress(), rounds);
            BareMeans outer = rounds.solved;
            return new Estimate(
                    rounds.calls.means(outer, rounds.waits),
                    Account.of(title() + ", " + convergence + ".")
                            .warn(rounds.calls.warnings())
                            .showing("Resources as servers", outer.network()::toModel)
                            .and(outer.account()));
        } catch (Refusal refusal) {
            throw refusal.inSimplerNetwork(title());
        }
    }

    private BareNetwork outer(Calls calls, double[] times, double[] delays) {
        BareNetwork outer = calls.outerNetwork(
                call -> calls.load(call, times[call.index()] + delays[call.index()], separable ? 1 : call.variation()));
        // The holders slow the chains of a separable center unequally, which does not change its kind.
        return outer.withCenters(IntStream.range(0, calls.servers.size())
                .mapToObj(server -> {
                    BareCenter center = outer.center(server);
                    boolean shares = separable
                            || (center.node().index() >= 0
                                    && center.withLoads(calls.at(server).stream()
                                                    .map(Call::load)
                                                    .toList())
                                            .isSeparable());
                    return shares && !center.isSeparable() ? center.as(center.name(), Discipline.PS) : center;
                })
                .toList());
    }

    /** The unknowns are the calls' delays, each plus the time of a lone job. */
    private final class Rounds implements Iteration.Mapping {
        final Calls calls;
        final double[] alone;
        double[] waits = {};
        BareMeans solved = BareMeans.of(new BareNetwork(List.of(), List.of()));

        private final Work work;
        private final BitSet contended = new BitSet();

        Rounds(Calls calls, Work work) {
            this.calls = calls;
            this.work = work;
            double[] times = calls.times(new double[calls.all.size()]);
            double instant = 1e-9 * Vectors.sum(times) + Double.MIN_NORMAL;
            alone = Arrays.stream(times).map(time -> time > 0 ? time : instant).toArray();
            IntStream.range(0, calls.servers.size()).filter(calls::isContended).forEach(contended::set);
        }

        @Override
        public double[] next(double[] unknowns) throws Refusal {
            double[] delays = Vectors.of(
                    alone.length,
                    i -> Math.max(
                            unknowns[i] - alone[i],
                            calls.servers.get(calls.all.get(i).server()).hasFixedSpeed() ? 0 : -alone[i]));
            double[] times = calls.times(delays);
            solved = Queues.BEST.solve(outer(calls, times, delays), work);
            waits = delays.clone();
            calls.readWaits(solved, times, waits);
            ArrivalInstantJobs crowd = new ArrivalInstantJobs(calls, solved.throughput(), times, waits, delays);
            return Vectors.of(
                    calls.all, call -> alone[call.index()] + (contended.get(call.server()) ? delay(crowd, call) : 0));
        }
    }
}
