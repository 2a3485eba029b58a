package queuewright.study.seek;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.words.Numbers;
import queuewright.numerics.Enclosure;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.LogScaleInterval;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;
import queuewright.study.OutcomeCache;
import queuewright.study.OwnMeasures;

/** Solves the mixes of a search by one method, each once, and walks from one to its neighbours. */
final class Mixes {
    /** A simulation counts as so many solves towards a search's limit. */
    private static final int SIMULATION_WEIGHT = 20;

    private final BestValues question;
    private final List<Goal> goals;
    private final Request request;
    private final Budget budget;
    private final OwnMeasures own;
    private final Set<MeasureKey> inputs = new LinkedHashSet<>();
    private final Map<List<Double>, Mix> known = new LinkedHashMap<>();
    private int spent;
    private int limit;
    private Predicate<List<Double>> passedOver = values -> false;

    /** {@code goals} are the question's, as they are judged. */
    Mixes(BestValues question, List<Goal> goals, Request request, Budget budget) {
        this.question = question;
        this.goals = goals;
        this.budget = budget;
        own = new OwnMeasures(question.model());
        inputs.addAll(own.inputs(question.objective()));
        goals.forEach(goal -> inputs.addAll(own.inputs(goal.key())));
        this.request = request.asking(inputs);
    }

    List<Lever> levers() {
        return question.levers();
    }

    List<Goal> goals() {
        return goals;
    }

    Set<MeasureKey> inputs() {
        return inputs;
    }

    Collection<Mix> all() {
        return known.values();
    }

    /** Allows so many more solves. */
    void allow(int solves) {
        limit = spent + solves;
    }

    /** Such neighbours are not solved. */
    void passOver(Predicate<List<Double>> hopeless) {
        passedOver = hopeless;
    }

    boolean affords() {
        request.progress().checkCancelled();
        return spent < limit;
    }

    boolean isExact() {
        return all().stream().allMatch(mix -> mix.kind() == Result.Kind.EXACT);
    }

    Mix at(List<Double> values) {
        Mix mix = known.get(values);
        if (mix == null) {
            request.progress().checkCancelled();
            mix = judged(values, outcome(values));
            known.put(values, mix);
            spent += mix.kind() == Result.Kind.SIMULATED ? SIMULATION_WEIGHT : 1;
            request.progress().report(Double.NaN, Numbers.count(known.size()) + " tried");
        }
        return mix;
    }

    /** Only a thorough solution is worth its room in the cache. */
    Outcome outcome(List<Double> values) {
        Model model = question.with(values).essence();
        Request each = request.with(request.progress().silent());
        return budget == Budget.THOROUGH
                ? OutcomeCache.SHARED.of(model, each, budget)
                : Outcome.of(model, each, budget);
    }

    private Mix judged(List<Double> values, Outcome outcome) {
        Result result = outcome.answer().orElse(null);
        double[] excess = new double[goals.size()];
        Arrays.fill(excess, Double.POSITIVE_INFINITY);
        if (result == null) {
            Refusal.Ground ground = outcome instanceof Outcome.Refused refused
                    ? refused.refusal().ground()
                    : Refusal.Ground.FAULT;
            // An approximation words an overload as its own failure.
            boolean unstable = ground == Refusal.Ground.UNSTABLE
                    || (ground == Refusal.Ground.NO_CONVERGENCE
                            && budget == Budget.QUICK
                            && !request.settings().isAuto());
            boolean hopeless = unstable || ground.isFinal();
            return new Mix(
                    values,
                    Double.NaN,
                    0,
                    excess,
                    false,
                    Map.of(),
                    hopeless,
                    unstable,
                    Result.Kind.EXACT,
                    hopeless ? "" : outcome.failure());
        }
        Verdict verdict =
                Verdict.of(Double.NaN, outcome, goals, request.settings().confidence());
        for (int g = 0; g < excess.length; g++) {
            Goal goal = goals.get(g);
            double scale = LogScaleInterval.scale(goal.key(), goal.limit());
            excess[g] = Verdict.partsOf(result, goal).stream()
                    .mapToDouble(part -> (goal.isCeiling() ? 1 : -1)
                            * (part.value(goal.key()) - goal.limit())
                            / (scale > 0 ? scale : 1))
                    .max()
                    .orElse(Double.POSITIVE_INFINITY);
        }
        double score = question.sign() * result.value(question.objective());
        Map<MeasureKey, Double> results = new HashMap<>();
        inputs.stream().filter(key -> result.regimes().isEmpty()).forEach(key -> results.put(key, result.value(key)));
        String failure = !verdict.missing().isEmpty()
                ? verdict.reason()
                : Double.isNaN(score)
                        ? "The result has no " + question.objective().titleIn(question.model()) + "."
                        : "";
        return new Mix(
                values,
                score,
                result.halfWidth(question.objective()),
                excess,
                failure.isEmpty() && verdict.failed().isEmpty(),
                results,
                false,
                false,
                inputs.stream()
                        .map(result::kindOf)
                        .max(Comparator.naturalOrder())
                        .orElse(Result.Kind.EXACT),
                failure);
    }

    /**
     * The least score that a mix within two corners may have if it meets the goals; infinite if none can.
     *
     * @param best results that no mix in there betters, where they are known
     */
    double bound(List<Double> low, List<Double> high, Map<MeasureKey, Double> best) {
        Map<String, Enclosure> varied = new HashMap<>();
        for (int i = 0; i < low.size(); i++) {
            varied.put(levers().get(i).variable().path(), new Enclosure(low.get(i), high.get(i)));
        }
        Function<MeasureKey, Enclosure> results = key -> {
            double value = best.getOrDefault(key, Double.NaN);
            return Double.isNaN(value)
                    ? new Enclosure(0, Double.POSITIVE_INFINITY)
                    : key.measure().isGain() ? new Enclosure(0, value) : new Enclosure(value, Double.POSITIVE_INFINITY);
        };
        for (Goal goal : goals) {
            Enclosure range = own.range(goal.key(), results, varied);
            double nearest = goal.isCeiling() ? range.low() : range.high();
            if (!Double.isNaN(nearest) && !goal.isMetBy(nearest)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        Enclosure range = own.range(question.objective(), results, varied);
        double least = question.most() ? -range.high() : range.low();
        return Double.isNaN(least) ? Double.NEGATIVE_INFINITY : least;
    }

    /** Those with one lever moved by {@code stride} levels; and with {@code pairs}, also those with two. */
    List<List<Double>> neighbours(List<Double> values, double stride, boolean pairs) {
        Set<List<Double>> found = new LinkedHashSet<>();
        for (int i = 0; i < values.size(); i++) {
            for (double step : new double[] {-stride, stride}) {
                List<Double> one = moved(values, i, step);
                found.add(one);
                for (int j = 0; pairs && j < i; j++) {
                    found.add(moved(one, j, -stride));
                    found.add(moved(one, j, stride));
                }
            }
        }
        found.remove(values);
        return List.copyOf(found);
    }

    private List<Double> moved(List<Double> values, int lever, double steps) {
        return Lists.updated(values, lever, value -> levers().get(lever).moved(value, steps));
    }

    /** Moves to a better neighbour until there is none, in strides that halve from {@code widest} to {@code finest}. */
    Mix descent(Mix start, double widest, double finest) {
        Mix best = start;
        for (double stride = widest; stride >= finest && affords(); ) {
            Mix next = betterNeighbour(best, stride, false);
            next = next.beats(best) || stride > 1 ? next : betterNeighbour(best, stride, true);
            stride /= next.beats(best) ? 1 : 2;
            best = next;
        }
        return best;
    }

    /** Once the goals are met, neighbours are tried by their bounds, and the first that is better is taken. */
    private Mix betterNeighbour(Mix from, double stride, boolean pairs) {
        Map<List<Double>, Double> bounds = new LinkedHashMap<>();
        neighbours(from.values(), stride, pairs).forEach(values -> bounds.put(values, bound(values, values, Map.of())));
        Mix best = from;
        for (Map.Entry<List<Double>, Double> next :
                bounds.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
            if (!affords() || !best.isBeatenBy(next.getValue()) || (from.met() && best.beats(from))) {
                break;
            }
            best = passedOver.test(next.getKey()) ? best : best.or(at(next.getKey()));
        }
        return best;
    }
}
