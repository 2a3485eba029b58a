package queuewright.ui.canvas.board;

import java.awt.Graphics2D;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.jobs.JobFrame;
import queuewright.render.diagram.jobs.JobPainter;
import queuewright.ui.session.PresentationState;

/** The jobs of an animation or of a state, painted over the drawing. A click on one follows it. */
public final class JobLayer {
    private final DrawingView board;
    private final PresentationState projector;
    private @Nullable JobPainter painted;

    public JobLayer(DrawingView board, Surface surface) {
        this.board = board;
        projector = board.session().projector();
        projector.crowdProperty().addListener((unused, before, now) -> surface.wake());
        surface.addEventFilter(MouseEvent.MOUSE_PRESSED, this::press);
    }

    public void paint(Graphics2D graphics) {
        JobFrame crowd = projector.crowdProperty().get();
        painted = null;
        if (crowd != null && isOfThisDrawing(crowd.after().network().model())) {
            painted = new JobPainter(
                    board.diagram(),
                    crowd,
                    board.session().theme(),
                    graphics,
                    board.viewport().zoom());
            painted.paint();
        }
    }

    /** The jobs lag behind an edit for a moment, and a gesture may show nodes that the model does not have. */
    private boolean isOfThisDrawing(Model model) {
        List<NodeFigure> figures = board.diagram().figures();
        return figures.size() == model.nodes().size()
                && IntStream.range(0, figures.size())
                        .allMatch(i -> figures.get(i).node().type()
                                == model.nodes().get(i).type());
    }

    private void press(MouseEvent event) {
        int job = painted == null || !event.isPrimaryButtonDown()
                ? 0
                : painted.jobAt(board.viewport().toDrawing(new Point(event.getX(), event.getY())));
        if (job > 0) {
            projector.followedProperty().set(job == projector.followedProperty().get() ? 0 : job);
            event.consume();
        }
    }
}
