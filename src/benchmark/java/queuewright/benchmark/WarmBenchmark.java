package queuewright.benchmark;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import queuewright.api.QueueingModel;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.packaging.Tools;

/**
 * The automatic choice against a simulation, and the whole solve of {@code mva-single} against the tight loop. Times are the median
 * processor time on one thread of a warm JVM, with a new seed each time. Given the jar of another version, it is that which simulates.
 */
public final class WarmBenchmark {
    private static final List<String> WORKLOADS =
            List.of("thread-pool", "m-h2-2", "terminals", "answer-agents", "answer-line", "answer-services");
    private static final String METHOD = "--method";

    /** In milliseconds. */
    private static final double WARM_UP = 4000;

    private static final double MEASURED = 1500;

    private WarmBenchmark() {}

    public static void main(String[] words) throws Exception {
        if (words.length == 2 && words[0].equals(METHOD)) {
            for (String workload : WORKLOADS) {
                System.out.println(millis(workload, words[1]));
            }
            return;
        }
        double[] simulated = inOwnJvm(words.length > 0 ? words[0] + File.pathSeparator : "", "simulation");
        double[] chosen = inOwnJvm("", SolverSettings.AUTO);
        for (int i = 0; i < WORKLOADS.size(); i++) {
            Ratios.print("Warm " + WORKLOADS.get(i), chosen[i], simulated[i]);
        }
        Network single = Workloads.load("mva-single");
        FlatNetwork flat = FlatNetwork.of(single);
        Ratios.print(
                "Warm mva-single",
                millis(() -> Workloads.solve(single, SolverSettings.AUTO)),
                millis(() -> TightMva.exact(flat)));
    }

    /** With one processor, and through the Java API, which every version has alike. */
    private static double[] inOwnJvm(String jar, String method) throws IOException {
        Process other = new ProcessBuilder(
                        Tools.of("java"),
                        "-XX:ActiveProcessorCount=1",
                        "-cp",
                        jar + System.getProperty("java.class.path"),
                        WarmBenchmark.class.getName(),
                        METHOD,
                        method)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The means of {@code terminals} were always exact, so it is asked for a percentile. */
    private static double millis(String workload, String method) throws Exception {
        QueueingModel usual = QueueingModel.parse(Workloads.text(workload)).withMethod(method);
        QueueingModel model = workload.equals("terminals") ? usual.withPercentiles(95) : usual;
        AtomicLong seed = new AtomicLong();
        return millis(() -> model.withSeed(seed.incrementAndGet()).solve());
    }

    private static double millis(Callable<?> work) throws Exception {
        List<Double> times = new ArrayList<>();
        for (double spent = 0; spent < WARM_UP + MEASURED || times.size() < 5; ) {
            long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            work.call();
            double time = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e6;
            if (spent >= WARM_UP) {
                times.add(time);
            }
            spent += time;
        }
        Collections.sort(times);
        return times.get(times.size() / 2);
    }
}
