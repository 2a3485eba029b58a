package queuewright.study.seek;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.hipparchus.random.HaltonSequenceGenerator;
import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Trait;
import queuewright.network.compile.Compilation;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.approximate.Approximations;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;

/**
 * One search for the {@link BestValues}. A quick method screens the mixes: an exact one, else an approximation, else
 * short simulations. Unless that was exact, the best method then solves the winner and its neighbours.
 */
final class MixSearch {
    private static final int MOST_SOLVES = 4000;

    /** So few mixes need no guess about what more of a lever does. */
    private static final int FEW_MIXES = 1500;

    private static final int SCATTERED = 64;
    private static final int STARTS = 3;
    private static final double ROUGH_PRECISION = 0.05;
    private static final long ROUGH_EVENTS = 200_000;
    private static final long THOROUGH_EVENTS = 20_000_000;

    /** A mix that misses the goals by this part in a short simulation is not worth a long one. */
    private static final double CLEAR_MISS = 0.2;

    private final BestValues question;
    private final List<Lever> levers;
    private final Request request;
    private final List<Goal> goals;
    private final boolean continuous;
    private final double size;
    private final Mixes rough;
    private final Mixes thorough;
    private Mixes screen;

    MixSearch(BestValues question, Request request) {
        this.question = question;
        this.request = request;
        levers = question.levers();
        continuous = levers.stream().anyMatch(Lever::continuous);
        size = levers.stream().mapToDouble(lever -> lever.levels().size()).reduce(1, (a, b) -> a * b);
        boolean loses = Stream.of(question.model(), question.with(at(0)), question.with(at(1)))
                .flatMap(model -> Stream.ofNullable(Compilation.of(model).network()))
                .anyMatch(network -> network.has(Trait.LOSES_JOBS));
        goals = loses ? Lists.mapped(question.goals(), goal -> goal.judgedIn(null)) : question.goals();
        SolverSettings settings = request.settings();
        rough = new Mixes(
                question,
                goals,
                new Request(
                        settings.withPrecision(Math.max(ROUGH_PRECISION, settings.precision()))
                                .withMaxEvents(Math.min(ROUGH_EVENTS, settings.maxEvents()))
                                .withPercentiles(List.of())
                                .withWithin(List.of()),
                        request.threads(),
                        request.progress()),
                Budget.QUICK);
        screen = rough;
        thorough = new Mixes(
                question,
                goals,
                request.with(settings.withMaxEvents(Math.min(THOROUGH_EVENTS, settings.maxEvents())))
                        .asking(question.goals().stream().map(Goal::key).toList())
                        .aiming(goals.stream().map(goal -> goal.target(true)).toList()),
                Budget.THOROUGH);
    }

    Optimum run(boolean withFront) throws Goal.Invalid {
        Mix anchor = anchor();
        boolean simulated = anchor.kind() == Result.Kind.SIMULATED;
        boolean theorem = Monotony.isProved(question, screen.inputs());
        int[] directions = new int[levers.size()];
        screen.allow(MOST_SOLVES);
        if (theorem) {
            Arrays.fill(directions, 1);
        } else if (!Double.isNaN(anchor.score()) && (simulated ? size > 20 : size > FEW_MIXES)) {
            directions = Monotony.tried(screen, anchor);
        }
        boolean guessed = !theorem && Arrays.stream(directions).anyMatch(direction -> direction != 0);
        BranchAndBound boxes = new BranchAndBound(screen, directions, start(anchor, directions, simulated));
        boolean complete = boxes.run();
        screen.allow(MOST_SOLVES / 8);
        Mix winner = screen.descent(boxes.best(), 1, continuous && simulated ? 1 / 8.0 : 1);
        if (continuous && !simulated) {
            screen.allow(MOST_SOLVES);
            winner = Polishing.of(screen, winner);
        }
        boolean exact = screen.isExact() && screen.equals(rough);
        Mix screened = winner;
        if (!exact) {
            thorough.allow(MOST_SOLVES / 4);
            thorough.passOver(
                    values -> simulated && screened.met() && screen.at(values).shortfall() > CLEAR_MISS);
            winner = thorough.descent(thorough.at(winner.values()), 1, continuous ? 1 / 16.0 : 1);
        }
        Outcome outcome = thorough.outcome(winner.values());
        Optional<String> unjudged = screen.all().stream()
                .map(Mix::failure)
                .filter(why -> !why.isEmpty())
                .findFirst();
        if (unjudged.isPresent()
                && !winner.met()
                && screen.all().stream()
                        .allMatch(mix -> mix.hopeless() || !mix.failure().isEmpty())
                && outcome instanceof Outcome.Solved) {
            throw new Goal.Invalid(unjudged.get() + " Choose another measure, or another method.");
        }
        boolean proved = complete && exact && !guessed && !continuous && unjudged.isEmpty();
        String grounds = proved ? proof(winner) : doubts(winner, complete, exact, guessed, unjudged);
        Optional<Front> front = withFront && winner.met() && screened.met()
                ? Front.around(screened, question, screen)
                : Optional.empty();
        return new Optimum(
                question,
                winner.met() ? winner.values() : List.of(),
                outcome,
                message(winner, outcome, proved),
                grounds + sureness(winner, outcome) + atEnds(winner),
                proved,
                solves(),
                front);
    }

    private List<Double> at(double part) {
        return levers.stream().map(lever -> lever.at(part)).toList();
    }

    /** Evenly spread over all levers, by Halton's sequence. */
    private Stream<List<Double>> scattered() {
        HaltonSequenceGenerator halton = new HaltonSequenceGenerator(levers.size());
        return Stream.generate(halton::nextVector)
                .limit(SCATTERED)
                .map(parts -> IntStream.range(0, parts.length)
                        .mapToObj(i -> levers.get(i).at(parts[i]))
                        .toList());
    }

    /** A mix that has an answer, if one is found. How it was solved decides how the others are screened. */
    private Mix anchor() {
        Mix found = rough.at(at(0.5));
        for (List<Double> values :
                Stream.concat(Stream.of(at(1), at(0)), scattered()).toList()) {
            found = found.hopeless() ? rough.at(values) : found;
        }
        if (found.kind() != Result.Kind.SIMULATED || !request.settings().isAuto()) {
            return found;
        }
        Mixes approximate = new Mixes(
                question,
                goals,
                new Request(
                        request.settings().withMethod(Approximations.best().id()),
                        request.threads(),
                        request.progress()),
                Budget.QUICK);
        Mix estimate = approximate.at(found.values());
        if (Double.isNaN(estimate.score()) || !estimate.failure().isEmpty()) {
            return found;
        }
        screen = approximate;
        return estimate;
    }

    /** A good mix early lets the boxes be dropped early, and is the answer if the limit comes first. */
    private Mix start(Mix anchor, int[] directions, boolean simulated) {
        List<Mix> starts = new ArrayList<>(List.of(anchor));
        if (Arrays.stream(directions).allMatch(direction -> direction != 0)) {
            starts.add(screen.at(IntStream.range(0, levers.size())
                    .mapToObj(i -> levers.get(i).at(directions[i] > 0 ? 1 : 0))
                    .toList()));
        } else if (size > FEW_MIXES) {
            scattered()
                    .limit(simulated ? SCATTERED / 4 : SCATTERED)
                    .map(screen::at)
                    .forEach(starts::add);
        }
        int widest = Integer.highestOneBit(Math.max(
                1,
                levers.stream().mapToInt(lever -> lever.levels().size()).max().orElseThrow() / 4));
        return starts.stream()
                .sorted(Comparator.comparingDouble(Mix::shortfall).thenComparingDouble(Mix::score))
                .limit(starts.size() > 2 && !simulated ? STARTS : 1)
                .map(mix -> screen.descent(mix, widest, 1))
                .reduce(Mix::or)
                .orElseThrow();
    }

    private int solves() {
        return Stream.of(rough, screen, thorough)
                .distinct()
                .mapToInt(mixes -> mixes.all().size())
                .sum();
    }

    private String message(Mix winner, Outcome outcome, boolean proved) {
        Model model = question.with(winner.values());
        String checks = question.goals().stream()
                .map(goal -> " " + GoalCheck.of(goal, model, outcome).sentence())
                .collect(Collectors.joining());
        if (winner.met()) {
            return "The " + (question.most() ? "highest " : "lowest ")
                    + (question.objective().isOwn()
                            ? question.objective().name()
                            : StringUtils.uncapitalize(question.objective().titleIn(model)))
                    + (goals.isEmpty() ? "" : goals.size() == 1 ? " that meets the goal" : " that meets the goals")
                    + " is "
                    + outcome.answer()
                            .flatMap(result -> result.text(question.objective(), model.timeUnit()))
                            .orElse("")
                    + ", at " + question.text(winner.values()) + "." + checks;
        }
        if (outcome.answer().isEmpty()) {
            return "No values in these ranges were found that have an answer. At " + question.text(winner.values())
                    + ": " + outcome.failure();
        }
        return "No values in these ranges " + (proved ? "" : "were found that ")
                + "meet the goals. The nearest found are " + question.text(winner.values()) + "." + checks;
    }

    private String proof(Mix winner) {
        return (winner.met() ? "This is proved best: " : "This is proved: ") + Numbers.count(solves()) + " of "
                + Numbers.count(size) + " mixes were solved exactly"
                + (solves() < size ? ", and bounds rule out the others." : ".");
    }

    private String doubts(Mix winner, boolean complete, boolean exact, boolean guessed, Optional<String> unjudged) {
        List<String> why = new ArrayList<>();
        if (!exact) {
            why.add(
                    screen.all().stream().anyMatch(mix -> mix.kind() == Result.Kind.SIMULATED)
                            ? "short simulations chose what to solve"
                            : "an approximation chose what to solve");
        }
        if (!complete) {
            why.add("the search reached its limit");
        } else if (continuous) {
            why.add("a continuous range cannot be tried in full");
        } else if (guessed) {
            why.add("the bounds take each quantity to act in one direction, as it did where it was tried");
        }
        unjudged.ifPresent(cause -> why.add("some mixes could not be judged"));
        boolean confirmed = winner.met() && (exact ? screen : thorough).affords();
        return "This is not proved" + (winner.met() ? " best: " : ": ") + Words.list(why) + ". It took "
                + Words.counted(solves(), "solve") + "."
                + (confirmed
                        ? " No neighbour is better by "
                                + (request.settings().isAuto() ? "the best method." : "this method.")
                        : "")
                + unjudged.map(cause -> " " + cause).orElse("");
    }

    private String sureness(Mix winner, Outcome outcome) {
        if (!winner.met() || winner.kind() != Result.Kind.SIMULATED) {
            return "";
        }
        double sure = 1
                - Verdict.of(Double.NaN, outcome, goals, request.settings().confidence())
                        .doubt();
        long rivals = thorough.all().stream()
                .filter(mix -> mix.met()
                        && !mix.equals(winner)
                        && mix.score() - winner.score() < Math.hypot(mix.halfWidth(), winner.halfWidth()))
                .count();
        return (goals.isEmpty()
                        ? ""
                        : " By simulation, it is " + (sure > 0.99 ? "over 99" : "about " + Math.round(100 * sure))
                                + "% sure to meet the goals.")
                + (rivals == 0
                        ? ""
                        : " The simulation cannot tell it from " + Words.counted((double) rivals, "neighbour") + ".");
    }

    /** A range rarely starts too high for a count, so only the upper end is told there. */
    private String atEnds(Mix winner) {
        List<String> names = IntStream.range(0, levers.size())
                .filter(i -> {
                    Lever lever = levers.get(i);
                    double value = winner.values().get(i);
                    return winner.met()
                            && lever.high() > lever.low()
                            && (value == lever.high() || (value == lever.low() && value != 0 && value != 1));
                })
                .mapToObj(i -> levers.get(i).variable().title())
                .toList();
        return names.isEmpty()
                ? ""
                : " The range of " + Words.list(names) + " ends there, and a wider one may do better.";
    }
}
