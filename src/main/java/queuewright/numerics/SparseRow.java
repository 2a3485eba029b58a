package queuewright.numerics;

import java.util.Arrays;

/** A row of a sparse matrix, as a hash table of primitives, since elimination does little else than add to it. */
final class SparseRow {
    /** Each column plus one, so that 0 is a free slot. */
    private int[] keys = new int[4];

    private double[] values = new double[4];
    private int size;

    /** Adds to an entry, and tells whether it is new. */
    boolean add(int column, double value) {
        int slot = slotOf(column);
        values[slot] += value;
        if (keys[slot] != 0) {
            return false;
        }
        keys[slot] = column + 1;
        if (2 * ++size > keys.length) {
            grow();
        }
        return true;
    }

    double of(int column) {
        return values[slotOf(column)];
    }

    int[] columns(boolean[] leftOut) {
        int[] columns = new int[size];
        int count = 0;
        for (int key : keys) {
            if (key != 0 && !leftOut[key - 1]) {
                columns[count++] = key - 1;
            }
        }
        return Arrays.copyOf(columns, count);
    }

    private int slotOf(int column) {
        int mask = keys.length - 1;
        int slot = (column * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (keys[slot] != 0 && keys[slot] != column + 1) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        int[] oldKeys = keys;
        double[] oldValues = values;
        keys = new int[2 * oldKeys.length];
        values = new double[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldKeys[old] != 0) {
                int slot = slotOf(oldKeys[old] - 1);
                keys[slot] = oldKeys[old];
                values[slot] = oldValues[old];
            }
        }
    }
}
