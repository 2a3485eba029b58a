package queuewright.solve.auto;

import java.util.Optional;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;

/**
 * How far a value lies from a reference, as a fraction of the reference.
 *
 * @param margin what the simulated one's interval leaves open, in the same unit; 0 between two calculated values
 * @param doubtful whether the reference is a simulation that warns of itself, so that the margin may be too small
 */
public record Deviation(double relative, double margin, boolean doubtful) {
    /** Iterative exact methods agree to this, and no further. */
    private static final double ROUNDING = 1e-6;

    /** Empty if either lacks the measure, the reference is 0, or a simulation has no interval for it. */
    public static Optional<Deviation> of(Result result, Result reference, MeasureKey key) {
        double truth = reference.measures().get(key).orElse(Double.NaN);
        double ratio = result.measures().get(key).orElse(Double.NaN) / truth;
        double margin = (halfWidth(result, key) + Math.abs(ratio) * halfWidth(reference, key)) / Math.abs(truth);
        return Double.isFinite(ratio + margin)
                ? Optional.of(new Deviation(ratio - 1, margin, isDoubtful(reference)))
                : Optional.empty();
    }

    public static boolean isDoubtful(Result result) {
        return result.kind() == Result.Kind.SIMULATED && !result.warnings().isEmpty();
    }

    /** Whether the simulation's own error cannot account for it. */
    public boolean isSignificant() {
        return Math.abs(relative) > Math.max(margin, ROUNDING);
    }

    /** "+2.1%", "−5.1 ± 1.9%", "0%"; a question mark follows if it is doubtful. */
    public String text() {
        double size = 100 * Math.abs(relative);
        String number = margin > ROUNDING
                ? Readout.number(size, 100 * margin)
                : isSignificant() ? Numbers.rounded(size, size < 10 ? 2 : 3) : "0";
        String sign = number.matches("[0.]+( .*)?") ? "" : relative < 0 ? "−" : "+";
        return sign + number + "%" + (doubtful ? "?" : "");
    }

    private static double halfWidth(Result result, MeasureKey key) {
        return result.halfWidths().get(key).orElse(result.kindOf(key) == Result.Kind.SIMULATED ? Double.NaN : 0);
    }
}
