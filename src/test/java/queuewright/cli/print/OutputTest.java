package queuewright.cli.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.queue;
import static queuewright.cli.print.CommandsTest.run;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.Models;
import queuewright.cli.Commands;
import queuewright.io.ModelFiles;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.separable.MeanValueAnalysis;

/** Standard output, streamed sweeps and workbooks. */
class OutputTest {
    private static final String MM1 = "samples/single-server.json";

    @TempDir
    Path folder;

    /** A disk with room for so many bytes. */
    private static final class Disk extends OutputStream {
        final ByteArrayOutputStream held = new ByteArrayOutputStream();
        private final int room;

        Disk(int room) {
            this.room = room;
        }

        @Override
        public void write(int oneByte) throws IOException {
            if (held.size() == room) {
                throw new IOException("No space left on device");
            }
            held.write(oneByte);
        }
    }

    private static List<Row> sheet(Path file) throws IOException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
            return workbook.getFirstSheet().read();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "samples", "solve " + MM1, "sweep " + MM1 + " --vary lambda=1:3"})
    void aFailedWriteIsAnError(String call) {
        StringWriter err = new StringWriter();
        assertThat(Commands.run(call.split(" "), new StandardStream(new Disk(0), StandardCharsets.UTF_8), err))
                .isEqualTo(2);
        assertThat(err.toString().strip()).isEqualTo("Standard output cannot be written: no space left on device.");
    }

    @Test
    void aSweepPrintsItsRowsAsItGoesAndStopsWhenNobodyTakesThem() {
        Disk disk = new Disk(10_000);
        StringWriter err = new StringWriter();
        String[] call = {"sweep", MM1, "--vary", "lambda=1:5000", "--format", "csv"};
        assertThat(Commands.run(call, new StandardStream(disk, StandardCharsets.UTF_8), err))
                .isEqualTo(2);
        assertThat(disk.held.toString(StandardCharsets.UTF_8)).contains("\n1,", "\n2,", "\n3,");
        assertThat(err.toString()).as("the overloaded points are never reached").hasLineCount(1);
    }

    @Test
    void theHeaderHasTheColumnsOfLaterPoints() {
        String call = "sweep " + MM1 + " --set lambda=100 --vary nodes/Gateway/capacity=0,5 --format csv";
        List<String> lines = run(call.split(" ")).out().lines().toList();
        assertThat(lines).hasSize(3);
        assertThat(lines.get(0)).contains(",system/packets/throughput,");
        assertThat(lines.get(2)).endsWith(",,");
    }

    @Test
    void aNumberWithoutAColumnIsNotLost() throws Refusal {
        Result one = Models.solve(new MeanValueAnalysis(), Models.model(closed("jobs", 1), queue("A", 1)));
        Result two =
                Models.solve(new MeanValueAnalysis(), Models.model(closed("jobs", 1), queue("A", 1), queue("B", 3)));
        SweepRows rows = new SweepRows(List.of());
        assertThat(rows.add(new Entry("a", Map.of("x", 0.0), Model.EMPTY, null, "Unstable.", 3)))
                .isEmpty();
        List<List<String>> first = rows.add(new Entry("a", Map.of("x", 1.0), Model.EMPTY, one, "", 0));
        assertThat(first).extracting(row -> row.get(0)).containsExactly("x", "0", "1");
        List<String> last = rows.add(new Entry("a", Map.of("x", 2.0), Model.EMPTY, two, "", 0))
                .get(0);
        assertThat(last).hasSameSizeAs(first.get(0));
        assertThat(last.get(first.get(0).indexOf("other"))).contains("centers/B/utilization=0.75");
    }

    @Test
    void aWorkbookHasNumbersAsNumbersAndNamesAsText() throws IOException {
        Path model = folder.resolve("a.json");
        Path book = folder.resolve("a.xlsx");
        ModelFiles.write(Models.model(closed("1e3", 1), queue("=A1&<é>", 1), queue("2024", 3)), model);
        assertThat(run("solve", model.toString(), "--xlsx", book.toString()))
                .isEqualTo(new CommandsTest.Run(0, "", ""));
        List<Row> rows = sheet(book);
        assertThat(rows).allMatch(row -> row.stream().noneMatch(cell -> cell != null && cell.getFormula() != null));
        assertThat(rows).anyMatch(row -> row.getCellText(4).equals("=A1&<é>"));
        assertThat(rows).anyMatch(row -> row.getCellText(5).equals("1e3"));
        Row busy = rows.stream()
                .filter(row ->
                        row.getCellText(4).equals("2024") && row.getCellText(6).equals("utilization"))
                .findFirst()
                .orElseThrow();
        assertThat(busy.getCell(4).getType()).isEqualTo(CellType.STRING);
        assertThat(busy.getCell(7).asNumber().doubleValue()).isCloseTo(0.75, within(1e-15));
    }

    @Test
    void aSweepsWorkbookHasARowForEachPoint() throws IOException {
        Path book = folder.resolve("a.xlsx");
        run("sweep", MM1, "--set", "nodes/Gateway/rate=10", "--vary", "lambda=6,8,12", "--xlsx", book.toString());
        List<Row> rows = sheet(book);
        List<String> header = rows.get(0).stream().map(cell -> cell.getText()).toList();
        int time = header.indexOf("system/packets/responseTime");
        assertThat(rows).hasSize(4);
        assertThat(rows.get(1).getCell(time).asNumber().doubleValue()).isCloseTo(0.25, within(1e-15));
        assertThat(rows.get(2).getCell(time).asNumber().doubleValue()).isCloseTo(0.5, within(1e-15));
        assertThat(rows.get(3).getCellText(header.indexOf("error"))).contains("Gateway");
    }

    @Test
    void aWorkbookIsReplacedNeitherByItsOwnResultsNorByNone() throws IOException {
        Path book = Files.writeString(folder.resolve("a.xlsx"), "earlier");
        assertThat(run("solve", book.toString(), "--xlsx", book.toString()).err())
                .contains("would replace the model");
        assertThat(run("solve", "missing.json", "--xlsx", book.toString()).status())
                .isEqualTo(2);
        assertThat(run("solve", MM1, "--xlsx", book.toString(), "--format", "json")
                        .err())
                .contains("not both");
        assertThat(book).hasContent("earlier");
    }

    @ParameterizedTest
    @CsvSource({
        "Windows 11, sun.stdout.encoding, cp437, IBM437",
        "Windows 11, stdout.encoding, cp1252, windows-1252",
        "Windows 11, stdout.encoding, Cp1252, UTF-8",
        "Windows 11, sun.stderr.encoding, cp437, UTF-8",
        "Linux, stdout.encoding, ANSI_X3.4-1968, UTF-8"
    })
    void onlyAWindowsConsoleGetsItsOwnEncoding(String system, String key, String value, Charset expected) {
        Properties properties = new Properties();
        properties.putAll(Map.of("os.name", system, "native.encoding", "Cp1252", key, value));
        assertThat(StandardStream.charset("stdout", properties)).isEqualTo(expected);
    }

    @Test
    void signsThatAConsoleLacksAreSpelt() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (StandardStream console = new StandardStream(bytes, Charset.forName("cp437"))) {
            console.write("−1±2");
        }
        assertThat(bytes.toByteArray()).containsExactly('-', '1', 0xF1, '2');
    }

    /** Each pair of points has a pass of its own, and all of them together would not fit. */
    @Test
    void aLongSweepFitsInLittleMemory() throws IOException, InterruptedException {
        Path model = folder.resolve("a.json");
        ModelFiles.write(
                Models.model(
                        closed("jobs", 1),
                        IntStream.range(0, 30).mapToObj(i -> queue("Q" + i, 1)).toList()),
                model);
        Path rows = folder.resolve("a.csv");
        Process sweep = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "queuewright.app.Launcher",
                        "sweep",
                        model.toString(),
                        "--vary",
                        "classes/jobs/population=1:2",
                        "--vary",
                        "nodes/Q0/service=1:1000",
                        "--format",
                        "csv")
                .redirectOutput(rows.toFile())
                .start();
        assertThat(sweep.getErrorStream()).isEmpty();
        assertThat(sweep.waitFor()).isZero();
        assertThat(Files.readAllLines(rows)).hasSize(2001);
    }
}
