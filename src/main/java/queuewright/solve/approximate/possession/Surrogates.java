package queuewright.solve.approximate.possession;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.network.Feature;
import queuewright.network.Network;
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
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;

/**
 * Jacobson and Lazowska's method of surrogates. One network has the primary resources as queues, and another the
 * secondary ones that their holders share. In each, a delay stands for the queueing that the other finds.  Agrawal's
 * Metamodeling (section 1.2) outlines it, and the details are ours.
 */
public final class Surrogates extends Approximation {
    private static final int USUAL_ROUNDS = 60;

    public Surrogates() {
        super(
                "surrogates",
                "Jacobson and Lazowska's surrogates",
                Behaviour.SIMULTANEOUS_POSSESSION,
                Feature.plus(Feature.SEPARABLE, Feature.WAITING_FOR_RESOURCE));
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        Holdings holdings = new Holdings(network);
        List<Obstacle> obstacles = Calls.obstacles(holdings);
        return obstacles.isEmpty() ? new Calls(holdings).twoLayerObstacles() : obstacles;
    }

    @Override
    public double cost(Network network) {
        return 2
                * USUAL_ROUNDS
                * ProductForm.cost(new Pair(network, Work.unwatched())
                        .primary(new double[network.chains().size()]));
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        Pair pair = new Pair(network, work);
        try {
            double[] delays = new double[network.chains().size()];
            Convergence convergence = new Iteration(title(), "surrogate delays", 1e-6, 5000)
                    .naming(c -> network.chain(c).name())
                    .settle(delays, work.progress(), pair);
            BareMeans primary = ProductForm.solve(pair.primary(delays), work);
            BareNetwork secondary = pair.secondary();
            pair.keepWithinCapacity(primary.throughput());
            return new Estimate(
                    pair.calls.means(primary, pair.waits),
                    Account.of(title() + ", " + convergence + ".")
                            .showing("Primary resources, with a surrogate delay", primary.network()::toModel)
                            .showing("Secondary resources, with a surrogate delay", secondary::toModel));
        } catch (Refusal refusal) {
            throw refusal.inSimplerNetwork(title());
        }
    }

    /** The two networks. The unknowns are each chain's queueing time at the secondary servers, per cycle. */
    private static final class Pair implements Iteration.Mapping {
        final Calls calls;
        final double[] waits;

        private final Work work;
        private final double[] times;
        private final int[] secondaries;

        Pair(Network network, Work work) {
            this.work = work;
            calls = new Calls(new Holdings(network));
            waits = new double[calls.all.size()];
            times = calls.times(waits);
            secondaries = IntStream.range(0, calls.servers.size())
                    .filter(server -> calls.isContended(server)
                            && !calls.at(server).get(0).isFree())
                    .toArray();
        }

        @Override
        public double[] next(double[] delays) throws Refusal {
            calls.readWaits(ProductForm.solve(primary(delays), work), times, waits);
            BareMeans second = ProductForm.solve(secondary(), work);
            double[] next = new double[delays.length];
            for (int server : secondaries) {
                for (int i = 0; i < calls.at(server).size(); i++) {
                    Call call = calls.at(server).get(i);
                    double wait = second.jobs()[server][i] / (second.throughput()[call.chain()] * call.count())
                            - times[call.index()];
                    waits[call.index()] = wait > 1e-10 * times[call.index()] ? wait : 0;
                    next[call.chain()] += call.count() * waits[call.index()];
                }
            }
            return next;
        }

        BareNetwork primary(double[] delays) {
            BareNetwork outer = calls.outerNetwork(this::load);
            return outer.withCenters(
                            outer.centers().stream().map(Pair::separable).toList())
                    .plus(BareCenter.delay("Queueing at the secondary resources", delays));
        }

        BareNetwork secondary() {
            BareNetwork outer = calls.outerNetwork(this::load);
            List<BareCenter> centers = new ArrayList<>();
            double[] delays = new double[outer.chains().size()];
            for (int server = 0; server < calls.servers.size(); server++) {
                boolean secondary = Arrays.binarySearch(secondaries, server) >= 0;
                List<Load> loads = new ArrayList<>();
                for (Call call : calls.at(server)) {
                    if (call.isFree() && call.inner() != null) {
                        delays[call.chain()] += call.count() * (times[call.index()] + waits[call.index()]);
                    } else if (secondary || call.isFree()) {
                        loads.add(load(call));
                        delays[call.chain()] -= secondary ? call.count() * times[call.index()] : 0;
                    }
                }
                centers.add(separable(outer.center(server).withLoads(loads)));
            }
            return outer.withCenters(centers).plus(BareCenter.delay("Time at the primary resources alone", delays));
        }

        /** The secondary network can queue more jobs than the primary resources let in. Those wait outside instead. */
        void keepWithinCapacity(double[] throughput) {
            double[] full = calls.times(waits);
            for (int server = calls.network.centers().size(); server < calls.servers.size(); server++) {
                List<Call> takers =
                        calls.at(server).stream().filter(Call::isFree).toList();
                double spare = calls.servers.get(server).servers();
                double queued = 0;
                for (Call call : takers) {
                    spare -= throughput[call.chain()] * call.count() * times[call.index()];
                    queued += throughput[call.chain()] * call.count() * (full[call.index()] - times[call.index()]);
                }
                double excess = queued > Math.max(0, spare) ? 1 - Math.max(0, spare) / queued : 0;
                for (Call call : takers) {
                    waits[call.index()] += excess * (full[call.index()] - times[call.index()]);
                    calls.all.stream()
                            .filter(each -> each.from().equals(call.inner()))
                            .forEach(each -> waits[each.index()] *= 1 - excess);
                }
            }
        }

        private Load load(Call call) {
            return calls.load(call, times[call.index()], 1);
        }

        private static BareCenter separable(BareCenter center) {
            return center.isSeparable() ? center : center.as(center.name(), Discipline.PS);
        }
    }
}
