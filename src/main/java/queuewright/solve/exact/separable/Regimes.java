package queuewright.solve.exact.separable;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Logs;
import queuewright.numerics.Vectors;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Valley;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Complements;
import queuewright.solve.exact.separable.reduction.EqualChains;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.RateCurve;
import queuewright.solve.stability.Saturation;

/**
 * The two regimes of a separable network. Only a center that does less work with more jobs can give the distribution of
 * its jobs a second peak. The means of a regime are those of the product form, given the jobs on one side of the valley.
 *
 * @param chains the closed ones, as {@code closed} numbers them
 * @param describe makes the method's result of a regime's means
 */
record Regimes(
        Network network,
        List<EqualChains> chains,
        ClosedNetwork closed,
        PopulationLattice lattice,
        Meter meter,
        Function<ClosedSolution, Valley.Side> describe) {
    private static final int LONGEST_OPEN_QUEUE = 1_000_000;
    /** An open queue is followed until its probabilities have fallen by this logarithm from their last peak. */
    private static final double NEGLIGIBLE = 50;

    /** False if no population can have two regimes. */
    static boolean arePossible(Network network, ClosedNetwork closed) {
        return IntStream.range(0, closed.centers().size())
                .anyMatch(k -> closed.center(k).slowsDown() || variesUnderOpenLoad(network, closed, k));
    }

    private static boolean variesUnderOpenLoad(Network network, ClosedNetwork closed, int k) {
        CompiledNode center = network.centers().get(k);
        return !center.speed().isConstant()
                && Vectors.sum(closed.center(k).demand()) == 0
                && Saturation.openLoad(network, center) > 0;
    }

    /** None, or two. Centers that slow down are tried together first, so that all of them are light in the light regime. */
    List<Regime> find(ClosedSolution whole) throws Refusal {
        int[] slowing = closed.indexesOf(ProductFormCenter::slowsDown);
        List<Regime> found = slowing.length > 1 ? ofClosedJobs(slowing) : List.of();
        for (int i = 0; i < slowing.length && found.isEmpty(); i++) {
            found = ofClosedJobs(new int[] {slowing[i]});
        }
        for (int k = 0; k < closed.centers().size() && found.isEmpty(); k++) {
            found = variesUnderOpenLoad(network, closed, k) ? ofOpenJobs(k, whole) : found;
        }
        return found;
    }

    /** Whether the network is a birth-death process: one class that alternates between two exponential centers, or visits one. */
    boolean hasExactStays() {
        return network.classes().size() == 1
                && network.centers().size() == (chains.isEmpty() ? 1 : 2)
                && network.centers().stream()
                        .allMatch(center -> center.time(0).isMemoryless()
                                && center.replicas() == 1
                                && network.branches(center.index(), 0)
                                        .allMatch(branch -> branch.to() != center.index()
                                                && network.node(branch.to()).type() != NodeType.ROUTER));
    }

    /** Some of the centers, with their normalizing constants. */
    private record Part(int[] centers, ClosedNetwork network, WideArray constants) {}

    private List<Regime> ofClosedJobs(int[] centers) {
        int[] others = IntStream.range(0, closed.centers().size())
                .filter(k -> Arrays.binarySearch(centers, k) < 0)
                .toArray();
        if (others.length == 0) {
            return List.of();
        }
        Part inner = part(centers);
        Part outer = part(others);
        int last = lattice.size() - 1;
        double[] exchanges = Vectors.of(chains.size(), r -> exchanges(r, centers, others));
        WideArray weights = new WideArray(lattice.total() + 1);
        WideArray flows = new WideArray(lattice.total() + 1);
        Wide sum = new Wide();
        Wide term = new Wide();
        PopulationLattice.Cursor at = lattice.start();
        do {
            int rest = last - at.index;
            weights.set(
                    at.total, sum.set(weights, at.total).addProduct(inner.constants, at.index, outer.constants, rest));
            for (int r = 0; r < exchanges.length; r++) {
                if (at.jobs[r] > 0) {
                    term.set(0).addProduct(inner.constants, at.index - lattice.stride(r), outer.constants, rest);
                    flows.set(at.total, sum.set(flows, at.total).add(term.times(exchanges[r])));
                }
            }
            meter.spend(NortonSplit.steps(exchanges.length));
        } while (at.next());
        double[] logs = IntStream.rangeClosed(0, lattice.total())
                .mapToDouble(n -> term.set(weights, n).log())
                .toArray();
        return Valley.in(logs)
                .map(valley -> valley.regimes(
                        network,
                        valley.logPassages(n -> flows.ratio(n, weights, n)),
                        given(n -> n < valley.floor(), inner, outer, weights),
                        given(n -> n >= valley.floor(), inner, outer, weights)))
                .orElse(List.of());
    }

    private Part part(int[] centers) {
        ClosedNetwork part = new ClosedNetwork(
                closed.chains(), Arrays.stream(centers).mapToObj(closed::center).toList());
        NormalizingConstants constants = new NormalizingConstants(lattice, meter);
        WideArray table = centers.length == 1
                ? constants.factors(part.center(0))
                : Complements.addAll(
                        constants.ofDelays(part.delays()),
                        part.indexesOf(center -> center.crowding() > 0),
                        (so, k) -> constants.plus(so, part.center(k)));
        return new Part(centers, part, table);
    }

    /**
     * How often in a cycle a job passes between these centers and the other one at which it spends most time. Trips to a
     * quick center and back do not bring the network nearer to its other regime.
     */
    private double exchanges(int r, int[] centers, int[] others) {
        EqualChains group = chains.get(r);
        return Vectors.sum(
                group.members(),
                chain -> group.share(chain)
                        * group.relativeThroughput(chain, network)
                        * exchanges(chain, r, centers, others));
    }

    private double exchanges(Chain chain, int r, int[] centers, int[] others) {
        Function<Integer, Double> visits =
                k -> network.visits(network.centers().get(k).index(), chain);
        int main = Arrays.stream(others)
                .boxed()
                .max(Comparator.comparingDouble(k -> closed.center(k).alone(r)))
                .orElseThrow();
        return Math.min(visits.apply(main), Vectors.sum(centers, visits::apply));
    }

    private Valley.Side given(IntPredicate inside, Part inner, Part outer, WideArray weights) {
        Wide whole = new Wide();
        IntStream.rangeClosed(0, lattice.total()).filter(inside).forEach(n -> whole.add(weights, n, 1));
        int last = lattice.size() - 1;
        double[] ofInner = new double[lattice.size()];
        double[] ofOuter = new double[lattice.size()];
        Wide term = new Wide();
        PopulationLattice.Cursor at = lattice.start();
        do {
            if (inside.test(at.total)) {
                ofInner[at.index] = term.set(0)
                        .addProduct(inner.constants, at.index, outer.constants, last - at.index)
                        .over(whole);
                ofOuter[last - at.index] = ofInner[at.index];
            }
        } while (at.next());
        ClosedSolution solution = new ClosedSolution(closed);
        average(inner, ofInner, solution);
        average(outer, ofOuter, solution);
        return describe.apply(solution);
    }

    /** Sets the means of a part's centers, and the throughputs of the chains that come there. */
    private void average(Part part, double[] probabilities, ClosedSolution into) {
        ClosedSolution own;
        if (part.centers.length == 1) {
            // The recursion would take a step for every rate at every population.
            own = new ClosedSolution(part.network);
            PopulationLattice.Cursor at = lattice.start();
            do {
                own.addState(0, part.network.center(0), at.jobs, at.total, probabilities[at.index]);
                for (int r = 0; r < at.jobs.length; r++) {
                    if (at.jobs[r] > 0 && probabilities[at.index] > 0) {
                        own.throughput[r] += probabilities[at.index]
                                * part.constants.ratio(at.index - lattice.stride(r), part.constants, at.index);
                    }
                }
            } while (at.next());
        } else {
            ExactMva mva = new ExactMva(part.network, lattice, meter);
            own = mva.average(mva.throughputs(), probabilities);
        }
        for (int i = 0; i < part.centers.length; i++) {
            into.take(part.centers[i], own, i);
        }
        Arrays.setAll(into.throughput, r -> own.throughput[r] > 0 ? own.throughput[r] : into.throughput[r]);
    }

    /** A center that only open jobs visit is independent of all others. */
    private List<Regime> ofOpenJobs(int k, ClosedSolution whole) throws Refusal {
        CompiledNode center = network.centers().get(k);
        double load = Saturation.openLoad(network, center);
        RateCurve curve = new RateCurve(center);
        DoubleStream.Builder listed = DoubleStream.builder().add(0);
        double log = 0;
        double peak = 0;
        int nextLook = 1;
        for (int n = 1; n < LONGEST_OPEN_QUEUE; n++) {
            double step = Math.log(load / curve.at(n));
            log += step;
            listed.add(log);
            peak = step >= 0 ? log : peak;
            if (log < peak - NEGLIGIBLE && n >= nextLook) {
                if (curve.staysAbove(load, n)) {
                    break;
                }
                nextLook = n + n / 8;
            }
            meter.spend(50);
        }
        double[] logs = listed.build().toArray();
        double flow = network.chains().stream()
                .filter(Chain::isOpen)
                .mapToDouble(chain -> chain.arrivalRate() * Math.min(1, network.visits(center.index(), chain)))
                .sum();
        return Valley.in(logs)
                .map(valley -> valley.regimes(
                        network,
                        valley.logPassages(n -> flow * center.rateAt(n) / load),
                        given(k, logs, 0, valley.floor(), whole),
                        given(k, logs, valley.floor(), logs.length, whole)))
                .orElse(List.of());
    }

    private Valley.Side given(int k, double[] logs, int from, int to, ClosedSolution whole) {
        CompiledNode center = network.centers().get(k);
        double load = Saturation.openLoad(network, center);
        double all = Logs.sum(Arrays.copyOfRange(logs, from, to));
        ClosedSolution solution = whole.part(closed, 0);
        solution.stretch[k] = 0;
        solution.busyPerWork[k] = 0;
        for (int n = from; n < to; n++) {
            double chance = Math.exp(logs[n] - all);
            solution.stretch[k] += chance * n / load;
            solution.busyPerWork[k] += center.isDelay() ? 0 : chance * center.busyAt(n) / load;
        }
        return describe.apply(solution);
    }
}
