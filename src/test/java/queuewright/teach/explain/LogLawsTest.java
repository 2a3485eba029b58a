package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.teach.explain.Explained.*;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.io.text.TextFault;
import queuewright.solve.Progress;
import queuewright.teach.explain.Measurements.Device;
import queuewright.teach.explain.Measurements.Total;

/** The expected values are counted from each log by hand. A ¶ ends a line. */
class LogLawsTest {
    private static Measurements read(String text) throws TextFault {
        return MeasurementReader.read(text.replace('¶', '\n'));
    }

    /** Jobs are there from 0 to 2, 1 to 5 and 8 to 10: busy for 7 of 10 s, with 8 job-seconds. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Arrival  Completion¶0  2¶1  5¶8  10",
                "arrival completion¶8 10¶0 2¶1 5¶",
                "\uFEFFjob,arrival_time,departure_time\r¶1,0,2\r¶2,1,5\r¶3,8,10\r¶",
                "Monday's log¶¶Arrived (ms);Finished (ms)¶0,0;2000,0¶1000,0;5000,0¶8000,0;10000,0",
                "Start\tEnd¶2026-03-01 10:00:00\t2026-03-01 10:00:02¶2026-03-01 10:00:01\t2026-03-01 10:00:05¶2026-03-01 10:00:08\t2026-03-01 10:00:10",
                "In,Out¶23:59:57,23:59:59¶23:59:58,00:00:02¶00:00:05,00:00:07",
                "Arrival,Completion¶1800000000000,1800000002000¶1800000001000,1800000005000¶1800000008000,1800000010000",
                "Time,Event¶0,arrival¶1,A¶2,completion¶5,Departure¶8,arrival¶10,C",
                "Arrival,Start,Completion¶0,0,2¶1,2,5¶8,8,10"
            })
    void oneLogInAnyFormGivesTheSameLaws(String log) throws TextFault {
        Calibration found = Calibration.of(read(log), Progress.NONE);
        assertThat(lines(step(found.steps(), "The log"))).containsExactly("Server 3 3 7 8 0.3 0.3 2.666667 0.8");
        assertThat(lines(step(found.steps(), "The centers"))).containsExactly("Server 7 3 0.7 0.3 2.333333 1 2.333333");
        FormulasHoldTest.assertHold(found.steps(), log);
        assertThat(found.conflicts()).isEmpty();
    }

    @Test
    void jobsTieTheCentersTogetherAndThoseUnderWayCountForTheirTime() throws TextFault {
        Measurements found = read("Interval 20 s¶Users 2¶Job,Center,Arrival,Completion¶0,Disk,,1"
                + "¶1,CPU,0,2¶1,Disk,2,5¶1,CPU,5,6¶2,CPU,1,4¶2,Disk,4,8¶3,CPU,16,17¶3,Disk,17,");
        assertThat(found.devices()).containsExactly(new Device("Disk", 10, 3, 1), new Device("CPU", 6, 4, 1));
        assertThat(found.totals())
                .containsEntry(Total.COMPLETIONS, 3.0)
                .containsEntry(Total.USERS, 2.0)
                .containsEntry(Total.RESPONSE_TIME, (1 + 6 + 7 + 4) / 3.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Job,Center,Arrival,Completion¶a,CPU,,1¶a,Disk,1,3¶b,CPU,0.5,2",
                "Time,Event,Job,Center¶0.5,A,b,CPU¶1,C,a,CPU¶1,A,a,Disk¶2,C,b,CPU¶3,C,a,Disk"
            })
    void aJobThatWasThereAtTheStartCountsFromThen(String log) throws TextFault {
        assertThat(read("Interval 4¶" + log).total(Total.RESPONSE_TIME)).isEqualTo((3 + 1.5) / 2);
    }

    @Test
    void startsOrAColumnTellTheServers() throws TextFault {
        assertThat(read("Arrival,Start,End¶0,0,4¶1,1,3¶2,3,6").devices())
                .containsExactly(new Device("Server", 9, 3, 2));
        assertThat(read("Arrival,End,Servers¶0,4,2¶1,3,¶2,6,").devices())
                .containsExactly(new Device("Server", 9, 3, 2));
    }

    @Test
    void aLongLogOfOneServerGivesItsFormulas() throws TextFault {
        Random random = new Random(1);
        StringBuilder log = new StringBuilder("Arrival,Completion");
        double arrival = 0;
        double free = 0;
        for (int job = 0; job < 20_000; job++) {
            arrival -= Math.log(random.nextDouble());
            free = Math.max(free, arrival) - 0.5 * Math.log(random.nextDouble());
            log.append('¶').append(arrival).append(',').append(free);
        }
        Measurements found = read(log.toString());
        assertThat(found.devices().get(0).busy() / found.total(Total.INTERVAL)).isCloseTo(0.5, within(0.02));
        assertThat(found.total(Total.RESPONSE_TIME)).isCloseTo(1, within(0.06));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Interval 9¶Arrival,Completion¶0,2¶5,3|line 4",
                "Arrival,Completion¶0,2¶1,#REF!|line 3, column 2",
                "Time,Event¶0,arrival¶1,lunch|is no event",
                "Center,Arrival,Completion¶A,0,1¶B,1,2|needs a column Job",
                "Interval 1 s¶Arrival,Completion¶0,2|more than the interval",
                "Arrival (s),Completion (ms)¶0,2000|different units",
                "Arrival,Completion¶0,¶1,|No job of the log completes",
                "Arrival,Start,End,Servers¶0,0,4,1¶1,1,3,1|serves 2 jobs at once"
            })
    void aFaultIsNamed(String log, String words) {
        assertThatThrownBy(() -> read(log)).isInstanceOf(TextFault.class).hasMessageContaining(words);
    }
}
