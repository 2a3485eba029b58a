package queuewright.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.units.TimeUnit;

class ReadoutTest {
    private final Readout seconds = new Readout(TimeUnit.S);

    @ParameterizedTest
    @CsvSource({"1.31107, 1.311 s", "0.0924, 92.4 ms", "0.24, 0.24 s", "0, 0 s", "2e-6, 2 µs", "36000, 600 min"})
    void timesTakeAUnitThatSuitsThem(double value, String text) {
        assertThat(seconds.time(value)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "3.16912, 0.0412, 3.17 ± 0.04",
        "3.16912, 0.0183, 3.169 ± 0.018",
        "3.2, 0.05, 3.20 ± 0.05",
        "12345.6, 420, 12300 ± 400",
        "12345.6, 0, 12346",
        "20, 1e-15, 20",
        "6, NaN, 6"
    })
    void aValueEndsWhereItsHalfWidthDoes(double value, double halfWidth, String text) {
        assertThat(Readout.number(value, halfWidth)).isEqualTo(text);
    }

    @Test
    void unitsFollowTheHalfWidth() {
        assertThat(seconds.time(0.0924, 0.0018)).isEqualTo("92.4 ± 1.8 ms");
        assertThat(seconds.rate(3.16912)).isEqualTo("3.169 /s");
        assertThat(Readout.percent(0.7606, 0.004)).isEqualTo("76.1 ± 0.4%");
    }

    @Test
    void almostAllIsNotAll() {
        assertThat(Readout.percent(0.7606)).isEqualTo("76.1%");
        assertThat(Readout.percent(0.99987)).isEqualTo("99.99%");
        assertThat(Readout.percent(1)).isEqualTo("100%");
    }

    @Test
    void theUnitSuitsAHalfWidthThatOutweighsTheValue() {
        assertThat(seconds.time(2e-6, 0.09)).isEqualTo("0 ± 90 ms");
        assertThat(seconds.time(0, 0.004)).isEqualTo("0 ± 4 ms");
        assertThat(seconds.time(0.0924, Double.NaN)).isEqualTo("92.4 ms");
    }
}
