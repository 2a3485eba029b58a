package queuewright.study.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.units.TimeUnit;

/** Tables are written on one line here, with ¶ between their rows and → for a tab. */
class TimeColumnsTest {
    private static TimeColumns choices(String text) throws TextFault {
        return TimeColumns.in(TextTable.parse(text.replace('¶', '\n').replace('→', '\t')), TimeUnit.S);
    }

    private static MeasuredTimes clear(String text) throws TextFault {
        TimeColumns choices = choices(text);
        return choices.clear().orElseThrow(() -> new TextFault(choices.doubt())).read();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5¶2¶1.25",
                "0,5¶2¶1,25¶",
                "0.5, 2, 1.25",
                "0,5; 2; 1,25",
                "0.5 2 1.25",
                "0.5 2¶1.25",
                "ms¶500¶2 000¶1250",
                "Time→0,5→2→1,25",
                "Run of Monday¶¶Service time¶0.5¶¶2¶1.25",
                "Run 2 of 3¶0.5¶2¶1.25",
                "Service times of the second run¶Checkout¶0.5¶2¶1.25",
                "Service time (ms)¶500¶2000¶1250",
                "Service time in ms¶500 2000¶1250",
                "ms¶500¶2000¶1250",
                "500 ms¶2 s¶1250 ms",
                "Time¶500¶2000¶1250¶All times are in ms.",
                "url;time¶/a;0,5¶/b;2¶/c;1,25",
                "a,0.5¶b,2¶c,1.25",
                "Job,a,b,c¶Time (ms),500,2000,1250",
                "1,0.5¶2,2.0¶3,1.25",
                "Exported by,Ann¶Rows,3¶Job,Time (ms)¶a,500¶b,2000¶c,1250",
                "Job,Time (ms)¶a,500¶b,2000¶Job,Time (ms)¶c,1250",
                "Job,Time (ms)¶a,500¶b,2000¶Subtotal,2500¶c,1250¶Total,3750¶Mean,1250¶Std. dev.,750",
                "Job,Time¶,ms¶a,500¶b,2000¶c,1250",
                "Job,Size,Time¶-,kB,[ms]¶a,7,500¶b,3,2000¶c,5,1250",
                "TIME STAMP,ELAPSED,RESPONSE CODE¶1796115599281,500,200¶1796115601713,2000,200¶1796115603717,1250,500",
                "Job,Value,Unit¶a,500,ms¶b,2,s¶c,1250,ms",
                "Bytes,Service time (ms)¶n/a,500¶4,2000¶7,¶9,1250",
                "Row,Duration¶1,0:00:00.5¶2,0:00:02¶3,0:00:01.25",
                "Job,Checkout¶1,0.5¶2,2¶3,1.25",
                ",x¶0,0.5¶4,2¶9,1.25",
                ",0¶0,0.5¶1,2¶2,1.25",
                "Response size [kB],Response time [ms]¶7,500¶3,2000¶4,1250",
                "\"\",\"x\"¶\"1\",0.5¶\"2\",2¶\"3\",1.25",
                "code,rt¶200,0.5¶404,2¶200,1.25",
                "/a 200 0.5¶/b 404 2¶/a 200 1.25",
                "time,status,latency_us¶1796115599,200,500000¶1796115601,404,2000000¶1796115607,200,1250000",
                "timeStamp,elapsed,responseCode,Latency,Connect¶1796115599281,500,200,9,1¶1796115601713,2000,200,7,1¶1796115603717,1250,500,8,2",
                "#Software: IIS¶#Fields: date time sc-status time-taken¶2026-12-01 09:00:00 200 500¶2026-12-01 09:00:01 200 2000¶2026-12-01 09:00:05 404 1250",
                "timestamp took¶2026-12-01 09:00:00 0.5¶2026-12-01 09:00:01 2¶2026-12-01 09:00:05 1.25"
            })
    void findsTheTimesAsPeopleHaveThem(String text) throws TextFault {
        assertThat(clear(text).values()).containsExactly(0.5, 2, 1.25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-12-31T23:59:59Z¶2026-12-31T23:59:59.5Z¶2027-01-01T00:00:01.500Z¶2027-01-01T01:00:02.75+01:00",
                "2026-12-01 09:00:00,000¶2026-12-01 09:00:00,500¶2026-12-01 09:00:02,500¶2026-12-01 09:00:03,750",
                "when;status¶1.12.2026 09:00:03.75;200¶1.12.2026 09:00:02.5;200¶1.12.2026 09:00:00.5;200¶1.12.2026 09:00;500",
                "2026/12/01 09:00:00 UTC¶2026/12/01 09:00:02.5 UTC¶2026/12/01 09:00:00.5 UTC¶2026/12/01 09:00:03.75 UTC",
                "1/2/2026 9:00¶1/2/2026 9:00:00.5¶1/2/2026 9:00:02.5¶1/2/2026 9:00:03.75",
                "12/01/26 23:59:59¶12/01/26 23:59:59.5¶13/01/26 00:00:01.5¶13/01/26 00:00:02.75",
                "at;x¶Jan 31, 2026 11:59:59 PM;a¶31 Jan 2026 23:59:59.5;b¶1-Feb-2026 00:00:01.5;a¶2026-02-01 0:00:02.75;c",
                "1796115600¶1796115600.5¶1796115602.5¶1796115603.75",
                "time_ms¶1796115600000¶1796115600500¶1796115602500¶1796115603750",
                "id,ts¶7,1796115600000000000¶9,1796115600500000000¶3,1796115602500000000¶4,1796115603750000000",
                "Arrival¶23:59:59¶23:59:59.5¶0:00:01.5¶0:00:02.75",
                "Date,Arrival time¶2026-12-01,23:59:59¶2026-12-01,23:59:59.5¶2026-12-02,00:00:01.5¶2026-12-02,00:00:02.75",
                "Job,Arrival (ms)¶1,100¶2,600¶3,2600¶4,3850"
            })
    void takesTheGapsOfAClock(String text) throws TextFault {
        assertThat(clear(text).values()).containsExactly(0.5, 2, 1.25);
        assertThat(clear(text).name()).startsWith("gaps of");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Wait (s),Service (s)¶9,1¶7,60¶8,2                                             # Service
            A,B¶9,1¶7,60¶8,2                                                              # b
            9.5,1¶7,60¶8,2                                                                # 2
            Bytes¶1¶60¶2                                                                  # Bytes
            Start,End¶8:00:00,8:00:01¶23:59:30,0:00:30¶23:59:40,23:59:42                  # Start to End
            Start,End¶11:00:00 AM,11:00:01 AM¶11:59:30 AM,12:00:30 PM¶1:00 PM,1:00:02 PM  # Start to End
            Time¶9:00:00¶9:00:01¶9:01:01¶9:01:03                                          # gaps of Time
            a [01/Dec/2026:09:00:00 +0100] 7¶b [01/Dec/2026:09:00:01 +0100] 9¶a [01/Dec/2026:09:01:01 +0100] 3¶a [01/Dec/2026:09:01:03 +0100] 5 # 2
            """)
    void asksWhereItIsNotClear(String text, String answer) throws TextFault {
        assertThat(choices(text).clear()).isEmpty();
        assertThat(choices(text).named(answer).orElseThrow().read().values()).containsExactly(1, 60, 2);
    }

    @Test
    void aClockIsNotTakenForTheTimes() throws TextFault {
        TimeColumns choices = choices("t,took¶0.1,3¶0.3,1¶0.4,4¶1,1¶1.5,5¶1.7,9");
        assertThat(choices.all()).extracting(TimeColumns.Choice::name).containsExactly("took", "t", "gaps of t");
        assertThat(choices.all().get(2).read().values()).containsExactly(0.2, 0.1, 0.6, 0.5, 0.2);
        assertThat(Fitting.of(choices.all().get(1).read()).warnings()).anyMatch(each -> each.contains("only rise"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time (s),Count¶1,2¶2,0¶3,1¶7,3",
                "Frequency,Value,Percent¶3,7,50%¶2,1,33%¶1,3,17%",
                "Seconds→1→3→7¶Count→2→1→3"
            })
    void weighsATableOfFrequencies(String text) throws TextFault {
        assertThat(clear(text).values()).containsExactlyInAnyOrder(1, 1, 3, 7, 7, 7);
    }

    @Test
    void largeCountsKeepTheirProportions() throws TextFault {
        double[] values = clear("Time,Count¶1,3000000000¶5,1000000000").values();
        assertThat(values).hasSize(100_000);
        assertThat(Arrays.stream(values).average()).hasValue(2);
    }

    @Test
    void aSumWithoutANameIsNoSample() throws TextFault {
        MeasuredTimes times = clear("3¶1¶4¶1¶5¶9¶2¶6¶31¶3.9");
        assertThat(times.values()).containsExactly(3, 1, 4, 1, 5, 9, 2, 6);
        assertThat(times.remarks()).singleElement().asString().contains("line 9", "`31`");
    }

    @Test
    void aSampleMayBeNamedLikeAStatistic() throws TextFault {
        assertThat(clear("call,s¶count,1¶get total,2¶list,4¶get total,3¶count,5")
                        .values())
                .containsExactly(1, 2, 4, 3, 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            1¶-2¶3                                    # `-2` is negative
            1¶n/a¶3                                   # line 2
            n/a¶1¶3                                   # line 1
            O.1,2,3                                   # `O.1`
            1 ms¶2¶3 ms                               # `2` has no unit
            5/s¶6/s                                   # is a rate
            words¶here                                 # no numbers
            Bytes,Time (ms)¶5,n/a¶7,n/a¶9,2           # line 2, column 2
            Job,Time¶a,1¶b,2,5                        # `5` has no heading
            Time (ms),Count¶0-10,5¶10-20,7            # `0-10` is not a number
            Minutes,Calls¶1,4¶2,9¶3,3¶4,2             # `Minutes weighted by Calls`
            Name,Average,Min,Max¶a,3,1,9¶b,7,5,12     # not clear
            Duration¶5:30¶7:10                        # Put (h:mm) or (mm:ss)
            01/02/2026 09:00¶02/02/2026 09:05         # could start with the day or the month
            timestamp¶46357.375¶46357.3755            # number of a day
            2026-02-30T09:00¶2026-03-01T09:05         # line 1
            2026-02-01T09:00Z¶2026-02-01T09:05        # time zone
            timeStamp¶1.79612E+12¶1.79612E+12         # all its digits
            timestamp,count¶2026-02-01T09:00,5¶2026-02-01T09:01,9 # No column looks like times
            """)
    void saysWhatItCannotRead(String text, String cause) {
        assertThatThrownBy(() -> clear(text)).message().contains(cause);
    }
}
