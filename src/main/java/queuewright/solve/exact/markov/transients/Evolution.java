package queuewright.solve.exact.markov.transients;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.solve.time.Cohort;

/**
 * A {@link Mass} on its way through the timetable. It keeps to the nodes that have a part of it worth counting: a step
 * in which too much flows out of them is taken again with more, so unlimited queues are cut only where that is safe.
 */
final class Evolution {
    /** As parts of the mass of one kind: what may flow out in a step, and what a node must have to be kept. */
    private static final double MOST_LEAK = 1e-12;

    private static final double LEAST_KEPT = 1e-17;

    /** Jobs that are only followed to their end take few steps, so their errors have no time to add up. */
    private static final double LEAST_FOLLOWED = 1e-12;

    /** Followed jobs have ended when this part of them is left. */
    private static final double DRAINED = 1e-9;

    /** The length of a step, in mean stays in the fastest node. The first after a jump is short, as many nodes then empty. */
    private static final double FIRST_STEP = 60;

    private static final double LONGEST_STEP = 4000;

    /** Of a piece's own steps, so many are integrated in one go, so that the integrator cannot step over a peak. */
    private static final int STEPS_AT_ONCE = 16;

    private static final int MARGIN = 6;

    /** What is summed along the way. */
    static final class Ledger {
        final double[] outputs;

        /** The jobs that have begun to be followed, and the time in each state of the network; null if they are not wanted. */
        @Nullable
        Mass arrivals;

        @Nullable
        Mass stays;

        Ledger(Outputs layout) {
            outputs = new double[layout.size()];
        }
    }

    private final RowCache cache;
    private final Dynamics dynamics;
    private final boolean onlyFollowed;

    /** By kind, the most that there has been. */
    private final double[] sizes = new double[Mass.KINDS];

    private Projection.Reach reach;
    private Piece piece;
    private double time;

    /** Until there is a projection, whose amounts then take over. */
    private Mass loose;

    private @Nullable Projection projection;
    private double[] amounts = new double[0];

    private double stride = FIRST_STEP;
    private int mostKept;
    private int largest;

    Evolution(RowCache cache, Mass mass, Piece piece, double time, Projection.Reach reach, boolean onlyFollowed) {
        this.cache = cache;
        this.piece = piece;
        this.time = time;
        this.reach = reach;
        this.onlyFollowed = onlyFollowed;
        dynamics = cache.dynamics;
        loose = mass;
    }

    double time() {
        return time;
    }

    Piece piece() {
        return piece;
    }

    /** The most states of the network that it has had at once. */
    int largest() {
        return largest;
    }

    Mass mass() {
        Projection laid = projection;
        if (laid == null) {
            return loose;
        }
        Mass mass = new Mass();
        for (int i = 0; i < laid.size; i++) {
            mass.add(laid.nodes[i], isKept(laid, i) ? amounts[i] : 0);
        }
        return mass;
    }

    /** From now on, the jobs that arrive are followed too. */
    void follow(double ageRate) {
        loosen();
        reach = new Projection.Reach(true, ageRate);
    }

    /** Follows no more arrivals, and hands over the jobs that are under way. */
    Evolution handOver() {
        loosen();
        Evolution jobs =
                new Evolution(cache, loose.only(node -> dynamics.isFollowed(node / 2)), piece, time, reach, true);
        System.arraycopy(sizes, 0, jobs.sizes, 0, sizes.length);
        loose = loose.only(node -> !dynamics.isFollowed(node / 2));
        reach = new Projection.Reach(false, 0);
        Arrays.fill(sizes, 0);
        return jobs;
    }

    /** Adds what one unit of time would add if all stayed as it is now. */
    void addRates(Ledger ledger) {
        RowCache.Rows rows = cache.in(piece, onlyFollowed);
        double[] weights = rows.blend.weights(piece, time);
        Mass mass = mass();
        for (int j = 0; j < weights.length; j++) {
            for (int i = 0; i < mass.size; i++) {
                enter(ledger, mass.nodes[i], rows.of(mass.nodes[i] / 2, j), weights[j] * mass.amounts[i]);
            }
        }
    }

    /** A jump at that very time is taken too. */
    void advanceTo(double end, @Nullable Ledger ledger) {
        while (time < end || time >= piece.to()) {
            if (time >= piece.to()) {
                enterNextPiece(ledger);
            } else if (onlyFollowed && isDrained()) {
                return;
            } else {
                step(end, ledger);
            }
        }
    }

    /** Until the followed jobs have ended, or nothing happens to them any more. */
    void drain(Ledger ledger) {
        advanceTo(Double.MAX_VALUE, ledger);
    }

    private boolean isDrained() {
        Projection laid = laidOut();
        double[] left = totals(laid, amounts);
        return (left[Mass.FOLLOWED] <= DRAINED * sizes[Mass.FOLLOWED] && left[Mass.AGES] <= DRAINED * sizes[Mass.AGES])
                || (laid.fastest == 0 && Double.isInfinite(piece.to()));
    }

    private void enterNextPiece(@Nullable Ledger ledger) {
        Piece last = piece;
        piece = cache.timetable.after(piece);
        loosen();
        stride = FIRST_STEP;
        List<Timetable.Entry> entries = cache.timetable.entries();
        if (IntStream.range(0, entries.size())
                .noneMatch(i -> entries.get(i).role() == Timetable.Role.SERVERS
                        && piece.valueAt(i, time) > last.valueAt(i, time))) {
            return;
        }
        cache.timetable.hold(piece, time);
        Mass before = loose;
        loose = new Mass();
        for (int i = 0; i < before.size; i++) {
            int node = before.nodes[i];
            Row row = dynamics.restaffed(node / 2);
            cache.allowance.spend(dynamics.cost(node / 2) / 4);
            for (int move = 0; move < row.moves; move++) {
                boolean moves =
                        reach.follows() || dynamics.isFollowed(row.targets[move]) == dynamics.isFollowed(node / 2);
                loose.add(2 * row.targets[move] + node % 2, moves ? before.amounts[i] * row.rates[move] : 0);
            }
            if (ledger != null && dynamics.isFollowed(node / 2)) {
                enter(ledger, node, row, before.amounts[i]);
            }
        }
    }

    private void step(double end, @Nullable Ledger ledger) {
        for (int margin = MARGIN; ; margin *= 2) {
            Projection laid = laidOut();
            double stop = Math.min(end, piece.to());
            if (!onlyFollowed) {
                cache.allowance.expect((stop - time) * laid.fastest * laid.work() * (laid.isSteady() ? 0.5 : 5));
            }
            // A rest that is little more than a step is taken whole.
            double next = laid.fastest * (stop - time) <= 1.3 * stride ? stop : time + stride / laid.fastest;
            next = laid.isSteady() ? next : Math.min(next, smoothUntil());
            double[] from = amounts;
            Projection.Step step = laid.isSteady()
                    ? laid.uniformize(
                            from,
                            next - time,
                            onlyFollowed ? LEAST_KEPT * sizes[Mass.FOLLOWED] : 0,
                            found -> leaks(laid, found))
                    : laid.integrate(from, piece, time, next - time, sizes, ledger != null);
            if (step.integrals().length > 0 && !leaks(laid, step.amounts())) {
                boolean empties = accept(laid, step, ledger);
                // Followed jobs leave the fast nodes first, and without those the rest of the way takes fewer steps.
                double growth = onlyFollowed ? (empties ? 1 : 2) : 8;
                stride = Math.min(LONGEST_STEP, next < stop ? growth * stride : stride);
                time = next;
                return;
            }
            widen(laid, step.amounts(), margin);
            stride = Math.max(FIRST_STEP, stride / 2);
        }
    }

    private double smoothUntil() {
        int low = 0;
        for (int high = piece.steps(); high - low > 1; ) {
            int middle = (low + high) / 2;
            if (piece.edge(middle) <= time) {
                low = middle;
            } else {
                high = middle;
            }
        }
        int last = low + 1;
        double width = piece.edge(last) - piece.edge(low);
        while (last < Math.min(piece.steps(), low + STEPS_AT_ONCE)
                && piece.edge(last + 1) - piece.edge(last) > width / 5) {
            last++;
        }
        return piece.edge(last);
    }

    private boolean leaks(Projection laid, double[] found) {
        double[] totals = null;
        for (int kind = 0; kind < Mass.KINDS; kind++) {
            if (found[laid.size + kind] > MOST_LEAK * sizes[kind]) {
                totals = totals == null ? totals(laid, found) : totals;
                if (found[laid.size + kind] > MOST_LEAK * totals[kind]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Adds the nodes beyond those that had mass when it leaked, and their neighbours. */
    private void widen(Projection laid, double[] found, int margin) {
        Mass seeds = new Mass();
        for (int i = 0; i < laid.size; i++) {
            seeds.add(laid.nodes[i], amounts[i] == 0 ? Double.MIN_VALUE : amounts[i]);
        }
        int inner = seeds.size;
        double[] totals = totals(laid, found);
        for (int i = 0; i < laid.size; i++) {
            boolean filled = margin > 4 * MARGIN || Math.abs(found[i]) > LEAST_KEPT * totals[laid.kinds[i]];
            for (int j = 0; filled && j < cache.in(piece, onlyFollowed).blend.size(); j++) {
                laid.forEachMove(laid.nodes[i], j, (target, rate) -> seeds.add(target, Double.MIN_VALUE));
            }
        }
        lay(seeds, inner, margin);
    }

    /** Returns whether many of the nodes have emptied. */
    private boolean accept(Projection laid, Projection.Step step, @Nullable Ledger ledger) {
        amounts = step.amounts();
        Arrays.fill(amounts, laid.size, amounts.length, 0);
        noteSizes(laid);
        for (int j = 0; ledger != null && j < step.integrals().length; j++) {
            for (int i = 0; i < laid.size; i++) {
                enter(ledger, laid.nodes[i], laid.rows.of(laid.nodes[i] / 2, j), step.integrals()[j][i]);
            }
        }
        int kept = 0;
        int ofNetwork = 0;
        for (int i = 0; i < laid.size; i++) {
            kept += isKept(laid, i) ? 1 : 0;
            ofNetwork += isKept(laid, i) && laid.kinds[i] == Mass.NETWORK ? 1 : 0;
        }
        largest = Math.max(largest, ofNetwork);
        mostKept = Math.max(mostKept, kept);
        boolean empties = kept < 0.7 * mostKept;
        if (empties || kept < 0.3 * laid.size - 4 * MARGIN) {
            loosen();
        }
        return empties;
    }

    private void enter(Ledger ledger, int node, Row row, double weight) {
        if (node % 2 == 1) {
            Cohort.Layout rows = cache.outputs.cohort();
            for (int i = 0; i < row.rewards; i++) {
                if (row.outputs[i] < rows.size() && row.outputs[i] % rows.width() == Cohort.FINISHED) {
                    ledger.outputs[row.outputs[i] - Cohort.FINISHED + Cohort.FINISH_TIME] +=
                            weight * row.amounts[i] / reach.ageRate();
                }
            }
            return;
        }
        for (int i = 0; i < row.rewards; i++) {
            ledger.outputs[row.outputs[i]] += weight * row.amounts[i];
        }
        if ((ledger.arrivals != null || ledger.stays != null) && !dynamics.isFollowed(node / 2)) {
            for (int i = 0; ledger.arrivals != null && i < row.moves; i++) {
                ledger.arrivals.add(
                        2 * row.targets[i], dynamics.isFollowed(row.targets[i]) ? weight * row.rates[i] : 0);
            }
            if (ledger.stays != null) {
                ledger.stays.add(node, weight);
            }
        }
    }

    private boolean isKept(Projection laid, int place) {
        return amounts[place] > (onlyFollowed ? LEAST_FOLLOWED : LEAST_KEPT) * sizes[laid.kinds[place]];
    }

    private void loosen() {
        loose = mass();
        projection = null;
    }

    private Projection laidOut() {
        if (projection == null && onlyFollowed) {
            loose = loose.withoutBelow(LEAST_FOLLOWED, dynamics);
        }
        return projection != null ? projection : lay(loose, 0, MARGIN);
    }

    private Projection lay(Mass seeds, int inner, int depth) {
        Projection laid = cache.projection(cache.in(piece, onlyFollowed), reach, seeds, inner, depth);
        projection = laid;
        amounts = laid.start(seeds);
        noteSizes(laid);
        mostKept = 0;
        for (int i = 0; onlyFollowed && i < laid.size; i++) {
            mostKept += isKept(laid, i) ? 1 : 0;
        }
        return laid;
    }

    private void noteSizes(Projection laid) {
        double[] totals = totals(laid, amounts);
        Arrays.setAll(sizes, kind -> Math.max(sizes[kind], totals[kind]));
    }

    private static double[] totals(Projection laid, double[] found) {
        double[] totals = new double[Mass.KINDS];
        for (int i = 0; i < laid.size; i++) {
            totals[laid.kinds[i]] += found[i];
        }
        return totals;
    }
}
