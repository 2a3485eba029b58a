package queuewright.solve.exact.markov.transients;

import java.util.Arrays;

/** What follows from one state: the rates of its moves to others, and what each unit of time in it adds to the outputs. */
public final class Row {
    int[] targets = new int[4];
    double[] rates = new double[4];
    int moves;

    int[] outputs = new int[8];
    double[] amounts = new double[8];
    int rewards;

    /** The rate at which it is left, also to no other state. */
    double exit;

    /** Takes moves and rewards, as another row gives them. */
    public interface Sink {
        void take(int index, double amount);
    }

    /** A move from a state of the network to a state of a followed job takes nothing from the first: a job begins to be followed. */
    public void move(int target, double rate) {
        if (moves == targets.length) {
            targets = Arrays.copyOf(targets, 2 * moves);
            rates = Arrays.copyOf(rates, 2 * moves);
        }
        targets[moves] = target;
        rates[moves] = rate;
        moves += rate == 0 ? 0 : 1;
    }

    public void leave(double rate) {
        exit += rate;
    }

    public void reward(int output, double amount) {
        if (rewards == outputs.length) {
            outputs = Arrays.copyOf(outputs, 2 * rewards);
            amounts = Arrays.copyOf(amounts, 2 * rewards);
        }
        outputs[rewards] = output;
        amounts[rewards] = amount;
        rewards += amount == 0 ? 0 : 1;
    }

    public double exit() {
        return exit;
    }

    public void forEachMove(Sink sink) {
        for (int i = 0; i < moves; i++) {
            sink.take(targets[i], rates[i]);
        }
    }

    public void forEachReward(Sink sink) {
        for (int i = 0; i < rewards; i++) {
            sink.take(outputs[i], amounts[i]);
        }
    }
}
