package queuewright.cli.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.cli.Commands;

public class CommandsTest {
    private static final String MM1 = "samples/single-server.json";
    private static final String BALANCED = "samples/central-server.json";

    public record Run(int status, String out, String err) {
        public List<JsonObject> json() {
            return out.lines()
                    .map(line -> JsonParser.parseString(line).getAsJsonObject())
                    .toList();
        }
    }

    public static Run run(String... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        return new Run(Commands.run(words, new PrintWriter(out), new PrintWriter(err)), out.toString(), err.toString());
    }

    public static double system(JsonObject result, String jobClass, String measure) {
        return result.getAsJsonObject("system")
                .getAsJsonObject(jobClass)
                .get(measure)
                .getAsDouble();
    }

    @Test
    void setsParametersAndPaths() {
        Run run = run("solve", MM1, "--format", "json", "--set", "lambda=100", "--set", "nodes/Gateway/rate=2*150");
        assertThat(system(run.json().get(0), "packets", "responseTime")).isCloseTo(1 / 200.0, within(1e-15));
    }

    @Test
    void triesEveryFileAndReturnsTheHighestStatus() {
        Run run = run(
                "solve", "missing.json", "samples/time-sharing.json", BALANCED, "--method", "mva", "--format", "json");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.json()).extracting(line -> line.has("error")).containsExactly(true, true, false);
        assertThat(run.err()).contains("missing.json: The file cannot be read", "Memory limits the jobs");
    }

    @Test
    void printsTablesAndCsv() {
        assertThat(run("solve", BALANCED).out()).contains("exact").containsPattern("jobs +37.5 /s +6 +0.16 s");
        assertThat(run("solve", BALANCED, "--format", "csv").out())
                .startsWith("file,method,kind,section,name,class,measure,value,halfWidth\n")
                .contains(",mva,exact,system,jobs,,jobs,");
    }

    @Test
    void sweepsInOrder() {
        List<JsonObject> points = run("sweep", BALANCED, "--vary", "N=1:9", "--format", "json", "--threads", "3")
                .json();
        assertThat(points).hasSize(9);
        for (int n = 1; n <= 9; n++) {
            assertThat(points.get(n - 1).getAsJsonObject("parameters").get("N").getAsInt())
                    .isEqualTo(n);
            assertThat(system(points.get(n - 1), "jobs", "throughput")).isCloseTo(50.0 * n / (n + 2), within(1e-12));
        }
    }

    @Test
    void anUnstablePointDoesNotStopASweep() {
        Run run = run(
                "sweep",
                MM1,
                "--vary",
                "lambda=600:400:100",
                "--vary",
                "nodes/Gateway/service=0.001:0.002:0.001",
                "--format",
                "json");
        assertThat(run.json())
                .extracting(line -> line.has("error"))
                .containsExactly(false, false, false, true, true, false);
        assertThat(run.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"svg, <svg", "pdf, %PDF", "png, PNG"})
    void plotsAndDraws(String ending, String signature, @TempDir Path folder) {
        Path plot = folder.resolve("plot." + ending);
        Path drawing = folder.resolve("drawing." + ending);
        assertThat(run("sweep", BALANCED, "--vary", "N=1:5", "--plot", plot.toString())
                        .status())
                .isZero();
        assertThat(run("convert", BALANCED, drawing.toString()).status()).isZero();
        assertThat(plot)
                .content(StandardCharsets.ISO_8859_1)
                .contains(signature)
                .hasSizeGreaterThan(2000);
        assertThat(drawing)
                .content(StandardCharsets.ISO_8859_1)
                .contains(signature)
                .hasSizeGreaterThan(2000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "slove FILE|solve", "solve|FILE", "solve FILE --method mvaa|did you mean `mva`",
                        "solve FILE --confidence 95|0.95 is 95%", "solve FILE --set M=1|no parameter",
                "solve FILE --set N=many|not a number", "solve FILE --set N=-1|at least 0",
                        "sweep FILE --vary N=1|FROM:TO", "sweep FILE --vary N=1:2:0|step",
                        "sweep FILE --vary N=1:1e9|at most",
                "sweep FILE --vary N=1:2 --plot a.gif|.svg", "convert FILE nowhere/a.json|folder"
            })
    void explainsAWrongCall(String words, String cause) {
        Run run = run(words.replace("FILE", BALANCED).split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause).doesNotContain("\tat ");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void plotsBoundsWhereTheMethodGivesNothingElse(@TempDir Path folder) {
        Path plot = folder.resolve("plot.svg");
        assertThat(run("sweep", BALANCED, "--vary", "N=1:5", "--method", "bounds", "--plot", plot.toString())
                        .status())
                .isZero();
        assertThat(plot)
                .content(StandardCharsets.UTF_8)
                .contains("jobs, asymptotic")
                .doesNotContain("no answer");
    }

    @Test
    void hasHelpAndVersion() {
        assertThat(run("sweep", "--help").out()).contains("--vary", "--plot", "linearizer");
        assertThat(run("--version").out()).startsWith("Queuewright ");
    }

    @Test
    void showsProgressOnATerminalOnly() {
        for (boolean terminal : new boolean[] {true, false}) {
            StringWriter err = new StringWriter();
            new TerminalProgress(new PrintWriter(err), terminal, 0).report(0.5, "Simulating");
            assertThat(err.toString()).isEqualTo(terminal ? "\r50%  Simulating" : "");
        }
    }

    @Test
    void helpIsAlsoAWordAndAWrongCommandIsNamed() {
        assertThat(run("help", "solve")).isEqualTo(run("solve", "--help"));
        assertThat(run("help")).isEqualTo(run("--help"));
        assertThat(run("slove", BALANCED).err()).contains("There is no command `slove`", "queuewright solve");
        assertThat(run(BALANCED, "--method", "mva").err()).contains("put a command first");
    }
}
