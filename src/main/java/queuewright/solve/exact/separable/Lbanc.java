package queuewright.solve.exact.separable;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.Obstacle;
import queuewright.solve.Result;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.PopulationWindow;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;
import queuewright.study.Outcome;

/**
 * LBANC, which is MVA without its divisions. With q = G Q, a queue has q_k(n) = Σ_r D_kr (G(n − 1_r) + q_k(n − 1_r)),
 * and G(n) = Σ_k q_k(n) / |n|. Agrawal's Metamodeling (section 1.1.7) only names it, so the formulas are not checked
 * against Chandy and Sauer's paper.
 */
public final class Lbanc extends SeparableSolver {
    /** Told of each population: the q of each center, then G, from {@code first} on. */
    private interface Rows {
        void add(int index, WideArray window, int first);
    }

    public Lbanc() {
        super("lbanc", "LBANC", Result.Kind.EXACT);
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        return WindowedConvolution.obstaclesIn(network);
    }

    @Override
    public Effort effort(NetworkSize shape) {
        return WindowedConvolution.effortOf(shape);
    }

    @Override
    public Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) {
        PopulationLattice lattice = PopulationLattice.of(population);
        return new Outcome(solve(network, lattice, meter, (index, window, first) -> {}), lattice.describe());
    }

    private static ClosedSolution solve(ClosedNetwork network, PopulationLattice lattice, Meter meter, Rows rows) {
        int centers = network.centers().size();
        PopulationWindow slots = new PopulationWindow(lattice, centers + 1);
        WideArray window = slots.numbers;
        Wide sum = new Wide().set(1);
        Wide total = new Wide();
        window.set(centers, sum);
        rows.add(0, window, 0);
        for (PopulationLattice.Cursor at = lattice.start(); at.next(); ) {
            int now = slots.advance();
            total.set(0);
            for (int k = 0; k < centers; k++) {
                sum.set(0);
                for (int r = 0; r < lattice.chains(); r++) {
                    if (at.jobs[r] > 0) {
                        addJobs(sum, network, k, r, slots);
                    }
                }
                window.set(now + k, sum);
                total.add(sum);
            }
            window.set(now + centers, total.times(1.0 / at.total));
            rows.add(at.index, window, now);
            meter.spend(WindowedConvolution.steps(lattice.chains(), centers));
        }
        ClosedSolution solution = new ClosedSolution(network);
        for (int r = 0; r < lattice.chains() && lattice.total() > 0; r++) {
            solution.throughput[r] = sum.set(window, slots.before(r) + centers).over(total);
            for (int k = 0; k < centers; k++) {
                addJobs(sum.set(0), network, k, r, slots);
                solution.jobs[k][r] = sum.over(total);
            }
        }
        solution.completeLinear(network);
        return solution;
    }

    private static void addJobs(Wide sum, ClosedNetwork network, int k, int r, PopulationWindow slots) {
        ProductFormCenter center = network.center(k);
        sum.add(slots.numbers, slots.before(r) + network.centers().size(), center.alone(r))
                .add(slots.numbers, slots.before(r) + k, center.alone(r) * center.crowding());
    }

    @Override
    public void writeSteps(StepSymbols worked, Worksheet sheet) {
        TablePopulations populations = TablePopulations.of(worked.population(), sheet.mostRows());
        PopulationLattice lattice = populations.headLattice();
        int centers = worked.reduced().centers().size();
        Map<Integer, double[]> values = new HashMap<>();
        populations.head().forEach(jobs -> values.put(TablePopulations.indexIn(lattice, jobs), new double[0]));
        solve(
                worked.reduced(),
                lattice,
                worked.meter(),
                (index, window, first) -> values.computeIfPresent(
                        index,
                        (key, none) -> Vectors.of(
                                centers + 1,
                                k -> new Wide().set(window, first + k).value())));
        IntFunction<Symbol> name = k ->
                k == centers ? Symbol.of("G") : Symbol.of("q", worked.node(k).name());
        BiFunction<Integer, List<Integer>, Symbol> at = (k, jobs) -> name.apply(k)
                .at(TablePopulations.name(jobs))
                .is(Objects.requireNonNull(values.get(TablePopulations.indexIn(lattice, jobs)))[k]);
        Table<List<Integer>> table = sheet.table(
                "n",
                populations.head().stream()
                        .takeWhile(jobs -> Math.abs(Math.log10(
                                        Objects.requireNonNull(values.get(TablePopulations.indexIn(lattice, jobs)))[
                                                centers]))
                                < 290)
                        .toList(),
                populations.count(),
                TablePopulations::name);
        for (int k = 0; k <= centers; k++) {
            int column = k;
            table.column(name.apply(k), jobs -> cell(worked, column, jobs, at));
        }
        sheet.add(table.step(
                "Queues before they are normalized",
                "q(n) is a center's mean jobs times G(n). The q add up to G(n) times the jobs, which gives G. Then a"
                        + " queue is Q = q(N) / G(N), and a throughput is G with one job fewer over G(N)."));
    }

    private static StepCell cell(
            StepSymbols worked, int k, List<Integer> jobs, BiFunction<Integer, List<Integer>, Symbol> at) {
        int centers = worked.reduced().centers().size();
        int total = TablePopulations.total(jobs);
        if (total == 0) {
            return at.apply(k, jobs).given("There is one way to place no job.");
        } else if (k == centers) {
            Term sum = IntStream.range(0, centers)
                    .<Term>mapToObj(each -> at.apply(each, jobs))
                    .reduce(Term::plus)
                    .orElseThrow();
            return at.apply(k, jobs).from(sum.over(Symbol.of("n").is(total)), "The queues add up to the population.");
        }
        return IntStream.range(0, jobs.size())
                .filter(r -> jobs.get(r) > 0 && worked.reduced().center(k).demand()[r] > 0)
                .mapToObj(r -> {
                    List<Integer> fewer = TablePopulations.shifted(jobs, r, -1);
                    Term found = worked.reduced().center(k).crowding() == 0
                            ? at.apply(centers, fewer)
                            : at.apply(centers, fewer).plus(at.apply(k, fewer));
                    return worked.demand(new StepSymbols.Place(k, r)).times(found);
                })
                .reduce(Term::plus)
                .map(sum -> at.apply(k, jobs).from(sum, "The arrival theorem, times the normalizing constant."))
                .orElse(at.apply(k, jobs).given("None of these jobs comes here."));
    }
}
