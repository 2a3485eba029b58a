package queuewright.solve.approximate.forks;

import java.util.List;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.BareCenter;

/**
 * Mean value analysis in which a job waits for the expected maximum of its branches' times, ∫ (1 − Π F_i(t)) dt, where
 * each distribution F_i is fitted to two moments. {@link MaximumRecursion} and {@link Durations} do the work. The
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

    @Override
    List<Obstacle> obstaclesIn(Strands strands) {
        return strands.network.centers().stream()
                .filter(center -> recurs(strands)
                        && !BareCenter.of(strands.network, center, strands.network.chains())
                                .isSeparable())
                .map(center -> Obstacle.of(
                        center,
                        "has priorities, or times that are not all the same exponential, and closed jobs wait at a join.",
                        "The method `complementary-delays` takes that."))
                .toList();
    }
}
