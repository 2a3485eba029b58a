package queuewright.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.GsonBuilder;
import com.google.gson.ToNumberPolicy;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.example.Repairman;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;

class ApiTest {
    private static final String RESPONSE = "system/jobs/responseTime";

    /** M/M/1 at a service rate of 1, so that the response time is 1 / (1 − rate). */
    private static QueueingModel queue(double rate) throws InvalidModelException {
        return QueueingModel.builder()
                .parameter("rate", rate)
                .jobClass("jobs", Map.of("arrivalRate", "rate"))
                .node("Server", Map.of("service", 1))
                .build();
    }

    /** With think time 4 and service 1, the server idles with the chance B(N, 4) of Erlang's loss formula. */
    @Test
    void theManualShowsTheExampleAndWhatItPrints() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream before = System.out;
        System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        try {
            Repairman.main(new String[0]);
        } finally {
            System.setOut(before);
        }
        List<String> printed =
                bytes.toString(StandardCharsets.UTF_8).replace(',', '.').lines().toList();
        // B = 4/5, 8/13 and 32/71.
        assertThat(printed)
                .containsExactly(
                        "EXACT: utilization 0.549",
                        "N = 1: throughput 0.200",
                        "N = 2: throughput 0.385",
                        "N = 3: throughput 0.549");
        String source = Files.readString(Path.of("src/test/java/queuewright/example/Repairman.java"));
        assertThat(Files.readString(Path.of("docs/api.md")))
                .containsIgnoringNewLines(source.substring(source.indexOf("import ")))
                .containsIgnoringNewLines(String.join("\n", printed));
    }

    @Test
    void buildsWhateverTheSamplesHold() throws Exception {
        for (String name : SampleModels.names()) {
            String text = ModelFiles.toText(SampleModels.load(name));
            ModelDraft draft = QueueingModel.builder();
            Map<?, ?> keys = new GsonBuilder()
                    .setObjectToNumberStrategy(ToNumberPolicy.LAZILY_PARSED_NUMBER)
                    .create()
                    .fromJson(text, Map.class);
            keys.forEach((key, value) -> draft.set((String) key, value));
            assertThat(draft.build().toJson()).isEqualTo(text);
        }
    }

    @Test
    void readsModelFilesTablesAndJmtFiles(@TempDir Path folder) throws Exception {
        Path json = folder.resolve("a.json");
        queue(0.5).write(json);
        Path table = Files.writeString(folder.resolve("a.csv"), "center,jobs\nServer,1\narrival rate,0.5\n");
        Path jmt = Files.writeString(folder.resolve("a.jmva"), """
                <model><parameters>
                <classes number="1"><openclass name="jobs" rate="0.5"/></classes>
                <stations number="1"><listation name="Server" servers="1">
                <servicetimes><servicetime customerclass="jobs">1</servicetime></servicetimes>
                <visits><visit customerclass="jobs">1</visit></visits>
                </listation></stations>
                </parameters></model>
                """);
        for (Path file : List.of(json, table, jmt)) {
            assertThat(QueueingModel.read(file).solve().value(RESPONSE)).isCloseTo(2, within(1e-12));
        }
    }

    @Test
    void aSweepKeepsItsOrderAndGoesOnPastPointsWithoutAnAnswer() throws Exception {
        List<SweepPoint> points = queue(0.5).sweep("rate", 0.75, 2, -1, 0.5);
        assertThat(points).extracting(SweepPoint::value).containsExactly(0.75, 2.0, -1.0, 0.5);
        assertThat(points).extracting(SweepPoint::isSolved).containsExactly(true, false, false, true);
        assertThat(points.get(0).solution().value(RESPONSE)).isCloseTo(4, within(1e-12));
        assertThatThrownBy(points.get(1)::solution)
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("unstable");
        assertThatThrownBy(points.get(2)::solution).isInstanceOf(InvalidModelException.class);
        assertThat(queue(0.5).sweep("rate")).isEmpty();
    }

    @Test
    void settingsReachTheSolverAndLeaveTheOriginalAlone() throws Exception {
        QueueingModel model = queue(0.9).with("rate", 0.5).withPercentiles(90);
        Solution simulated = model.withMethod("simulation")
                .withSeed(7)
                .withPrecision(0.05, 0.99)
                .solve();
        assertThat(simulated.kind()).isEqualTo(Solution.Kind.SIMULATED);
        assertThat(simulated.value(RESPONSE))
                .isCloseTo(2, within(simulated.halfWidth(RESPONSE).orElseThrow()));
        assertThat(model.withMethod("simulation")
                        .withPrecision(1e-4, 0.95)
                        .withMaxEvents(20_000)
                        .solve()
                        .warnings())
                .isNotEmpty();
        Solution exact = model.solve();
        assertThat(exact.halfWidth(RESPONSE)).isEmpty();
        assertThat(exact.value("system/jobs/percentiles/90")).isCloseTo(2 * Math.log(10), within(1e-6));
    }

    @Test
    void mistakesAreNamed() throws Exception {
        QueueingModel model = queue(0.5);
        assertThatThrownBy(QueueingModel.builder()
                        .jobClass("a", Map.of("population", 1))
                        .node("CPU", Map.of("servise", 1))::build)
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining("service")
                .hasMessageNotContaining("line");
        assertThatThrownBy(() -> QueueingModel.read(Path.of("absent.json"))).isInstanceOf(InvalidModelException.class);
        assertThatThrownBy(() -> QueueingModel.parse("{\n\"nodez\": []}")).hasMessageContaining("line 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QueueingModel.builder().node("CPU", Map.of("name", "Disk")))
                .withMessageContaining("twice");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QueueingModel.builder().parameter("N", new double[1]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.with("rat", 1))
                .withMessageContaining("rate");
        assertThatIllegalArgumentException().isThrownBy(() -> model.with("rate", Double.NaN));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.withMethod("mav"))
                .withMessageContaining("mva");
        assertThatIllegalArgumentException().isThrownBy(() -> model.withPrecision(5, 95));
        assertThatIllegalArgumentException().isThrownBy(() -> model.withTimeLimit(Duration.ZERO));
        assertThatThrownBy(() -> model.solve().value("system/jobs/responsetime"))
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContaining(RESPONSE);
    }

    @Test
    void anInterruptEndsASolve() throws Exception {
        QueueingModel endless = queue(0.5).withMethod("simulation").withPrecision(0, 0.95);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(endless::solve).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
