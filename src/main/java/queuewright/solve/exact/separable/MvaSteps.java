package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import queuewright.model.Element;
import queuewright.network.Named;
import queuewright.numerics.Vectors;
import queuewright.solve.exact.separable.StepSymbols.Place;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The table of exact mean value analysis, from the populations that {@link ExactMva} passes on its way. */
final class MvaSteps {
    private final StepSymbols worked;
    private final TablePopulations populations;
    private final Map<List<Integer>, ClosedSolution> solutions = new HashMap<>();
    private final Map<Integer, MarginalSteps> marginals = new LinkedHashMap<>();

    private MvaSteps(StepSymbols worked, TablePopulations populations) {
        this.worked = worked;
        this.populations = populations;
        PopulationLattice lattice = populations.headLattice();
        BitSet wanted = new BitSet();
        populations.head().forEach(jobs -> wanted.set(TablePopulations.indexIn(lattice, jobs)));
        Map<Integer, ClosedSolution> found = new ExactMva(worked.reduced(), lattice, worked.meter()).solveEach(wanted);
        ClosedSolution empty = new ClosedSolution(worked.reduced());
        populations
                .head()
                .forEach(jobs ->
                        solutions.put(jobs, found.getOrDefault(TablePopulations.indexIn(lattice, jobs), empty)));
        solutions.put(populations.full(), worked.solution());
        for (Place place : worked.shownPlaces()) {
            if (!worked.reduced().center(place.k()).isLinear()) {
                marginals.computeIfAbsent(place.k(), k -> new MarginalSteps(worked, k, populations, this::at));
            }
        }
    }

    static void write(StepSymbols worked, Worksheet sheet) {
        MvaSteps steps = new MvaSteps(worked, TablePopulations.of(worked.population(), sheet.mostRows()));
        sheet.add(steps.table(sheet));
        steps.marginals.values().forEach(each -> sheet.add(each.step(sheet)));
    }

    private Step table(Worksheet sheet) {
        Table<List<Integer>> table = populations.table(sheet);
        List<Place> places = worked.shownPlaces();
        places.forEach(place -> table.column(worked.symbol("R", place), jobs -> residence(place, jobs)));
        for (int r = 0; r < worked.closed().size(); r++) {
            int chain = r;
            table.column(worked.symbol("X", r), jobs -> throughput(chain, jobs));
        }
        places.stream().map(Place::k).distinct().forEach(k -> table.column(queue(k), jobs -> jobs(k, jobs)));
        String order = worked.closed().size() == 1
                ? "Each row adds a job."
                : "A row's n gives the jobs of " + Named.list(worked.closed()) + ".";
        return table.step(
                        "Mean value analysis",
                        worked.theorem()
                                + "An arriving job finds the queues as they are on average with one job of its class fewer. That"
                                + " gives the residence times R, they give the throughput X, and both give the queues Q. "
                                + order)
                .noting(worked.leftOut());
    }

    private ClosedSolution at(List<Integer> jobs) {
        return Objects.requireNonNull(solutions.get(jobs));
    }

    private Symbol queue(int k) {
        return Symbol.of("Q", worked.node(k).name());
    }

    private Symbol time(Place place, List<Integer> jobs) {
        return worked.symbol("R", place).at(TablePopulations.name(jobs)).is(StepSymbols.residence(at(jobs), place));
    }

    private StepCell residence(Place place, List<Integer> jobs) {
        if (jobs.get(place.r()) == 0) {
            return StepCell.BLANK;
        }
        List<Integer> before = TablePopulations.shifted(jobs, place.r(), -1);
        Symbol time = time(place, jobs);
        ProductFormCenter center = worked.reduced().center(place.k());
        MarginalSteps marginal = marginals.get(place.k());
        Element element = worked.node(place.k()).element();
        if (marginal != null) {
            return time.from(
                            worked.demand(place).times(marginal.stretch(before)),
                            "A job that finds j − 1 others stays for j services, at the rate μ(j).")
                    .about(element);
        }
        // Of a row that is left out, the residence time tells what the job found.
        double found = solutions.containsKey(before)
                ? jobs(place.k(), before).value()
                : Math.max(0, time.value() / center.alone(place.r()) - 1) / center.crowding();
        return time.from(
                        worked.residence(
                                place,
                                queue(place.k())
                                        .at(TablePopulations.name(before))
                                        .is(found)),
                        center.crowding() == 0
                                ? "No job ever waits here."
                                : "Its own service, and that of the jobs that it finds here.")
                .about(element);
    }

    private StepCell throughput(int r, List<Integer> jobs) {
        return jobs.get(r) == 0
                ? StepCell.BLANK
                : worked.throughput(
                        at(jobs),
                        r,
                        worked.symbol("n", r).is(jobs.get(r)),
                        symbol -> symbol.at(TablePopulations.name(jobs)));
    }

    private StepCell jobs(int k, List<Integer> jobs) {
        List<Term> parts = new ArrayList<>();
        for (int r = 0; r < jobs.size(); r++) {
            if (jobs.get(r) > 0 && worked.reduced().center(k).demand()[r] > 0) {
                Symbol flow =
                        worked.symbol("X", r).at(TablePopulations.name(jobs)).is(at(jobs).throughput[r]);
                parts.add(flow.times(time(new Place(k, r), jobs)));
            }
        }
        Symbol queue = queue(k).at(TablePopulations.name(jobs)).is(Vectors.sum(at(jobs).jobs[k]));
        return (parts.isEmpty()
                        ? queue.given("No job comes here yet.")
                        : queue.from(Term.total(parts), "Little's law for this center gives its mean jobs."))
                .about(worked.node(k).element());
    }
}
