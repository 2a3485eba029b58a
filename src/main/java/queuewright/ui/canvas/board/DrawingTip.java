package queuewright.ui.canvas.board;

import java.util.function.BooleanSupplier;
import javafx.animation.PauseTransition;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import queuewright.model.Point;
import queuewright.render.diagram.DrawingTooltips;
import queuewright.ui.field.Controls;

/** Explains the number on which the pointer rests. It lies above the pointer, where it hides none of a node's other numbers. */
public final class DrawingTip {
    private static final Duration REST = Duration.millis(600);
    private static final double GAP = 14;

    private final DrawingView board;
    private final PauseTransition resting = new PauseTransition(REST);
    private @Nullable Tooltip shown;

    public DrawingTip(DrawingView board) {
        this.board = board;
    }

    public void attachTo(Surface surface, BooleanSupplier wanted) {
        surface.addEventHandler(MouseEvent.ANY, event -> {
            hide();
            if (event.getEventType() == MouseEvent.MOUSE_MOVED && wanted.getAsBoolean()) {
                resting.setOnFinished(rested -> show(surface, event));
                resting.playFromStart();
            }
        });
        surface.addEventHandler(javafx.scene.input.ScrollEvent.ANY, event -> hide());
        board.session().modelProperty().addListener((unused, before, now) -> hide());
    }

    private void show(Surface surface, MouseEvent at) {
        if (board.isReady()
                && !board.session().projector().isHiding()
                && surface.getScene().getWindow().isFocused()) {
            DrawingTooltips.at(
                            board.diagram(),
                            board.viewport().toDrawing(new Point(at.getX(), at.getY())),
                            board.viewport().zoom())
                    .ifPresent(sentence -> {
                        Tooltip tip = Controls.tip(sentence);
                        tip.setAnchorLocation(javafx.stage.PopupWindow.AnchorLocation.WINDOW_BOTTOM_LEFT);
                        // A key closes it, and still reaches the drawing.
                        tip.setHideOnEscape(false);
                        tip.getScene().addEventFilter(KeyEvent.KEY_PRESSED, key -> hide());
                        tip.show(surface, at.getScreenX() + GAP, at.getScreenY() - GAP);
                        shown = tip;
                    });
        }
    }

    private void hide() {
        resting.stop();
        if (shown != null) {
            shown.hide();
            shown = null;
        }
    }
}
