package queuewright.render.report;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.queue;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Scenario;
import queuewright.model.plan.Plan;
import queuewright.model.values.Quantity;
import queuewright.solve.Request;

class ReportTest {
    private static String html(Model model) {
        return Report.html(model, Request.of(model.solver()));
    }

    @Test
    void holdsEverythingAndNamesStayText() {
        String name = "<script>\"&";
        Model plain = Models.model(closed("users", 1), delay("Think", 3), queue(name, 1))
                .withName(name)
                .withDescription("<b>");
        String html = html(
                plain.withScenarios(List.of(new Scenario("<i>", Map.of("nodes/Think/service", Quantity.of(7)), null))));

        assertThat(html)
                .doesNotContain("<script", "<b>", "<i>", "http")
                .contains(
                        "<h1>&lt;script&gt;&quot;&amp;</h1>",
                        "Exact. ",
                        "0.25 /s",
                        "0.125",
                        "Inputs",
                        "What to upgrade");
        assertThat(Pattern.compile("base64,([^\"]*)")
                        .matcher(html)
                        .results()
                        .map(found -> new String(Base64.getDecoder().decode(found.group(1)), StandardCharsets.UTF_8)))
                .hasSize(4)
                .noneMatch(svg -> svg.contains("<script"))
                .anyMatch(svg -> svg.contains("&lt;script"));
    }

    @Test
    void aMarkovChainHasNoJobs() {
        // It is up for 1 / 0.1 and down for 1 / 0.5.
        Model chain = Models.model(closed("chain", 1), Node.of("Up", NodeType.STATE), Node.of("Down", NodeType.STATE))
                .withArcs(List.of(
                        Arc.of("Up", "Down").withRate(Quantity.of(0.1)),
                        Arc.of("Down", "Up").withRate(Quantity.of(0.5))));
        assertThat(html(chain)).contains("returns to its start every 12 s").doesNotContain("Jobs take");
    }

    @Test
    void saysWhyThereIsNoAnswer() {
        assertThat(html(Models.model(closed("users", 1), queue("CPU", "nothing"))))
                .contains("There is no answer.", "nothing", "Inputs");
        assertThat(html(Model.EMPTY)).contains("There is no answer.");
    }

    /** M/M/1 with μ = 10 at λ = 5: R = 0.2 s, and 0.5 s at λ = 8. The cheapest μ for 0.5 s is 7. */
    @Test
    void beginsWithTheGoalsTheAnswerAndTheHeadroom() {
        Model model = Models.single(Models.open("jobs", 5), queue("DB", "1/mu"))
                .withParameters(Map.of("mu", Quantity.of(10)))
                .withPlan(Plan.NONE
                        .withMeasures(Map.of("cost", new Quantity("3 * mu")))
                        .withGoals(List.of("system/jobs/responseTime<=500ms")));
        String html = html(model);
        assertThat(html)
                .containsSubsequence(
                        "Response time",
                        "met",
                        "The goal is met",
                        "bottleneck is DB",
                        "headroom is 60%",
                        "lowest cost that meets the goal is 21",
                        "<img",
                        "<h2>Results",
                        "<h2>Method");

        Model simulated =
                model.withSolver(model.solver().withMethod("simulation").withPrecision(0.1));
        assertThat(Report.html(simulated, Request.of(simulated.solver()), Set.of(ReportSection.RESULTS))
                        .replaceAll("<[^>]*>", " "))
                .contains("Results")
                .doesNotContain("&plusmn;", "goal is", "Inputs");
    }
}
