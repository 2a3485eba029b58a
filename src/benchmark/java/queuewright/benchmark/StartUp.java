package queuewright.benchmark;

import java.awt.AWTError;
import java.awt.AWTException;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.beans.Observable;
import javafx.scene.chart.LineChart;
import picocli.CommandLine;
import queuewright.packaging.Packages;
import queuewright.packaging.Tools;

/**
 * Times whole processes against {@link BareCommand} and {@link BareWindow}, which get the jar's JVM and flags and only
 * the libraries that they need. The runs take turns, and each figure is a median.
 */
final class StartUp {
    private static final String SAMPLE = "samples/time-sharing.json";
    private static final int COMMAND_RUNS = 15;
    private static final int WINDOW_RUNS = 5;

    /** Of the screen's height: the drawing with its results, and all but the status bar, which holds a time. */
    private static final double DRAWING = 0.5;

    private static final double CURVES = 0.9;

    private interface Trial {
        double millis() throws IOException, InterruptedException;
    }

    private interface Timing {
        Trial of(ProcessBuilder program) throws IOException, InterruptedException, AWTException;
    }

    private StartUp() {}

    static void run() throws IOException, InterruptedException, AWTException, URISyntaxException {
        List<String> command = bare(BareCommand.class, CommandLine.class);
        compare("solve", command, List.of("solve", SAMPLE), COMMAND_RUNS, program -> () -> untilExit(program));
        if (!hasDisplay()) {
            System.out.println("Start-up window: not run; it needs a display, such as that of xvfb-run");
            return;
        }
        List<String> window = bare(BareWindow.class, Observable.class, Application.class, LineChart.class);
        compare("window", window, List.of(SAMPLE), WINDOW_RUNS, program -> new ScreenWatch(program, DRAWING)::millis);
        compare(
                "with curves",
                window,
                List.of(SAMPLE),
                WINDOW_RUNS,
                program -> new ScreenWatch(program, CURVES)::millis);
    }

    private static void compare(String what, List<String> baseline, List<String> words, int runs, Timing timing)
            throws IOException, InterruptedException, AWTException {
        Map<String, List<String>> forms = forms();
        // Not a form of the program: it shows how much of a package's gain any program would have.
        forms.put(
                "baseline, tuned",
                Stream.of(baseline.subList(0, 1), Packages.COMPILER_OPTIONS, baseline.subList(1, baseline.size()))
                        .flatMap(List::stream)
                        .toList());
        List<Trial> trials = new ArrayList<>(List.of(timing.of(process(baseline, List.of(SAMPLE)))));
        for (List<String> form : forms.values()) {
            trials.add(timing.of(process(form, form.containsAll(baseline) ? List.of(SAMPLE) : words)));
        }
        double[][] times = new double[trials.size()][runs];
        for (int run = 0; run < runs; run++) {
            for (int i = 0; i < trials.size(); i++) {
                times[i][run] = trials.get(i).millis();
            }
        }
        int row = 1;
        for (String form : forms.keySet()) {
            double measured = median(times[row++]);
            double bare = median(times[0]);
            System.out.printf(
                    Locale.ROOT,
                    "%-36s %12.2f %12.2f %9.2f  (%.2f times as long)%n",
                    "Start-up " + what + ", " + form,
                    measured,
                    bare,
                    bare / measured,
                    measured / bare);
        }
    }

    /** The jar, and the packages where they have been built or installed. */
    private static Map<String, List<String>> forms() {
        Map<String, List<String>> forms = new LinkedHashMap<>();
        forms.put("jar", List.of(Tools.of("java"), "-jar", "target/queuewright.jar"));
        forms.put("app image", List.of("target/package/queuewright/bin/queuewright"));
        forms.put(".deb", List.of("/usr/bin/queuewright"));
        forms.entrySet()
                .removeIf(form -> !form.getKey().equals("jar")
                        && !Files.isExecutable(Path.of(form.getValue().get(0))));
        return forms;
    }

    private static List<String> bare(Class<?> main, Class<?>... libraries) throws URISyntaxException {
        List<String> path = new ArrayList<>();
        for (Class<?> type :
                Stream.concat(Arrays.stream(libraries), Stream.of(main)).toList()) {
            path.add(Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        return List.of(Tools.of("java"), "-cp", String.join(File.pathSeparator, path), main.getName());
    }

    private static ProcessBuilder process(List<String> program, List<String> words) {
        ProcessBuilder process = new ProcessBuilder(
                        Stream.concat(program.stream(), words.stream()).toList())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        // The user's own window size, tab and recovered work stay out of it.
        process.environment().put("JAVA_TOOL_OPTIONS", "-Dqueuewright.home=target/start-up-home");
        return process;
    }

    private static double untilExit(ProcessBuilder program) throws IOException, InterruptedException {
        long start = System.nanoTime();
        if (program.start().waitFor() != 0) {
            throw new IOException(program.command() + " failed.");
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private static boolean hasDisplay() {
        try {
            return !GraphicsEnvironment.getLocalGraphicsEnvironment().isHeadlessInstance();
        } catch (AWTError unreachable) {
            return false;
        }
    }

    private static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }
}
