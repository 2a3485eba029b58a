package queuewright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.cli.print.CommandsTest;
import queuewright.cli.print.CommandsTest.Run;
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Scenario;
import queuewright.model.Study;
import queuewright.study.Scenarios;

class StudyCommandsTest {
    /** M/M/1 with μ = 10, whose response time is 1 / (μ − λ). */
    private static final Model PLAIN =
            single(open("jobs", "lambda"), queue("Q", 0.1)).withParameters(Map.of("lambda", q(5)));

    private static final Model MODEL = PLAIN.withStudies(List.of(
                    new Study("lambda", 1, 9),
                    new Study(
                            "Load",
                            Range.of("lambda", 0.5, 8)
                                    .withScale(Range.Scale.LOG)
                                    .withPoints(5),
                            Range.listed("nodes/Q/rate", List.of(10.0, 20.0)),
                            List.of(
                                    Plot.of("centers/*/utilization"),
                                    new Plot("system/*/responseTime", null, Plot.Style.HEAT_MAP)))))
            .withScenarios(List.of(
                    new Scenario("Busy", Map.of("lambda", q("lambda + 3")), null),
                    Scenarios.snapshot("Two stages", model(open("jobs", 5), queue("Q", 0.1), queue("R", 0.1)))));

    private Path folder = Path.of("");

    @BeforeEach
    void save(@TempDir Path temporary) throws IOException {
        folder = temporary;
        Files.writeString(folder.resolve("m.json"), ModelFiles.toText(MODEL));
    }

    /** The words are split at spaces, and the file follows the first. */
    private Run run(String line) {
        List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
        words.add(1, folder.resolve("m.json").toString());
        return CommandsTest.run(words.toArray(String[]::new));
    }

    @Test
    void studiesAndScenariosReadBack() {
        Reading reading = ModelFiles.read(folder.resolve("m.json"));
        assertThat(reading.faults()).isEmpty();
        assertThat(reading.model()).hasValue(MODEL);
    }

    @Test
    void seekPrintsTheResultWithItsParameters() {
        JsonObject found = run("seek --vary lambda=1:12:0.3 --goal system/jobs/responseTime<=0.5 --format json")
                .json()
                .get(0);
        assertThat(found.get("parameters")).hasToString("{\"lambda\":7.9}");
        assertThat(CommandsTest.system(found, "jobs", "responseTime")).isCloseTo(1 / 2.1, within(1e-12));
        assertThat(run("seek --vary lambda=1:12 --goal system/jobs/responseTime<=0.5")
                        .out())
                .startsWith("lambda = 8 is the largest");
        assertThat(run("seek --vary nodes/Q/rate=1:12 --smallest --goal system/jobs/responseTime<=0.5 --format csv")
                        .out())
                .contains("\n7,");
        Run none = run("seek --vary lambda=1:12 --goal system/jobs/responseTime<=0.1 --format json");
        assertThat(none.status()).isEqualTo(3);
        assertThat(none.json().get(0).get("error").getAsString()).startsWith("No value");
    }

    @Test
    void runsASavedStudyAndPlotsIt() {
        assertThat(run("sweep --study Load --format json").json().stream()
                        .mapToDouble(point -> 1 / CommandsTest.system(point, "jobs", "responseTime"))
                        .toArray())
                .containsExactly(new double[] {9.5, 9, 8, 6, 2, 19.5, 19, 18, 16, 12}, within(1e-9));
        assertThat(run("sweep --study 2 --plot " + folder.resolve("p.svg")).out())
                .contains("Utilization");
        assertThat(folder.resolve("p.svg")).content().contains("<svg");
        assertThat(run("sweep --vary lambda=1,2,7 --format json").json()).hasSize(3);
        assertThat(run("sweep --vary lambda=0.01:1:log3 --format csv").out()).contains("\n0.1,");
    }

    @Test
    void explainsAResultOrTheLackOfOne() {
        assertThat(run("explain").out())
                .contains("M/M/1 queue", "W = (ρ S)/(1 − ρ) = (0.5 · 0.1)/(1 − 0.5) = 0.1", "Little's law");
        assertThat(run("explain --method mva --format latex").out())
                .contains("\\subsection*{Open classes at each center}");
        Run unstable = run("explain --set lambda=20");
        assertThat(unstable.status()).isEqualTo(3);
        assertThat(unstable.err()).contains("unstable");
        assertThat(unstable.out()).contains("Bottleneck").doesNotContain("Little's law");
        assertThat(run("explain --rows 1").status()).isEqualTo(2);
        assertThat(run("explain --format csv --all-formulas").err()).contains("no effect");
    }

    @Test
    void comparesScenarios() {
        assertThat(run("compare").out())
                .containsPattern("lambda +5 +8 +–")
                .containsPattern("Queue R +– +– +present")
                .containsPattern("Response time +0.2 s +0.5 s \\(\\+150%\\) +0.4 s \\(\\+100%\\)")
                .doesNotContain("Queue Q:");
        assertThat(run("compare Busy --format json").json())
                .extracting(line -> line.get("scenario").getAsString())
                .containsExactly("Model", "Busy");
        assertThat(run("compare --format csv").out()).contains("centers/Q/utilization,0.5,0.8,0.5");
        assertThat(CommandsTest.system(
                        run("solve --scenario Busy --format json").json().get(0), "jobs", "jobs"))
                .isCloseTo(4, within(1e-12));
        Run overloaded = run("compare --set lambda=8");
        assertThat(overloaded.status()).isEqualTo(3);
        assertThat(overloaded.err()).contains("Busy: The model is unstable");
    }

    @Test
    void ranksUpgrades() {
        assertThat(run("upgrades").out()).containsPattern("Q, 10% faster +0.1667 s +-33.33 ms +-16.7%");
        assertThat(run("upgrades --measure centers/Q/utilization --format json")
                        .json()
                        .get(0)
                        .get("value")
                        .getAsDouble())
                .isCloseTo(5 / 11.0, within(1e-12));
    }

    @Test
    void printsDistributions() {
        assertThat(run("solve --distributions --method mva").out()).containsPattern("\n2 +0.125 +0.875");
        assertThat(run("solve --distributions --format csv").out()).contains("centers,Q,,distribution/1,0.25");
    }

    @Test
    void writesAReport() {
        assertThat(run("report " + folder.resolve("r.html")).status()).isZero();
        assertThat(folder.resolve("r.html")).content().contains("<img", "Two stages");
    }

    @ParameterizedTest
    @CsvSource({
        "sweep --study Lode, no study named",
        "sweep --study Load --vary lambda=1:2, not both",
        "sweep --vary lambda=0:2:log, above 0",
        "sweep --vary lambda=1:2 --set lambda=3, no effect",
        "sweep --vary nodes/Q/rate=20:30 --set nodes/Q/service=3, no effect",
        "sweep --distributions, --format json",
        "seek --vary lambda=1:2 --goal system/jobs/jobs<1 --largest --smallest, not both",
        "seek --vary lambda=1:2 --goal centers/P/jobs<1, no center named",
        "compare Bussy, did you mean `Busy`",
        "solve --scenario None, no scenario named",
        "upgrades --measure speed, no path to a measure",
        "report r.pdf, must end in .html"
    })
    void refusesAWrongCall(String line, String words) {
        Run run = run(line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }

    @Test
    void sweepSolvesOneCaseForEachRow() throws IOException {
        Path table =
                Files.writeString(folder.resolve("hours.csv"), "hour,lambda,nodes/Q/rate\n08:00,2,10\n09:30,15,20\n");
        List<JsonObject> cases = run("sweep --rows " + table + " --format json").json();
        assertThat(cases).hasSize(2);
        assertThat(cases.get(1).get("parameters")).hasToString("{\"hour\":9.5,\"lambda\":15,\"nodes/Q/rate\":20}");
        assertThat(CommandsTest.system(cases.get(1), "jobs", "responseTime")).isCloseTo(0.2, within(1e-12));
        Files.writeString(table, "lambda,nodes/R/rate\n2,10\n");
        assertThat(run("sweep --rows " + table).err()).contains("no node named `R`");
    }
}
