package queuewright.network.rules;

import java.util.Arrays;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.values.Count;

/** Draws the copies that a fork makes of a job. */
final class Forks {
    private final NetworkTables layout;
    private final Draws draws;

    /** By fork and class, as one fork may lead straight into another. */
    private final int[][] copies;

    Forks(NetworkTables layout, Driver driver) {
        this.layout = layout;
        this.draws = new Draws(driver);
        copies = new int[layout.exits.length][];
        for (int cell = 0; cell < copies.length; cell++) {
            if (layout.exits[cell].split() != null) {
                copies[cell] = new int[layout.exits[cell].onward().length];
                Arrays.fill(copies[cell], 1);
            }
        }
    }

    /** How many go down each branch; valid until this fork draws again. */
    int[] draw(int cell, Split split) {
        int[] counts = copies[cell];
        if (!layout.exits[cell].draws()) {
            return counts;
        }
        int among = split.candidates();
        Count choices = split.route().choices();
        int wanted = choices == null ? among : draws.count(choices);
        for (int index = 0; index < counts.length; index++) {
            if (split.roles()[index] != Split.Role.ONWARD) {
                RouteBranch branch = split.route().branches()[index];
                boolean drawn = draws.happens(wanted / (double) among--);
                wanted -= drawn ? 1 : 0;
                counts[index] = drawn && draws.happens(branch.probability()) ? draws.count(branch.tasks()) : 0;
            }
        }
        return counts;
    }
}
