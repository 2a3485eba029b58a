package queuewright.solve.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Measures;

/** Compares two sets of measures. */
public final class Agreement {
    private Agreement() {}

    /** Each measure within {@code tolerance} of itself; a waiting time, being a difference, of the response time. */
    public static void assertSame(Measures actual, Measures expected, double tolerance) {
        assertThat(actual.values().keySet()).isEqualTo(expected.values().keySet());
        expected.values().forEach((key, value) -> {
            double scale = key.measure() == Measure.WAITING_TIME
                    ? expected.get(new MeasureKey(
                                    key.section(), key.name(), key.jobClass(), Measure.RESPONSE_TIME, null))
                            .orElseThrow()
                    : value;
            assertThat(actual.get(key).orElseThrow()).as(key.path()).isCloseTo(value, within(tolerance * scale));
        });
    }
}
