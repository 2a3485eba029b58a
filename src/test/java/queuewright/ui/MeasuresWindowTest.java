package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import javafx.event.ActionEvent;
import javafx.scene.control.CustomMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.TwoRegimes;
import queuewright.model.Model;
import queuewright.model.Study;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.ui.session.SolvedModel;

/** Totals, shares within a time and regimes, on the card and in the menus. */
class MeasuresWindowTest extends StudyTesting {
    /** Erlang C at a load of 2: with 3, 4 and 5 servers, 4/9, 4/23 and 4/67 of the jobs wait. */
    private static final Model DESK = Models.single(
                    open("calls", 2), queue("Agents", 1).withServers(q("agents")))
            .withParameters(Map.of("agents", q(3)))
            .withStudies(List.of(new Study("agents", 3, 6)));

    /** The share whose service begins within half a second is 1 − C exp(−(m − 2) / 2). */
    private static final double[] SERVICE_LEVELS = {
        1 - 4 / 9.0 * Math.exp(-0.5), 1 - 4 / 23.0 * Math.exp(-1), 1 - 4 / 67.0 * Math.exp(-1.5)
    };

    @Test
    void theCardSwitchesBetweenRegimes() {
        load(TwoRegimes.MODEL);
        assertThat(labels("#headline")).contains("Lasts", "1 /s", "400 s");
        click("#regime-light");
        assertThat(result("system/users/throughput")).isCloseTo(500 / 100.2, within(0.01));
        click("#regime-congested");
        assertThat(result("system/users/responseTime")).isCloseTo(400, within(1e-3));
        act(() -> session.edit("More users", model -> model.withParameters(Map.of("N", q(600)))));
        assertThat(result("system/users/responseTime")).isCloseTo(500, within(1e-3));
    }

    @Test
    void previewsFollowEachOtherAndKeepThePickedRegime() throws Refusal {
        Result regimes = TwoRegimes.unweighed();
        load(TwoRegimes.MODEL);
        act(() -> session.publish(new SolvedModel(Models.network(TwoRegimes.MODEL), regimes, true, "")));
        assertThat(text("#headline-note")).isEqualTo("still running");
        assertThat(read(() -> find("#headline")
                        .getLayoutBounds()
                        .contains(find("#headline-note").getBoundsInParent())))
                .isTrue();
        assertThat(labels("#headline")).contains("400 s").doesNotContain("Lasts");
        assertThat(shows("#regime-both")).isFalse();

        click("#regime-congested");
        act(() -> session.publish(new SolvedModel(Models.network(TwoRegimes.MODEL), regimes, false, "")));
        assertThat(shows("#headline-note")).isFalse();
        assertThat(result("system/users/throughput")).isCloseTo(1, within(1e-6));
    }

    @Test
    void theTotalIsOnTheCardAndInTheMenus() {
        load(Models.model(open("a", 2), open("b", 3), queue("Q", 0.1)));
        assertThat(text("#headline-total-throughput")).isEqualTo("5 /s");
        figure("throughput", each -> true);
        pick("#chart-throughput .chart-title", "Total of all classes", "Jobs");
        assertThat(figure("jobs", each -> true).title()).isEqualTo("Jobs of all classes");
    }

    @Test
    void aServiceLevelIsPlottedAndStaffedFor() {
        load(DESK);
        figure("throughput", each -> true);
        typeTime("#chart-throughput .chart-title");
        assertThat(figure(
                                Measure.SERVICE_LEVEL.key(),
                                each -> !each.curves().get(0).points().get(0).isGap())
                        .curves()
                        .get(0)
                        .points()
                        .get(1)
                        .y())
                .isCloseTo(SERVICE_LEVELS[1], within(0.01));

        click("#find-value");
        pick(".goal-measure", "Drop rate");
        enter(".goal-limit", "1%");
        assertThat(read(() -> session.remarkProperty().get())).contains("Choose the probability of loss");
        press(KeyCode.ESCAPE);
        typeTime(".goal-measure");
        enter(".goal-limit", Math.round(50 * (SERVICE_LEVELS[1] + SERVICE_LEVELS[2])) + "%");
        await(
                "the finding",
                () -> robot.lookup("#use-finding").queryButton().getText().equals("Use 5"));
    }

    @Test
    void aTimeInTheSettingsPutsItsSharesOnTheCard() {
        load(DESK);
        click("#more");
        enter("#field-solver-within", "500 ms");
        assertThat(result("centers/Agents/serviceLevel/0.5")).isCloseTo(SERVICE_LEVELS[0], within(0.02));
        assertThat(labels("#headline")).contains("Finished within 500 ms", "Begun within 500 ms");
    }

    private void typeTime(String menu) {
        MenuItem typed = ((Menu) item(menu, "Agents", "Service begins within …"))
                .getItems()
                .get(0);
        TextField field = (TextField) ((CustomMenuItem) typed).getContent().lookup("#within-time");
        act(() -> {
            field.setText("500 ms");
            field.fireEvent(new ActionEvent());
        });
    }
}
