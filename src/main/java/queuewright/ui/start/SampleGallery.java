package queuewright.ui.start;

import java.util.List;
import java.util.concurrent.Executor;
import javafx.embed.swing.SwingFXUtils;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.image.ImageView;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import org.jspecify.annotations.Nullable;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.render.export.DrawingExport;
import queuewright.render.export.Picture;
import queuewright.render.style.Theme;
import queuewright.ui.field.Controls;
import queuewright.ui.files.FileActions;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** The samples of one topic at a time, each with its picture. */
final class SampleGallery extends VBox {
    static final int CARD_WIDTH = 356;

    private static final int PICTURE_WIDTH = CARD_WIDTH - 26;
    private static final int PICTURE_HEIGHT = 100;

    private final Session session;
    private final FileActions files;
    private final TilePane cards = new TilePane(14, 14);
    private final Executor painting = Background.inOrder();
    private SampleModels.Topic topic = SampleModels.topics().get(0);
    private @Nullable Theme painted;

    SampleGallery(Session session, FileActions files) {
        super(12);
        this.session = session;
        this.files = files;
        FlowPane topics = new FlowPane(6, 6, Controls.label("Samples  ", "heading"));
        ToggleGroup group = new ToggleGroup();
        for (SampleModels.Topic each : SampleModels.topics()) {
            ToggleButton button = Controls.styled(new ToggleButton(each.title()), "topic");
            button.setId("topic-" + SampleModels.topics().indexOf(each));
            button.setAccessibleHelp("Shows the " + each.names().size() + " samples on this topic.");
            button.setToggleGroup(group);
            button.setSelected(each.equals(topic));
            button.setOnAction(event -> button.setSelected(true));
            button.selectedProperty().addListener((unused, before, selected) -> {
                if (selected && !each.equals(topic)) {
                    topic = each;
                    paint();
                }
            });
            topics.getChildren().add(button);
        }
        getChildren().addAll(topics, cards);
    }

    /** Nothing is read or drawn before this is called. */
    void followTheme() {
        if (painted != session.theme()) {
            paint();
        }
    }

    private void paint() {
        painted = session.theme();
        cards.getChildren().setAll(topic.names().stream().map(this::card).toList());
    }

    private Button card(String name) {
        Model model = SampleModels.load(name);
        Label description = Controls.label(model.description(), "muted", "fine");
        description.setWrapText(true);
        description.setAlignment(Pos.TOP_LEFT);
        description.setPrefHeight(62);
        VBox content = new VBox(4, picture(model), Controls.label(model.name(), "value"), description);
        content.setPrefWidth(PICTURE_WIDTH);
        content.setMaxWidth(PICTURE_WIDTH);
        Button card =
                Controls.button("sample-" + name, "Sample: " + model.name(), "", () -> files.start(model), "sample");
        card.setAccessibleHelp("Opens a copy of this sample, with a note on what to try.");
        card.setGraphic(content);
        return card;
    }

    private StackPane picture(Model model) {
        Theme theme = session.theme();
        ImageView picture = new ImageView();
        picture.setPreserveRatio(true);
        picture.setSmooth(true);
        StackPane frame = new StackPane(picture);
        frame.setMinSize(PICTURE_WIDTH, PICTURE_HEIGHT);
        double density = Screen.getPrimary().getOutputScaleX();
        Background.run(
                painting,
                () -> {
                    Picture drawing = DrawingExport.picture(model.withNotes(List.of()), null, theme);
                    double scale =
                            Math.min(0.8, Math.min(PICTURE_WIDTH / drawing.width(), PICTURE_HEIGHT / drawing.height()));
                    return SwingFXUtils.toFXImage(drawing.image(scale * density), null);
                },
                image -> {
                    picture.setFitWidth(image.getWidth() / density);
                    picture.setImage(image);
                },
                failure -> session.say("A sample could not be drawn: " + Background.cause(failure)));
        return frame;
    }
}
