package queuewright.ui.files;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.input.Clipboard;
import queuewright.edit.plan.PlanEdits;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Model;
import queuewright.model.words.Words;
import queuewright.study.measured.MeasuredSheet;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Attaches a table of measurements to the model, from the clipboard or from a file. */
public final class MeasuredFiles {
    public static final String PAGE = "tab-measurements";
    private static final String TOPIC = "measurements";

    private final Session session;
    private final Supplier<Optional<Path>> picker;
    private final Notices notices;

    private interface Source {
        TextTable read() throws TextFault;
    }

    MeasuredFiles(Session session, Supplier<Optional<Path>> picker, Notices notices) {
        this.session = session;
        this.picker = picker;
        this.notices = notices;
    }

    /** Where nothing is drawn, the table becomes the model. */
    public void paste() {
        if (session.model().nodes().isEmpty()) {
            session.bringUp(FileActions.PASTED_TABLE);
        } else {
            attach(Objects.toString(Clipboard.getSystemClipboard().getString(), ""));
        }
    }

    public void open() {
        picker.get().ifPresent(file -> attach(() -> TextTable.read(file)));
    }

    void attach(String text) {
        attach(() -> TextTable.parse(text));
    }

    private void attach(Source source) {
        Model model = session.model();
        int loads = session.loadsProperty().get();
        Background.run(
                () -> MeasuredSheet.read(source.read(), model),
                read -> {
                    if (loads == session.loadsProperty().get()) {
                        session.edit(
                                "Attach measurements",
                                now -> PlanEdits.edited(now, plan -> plan.withMeasurements(read.table())));
                        notices.list(
                                TOPIC,
                                Words.counted(read.table().rows().size(), "row") + " of measurements attached",
                                read.warnings());
                        session.bringUp(PAGE);
                    }
                },
                failure -> notices.show(
                        TOPIC,
                        "Nothing was attached: "
                                + (failure instanceof TextFault ? failure.getMessage() : Background.cause(failure))));
    }
}
