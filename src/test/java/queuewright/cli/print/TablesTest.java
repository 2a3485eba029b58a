package queuewright.cli.print;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.Models;
import queuewright.TwoRegimes;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.io.results.ResultTable;
import queuewright.model.Model;
import queuewright.model.Scenario;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.study.Outcome;

/** What the tables of the commands and the report show of a result. */
class TablesTest {
    @TempDir
    Path folder;

    private CommandsTest.Run run(Model model, String line) throws IOException {
        List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
        words.add(
                1,
                Files.writeString(folder.resolve("m.json"), ModelFiles.toText(model))
                        .toString());
        return CommandsTest.run(words.toArray(String[]::new));
    }

    private String report(Model model, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("m.json"), ModelFiles.toText(model));
        List<String> words = new ArrayList<>(
                List.of("report", file.toString(), folder.resolve("r.html").toString()));
        words.addAll(List.of(options));
        assertThat(CommandsTest.run(words.toArray(String[]::new)).status()).isZero();
        return Files.readString(folder.resolve("r.html"));
    }

    @Test
    void severalClassesHaveATotalAndNoColumnRepeatsAnother() throws IOException {
        // M/M/1 at a load of 0.5: one job, which stays for 0.2 s.
        assertThat(run(model(open("a", 2), open("b", 3), queue("Q", 0.1)), "solve")
                        .out())
                .containsPattern("All classes +5 /s +1 +0.2 s\\b")
                .contains("Jobs in line", "The bottleneck is Q, at 50% utilization.")
                .doesNotContain("Time in system", "Drop rate", "Probability of loss", "Visits", "Residence time");
    }

    @Test
    void theShareLostFollowsTheResponseTime() throws IOException {
        // Erlang's loss formula for one server is a / (1 + a).
        Model model = single(open("jobs", 9), queue("Q", 1).withCapacity(q(1)));
        assertThat(run(model, "solve").out())
                .containsPattern("Response time +Probability of loss")
                .containsPattern("jobs +0.9 /s +0.9 +1 s +90% ");
        assertThat(run(model, "sweep --vary classes/jobs/arrivalRate=1,9").out())
                .containsPattern("Response time +Probability of loss")
                .containsPattern("\n1 +0.5 /s +1 s +50% ");
    }

    @Test
    void aSimulatedNumberAmongExactOnesIsMarked() throws IOException {
        // The Pollaczek–Khinchine mean holds for any distribution; no formula here gives this one's percentiles.
        Model model = single(open("jobs", 0.5), queue("Q", "lognormal(1, 1)"));
        assertThat(run(
                                model.withScenarios(List.of(
                                        new Scenario("Calm", Map.of("classes/jobs/arrivalRate", q(0.2)), null))),
                                "compare --percentile 90 --precision 0.1")
                        .out())
                .contains("(exact, * simulated)")
                .containsPattern("90th percentile .* s\\* .* s\\* ")
                .containsPattern("Response time +2 s ");
        assertThat(run(model, "solve --percentile 90 --precision 0.1").out())
                .containsPattern("jobs +0.5 /s +1 +2 s .* ± [\\d.]+ s\\*\n")
                .endsWith("\n* simulated\n");
    }

    @Test
    void aSweepAddsAnyMeasure() throws IOException {
        // In M/M/1, Lq = ρ² / (1 − ρ), and the wait is within t with probability 1 − ρ exp(−(μ − λ) t).
        Model model = single(open("jobs", 1), queue("Q", 0.1));
        assertThat(run(
                                model,
                                "sweep --vary classes/jobs/arrivalRate=5,8 --measure centers/Q/jobsInLine --measure centers/*/serviceLevel/200ms")
                        .out())
                .contains("Jobs in line", "Service begins within 200 ms")
                .containsPattern("\n5 +5 /s +0.2 s +81.6% +0.5 ")
                .containsPattern("\n8 +8 /s +0.5 s +46.4% +3.2 ");
    }

    @Test
    void aReportHasAllTwelveBounds() throws IOException {
        String page = report(SampleModels.load("terminals").withScenarios(List.of()), "--method", "bounds");
        for (String measure : List.of("Throughput", "Response time")) {
            for (String kind : List.of("asymptotic", "balanced", "hierarchy")) {
                assertThat(page).contains(measure + " at least (" + kind + ")", measure + " at most (" + kind + ")");
            }
        }
        assertThat(page).doesNotContain("percentile");
    }

    @Test
    void bothRegimesAreShownWithHowLongTheyLast() throws IOException {
        CommandsTest.Run text = run(TwoRegimes.MODEL, "solve");
        assertThat(text.status()).isZero();
        assertThat(text.out())
                .containsPattern(
                        "(?s)Light regime: .* lasts .*users +4\\.99.*Congested regime: .* lasts .*users +1 /s +400 +400 s .*Long run");
        assertThat(run(TwoRegimes.MODEL, "solve --format csv").out())
                .contains("regimes,light,,meanStay,", "regimes/congested/system,users,,throughput,");
        assertThat(run(TwoRegimes.MODEL, "sweep --vary N=50,500").out())
                .containsPattern("500 +light .* 4\\.99")
                .containsPattern("500 +congested .* 1 /s +400 s ");
    }

    @Test
    void regimesWithoutALongRunAreShownWithStatusThree() throws Refusal {
        Result result = TwoRegimes.unweighed();
        Outcome outcome = new Outcome.Solved(Models.network(TwoRegimes.MODEL), result);
        Entry entry = new Entry(
                "m.json", Map.of("N", 500.0), TwoRegimes.MODEL, result, outcome.failure(), Entry.status(outcome));

        assertThat(entry.status()).isEqualTo(3);
        assertThat(TextTables.ofResult(entry, result, false))
                .contains("Light regime.", "Congested regime.")
                .doesNotContain("Long run", "lasts");
        assertThat(SweepTables.text(List.of(entry), List.of()))
                .containsPattern("500 +congested +1 /s +400 s ")
                .doesNotContain("Lasts", "long run");
        assertThat(ResultTable.rows(result)).allMatch(row -> row.get(0).startsWith("regimes/"));
    }
}
