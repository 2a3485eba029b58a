package queuewright.numerics;

import java.util.Arrays;

/**
 * Timers as the leaves of a tournament tree. A change replays the matches on one way to the
 * root without a branch, which beats a heap: the processor cannot guess which of two times comes first.
 */
public final class Timers {
    public static final int NONE = -1;

    private static final int ROOT = 1;
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    /**
     * Two numbers for each node: the earliest time below it, and the owner of that time, which is a number of the caller's.
     * The bits of times that are not negative are ordered as the times are.
     */
    private long[] nodes = new long[4];

    /** The root's time and owner, which every event reads. */
    private double firstTime = Double.POSITIVE_INFINITY;

    private int firstOwner;

    /** Timers are numbered as the leaves are, from 0. */
    private int leaves = 1;

    private int[] free = {0};
    private int freeCount = 1;

    /** A timer that has been removed, but is still in the tree. Most events add one, which then takes its leaf: one replay, not two. */
    private int vacant = NONE;

    /** Infinity if no timer is set. */
    public double nextTime() {
        if (vacant != NONE) {
            release(vacant);
            vacant = NONE;
        }
        return firstTime;
    }

    /** The owner of the timer whose time {@link #nextTime} has just given. */
    public int next() {
        return firstOwner;
    }

    public double timeOf(int timer) {
        return leaves == 1 ? firstTime : Double.longBitsToDouble(nodes[2 * (leaves + timer)]);
    }

    /** Returns the new timer. Times must not be negative, and may be infinite. */
    public int add(int owner, double time) {
        int timer = vacant;
        if (timer == NONE) {
            timer = freeTimer();
            lower(timer, owner, time);
        } else {
            vacant = NONE;
            set(timer, owner, time);
        }
        return timer;
    }

    public void set(int timer, int owner, double time) {
        if (leaves == 1) {
            firstTime = time;
            firstOwner = owner;
        } else {
            replay(timer, owner, time);
        }
    }

    private void replay(int timer, int owner, double time) {
        long[] tree = nodes;
        // It changes no index, but spares the checks of their bounds.
        int mask = tree.length - 1;
        long best = Double.doubleToRawLongBits(time);
        long winner = owner;
        for (int at = 2 * (leaves + timer); at > 2 * ROOT; at = (at >> 2) << 1) {
            tree[at & mask] = best;
            tree[(at ^ 1) & mask] = winner;
            long lead = tree[(at ^ 2) & mask] - best;
            long rival = tree[(at ^ 3) & mask] ^ winner;
            long beaten = lead >> 63;
            best += lead & beaten;
            winner ^= rival & beaten;
        }
        firstTime = Double.longBitsToDouble(best);
        firstOwner = (int) winner;
    }

    public void remove(int timer) {
        if (vacant != NONE) {
            release(vacant);
        }
        vacant = timer;
    }

    /** Makes every time smaller by the same amount, down to zero. */
    public void rebase(double by) {
        for (int at = 0; at < nodes.length; at += 2) {
            nodes[at] = Double.doubleToRawLongBits(Math.max(0, Double.longBitsToDouble(nodes[at]) - by));
        }
        firstTime = Math.max(0, firstTime - by);
    }

    /** A leaf that was empty changes only the matches that it wins, which are two on average. */
    private void lower(int timer, int owner, double time) {
        long bits = Double.doubleToRawLongBits(time);
        for (int node = leaves + timer; node > ROOT && bits <= nodes[2 * node]; node >>= 1) {
            nodes[2 * node] = bits;
            nodes[2 * node + 1] = owner;
        }
        if (time <= firstTime) {
            firstTime = time;
            firstOwner = owner;
        }
    }

    private void release(int timer) {
        free[freeCount++] = timer;
        set(timer, NONE, Double.POSITIVE_INFINITY);
    }

    private int freeTimer() {
        if (freeCount == 0) {
            grow();
        }
        return free[--freeCount];
    }

    /** The full tree becomes the left half of one with twice the leaves. */
    private void grow() {
        long[] old = nodes;
        old[2 * ROOT] = Double.doubleToRawLongBits(firstTime);
        old[2 * ROOT + 1] = firstOwner;
        nodes = new long[8 * leaves];
        Arrays.fill(nodes, NEVER);
        for (int width = 2; width <= 2 * leaves; width *= 2) {
            System.arraycopy(old, width, nodes, 2 * width, width);
        }
        free = new int[2 * leaves];
        for (int timer = 2 * leaves - 1; timer >= leaves; timer--) {
            free[freeCount++] = timer;
        }
        leaves *= 2;
    }
}
