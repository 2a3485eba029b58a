package queuewright.network.rules;

import queuewright.network.values.Count;

/**
 * Random choices that ask the driver only where there is a choice. To draw k of n things, take each in turn with the
 * chance (still wanted) / (still left): every subset then comes about in just one way, which keeps a chain's tree small.
 */
final class Draws {
    private final Driver driver;
    private final double[] coin = new double[2];

    Draws(Driver driver) {
        this.driver = driver;
    }

    boolean happens(double chance) {
        if (chance == 0 || chance == 1) {
            return chance == 1;
        }
        coin[0] = 1 - chance;
        coin[1] = chance;
        return driver.choose(coin, 2) == 1;
    }

    int count(Count count) {
        return count.values()[count.isFixed() ? 0 : driver.choose(count.chances(), count.values().length)];
    }
}
