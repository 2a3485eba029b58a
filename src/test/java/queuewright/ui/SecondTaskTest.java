package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.model;
import static queuewright.Models.q;

import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.io.ModelFiles;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Spots;

/** From an empty window: a peak starts a retry storm that never ends, unless the work of a timed-out request is cancelled. */
class SecondTaskTest extends TaskTesting {
    @Test
    void byMouseInFewActionsWithNoDialog() {
        click("#tool-source");
        robot.clickOn(screen(() -> new Point(80, 240)));
        type("Requests\t110\n");
        drag(handle("Requests"), screen(() -> new Point(300, 240)));
        type("App\t20 ms\t2\n");
        if (!shows("#field-replicas")) {
            click("#more");
        }
        click("#field-replicas");
        type("3\n");
        drag(handle("App"), screen(() -> new Point(560, 240)));
        type("Database\t25 ms\t4\n");
        click("#tool-sink");
        robot.clickOn(screen(() -> new Point(820, 240)));
        drag(handle("Database"), middle("Sink"));
        click("#tool-resource");
        drag(screen(() -> new Point(480, 180)), screen(() -> new Point(660, 320)));
        type("Connections\t6\n");
        click("#tool-timeout");
        drag(screen(() -> new Point(200, 120)), screen(() -> new Point(720, 360)));
        type("Client\t1 s\t2\n");
        // The test need not wait for narrow bands.
        act(() -> session.amend(model -> model.withSolver(model.solver().withMaxEvents(1000))));
        work("Continues");
        robot.clickOn(middle("Requests"));
        click("#add-peak");
        click("#rows-arrivals");
        press(KeyCode.SHORTCUT, KeyCode.A);
        type("0 110\n60 200\n80 110\t");
        assertThat(model().classes().get(0).arrivalRate())
                .as(ModelFiles.toText(model()))
                .isEqualTo(q("schedule([0, 60, 80], [110, 200, 110])"));
        figure("throughput", figure -> figure.clock() != null && last(figure) < 1);
        assertThat(text("#sweep-summary")).contains("By 180 s it has not recovered.");
        click("#pin");
        robot.clickOn(screen(() -> canvas.toPane(Boxes.middle(
                Spots.of(canvas.diagram(), Element.timeout(0)).get(0).box()))));
        work("Is cancelled");
        assertThat(figure("throughput", figure -> Math.abs(last(figure) - 110) < 10)
                        .curves())
                .hasSize(2);
        assertThat(text("#sweep-summary")).contains("s to recover.");
        // Each choice from a list has a second click, in the list's own window.
        assertThat(mouseActions.get() + 2).isBetween(15, 25);
        assertThat(dialogs).isEmpty();
    }

    private void work(String choice) {
        click("#field-work");
        click(choice);
    }

    private static double last(Figure figure) {
        List<Curve.Sample> points = figure.curves().get(0).points();
        return points.get(points.size() - 1).y();
    }
}
