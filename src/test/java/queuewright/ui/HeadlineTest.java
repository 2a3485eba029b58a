package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import queuewright.io.SampleModels;
import queuewright.model.Point;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.canvas.board.CanvasAction;

/** The card of results as a simulation's intervals widen it. */
class HeadlineTest extends WindowTesting {
    private CanvasPane canvas;

    @BeforeEach
    void takeOverTheView() {
        load(SampleModels.load("time-sharing"));
        canvas = find("#canvas", CanvasPane.class);
        robot.clickOn(read(() -> canvas.localToScreen(5, canvas.getHeight() - 5)));
        settle();
    }

    @Test
    void aDrawingThatWasAllInViewStaysUncovered() {
        assertThat(hidesDrawing()).isFalse();
        simulate();
        assertThat(hidesDrawing()).isFalse();
    }

    @Test
    void aCloserViewIsLeftAlone() {
        act(() -> canvas.perform(CanvasAction.ZOOM_IN));
        settle();
        Point origin = read(() -> canvas.toPane(new Point(0, 0)));
        simulate();
        assertThat(read(() -> canvas.toPane(new Point(0, 0)))).isEqualTo(origin);
    }

    private void simulate() {
        act(() -> session.edit(
                "Simulate", model -> model.withSolver(model.solver().withMethod("simulation"))));
        awaitSolving();
        settle();
        assertThat(text("#headline-throughput")).contains("±");
    }

    private boolean hidesDrawing() {
        Node headline = find("#headline");
        await("the last frame", canvas::isPainted);
        return read(() -> {
            Bounds card = headline.getBoundsInParent();
            Point origin = canvas.toPane(new Point(0, 0));
            double zoom = canvas.zoomProperty().get();
            return canvas.diagram()
                    .touches(new Rectangle2D.Double(
                            (card.getMinX() - origin.x()) / zoom,
                            (card.getMinY() - origin.y()) / zoom,
                            card.getWidth() / zoom,
                            card.getHeight() / zoom));
        });
    }
}
