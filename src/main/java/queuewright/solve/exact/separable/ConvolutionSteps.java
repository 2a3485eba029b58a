package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.StepSymbols.Place;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** Buzen's table, with a column for each pass of {@link NormalizingConstants}, and the means that follow from it. */
final class ConvolutionSteps {
    private final StepSymbols worked;
    private final TablePopulations populations;
    private final PopulationLattice lattice;

    /** The populations whose constants some formula reads. */
    private final Set<List<Integer>> kept = new HashSet<>();

    /** The centers in the order of convolution, which starts from all delays together. */
    private final int[] order;

    /** By pass, the constants that lie in a double's range. */
    private final List<Map<List<Integer>, Double>> passes = new ArrayList<>();

    private ConvolutionSteps(StepSymbols worked, int mostRows) {
        this.worked = worked;
        populations = TablePopulations.of(worked.population(), mostRows);
        lattice = PopulationLattice.of(worked.population());
        kept.addAll(populations.rows());
        present(populations.full()).forEach(r -> kept.add(TablePopulations.shifted(populations.full(), r, -1)));
        ClosedNetwork network = worked.reduced();
        order = IntStream.concat(
                        Arrays.stream(network.indexesOf(center -> center.isLinear() && center.crowding() > 0)),
                        Arrays.stream(network.loadDependent()))
                .filter(k -> Arrays.stream(network.center(k).demand()).anyMatch(demand -> demand > 0))
                .toArray();
        NormalizingConstants constants = new NormalizingConstants(lattice, worked.meter());
        WideArray table = constants.ofDelays(network.delays());
        keep(table);
        for (int k : order) {
            table = constants.plus(table, network.center(k));
            keep(table);
        }
    }

    static void write(StepSymbols worked, Worksheet sheet) {
        ConvolutionSteps steps = new ConvolutionSteps(worked, sheet.mostRows());
        sheet.add(steps.constants(sheet));
        sheet.add(steps.means(sheet));
    }

    private void keep(WideArray table) {
        Map<List<Integer>, Double> values = new HashMap<>();
        for (List<Integer> jobs : kept) {
            Wide wide = new Wide().set(table, TablePopulations.indexIn(lattice, jobs));
            double value = wide.value();
            values.put(jobs, wide.isZero() || (value > 1e-300 && value < 1e300) ? value : Double.NaN);
        }
        passes.add(values);
    }

    private Step constants(Worksheet sheet) {
        Table<List<Integer>> table = populations.table(sheet);
        table.column(Vectors.sum(worked.reduced().delays()) > 0 ? "Delays" : "No center", g(0), this::ofDelays);
        for (int pass = 1; pass <= order.length; pass++) {
            int i = pass;
            CompiledNode node = worked.node(order[i - 1]);
            table.column("+ " + node.name(), g(i), jobs -> added(i, jobs).about(node.element()));
        }
        boolean outOfRange =
                passes.stream().flatMap(pass -> pass.values().stream()).anyMatch(value -> value.isNaN());
        return table.step(
                        "Normalizing constants",
                        worked.theorem()
                                + "g(n) adds up the product form over all ways to place n jobs. Each column brings in one more"
                                + " center, and the last is the network's G(n).")
                .noting(
                        outOfRange
                                ? "Constants beyond 1e±300 are left blank; the solver keeps them with an exponent of their own."
                                : "");
    }

    private StepCell ofDelays(List<Integer> jobs) {
        double[] delays = worked.reduced().delays();
        return present(jobs)
                .mapToObj(r -> {
                    Symbol n = worked.symbol("n", r).is(jobs.get(r));
                    return worked.symbol("Z", r).is(delays[r]).toThe(n).over(n.factorial());
                })
                .reduce(Term::times)
                .map(product -> g(0, jobs).from(product, "Z is the time per cycle at all centers where no job waits."))
                .orElse(g(0, jobs).given("There is one way to place no job."));
    }

    private StepCell added(int pass, List<Integer> jobs) {
        int k = order[pass - 1];
        ProductFormCenter center = worked.reduced().center(k);
        if (center.isLinear() && center.crowding() == 1) {
            Stream<Term> here = present(jobs)
                    .filter(r -> center.demand()[r] > 0)
                    .mapToObj(
                            r -> worked.demand(new Place(k, r)).times(g(pass, TablePopulations.shifted(jobs, r, -1))));
            return g(pass, jobs)
                    .from(
                            here.reduce(g(pass - 1, jobs), Term::plus),
                            "Either this center is empty, or one of the jobs is here.");
        }
        Symbol factor = Symbol.of("f", worked.node(k).name());
        Term general = factor.at("j").times(g(pass - 1).at("n−j"));
        String note = "j of the jobs are here, and the others at the centers before. The factor f(j) is the product of"
                + " D / μ(i) up to i = j, where μ(i) is the center's rate with i jobs";
        if (jobs.size() > 1 || !populations.head().contains(jobs)) {
            return g(pass, jobs)
                    .from(Term.sum("j", general), note + (jobs.size() > 1 ? ", over all orders of the classes." : "."));
        }
        List<Term> terms = new ArrayList<>();
        double product = 1;
        for (int j = 0; j <= jobs.get(0); j++) {
            terms.add(factor.at(j).is(product).times(g(pass - 1, List.of(jobs.get(0) - j))));
            product *= center.demand()[0] * center.stretch(j) / (j + 1);
        }
        return g(pass, jobs).from(Term.sum("j=0", "n", general, terms), note + ".");
    }

    private Step means(Worksheet sheet) {
        return sheet.table(
                        "Center",
                        worked.places(),
                        place -> worked.notation()
                                .name(worked.node(place.k()), worked.closed().get(place.r())))
                .column("Throughput", Symbol.of("X"), place -> throughput(place.r()))
                .column(
                        "Jobs",
                        Symbol.of("Q", "k"),
                        place -> jobs(place).about(worked.node(place.k()).element()))
                .column(
                        "Residence time",
                        Symbol.of("R", "k"),
                        place -> worked.symbol("R", place)
                                .by(
                                        jobs(place)
                                                .symbol()
                                                .over(throughput(place.r()).symbol()),
                                        "Little's law for this center.")
                                .about(worked.node(place.k()).element()))
                .step("Means from the constants", "Every mean is a quotient of normalizing constants.");
    }

    private StepCell throughput(int r) {
        List<Integer> full = populations.full();
        return worked.symbol("X", r)
                .is(worked.solution().throughput[r])
                .from(
                        whole(TablePopulations.shifted(full, r, -1)).over(whole(full)),
                        "The constant with one job fewer, over the full one.")
                .about(worked.closed().get(r).element());
    }

    private StepCell jobs(Place place) {
        ProductFormCenter center = worked.reduced().center(place.k());
        Symbol jobs = worked.symbol("Q", place).is(worked.solution().jobs[place.k()][place.r()]);
        Symbol demand = worked.demand(place);
        List<Integer> full = populations.full();
        if (center.crowding() == 0) {
            return jobs.from(demand.times(throughput(place.r()).symbol()), "No job ever waits here.");
        }
        if (!center.isLinear() || center.crowding() < 1) {
            Term general = Symbol.of("j")
                    .times(Symbol.of("f", worked.node(place.k()).name()).at("j"))
                    .times(Symbol.of("G′").at("N−j").over(Symbol.of("G").at("N")));
            return jobs.from(Term.sum("j", general), "G′ is the constant of the network without this center.");
        }
        if (full.size() > 1 || populations.count() > populations.rows().size()) {
            Symbol doubled = Symbol.of("G′").at(TablePopulations.name(TablePopulations.shifted(full, place.r(), -1)));
            return jobs.from(
                    demand.times(doubled.is(jobs.value() * whole(full).value() / demand.value())
                            .over(whole(full))),
                    "G′ is the constant of the network with this center twice.");
        }
        Term general = demand.toThe(Symbol.of("j"))
                .times(Symbol.of("G").at("N−j").over(Symbol.of("G").at("N")));
        List<Term> terms = IntStream.rangeClosed(1, full.get(0))
                .mapToObj(j -> demand.toThe(Term.of(j))
                        .times(whole(List.of(full.get(0) - j)).over(whole(full))))
                .toList();
        return jobs.from(Term.sum("j=1", "N", general, terms), "Each term is the chance of at least j jobs here.");
    }

    private static IntStream present(List<Integer> jobs) {
        return IntStream.range(0, jobs.size()).filter(r -> jobs.get(r) > 0);
    }

    private Symbol g(int pass) {
        return pass == order.length ? Symbol.of("G") : Symbol.of("g", String.valueOf(pass));
    }

    private Symbol g(int pass, List<Integer> jobs) {
        return g(pass).at(TablePopulations.name(jobs)).is(passes.get(pass).getOrDefault(jobs, Double.NaN));
    }

    private Symbol whole(List<Integer> jobs) {
        return g(order.length, jobs);
    }
}
