package queuewright.ui.canvas.board;

import java.awt.geom.Rectangle2D;
import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.VBox;
import queuewright.model.Point;

/** A small card with a caption, which floats over the drawing while something is typed in it. */
public final class TypingBox extends VBox {
    private static final PseudoClass ERROR = PseudoClass.getPseudoClass("error");
    private static final double EDGE = 4;

    private final Label caption = new Label();

    public TypingBox() {
        getStyleClass().addAll("floating", "typing");
        caption.getStyleClass().add("quiet");
        caption.setWrapText(true);
        getChildren().add(caption);
        setManaged(false);
        setVisible(false);
    }

    public void open(String title, double width, TextInputControl input) {
        say(title, false);
        setPrefWidth(width);
        input.setAccessibleText(title);
        getChildren().setAll(caption, input);
        setVisible(true);
        applyCss();
        input.requestFocus();
        input.selectAll();
    }

    public void say(String text, boolean error) {
        caption.setText(text);
        pseudoClassStateChanged(ERROR, error);
    }

    /** Gives the keyboard back to the canvas, unless it has gone elsewhere. */
    public void close() {
        if (isFocusWithin()
                || (getScene() != null && getChildren().contains(getScene().getFocusOwner()))) {
            getParent().requestFocus();
        }
        setVisible(false);
    }

    /** Puts the first line of the input on a point, as far as the screen allows. */
    public void placeAt(Point point, Rectangle2D screen) {
        applyCss();
        double width = getPrefWidth();
        double height = prefHeight(width);
        double above = caption.prefHeight(width - 10) + 18;
        resizeRelocate(
                Math.rint(Math.max(EDGE, Math.min(screen.getWidth() - width - EDGE, point.x() - width / 2))),
                Math.rint(Math.max(EDGE, Math.min(screen.getHeight() - height - EDGE, point.y() - above))),
                width,
                height);
        layout();
    }
}
