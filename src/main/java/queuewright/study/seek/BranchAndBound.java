package queuewright.study.seek;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import queuewright.solve.measure.MeasureKey;

/**
 * Land and Doig's branch and bound over boxes of the levers' levels. A box is dropped if the formulas alone show that
 * it has nothing better. Where more of a lever never hurts, the results at the box's most generous corner bound those
 * of all of it, so one solve can drop thousands of mixes.
 */
final class BranchAndBound {
    private static final int MOST_BOXES = 200_000;

    private final Mixes mixes;
    private final List<Lever> levers;

    /** By lever: 1 if more never hurts, −1 if less never does, and 0 if neither is known. */
    private final int[] directions;

    private final PriorityQueue<Box> open =
            new PriorityQueue<>(Comparator.comparingDouble(Box::bound).thenComparingDouble(Box::size));
    private Mix best;

    private record Box(int[] low, int[] high, double bound, double size) {}

    BranchAndBound(Mixes mixes, int[] directions, Mix start) {
        this.mixes = mixes;
        this.levers = mixes.levers();
        this.directions = directions;
        this.best = start;
    }

    Mix best() {
        return best;
    }

    /** Whether every box was searched or dropped within the limit on solves. */
    boolean run() {
        offer(
                new int[levers.size()],
                levers.stream().mapToInt(lever -> lever.levels().size() - 1).toArray(),
                Map.of());
        for (int boxes = 0; !open.isEmpty() && best.isBeatenBy(open.element().bound()); boxes++) {
            if (boxes == MOST_BOXES || !mixes.affords()) {
                return false;
            }
            search(open.remove());
        }
        return true;
    }

    private void search(Box box) {
        int split = widest(box, true);
        Map<MeasureKey, Double> results = Map.of();
        if (split < 0) {
            Mix corner = mixes.at(values(lever -> directions[lever] > 0 ? box.high[lever] : box.low[lever]));
            best = best.or(corner);
            results = corner.results();
            split = corner.unstable() ? -1 : widest(box, false);
        }
        if (split >= 0) {
            int middle = (box.low[split] + box.high[split]) / 2;
            int[] upTo = box.high.clone();
            int[] from = box.low.clone();
            upTo[split] = middle;
            from[split] = middle + 1;
            offer(box.low, upTo, results);
            offer(from, box.high, results);
        }
    }

    private void offer(int[] low, int[] high, Map<MeasureKey, Double> results) {
        double bound = mixes.bound(values(lever -> low[lever]), values(lever -> high[lever]), results);
        if (bound < Double.POSITIVE_INFINITY && best.isBeatenBy(bound)) {
            open.add(new Box(
                    low,
                    high,
                    bound,
                    IntStream.range(0, low.length)
                            .mapToDouble(i -> high[i] - low[i])
                            .sum()));
        }
    }

    /** −1 if no such lever has two levels in the box. */
    private int widest(Box box, boolean withoutDirection) {
        return IntStream.range(0, levers.size())
                .filter(i -> box.high[i] > box.low[i] && (!withoutDirection || directions[i] == 0))
                .boxed()
                .max(Comparator.comparingInt(i -> box.high[i] - box.low[i]))
                .orElse(-1);
    }

    private List<Double> values(IntUnaryOperator level) {
        return IntStream.range(0, levers.size())
                .mapToObj(i -> levers.get(i).levels().get(level.applyAsInt(i)))
                .toList();
    }
}
