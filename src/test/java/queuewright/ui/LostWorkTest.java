package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.queue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.DialogPane;
import javafx.scene.control.MenuBar;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import queuewright.Models;
import queuewright.io.ModelFiles;
import queuewright.model.Model;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.ui.files.FirstFile;
import queuewright.ui.files.Recovery;
import queuewright.ui.files.UserSettings;
import queuewright.ui.session.Background;

/** The ways in which a window could lose work. {@link FilesTest} kills a real process. */
class LostWorkTest extends WindowTesting {
    private static final Model SMALL =
            AutoLayout.complete(Models.model(closed("jobs", 3), queue("CPU", 1), queue("Disk", 2)));

    private Path opened() throws IOException {
        Path file = folder.resolve("model.json");
        ModelFiles.write(SMALL, file);
        act(() -> window.files().open(file));
        await("the file", () -> session.model().nodes().size() == 2);
        return file;
    }

    private static Model stored(Path file) {
        return ModelFiles.read(file).model().orElseThrow();
    }

    private static List<String> titles() {
        return read(() -> Window.getWindows().stream()
                .filter(Stage.class::isInstance)
                .map(each -> ((Stage) each).getTitle())
                .toList());
    }

    private List<Path> recoveryFiles(String ending) throws IOException {
        try (Stream<Path> files = Files.list(Files.createDirectories(folder.resolve("home/recovery")))) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private void awaitCopy(Predicate<Model> wanted) {
        await(
                "the autosave",
                () -> recoveryFiles(".json").stream().map(LostWorkTest::stored).anyMatch(wanted));
    }

    /** What a kill would leave now becomes the settings folder, and the window goes. */
    private void kill() throws Exception {
        home.flush();
        Path left = Files.createDirectories(folder.resolve("left/recovery"));
        for (Path file : recoveryFiles("")) {
            Files.copy(file, left.resolve("left-" + file.getFileName()));
        }
        act(window.stage()::hide);
        home.flush();
        home = new UserSettings(left.getParent());
    }

    @Test
    void afterAKillTheFileOpensOnceWithWhatWasBeingTyped() throws Exception {
        Path file = opened();
        click("#load-0");
        type("8");
        awaitCopy(copy -> copy.classes().equals(List.of(closed("jobs", 8))));
        assertThat(model().classes()).as("while it is typed").isEqualTo(SMALL.classes());
        kill();

        start(new FirstFile(folder.resolve("left/../model.json")), Recovery.orphans(home));
        assertThat(titles()).containsExactly("• model.json – Queuewright");
        assertThat(labels("#notice-opened").get(0)).endsWith("It includes “8”, which you were still typing.");
        menu("File", "Save");
        await("the save", () -> stored(file).classes().equals(List.of(closed("jobs", 8))));
    }

    @Test
    void aRunningProgramOpensTheWorkThatAKilledOneLeftOnTheFile() throws Exception {
        Path file = opened();
        select("CPU");
        menu("Edit", "Type on the drawing");
        type("Core");
        awaitCopy(copy -> copy.indexOfNode("Core") == 0);
        kill();

        start(List.of());
        act(() -> window.files().open(file));
        await("the work", () -> session.model().indexOfNode("Core") == 0);
    }

    @Test
    void textThatIsNoPartOfAModelIsRecoveredByItself() throws Exception {
        menu("File", "New from measurements");
        enter("#measurements", "T = 1 h\nC = 9");
        await(
                "the autosave",
                () -> !recoveryFiles(".json").isEmpty()
                        && Files.readString(recoveryFiles(".origin").get(0)).contains("C = 9\n"));
        kill();

        start(Recovery.orphans(home));
        click("Copy that text");
        assertThat(clipboard()).isEqualTo("T = 1 h\nC = 9");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theTableTabIsRecoveredFromACopyThatOnlyItsOwnerCanRead() throws Exception {
        opened();
        menu("View", "Table");
        type("C");
        await("the cell's field", () -> window.stage().getScene().getFocusOwner() instanceof TextField);
        type("ore");
        awaitCopy(copy -> copy.indexOfNode("Core") == 0);
        home.flush();
        Path copy = recoveryFiles(".json").get(0);
        assertThat(Files.getPosixFilePermissions(copy)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Files.getPosixFilePermissions(copy.getParent()))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));

        press(KeyCode.ESCAPE);
        await("the copy to go", () -> recoveryFiles(".json").isEmpty());
    }

    @Test
    void aFileHasOneWindow() throws IOException {
        Path file = opened();
        EditorWindow first = window;
        act(() -> desk.open(file));

        // A second desk stands for a second process.
        start(List.of());
        act(() -> window.files().open(file));
        assertThat(labels("#notice-opened").get(0)).isEqualTo("model.json is already open in another window.");
        assertThat(titles()).containsExactly("model.json – Queuewright", "Untitled – Queuewright");
        picks.add(file);
        act(window.files()::saveAs);
        assertThat(labels("#notice-save").get(0)).startsWith("Nothing was saved: model.json is open in another");
        assertThat(stored(file).nodes()).hasSize(2);

        act(() -> first.close(() -> {}));
        act(() -> window.files().open(file));
        await("the file", () -> session.model().nodes().size() == 2);
    }

    @Test
    void savingOnTheWayToReopeningAFileKeepsWhatWasSaved() throws IOException {
        Path file = opened();
        enter("#load-0", "8");
        Platform.runLater(() -> window.files().open(file));
        answer("Save");
        await("the save", () -> window.stage().getTitle().startsWith("model.json"));
        assertThat(model().classes()).containsExactly(closed("jobs", 8));
    }

    @Test
    void enterDoesNotReplaceAFile() throws IOException {
        Path file = opened();
        Model theirs = model().withClasses(List.of(closed("jobs", 1000)));
        ModelFiles.write(theirs, file);
        menu("File", "Save");
        DialogPane question = find(".dialog-pane", DialogPane.class);
        Button focused = (Button) read(() -> question.getScene().getFocusOwner());
        assertThat(focused.getText()).isEqualTo("Cancel");
        assertThat(focused.isDefaultButton()).isTrue();
        answer("Cancel");
        assertThat(stored(file)).isEqualTo(theirs);
    }

    @Test
    void keysInAFieldOrTheTableLeaveTheDrawingAlone() {
        assertThat(find(".menu-bar", MenuBar.class).isUseSystemMenuBar()).isFalse();
        load(SMALL);
        select("CPU");
        click("#field-name");
        press(KeyCode.SHORTCUT, KeyCode.X);
        assertThat(clipboard()).isEqualTo("CPU");
        press(KeyCode.ESCAPE);
        assertThat(model()).isEqualTo(SMALL);

        select("CPU");
        enter("#field-servers", "2");
        menu("View", "Table");
        await("the table's focus", find("#sheet")::isFocusWithin);
        press(KeyCode.RIGHT);
        press(KeyCode.BACK_SPACE);
        assertThat(model()).isEqualTo(SMALL);
    }

    @Test
    void aClickBesideTheTablesColumnsDoesNoHarm() {
        load(SMALL);
        menu("View", "Table");
        Node cell = find("#sheet .spreadsheet-cell");
        Node sheet = find("#sheet");
        Bounds row = read(() -> cell.localToScreen(cell.getBoundsInLocal()));
        robot.clickOn(cell);
        robot.clickOn(read(() -> sheet.localToScreen(sheet.getLayoutBounds()).getMaxX()) - 40, row.getCenterY());
        press(KeyCode.ENTER);
        press(KeyCode.F2);
        await("the cell's field", () -> window.stage().getScene().getFocusOwner() instanceof TextField);
        for (KeyCode key : List.of(KeyCode.ESCAPE, KeyCode.TAB, KeyCode.DOWN, KeyCode.LEFT)) {
            press(key);
        }
        assertThat(model()).isEqualTo(SMALL);
    }

    @Test
    void aFaultIsShownAndItsTraceIsLogged() throws IOException {
        Background.run(() -> Integer.parseInt("on purpose"), number -> {}, desk::report);
        assertThat(labels("#notice-fault").get(0)).contains("on purpose");
        assertThat(NoFaults.taken()).contains("NumberFormatException", "at queuewright.ui.LostWorkTest");

        Platform.runLater(() -> {
            throw new IllegalStateException("uncaught");
        });
        settle();
        assertThat(NoFaults.taken()).contains("uncaught");
    }
}
