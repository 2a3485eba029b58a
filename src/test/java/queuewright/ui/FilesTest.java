package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.queue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.MenuBar;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.edit.NodeEdits;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.io.files.SettingsFolder;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.style.Theme;
import queuewright.ui.files.Recovery;
import queuewright.ui.files.UserSettings;

class FilesTest extends WindowTesting {
    private static final Model SMALL = Models.model(closed("jobs", 3), queue("CPU", 1), queue("Disk", 2));

    private Path opened(Model model) throws IOException {
        Path file = folder.resolve("model.json");
        ModelFiles.write(model, file);
        picks.add(file);
        menu("File", "Open…");
        await(
                "the file",
                () -> session.model().essence().equals(model.essence())
                        && session.model().nodes().get(0).position() != null);
        return file;
    }

    private void awaitState(String state) {
        Label label = find("#document-state", Label.class);
        await(state, () -> label.getText().startsWith(state));
    }

    private static Model stored(Path file) {
        return ModelFiles.read(file).model().orElseThrow();
    }

    @Test
    void savingTakesWhatIsStillBeingTyped() throws IOException {
        Path file = opened(SMALL);
        assertThat(text("#document-state")).startsWith("Saved");
        click("#load-0");
        type("8");
        press(KeyCode.SHORTCUT, KeyCode.S);
        await("the save", () -> stored(file).classes().equals(List.of(closed("jobs", 8))));
        awaitState("Saved");
        act(session::undo);
        awaitState("Edited");

        select("CPU");
        menu("Edit", "Type on the drawing");
        type("Core");
        press(KeyCode.SHORTCUT, KeyCode.S);
        await("the new name", () -> stored(file).indexOfNode("Core") == 0);
    }

    @Test
    void asksBeforeUnsavedWorkIsLostAndSavesAHalfDrawnModel() {
        click("#new-model");
        act(() -> session.edit("Add", model -> NodeEdits.add(model, NodeType.SOURCE, new Point(100, 100))));
        Model halfDrawn = model();
        menu("File", "New");
        answer("Cancel");
        menu("File", "Close");
        answer("Save");
        assertThat(read(window.stage()::isShowing))
                .as("open after the file dialog was cancelled")
                .isTrue();
        assertThat(model()).isEqualTo(halfDrawn);

        picks.add(folder.resolve("half.json"));
        menu("File", "New");
        answer("Save");
        await("a new model", () -> session.model().equals(Model.EMPTY));
        menu("File", "Open recent", folder.toString());
        await("the saved model", () -> session.model().equals(halfDrawn));
    }

    @Test
    void aFailedSaveSaysWhyAndKeepsTheWork() {
        load(SMALL);
        enter("#load-0", "8");
        picks.add(folder.resolve("gone").resolve("model.json"));
        menu("File", "Close");
        answer("Save");
        assertThat(labels("#notice-save").get(0))
                .startsWith("model.json could not be saved: there is no such file or folder.");
        assertThat(read(window.stage()::isShowing)).isTrue();
        assertThat(text("#document-state")).startsWith("Edited");
    }

    @Test
    void aFileWithProblemsGetsAllOfThemAndIsNeverOverwritten() throws IOException {
        Path file = Files.writeString(folder.resolve("wrong.json"), """
                {"format": 1, "classes": [{"name": "jobs", "population": -1}],
                 "nodes": [{"name": "CPU", "service": 1, "server": 2}]}""");
        picks.add(file);
        menu("File", "Open…");
        assertThat(text("#file-problems").lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("line 1").contains("population"),
                        line -> assertThat(line).startsWith("line 2").contains("did you mean “servers”?"));
        answer("Open what could be read");
        assertThat(model().nodes()).hasSize(1);
        assertThat(read(window.stage()::getTitle)).startsWith("Untitled");
    }

    @Test
    void aChangeOnDiskIsNoticedAndNotOverwrittenUnasked() throws IOException {
        Path file = opened(SMALL);
        Model theirs = model().withClasses(List.of(closed("jobs", 1000)));
        enter("#load-0", "8");
        ModelFiles.write(theirs, file);
        assertThat(labels("#notice-disk").get(0)).isEqualTo("model.json has been changed by another program.");
        menu("File", "Save");
        answer("Cancel");
        assertThat(stored(file)).isEqualTo(theirs);

        click("Reload");
        await("the reload", () -> session.model().equals(theirs));
        awaitState("Saved");
        act(session::undo);
        assertThat(model().classes()).containsExactly(closed("jobs", 8));
    }

    @Test
    void workSurvivesAKilledProcess() throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(
                "-Djava.awt.headless=true",
                "-Dglass.platform=Monocle",
                "-Dmonocle.platform=Headless",
                "-Dprism.order=sw",
                "-D" + SettingsFolder.PROPERTY + "=" + folder.resolve("home")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), DoomedEditor.class.getName()));
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            await(
                    "the autosave",
                    () -> !process.isAlive()
                            || copies().stream()
                                    .anyMatch(copy -> stored(copy).name().equals(DoomedEditor.NAME)));
            assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
            assertThat(Recovery.orphans(home)).as("taken from a live editor").isEmpty();
        } finally {
            process.destroyForcibly().waitFor();
        }

        act(window.stage()::close);
        start(Recovery.orphans(home));
        assertThat(model().name()).isEqualTo(DoomedEditor.NAME);
        assertThat(text("#document-state")).startsWith("Edited");
        assertThat(labels("#notice-opened").get(0)).contains("did not close properly");

        menu("File", "Close");
        answer("Don't save");
        home.flush();
        assertThat(copies()).isEmpty();
    }

    private List<Path> copies() throws IOException {
        try (Stream<Path> files = Files.list(Files.createDirectories(folder.resolve("home/recovery")))) {
            return files.filter(file -> file.toString().endsWith(".json")).toList();
        }
    }

    @Test
    void remembersTheLayoutAndTheTheme() throws InterruptedException {
        click("#sample-single-server");
        assertThat(model().name()).isEqualTo(SampleModels.load("single-server").name());
        menu("View", "Results");
        act(() -> {
            window.stage().setWidth(1280);
            window.stage().setHeight(720);
            session.themeProperty().set(Theme.DARK);
        });
        menu("File", "Quit");
        home.flush();

        home = new UserSettings(folder.resolve("home"));
        start(List.of());
        assertThat(read(() -> List.of(window.stage().getWidth(), window.stage().getHeight())))
                .containsExactly(1280.0, 720.0);
        assertThat(read(session::theme)).isEqualTo(Theme.DARK);
        assertThat(page()).isEqualTo("Measures");
    }

    @Test
    void exportsTheDrawingWithItsResults() throws IOException {
        load(SampleModels.load("time-sharing"));
        Path file = folder.resolve("drawing.svg");
        picks.add(file);
        menu("File", "Export drawing", "SVG");
        await("the picture", () -> Files.exists(file));
        assertThat(Files.readString(file)).contains("Terminals", "76%");
    }

    @Test
    void everyShortcutIsListedAndHasOneMeaning() {
        MenuBar bar = find(".menu-bar", MenuBar.class);
        List<String> keys = read(() -> bar.getMenus().stream()
                .flatMap(menu -> menu.getItems().stream())
                .flatMap(item -> Stream.ofNullable(item.getAccelerator()))
                .map(KeyCombination::getDisplayText)
                .toList());
        assertThat(keys).doesNotHaveDuplicates();
        press(KeyCode.F1);
        assertThat(labels("#shortcuts")).containsAll(keys);
    }
}
