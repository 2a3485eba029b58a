package queuewright.solve.exact.markov;

import java.util.Arrays;
import queuewright.network.rules.code.Bytes;

/** Numbers distinct codes in the order in which they are first seen. */
final class StateIndex {
    static final int ABSENT = -1;

    private final Bytes codes = new Bytes();
    private int[] ends = new int[1 << 8];
    /** Open addressing; an entry holds a code's hash above its number + 1, so that most misses read no code. */
    private long[] entries = new long[1 << 9];

    private int size;

    int size() {
        return size;
    }

    int bytes() {
        return codes.length();
    }

    /** Where the next code is to be appended, before {@link #intern}. */
    Bytes draft() {
        return codes;
    }

    /** The number of the code that has just been appended. */
    int intern() {
        int start = startOf(size);
        int hash = codes.hash(start, codes.length());
        int slot = slotOf(codes, start, hash);
        if (entries[slot] != 0) {
            codes.truncate(start);
            return (int) entries[slot] - 1;
        }
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
        }
        ends[size] = codes.length();
        entries[slot] = ((long) hash << 32) | (size + 1L);
        if (3L * ++size > 2L * entries.length) {
            grow();
        }
        return size - 1;
    }

    /** The bytes, set to read this state's code. */
    Bytes code(int state) {
        return codes.from(startOf(state));
    }

    /** The number of the code that runs from {@code start} to the end of these bytes, or {@link #ABSENT}. */
    int find(Bytes other, int start) {
        return (int) entries[slotOf(other, start, other.hash(start, other.length()))] - 1;
    }

    /** The slot that has the code, or the empty one that it would take. */
    private int slotOf(Bytes other, int start, int hash) {
        int slot = hash & (entries.length - 1);
        for (; entries[slot] != 0; slot = (slot + 1) & (entries.length - 1)) {
            int state = (int) entries[slot] - 1;
            if ((int) (entries[slot] >>> 32) == hash
                    && codes.same(startOf(state), ends[state], other, start, other.length())) {
                break;
            }
        }
        return slot;
    }

    private int startOf(int state) {
        return state == 0 ? 0 : ends[state - 1];
    }

    private void grow() {
        long[] old = entries;
        entries = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & (entries.length - 1);
                while (entries[slot] != 0) {
                    slot = (slot + 1) & (entries.length - 1);
                }
                entries[slot] = entry;
            }
        }
    }
}
