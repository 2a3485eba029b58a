package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.io.ModelFiles;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.render.chart.curve.Curve;
import queuewright.render.diagram.Spots;

/**
 * From an empty window: terminals, a CPU, two disks and memory for four; read throughput and response time, and plot
 * both for 1 to 50 users. The exact figures are those of an independent solver.
 */
class FirstTaskTest extends TaskTesting {
    private static final double THROUGHPUT = 3.169;
    private static final double RESPONSE_TIME = 1.311;

    @Test
    void byMouseInFewActionsWithNoDialog() {
        click("#tool-delay");
        robot.clickOn(screen(() -> new Point(140, 240)));
        type("Terminals\t5\t20\n");
        drag(handle("Terminals"), screen(() -> new Point(420, 240)));
        type("CPU\t10 ms\n");
        drag(handle("CPU"), screen(() -> new Point(700, 140)));
        type("Disk 1\t0.04\n");
        drag(handle("CPU"), screen(() -> new Point(700, 300)));
        type("Disk 2\t0,05\n");
        drag(handle("Disk 1"), middle("CPU"));
        drag(handle("Disk 2"), middle("CPU"));
        drag(handle("CPU"), middle("Terminals"));
        Point2D label = probability("Disk 1");
        sendClick(canvas, label, 1, false);
        sendClick(canvas, label, 2, false);
        type("60%\t0.3\n");
        click("#tool-resource");
        drag(screen(() -> new Point(320, 80)), screen(() -> new Point(820, 380)));
        type("Memory\t4\n");

        checkAnswerAndCurves();
        assertThat(mouseActions.get()).isBetween(10, 25);

        click("#tab-results");
        click("#method");
        click("Simulation");
        double simulated = result("system/jobs/throughput");
        double halfWidth = Models.at(read(session::answer).result().halfWidths(), "system/jobs/throughput");
        assertThat(text("#status-kind")).startsWith("Simulated ± ");
        assertThat(halfWidth).isBetween(1e-4, 0.02 * simulated);
        assertThat(simulated).isCloseTo(THROUGHPUT, within(3 * halfWidth));
    }

    @Test
    void byKeyboardAlone() {
        type("dTerminals\t5\t20\n");
        type("qCPU\t0.01\n");
        type("qDisk 1\t0.04\ncCPU\n");
        goTo("CPU");
        type("qDisk 2\t0.05\ncCPU\n");
        goTo("CPU");
        type("cTerminals\n");
        goTo("CPU");
        type("\n\t\t\t\t0.6\t0.3\n");
        goTo("CPU");
        press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.RIGHT);
        press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.DOWN);
        type("gMemory\t4\n");

        checkAnswerAndCurves();
        assertThat(mouseActions.get()).isZero();
    }

    private void checkAnswerAndCurves() {
        assertThat(result("system/jobs/throughput"))
                .as(ModelFiles.toText(model()))
                .isCloseTo(THROUGHPUT, within(5e-4));
        assertThat(text("#headline-throughput")).isEqualTo("3.169 /s");
        assertThat(text("#headline-responseTime")).isEqualTo("1.311 s");
        assertThat(text("#status-kind")).isEqualTo("Exact");
        Map.of("throughput", THROUGHPUT, "responseTime", RESPONSE_TIME).forEach((measure, exact) -> {
            List<Curve.Sample> points = figure(
                            measure,
                            figure -> figure.to() == 50
                                    && figure.curves().get(0).points().stream()
                                            .anyMatch(point -> point.x() == 20 && Math.abs(point.y() - exact) < 5e-4))
                    .curves()
                    .get(0)
                    .points();
            assertThat(points)
                    .extracting(Curve.Sample::x)
                    .isEqualTo(IntStream.rangeClosed(1, 50)
                            .asDoubleStream()
                            .boxed()
                            .toList());
            assertThat(points).extracting(Curve.Sample::y).isSorted();
            // One user never waits: the demands are 0.1, 0.24 and 0.15 s.
            assertThat(points.get(0).y()).isCloseTo(measure.equals("throughput") ? 1 / 5.49 : 0.49, within(1e-9));
        });
        assertThat(text("#sweep-summary")).isEqualTo("50 exact points.");
        assertThat(dialogs).isEmpty();
    }

    private void goTo(String name) {
        press(KeyCode.SHORTCUT, KeyCode.F);
        type(name + "\n");
    }

    private Point2D probability(String to) {
        return screen(() -> {
            Rectangle2D label = Spots.of(
                            canvas.diagram(), Element.arc(session.model().arcs().indexOf(Arc.of("CPU", to))))
                    .get(0)
                    .box();
            return canvas.toPane(new Point(label.getCenterX(), label.getCenterY()));
        });
    }
}
