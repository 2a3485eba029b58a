package queuewright.study.seek;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import queuewright.solve.Result;
import queuewright.solve.measure.LogScaleInterval;

/**
 * What the objective must give up for the first goal's measure: the mixes around the best one that no other beats in
 * both. They are found by Pareto local search, and all meet the other goals.
 *
 * @param goal the first, as it is judged
 * @param options in the order of the goal's measure
 * @param kind how the options were solved
 */
public record Front(Goal goal, List<Option> options, Result.Kind kind) {
    private static final int MOST_SOLVES = 600;

    /** The front reaches this part of the best objective to either side of it. */
    private static final double REACH = 0.4;

    /** A mix on the front, and whether it meets the first goal too. */
    public record Option(List<Double> values, double objective, double measure, boolean met) {}

    static Optional<Front> around(Mix winner, BestValues question, Mixes mixes) {
        if (mixes.goals().isEmpty() || mixes.goals().get(0).key().equals(question.objective())) {
            return Optional.empty();
        }
        Predicate<Mix> near = mix -> Math.abs(mix.score() - winner.score()) <= REACH * Math.abs(winner.score())
                && Double.isFinite(mix.excess()[0])
                && Arrays.stream(mix.excess()).skip(1).allMatch(excess -> excess <= 0);
        mixes.allow(MOST_SOLVES);
        Set<List<Double>> expanded = new HashSet<>();
        while (mixes.affords()) {
            Optional<Mix> next = unbeaten(mixes, near).stream()
                    .filter(mix -> !expanded.contains(mix.values()))
                    .min(Comparator.comparingDouble(mix -> Math.abs(mix.score() - winner.score())));
            if (next.isEmpty()) {
                break;
            }
            expanded.add(next.get().values());
            mixes.neighbours(next.get().values(), 1, false).forEach(mixes::at);
        }
        Goal goal = mixes.goals().get(0);
        double scale = LogScaleInterval.scale(goal.key(), goal.limit());

        return Optional.of(new Front(
                goal,
                unbeaten(mixes, near).stream()
                        .map(mix -> new Option(
                                mix.values(),
                                question.sign() * mix.score(),
                                goal.limit() + (goal.isCeiling() ? 1 : -1) * mix.excess()[0] * (scale > 0 ? scale : 1),
                                mix.met()))
                        .sorted(Comparator.comparingDouble(Option::measure))
                        .toList(),
                mixes.all().stream()
                        .map(Mix::kind)
                        .max(Comparator.naturalOrder())
                        .orElseThrow()));
    }

    private static List<Mix> unbeaten(Mixes mixes, Predicate<Mix> near) {
        List<Mix> front = new ArrayList<>();
        mixes.all().stream()
                .filter(near)
                .sorted(Comparator.comparingDouble(Mix::score).thenComparingDouble(mix -> mix.excess()[0]))
                .forEachOrdered(mix -> {
                    if (front.isEmpty()
                            || mix.excess()[0] < front.get(front.size() - 1).excess()[0] - 1e-9) {
                        front.add(mix);
                    }
                });
        return front;
    }
}
