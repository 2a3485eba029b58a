package queuewright.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import queuewright.io.ReadingBenchmark;
import queuewright.network.Network;
import queuewright.packaging.Tools;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.ApproximateBenchmark;
import queuewright.ui.SelectionBenchmark;
import queuewright.ui.SliderBenchmark;
import queuewright.ui.canvas.board.DragBenchmark;

/**
 * Runs the benchmarks whose names match a pattern. For those of JMH, it prints the {@code measured} time beside its
 * {@code baseline}.
 */
public final class Ratios {
    private static final List<String> BENCHMARKS =
            List.of("Simulation", "Threads", "Size", "Replicas", "Mva", "Markov", "Curve", "Range", "Points");

    /** These time themselves, and set up the toolkit in ways of their own. */
    private static final List<Class<?>> SELF_TIMED = List.of(
            ApproximateBenchmark.class,
            WarmBenchmark.class,
            SliderBenchmark.class,
            SelectionBenchmark.class,
            DragBenchmark.class,
            TimeBenchmark.class,
            ReadingBenchmark.class);

    private record Round(double measured, double baseline) {
        double speedUp() {
            return baseline / measured;
        }
    }

    private Ratios() {}

    public static void main(String[] words) throws Exception {
        Pattern wanted = Pattern.compile(words[0], Pattern.CASE_INSENSITIVE);
        System.out.printf(Locale.ROOT, "%-36s %12s %12s %9s%n", "", "measured ms", "baseline ms", "speed-up");
        for (String benchmark : BENCHMARKS) {
            if (wanted.matcher(benchmark).find()) {
                run(benchmark);
            }
        }
        for (Class<?> benchmark : SELF_TIMED) {
            if (wanted.matcher(benchmark.getSimpleName()).find()) {
                runAlone(benchmark);
            }
        }
        if (wanted.matcher("Start-up").find()) {
            StartUp.run();
        }
    }

    private static void runAlone(Class<?> benchmark) throws IOException, InterruptedException {
        ProcessBuilder java =
                new ProcessBuilder(Tools.of("java"), "-cp", System.getProperty("java.class.path"), benchmark.getName());
        if (java.inheritIO().start().waitFor() != 0) {
            throw new IOException(benchmark.getSimpleName() + " failed.");
        }
    }

    private static void run(String benchmark) throws ReflectiveOperationException, RunnerException, Refusal {
        Class<?> type = Class.forName(Ratios.class.getPackageName() + "." + benchmark + "Benchmark");
        List<String> workloads = Arrays.stream(type.getFields())
                .filter(field -> field.isAnnotationPresent(Param.class))
                .findFirst()
                .map(field -> List.of(field.getAnnotation(Param.class).value()))
                .orElse(List.of(""));
        double logs = 0;
        for (String workload : workloads) {
            Round round = medianRound(type, workload);
            print(benchmark + " " + workload, round.measured(), round.baseline());
            logs += Math.log(round.speedUp());
            if (Octave.WORKLOADS.contains(workload)) {
                againstOctave(workload, round.measured());
            }
        }
        if (benchmark.equals("Simulation")) {
            System.out.printf(Locale.ROOT, "%-62s %9.2f%n", "  geometric mean", Math.exp(logs / workloads.size()));
        }
    }

    /** A shared host changes its pace within minutes, so each fork is compared with one that runs right beside it. */
    private static Round medianRound(Class<?> type, String workload) throws RunnerException {
        List<Round> rounds = new ArrayList<>();
        while (rounds.size() < type.getAnnotation(Fork.class).value()) {
            rounds.add(new Round(millis(type, "measured", workload), millis(type, "baseline", workload)));
        }
        rounds.sort(Comparator.comparingDouble(Round::speedUp));
        return rounds.get((rounds.size() - 1) / 2);
    }

    private static double millis(Class<?> type, String method, String workload) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(type.getName() + "." + method) + "$")
                .forks(1)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        return new Runner((workload.isEmpty() ? options : options.param("workload", workload)).build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }

    private static void againstOctave(String workload, double measured) throws Refusal {
        try {
            Octave.Run run = Octave.solve(workload);
            Network network = Workloads.load(workload);
            double ours = Workloads.throughput(
                    network, Workloads.solve(network, workload.substring(0, workload.indexOf('-'))));
            if (!(Math.abs(run.throughput() - ours) <= 1e-7 * ours)) {
                throw new IllegalStateException(
                        "Octave finds " + run.throughput() + " for " + workload + ", not " + ours);
            }
            print("  against Octave", measured, 1000 * run.seconds());
        } catch (IOException missing) {
            System.out.println("  against Octave: not run; it needs Debian's octave-queueing");
        }
    }

    static void print(String what, double measured, double baseline) {
        System.out.printf(Locale.ROOT, "%-36s %12.2f %12.2f %9.2f%n", what, measured, baseline, baseline / measured);
    }
}
