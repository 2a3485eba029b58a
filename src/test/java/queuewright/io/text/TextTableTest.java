package queuewright.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;

class TextTableTest {
    private static List<List<String>> texts(String text) throws TextFault {
        return TextTable.parse(text).rows().stream()
                .map(row -> row.stream().map(Cell::text).toList())
                .toList();
    }

    private static Amount first(String text) throws TextFault {
        TextTable table = TextTable.parse(text);
        return table.numerals().read(table.cells().get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-16", "UTF-32LE", "UTF-32BE"})
    void decodesUnicodeWithAMark(String charset) throws TextFault {
        String mark = charset.equals("UTF-16") ? "" : "\ufeff";
        assertThat(PlainText.decode((mark + "Café;数据").getBytes(Charset.forName(charset))))
                .extracting(PlainText::text, PlainText::remark)
                .containsExactly("Café;数据", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void decodesWithoutAMarkAndOwnsToAGuess(String charset) throws TextFault {
        PlainText plain = PlainText.decode("Café;5 µs;€".getBytes(Charset.forName(charset)));
        assertThat(plain.text()).isEqualTo("Café;5 µs;€");
        assertThat(plain.remark().isEmpty()).isEqualTo(charset.startsWith("UTF"));
    }

    /** A statistical detector takes each of these for another encoding. */
    @ParameterizedTest
    @CsvSource({"UTF-8, 任", "UTF-8, 䯫", "windows-1252, Größe", "windows-1252, Ação", "windows-1252, süß"})
    void decodesAFewLettersAsTheyAreMeant(String charset, String name) throws TextFault {
        String text = "{\"name\": \"" + name + "\"}";
        assertThat(PlainText.decode(text.getBytes(Charset.forName(charset))).text())
                .isEqualTo(text);
    }

    @Test
    void aLateLetterStillShowsWindows1252() throws TextFault {
        String text = "CPU,1\n".repeat(2000) + "Café";
        assertThat(PlainText.decode(text.getBytes(Charset.forName("windows-1252")))
                        .text())
                .isEqualTo(text);
    }

    @Test
    void refusesWhatIsNoText() {
        assertThatThrownBy(() -> PlainText.decode(new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0, 0, 13}))
                .hasMessage("The file is not text, or is damaged or cut short.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Name,Time\nDisk 1,\"0,5\"",
                "Name;Time\r\n;\r\nDisk 1;0,5\r\n",
                "Name\tTime\rDisk\u00a01\t0,5",
                "sep=;\nName;Time\nDisk 1;0,5",
                "\"Name\", \"Time\"\n\"Disk\n1\", \"0,5\"",
                "Name    Time\n----    ----\nDisk 1  0,5",
                "```csv\nName|Time\nDisk 1|0,5\n```\n"
            })
    void findsTheSeparator(String text) throws TextFault {
        assertThat(texts(text)).containsExactly(List.of("Name", "Time"), List.of("Disk 1", "0,5"));
    }

    @Test
    void keepsEmptyCellsBesideQuotesAndNamesAnOpenQuote() throws TextFault {
        assertThat(texts("\t\"a\"\t\t\"b\"\n3.5\" disk\t1"))
                .containsExactly(List.of("", "a", "", "b"), List.of("3.5\" disk", "1"));
        assertThatThrownBy(() -> texts("a,b\n\"c,1\nd,2\n")).hasMessage("line 2: a quote is never closed.");
    }

    @Test
    void linesUpItsCellsAsText() throws TextFault {
        assertThat(TextTable.parse(";Interval;30\n\n;Users;7").text()).isEqualTo("Interval \t30\n\nUsers    \t7");
    }

    @Test
    void tellsAColumnOfDecimalCommasFromAList() throws TextFault {
        assertThat(texts("0,5\n1,25")).containsExactly(List.of("0,5"), List.of("1,25"));
        assertThat(texts("987.5\n1,234.5")).containsExactly(List.of("987.5"), List.of("1,234.5"));
        assertThat(texts("1,2,3")).containsExactly(List.of("1", "2", "3"));
        assertThat(texts("1 ms 2 ms")).containsExactly(List.of("1 ms", "2 ms"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            1,250;0,5     # 1.25
            1,250;0.5     # 1250
            1.250;0,5     # 1250
            1.250;0.5     # 1.25
            1,250;7       # 1.25
            1.250, 7      # 1.25
            1.234,5;1     # 1234.5
            1 234,5;1     # 1234.5
            1'234.5;1     # 1234.5
            12,34,567;1   # 1234567
            1,250E-02;1   # 0.0125
            １２．５;1      # 12.5
            ٣٫٥;1         # 3.5
            12.3 ms;1     # 0.0123
            90 req/min;1  # 1.5
            35%;1         # 0.35
            5m;1          # 300
            1h 2m3.5s;1   # 3723.5
            0:05:00;1     # 300
            26:00:01,250;1 # 93601.25
            01:01.250;0,5 # 61.25
            1.02:00:00;1  # 93600
            0 days 00:00:01.250000;1 # 1.25
            PT1M30S;1     # 90
            """)
    void readsNumbers(String row, double value) throws TextFault {
        assertThat(first(row).in(TimeUnit.S)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.250;7", "1,250\t7", "1,250;0,5;0.5"})
    void refusesANumberThatReadsTwoWays(String row) {
        assertThatThrownBy(() -> first(row)).hasMessageContainingAll("line 1, column 1", "could be 1250 or 1.250");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"10²", "1.2.3", "NaN", "5 apples", "01/02/2024", "1 2", "#DIV/0!", "5M", "0:61:00", "1h 5 apples"
            })
    void refusesWhatIsNoNumber(String cell) {
        assertThatThrownBy(() -> first(cell + ";1")).hasMessageContaining("is not a number");
    }

    @ParameterizedTest
    @CsvSource({
        "Browse (ms), Browse, MS, false",
        "Rate [1/min], Rate, MIN, true",
        "Time in seconds, Time, S, false",
        "demand_us, demand, US, false",
        "Arrivals per hour, Arrivals, H, true",
        "Requests/s, Requests, S, true",
        "CPU (ms/request), CPU, MS, false",
        "Demand..ms., Demand, MS, false",
        "durationMillis, duration, MS, false",
        "Length (mm:ss), Length, MIN, false",
        "PeakHour, PeakHour, , false",
        "Class D, Class D, , false",
        "Disk (SSD), Disk (SSD), , false"
    })
    void takesTheUnitOffAHeading(String heading, String words, TimeUnit time, boolean isRate) {
        assertThat(Unit.inHeading(heading))
                .isEqualTo(new Unit.Heading(words, Optional.ofNullable(time).map(each -> new Unit(each, isRate))));
    }
}
