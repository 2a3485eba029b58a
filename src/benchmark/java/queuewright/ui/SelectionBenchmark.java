package queuewright.ui;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;
import queuewright.Models;
import queuewright.model.Arc;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.packaging.Tools;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.files.FilePicker;
import queuewright.ui.files.UserSettings;
import queuewright.ui.session.Background;

/**
 * Selects all of 3,000 nodes and nudges them, in a window without a display, and counts the processor time of the JavaFX
 * thread until the drawing is final. Given the jar of another version, it runs on that too and prints the ratios.
 */
public final class SelectionBenchmark extends FxThread {
    private static final int ROUNDS = 3;

    private SelectionBenchmark() {}

    public static void main(String[] words) throws Exception {
        SliderBenchmark.withoutDisplay();
        FxToolkit.registerPrimaryStage();
        UserSettings home = new UserSettings(Files.createTempDirectory("queuewright"));
        double[] own = measure(
                read(() -> new WindowManager(home, new FilePicker.Native()).start(new Stage(), null, List.of())));
        System.out.printf(Locale.ROOT, "Among 3,000 nodes: select all %.0f ms, nudge %.0f ms%n", own[0], own[1]);
        if (words.length > 0) {
            Process other = new ProcessBuilder(
                            Tools.of("java"),
                            "-cp",
                            words[0] + File.pathSeparator + System.getProperty("java.class.path"),
                            SelectionBenchmark.class.getName())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            double[] times = Pattern.compile("(\\d+) ms")
                    .matcher(new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .results()
                    .mapToDouble(found -> Double.parseDouble(found.group(1)))
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.0f ms and %.0f ms; ratios %.3f and %.3f%n",
                    words[0],
                    times[0],
                    times[1],
                    own[0] / times[0],
                    own[1] / times[1]);
        }
        System.exit(0);
    }

    /** The least of some rounds, for selecting and for nudging. */
    private static double[] measure(EditorWindow window) {
        List<Node> nodes = IntStream.range(0, 3000)
                .mapToObj(i -> Models.queue("Q" + i, 0.1)
                        .withPosition(new Point(200.0 * (i % 60), 140.0 * Math.floorDiv(i, 60))))
                .toList();
        List<Arc> ring = IntStream.range(0, nodes.size())
                .mapToObj(i -> Arc.of("Q" + i, "Q" + (i + 1) % nodes.size()))
                .toList();
        act(() -> window.files().start(Models.model(Models.closed("jobs", 3), nodes, ring)));
        CanvasPane canvas = (CanvasPane) read(() -> window.stage().getScene().lookup("#canvas"));
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
        for (int round = 0; round < ROUNDS; round++) {
            millis(canvas, () -> {
                window.session().select();
                canvas.requestFocus();
            });
            least[0] = Math.min(least[0], millis(canvas, () -> canvas.perform(CanvasAction.SELECT_ALL)));
            least[1] = Math.min(
                    least[1],
                    millis(
                            canvas,
                            () -> canvas.fireEvent(new KeyEvent(
                                    KeyEvent.KEY_PRESSED, "", "", KeyCode.RIGHT, false, false, false, false))));
        }
        return least;
    }

    private static double millis(CanvasPane canvas, Runnable action) {
        long before = read(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
        Platform.runLater(action);
        // The tests' way of waiting would lay the window out again and again.
        do {
            WaitForAsyncUtils.sleep(100, TimeUnit.MILLISECONDS);
        } while (!read(() -> canvas.isPainted() && Background.isIdle()));
        return (read(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime) - before) / 1e6;
    }
}
