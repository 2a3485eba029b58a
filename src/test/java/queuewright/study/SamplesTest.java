package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.at;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.edit.Variable;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Study;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;

/** Every sample, solved as the editor would, against a figure from elsewhere. */
class SamplesTest {
    static Stream<String> solvable() {
        return SampleModels.names().stream()
                .filter(name ->
                        !name.equals("deadlock") && !SampleModels.load(name).isTimed());
    }

    /** TimedSamplesTest has the others. */
    static Stream<String> inTheLongRun() {
        return SampleModels.names().stream()
                .filter(name -> !SampleModels.load(name).isTimed());
    }

    private static Outcome solve(Model model) {
        return Outcome.of(model, Request.of(model.solver()), Budget.THOROUGH);
    }

    @ParameterizedTest
    @MethodSource("solvable")
    void givesItsKnownAnswer(String name) {
        Result whole = solve(SampleModels.load(name)).answer().orElseThrow();
        Result result = whole.hasLongRun() ? whole : whole.regimes().get(0).result();
        SampleAnswers.Known known = SampleAnswers.of(name);
        double allowed =
                result.kind() == Result.Kind.SIMULATED ? 2 * at(result.halfWidths(), known.path()) : known.tolerance();
        assertThat(at(result, known.path())).isCloseTo(known.value(), within(allowed));
        assertThat(result.method()).isEqualTo(known.method());
        assertThat(result.warnings()).allMatch(warning -> warning.contains("lost on the way"));
    }

    @Test
    void theDeadlockIsRefusedUntilEveryUserHasAPlace() throws Variable.Unknown {
        assertThat(solve(SampleModels.load("deadlock")).failure())
                .contains("deadlock", "Disk waits for room at CPU", "CPU waits for room at Disk");
        assertThat(solve(with("deadlock", "places", 3)).failure()).contains("deadlock");
        assertThat(solve(with("deadlock", "places", 4)).answer()).isPresent();
    }

    @Test
    void theRetryStormKeepsTheDatabaseFullAndAnswersNobody() {
        Result storm = solve(SampleModels.load("retry-storm"))
                .answer()
                .orElseThrow()
                .regimes()
                .get(1)
                .result();
        assertThat(at(storm, "centers/Database/throughput")).isCloseTo(4 / 0.025, within(5.0));
        assertThat(at(storm, "system/requests/throughput")).isZero();
    }

    /** To save time, simulated points are solved coarsely. */
    @ParameterizedTest
    @MethodSource("inTheLongRun")
    void hasANoteSlidersAndAStudyThatRuns(String name) throws Variable.Unknown {
        Model model = SampleModels.load(name);
        assertThat(model.description()).isNotBlank();
        assertThat(model.notes()).hasSize(1);
        Study study = model.studies().get(0);
        assertThat(model.parameters()).containsKey(study.vary());
        Sweep sweep = Sweep.of(study, model.withSolver(model.solver().withPrecision(0.3)), Budget.THOROUGH);
        List<Outcome> outcomes = new ArrayList<>();
        sweep.run(
                Request.of(sweep.model().solver()),
                Sweep.Order.AS_LISTED,
                new OutcomeCache(0),
                point -> outcomes.add(point.outcome()));
        assertThat(outcomes)
                .hasSizeGreaterThanOrEqualTo(5)
                .filteredOn(outcome -> outcome.answer().isEmpty())
                .hasSize(name.equals("deadlock") ? 3 : 0);
        Result result = outcomes.stream()
                .flatMap(outcome -> outcome.answer().stream())
                .findFirst()
                .orElseThrow();
        for (Plot plot : study.plots()) {
            assertThat(result.measures().values().keySet())
                    .as(plot.measure())
                    .anyMatch(key -> key.path().matches(plot.measure().replace("*", ".+")));
        }
    }

    @ParameterizedTest(name = "{0}: {3} at {1} = {2}")
    @CsvSource({
        "erlang-loss,       m,          17,      centers/Lines/probabilityOfLoss, 0.01,  1",
        "erlang-loss,       m,          18,      centers/Lines/probabilityOfLoss, 0,     0.01",
        "variable-service,  cv,         3,       centers/Server/waitingTime,      19.99, 20.01",
        "priority-queue,    lambda2,    0.699,   system/urgent/responseTime,      0,     2.5",
        "central-server,    N,          18,      centers/CPU/utilization,         0.899, 0.901",
        "moving-bottleneck, reports,    8,       centers/Disk/utilization,        0.9,   1",
        "moving-bottleneck, reports,    8,       centers/CPU/utilization,         0.9,   1",
        "mirrored-disks,    N,          1,       system/writes/responseTime,      34.35, 34.45",
        "production-line,   supply,     100,     system/parts/throughput,         0,     1.2",
        "oven,              least,      8,       centers/Oven/utilization,        0.49,  0.51",
        // The paper's simulated intervals, and Mecklenburg's peak and its fading.
        "own-memory,        forShort,   1,       system/short/responseTime,       4.68,  4.93",
        "limited-storage,   mu,         0.33333, system/blocking/throughput,      0.408, 0.410",
        "limited-storage,   mu,         0.03125, system/blocking/throughput,      0.106, 0.107"
    })
    void doesWhatItsNotePromises(String name, String parameter, double value, String path, double least, double most)
            throws Variable.Unknown {
        assertThat(at(solve(with(name, parameter, value)).answer().orElseThrow(), path))
                .isBetween(least, most);
    }

    private static Model with(String name, String parameter, double value) throws Variable.Unknown {
        Model model = SampleModels.load(name);
        return Variable.find(model, parameter).set(model, value);
    }

    @Test
    void allFilesAreListedAndInTheSavedForm() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("samples"))) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(SampleModels.files());
        }
        for (String name : SampleModels.names()) {
            assertThat(Path.of("samples", name + ".json"))
                    .content(StandardCharsets.UTF_8)
                    .isEqualToIgnoringNewLines(ModelFiles.toText(SampleModels.load(name)));
        }
    }
}
