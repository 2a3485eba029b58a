package queuewright.solve.exact.markov.stationary;

import org.jspecify.annotations.Nullable;
import queuewright.solve.Progress;

/**
 * One cycle of multilevel aggregation (Horton and Leutenegger). Gauss-Seidel sweeps settle the probabilities within
 * groups of strongly linked states, and the chain between the groups, solved in the same way, moves mass among them.
 * That reaches the slow exchanges of a stiff or nearly decomposable chain, which sweeps alone never would.
 */
final class Multilevel {
    private static final double DIRECT_OPERATIONS = 2e5;

    /** Before the coarser level, and again after it. Sweeps cost little beside the rest of a cycle. */
    private static final int SWEEPS = 4;

    /** Full steps alone can swing for ever between the states of a cycle, as in a ring of queues that keep their order. */
    private static final double DAMPING = 0.6;

    private final Balance balance;
    private final BandedElimination direct;
    private final Progress progress;
    private @Nullable Coarser coarser;

    private record Coarser(Aggregation aggregation, Multilevel level, double[] x) {}

    /** The groups are formed in the first cycle, from the probabilities that it is given. */
    Multilevel(Balance balance, Progress progress) {
        this.balance = balance;
        this.direct = new BandedElimination(balance);
        this.progress = progress;
    }

    /** Improves {@code x} in place. It keeps its scale roughly, but is not normalized. */
    void cycle(double[] x) {
        progress.checkCancelled();
        if (isDirect()) {
            System.arraycopy(direct.solve(progress), 0, x, 0, x.length);
            return;
        }
        balance.sweep(x, false, DAMPING);
        sweepForwards(x, SWEEPS - 1);
        if (coarser == null) {
            Aggregation groups = Aggregation.of(balance, x);
            coarser = new Coarser(
                    groups,
                    new Multilevel(groups.coarse(), progress),
                    new double[groups.coarse().size()]);
        }
        Multilevel level = coarser.level();
        coarser.aggregation().restrict(x, coarser.x());
        level.cycle(coarser.x());
        // Twice makes a W-cycle, which pays while the coarser level costs under half of this one.
        if (!level.isDirect() && 2.2 * level.balance.sources.length < balance.sources.length) {
            level.cycle(coarser.x());
        }
        coarser.aggregation().prolong(coarser.x(), x);
        sweepForwards(x, SWEEPS);
    }

    private void sweepForwards(double[] x, int times) {
        for (int sweep = 0; sweep < times; sweep++) {
            progress.checkCancelled();
            balance.sweep(x, true, 1);
        }
    }

    private boolean isDirect() {
        return direct.operations() <= Math.max(DIRECT_OPERATIONS, 4.0 * balance.size());
    }
}
