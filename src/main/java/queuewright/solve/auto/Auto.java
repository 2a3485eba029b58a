package queuewright.solve.auto;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.model.SolverSettings;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.Approximations;
import queuewright.solve.exact.classes.ManyClassSolver;
import queuewright.solve.exact.markov.MatrixGeometric;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.exact.separable.SeparableSolver;

/**
 * The {@code auto} method. It takes an exact method if one is affordable, else Linearizer if that gives no warning, else
 * simulation. If simulation fails too, it takes the best approximation.
 */
public final class Auto {
    /** Below this, methods are taken in the order of the list, so that small models get the textbook's method. */
    private static final double NEGLIGIBLE_COST = 2e7;

    /** The same for the methods for many classes, which give way to mean value analysis unless that is slow. */
    private static final double NOTICEABLE_COST = 2e8;

    /** A run in which the closed jobs make fewer cycles than this has hardly left its start. */
    private static final double FEW_CYCLES = 40;

    /** The cost of an event among very many jobs, in the unit of {@link Solver#cost}. */
    private static final double EVENT_COST = 500;

    private final Network network;
    private final Budget budget;
    private final Map<Solver, String> reasons = new HashMap<>();
    private final Map<Solver, Double> costs = new LinkedHashMap<>();

    Auto(Network network, Budget budget) {
        this.network = network;
        this.budget = budget;
    }

    /** The exact methods that can be afforded, the best first. If the first that applies is cheap, the others need no estimate until it fails. */
    private Stream<Solver> exact() {
        Optional<Solver> cheap = Methods.EXACT.stream()
                .filter(this::applies)
                .findFirst()
                .filter(first -> cost(first) <= Math.min(NEGLIGIBLE_COST, budget.steps()));
        Supplier<Stream<Solver>> ranked = () -> Methods.EXACT.stream()
                .filter(solver -> !cheap.equals(Optional.of(solver)) && applies(solver) && isAffordable(solver))
                .sorted(Comparator.comparingDouble(this::rank));
        return Stream.<Supplier<Stream<Solver>>>of(cheap::stream, ranked).flatMap(Supplier::get);
    }

    /** Closed forms go first whatever they cost, since they give the most measures, and parts go last, since they give the fewest. */
    private double rank(Solver solver) {
        return solver instanceof SingleQueue
                ? 0
                : solver instanceof PartByPart
                        ? Double.MAX_VALUE
                        : Math.max(solver instanceof ManyClassSolver ? NOTICEABLE_COST : NEGLIGIBLE_COST, cost(solver));
    }

    private double cost(Solver solver) {
        return costs.computeIfAbsent(solver, absent -> solver.cost(network));
    }

    /** Of the exact method that would be taken; infinite if there is none. */
    double exactCost() {
        return exact().findFirst().map(this::cost).orElse(Double.POSITIVE_INFINITY);
    }

    /** The method that is expected to answer. */
    public static Optional<Solver> choice(Network network, Budget budget) {
        if (network.has(Feature.OVER_TIME)) {
            return AutoOverTime.choice(network, budget);
        }
        return new Auto(network, budget).expected();
    }

    private Optional<Solver> expected() {
        Optional<Solver> linearizer = applicable(Methods.LINEARIZER);
        return exact().findFirst()
                .or(() -> linearizer.filter(solver -> !Budget.QUICK.affords(solver, network)
                        || approximated(solver, Request.of(SolverSettings.DEFAULT))
                                .filter(Auto::isSound)
                                .isPresent()))
                .or(() -> applicable(Methods.SIMULATION))
                .or(() -> linearizer);
    }

    /** Empty if no exact method answers. */
    Optional<Result> exactly(TimeLimitSplit time) throws Refusal {
        for (Iterator<Solver> solvers = exact().iterator(); solvers.hasNext(); ) {
            Solver solver = solvers.next();
            if (!time.affords(cost(solver))) {
                reasons.put(solver, solver.title() + " would not fit in the time limit.");
                continue;
            }
            Optional<Result> result = attempt(solver, time.share()).filter(found -> found.kind() == Result.Kind.EXACT);
            if (result.isPresent()) {
                return result;
            }
            // An unfinished iterate has an unknown error, and the methods that follow have a known one.
            reasons.putIfAbsent(solver, solver.title() + " ran out of time.");
        }
        return Optional.empty();
    }

    Result solve(Request request) throws Refusal {
        TimeLimitSplit time = new TimeLimitSplit(request);
        Optional<Result> exact = exactly(time);
        if (exact.isPresent()) {
            return explained(exact.get());
        }
        Optional<Solver> linearizer = applicable(Methods.LINEARIZER);
        Optional<Result> rough = Optional.empty();
        boolean tooManyJobs = !time.affords(EVENT_COST * leastEvents())
                || leastEvents()
                        > Math.max(
                                SolverSettings.DEFAULT.maxEvents(),
                                request.settings().maxEvents());
        boolean roughFirst = linearizer.isPresent() || tooManyJobs;
        if (linearizer.isPresent()) {
            rough = attempt(linearizer.get(), tooManyJobs ? time.rest() : time.share());
            if (rough.filter(Auto::isSound).isPresent()) {
                return explained(rough.get());
            }
            reasons.putIfAbsent(Methods.LINEARIZER, "Linearizer is not accurate here.");
        } else if (tooManyJobs) {
            rough = lastResort(time.rest());
            if (rough.filter(Auto::isSound).isPresent()) {
                reasons.put(Methods.SIMULATION, "A simulation of so many jobs would take too long.");
                return explained(rough.get());
            }
        }
        Optional<Solver> simulation = applicable(Methods.SIMULATION);
        Optional<Result> run = simulation.isPresent() ? simulated(time) : Optional.empty();
        if (run.filter(found -> isSound(found) || found.events() >= leastEvents())
                .isPresent()) {
            return explained(run.get());
        }
        reasons.putIfAbsent(Methods.SIMULATION, "The simulation was too short to leave its start.");
        return explained(
                (roughFirst ? rough : lastResort(time.rest())).or(() -> run).orElseThrow(this::noMethod));
    }

    private Optional<Result> simulated(TimeLimitSplit time) throws Refusal {
        List<IndependentParts.Part> parts = IndependentParts.of(network, time.share());
        return attempt(Methods.SIMULATION, IndependentParts.rest(time.rest(), parts))
                .map(run -> IndependentParts.addedTo(run, parts));
    }

    private static boolean isSound(Result result) {
        return result.warnings().isEmpty();
    }

    private double leastEvents() {
        return FEW_CYCLES * Vectors.sum(network.chains(), chain -> chain.population() * network.services(chain));
    }

    private Optional<Result> attempt(Solver solver, Request request) throws Refusal {
        try {
            return Optional.of(solver.solve(network, request));
        } catch (Refusal refusal) {
            if (refusal.ground().isFinal()) {
                throw refusal;
            }
            reasons.put(solver, refusal.getMessage());
            return Optional.empty();
        }
    }

    private Optional<Result> lastResort(Request request) {
        return applicable(Approximations.best()).flatMap(solver -> approximated(solver, request));
    }

    /** What an approximation finds wrong with the model, such as an overload, may be its own error. */
    private Optional<Result> approximated(Solver solver, Request request) {
        try {
            return attempt(solver, request);
        } catch (Refusal refusal) {
            reasons.put(solver, refusal.getMessage());
            return Optional.empty();
        }
    }

    private Refusal noMethod() {
        return new Refusal(
                Refusal.Ground.DOES_NOT_APPLY,
                "No method can solve this model",
                Stream.of(
                                reasons.containsKey(Approximations.best()) ? Approximations.best() : Methods.LINEARIZER,
                                Methods.SIMULATION)
                        .map(reasons::get)
                        .filter(Objects::nonNull)
                        .map(reason -> new Obstacle(Element.MODEL, reason))
                        .toList());
    }

    private Optional<Solver> applicable(Solver solver) {
        return Optional.of(solver).filter(this::applies);
    }

    private boolean isAffordable(Solver solver) {
        if (!budget.affords(cost(solver))
                || (solver instanceof MatrixGeometric && cost(solver) > MatrixGeometric.WORTH_IT)) {
            reasons.put(solver, solver.title() + " would take too long.");
            return false;
        }
        return true;
    }

    private boolean applies(Solver solver) {
        List<Obstacle> obstacles = solver.obstacles(network);
        if (!obstacles.isEmpty()) {
            reasons.put(
                    solver,
                    solver.title() + " does not apply: " + obstacles.get(0).reason());
        }
        return obstacles.isEmpty();
    }

    /** Adds to the summary why no better-known or better method was taken. */
    private Result explained(Result result) {
        Solver taken = Methods.of(result).orElseThrow();
        if (taken instanceof SingleQueue || (taken instanceof SeparableSolver && taken.kind() == Result.Kind.EXACT)) {
            return result;
        }
        List<Solver> wanted = switch (result.kind()) {
            case EXACT -> List.of(Methods.MVA);
            case APPROXIMATE -> List.of(Methods.MVA, Methods.SIMULATION);
            case SIMULATED -> List.of(Methods.MVA, applies(Methods.LINEARIZER) ? Methods.LINEARIZER : Methods.MARKOV);
        };
        return result.withSummary(Stream.concat(
                        Stream.of(result.summary()),
                        wanted.stream().map(reasons::get).filter(Objects::nonNull))
                .collect(Collectors.joining(" ")));
    }
}
