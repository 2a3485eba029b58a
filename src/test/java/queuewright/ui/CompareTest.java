package queuewright.ui;

import static org.assertj.core.api.Assertions.*;
import static queuewright.Models.*;

import java.util.List;
import javafx.scene.control.Label;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.render.chart.curve.Curve;
import queuewright.solve.SimplerNetwork;
import queuewright.ui.kit.FigureView;

class CompareTest extends WindowTesting {
    /** Balanced, so X(N) = N / (N + 2) exactly, which Schweitzer's method finds too. */
    private static final Model RING = Models.model(
                    closed("a", 4), queue("A", 1), queue("B", 1), queue("C", 1), path("A", "B", "C", "A"))
            .withSolver(SolverSettings.DEFAULT.withPrecision(0.1));

    private boolean reads(String query, String text) {
        return robot.lookup(query)
                .tryQueryAs(Label.class)
                .filter(label -> label.getText().equals(text))
                .isPresent();
    }

    @Test
    void theTableAndTheCurvesFollowTheModel() {
        load(RING.withStudies(List.of(new Study("classes/a/population", 1, 2))));
        page("methods");
        await("the errors", () -> reads("#error-schweitzer-throughput", "0%"));
        assertThat(labels("#method-grid")).contains("Mean value analysis", "0.6667 /s", "reference");
        assertThat(labels("#exclusions")).contains("Jobs visit A, B and C.", "Single-queue analysis");
        assertThat(text("#compare-note")).contains("exact");

        act(() -> session.edit("Fewer", model -> model.withClasses(List.of(closed("a", 2)))));
        await(
                "the new model's row",
                () -> robot.from(robot.lookup("#method-grid"))
                        .lookup("0.5 /s")
                        .tryQuery()
                        .isPresent());

        click("#compare-curves");
        FigureView view = find("#compare-chart-1", FigureView.class);
        await(
                "the curves",
                () -> view.figure()
                        .filter(figure -> !figure.curves().isEmpty()
                                && figure.curves().get(0).points().size() == 2)
                        .isPresent());
        Curve reference = read(view::figure).orElseThrow().curves().get(0);
        assertThat(reference.label()).isEqualTo("Reference");
        assertThat(reference.points())
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(point.x() / (point.x() + 2), within(1e-9)));
    }

    @Test
    void theStatusBarSaysHowFarOffTheFirstAnswerWas() {
        click("#tab-problems");
        Model query = SampleModels.load("parallel-query");
        load(query.withSolver(query.solver().withPrecision(0.2)));
        click("#why");
        assertThat(String.join(" ", labels("#reasons")))
                .containsPattern("The first answer was off by \\S+ ± \\S+% in throughput");
    }

    @Test
    void theSimplerNetworkOpensBesideTheModel() {
        Model sample = SampleModels.load("time-sharing");
        load(sample.withSolver(sample.solver().withMethod("decomposition")));
        Model before = model();
        List<SimplerNetwork> networks = read(session::answer).result().simplerNetworks();
        assertThat(shows("#simpler-network")).isTrue();
        menu("Model", "Show the simpler network", networks.get(0).title());
        await(
                "its window",
                () -> Window.getWindows().stream()
                        .anyMatch(each -> each instanceof Stage stage
                                && stage.getTitle().startsWith(networks.get(0).title())));
        assertThat(model()).isEqualTo(before);
    }

    @Test
    void centersBecomeTheirEquivalentServerInOneStep() {
        load(RING);
        Model before = model();
        select("B", "C");
        menu("Model", "Replace by flow-equivalent server");
        await("the edit", () -> session.model().nodes().size() == 2);
        assertThat(labels("#notice-edit")).anyMatch(text -> text.contains("stands for B and C. That is exact"));
        assertThat(result("system/a/throughput")).isCloseTo(4 / 6.0, within(1e-9));
        select("A", "Equivalent");
        menu("Model", "Replace by flow-equivalent server");
        await("the refusal", () -> session.noticeProperty().get().contains("never leave"));
        menu("Edit", "Undo");
        assertThat(model()).isEqualTo(before);
        assertThat(shows("#notice-edit")).isFalse();
    }
}
