package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.ComboBox;
import org.junit.jupiter.api.Test;
import queuewright.solve.auto.Methods;
import queuewright.ui.files.FirstFile;

/** The program started on a file. */
class StartTest extends WindowTesting {
    private static final String QUEUE = """
            {"format": 1, "classes": [{"name": "jobs", "arrivalRate": 1}],
             "nodes": [{"name": "In", "type": "source"}, {"name": "Desk", "service": 0.5}, {"name": "Out", "type": "sink"}],
             "arcs": [{"from": "In", "to": "Desk"}, {"from": "Desk", "to": "Out"}]}
            """;

    @Test
    void aFileThatIsReadInTimeOpensWithTheWindowAndTheRestFollows() throws IOException {
        Path path = Files.writeString(folder.resolve("desk.json"), QUEUE);
        FirstFile file = new FirstFile(path);
        await("the reading", () -> file.ifReady().isPresent());
        start(file, List.of());

        // 1 / (μ − λ)
        assertThat(result("system/jobs/responseTime")).isCloseTo(1, within(1e-12));
        assertThat(read(window.stage()::getTitle)).isEqualTo("desk.json – Queuewright");
        assertThat(home.recentFiles()).containsExactly(path);
        ComboBox<?> methods = find("#method", ComboBox.class);
        await("every method", () -> methods.getItems().size() == Methods.ids().size());
    }

    @Test
    void theFaultsOfAFileAreToldInAWindowThatShows() throws IOException {
        start(
                new FirstFile(Files.writeString(folder.resolve("typo.json"), QUEUE.replace("service", "servise"))),
                List.of());

        await("the question", () -> robot.lookup("#file-problems").tryQuery().isPresent());
        assertThat(read(window.stage()::isShowing)).isTrue();
        assertThat(read(() ->
                        robot.lookup("#file-problems").queryTextInputControl().getText()))
                .contains("servise");
    }
}
