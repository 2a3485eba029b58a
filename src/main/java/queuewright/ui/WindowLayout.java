package queuewright.ui;

import java.util.HashMap;
import java.util.Map;
import javafx.animation.PauseTransition;
import javafx.beans.InvalidationListener;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;
import queuewright.model.words.Numbers;
import queuewright.ui.files.UserSettings;
import queuewright.ui.session.Background;

/** Remembers a window's place, its dividers and its tab from one run to the next. */
record WindowLayout(UserSettings home, Stage stage, SplitPane across, SplitPane down, Tabs tabs) {
    private static final double CASCADE = 28;

    /** Shows the stage, a step down and to the right for each window that is open already. */
    void show(int earlier) {
        Rectangle2D primary = Screen.getPrimary().getVisualBounds();
        double width = Math.max(stage.getMinWidth(), home.number("window.width", 1440));
        double height = Math.max(stage.getMinHeight(), home.number("window.height", 900));
        double x = home.number("window.x", primary.getMinX() + (primary.getWidth() - width) / 2) + CASCADE * earlier;
        double y = home.number("window.y", primary.getMinY() + (primary.getHeight() - height) / 2) + CASCADE * earlier;
        // The screen that the window was on may be gone, or smaller.
        Rectangle2D screen = Screen.getScreensForRectangle(x + width / 2, y + height / 2, 1, 1).stream()
                .findFirst()
                .map(Screen::getVisualBounds)
                .orElse(primary);
        Runnable place = () -> {
            stage.setWidth(Math.min(width, screen.getWidth()));
            stage.setHeight(Math.min(height, screen.getHeight()));
            stage.setX(Math.max(screen.getMinX(), Math.min(x, screen.getMaxX() - stage.getWidth())));
            stage.setY(Math.max(screen.getMinY(), Math.min(y, screen.getMaxY() - stage.getHeight())));
        };
        place.run();
        // Otherwise the first layout, and the first frame of the drawing, would be at the panels' preferred sizes.
        ((Region) stage.getScene().getRoot()).setPrefSize(stage.getWidth(), stage.getHeight());
        Runnable divide = () -> {
            across.setDividerPositions(home.number("divider.across", 1 - 320 / stage.getWidth()));
            down.setDividerPositions(home.number("divider.down", 0.53));
        };
        divide.run();
        tabs.show(home.get("tab", ""));
        stage.show();
        // Some window managers forget a size that was set before the window was shown.
        place.run();
        whileSettling(across, divide);
        stage.setMaximized(Boolean.parseBoolean(home.get("window.maximized", "")));
    }

    /** While the window manager settles on a size, each step would push the dividers about. */
    static void whileSettling(SplitPane across, Runnable divide) {
        InvalidationListener resized = unused -> Background.later(divide);
        across.layoutBoundsProperty().addListener(resized);
        PauseTransition settling = new PauseTransition(Duration.seconds(1.5));
        settling.setOnFinished(event -> across.layoutBoundsProperty().removeListener(resized));
        settling.play();
        divide.run();
        Background.later(divide);
    }

    void remember() {
        Map<String, String> layout = new HashMap<>(Map.of(
                "window.maximized", Boolean.toString(stage.isMaximized()),
                "divider.across", Numbers.brief(across.getDividerPositions()[0]),
                "divider.down", Numbers.brief(down.getDividerPositions()[0]),
                "tab", tabs.current().id));
        if (!stage.isMaximized()) {
            Map.of("x", stage.getX(), "y", stage.getY(), "width", stage.getWidth(), "height", stage.getHeight())
                    .forEach((key, value) -> layout.put("window." + key, Numbers.brief(value)));
        }
        home.put(layout);
    }
}
