package queuewright.solve.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import org.junit.jupiter.api.Test;
import queuewright.io.SampleModels;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

class BoundsMethodTest {
    /** Three demands of 0.02 and six jobs: the balanced bounds meet at 6 / (8 × 0.02). */
    @Test
    void givesEachKindThatHolds() throws Refusal {
        Result result = solve(new BoundsMethod(), SampleModels.load("central-server"));
        assertThat(at(result, "system/jobs/mostThroughput/asymptotic")).isCloseTo(50, within(1e-9));
        assertThat(at(result, "system/jobs/leastThroughput/asymptotic")).isCloseTo(1 / 0.06, within(1e-9));
        assertThat(at(result, "system/jobs/leastThroughput/balanced")).isCloseTo(37.5, within(1e-9));
        assertThat(at(result, "system/jobs/mostThroughput/hierarchy")).isBetween(37.5 - 1e-9, 50.0);
        assertThat(at(result, "system/jobs/knee")).isCloseTo(3, within(1e-9));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void saysWhyAKindIsLeftOut() throws Refusal {
        Result result = solve(new BoundsMethod(), SampleModels.load("time-sharing"));
        assertThat(result.measures().values().keySet())
                .extracting(MeasureKey::measure)
                .containsExactly(Measure.MOST_THROUGHPUT, Measure.LEAST_RESPONSE_TIME, Measure.KNEE);
        assertThat(result.warnings()).hasSize(3).allMatch(text -> text.contains("Memory limits"));
        assertThat(new BoundsMethod().obstacles(network(SampleModels.load("production-line"))))
                .isNotEmpty();
    }
}
