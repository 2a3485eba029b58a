package queuewright.study;

import java.util.Arrays;
import queuewright.model.words.Numbers;

/** Round numbers for ticks and ranges. */
public final class NiceNumbers {
    private NiceNumbers() {}

    /** The least of 1, 2 or 5 times a power of ten that is at least {@code value}. */
    public static double step(double value) {
        return atLeast(value, 1, 2, 5);
    }

    /** A round number that is at least {@code value}, and not much more. */
    public static double above(double value) {
        return atLeast(value, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8);
    }

    private static double atLeast(double value, double... leads) {
        if (!(value > 1e-300 && value < 1e300)) {
            return 1;
        }
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        double lead = Arrays.stream(leads)
                .filter(each -> each * power >= value * (1 - 1e-9))
                .findFirst()
                .orElse(10);
        return Numbers.round(lead * power, 3);
    }
}
