package queuewright.solve.exact.markov.stationary;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import queuewright.model.Element;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;

/**
 * The long-run probabilities of a chain: found directly if it is small or narrow, else by iteration.
 *
 * @param probabilities by state; 0 for the transient ones
 * @param residual the flow that is out of balance, as a part of all flow
 * @param cycles of the iteration; 0 for a direct solution
 */
public record Stationary(double[] probabilities, double residual, int cycles) {
    private static final double MOST_RESIDUAL = 1e-11;

    /** A small residual proves little in a stiff chain, so a whole cycle must also move this little mass. */
    private static final double MOST_CHANGE = 1e-11;

    /** Loss and blocking probabilities are read off rare states, so those down to this must have settled too. */
    private static final double RARE = 1e-18;

    private static final double MOST_RARE_CHANGE = 1e-7;
    private static final int MOST_CYCLES = 800;
    /** Below this, a probability is only the floor that keeps flows from vanishing. */
    private static final double NONE_RARER = 1e10 * Balance.TINY;

    /** For a chain with one closed set of states; any other is refused. */
    public static Stationary of(Generator generator, Progress progress) throws Refusal {
        List<int[]> closed = ClosedSets.of(generator);
        if (closed.size() > 1) {
            throw severalEnds(closed.size());
        }
        return of(generator, closed.get(0), progress);
    }

    /** Whether none of these states is too rare for its probability to be trusted. */
    public boolean hasSettled(int[] members) {
        return Arrays.stream(members).allMatch(state -> probabilities[state] > (cycles == 0 ? 0 : RARE));
    }

    public static Refusal severalEnds(int count) {
        return new Refusal(
                Refusal.Ground.DOES_NOT_APPLY,
                "The Markov chain has no single steady state",
                new Obstacle(
                        Element.MODEL,
                        "It ends in one of " + Numbers.count(count) + " separate sets of states, by chance."));
    }

    public static Stationary of(Generator generator, int[] members, Progress progress) throws Refusal {
        Balance balance = Balance.of(generator, members);
        BandedElimination direct = new BandedElimination(balance);
        Stationary solved =
                direct.isAffordable() ? checked(balance, direct.solve(progress), 0) : iterate(balance, progress);
        double[] all = new double[generator.states()];
        for (int i = 0; i < members.length; i++) {
            all[members[i]] = solved.probabilities[i] <= NONE_RARER ? 0 : solved.probabilities[i];
        }
        return new Stationary(all, solved.residual, solved.cycles);
    }

    /**
     * The logarithms of the probabilities by state, up to a common term, with the rarest states as right as the others.
     * Iteration reaches down to about 1e-190.
     *
     * @param start from which to iterate, by state
     */
    public static double[] logarithms(Generator generator, int[] members, IntToDoubleFunction start, Progress progress)
            throws Refusal {
        Balance balance = Balance.of(generator, members);
        BandedElimination direct = new BandedElimination(balance);
        double[] logs = direct.isAffordable()
                ? direct.logarithms(progress)
                : Arrays.stream(iterate(
                                        balance,
                                        Arrays.stream(members)
                                                .mapToDouble(start)
                                                .toArray(),
                                        NONE_RARER,
                                        progress)
                                .probabilities)
                        .map(each -> Math.log(each <= NONE_RARER ? 0 : each))
                        .toArray();
        double[] all = new double[generator.states()];
        Arrays.fill(all, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < members.length; i++) {
            all[members[i]] = logs[i];
        }
        return all;
    }

    public static Stationary iterate(Balance balance, Progress progress) throws Refusal {
        double[] even = Vectors.ones(balance.size());
        return iterate(balance, even, RARE, progress);
    }

    private static Stationary iterate(Balance balance, double[] x, double rare, Progress progress) throws Refusal {
        Balance.normalize(x);
        double[] before = new double[x.length];
        Multilevel levels = new Multilevel(balance, progress);
        ChainAcceleration acceleration = new ChainAcceleration();
        double least = Double.POSITIVE_INFINITY;
        for (int cycle = 1, regroupAt = 2; cycle <= MOST_CYCLES; cycle++) {
            if (cycle == regroupAt) {
                // Which flows are strong shows only as the probabilities take shape.
                regroupAt = cycle < 8 ? 2 * cycle : 3 * cycle;
                levels = new Multilevel(balance, progress);
                acceleration.restart();
            }
            System.arraycopy(x, 0, before, 0, x.length);
            levels.cycle(x);
            Balance.normalize(x);
            double change = 0;
            double rareChange = 0;
            // States that no measure depends on are not worth a refusal.
            double rarest = cycle < MOST_CYCLES / 4 ? rare : RARE;
            for (int i = 0; i < x.length; i++) {
                change += Math.abs(x[i] - before[i]);
                rareChange = Math.max(rareChange, Math.abs(x[i] - before[i]) / (x[i] + rarest));
            }
            if (change <= MOST_CHANGE && rareChange <= MOST_RARE_CHANGE && balance.residual(x) <= MOST_RESIDUAL) {
                return checked(balance, x, cycle);
            }
            if (Double.isFinite(change) && progress.shouldWrapUp()) {
                return new Stationary(x, balance.residual(x), cycle);
            }
            if (change > 4 * least && change > MOST_CHANGE) {
                acceleration.restart();
                least = change;
            }
            least = Math.min(least, change);
            progress.report(
                    Math.max(0, Math.min(1, Math.log(least) / Math.log(MOST_CHANGE))),
                    "Solving " + Words.counted(x.length, "state"));
            acceleration.improve(before, x);
        }
        throw unsolved("After " + MOST_CYCLES + " cycles of iteration its probabilities still change by "
                + Numbers.rounded(least, 2) + ".");
    }

    private static Stationary checked(Balance balance, double[] x, int cycles) throws Refusal {
        double residual = balance.residual(x);
        if (!(residual <= MOST_RESIDUAL)) {
            throw unsolved("Its rates are too far apart: the balance equations hold only to "
                    + Numbers.rounded(residual, 2) + ".");
        }
        return new Stationary(x, residual, cycles);
    }

    private static Refusal unsolved(String reason) {
        return new Refusal(
                Refusal.Ground.NO_CONVERGENCE,
                "The Markov chain could not be solved",
                new Obstacle(Element.MODEL, reason));
    }
}
