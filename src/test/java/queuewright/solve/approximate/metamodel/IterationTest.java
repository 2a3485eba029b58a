package queuewright.solve.approximate.metamodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;

class IterationTest {
    private static final Iteration ITERATION = new Iteration("The method", "rates", 1e-9, 200);

    /** Plain steps of x ↦ 4 − 3x swing ever wider about 1. */
    @Test
    void dampsAnIterationThatSwings() throws Refusal {
        double[] x = {1.1};
        Convergence settled = ITERATION.settle(x, Progress.NONE, now -> new double[] {4 - 3 * now[0]});
        assertThat(x[0]).isCloseTo(1, within(1e-8));
        assertThat(settled.toString()).endsWith("damped rounds");

        x[0] = 1.1;
        Convergence repeated = ITERATION.repeat(Progress.NONE, step -> {
            double gap = 2 - 2 * x[0];
            x[0] += step * gap;
            return Math.abs(gap);
        });
        assertThat(x[0]).isCloseTo(1, within(1e-8));
        assertThat(repeated.damped()).isTrue();
    }

    @Test
    void saysThatItDoesNotConverge() {
        assertThatThrownBy(() -> ITERATION.settle(new double[] {1}, Progress.NONE, now -> new double[] {2 * now[0]}))
                .hasMessageContainingAll(
                        "The method does not converge", "The rates still change by 50% after 200 rounds");
        assertThatThrownBy(() -> ITERATION.repeat(Progress.NONE, step -> Double.NaN))
                .hasMessageContaining("no longer numbers");
    }
}
