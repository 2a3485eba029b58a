package queuewright.solve.approximate.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.memory.Workload.Role;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.Reduction;
import queuewright.solve.measure.Means;
import queuewright.solve.steps.RoundLog;

/**
 * Lazowska and Zahorjan's iteration between a low-level model, which gives each workload's rates from the others' mean
 * jobs in memory, and high-level models, which give those means from the rates.
 */
final class MemoryIteration {
    private static final Iteration ROUNDS =
            new Iteration("Lazowska and Zahorjan's iteration", "mean jobs in memory", 1e-6, 2000);

    private static final Iteration ROUGH = new Iteration(ROUNDS.method(), ROUNDS.unknowns(), 5e-4, 2000);

    /** Of the low-level model's ratios, each after the rounds have settled. */
    private static final Iteration RENEWALS = new Iteration(ROUNDS.method(), ROUNDS.unknowns(), 1e-4, 40);

    private final MemoryModel model;
    private final List<Workload> workloads;
    private final Meter meter;
    private final Reduction inner;
    private final Reduction outer;
    /** Null unless jobs queue outside. */
    private final @Nullable HighLevelNetwork high;

    private final LowLevelModel low;
    /** The workloads that have a flow-equivalent server. */
    private final int[] constrained;
    /** By workload, the distribution of its jobs in memory. */
    private final double[][] loaded;

    /** By workload that has a server, its rates in the latest round with 0, 1, … jobs. */
    private final double[][] rates;

    private final double[] throughput;
    private final double[] inMemory;
    private final double[] waiting;
    private @Nullable ClosedSolution highSolution;
    private int rounds;

    MemoryIteration(MemoryModel model, Meter meter) throws Refusal {
        this.model = model;
        this.meter = meter;
        workloads = model.workloads();
        inner = model.reduceInner(meter);
        outer = model.reduceOuter(meter);
        high = queueOutside(model).isPresent() ? new HighLevelNetwork(model, outer.closedNetwork()) : null;
        constrained = constrained(model);
        loaded = new double[workloads.size()][];
        Arrays.setAll(loaded, w -> new double[] {1});
        rates = new double[workloads.size()][];
        throughput = new double[workloads.size()];
        inMemory = new double[workloads.size()];
        waiting = new double[workloads.size()];
        double[] population = model.limits();
        List<ProductFormCenter> centers = new ArrayList<>(inner.closedNetwork().centers());
        if (high == null) {
            // A workload that needs no memory stays in the low-level model as it is, with its centers outside.
            outer.closedNetwork().centers().forEach(center -> centers.add(withoutConstrained(center)));
            Arrays.setAll(
                    population,
                    w -> workloads.get(w).role() == Role.OUTSIDE
                            ? workloads.get(w).mostOutside()
                            : population[w]);
        }
        Arrays.stream(constrained).forEach(w -> population[w] = 0);
        low = new LowLevelModel(new ClosedNetwork(workloads.size(), centers), population, meter);
    }

    /** A center outside, other than a plain delay, at which a closed workload that needs memory spends time. */
    static Optional<CompiledNode> queueOutside(MemoryModel model) {
        return model.outer().stream()
                .filter(center -> !(center.isDelay() && center.speed().isConstant()))
                .filter(center -> model.closed().stream()
                        .anyMatch(each ->
                                each.resource() != null && model.network().demand(center.index(), each.chain()) > 0))
                .findFirst();
    }

    /** Algorithm 3 gives a workload that needs no memory a limit that it never exceeds. */
    static int[] constrained(MemoryModel model) {
        boolean all = queueOutside(model).isPresent();
        return Arrays.stream(model.moving())
                .filter(w -> all || model.workloads().get(w).resource() != null)
                .toArray();
    }

    double[][] rates() {
        return rates;
    }

    int rounds() {
        return rounds;
    }

    /** Iterates until the mean jobs in memory settle; if {@code rough}, to three digits and with Schweitzer's rates. */
    Means solve(boolean rough, Progress progress, RoundLog log) throws Refusal {
        Progress unlogged = progress.silent();
        if (rough) {
            ROUGH.repeat(unlogged, step -> round(step, false, log));
            return means();
        }
        RENEWALS.repeat(unlogged, step -> {
            ROUNDS.repeat(unlogged, each -> round(each, false, log));
            return round(step, true, log);
        });
        return means();
    }

    /** Offers the high-level and the low-level model, once it is solved. */
    Account account(String summary) {
        MemoryModel whole = model;
        Map<Integer, double[]> servers = new TreeMap<>();
        Arrays.stream(constrained)
                .forEach(w ->
                        servers.put(w, high == null ? room(w).forAtLeastOne().completions(rates[w]) : rates[w]));
        double[] population = low.population.clone();
        return Account.of(summary)
                .showing("The high-level model: flow-equivalent servers", () -> whole.highLevel(servers))
                .showing(
                        "The low-level model: the subsystem with its mean jobs",
                        () -> whole.bareInner(population).toModel());
    }

    /** The chance that a domain has no room for one more job of some member, if its members were independent. */
    double chanceFull(MemoryDomain domain) {
        return Arrays.stream(domain.members())
                .mapToDouble(w -> FreeMemory.left(model, domain, workloads.get(w), domain.members(), loaded)
                        .chances()[0])
                .max()
                .orElse(0);
    }

    /** Returns the largest relative change of a mean. */
    private double round(double step, boolean renew, RoundLog log) throws Refusal {
        rounds++;
        double change = 0;
        for (int w : constrained) {
            rates[w] = low.rates(w, workloads.get(w).limit(), renew);
            if (high == null || workloads.get(w).role() == Role.TRANSACTION) {
                double[] estimate = solveAlone(w);
                double[] old = Arrays.copyOf(loaded[w], estimate.length);
                change = Math.max(change, move(w, Weights.mean(estimate), step));
                Arrays.setAll(old, j -> old[j] + step * (estimate[j] - old[j]));
                loaded[w] = old;
            }
        }
        if (high != null) {
            ClosedSolution solution = high.solve(rates, meter);
            for (int i = 0; i < high.workloads().length; i++) {
                int w = high.workloads()[i];
                double competing = solution.jobs[high.server(i)][w];
                double taken = Math.min(1, solution.utilization[high.server(i)][w])
                        * workloads.get(w).limit();
                inMemory[w] = workloads.get(w).resource() == null ? competing : Math.min(competing, taken);
                waiting[w] = competing - inMemory[w];
                throughput[w] = solution.throughput[w];
                change = Math.max(change, move(w, inMemory[w], step));
            }
            highSolution = solution;
        }
        log.add(change, low.population);
        return change;
    }

    private double move(int w, double target, double step) {
        double gap = target - low.population[w];
        low.population[w] += step * gap;
        return gap == 0 ? 0 : Math.abs(gap) / Math.max(target, low.population[w]);
    }

    /** Solves a workload's own high-level model, and returns the distribution of its jobs in memory. */
    private double[] solveAlone(int w) {
        Workload workload = workloads.get(w);
        FreeMemory room = room(w);
        FreeMemory granted = room.forAtLeastOne();
        Chain chain = workload.chain();
        double think = chain.isOpen() ? 0 : Vectors.sum(outer.closedNetwork().centers(), center -> center.alone(w));
        Competition competing = Competition.of(
                workload,
                n -> chain.isOpen() ? chain.arrivalRate() : (chain.population() - n) / think,
                granted.completions(rates[w]));
        meter.spend(40 * (workload.limit() + (long) chain.population()));
        throughput[w] = competing.throughput();
        inMemory[w] = Weights.mean(granted.loaded(competing));
        waiting[w] = granted.waiting(competing);
        return room.loaded(competing);
    }

    private FreeMemory room(int w) {
        Workload workload = workloads.get(w);
        for (MemoryDomain domain : model.domains()) {
            if (workload.isIn(domain.resource())) {
                int[] rivals = Arrays.stream(domain.members())
                        .filter(other -> other != w && workloads.get(other).priority() >= workload.priority())
                        .toArray();
                return FreeMemory.left(model, domain, workload, rivals, loaded);
            }
        }
        return FreeMemory.certain(workload.limit());
    }

    private ProductFormCenter withoutConstrained(ProductFormCenter center) {
        double[] demand = Arrays.copyOf(center.demand(), workloads.size());
        Arrays.stream(constrained).forEach(w -> demand[w] = 0);
        return new ProductFormCenter(demand, center.crowding(), center.rates(), center.busyPerWork());
    }

    /** The low-level model spreads each workload's jobs and work over the centers; the high-level ones give their amounts. */
    private Means means() throws Refusal {
        for (int w : constrained) {
            if (Double.isInfinite(waiting[w])) {
                throw workloads.get(w).overloads(throughput[w], false);
            }
        }
        model.domains().forEach(this::fitInto);
        Arrays.stream(constrained).forEach(w -> low.population[w] = inMemory[w]);
        ClosedSolution whole = low.solve();
        ClosedSolution inside = whole.part(inner.closedNetwork(), 0);
        ClosedSolution outside = highSolution == null
                ? whole.part(outer.closedNetwork(), model.inner().size())
                : highSolution.part(outer.closedNetwork(), 0);
        for (int w : constrained) {
            for (double[] utilization : inside.utilization) {
                utilization[w] *= throughput[w] / whole.throughput[w];
            }
            inside.throughput[w] = throughput[w];
            if (high == null && workloads.get(w).role() == Role.INTERACTIVE) {
                for (int k = 0; k < outside.jobs.length; k++) {
                    outside.jobs[k][w] =
                            throughput[w] * outer.closedNetwork().center(k).alone(w);
                }
            }
        }
        return model.complete(model.means(inner, inside, outer, outside), waiting);
    }

    /** Workloads that are modelled one by one may together have more loaded than fits. The surplus waits. */
    private void fitInto(MemoryDomain domain) {
        double held = Vectors.sum(
                domain.members(), w -> inMemory[w] * workloads.get(w).units());
        for (int w : domain.members()) {
            double surplus = inMemory[w] * Math.max(0, 1 - domain.capacity() / held);
            inMemory[w] -= surplus;
            waiting[w] += surplus;
        }
    }
}
