package queuewright.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The processor time that whole commands take on one thread, by a jar and by an older one. It takes the two jars. */
public final class AnswerBenchmark {
    private static final String FOLDER = "src/benchmark/resources/workloads/answer-";

    /** The last line of the shell's {@code times}: the user and system time of its children. */
    private static final Pattern TIMES = Pattern.compile("(\\d+)m([\\d.]+)s (\\d+)m([\\d.]+)s\\s*$");

    private AnswerBenchmark() {}

    public static void main(String[] jars) throws IOException {
        double logs = 0;
        List<String> workloads = List.of("agents", "line", "services");
        for (String workload : workloads) {
            logs += Math.log(speedUp(jars, workload, "solve", FOLDER + workload + ".json", "--method", "simulation"));
        }
        System.out.printf(Locale.ROOT, "%-32s %8.2f%n", "geometric mean", Math.exp(logs / workloads.size()));
        speedUp(
                jars,
                "seek",
                "seek",
                FOLDER + "services.json",
                "--vary",
                "system/arrivalRate=10:600",
                "--goal",
                "system/checkout/percentiles/99<=400ms");
    }

    private static double speedUp(String[] jars, String name, String... words) throws IOException {
        double now = seconds(jars[0], words);
        double before = seconds(jars[1], words);
        System.out.printf(Locale.ROOT, "%-12s %7.2f s %7.2f s %8.2f%n", name, now, before, before / now);
        return before / now;
    }

    private static double seconds(String jar, String... words) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("sh", "-c", "\"$@\" >/dev/null && times", "sh", "java", "-jar", jar));
        command.addAll(List.of(words));
        command.addAll(List.of("--threads", "1"));
        String said = new String(
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
        Matcher times = TIMES.matcher(said);
        if (!times.find()) {
            throw new IOException(said);
        }
        return 60 * (Integer.parseInt(times.group(1)) + Integer.parseInt(times.group(3)))
                + Double.parseDouble(times.group(2))
                + Double.parseDouble(times.group(4));
    }
}
