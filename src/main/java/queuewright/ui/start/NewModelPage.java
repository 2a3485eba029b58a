package queuewright.ui.start;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.study.ReaderWords;
import queuewright.ui.field.Controls;

/** The base of the pages that make a new model from typed input. */
abstract class NewModelPage extends VBox {
    private final Button create;
    private final Label fault = Controls.paragraph("", "problem-card", "is-error");
    private final Runnable leave;
    private @Nullable Model model;

    NewModelPage(String id, Consumer<Model> start, Runnable leave) {
        this.leave = leave;
        setId(id);
        getStyleClass().addAll("page", "new-model-page");
        create = Controls.button(
                id + "-create",
                "Create the model",
                "Create the model",
                () -> Optional.ofNullable(model).ifPresent(start),
                "accent");
        create.setAccessibleHelp("Draws and solves the model in this window.");
        fault.setId(id + "-fault");
        fault.setMaxWidth(Double.MAX_VALUE);
    }

    final void offer(Model made) {
        model = made;
        create.setDisable(false);
        Controls.show(fault, false);
    }

    /** An empty reason shows nothing. */
    final void refuse(String reason) {
        model = null;
        create.setDisable(true);
        fault.setText(ReaderWords.quoting(reason));
        Controls.show(fault, !reason.isEmpty());
    }

    final void create() {
        create.fire();
    }

    final Node fault() {
        return fault;
    }

    final Node buttons() {
        Button back = Controls.button("Back", leave);
        back.setAccessibleHelp("Leaves this page, which keeps what you have typed.");
        return Controls.row(create, back);
    }
}
