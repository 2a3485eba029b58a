package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import queuewright.model.words.Words;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Request;
import queuewright.solve.Workers;
import queuewright.solve.simulation.control.ControlRegression;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.Run;

/**
 * A fixed number of replications that advance together, each recorded in slots of equally many events. When the slots
 * run out, neighbours are merged, so memory does not grow with the length of a run. Threads only share out the
 * replications, so they change no result.
 */
final class Experiment {
    static final int REPLICATIONS = 4;
    static final int MOST_SLOTS = 64;

    private static final int SMALLEST_SLOT = 2048;

    private final Request request;
    private final Counters counters;
    private final List<? extends Run> replications;
    private final List<List<double[]>> slots = new ArrayList<>();
    private final long limit;
    private final long firstLength;
    private long slotSize;
    private long length;
    private boolean outOfTime;
    private boolean controlled;

    Experiment(Network network, Request request, Counters counters, List<? extends Run> replications) {
        this.request = request;
        this.counters = counters;
        this.replications = replications;
        this.limit = request.settings().maxEvents();
        replications.forEach(each -> slots.add(new ArrayList<>()));
        // A slot should see every job and every center a few times.
        double size = network.population() + network.centers().size();
        slotSize = (long) Math.max(
                1, Math.min(Math.max(SMALLEST_SLOT, 4 * size), Math.floor(2.0 * limit / (REPLICATIONS * MOST_SLOTS))));
        firstLength = slotSize * REPLICATIONS * MOST_SLOTS / 2;
    }

    private Experiment(Experiment raw, List<List<double[]>> corrected) {
        request = raw.request;
        counters = raw.counters;
        replications = raw.replications;
        limit = raw.limit;
        firstLength = raw.firstLength;
        length = raw.length;
        slots.addAll(corrected);
        controlled = true;
    }

    /** A copy to estimate from, whose first {@code end} counts the controls have corrected from a slot on. */
    Experiment controlled(int from, int end) {
        return new Experiment(
                this, ControlRegression.corrected(slots, from, counters.controlCount(), counters.usualSize(), end));
    }

    boolean isControlled() {
        return controlled;
    }

    Counters counters() {
        return counters;
    }

    List<? extends Run> replications() {
        return replications;
    }

    /** By replication, in the order of time. */
    List<List<double[]>> slots() {
        return slots;
    }

    int slotCount() {
        return slots.get(0).size();
    }

    /** The service completions asked of all replications so far. */
    long length() {
        return length;
    }

    /** The shortest run that is worth analysing. */
    long firstLength() {
        return firstLength;
    }

    /** Whether the run's own results have decided its length. */
    boolean isSequential() {
        return length > firstLength && request.settings().precision() > 0;
    }

    /** Whether the run may go no further, for its events or its time. */
    boolean isAtLimit() {
        return length >= limit || outOfTime;
    }

    /** The limit that ended the run: "its time limit". */
    String limitInWords() {
        return outOfTime ? "its time limit" : "its limit of " + Words.counted((double) limit, "event");
    }

    boolean isOutOfTime() {
        return outOfTime;
    }

    boolean isHalted() {
        return replications.stream().anyMatch(Run::isHalted);
    }

    /** Runs on by whole slots until the length is at least {@code target}, or at the limit, or a replication halts. */
    void extendTo(long target, Runnable afterEachStep) {
        while (length < target && !isAtLimit() && !isHalted()) {
            if (length > 0 && request.progress().shouldWrapUp()) {
                outOfTime = true;
                return;
            }
            if (slotCount() == MOST_SLOTS) {
                slots.forEach(Experiment::mergePairs);
                slotSize *= 2;
            }
            long round = slotSize * REPLICATIONS;
            long wanted = (Math.min(target, limit) - length - 1) / round + 1;
            // One slot is at most a thirtieth of a long run, so a look at the clock after each is soon enough.
            long most = request.progress().hasDeadline() ? 1 : 1 + (4 << 20) / round;
            int count = (int)
                    Math.min(Math.min(wanted, (limit - length) / round), Math.min(MOST_SLOTS - slotCount(), most));
            if (count == 0) {
                runRemainder();
            } else {
                inParallel(count, i -> {
                    slots.get(i).add(new double[counters.size()]);
                    runInLastSlot(i, slotSize);
                });
                length += count * round;
            }
            afterEachStep.run();
        }
    }

    /** The sum of some slots of one replication. */
    double[] sum(int replication, int from, int to) {
        double[] sum = new double[counters.size()];
        slots.get(replication).subList(from, to).forEach(slot -> Vectors.add(sum, slot, 1));
        return sum;
    }

    /** The sum of the same slots of all replications. */
    double[] sum(int from, int to) {
        return IntStream.range(0, REPLICATIONS)
                .mapToObj(i -> sum(i, from, to))
                .reduce((a, b) -> Vectors.add(a, b, 1))
                .orElseThrow();
    }

    /** Less than a slot is left before the limit; it lengthens the last slot. */
    private void runRemainder() {
        long rest = limit - length;
        inParallel(1, i -> {
            if (slots.get(i).isEmpty()) {
                slots.get(i).add(new double[counters.size()]);
            }
            runInLastSlot(i, rest / REPLICATIONS + (i < rest % REPLICATIONS ? 1 : 0));
        });
        length = limit;
    }

    private void runInLastSlot(int replication, long completions) {
        List<double[]> own = slots.get(replication);
        replications.get(replication).run(completions, own.get(own.size() - 1), request.progress());
    }

    private void inParallel(int turns, IntConsumer turn) {
        Workers.runInTurns(REPLICATIONS, turns, request.threads(), turn);
    }

    private static void mergePairs(List<double[]> slots) {
        for (int i = 0; i < slots.size() / 2; i++) {
            slots.set(i, Vectors.add(slots.get(2 * i), slots.get(2 * i + 1), 1));
        }
        slots.subList(slots.size() / 2, slots.size()).clear();
    }
}
