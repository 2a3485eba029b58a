package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.teach.explain.Explained.*;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.Models;
import queuewright.io.text.TextFault;
import queuewright.solve.Progress;
import queuewright.solve.exact.separable.MeanValueAnalysis;

class CalibrationTest {
    private static final String TOTALS = "Interval 1000 s;Completions 300;";

    /** A semicolon ends a line. */
    private static Calibration of(String text) throws TextFault {
        return Calibration.of(MeasurementReader.read(text.replace(';', '\n')), Progress.NONE);
    }

    @Test
    void theNotesOpenSystemComesBackFromItsMeasurements() throws Exception {
        Calibration found = of(TOTALS + "CPU 181.5 36300;Disk1 630 21000;Disk2 405 15000");
        assertThat(lines(step(found.steps(), "The centers")))
                .containsExactly(
                        "CPU 181.5 36300 0.1815 36.3 0.005 121 0.605",
                        "Disk1 630 21000 0.63 21 0.03 70 2.1",
                        "Disk2 405 15000 0.405 15 0.027 50 1.35");
        assertThat(equation(step(found.steps(), "The centers"), "V_CPU")).isEqualTo("V_CPU = X_CPU/X = 36.3/0.3 = 121");
        assertThat(Models.at(Models.solve(new MeanValueAnalysis(), found.model()), "system/jobs/responseTime"))
                .isCloseTo(8.6837, within(5e-5));
        assertThat(found.conflicts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Users 6;Think time 15, '{N=6, Z=15}'",
        "Users: 6;Response time = 5000 ms, '{N=6, Z=15}'",
        "Think time 0.25 min;Response time 5, '{N=6, Z=15}'",
        "Users 6;Think time 15;Response time 5.1, '{N=6, Z=15}'",
        "Users 6, {N=6}",
        "Response time 5, {lambda=0.3}"
    })
    void theResponseTimeLawGivesWhatIsMissing(String totals, String parameters) throws TextFault {
        Calibration found = of(TOTALS + totals + ";CPU 600");
        assertThat(found.model().parameters()).hasToString(parameters);
        assertThat(found.conflicts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "CPU 1200, CPU was busy for 120%",
        "CPU 600 0, completed nothing",
        "Users 6;Think time 15;Response time 9;CPU 600, 'R = N / X − Z = 5 s, but 9 s was measured'",
        "Users 6;Think time 25;CPU 600, leaves nothing of a user's whole cycle",
        "Users 6;Response time 25;CPU 600, longer than a user's whole cycle",
        "Users 6;Think time 19;CPU 600, 'The demands add up to 2 s, more than the response time of 1 s'",
        "Think time 5;CPU 600, A think time needs the users"
    })
    void pointsOutWhatCannotBe(String lines, String conflict) throws TextFault {
        Calibration found = of(TOTALS + lines);
        assertThat(found.conflicts()).singleElement().asString().contains(conflict);
        assertThat(found.model().description()).contains(conflict);
    }

    @Test
    void readsPastedAndTypedLinesTogether() throws TextFault {
        Measurements read = MeasurementReader.read("""
                Interval (min)\t10
                Completions 1,200,000
                Device\tHost\tCompletions\tBusy time (ms)\tCores
                Web tier\tnode-a\t\t1500\t4
                Name Busy time Completions
                Disk 1 45% 900
                Disk 2,20 s,70
                """);
        assertThat(read.total(Measurements.Total.COMPLETIONS)).isEqualTo(1_200_000);
        assertThat(read.devices())
                .containsExactly(
                        new Measurements.Device("Web tier", 1.5, Double.NaN, 4),
                        new Measurements.Device("Disk 1", 270, 900, 1),
                        new Measurements.Device("Disk 2", 20, 70, 1));
        assertThat(read.remarks()).singleElement().asString().contains("Host");
    }

    @ParameterizedTest
    @CsvSource({
        "Completions 3;CPU 1, the interval is missing",
        "Interval 10;Completions 3, no center yet",
        "Interval 0;Completions 3;CPU 1, 'line 1, column 2: the interval must be above 0'",
        "Interval 10;Completions 3;CPU -1, is negative",
        "Interval 10;Completions 3;CPU 1x 5, is not a number",
        "Interval  ten;Completions 3;CPU 1, is not a number",
        "Interval 10;Completions 3;CPU  fast  5, is not a number",
        "Interval 10;Completions 3 s;CPU 1, where a plain count belongs",
        "Interval 10;Interval 10, given twice",
        "Interval 10;Completions 3;Thnik time 5, did you mean `think time`",
        "Interval 10;Completions 3;CPU 1;CPU 2, CPU is given twice",
        "Interval 10;Completions 3;CPU 1 1 0.5, the servers of CPU"
    })
    void namesWhatItCannotRead(String text, String message) {
        assertThatThrownBy(() -> of(text)).isInstanceOf(TextFault.class).hasMessageContaining(message);
    }
}
