package queuewright.ui;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import javafx.application.Platform;
import javafx.scene.control.Slider;
import queuewright.io.SampleModels;

/**
 * Drags the memory slider of the time-sharing sample in a window without a display, and samples what the JavaFX thread
 * does meanwhile. Compiling, solving and working out figures must not be among it.
 */
public final class SliderBenchmark extends WindowTesting {
    private static final int STEPS = 300;
    private static final long FRAME_NANOS = 33_000_000;
    private static final Pattern COMPUTING = Pattern.compile(
            "queuewright\\.(network\\.compile\\.(Compilation|NetworkCompiler)|study\\.(Sweep|Outcome|OutcomeCache|Ranges|Axis)|render\\.chart\\.FigurePlotter|solve\\.(auto\\.Solving|exact|approximate|simulation|bounds))\\b.*");

    private SliderBenchmark() {}

    public static void main(String[] words) throws Exception {
        withoutDisplay();
        SliderBenchmark benchmark = new SliderBenchmark();
        benchmark.folder = Files.createTempDirectory("queuewright");
        benchmark.openWindow();
        benchmark.load(SampleModels.load("time-sharing"));
        benchmark.drag();
        System.out.println(benchmark.drag());
        System.exit(0);
    }

    static void withoutDisplay() {
        Map.of(
                        "java.awt.headless",
                        "true",
                        "testfx.robot",
                        "glass",
                        "glass.platform",
                        "Monocle",
                        "monocle.platform",
                        "Headless",
                        "headless.geometry",
                        "1600x1000-32",
                        "prism.order",
                        "sw")
                .forEach(System::setProperty);
    }

    private String drag() {
        figure("throughput", figure -> true);
        Slider slider = find("#slider-mpl", Slider.class);
        Thread window = read(Thread::currentThread);
        long before = read(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
        int busy = 0;
        int computing = 0;
        for (int step = 0; step < STEPS; step++) {
            double value = 1 + Math.abs(step % 14 - 7);
            Platform.runLater(() -> slider.setValue(value));
            for (long start = System.nanoTime();
                    System.nanoTime() - start < FRAME_NANOS;
                    LockSupport.parkNanos(500_000)) {
                StackTraceElement[] stack = window.getStackTrace();
                busy += Arrays.stream(stack)
                                .anyMatch(frame -> frame.getMethodName().equals("getNextRunnable"))
                        ? 0
                        : 1;
                computing += Arrays.stream(stack)
                                .anyMatch(frame -> !frame.getMethodName().equals("equals")
                                        && COMPUTING
                                                .matcher(frame.getClassName())
                                                .matches())
                        ? 1
                        : 0;
            }
        }
        long used = read(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime) - before;
        return String.format(
                Locale.ROOT,
                "JavaFX thread: %.1f ms a step; computing in %d of %d busy samples",
                used / 1e6 / STEPS,
                computing,
                busy);
    }
}
