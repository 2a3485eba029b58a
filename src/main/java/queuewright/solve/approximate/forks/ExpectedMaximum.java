package queuewright.solve.approximate.forks;

/**
 * Mean value analysis in which a job waits for the expected maximum of its branches' times, ∫ (1 − Π F_i(t)) dt, where
 * each distribution F_i is fitted to two moments. {@link Durations} does that, on the stays from {@link MaximumRecursion} or, if a center is not separable, from {@link TaskClasses}. The
 * formulation is ours.
 */
public final class ExpectedMaximum extends ForkMethod {
    public ExpectedMaximum() {
        super("expected-maximum", "MVA with the expected maximum");
    }

    @Override
    boolean isPlain() {
        return false;
    }
}
