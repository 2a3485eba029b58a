package queuewright.ui.files;

import java.util.List;
import java.util.Optional;
import javafx.scene.control.Alert;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.TextArea;
import javafx.scene.layout.StackPane;
import javafx.stage.Window;
import queuewright.model.words.Words;
import queuewright.study.ReaderWords;
import queuewright.ui.field.Controls;

/** The confirmation dialogs, each of which guards against losing work. */
final class ConfirmDialogs {
    /** What to do with unsaved work. */
    enum Decision {
        SAVE,
        DISCARD,
        STAY
    }

    private static final ButtonType CANCEL = new ButtonType("Cancel", ButtonBar.ButtonData.CANCEL_CLOSE);

    private static final ButtonType CLOSE = new ButtonType("Close", ButtonBar.ButtonData.CANCEL_CLOSE);

    private ConfirmDialogs() {}

    static Decision unsaved(Window owner, String name) {
        ButtonType save = new ButtonType("Save", ButtonBar.ButtonData.YES);
        ButtonType discard = new ButtonType("Don't save", ButtonBar.ButtonData.NO);
        return decision(alert(
                owner, "Save the changes to " + name + "?", "They are lost if you don't.", save, discard, CANCEL));
    }

    /** {@code SAVE} keeps the comments, by saving to another file. */
    static Decision comments(Window owner, String name) {
        ButtonType elsewhere = new ButtonType("Save as…", ButtonBar.ButtonData.YES);
        ButtonType replace = new ButtonType("Save without them", ButtonBar.ButtonData.NO);
        return decision(alert(
                owner,
                name + " has comments",
                "Saving does not keep them. Save under another name to leave the file as it is.",
                elsewhere,
                replace,
                CANCEL));
    }

    static boolean replace(Window owner, String headline) {
        ButtonType replace = new ButtonType("Replace", ButtonBar.ButtonData.OTHER);
        Alert alert = alert(owner, headline, "Replace it? What it holds now is then lost.", replace, CANCEL);
        // Enter presses the button that has the focus, or on a Mac the default one. Neither may destroy anything.
        Button cancel = (Button) alert.getDialogPane().lookupButton(CANCEL);
        cancel.setDefaultButton(true);
        alert.setOnShown(event -> cancel.requestFocus());
        return alert.showAndWait().equals(Optional.of(replace));
    }

    /** Lists all of a file's problems. True if the user wants the part that could be read. */
    static boolean openAnyway(Window owner, String name, List<String> messages, boolean partlyRead) {
        ButtonType anyway = new ButtonType("Open what could be read", ButtonBar.ButtonData.OTHER);
        Alert alert = partlyRead
                ? alert(owner, name + " has " + Words.counted(messages.size(), "problem"), "", anyway, CANCEL)
                : alert(owner, name + " cannot be opened", "", CLOSE);
        return listing(alert, messages).showAndWait().equals(Optional.of(anyway));
    }

    static void list(Window owner, String headline, List<String> messages) {
        listing(alert(owner, headline, "", CLOSE), messages).show();
    }

    private static Decision decision(Alert question) {
        return switch (question.showAndWait().orElse(CANCEL).getButtonData()) {
            case YES -> Decision.SAVE;
            case NO -> Decision.DISCARD;
            default -> Decision.STAY;
        };
    }

    private static Alert listing(Alert alert, List<String> messages) {
        TextArea list = Controls.named(
                new TextArea(ReaderWords.quoting(String.join("\n", messages))), "file-problems", "The file's problems");
        list.setEditable(false);
        list.setWrapText(true);
        list.setPrefSize(640, Math.min(320, 60 + 26 * messages.size()));
        alert.getDialogPane().setContent(new StackPane(list));
        alert.setResizable(true);
        return alert;
    }

    private static Alert alert(Window owner, String headline, String text, ButtonType... buttons) {
        Alert alert = new Alert(Alert.AlertType.NONE, text, buttons);
        alert.initOwner(owner);
        alert.setTitle("Queuewright");
        alert.setHeaderText(headline);
        alert.getDialogPane().setMinWidth(420);
        for (ButtonType button : buttons) {
            ButtonBar.setButtonUniformSize(alert.getDialogPane().lookupButton(button), false);
        }
        return alert;
    }
}
