package queuewright.solve.exact.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import queuewright.solve.measure.Measure;
import queuewright.solve.measure.Measures;

/** Compares two sets of measures. */
public final class Agreement {
    private Agreement() {}

    /** Each measure within {@code tolerance} of itself; a waiting time or line, being a difference, of the whole time or queue. */
    public static void assertSame(Measures actual, Measures expected, double tolerance) {
        assertThat(actual.values().keySet()).isEqualTo(expected.values().keySet());
        expected.values().forEach((key, value) -> {
            double scale = switch (key.measure()) {
                case WAITING_TIME ->
                    expected.get(key.with(Measure.RESPONSE_TIME)).orElse(value);
                case JOBS_IN_LINE -> expected.get(key.with(Measure.JOBS)).orElseThrow();
                default -> value;
            };
            assertThat(actual.get(key).orElseThrow()).as(key.path()).isCloseTo(value, within(tolerance * scale));
        });
    }
}
