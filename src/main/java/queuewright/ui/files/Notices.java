package queuewright.ui.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.apache.commons.lang3.StringUtils;
import queuewright.study.ReaderWords;
import queuewright.ui.field.Controls;

/** Message bars under the toolbar, mostly about trouble with files. They offer choices without blocking the window. */
public final class Notices extends VBox {
    private static final int MOST_LETTERS = 260;

    private final Map<String, HBox> byTopic = new HashMap<>();

    /** A button of a notice, which also takes the notice away. */
    public record Choice(String label, Runnable action) {}

    public Notices() {
        setId("notices");
    }

    /** Replaces any earlier notice on the topic. */
    public void show(String topic, String message, Choice... choices) {
        hide(topic);
        HBox strip = Controls.styled(
                Controls.row(Controls.paragraph(ReaderWords.quoting(message)), Controls.spacer()), "notice");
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

    /** Shows a few sentences in full, and offers a longer list. With none, it only hides the topic. */
    void list(String topic, String headline, List<String> sentences) {
        String all = String.join(" ", sentences);
        if (sentences.isEmpty()) {
            hide(topic);
        } else if (all.length() <= MOST_LETTERS) {
            show(topic, headline + ". " + all);
        } else {
            show(
                    topic,
                    headline + ". " + StringUtils.abbreviate(all, "…", MOST_LETTERS),
                    new Choice("Show all", () -> ConfirmDialogs.list(getScene().getWindow(), headline, sentences)));
        }
    }

    public void hide(String topic) {
        getChildren().remove(byTopic.remove(topic));
    }
}
