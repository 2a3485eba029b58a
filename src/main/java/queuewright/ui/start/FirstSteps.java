package queuewright.ui.start;

import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.ui.field.Controls;
import queuewright.ui.files.FileActions;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** A first sample each for a student, a lecturer and a planner, which opens in the view that suits them. */
final class FirstSteps extends HBox {
    private final FileActions files;

    /** A sample opens only once unsaved work is safe, and perhaps never. */
    private @Nullable Opening opening;

    private record Opening(String name, Runnable then) {}

    FirstSteps(Session session, FileActions files) {
        super(14);
        this.files = files;
        add(
                "student",
                "I am learning",
                "Start with one queue. Move a slider, and follow each formula step by step.",
                "single-server",
                () -> session.bringUp("tab-steps"));
        add(
                "lecturer",
                "I teach",
                "Present a network on the whole screen, and let the class guess its results. Esc leaves.",
                "central-server",
                () -> {
                    session.bringUp("tab-curves");
                    session.projector().presentingProperty().set(true);
                });
        add(
                "planner",
                "I plan capacity",
                "Find the bottleneck of a web service, and see which upgrade gains the most.",
                "web-tiers",
                () -> session.bringUp("tab-upgrades"));
        session.loadsProperty().addListener((unused, before, now) -> {
            if (opening != null && opening.name.equals(session.model().name())) {
                Background.later(opening.then);
            }
            opening = null;
        });
    }

    private void add(String id, String title, String text, String sample, Runnable then) {
        Button card = Controls.button(
                "first-" + id,
                title,
                "",
                () -> {
                    Model model = SampleModels.load(sample);
                    opening = new Opening(model.name(), then);
                    files.start(model);
                },
                "sample",
                "first-step");
        Label sentence = Controls.paragraph(text, "muted", "fine");
        sentence.setPrefWidth(SampleGallery.CARD_WIDTH - 26);
        sentence.prefHeightProperty().bind(sentence.fontProperty().map(font -> 2.8 * font.getSize()));
        sentence.setAlignment(Pos.TOP_LEFT);
        VBox content = new VBox(3, Controls.label(title + " ›", "value", "remark"), sentence);

        card.setGraphic(content);
        card.setAccessibleHelp(text);
        card.setMinWidth(0);

        getChildren().add(card);
    }
}
