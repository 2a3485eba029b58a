package queuewright.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A state that consists of whole numbers, as a key. */
public record Counts(int[] values) {
    /** The ways to spread so many equal jobs over so many places. */
    public static double placings(double jobs, double places) {
        double ways = 1;
        for (int k = 1; k < places; k++) {
            ways *= (jobs + k) / k;
        }
        return ways;
    }

    public int at(int index) {
        return values[index];
    }

    public Counts plus(int index, int more) {
        int[] changed = values.clone();
        changed[index] += more;
        return new Counts(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts counts && Arrays.equals(values, counts.values);
    }

    /** The usual multiplier of 31 would give most states with longer queues the same few codes. */
    @Override
    public int hashCode() {
        int code = 0;
        for (int count : values) {
            code = (code + count) * 0x9E3779B1;
        }
        return code;
    }
}
