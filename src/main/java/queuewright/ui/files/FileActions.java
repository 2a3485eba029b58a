package queuewright.ui.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.input.Clipboard;
import javafx.stage.Stage;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.io.ModelFiles;
import queuewright.io.files.SafeFiles;
import queuewright.io.jmt.export.JmtExport;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.model.words.Words;
import queuewright.study.measured.Opening;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** New, open, save and reload. The disk is only ever touched in the background, one thing at a time. */
public final class FileActions {
    /** What a panel asks the session to {@link Session#bringUp} when a table is pasted into it. */
    public static final String PASTED_TABLE = "pasted-table";

    private static final List<String> TOPICS = List.of("save", "disk", "opened", "pasted", "export");

    private final Stage stage;
    private final Session session;
    private final Document document;
    private final UserSettings home;
    private final FilePicker picker;
    private final Notices notices;
    private final OpenFiles openFiles;
    private final Recovery recovery;
    private final Executor disk = Background.inOrder();
    private int underway;
    private @Nullable FileStamp noticed;

    public FileActions(
            Stage stage,
            Session session,
            Document document,
            UserSettings home,
            FilePicker picker,
            Notices notices,
            OpenFiles openFiles,
            Recovery recovery) {
        this.stage = stage;
        this.session = session;
        this.document = document;
        this.home = home;
        this.picker = picker;
        this.notices = notices;
        this.openFiles = openFiles;
        this.recovery = recovery;
        session.wantedProperty().addListener((unused, before, wanted) -> {
            if (wanted.equals(PASTED_TABLE)) {
                pasteTable();
            }
        });
    }

    /** Starts on a model that has no file: an empty one, or a sample. */
    public void start(Model model) {
        whenSafe(() -> show(model, null, true));
    }

    /** Starts on a model that took work to make, so that it is not closed without a question. */
    public void startUnsaved(Model model) {
        whenSafe(() -> show(model, null, false));
    }

    public void open() {
        pickToOpen().ifPresent(this::open);
    }

    /** If a killed process left unsaved work on the file, that opens in its place. */
    public void open(Path file) {
        this.<Runnable>onDisk(
                () -> {
                    ReadFile read = ReadFile.of(file);
                    Optional<Recovery.Orphan> left = Recovery.orphans(home).stream()
                            .filter(orphan -> read.origin().isSameFile(orphan.origin()))
                            .findFirst();
                    return () -> {
                        if (left.isEmpty() || openFiles.isElsewhere(read.origin(), stage)) {
                            open(read);
                        } else {
                            whenSafe(() -> recover(left.get()));
                        }
                    };
                },
                Runnable::run);
    }

    /** Asks a question if the file has faults, for which the window must be showing. */
    public void open(ReadFile file) {
        FileStamp origin = file.origin();
        Reading reading = file.reading();
        Optional<Model> model = reading.model();
        FileStamp before = document.origin();
        if (file.isSound() && openFiles.isElsewhere(origin, stage)) {
            openFiles
                    .windowOf(origin)
                    .ifPresentOrElse(
                            FileActions::bringUp,
                            () -> notices.show(
                                    "opened",
                                    origin.name() + " is already open in another window.",
                                    new Notices.Choice("Open a copy", () -> start(model.orElseThrow()))));
        } else if (file.isSound()) {
            whenSafe(() -> {
                if (origin.isSameFile(document.origin()) && !Objects.equals(before, document.origin())) {
                    // The user has just saved to this very file, so what was read is out of date.
                    return;
                }
                show(model.orElseThrow(), reading.isForeign() ? null : origin, true);
                home.remember(origin.file());
                if (reading.isForeign()) {
                    tellImported(origin.name(), reading.warnings());
                } else if (!reading.warnings().isEmpty()) {
                    notices.show("opened", String.join(" ", reading.warnings()));
                }
            });
        } else if (ConfirmDialogs.openAnyway(stage, origin.name(), file.messages(), model.isPresent())) {
            whenSafe(() -> {
                show(model.orElseThrow(), null, true);
                notices.show(
                        "opened",
                        "This is a copy of " + origin.name()
                                + " without the parts that could not be read, so its results may not be the file's.");
            });
        }
    }

    public static void bringUp(Stage window) {
        window.setIconified(false);
        window.toFront();
        window.requestFocus();
    }

    /** Whether a file can open here without putting anything away. */
    public boolean isUnused() {
        return underway == 0 && document.origin() == null && session.model().equals(Model.EMPTY);
    }

    /** The table becomes the model of an empty window. Where there is a drawing, the user is asked first. */
    public void pasteTable() {
        String text = Objects.toString(Clipboard.getSystemClipboard().getString(), "");
        if (text.isBlank()) {
            session.say("The clipboard holds no table. Copy the cells in your spreadsheet first.");
            return;
        }
        Background.run(
                () -> Opening.ofPasted(text),
                reading -> {
                    Runnable open = () -> whenSafe(() -> {
                        show(reading.model().orElseThrow(), null, false);
                        tellImported("The table", reading.warnings());
                    });
                    if (!reading.faults().isEmpty()) {
                        notices.show(
                                "pasted",
                                "Nothing was pasted: "
                                        + reading.messages(List.of()).get(0));
                    } else if (session.model().equals(Model.EMPTY)) {
                        open.run();
                    } else if (!reading.model()
                            .orElseThrow()
                            .plan()
                            .measurements()
                            .isEmpty()) {
                        notices.show(
                                "pasted",
                                "The pasted table is a load test.",
                                new Notices.Choice(
                                        "Attach it to this model",
                                        () -> new MeasuredFiles(session, this::pickToOpen, notices).attach(text)),
                                new Notices.Choice("Open it instead", open));
                    } else {
                        notices.show(
                                "pasted",
                                "The pasted table is a model of its own. To change this model's numbers, paste into the Table tab.",
                                new Notices.Choice("Open it instead", open));
                    }
                },
                failure -> session.say("Nothing was pasted: " + Background.cause(failure)));
    }

    public void save() {
        save(() -> {});
    }

    public void saveAs() {
        saveAs(() -> {});
    }

    /** Asks for a file only once it is known that JMT can express the model. The name differs from an imported file's. */
    public void exportToJmt(JmtExport.Format format) {
        Draft.commitIn(stage.getScene());
        Model model = session.model();
        onDisk(() -> JmtExport.of(model, format), export -> {
            if (export.refusals().isEmpty()) {
                pickToSave("-export." + format.word()).ifPresent(file -> write(export, file));
            } else {
                notices.list("export", "The model cannot be exported as ." + format.word(), export.refusals());
            }
        });
    }

    private void write(JmtExport export, Path file) {
        this.<Runnable>onDisk(
                () -> {
                    try {
                        SafeFiles.write(file, export.content());
                    } catch (IOException fault) {
                        return () -> notices.show(
                                "export",
                                file.getFileName() + " could not be written: " + SafeFiles.cause(fault) + ".");
                    }
                    return () -> {
                        session.say("Wrote " + file + ".");
                        notices.list(
                                "export",
                                file.getFileName() + " was written with "
                                        + Words.counted(export.warnings().size(), "warning"),
                                export.warnings());
                    };
                },
                Runnable::run);
    }

    /** Takes up work that a killed process left behind. It is untitled if another window has its file. */
    public void recover(Recovery.Orphan orphan) {
        FileStamp origin = orphan.origin();
        show(orphan.model(), origin == null || openFiles.isElsewhere(origin, stage) ? null : origin, false);
        recovery.adopt(orphan);
        String message = "Queuewright did not close properly. This is the work that was not saved.";
        Notices.Choice save = new Notices.Choice("Save", this::save);
        String typed = "“" + StringUtils.abbreviate(StringUtils.normalizeSpace(orphan.typed()), "…", 60) + "”";
        if (orphan.typed().isEmpty()) {
            notices.show("opened", message, save);
        } else if (orphan.typedIsInModel()) {
            notices.show("opened", message + " It includes " + typed + ", which you were still typing.", save);
        } else {
            notices.show(
                    "opened",
                    message + " You were still typing " + typed + ", which is not in it.",
                    new Notices.Choice("Copy that text", () -> Controls.copy(orphan.typed())),
                    save);
        }
    }

    /** Goes on once no work can be lost by it: there is none, or it has been saved or given up. */
    public void whenSafe(Runnable next) {
        Draft.commitIn(stage.getScene());
        if (underway > 0) {
            onDisk(() -> true, unused -> whenSafe(next));
            return;
        }
        switch (document.editedProperty().get()
                ? ConfirmDialogs.unsaved(stage, document.nameProperty().get())
                : ConfirmDialogs.Decision.DISCARD) {
            case SAVE -> save(() -> whenSafe(next));
            case DISCARD -> next.run();
            case STAY -> {}
        }
    }

    /** Tells the user, once, if something else has changed or removed the file. */
    public void checkDisk() {
        FileStamp origin = document.origin();
        if (origin == null || underway > 0) {
            return;
        }
        onDisk(() -> FileStamp.now(origin.file()), now -> {
            if (origin.equals(document.origin()) && !now.equals(origin) && !now.equals(noticed)) {
                noticed = now;
                document.settle(origin, null);
                if (now.stamp().isEmpty()) {
                    notices.show(
                            "disk",
                            origin.name() + " has been moved or deleted.",
                            new Notices.Choice("Save it again", this::save));
                } else {
                    notices.show(
                            "disk",
                            origin.name() + " has been changed by another program.",
                            new Notices.Choice("Reload", () -> reload(origin.file())));
                }
            }
        });
    }

    Optional<Path> pickToOpen() {
        return picker.toOpen(stage, folder());
    }

    Optional<Path> pickToSave(String suffix) {
        String stem = document.nameProperty()
                .get()
                .replaceFirst("(?i)\\.json$", "")
                .replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "-");
        return picker.toSave(stage, folder(), stem + suffix);
    }

    /** The model has no file of its own yet, so Save asks for one. */
    private void tellImported(String name, List<String> warnings) {
        if (warnings.isEmpty()) {
            session.say(name + " was imported. Saving makes a new file.");
            return;
        }
        notices.list("opened", name + " was imported with " + Words.counted(warnings.size(), "warning"), warnings);
    }

    /** It is an edit, so Undo brings back what was in the window. */
    private void reload(Path file) {
        onDisk(() -> ReadFile.of(file), read -> {
            FileStamp origin = read.origin();
            Reading reading = read.reading();
            if (reading.isForeign()) {
                open(read);
            } else if (reading.faults().isEmpty()) {
                Model model = reading.model().orElseThrow();
                session.select();
                document.settle(origin, model);
                session.edit("Reload", unused -> model);
            } else {
                ConfirmDialogs.openAnyway(stage, origin.name(), read.messages(), false);
            }
        });
    }

    private void save(Runnable next) {
        FileStamp origin = document.origin();
        if (origin == null) {
            saveAs(next);
            return;
        }
        Draft.commitIn(stage.getScene());
        onDisk(() -> FileStamp.now(origin.file()), now -> {
            // An earlier save may have finished in the meantime, and given the document its new stamp.
            if (now.equals(origin)
                    || now.equals(document.origin())
                    || now.stamp().isEmpty()
                    || ConfirmDialogs.replace(stage, origin.name() + " has been changed by another program.")) {
                write(origin.file(), next);
            }
        });
    }

    private void saveAs(Runnable next) {
        Draft.commitIn(stage.getScene());
        pickToSave(".json")
                .ifPresent(file -> onDisk(() -> FileStamp.now(file), target -> {
                    if (openFiles.isElsewhere(target, stage)) {
                        notices.show(
                                "save",
                                "Nothing was saved: " + target.name()
                                        + " is open in another window. Close that one, or choose another name.",
                                new Notices.Choice("Save as…", this::saveAs));
                    } else {
                        write(file, next);
                    }
                }));
    }

    /** Saving writes the model and not its text, so the comments that someone typed into the file would go. */
    private void write(Path file, Runnable next) {
        onDisk(() -> ModelFiles.hasComments(file), commented -> {
            switch (commented
                    ? ConfirmDialogs.comments(stage, String.valueOf(file.getFileName()))
                    : ConfirmDialogs.Decision.DISCARD) {
                case SAVE -> saveAs(next);
                case DISCARD -> replace(file, next);
                case STAY -> {}
            }
        });
    }

    private void replace(Path file, Runnable next) {
        Model model = session.model();
        this.<Runnable>onDisk(
                () -> {
                    try {
                        ModelFiles.write(model, file);
                        FileStamp written = FileStamp.now(file);
                        return () -> {
                            document.settle(written, model);
                            openFiles.hold(stage, written);
                            home.remember(file);
                            TOPICS.forEach(notices::hide);
                            next.run();
                        };
                    } catch (IOException fault) {
                        return () -> notices.show(
                                "save",
                                file.getFileName() + " could not be saved: " + SafeFiles.cause(fault)
                                        + ". Nothing on disk was changed, and your work is still here.",
                                new Notices.Choice("Save as…", this::saveAs));
                    }
                },
                Runnable::run);
    }

    private void show(Model model, @Nullable FileStamp origin, boolean safe) {
        TOPICS.forEach(notices::hide);
        openFiles.hold(stage, origin);
        document.open(model, origin, safe);
    }

    private @Nullable Path folder() {
        FileStamp origin = document.origin();
        return Stream.concat(Stream.ofNullable(origin).map(FileStamp::file), home.recentFiles().stream())
                .findFirst()
                .map(file -> file.toAbsolutePath().getParent())
                .orElse(null);
    }

    private <T> void onDisk(Callable<T> work, Consumer<T> done) {
        underway++;
        Background.run(
                disk,
                work,
                result -> {
                    underway--;
                    done.accept(result);
                },
                failure -> {
                    underway--;
                    notices.show("save", "The file could not be handled: " + Background.cause(failure));
                });
    }
}
