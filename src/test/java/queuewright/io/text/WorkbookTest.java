package queuewright.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.model.units.TimeUnit;
import queuewright.study.fit.TimeColumns;
import queuewright.teach.explain.MeasurementReader;
import queuewright.teach.explain.Measurements;

/** The workbooks were calculated and saved by LibreOffice 7.4. */
class WorkbookTest {
    private static Path book(String name) {
        return Path.of("src", "test", "resources", "workbooks", name + ".xlsx");
    }

    /** It has a merged title, formulas, units in number formats, 26 hours, a number kept as text, and three sheets. */
    @Test
    void demandsAreThoseOfTheSheetWithNumbers() {
        Reading reading = ModelFiles.read(book("demands"));
        Reading typed = ModelFiles.parsePasted(
                "Center,Browse,Order\nCafé,0.0125,0.02\nStore,,1.25\nDesk,300,93600\nPopulation,1200,10");
        assertThat(reading.model().orElseThrow().essence())
                .isEqualTo(typed.model().orElseThrow().essence());
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("`Peak` was read, and not `Night`"));
        assertThat(reading.isForeign()).isTrue();
    }

    @Test
    void anErrorIsNamedByItsSheetAndCell() {
        assertThat(ModelFiles.read(book("faults")).messages(List.of()))
                .containsExactly("sheet Peak, cell B2: `#DIV/0!` is not a number.");
    }

    @Test
    void datesAndDurationsKeepWhatTheirFormatsHide() throws TextFault {
        TimeColumns log = TimeColumns.in(TextTable.read(book("log")), TimeUnit.S);
        assertThat(log.clear().orElseThrow().read().values()).containsExactly(108, 1410, 1082.5, 221, 513, 1.25);
        assertThat(log.named("Arrival").orElseThrow().read().values()).containsExactly(0.5, 2, 1.25, 60.25, 6);
    }

    /** A sum and a mean stand below the times, with no names. */
    @Test
    void aNumberFormatGivesTheUnit() throws TextFault {
        TimeColumns times = TimeColumns.in(TextTable.read(book("microseconds")), TimeUnit.MS);
        assertThat(times.clear().orElseThrow().read().values())
                .containsExactly(0.108, 1.41, 1.0825, 0.221, 0.513, 0.001125);
    }

    @Test
    void measurementsComeFromASheet() throws TextFault {
        Measurements measured = MeasurementReader.read(MeasurementReader.textOf(book("measured")));
        assertThat(measured.total(Measurements.Total.INTERVAL)).isEqualTo(1800);
        assertThat(measured.devices())
                .containsExactly(
                        new Measurements.Device("CPU", 540, 54000, 1),
                        new Measurements.Device("Disk 1", 1296, 32400, 1));
    }

    @Test
    void aWorkbookThatIsCutShortIsRefused() throws IOException {
        byte[] half = Arrays.copyOf(Files.readAllBytes(book("log")), 2500);
        assertThatThrownBy(() -> TextTable.ofWorkbook(half)).hasMessageContaining("damaged");
    }
}
