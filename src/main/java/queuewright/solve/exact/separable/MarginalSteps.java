package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.solve.exact.separable.StepSymbols.Place;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.Throughputs;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The probabilities that mean value analysis carries along for a load-dependent center. */
final class MarginalSteps {
    private final StepSymbols worked;
    private final int k;
    private final TablePopulations populations;
    private final Function<List<Integer>, ClosedSolution> solutions;
    private final Map<List<Integer>, double[]> chances = new HashMap<>();

    MarginalSteps(
            StepSymbols worked,
            int k,
            TablePopulations populations,
            Function<List<Integer>, ClosedSolution> solutions) {
        this.worked = worked;
        this.k = k;
        this.populations = populations;
        this.solutions = solutions;
        PopulationLattice lattice = populations.headLattice();
        List<ProductFormCenter> others = new ArrayList<>(worked.reduced().centers());
        ProductFormCenter center = others.set(k, ProductFormCenter.queue(new double[lattice.chains()]));
        Throughputs rest =
                new ExactMva(new ClosedNetwork(lattice.chains(), others), lattice, worked.meter()).throughputs();
        // With a rate for every number of jobs, no probability stands for "so many or more".
        double[] rates = new double[lattice.total() + 1];
        Arrays.setAll(rates, j -> center.rates()[Math.min(j, center.rates().length - 1)]);
        Map<Integer, List<Integer>> wanted = populations.head().stream()
                .collect(Collectors.toMap(jobs -> TablePopulations.indexIn(lattice, jobs), jobs -> jobs));
        MarginalRecursion.distributions(
                        rest, ProductFormCenter.loadDependent(center.demand(), rates), wanted.keySet(), worked.meter())
                .forEach((index, found) -> chances.put(wanted.get(index), found));
    }

    /** Σ j / μ(j) · p(j − 1), where a job finds the network with these jobs. */
    Term stretch(List<Integer> before) {
        int most = TablePopulations.total(before) + 1;
        Symbol j = Symbol.of("j");
        Term general = j.over(Symbol.of("μ", name()).at("j")).times(symbol("j−1", before));
        List<Term> terms = chances.containsKey(before)
                ? IntStream.rangeClosed(1, most)
                        .mapToObj(jobs -> j.is(jobs).over(worked.rate(k, jobs)).times(chance(jobs - 1, before)))
                        .toList()
                : List.of(general);
        return Term.sum("j=1", String.valueOf(most), general, terms);
    }

    Step step(Worksheet sheet) {
        List<List<Integer>> rows = populations.head();
        Table<List<Integer>> table = sheet.table("n", rows, TablePopulations::name);
        for (int j = 0; j <= TablePopulations.total(rows.get(rows.size() - 1)); j++) {
            int here = j;
            table.column(
                    Symbol.of("p").at(j + "|n"),
                    jobs -> cell(here, jobs).about(worked.node(k).element()));
        }
        return table.step(
                        "Probabilities at " + name(),
                        "The rate of " + name() + " depends on its jobs, so their mean is not enough: each row of the"
                                + " table before needs the chance p(j|n) of j jobs here, with n in the network.")
                .noting(Table.leftOut(populations.count() - rows.size(), "later row"));
    }

    private StepCell cell(int j, List<Integer> jobs) {
        int total = TablePopulations.total(jobs);
        if (j > total) {
            return StepCell.BLANK;
        }
        if (total == 0) {
            return chance(0, jobs).given("The network is empty.");
        }
        if (j == 0) {
            List<Symbol> others = IntStream.rangeClosed(1, total)
                    .mapToObj(i -> chance(i, jobs))
                    .toList();
            return chance(0, jobs)
                    .from(
                            Term.ONE.minus(Term.sum("j=1", String.valueOf(total), symbol("j", jobs), others)),
                            "What the others leave. The solver finds it without subtracting, which would cost digits.");
        }
        List<Term> parts = new ArrayList<>();
        for (int r = 0; r < jobs.size(); r++) {
            if (jobs.get(r) > 0 && worked.reduced().center(k).demand()[r] > 0) {
                Symbol flow =
                        worked.symbol("X", r).at(TablePopulations.name(jobs)).is(solutions.apply(jobs).throughput[r]);
                parts.add(worked.demand(new Place(k, r))
                        .times(flow)
                        .over(worked.rate(k, j))
                        .times(chance(j - 1, TablePopulations.shifted(jobs, r, -1))));
            }
        }
        return chance(j, jobs)
                .from(Term.total(parts), "Jobs come to find j − 1 others as often as they leave as many behind.");
    }

    private Symbol chance(int j, List<Integer> jobs) {
        double[] known = chances.get(jobs);
        return symbol(String.valueOf(j), jobs).is(known == null ? Double.NaN : known[j]);
    }

    private Symbol symbol(String j, List<Integer> jobs) {
        return Symbol.of("p", name()).at(j + "|" + TablePopulations.name(jobs));
    }

    private String name() {
        return worked.node(k).name();
    }
}
