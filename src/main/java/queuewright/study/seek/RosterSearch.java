package queuewright.study.seek;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.SolverSettings;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Completion;
import queuewright.solve.auto.Methods;
import queuewright.solve.auto.Solving;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.ClockTimes;
import queuewright.study.Outcome;
import queuewright.study.OwnMeasures;

/**
 * One search of a {@link Staffing}. All stretches come down together from the top of the range, in steps that halve
 * where a goal is missed, so that the schedule in hand always meets the goals. That takes a Markov chain
 * only where it is small, and else short simulations. The best method then tries each stretch alone with one less.
 */
final class RosterSearch {
    private static final long SEARCH_EVENTS = 1_000_000;
    private static final long CHECK_EVENTS = 20_000_000;
    private static final int MOST_CHECKS = 6;

    /** The work that a chain may take on the way down, which is about that of a short simulation. */
    private static final double QUICK_STEPS = 6e8;

    private final Staffing question;
    private final Model model;
    private final List<Span> stretches;
    private final List<Double> levels;
    private final List<Goal> goals;
    private final Request request;
    private final SolverSettings settings;

    /** By stretch, the goals that have no measure there even at the top of the range, as no job comes. */
    private final List<List<Goal>> idle = new ArrayList<>();

    /** By stretch, as indexes into the levels. */
    private int[] best;

    private List<Outcome> outcomes = List.of();
    private boolean simulated;
    private int passes;

    /** How a schedule is solved. */
    private enum Effort {
        QUICK,
        BEST,
        /** A long simulation, with a seed that chose nothing. */
        CHECK
    }

    RosterSearch(Staffing question, Request request) {
        this.question = question;
        model = question.model().essence().withSpan(null);
        stretches = question.stretches();
        levels = question.lever().levels();
        best = new int[stretches.size()];
        Arrays.fill(best, levels.size() - 1);
        Network network = Compilation.of(question.set(model, values(best))).network();
        goals = Lists.mapped(question.goals(), goal -> goal.judgedIn(network));
        this.request = OwnMeasures.spelledOut(
                new Request(request.settings(), request.threads(), request.progress())
                        .asking(Lists.joined(goals, question.goals()).stream()
                                .map(Goal::key)
                                .toList()),
                model);
        settings = request.settings().withPercentiles(List.of()).withWithin(List.of());
    }

    Roster run() throws Goal.Invalid {
        outcomes = solve(best, stretches, Effort.QUICK);
        outcomes.forEach(outcome -> idle.add(outcome.answer()
                .map(result -> Lists.without(
                        goals, goal -> result.measures().get(goal.key()).isPresent()))
                .orElse(List.of())));
        for (Goal goal : goals) {
            if (idle.stream().allMatch(some -> some.contains(goal))) {
                throw new Goal.Invalid("No stretch has a result for the goal " + goal.text(model)
                        + ". Choose another measure, or another method.");
            }
        }
        if (!missed(outcomes, 0).isEmpty()) {
            return none();
        }
        descend();
        if (simulated) {
            simulated = false;
            if (!raise(Effort.BEST)) {
                return none();
            }
        }
        IntStream.range(0, best.length).forEach(this::trim);
        if (simulated && !raise(Effort.CHECK)) {
            return none();
        }
        return new Roster(question, values(best), outcomes, message(), grounds());
    }

    private List<Double> values(int[] indexes) {
        return Arrays.stream(indexes).mapToObj(levels::get).toList();
    }

    private List<Outcome> solve(int[] indexes, List<Span> spans, Effort effort) {
        boolean checking = effort == Effort.CHECK;
        request.progress().checkCancelled();
        request.progress().report(Double.NaN, Words.counted(++passes, "schedule") + " tried");
        Compilation compilation = Compilation.of(question.set(model, values(indexes)));
        Network network = compilation.network();
        if (network == null) {
            return Collections.nCopies(spans.size(), new Outcome.Invalid(compilation.faults()));
        }
        // Runs of one length and seed differ only by the schedule.
        SolverSettings run = settings.withPrecision(0)
                .withMaxEvents(Math.min(settings.maxEvents(), checking ? CHECK_EVENTS : SEARCH_EVENTS))
                .withSeed(settings.seed() + (checking ? 1 : 0))
                .withMethod(simulated ? Methods.SIMULATION.id() : settings.method());
        try {
            Request each = request.with(run).with(request.progress().silent());
            List<Result> results = effort == Effort.QUICK && run.isAuto()
                    ? quickly(network, spans, each)
                    : Solving.overTime(network, spans, each, Budget.THOROUGH, exact -> {});
            simulated |=
                    results.stream().anyMatch(result -> result.kind() == Result.Kind.SIMULATED || result.isMixed());
            return IntStream.range(0, spans.size())
                    .<Outcome>mapToObj(k -> Outcome.solved(compilation, results.get(k), spans.get(k)))
                    .toList();
        } catch (Refusal refusal) {
            return Collections.nCopies(spans.size(), new Outcome.Refused(network, refusal));
        }
    }

    private static List<Result> quickly(Network network, List<Span> spans, Request request) throws Refusal {
        try {
            List<Result> exact = new MarkovChain(QUICK_STEPS).solve(network, spans, request);
            if (exact.get(0).warnings().isEmpty()
                    && exact.stream()
                            .allMatch(result ->
                                    Completion.warning(result, network, request).isEmpty())) {
                return exact;
            }
        } catch (Refusal refusal) {
            if (refusal.ground().isFinal()) {
                throw refusal;
            }
        }
        return Methods.SIMULATION.solve(network, spans, request);
    }

    private Verdict verdict(Outcome outcome, int stretch) {
        return Verdict.of(
                Double.NaN, outcome, Lists.without(goals, idle.get(stretch)::contains), settings.confidence());
    }

    /** The stretches that miss a goal, of outcomes that begin with stretch {@code first}. */
    private List<Integer> missed(List<Outcome> found, int first) {
        return IntStream.range(first, first + found.size())
                .filter(k -> {
                    Verdict verdict = verdict(found.get(k - first), k);
                    return verdict.outcome().answer().isEmpty()
                            || !verdict.failed().isEmpty()
                            || !verdict.missing().isEmpty();
                })
                .boxed()
                .toList();
    }

    /** The servers that are busy in a stretch when there are plenty; NaN if the quantity is not one queue's servers. */
    private double offeredLoad(int stretch) {
        Variable variable = question.lever().variable();
        List<Node> staffed = model.nodes().stream()
                .filter(node -> new Quantity(variable.title()).equals(node.servers())
                        || variable.path().equals(Variable.pathOf("nodes", node.name(), "servers")))
                .toList();
        return staffed.size() != 1
                ? Double.NaN
                : question.lever().high()
                        * outcomes.get(stretch)
                                .answer()
                                .orElseThrow()
                                .value(MeasureKey.center(staffed.get(0).name(), Measure.UTILIZATION));
    }

    /** The first step goes to a generous square-root staffing, and no later one takes more than a quarter. */
    private void descend() {
        int[] steps = new int[best.length];
        int[] later = new int[best.length];
        for (int k = 0; k < best.length; k++) {
            double load = offeredLoad(k);
            long above = levels.stream()
                    .filter(level -> level > load + 2 * Math.sqrt(load) + 2)
                    .count();
            steps[k] = Math.max(1, Double.isNaN(load) ? best[k] / 4 : (int) above);
            later[k] = Double.isNaN(load) ? best[k] : Math.max(1, (int) (Math.sqrt(load) / 2));
        }
        while (IntStream.range(0, best.length).anyMatch(k -> Math.min(steps[k], best[k]) > 0)) {
            int[] trial = IntStream.range(0, best.length)
                    .map(k -> Math.max(0, best[k] - steps[k]))
                    .toArray();
            while (!Arrays.equals(trial, best)) {
                List<Outcome> found = solve(trial, stretches, Effort.QUICK);
                List<Integer> missed = missed(found, 0);
                if (missed.isEmpty()) {
                    best = trial.clone();
                    outcomes = found;
                }
                for (int k : blamed(missed, trial)) {
                    trial[k] = best[k];
                    later[k] = Math.min(later[k], steps[k] / 2);
                }
            }
            Arrays.setAll(steps, k -> Math.min(later[k], Math.max(1, best[k] / 4)));
        }
    }

    /** Those that missed a goal after being lowered; or else the lowered ones nearest to a stretch that missed one. */
    private List<Integer> blamed(List<Integer> missed, int[] trial) {
        List<Integer> lowered = IntStream.range(0, best.length)
                .filter(k -> trial[k] < best[k])
                .boxed()
                .toList();
        return missed.stream()
                .flatMap(stretch -> lowered.stream().min(Comparator.comparingInt(k -> Math.abs(k - stretch))).stream())
                .distinct()
                .toList();
    }

    /** Most tries fail at the stretch or beside it, which takes a shorter pass to see. */
    private void trim(int stretch) {
        int first = Math.max(0, stretch - 1);
        List<Span> near = stretches.subList(first, Math.min(best.length, stretch + 2));
        while (best[stretch] > 0) {
            int[] trial = best.clone();
            trial[stretch]--;
            if (!simulated && !missed(solve(trial, near, Effort.BEST), first).isEmpty()) {
                return;
            }
            List<Outcome> found = solve(trial, stretches, Effort.BEST);
            if (!missed(found, 0).isEmpty()) {
                return;
            }
            best = trial;
            outcomes = found;
        }
    }

    /** A search picks what was lucky in its runs, so a better method checks the schedule, and adds where it falls short. */
    private boolean raise(Effort effort) {
        for (int check = 1; ; check++) {
            outcomes = solve(best, stretches, effort);
            List<Integer> missed = missed(outcomes, 0);
            if (missed.isEmpty()
                    || check == MOST_CHECKS
                    || missed.stream().anyMatch(k -> best[k] == levels.size() - 1)) {
                return missed.isEmpty();
            }
            missed.forEach(k -> best[k]++);
        }
    }

    private Roster none() {
        int stretch = missed(outcomes, 0).get(0);
        Outcome outcome = outcomes.get(stretch);
        String why = outcome.answer().isEmpty()
                ? outcome.failure()
                : "From " + ClockTimes.text(stretches.get(stretch).from(), model) + ", at "
                        + Numbers.exact(levels.get(best[stretch])) + ": "
                        + question.goals().stream()
                                .map(goal -> GoalCheck.of(goal, model, outcome).sentence())
                                .collect(Collectors.joining(" "));
        return new Roster(
                question,
                List.of(),
                outcomes,
                "No schedule of " + question.lever().variable().title() + " up to "
                        + Numbers.exact(question.lever().high()) + " was found that meets the goals. " + why,
                "");
    }

    private String message() {
        DoubleSummaryStatistics range =
                values(best).stream().mapToDouble(value -> value).summaryStatistics();
        double mean = IntStream.range(0, best.length)
                        .mapToDouble(k -> levels.get(best[k]) * stretches.get(k).length())
                        .sum()
                / Staffing.horizon(model);
        return "With " + question.lever().variable().title() + " from " + Numbers.exact(range.getMin()) + " to "
                + Numbers.exact(range.getMax())
                + ", and " + Numbers.rounded(mean, 3) + " on average, the "
                + (goals.size() == 1 ? "goal holds" : "goals hold") + " in each of the "
                + best.length + " stretches of " + new Level.Within(question.every()).text(model.timeUnit()) + ".";
    }

    private String grounds() {
        long close = IntStream.range(0, best.length)
                .filter(k -> verdict(outcomes.get(k), k).doubt() > (1 - settings.confidence()) / 2)
                .count();
        return (simulated
                        ? "By short simulations, no stretch can do with one less; a longer one has checked the goals."
                        : "No stretch can do with one less. The results are exact.")
                + (close == 0 ? "" : " In " + close + " of the stretches it cannot tell a measure from its limit.")
                + " It took " + passes + " passes over the horizon.";
    }
}
