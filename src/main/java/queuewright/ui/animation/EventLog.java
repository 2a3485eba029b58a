package queuewright.ui.animation;

import javafx.css.PseudoClass;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.ui.field.Controls;

/** The animation's list of events, with the latest in large type. While a job is followed, it lists only that job's. */
final class EventLog extends VBox {
    private static final int MOST_KEPT = 200;

    private final Label latest = Controls.reworded(Controls.paragraph("", "event"));
    private final ListView<String> earlier = Controls.named(new ListView<>(), "earlier-events", "Earlier events");
    private String pending = "";

    EventLog() {
        latest.setId("event");
        latest.setMaxWidth(Double.MAX_VALUE);
        latest.setMinHeight(0);
        earlier.setCellFactory(list -> new ListCell<>() {
            @Override
            protected void updateItem(@Nullable String line, boolean empty) {
                super.updateItem(line, empty);
                setText(empty ? null : line);
                setPrefWidth(0);
            }
        });
        earlier.setMinHeight(0);
        earlier.setPrefHeight(0);
        earlier.setFocusTraversable(false);
        earlier.setAccessibleHelp("The events that were shown before, the latest first, each with its simulated time.");
        setVgrow(earlier, Priority.ALWAYS);
        getStyleClass().add("event-log");
        getChildren().addAll(latest, earlier);
    }

    /** Forgets all events. */
    void begin(String words) {
        earlier.getItems().clear();
        pending = "";
        show(words, false);
    }

    void add(String time, String event) {
        show(event, false);
        pending = time + "   " + event;
    }

    void end(String why) {
        show(why, true);
    }

    private void show(String words, boolean alarming) {
        if (!pending.isEmpty()) {
            earlier.getItems().add(0, pending);
            earlier.getItems()
                    .remove(
                            Math.min(MOST_KEPT, earlier.getItems().size()),
                            earlier.getItems().size());
            pending = "";
        }
        latest.setText(words);
        latest.pseudoClassStateChanged(PseudoClass.getPseudoClass("error"), alarming);
    }
}
