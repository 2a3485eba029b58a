package queuewright.network.compile;

import static queuewright.network.compile.Times.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import queuewright.model.expr.ExpressionException;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Phases;
import queuewright.network.Time;
import queuewright.numerics.Elimination;
import queuewright.numerics.Matrices;
import queuewright.numerics.Vectors;

/** Checks the lists and matrices of Coxian, phase-type and Markovian times, and gives each its simplest form. */
final class PhaseTimes {
    private static final int MOST_PHASES = 64;
    /** Sums may be off by this part, as they are in a matrix that was printed and typed in again. */
    private static final double ROUNDING = 1e-6;

    private PhaseTimes() {}

    static Time coxian(double[] means, double[] onward, double scale) throws ExpressionException {
        int count = counted(means.length);
        require(
                onward.length == count - 1,
                "with " + Words.counted(count, "phase") + " it needs " + Words.counted(count - 1, "chance")
                        + " of going on, not " + onward.length);
        require(Arrays.stream(means).allMatch(mean -> mean > 0), "each phase needs a mean above 0");
        requireChances(onward);
        double[] start = new double[count];
        start[0] = 1;
        double[][] rates = new double[count][count];
        for (int i = 0; i < count; i++) {
            rates[i][i] = -1 / means[i];
            if (i < onward.length) {
                rates[i][i + 1] = onward[i] / means[i];
            }
        }
        return phaseType(start, rates, scale);
    }

    static Time phaseType(double[] start, double[][] rates, double scale) throws ExpressionException {
        int count = counted(start.length);
        requireChances(start);
        double total = Arrays.stream(start).sum();
        require(
                Math.abs(total - 1) <= ROUNDING,
                "the chances of starting in each phase must add up to 1, not " + Numbers.rounded(total, 8));
        requireRates(rates, count, "the matrix", false);
        double[][] ends = new double[count][1];
        for (int i = 0; i < count; i++) {
            double out = -Arrays.stream(rates[i]).sum();
            require(
                    out >= ROUNDING * rates[i][i],
                    "row " + (i + 1) + " of the matrix adds up to " + Numbers.brief(-out) + ", and must not exceed 0");
            // What is left of a row that adds up to 0 is no way out.
            ends[i][0] = out > -1e-14 * rates[i][i] ? out : 0;
        }
        requireEnds(rates, ends);
        return renewal(Phases.of(
                Arrays.stream(start).map(chance -> chance / total).toArray(),
                slowed(rates, scale),
                slowed(ends, scale)));
    }

    static Time modulated(double rate1, double rate2, double stay1, double stay2) throws ExpressionException {
        require(rate1 >= 0 && rate2 >= 0, "a rate cannot be negative");
        require(rate1 + rate2 > 0, "both rates are 0, so its mean is infinite");
        require(stay1 > 0 && stay2 > 0, "the mean stay in each state must be above 0");
        return rate1 == rate2
                ? new Time.Exponential(1 / rate1)
                : markovian(
                        new double[][] {{-rate1 - 1 / stay1, 1 / stay1}, {1 / stay2, -rate2 - 1 / stay2}},
                        new double[][] {{rate1, 0}, {0, rate2}},
                        1);
    }

    static Time markovian(double[][] d0, double[][] d1, double scale) throws ExpressionException {
        int count = counted(d0.length);
        requireRates(d0, count, "D0", false);
        requireRates(d1, count, "D1", true);
        for (int i = 0; i < count; i++) {
            double sum = Arrays.stream(d0[i]).sum() + Arrays.stream(d1[i]).sum();
            require(
                    Math.abs(sum) <= -ROUNDING * d0[i][i],
                    "row " + (i + 1) + " of D0 + D1 must add up to 0, not " + Numbers.brief(sum));
        }
        requireEnds(d0, d1);
        double[][] moves = slowed(d0, scale);
        Phases phases = Phases.of(new double[count], moves, slowed(d1, scale));
        if (count == 1) {
            return new Time.Exponential(1 / phases.rate()[0]);
        }
        double[][] restarts = phases.restarts();
        Elimination stays = phases.stays(0);
        // (−D0)⁻¹ D1: the chances of the phase in which the next time starts, by the phase in which this one did.
        double[][] nextStart = new double[count][];
        Elimination starts = new Elimination(count);
        for (int i = 0; i < count; i++) {
            double[] only = new double[count];
            only[i] = 1;
            nextStart[i] = Matrices.times(stays.solve(only), restarts);
            for (int j = 0; j < count; j++) {
                starts.add(i, j, nextStart[i][j]);
            }
        }
        double[][] ways = Matrices.widestWays(nextStart);
        int common = IntStream.range(0, count)
                .filter(j -> Arrays.stream(ways).allMatch(row -> row[j] > 0))
                .findFirst()
                .orElseThrow(() -> new ExpressionException(
                        "its phases fall into groups that never reach each other, so it has no single mean"));
        double[] start = Vectors.normalize(starts.stationary(common));
        if (Arrays.stream(nextStart)
                .allMatch(row ->
                        IntStream.range(0, count).allMatch(j -> Math.abs(row[j] - start[j]) <= 1e-13 * start[j]))) {
            double[][] ends = Arrays.stream(restarts)
                    .map(row -> new double[] {Arrays.stream(row).sum()})
                    .toArray(double[][]::new);
            return renewal(Phases.of(start, moves, ends));
        }
        return new Time.Markovian(
                new Time.PhaseType(new Phases(start, phases.rate(), phases.steps(), phases.chances())));
    }

    private static Time renewal(Phases phases) {
        return phases.count() == 1 ? new Time.Exponential(1 / phases.rate()[0]) : new Time.PhaseType(phases);
    }

    private static int counted(int phases) throws ExpressionException {
        require(phases >= 1 && phases <= MOST_PHASES, "it needs from 1 to " + MOST_PHASES + " phases, not " + phases);
        return phases;
    }

    private static void requireChances(double[] chances) throws ExpressionException {
        for (double chance : chances) {
            Times.requireChance(chance);
        }
    }

    private static void requireRates(double[][] matrix, int count, String name, boolean withDiagonal)
            throws ExpressionException {
        require(
                matrix.length == count && Arrays.stream(matrix).allMatch(row -> row.length == count),
                name + " needs a row and a column for each of the " + Words.counted(count, "phase"));
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                require(
                        matrix[i][j] >= 0 || (i == j && !withDiagonal),
                        "row " + (i + 1) + " of " + name + " has a negative rate in column " + (j + 1));
            }
        }
    }

    private static void requireEnds(double[][] moves, double[][] ends) throws ExpressionException {
        double[][] ways = Matrices.widestWays(moves);
        for (int i = 0; i < ways.length; i++) {
            double[] from = ways[i];
            require(
                    IntStream.range(0, from.length)
                            .anyMatch(j -> from[j] > 0 && Arrays.stream(ends[j]).sum() > 0),
                    "from phase " + (i + 1) + " it never ends, so its mean is infinite");
        }
    }

    private static double[][] slowed(double[][] rates, double scale) {
        return Arrays.stream(rates)
                .map(row -> Arrays.stream(row).map(rate -> rate / scale).toArray())
                .toArray(double[][]::new);
    }
}
