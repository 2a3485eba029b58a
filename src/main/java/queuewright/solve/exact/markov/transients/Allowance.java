package queuewright.solve.exact.markov.transients;

import queuewright.solve.Progress;

/** The work that solving a chain over time may still take, in the unit of {@code Solver.cost}. */
public final class Allowance {
    /** Unwinds the work, which is too much or cannot be done exactly. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Exceeded(String reason) {
            super(reason, null, false, false);
        }
    }

    private final Progress progress;
    private double left;

    Allowance(double steps, Progress progress) {
        this.progress = progress;
        left = steps;
    }

    void spend(double steps) {
        left -= steps;
        expect(0);
        progress.checkCancelled();
    }

    /** Gives up now if so much more is certain to come. */
    void expect(double steps) {
        if (steps > left) {
            throw new Exceeded("Following its states through this time would take too long.");
        }
    }

    double left() {
        return left;
    }
}
