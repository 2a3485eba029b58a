package queuewright.solve.exact.markov;

import java.util.Arrays;

/** Enumerates the outcomes of an event's random choices, by running the event once for each combination of them. */
final class Replay {
    private int[] taken = new int[16];
    /** At each depth, the next possible choice after the one taken, or −1. */
    private int[] following = new int[16];

    private int depth;
    private int fixed;
    private double probability = 1;

    /** Of the choices made in this run. */
    double probability() {
        return probability;
    }

    int choose(double[] chances, int count) {
        int choice = depth < fixed ? taken[depth] : possibleFrom(0, chances, count);
        probability *= chances[choice];
        return record(choice, possibleFrom(choice + 1, chances, count));
    }

    int pick(int count) {
        int choice = depth < fixed ? taken[depth] : 0;
        probability /= count;
        return record(choice, choice + 1 < count ? choice + 1 : -1);
    }

    /** Prepares the next run. After the last it returns false, and is ready for another event. */
    boolean advance() {
        fixed = depth;
        while (fixed > 0 && following[fixed - 1] < 0) {
            fixed--;
        }
        if (fixed > 0) {
            taken[fixed - 1] = following[fixed - 1];
        }
        depth = 0;
        probability = 1;
        return fixed > 0;
    }

    void reset() {
        depth = 0;
        fixed = 0;
        probability = 1;
    }

    private int record(int choice, int next) {
        if (depth == taken.length) {
            taken = Arrays.copyOf(taken, 2 * depth);
            following = Arrays.copyOf(following, 2 * depth);
        }
        taken[depth] = choice;
        following[depth++] = next;
        return choice;
    }

    private static int possibleFrom(int first, double[] chances, int count) {
        for (int i = first; i < count; i++) {
            if (chances[i] > 0) {
                return i;
            }
        }
        return -1;
    }
}
