package queuewright.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;

/** Takes an exact method where one is affordable, else Linearizer for a separable network, else simulation. */
final class Auto {
    /** Closed forms go first whatever they cost, since they give the most measures. */
    private static final String RICHEST = "single-queue";

    /** Below this, methods are taken in the order of the list, so that small models get the textbook's method. */
    private static final double NEGLIGIBLE_COST = 2e7;

    private static final List<String> FALLBACKS = List.of("linearizer", "simulation");

    /** The methods whose absence is worth explaining, as they are the ones that users know. */
    private static final List<String> EXPLAINED = List.of("mva", "markov");

    private final Network network;
    private final Budget budget;
    private final Map<String, String> reasons = new HashMap<>();
    private final Map<Solver, Double> costs = new LinkedHashMap<>();
    private final List<Solver> candidates = new ArrayList<>();

    Auto(Network network, Budget budget) {
        this.network = network;
        this.budget = budget;

        Methods.exact().stream().filter(this::applies).forEach(solver -> costs.put(solver, solver.cost(network)));
        costs.entrySet().stream()
                .filter(each -> isAffordable(each.getKey(), each.getValue()))
                .sorted(Comparator.comparingDouble(
                        each -> each.getKey().id().equals(RICHEST) ? 0 : Math.max(NEGLIGIBLE_COST, each.getValue())))
                .forEachOrdered(each -> candidates.add(each.getKey()));
        FALLBACKS.stream()
                .flatMap(id -> Methods.find(id).stream())
                .filter(this::applies)
                .forEach(candidates::add);
    }

    /** The method that will be tried first. If the first that applies is cheap, the others need no estimate. */
    static Optional<Solver> choice(Network network, Budget budget) {
        return Methods.exact().stream()
                .filter(solver -> solver.obstacles(network).isEmpty())
                .findFirst()
                .filter(first -> first.cost(network) <= Math.min(NEGLIGIBLE_COST, budget.steps()))
                .or(() -> new Auto(network, budget).candidates.stream().findFirst());
    }

    Result solve(Request request) throws Refusal {
        TimeShares time = new TimeShares(request);
        for (Solver solver : candidates) {
            boolean last = solver.equals(candidates.get(candidates.size() - 1));
            if (!last && !time.affords(costs.getOrDefault(solver, 0.0))) {
                reasons.put(solver.id(), solver.title() + " would not fit in the time limit.");
                continue;
            }
            try {
                Result result = solver.solve(network, last ? time.rest() : time.share());
                if (!last && solver.kind() == Result.Kind.EXACT && result.kind() != Result.Kind.EXACT) {
                    // An unfinished iterate has an unknown error, and the methods that follow have a known one.
                    reasons.put(solver.id(), solver.title() + " ran out of time.");
                    continue;
                }
                return explained(result);
            } catch (Refusal refusal) {
                if (refusal.ground().isFinal()) {
                    throw refusal;
                }
                reasons.put(solver.id(), refusal.getMessage());
            }
        }
        List<Obstacle> obstacles = FALLBACKS.stream()
                .map(reasons::get)
                .filter(Objects::nonNull)
                .map(reason -> new Obstacle(Element.MODEL, reason))
                .toList();
        throw new Refusal(Refusal.Ground.DOES_NOT_APPLY, "No method can solve this model", obstacles);
    }

    private boolean isAffordable(Solver solver, double cost) {
        if (!budget.affords(cost)) {
            reasons.put(solver.id(), solver.title() + " would take too long.");
            return false;
        }
        return true;
    }

    private boolean applies(Solver solver) {
        List<Obstacle> obstacles = solver.obstacles(network);
        if (!obstacles.isEmpty()) {
            reasons.put(
                    solver.id(),
                    solver.title() + " does not apply: " + obstacles.get(0).reason());
        }
        return obstacles.isEmpty();
    }

    /** Adds to the summary why no better-known or better method was taken. */
    private Result explained(Result result) {
        if (result.method().equals(RICHEST)
                || result.method().equals("mva")
                || result.method().equals("convolution")) {
            return result;
        }
        List<String> wanted = result.kind() == Result.Kind.SIMULATED ? EXPLAINED : EXPLAINED.subList(0, 1);
        return result.withSummary(Stream.concat(
                        Stream.of(result.summary()),
                        wanted.stream().map(reasons::get).filter(Objects::nonNull))
                .collect(Collectors.joining(" ")));
    }
}
