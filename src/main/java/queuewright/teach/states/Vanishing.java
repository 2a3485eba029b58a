package queuewright.teach.states;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.model.Element;
import queuewright.model.words.Words;
import queuewright.network.StateFault;
import queuewright.numerics.Walk;
import queuewright.solve.exact.markov.ChainWalk;

/** Eliminates vanishing states, in which no time passes: it finds the tangible states that each leads to, with their probabilities. */
final class Vanishing {
    private static final int MOST_AT_ONE_INSTANT = 3000;

    private final ChainWalk walk;
    private final Map<Integer, Map<Integer, Double>> ends = new HashMap<>();
    private int passed;

    Vanishing(ChainWalk walk) {
        this.walk = walk;
    }

    /** A lasting state ends in itself. */
    Map<Integer, Double> endsOf(int state) {
        if (!walk.isVanishing(state)) {
            return Map.of(state, 1.0);
        }
        Map<Integer, Double> chances = ends.get(state);
        if (chances == null) {
            passed = 0;
            chances = new Walk<>(Map.of(state, 1.0), this::next).visits();
            if (!chances.values().stream().allMatch(Double::isFinite)) {
                throw new StateFault(Element.MODEL, "A job circles for ever in no time.");
            }
            chances.keySet().removeIf(walk::isVanishing);
            ends.put(state, chances);
        }
        return chances;
    }

    private Map<Integer, Double> next(int state) {
        if (!walk.isVanishing(state) || ends.containsKey(state)) {
            return ends.getOrDefault(state, Map.of());
        }
        if (++passed > MOST_AT_ONE_INSTANT) {
            throw new StateFault(
                    Element.MODEL,
                    "One event leads through more than " + Words.counted(MOST_AT_ONE_INSTANT, "state")
                            + " in no time.");
        }
        Map<Integer, Double> row = new LinkedHashMap<>();
        walk.moves(state).forEach(move -> row.merge(move.to(), move.rate(), Double::sum));
        return row;
    }
}
