package queuewright.ui.files;

import java.util.HashMap;
import java.util.Map;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import queuewright.ui.field.Controls;

/** Strips under the toolbar that tell of trouble with files, and wait for an answer without blocking the window. */
public final class Notices extends VBox {
    private final Map<String, HBox> byTopic = new HashMap<>();

    /** A button of a notice, which also takes the notice away. */
    public record Choice(String label, Runnable action) {}

    public Notices() {
        setId("notices");
    }

    /** Replaces any earlier notice on the topic. */
    public void show(String topic, String message, Choice... choices) {
        hide(topic);
        HBox strip = Controls.styled(Controls.row(Controls.paragraph(message), Controls.spacer()), "notice");
        strip.setId("notice-" + topic);
        for (Choice choice : choices) {
            strip.getChildren().add(Controls.button(choice.label(), () -> {
                hide(topic);
                choice.action().run();
            }));
        }
        strip.getChildren().add(Controls.button("Dismiss", () -> hide(topic), "link"));
        byTopic.put(topic, strip);
        getChildren().add(strip);
    }

    public void hide(String topic) {
        getChildren().remove(byTopic.remove(topic));
    }
}
