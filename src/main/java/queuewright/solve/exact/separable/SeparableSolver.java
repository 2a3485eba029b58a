package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import queuewright.model.Element;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.Valley;
import queuewright.solve.exact.queue.ArrivalTheorem;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.EqualChains;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.Reduction;
import queuewright.solve.measure.JobsVariances;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.stability.Saturation;
import queuewright.solve.steps.Worksheet;

/** A method for open, closed and mixed separable networks. Such methods differ only in how they solve the closed chains. */
public abstract class SeparableSolver extends Solver {
    private static final double OVERFULL = 1.0005;
    /** Measures that would take more are left to a simulation. */
    private static final double DETAIL_STEPS = 2e9;

    /** Up to so many population vectors, equal chains stay apart, as in a textbook's tables. */
    private static final double FEW_VECTORS = 1e4;

    public SeparableSolver(String id, String title, Result.Kind kind) {
        super(
                id,
                title,
                kind,
                kind == Result.Kind.EXACT
                        ? Feature.plus(Feature.SEPARABLE, Feature.GENERAL_REPLICAS)
                        : Feature.plus(Feature.SEPARABLE, Feature.GENERAL_REPLICAS, Feature.FRACTIONAL_POPULATION));
    }

    /** A solution, and the count that the summary gives of the work: "21 populations". */
    public record Outcome(ClosedSolution solution, String work, List<String> warnings) {
        public Outcome(ClosedSolution solution, String work) {
            this(solution, work, List.of());
        }
    }

    public abstract Effort effort(NetworkSize shape);

    /** For a method whose work also depends on where these chains go. */
    protected Effort effort(NetworkSize shape, Network network, List<Chain> closed) {
        return effort(shape);
    }

    public abstract Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) throws Refusal;

    public abstract void writeSteps(StepSymbols worked, Worksheet sheet) throws Refusal;

    @Override
    public final double cost(Network network) {
        NetworkSize shape = shape(network);
        return effort(shape, network, closed(network)).plus(shape.preparation()).steps();
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        return ServiceOrder.obstacles(network);
    }

    @Override
    protected final Result compute(Network network, Request request) throws Refusal {
        Saturation.check(network);
        NetworkSize shape = shape(network);
        Effort effort = effort(shape, network, closed(network)).plus(shape.preparation());
        checkSize(shape, effort);
        Meter meter = new Meter(request.progress(), effort.steps(), title());
        Reduction reduction =
                Reduction.ofGroups(network, network.centers(), groups(network), shape.population(), meter);
        ClosedNetwork closed = reduction.closedNetwork();
        boolean open = shape.jobs() == 0;
        Outcome outcome = open
                ? new Outcome(new ExactMva(closed, PopulationLattice.of(shape.population()), meter).solve(), "")
                : solveClosed(closed, shape.population(), meter);
        if (!outcome.solution().holds(shape.population())) {
            throw Refusal.doesNotApply(
                    this, new Obstacle(Element.MODEL, "Its times and speeds lie too far apart to compute with."));
        }
        request.progress().offer(network, sheet -> {
            StepSymbols worked = new StepSymbols(network, closed(network), closed, outcome.solution(), meter);
            OpenSteps openSteps = new OpenSteps(worked);
            if (!open) {
                openSteps.writeLoads(sheet);
                writeSteps(worked, sheet);
            }
            openSteps.write(sheet);
        });
        Means means = reduction.means(network, outcome.solution());

        Function<Means, Result> describe = found -> open
                ? result(
                                found.measures(),
                                network.has(Feature.OPEN_CLASS) ? "Open network, solved in closed form." : "No jobs.")
                        .withKind(Result.Kind.EXACT)
                : described(found.measures(), outcome.work());
        Result result = describe.apply(means);
        if (result.kind() == Result.Kind.EXACT) {
            result = withDetails(result, network, closed, shape, means, request);
            // Only a center that slows down needs the lattice, which may be too large to number.
            boolean slows = closed.indexesOf(ProductFormCenter::slowsDown).length > 0;
            PopulationLattice lattice = PopulationLattice.of(slows ? shape.population() : new double[0]);
            Regimes regimes = new Regimes(network, groups(network), closed, lattice, meter, own -> {
                Means given = reduction.means(network, own);
                return new Valley.Side(describe.apply(given), given);
            });
            result = Valley.addedTo(result, regimes.find(outcome.solution()), regimes.hasExactStays());
        } else {
            result = result.withWarnings(outcome.warnings());
            for (String warning : overfull(network, means)) {
                result = result.warn(warning);
            }
            for (int k : closed.indexesOf(ProductFormCenter::slowsDown)) {
                result = result.warn(
                        network.centers().get(k).name() + " does less work as its queue grows. Its queue can then be"
                                + " either short or very long, which mean values cannot describe: they may be many times off.");
            }
        }
        return result;
    }

    /** Adds what is asked for and follows from the distributions of the jobs, as they are and as arrivals find them. */
    private Result withDetails(
            Result result, Network network, ClosedNetwork closed, NetworkSize shape, Means means, Request request)
            throws Refusal {
        Set<MeasureKey> wanted = request.wanted(network);
        List<Chain> arriving = network.chains().stream()
                .filter(chain -> chain.hasJobs() && ArrivalTheorem.serves(network, chain, wanted))
                .toList();
        double steps = request.progress().hasDeadline() ? DETAIL_STEPS / 20 : DETAIL_STEPS;
        boolean whole = request.distributions()
                || arriving.stream().anyMatch(Chain::isOpen)
                || wanted.stream().anyMatch(key -> key.measure() == Measure.JOBS_VARIANCE);
        Map<String, double[]> distributions = whole
                ? Marginals.of(
                        network,
                        closed,
                        shape,
                        request.distributions() ? Marginals.MOST_STEPS : steps,
                        request.progress())
                : Map.of();
        ArrivalTheorem theorem = new ArrivalTheorem(network, means, request.progress());
        arriving.stream().filter(Chain::isOpen).forEach(chain -> theorem.addArrivals(chain, distributions));
        List<EqualChains> groups = groups(network);
        for (int g = 0; g < groups.size(); g++) {
            List<Chain> members =
                    groups.get(g).members().stream().filter(arriving::contains).toList();
            if (!members.isEmpty()) {
                Map<String, double[]> found =
                        Marginals.of(network, closed, shape.lessOne(g), steps / groups.size(), request.progress());
                members.forEach(chain -> theorem.addArrivals(chain, found));
            }
        }
        Measures measures =
                arriving.isEmpty() ? result.measures() : means.measures().plus(theorem.measures(wanted));
        return result.withMeasures(OvertakeFreePaths.addedTo(measures, network, wanted, request.progress())
                        .plus(JobsVariances.of(distributions, wanted)))
                .withDistributions(request.distributions() ? distributions : Map.of());
    }

    /** The result for a network that has closed jobs. */
    final Result described(Measures measures, String work) {
        return result(measures, title() + ", " + work + ".");
    }

    /** A warning for each queue that an approximation makes more than fully busy. */
    public static List<String> overfull(Network network, Means means) {
        List<String> warnings = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            double utilization = Vectors.sum(means.utilization[center.index()]);
            if (utilization > OVERFULL) {
                warnings.add("The approximation makes " + center.name() + " " + Numbers.percent(utilization, 4)
                        + " busy, which cannot be, so it overrates the throughput there.");
            }
        }
        return warnings;
    }

    private void checkSize(NetworkSize shape, Effort effort) throws Refusal {
        if (kind() == Result.Kind.EXACT) {
            new Effort(effort.steps(), effort.bytes(), Math.max(effort.longestArray(), shape.jobs()))
                    .check(
                            this,
                            "The closed classes have " + Effort.amount(shape.vectors()) + " population vectors",
                            "Linearizer approximates a network of this size.");
        } else {
            effort.check(
                    this,
                    "The network has " + Words.counted(shape.jobs(), "job") + " in "
                            + Words.counted(shape.chains(), "closed chain") + " at "
                            + Words.counted(shape.centers(), "center"),
                    "");
        }
    }

    private NetworkSize shape(Network network) {
        List<Chain> closed = closed(network);
        return NetworkSize.of(network, network.centers(), closed, Vectors.of(closed, Chain::population));
    }

    private List<Chain> closed(Network network) {
        return EqualChains.merged(groups(network));
    }

    private List<EqualChains> groups(Network network) {
        List<Chain> closed = network.chains().stream()
                .filter(chain -> !chain.isOpen() && chain.population() > 0)
                .toList();
        double vectors = PopulationLattice.vectors(Vectors.of(closed, Chain::population));
        return kind() == Result.Kind.EXACT && closed.size() > 1 && vectors > FEW_VECTORS
                ? EqualChains.among(closed, network)
                : EqualChains.apart(closed);
    }
}
