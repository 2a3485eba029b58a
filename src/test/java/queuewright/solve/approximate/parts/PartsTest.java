package queuewright.solve.approximate.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import queuewright.numerics.Weights;

class PartsTest {
    @Test
    void unequalSourcesShareAServerAsTheirStatesDo() {
        FiniteSources sources = new FiniteSources(new int[] {1, 1}, new double[] {0.5, 2});
        double[] ratios = sources.ratios(9);
        double[] chances = Weights.of(2, i -> ratios[i]);

        // The states none, first, second and both (in either order) weigh 1, 0.5, 2 and 2.
        assertThat(chances).containsExactly(new double[] {1 / 5.5, 2.5 / 5.5, 2 / 5.5}, within(1e-12));
        assertThat(sources.apportion(chances)).containsExactly(new double[] {2.5 / 5.5, 4 / 5.5}, within(1e-12));
    }
}
