package queuewright.solve.approximate.metamodel;

import queuewright.model.words.Words;

/**
 * How an iteration came to rest.
 *
 * @param damped whether it swung, so that it had to take shorter steps
 */
public record Convergence(int rounds, boolean damped) {
    /** "6 rounds", "41 damped rounds". */
    @Override
    public String toString() {
        return Words.counted(rounds, damped ? "damped round" : "round");
    }
}
