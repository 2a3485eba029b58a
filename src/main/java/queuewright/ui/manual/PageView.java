package queuewright.ui.manual;

import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import queuewright.ui.field.Controls;

/** One page of the manual, in a column that is narrow enough to read. */
final class PageView extends ScrollPane {
    private static final double WIDEST = 860;
    private static final double MARGIN = 28;
    private static final double ABOVE_A_MATCH = 80;

    private final VBox column = Controls.styled(new VBox(10), "manual-text");

    PageView() {
        setId("manual-page");
        column.setMaxWidth(WIDEST + 2 * MARGIN);
        column.setMinWidth(0);
        column.setPadding(new Insets(8, MARGIN, 40, MARGIN));
        setContent(column);
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
    }

    /** Scrolls to the section, or to the first searched word in it. */
    void show(Page page, Page.Section at, InlineRenderer inlines) {
        BlockRenderer blocks = new BlockRenderer(
                inlines, widthProperty().map(width -> Math.min(WIDEST, width.doubleValue() - 2 * MARGIN - 14)));
        column.getChildren().clear();
        Node target = column;
        for (Page.Section section : page.sections()) {
            Node shown = blocks.all(section.blocks());
            column.getChildren().add(shown);
            target = section.equals(at) ? shown : target;
        }
        setVvalue(0);
        getScene().getRoot().applyCss();
        getScene().getRoot().layout();
        Node match = target.lookup("." + InlineRenderer.MATCH);
        double top = match == null ? top(target) : Math.max(top(target), top(match) - ABOVE_A_MATCH);
        setVvalue(Math.min(
                1, top / Math.max(1, column.getHeight() - getViewportBounds().getHeight())));
    }

    private double top(Node node) {
        return column.sceneToLocal(node.localToScene(node.getLayoutBounds())).getMinY()
                - column.getPadding().getTop();
    }
}
