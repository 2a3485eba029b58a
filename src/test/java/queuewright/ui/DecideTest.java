package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.List;
import java.util.Map;
import javafx.scene.control.Label;
import org.junit.jupiter.api.Test;
import queuewright.model.plan.Plan;
import queuewright.model.plan.Search;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.ui.kit.FigureView;

class DecideTest extends StudyTesting {
    private void awaitText(String query, String part) {
        await(
                part,
                () -> robot.lookup(query).tryQuery().isPresent()
                        && robot.lookup(query).queryLabeled().getText().contains(part));
    }

    private void awaitCard(String start) {
        await(
                start,
                () -> robot.lookup("#card-goals .label").queryAllAs(Label.class).stream()
                        .anyMatch(line -> line.getText().startsWith(start)));
    }

    /** M/M/m of 10 ms. At 150 a second it is unstable with one server, takes 22.9 ms with two, and 11.6 ms with three. */
    @Test
    void fromMeasurementsThroughGoalsToTheCheapestValues() {
        load(single(open("jobs", "rate"), queue("DB", 0.005).withServers(q("m")))
                .withParameters(Map.of("rate", q(50), "m", q(1))));
        page("measurements");
        clipboard("Rate\tResponse time (ms)\tDB %\n20\t12.5\t20\n50\t20\t50\n80\t50\t80");
        click("#paste-measurements");
        awaitText("#fit-warnings", "does not fit");
        pick("#fit-quantities", "Service time of DB");
        awaitText("#fit-summary", "With the fitted values");
        click("#use-fit");
        assertThat(result("system/jobs/responseTime")).isCloseTo(0.02, within(1e-6));

        page("goals");
        click("#new-goal");
        type("15 ms\n");
        awaitCard("✗ Response time ≤ 15 ms");
        awaitText("#briefing", "falls by 33%");
        click("#add-measure");
        type("40 * m\n");
        awaitCard("cost 40");

        page("curves");
        Figure times = figure(
                "responseTime",
                each -> !each.measured().isEmpty() && !each.rules().isEmpty());
        assertThat(times.measured())
                .extracting(Figure.Mark::x, Figure.Mark::y)
                .containsExactly(tuple(20.0, 0.0125), tuple(50.0, 0.02), tuple(80.0, 0.05));
        assertThat(times.rules()).extracting(Figure.Mark::y).containsExactly(0.015);

        click("#find-value");
        pick("#find-pane .goal-measure", "Response time, percentile", "95%");
        awaitCard("✗ Response time, 95th percentile");
        assertThat(figure("percentiles", each -> !each.rules().isEmpty())
                        .rules()
                        .get(0)
                        .y())
                .isEqualTo(0.015);
        pick("#find-pane .goal-measure", "Response time");

        enter("#value-rate", "150");
        await("no steady state", () -> session.answer() == null);
        awaitCard("✗");
        page("best-values");
        awaitText("#best-finding", "is 120, at m = 3");
        click("#use-best");
        awaitCard("✓");
        FigureView front = find("#front", FigureView.class);
        Curve.Sample cheaper = read(() -> front.figure().orElseThrow()).curves().get(0).points().stream()
                .filter(point -> point.y() == 80)
                .findFirst()
                .orElseThrow();
        robot.clickOn(read(() -> front.localToScreen(
                front.place(cheaper.x(), cheaper.y()).getX(),
                front.place(cheaper.x(), cheaper.y()).getY())));
        awaitCard("cost 80");
    }

    /** Erlang's C formula gives 80% in time with 3 and with 6 servers, and each stretch is long enough to settle. */
    @Test
    void oneClickPutsAScheduleIntoTheModel() {
        load(single(
                        open("calls", "schedule([0, 100], [1, 4])"),
                        queue("Agents", 1).withServers(q(7)))
                .withHorizon(q(200))
                .withPlan(Plan.NONE
                        .withGoals(List.of("centers/Agents/serviceLevel/0.25>=80%"))
                        .withSearches(List.of(new Search(
                                List.of(new Search.Span("nodes/Agents/servers", 0, 12, 0)), "", false, 100)))));
        page("best-values");
        awaitText("#staff-finding", "from 3 to 6");
        click("#use-schedule");
        assertThat(model().node("Agents").orElseThrow().servers()).isEqualTo(q("schedule([0, 100], [3, 6])"));
    }
}
