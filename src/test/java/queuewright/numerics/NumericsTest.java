package queuewright.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NumericsTest {
    @Test
    void aLoopOfTwoExponentialStepsHasTheMomentsOfARandomSum() {
        Walk<String> walk =
                new Walk<>(Map.of("a", 1.0), place -> place.equals("a") ? Map.of("b", 1.0) : Map.of("a", 0.75));
        assertThat(walk.visits(1)).isCloseTo(4, within(1e-12));
        // Rounds have the mean 4 and the variance 12; one takes 3 with the variance 5.
        assertThat(walk.secondMoment(new double[] {1, 2}, new double[] {2, 8}))
                .isCloseTo(4 * 5 + 12 * 9 + 12 * 12, within(1e-9));
    }

    @Test
    void aNearlyCertainLoopCostsNoDigits() {
        Map<String, Map<String, Double>> next =
                Map.of("a", Map.of("b", 1 - 3e-13, "x", 1e-13, "y", 2e-13), "b", Map.of("a", 1.0));
        Map<String, Double> visits = new Walk<>(Map.of("a", 1.0), place -> next.getOrDefault(place, Map.of())).visits();
        assertThat(visits.get("x")).isCloseTo(1.0 / 3, within(1e-15));
        assertThat(visits.get("a")).isCloseTo(1 / 3e-13, withinPercentage(1e-12));
    }

    @Test
    void aDenseMeshAnswersOneInflowAfterAnother() {
        int count = 150;
        Elimination mesh = new Elimination(count);
        for (int i = 0; i < count; i++) {
            mesh.addExit(i, 0.5);
            for (int j = 0; j < count; j++) {
                mesh.add(i, j, 0.5 / count);
            }
        }
        for (int start : new int[] {3, 77}) {
            double[] inflow = new double[count];
            inflow[start] = 1;
            // One step follows the first on average, and it goes anywhere.
            double[] expected =
                    Arrays.stream(inflow).map(each -> each + 1.0 / count).toArray();
            assertThat(mesh.solve(inflow)).containsExactly(expected, within(1e-12));
        }
    }

    @Test
    void aRingIsInEachStateInProportionToItsMeanStay() {
        Elimination ring = new Elimination(3);
        ring.add(0, 1, 1e-100);
        ring.add(1, 2, 4);
        ring.add(2, 0, 1e100);
        double[] weights = ring.stationary(1);
        assertThat(weights[0]).isCloseTo(4e100, withinPercentage(1e-12));
        assertThat(weights[2]).isCloseTo(4e-100, withinPercentage(1e-12));
    }

    @Test
    void weightsBeyondTheRangeOfADoubleKeepTheirRatios() {
        assertThat(Weights.of(5000, n -> 2)[5000]).isCloseTo(0.5, within(1e-12));
        double[] twoPeaks = Weights.of(6, n -> n <= 3 ? 1e-300 : 1e300);
        assertThat(twoPeaks).containsExactly(new double[] {0.5, 0, 0, 0, 0, 0, 0.5}, within(1e-12));
        assertThat(Logs.sum(1000, Logs.ZERO, 1000)).isCloseTo(1000 + Math.log(2), within(1e-12));
    }

    @Test
    void andersonSolvesACreepingIterationInAFewRounds() {
        Anderson anderson = new Anderson(3);
        double[] logs = {0, 0};
        double[] shift = new double[2];
        for (int round = 0; round < 12; round++) {
            double[] image = {Math.exp(0.99 * logs[0] + 0.01), Math.exp(0.9 * logs[1] + 0.2)};
            double[] plain = anderson.add(logs, image);
            anderson.shift(null, 1, shift);
            Arrays.setAll(logs, i -> plain[i] + shift[i]);
        }
        assertThat(logs).containsExactly(new double[] {1, 2}, within(1e-6));
    }

    @Test
    void aRootNeedsAChangeOfSignAndAFunctionThatHolds() {
        assertThat(Roots.between(x -> x * x - 2, 0, 2, 1e-15)).isCloseTo(Math.sqrt(2), within(1e-14));
        assertThat(Roots.between(x -> x * x + 2, 0, 2, 1e-15)).isNaN();
        assertThat(Roots.between(x -> Math.abs(x - 1) < 0.9 ? Double.NaN : x - 1, 0, 2, 1e-15))
                .isNaN();
    }
}
