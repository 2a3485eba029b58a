package queuewright.cli;

import static org.assertj.core.api.Assertions.*;
import static queuewright.Models.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.cli.print.CommandsTest;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.solve.exact.separable.MeanValueAnalysis;

class CompareMethodsTest {
    /** With N jobs, X = (2ᴺ − 1) / (2ᴺ⁺¹ − 1). */
    private static final Model PAIR =
            model(closed("a", "N"), queue("A", 1), queue("B", 2)).withParameters(Map.of("N", q(2)));

    private Path folder = Path.of("");

    @BeforeEach
    void save(@TempDir Path temporary) throws IOException {
        folder = temporary;
        ModelFiles.write(PAIR, folder.resolve("m.json"));
        ModelFiles.write(SampleModels.load("time-sharing"), folder.resolve("memory.json"));
    }

    /** The words are split at spaces, and {@code @} starts a file's name. */
    private CommandsTest.Run run(String line) {
        return CommandsTest.run(Arrays.stream(line.split(" ", -1))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new));
    }

    @Test
    void aFileWithoutScenariosHasEveryMethodListedOnce() {
        CommandsTest.Run run = run("compare @m.json --precision 0.2");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsPattern("mva +exact +0.4286 /s +reference")
                .contains("These do not apply:");
        assertThat(run("compare --methods @m.json --precision 0.2 --format json")
                        .json())
                .extracting(line -> line.get("method").getAsString())
                .containsExactlyElementsOf(
                        Methods.all().stream().map(Solver::id).toList());
    }

    @Test
    void aRangeGivesRowsAndAPlot() throws IOException {
        CommandsTest.Run run = run(
                "compare @m.json --methods schweitzer --vary N=1:3 --measure system/a/throughput --format csv --plot @p.svg");
        List<String[]> rows = run.out()
                .lines()
                .filter(line -> line.contains(",schweitzer,"))
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(run.out()).startsWith("N,method,kind,state,seconds,measure,value,halfWidth,reference,error,");
        assertThat(rows).hasSize(3).allSatisfy(row -> {
            double power = Math.pow(2, Double.parseDouble(row[0]));
            assertThat(Double.parseDouble(row[9]))
                    .isCloseTo(Double.parseDouble(row[6]) * (2 * power - 1) / (power - 1) - 1, within(1e-9));
        });
        assertThat(Files.readString(folder.resolve("p.svg"))).startsWith("<");
    }

    @Test
    void wrongCallsSayWhy() {
        Map.of(
                        "--methods mav", "no method `mav`",
                        "--plot @p.svg", "needs a range",
                        "--method mva", "--methods ID,ID",
                        "Busy --methods", "either scenarios or methods",
                        "Busy", "no `scenarios`")
                .forEach((options, message) -> {
                    CommandsTest.Run run = run("compare @m.json " + options);
                    assertThat(run.status()).isEqualTo(2);
                    assertThat(run.err()).contains(message);
                });
    }

    @Test
    void theSimplerNetworkIsWrittenAsAModelOfItsOwn() {
        assertThat(run("convert @memory.json @simpler.json --simpler decomposition")
                        .status())
                .isZero();
        Model simpler = ModelFiles.read(folder.resolve("simpler.json")).model().orElseThrow();
        assertThat(new MeanValueAnalysis().obstacles(network(simpler))).isEmpty();
        assertThat(run("convert @m.json @s.json --simpler mva").err()).contains("solves no simpler network");
        assertThat(run("convert @m.json @s.json --simpler two-moment").status()).isEqualTo(3);
    }

    @Test
    void theTableLeavesOutMethodsForWhatTheModelLacks() {
        assertThat(run("compare @m.json --precision 0.2").out())
                .contains("schweitzer")
                .doesNotContain("marie", "sevcik", "decomposition", "surrogates", "expected-maximum", "buffers");
        assertThat(run("compare @memory.json --methods --precision 0.2").out())
                .contains("lazowska-zahorjan")
                .doesNotContain("surrogates", "thomasian", "expected-maximum");
        assertThat(run("compare @m.json --methods expected-maximum").out()).contains("expected-maximum");
    }
}
