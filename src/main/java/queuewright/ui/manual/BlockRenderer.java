package queuewright.ui.manual;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import queuewright.ui.field.Controls;

/**
 * Renders Markdown's headings, paragraphs, lists, tables, code and pictures as JavaFX nodes.
 *
 * @param width of the column of text, which pictures shrink to
 */
record BlockRenderer(InlineRenderer inlines, ObservableValue<Number> width) {
    private static final int LONG_CELL = 70;
    private static final int CELL_PADDING = 4;

    VBox all(List<org.commonmark.node.Node> blocks) {
        return new VBox(10, blocks.stream().map(this::of).toArray(Node[]::new));
    }

    private Node of(org.commonmark.node.Node block) {
        if (block instanceof Heading heading) {
            return inlines.flow(heading, "title", "h" + heading.getLevel());
        } else if (block instanceof Paragraph) {
            return block.getFirstChild() instanceof Image image && image.getNext() == null
                    ? picture(image)
                    : inlines.flow(block);
        } else if (block instanceof FencedCodeBlock code) {
            return code(code.getLiteral());
        } else if (block instanceof IndentedCodeBlock code) {
            return code(code.getLiteral());
        } else if (block instanceof ListBlock list) {
            return list(list);
        }
        return block instanceof TableBlock ? table(block) : all(Page.children(block));
    }

    private Node picture(Image image) {
        return Manual.resource(image.getDestination())
                .<Node>map(url -> {
                    ImageView view = new ImageView(url.toExternalForm());
                    double natural = view.getImage().getWidth();
                    view.setPreserveRatio(true);
                    view.setAccessibleText(Page.textOf(image));
                    view.fitWidthProperty().bind(width.map(room -> Math.max(1, Math.min(natural, room.doubleValue()))));
                    return view;
                })
                .orElseGet(() -> inlines.flow(image));
    }

    private Node code(String literal) {
        String text = literal.stripTrailing();
        TextFlow flow = new TextFlow();
        inlines.write(text, "code", flow.getChildren());
        Button copy = Controls.button("Copy", () -> Controls.copy(text), "link");
        copy.setAccessibleHelp("Copies these lines to the clipboard.");
        HBox.setHgrow(flow, Priority.ALWAYS);
        return Controls.styled(new HBox(8, flow, copy), "listing");
    }

    private Node list(ListBlock list) {
        VBox items = new VBox(4);
        int number =
                list instanceof OrderedList ordered ? Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1) : 0;
        for (org.commonmark.node.Node item : Page.children(list)) {
            Label mark = Controls.label(list instanceof OrderedList ? number++ + "." : "•", "bullet");
            VBox body = all(Page.children(item));
            HBox.setHgrow(body, Priority.ALWAYS);
            items.getChildren().add(new HBox(mark, body));
        }
        return items;
    }

    private Node table(org.commonmark.node.Node table) {
        List<List<org.commonmark.node.Node>> rows = Page.children(table).stream()
                .flatMap(part -> Page.children(part).stream())
                .map(Page::children)
                .toList();
        GridPane grid = Controls.styled(new GridPane(), "table");
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                TableCell cell = (TableCell) rows.get(row).get(column);
                TextFlow flow = inlines.flow(cell, cell.isHeader() ? "head" : "body");
                flow.setTextAlignment(
                        cell.getAlignment() == TableCell.Alignment.RIGHT ? TextAlignment.RIGHT : TextAlignment.LEFT);
                grid.add(flow, column, row);
            }
        }
        double[] weights = IntStream.range(0, grid.getColumnCount())
                .mapToDouble(column ->
                        weight(rows.stream().map(row -> row.get(column)).toList()))
                .toArray();
        for (double weight : weights) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100 * weight / Arrays.stream(weights).sum());
            grid.getColumnConstraints().add(column);
        }
        return grid;
    }

    /** In letters: room for the longest word or link, and more for long cells, which can wrap. */
    private static double weight(List<org.commonmark.node.Node> column) {
        int word = column.stream()
                .flatMap(cell -> Page.children(cell).stream())
                .flatMap(part -> part instanceof org.commonmark.node.Link
                        ? Stream.of(Page.textOf(part))
                        : Arrays.stream(Page.textOf(part).split(" ", -1)))
                .mapToInt(String::length)
                .max()
                .orElse(0);
        double mean = column.stream()
                .mapToInt(cell -> Page.textOf(cell).length())
                .average()
                .orElse(0);
        return CELL_PADDING + Math.max(1.2 * word, Math.min(LONG_CELL, mean));
    }
}
