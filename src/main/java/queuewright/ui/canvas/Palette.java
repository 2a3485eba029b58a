package queuewright.ui.canvas;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.SVGPath;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.Tool;
import queuewright.ui.field.Controls;

/** The tools, which are picked by a click or dragged onto the canvas, and Tidy and Fit. */
public final class Palette extends HBox {
    private static final double ICON = 20;

    public Palette(CanvasPane canvas) {
        getStyleClass().add("palette");
        getStylesheets().add(Controls.resource("canvas.css"));
        for (Tool tool : EnumSet.complementOf(EnumSet.of(Tool.ROUTE))) {
            ToggleButton button = button(canvas, tool);
            canvas.session().modelProperty().map(tool::suits).subscribe(suits -> Controls.show(button, suits));
            getChildren().add(button);
        }
        Button tidy = button(canvas, CanvasAction.TIDY, "Lay the network out from left to right");
        setMargin(tidy, new Insets(0, 0, 0, 14));
        getChildren().addAll(tidy, button(canvas, CanvasAction.FIT, "Show the whole drawing"));
    }

    private static ToggleButton button(CanvasPane canvas, Tool tool) {
        SVGPath icon = Controls.styled(new SVGPath(), "tool-icon");
        icon.setContent(tool.icon);
        StackPane frame = new StackPane(icon);
        frame.setMinSize(ICON, ICON);
        frame.setMaxSize(ICON, ICON);
        ToggleButton button =
                Controls.named(new ToggleButton(tool.title(), frame), "tool-" + tool.word(), tool.title() + " tool");
        button.setAccessibleHelp(tool.purpose + " (" + tool.key.getName() + ")");
        button.setSelected(canvas.tool().get() == tool);
        canvas.tool().addListener((unused, before, now) -> button.setSelected(now == tool));
        button.setOnAction(event -> {
            canvas.requestFocus();
            canvas.tool().set(canvas.tool().get() == tool ? Tool.SELECT : tool);
            button.setSelected(canvas.tool().get() == tool);
        });
        if (tool != Tool.SELECT) {
            button.addEventHandler(MouseEvent.MOUSE_DRAGGED, event -> canvas.carry(tool, event));
            button.addEventHandler(MouseEvent.MOUSE_RELEASED, event -> canvas.carry(tool, event));
        }
        return button;
    }

    private static Button button(CanvasPane canvas, CanvasAction action, String purpose) {
        Button button = Controls.button(action.title(), () -> {
            canvas.requestFocus();
            canvas.perform(action);
        });
        button.setId(action.title().toLowerCase(Locale.ROOT));
        button.setAccessibleHelp(
                purpose + " (" + Objects.requireNonNull(action.shortcut()).getDisplayText() + ")");
        button.disableProperty().bind(canvas.canPerform(action).not());
        return button;
    }
}
