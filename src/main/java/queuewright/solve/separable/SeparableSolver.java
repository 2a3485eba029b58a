package queuewright.solve.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import queuewright.model.Element;
import queuewright.model.Numbers;
import queuewright.model.Words;
import queuewright.network.Chain;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Station;
import queuewright.solve.Means;
import queuewright.solve.Measures;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Saturation;
import queuewright.solve.Solver;
import queuewright.solve.Valley;
import queuewright.steps.Worksheet;

/** A method for open, closed and mixed separable networks. Such methods differ only in how they solve the closed chains. */
public abstract class SeparableSolver extends Solver {
    private static final double OVERFULL = 1.0005;

    /** Up to so many population vectors, equal chains stay apart, as in a textbook's tables. */
    private static final double FEW_VECTORS = 1e4;

    SeparableSolver(String id, String title, Result.Kind kind) {
        super(id, title, kind, accepted(kind));
    }

    /** A solution, and the count that the summary gives of the work: "21 populations". */
    record Outcome(Solution solution, String work, List<String> warnings) {
        Outcome(Solution solution, String work) {
            this(solution, work, List.of());
        }
    }

    abstract Effort effort(Shape shape);

    abstract Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) throws Refusal;

    abstract void writeSteps(Worked worked, Worksheet sheet) throws Refusal;

    @Override
    public final double cost(Network network) {
        Shape shape = shape(network);
        return effort(shape).plus(shape.preparation()).steps();
    }

    @Override
    protected final List<Obstacle> furtherObstacles(Network network) {
        return ServiceOrder.obstacles(network);
    }

    @Override
    protected final Result compute(Network network, Request request) throws Refusal {
        Saturation.check(network);
        Shape shape = shape(network);
        Effort effort = effort(shape).plus(shape.preparation());
        checkSize(shape, effort);
        Meter meter = new Meter(request.progress(), effort.steps(), title());
        Reduction reduction =
                Reduction.ofGroups(network, network.centers(), groups(network), shape.population(), meter);
        ClosedNetwork closed = reduction.closedNetwork();
        boolean open = shape.jobs() == 0;
        Outcome outcome = open
                ? new Outcome(new ExactMva(closed, Lattice.of(shape.population()), meter).solve(), "")
                : solveClosed(closed, shape.population(), meter);
        if (!outcome.solution().holds(shape.population())) {
            throw Refusal.doesNotApply(
                    this,
                    List.of(new Obstacle(Element.MODEL, "Its times and speeds lie too far apart to compute with.")));
        }
        request.progress().offer(network, sheet -> {
            Worked worked = new Worked(network, closed(network), closed, outcome.solution(), meter);
            OpenSteps openSteps = new OpenSteps(worked);
            if (!open) {
                openSteps.writeLoads(sheet);
                writeSteps(worked, sheet);
            }
            openSteps.write(sheet);
        });
        Means means = reduction.means(network, outcome.solution());
        Map<String, double[]> distributions = request.distributions() && (open || kind() == Result.Kind.EXACT)
                ? Marginals.of(network, closed, shape, means, request.progress())
                : Map.of();
        Function<Means, Result> describe = found -> open
                ? result(
                                found.measures(),
                                network.has(Feature.OPEN_CLASS) ? "Open network, solved in closed form." : "No jobs.")
                        .withKind(Result.Kind.EXACT)
                : described(found.measures(), outcome.work());
        Result result = describe.apply(means).withDistributions(distributions);
        if (result.kind() == Result.Kind.EXACT) {
            Regimes regimes =
                    new Regimes(network, groups(network), closed, Lattice.of(shape.population()), meter, own -> {
                        Means given = reduction.means(network, own);
                        return new Valley.Side(describe.apply(given), given);
                    });
            result = Valley.addedTo(result, regimes.find(outcome.solution()), regimes.hasExactStays());
        } else {
            result = result.withWarnings(outcome.warnings());
            for (String warning : overfull(network, means)) {
                result = result.warn(warning);
            }
            for (int k : closed.indexesOf(Center::slowsDown)) {
                result = result.warn(
                        network.centers().get(k).name() + " does less work as its queue grows. Its queue can then be"
                                + " either short or very long, which mean values cannot describe: they may be many times off.");
            }
        }
        return result;
    }

    /** The result for a network that has closed jobs. */
    final Result described(Measures measures, String work) {
        return result(measures, title() + ", " + work + ".");
    }

    /** A warning for each queue that an approximation makes more than fully busy. */
    public static List<String> overfull(Network network, Means means) {
        List<String> warnings = new ArrayList<>();
        for (Station center : network.centers()) {
            double utilization =
                    Arrays.stream(means.utilization[center.index()]).sum();
            if (utilization > OVERFULL) {
                warnings.add("The approximation makes " + center.name() + " " + Numbers.rounded(100 * utilization, 4)
                        + "% busy, which cannot be, so it overrates the throughput there.");
            }
        }
        return warnings;
    }

    private void checkSize(Shape shape, Effort effort) throws Refusal {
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

    private Shape shape(Network network) {
        List<Chain> closed = closed(network);
        return Shape.of(
                network,
                network.centers(),
                closed,
                closed.stream().mapToDouble(Chain::population).toArray());
    }

    private List<Chain> closed(Network network) {
        return EqualChains.merged(groups(network));
    }

    private List<EqualChains> groups(Network network) {
        List<Chain> closed = network.chains().stream()
                .filter(chain -> !chain.isOpen() && chain.population() > 0)
                .toList();
        double vectors =
                closed.stream().mapToDouble(chain -> chain.population() + 1).reduce(1, (a, b) -> a * b);
        return kind() == Result.Kind.EXACT && closed.size() > 1 && vectors > FEW_VECTORS
                ? EqualChains.among(closed, network)
                : EqualChains.apart(closed);
    }

    private static Set<Feature> accepted(Result.Kind kind) {
        Set<Feature> features = EnumSet.copyOf(Reduction.SEPARABLE);

        if (kind == Result.Kind.APPROXIMATE) {
            features.add(Feature.FRACTIONAL_POPULATION);
        }
        return features;
    }
}
