package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.kit.FigureView;

/** The animation, the States tab and the presentation, as a lecturer works them. */
class LectureCommandsTest extends WindowTesting {
    private static final Model DESK =
            single(open("jobs", "rate"), queue("Desk", 0.5).withCapacity(q(2))).withParameters(Map.of("rate", q(1)));

    private List<JobPosition> jobsOnDrawing() {
        return read(
                () -> Optional.ofNullable(session.projector().crowdProperty().get())
                        .map(crowd -> crowd.after().jobs())
                        .orElse(null));
    }

    private void awaitText(String query, String part) {
        Labeled label = find(query, Labeled.class);
        await(part, () -> label.getText().contains(part));
    }

    @Test
    void stepsFollowsAndPlaysIntoADeadlock() {
        load(Models.model(
                closed("jobs", 2),
                queue("A", "constant(1)").withCapacity(q(1)),
                queue("B", "constant(2)").withCapacity(q(1)),
                path("A", "B", "A")));
        menu("View", "Next event");
        awaitText("#event", "Job 1 finishes at A and is held there");
        assertThat(text("#clock")).isEqualTo("1.0 s · 1 event");
        Point server = read(() -> {
            CanvasPane canvas = (CanvasPane) window.stage().getScene().lookup("#canvas");
            Point middle = canvas.diagram().figures().get(1).middle();
            return canvas.toPane(new Point(middle.x() + 31, middle.y()));
        });
        CanvasPane canvas = find("#canvas", CanvasPane.class);
        await("the jobs", canvas::isPainted);
        robot.clickOn(read(() -> canvas.localToScreen(server.x(), server.y())));
        awaitText("#event", "Following job 2");
        Slider speed = find("#speed", Slider.class);
        act(() -> speed.setValue(speed.getMax()));
        click("#play");
        awaitText("#event", "Deadlock. A job at A waits for room at B.");
        awaitText("#play", "Play");
        assertThat(jobsOnDrawing()).extracting(JobPosition::place).containsOnly(JobPosition.Place.HELD);
        menu("View", "Results");
        assertThat(jobsOnDrawing()).isNull();
    }

    @Test
    void aSelectedStateIsOnTheDrawingWithItsEquationAndTheChainIsExported() throws Exception {
        load(DESK);
        menu("View", "Page", "Learn: States");
        awaitText("#states-summary", "3 states.");
        act(find("#state-diagram")::requestFocus);
        press(KeyCode.RIGHT);
        press(KeyCode.RIGHT);
        assertThat(text("#state-title")).isEqualTo("State 1, probability 0.2857");
        assertThat(read(find("#balance-symbols")::getAccessibleText)).isEqualTo("(λ + μ) π(1) = λ π(0) + μ π(2)");
        assertThat(jobsOnDrawing()).extracting(JobPosition::place).containsExactly(JobPosition.Place.IN_SERVICE);

        act(() -> session.edit("Slide", model -> model.withParameters(Map.of("rate", q(2)))));
        await(
                "the new chain",
                () -> ((Labeled) window.stage().getScene().lookup("#state-title"))
                        .getText()
                        .endsWith("0.3333"));
        assertThat(exported("Generator matrix as Matrix Market", "q.mtx")).contains("\n2 2 -4\n");
        assertThat(exported("Diagram as SVG", "q.svg")).contains(">λ<", ">0.333<");

        click("#states-as-table");
        assertThat(labels("#state-table")).contains("State", "Desk", "Probability");
    }

    private String exported(String item, String name) throws Exception {
        Path file = folder.resolve(name);
        picks.add(file);
        MenuButton export = find("#export-states", MenuButton.class);
        act(export::show);
        act(() -> {
            export.hide();
            export.getItems().stream()
                    .filter(each -> String.valueOf(each.getText()).startsWith(item))
                    .findFirst()
                    .orElseThrow()
                    .fire();
        });
        await(name, () -> Files.exists(file));
        return Files.readString(file);
    }

    @Test
    void hiddenResultsAreNowhereUntilTheyAreRevealed() {
        load(DESK);
        menu("View", "Presentation");
        assertThat(shows("#inspector")).isFalse();
        assertThat(shows("#slider-rate")).isTrue();
        press(KeyCode.PAGE_UP);
        act(() -> session.edit("Slide", model -> model.withParameters(Map.of("rate", q(2)))));
        awaitSolving();
        assertThat(read(() -> Optional.ofNullable(session.answer()))).isEmpty();
        assertThat(text("#headline-throughput")).isEqualTo("?");
        assertThat(shows("#curtain")).isTrue();
        Tabs tabs = find("#tabs", Tabs.class);
        assertThat(read(() -> tabs.current().content().getParent().isVisible())).isFalse();

        act(find("#present-tab-states", ToggleButton.class)::fire);
        awaitText("#states-summary", "3 states.");
        act(find("#state-diagram")::requestFocus);
        press(KeyCode.RIGHT);
        assertThat(text("#state-title")).isEqualTo("State 0");
        assertThat(shows("#balance-numbers")).isFalse();

        menu("View", "Next event");
        awaitText("#event", "Job 1 arrives");
        assertThat(shows("#running-mean")).isFalse();

        press(KeyCode.PAGE_DOWN);
        assertThat(text("#headline-throughput")).isEqualTo("1.333 /s");
        FigureView chart = find("#running-mean", FigureView.class);
        await(
                "the solved value",
                () -> chart.figure().stream()
                        .flatMap(figure -> figure.current().stream())
                        .anyMatch(mark -> mark.label().equals("exact 0.75 s")));

        press(KeyCode.PAGE_UP);
        act(find("#leave-presentation", Button.class)::fire);
        assertThat(shows("#inspector #slider-rate")).isTrue();
        assertThat(text("#headline-throughput")).isEqualTo("1.333 /s");
    }
}
