package queuewright.solve.exact.markov.geometric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.words.Numbers;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Solver;
import queuewright.solve.exact.markov.stationary.ClosedSets;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;

/**
 * The long run of a chain that has some listed states, and above them levels of equal phases without end. The first of those
 * levels is listed too. Every trip above it is replaced by its return, which leaves a finite chain; then π(n + 1) = π(n) R.
 * A level spans as many lengths of the line as one move can cross.
 */
public final class QuasiBirthDeath {
    /** Nearer to 1 than this, the load's own rounding shows in the means. */
    private static final double LEAST_SPARE = 1e-8;

    private static final double ROUNDING = 1e-13;

    /** To a phase with so many more jobs in line than the first level's least; or, with {@link #LISTED}, to a listed state. */
    public record Move(int to, int jobs, double rate) {
        public static final int LISTED = Integer.MIN_VALUE;
    }

    /**
     * The states. The first listed one is the start.
     *
     * @param repeating by phase, the moves with the first level's least jobs in line
     * @param seats the listed states of the first level: by jobs beyond the least, then phase
     */
    public record Levels(List<List<Move>> listed, List<List<Move>> repeating, int[] seats) {
        /** The lengths of the line that make one level. */
        public int span() {
            return seats.length / Math.max(1, repeating.size());
        }
    }

    private final Levels levels;
    private final RateMatrices matrices;
    private final double[] weights;

    private QuasiBirthDeath(Levels levels, RateMatrices matrices, Progress progress) throws Refusal {
        this.levels = levels;
        this.matrices = matrices;
        weights = solveListed(progress);
    }

    /** For blocks of so many rows, in the unit of a solver's cost. */
    public static double cost(double listed, double rows) {
        return RateMatrices.STEPS * rows * rows * rows + listed * rows * rows;
    }

    /** Refuses a line that grows without end. */
    public static QuasiBirthDeath of(Levels levels, UnlimitedLine line, Solver method, Progress progress)
            throws Refusal {
        double[] loads = loads(levels, progress);
        double load = Arrays.stream(loads).max().orElse(0);
        String subject = StringUtils.capitalize(line.title());
        if (loads.length == 1 && load >= 1 - ROUNDING && Double.isFinite(load)) {
            throw Refusal.unstable(new Obstacle(
                    line.element(),
                    subject + " gets " + Numbers.percent(load, 4)
                            + " of the jobs that can leave it, so it grows without end."));
        }
        int phases = levels.repeating.size();
        int size = levels.seats.length;
        double[][][] blocks = new double[3][size][size];
        for (int from = 0; from < size; from++) {
            for (Move move : levels.repeating.get(from % phases)) {
                int to = size + (from / phases + move.jobs) * phases + move.to;
                blocks[to / size][from][to % size] += to == size + from ? 0 : move.rate;
            }
        }
        Optional<RateMatrices> matrices =
                load < 1 - LEAST_SPARE ? RateMatrices.of(blocks[2], blocks[1], blocks[0], progress) : Optional.empty();
        return new QuasiBirthDeath(
                levels,
                matrices.orElseThrow(() -> Refusal.doesNotConverge(
                        method.title(), subject + " may never empty, or takes too long to.", "")),
                progress);
    }

    /** For each set of phases that a long line never leaves, the jobs that join it over those that leave it. */
    static double[] loads(Levels levels, Progress progress) throws Refusal {
        Generator phases = new Generator();
        for (List<Move> moves : levels.repeating) {
            phases.addState();
            moves.forEach(move -> phases.addRate(move.to, move.rate));
        }
        List<int[]> closed = ClosedSets.of(phases);
        double[] loads = new double[closed.size()];
        for (int i = 0; i < loads.length; i++) {
            double[] chances = closed.get(i).length == 1
                    ? Vectors.ones(phases.states())
                    : Stationary.of(phases, closed.get(i), progress).probabilities();
            double[] flows = new double[2];
            for (int phase : closed.get(i)) {
                levels.repeating
                        .get(phase)
                        .forEach(move ->
                                flows[move.jobs > 0 ? 0 : 1] += chances[phase] * move.rate * Math.abs(move.jobs));
            }
            loads[i] = flows[0] / flows[1];
        }
        return loads;
    }

    /** States are numbered anew, breadth first. That keeps the band narrow, and leaves out the seats that are never reached. */
    private double[] solveListed(Progress progress) throws Refusal {
        int[] numbers = new int[levels.listed.size()];
        Arrays.fill(numbers, 1, numbers.length, -1);
        List<Integer> order = new ArrayList<>(List.of(0));
        Generator generator = new Generator();
        for (int i = 0; i < order.size(); i++) {
            generator.addState();
            censored(order.get(i)).forEach((to, rate) -> {
                if (numbers[to] < 0) {
                    numbers[to] = order.size();
                    order.add(to);
                }
                generator.addRate(numbers[to], rate);
            });
        }
        double[] chances = Stationary.of(generator, progress).probabilities();
        return Vectors.of(numbers.length, state -> numbers[state] < 0 ? 0 : chances[numbers[state]]);
    }

    private Map<Integer, Double> censored(int state) {
        Map<Integer, Double> rates = new LinkedHashMap<>();
        int[] seats = levels.seats;
        for (Move move : levels.listed.get(state)) {
            int seat = move.jobs == Move.LISTED ? -1 : move.jobs * levels.repeating.size() + move.to;
            if (seat < seats.length) {
                rates.merge(seat < 0 ? move.to : seats[seat], move.rate, Double::sum);
            } else {
                double[] returns = matrices.returns()[seat - seats.length];
                for (int j = 0; j < returns.length; j++) {
                    if (returns[j] > 0) {
                        rates.merge(seats[j], move.rate * returns[j], Double::sum);
                    }
                }
            }
        }
        return rates;
    }

    public Levels levels() {
        return levels;
    }

    RateMatrices matrices() {
        return matrices;
    }

    /** Of a listed state. This and all that follow are probabilities up to one factor. */
    public double weight(int state) {
        return weights[state];
    }

    /** By seat, the weights of the first level that is not listed. */
    public double[] firstUnlisted() {
        return next(Vectors.of(levels.seats.length, seat -> weights[levels.seats[seat]]));
    }

    /** Those of the level above this one. */
    public double[] next(double[] level) {
        return matrices.next(level);
    }

    /** Their sum over this level and all above it. */
    public double[] onward(double[] level) {
        return matrices.onward(level);
    }
}
