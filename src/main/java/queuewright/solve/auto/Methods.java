package queuewright.solve.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.SolverSettings;
import queuewright.model.expr.Names;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.Approximations;
import queuewright.solve.approximate.fluid.Fluid;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.mva.Linearizer;
import queuewright.solve.approximate.mva.Schweitzer;
import queuewright.solve.bounds.BoundsMethod;
import queuewright.solve.exact.blocking.ConstraintEstimate;
import queuewright.solve.exact.blocking.JointSpeeds;
import queuewright.solve.exact.blocking.ProductFormBlocking;
import queuewright.solve.exact.classes.ClassRecursion;
import queuewright.solve.exact.classes.TreeConvolution;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.exact.markov.MatrixGeometric;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.exact.separable.Convolution;
import queuewright.solve.exact.separable.Lbanc;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.exact.separable.WindowedConvolution;
import queuewright.solve.simulation.Simulation;

/** Every solution method. A new one takes a line here, or in {@link Approximations}. */
public final class Methods {
    /** Methods that belong together in a menu. */
    public record Group(String title, List<Solver> methods) {}

    static final Solver SINGLE_QUEUE = new SingleQueue();
    public static final Solver MVA = new MeanValueAnalysis();
    static final Solver MARKOV = new MarkovChain();
    static final Solver GEOMETRIC = new MatrixGeometric();
    public static final PartByPart PARTS = new PartByPart();
    static final Solver LINEARIZER = new Linearizer();
    public static final Solver SIMULATION = new Simulation();

    /** In the order that {@code auto} prefers where all are cheap. */
    static final List<Solver> EXACT = List.of(
            SINGLE_QUEUE,
            MVA,
            new Convolution(),
            new TreeConvolution(),
            new ClassRecursion(),
            new ProductFormBlocking(),
            MARKOV,
            GEOMETRIC,
            PARTS);

    /** Those that {@code auto} chooses among. */
    private static final Map<String, Solver> USUAL =
            byId(Stream.concat(EXACT.stream(), Stream.of(LINEARIZER, SIMULATION)));

    /** A class of its own, so that the other methods are loaded only when one is asked for. */
    private static final class Catalogue {
        static final List<Group> GROUPS = Stream.of(
                        Stream.of(
                                new Group(
                                        "Exact",
                                        Stream.concat(
                                                        EXACT.stream(),
                                                        Stream.of(
                                                                new Lbanc(),
                                                                new WindowedConvolution(),
                                                                new JointSpeeds()))
                                                .toList()),
                                group(Behaviour.ANY),
                                new Group("Large separable networks", List.of(LINEARIZER, new Schweitzer()))),
                        Arrays.stream(Behaviour.values())
                                .filter(each -> each != Behaviour.ANY)
                                .map(Methods::group),
                        Stream.of(
                                new Group(
                                        "Estimates and bounds", List.of(new ConstraintEstimate(), new BoundsMethod())),
                                new Group("Over time", List.of(new Fluid(), new Pointwise())),
                                new Group("Simulated", List.of(SIMULATION))))
                .flatMap(Function.identity())
                .filter(group -> !group.methods().isEmpty())
                .toList();
        static final List<Solver> ALL =
                GROUPS.stream().flatMap(group -> group.methods().stream()).toList();
        static final Map<String, Solver> BY_ID = byId(ALL.stream());
    }

    private Methods() {}

    /** In the order for a menu: exact, approximate, simulated. */
    public static List<Solver> all() {
        return Catalogue.ALL;
    }

    /** {@link #all} under headings, the approximations by the behaviour that they are for. */
    public static List<Group> groups() {
        return Catalogue.GROUPS;
    }

    public static Optional<Solver> find(String id) {
        return id.equals(SolverSettings.AUTO)
                ? Optional.empty()
                : Optional.ofNullable(USUAL.containsKey(id) ? USUAL.get(id) : Catalogue.BY_ID.get(id));
    }

    /** Whether it has nothing to say of the long run. */
    public static boolean isOnlyOverTime(Solver method) {
        return method instanceof Fluid || method instanceof Pointwise;
    }

    /** Whether it is among {@link #ids()}. */
    public static boolean exists(String id) {
        return id.equals(SolverSettings.AUTO) || find(id).isPresent();
    }

    /** The method that gave a result. */
    public static Optional<Solver> of(Result result) {
        return find(result.method());
    }

    /** Its title for a list, without an article. */
    public static String name(Solver method) {
        return StringUtils.capitalize(method.title().replaceFirst("^The ", ""));
    }

    /** What {@code --method} takes, {@code auto} first. */
    public static List<String> ids() {
        return Stream.concat(Stream.of(SolverSettings.AUTO), all().stream().map(Solver::id))
                .toList();
    }

    /** The message for an id that is not among {@link #ids()}. */
    public static String unknown(String id) {
        return "There is no method `" + id + "`" + Names.didYouMean(id, ids()) + " The methods are "
                + String.join(", ", ids()) + ".";
    }

    private static Map<String, Solver> byId(Stream<Solver> methods) {
        return methods.collect(Collectors.toMap(Solver::id, solver -> solver));
    }

    private static Group group(Behaviour behaviour) {
        return new Group(
                behaviour.title(),
                Approximations.all().stream()
                        .filter(each -> each.behaviour() == behaviour)
                        .map(Solver.class::cast)
                        .toList());
    }
}
