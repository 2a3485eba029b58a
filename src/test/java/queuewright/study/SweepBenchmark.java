package queuewright.study;

import static queuewright.Models.*;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import queuewright.chart.SweepCurves;
import queuewright.edit.Variable;
import queuewright.export.Picture;
import queuewright.export.SweepPlot;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.SolverSettings;
import queuewright.model.Theme;
import queuewright.solve.Progress;
import queuewright.solve.Request;

/** Prints the speed ratios of sweeps, each of the best of several runs with nothing remembered. Arguments choose among linear, threads and paint. */
public final class SweepBenchmark {
    private static final Model CENTRAL_SERVER = model(
                    closed("users", "N"),
                    delay("Terminals", 5),
                    queue("CPU", 0.01),
                    queue("Disk 1", 0.04),
                    queue("Disk 2", 0.05),
                    path("Terminals", "CPU", "Terminals"),
                    arc("CPU", "Disk 1", 0.6),
                    arc("CPU", "Disk 2", 0.3),
                    path("Disk 1", "CPU"),
                    path("Disk 2", "CPU"))
            .withParameters(Map.of("N", q(20)));

    private SweepBenchmark() {}

    public static void main(String[] words) throws Variable.Unknown {
        List<String> chosen = words.length == 0 ? List.of("linear", "paint", "threads") : List.of(words);
        if (chosen.contains("linear")) {
            Sweep large = populations(10_000);
            Sweep small = populations(1000);
            print("10,000 populations against 1,000", best(10, () -> run(large, 1)), best(40, () -> run(small, 1)));
        }
        if (chosen.contains("paint")) {
            Sweep sweep = populations(200);
            print(
                    "Recomputing 200 populations against painting their chart",
                    best(500, () -> run(sweep, 1)),
                    best(300, painting(sweep)));
        }
        if (chosen.contains("threads")) {
            Model model = CENTRAL_SERVER.withSolver(SolverSettings.DEFAULT
                    .withMethod("simulation")
                    .withPrecision(0)
                    .withMaxEvents(500_000));
            Sweep sweep = new Sweep(model, List.of(Axis.stepped(Variable.find(model, "N"), 1, 40, 1)), Budget.THOROUGH);
            print(
                    "40 simulated points on 1 thread against 2",
                    best(4, System::nanoTime, () -> run(sweep, 1)),
                    best(4, System::nanoTime, () -> run(sweep, 2)));
        }
    }

    private static Sweep populations(int most) throws Variable.Unknown {
        return new Sweep(
                CENTRAL_SERVER, List.of(Axis.stepped(Variable.find(CENTRAL_SERVER, "N"), 1, most, 1)), Budget.QUICK);
    }

    private static void run(Sweep sweep, int threads) {
        sweep.run(
                new Request(sweep.model().solver(), threads, Progress.NONE),
                Sweep.Order.COARSE_TO_FINE,
                new Outcomes(0),
                point -> {
                    if (point.outcome().answer().isEmpty()) {
                        throw new IllegalStateException(point.outcome().failure());
                    }
                });
    }

    /** One chart, built beforehand, at the size of an exported one. */
    private static Runnable painting(Sweep sweep) {
        SweepCurves curves = new SweepCurves(sweep);
        sweep.run(Request.of(sweep.model().solver()), Sweep.Order.AS_LISTED, curves::add);
        Picture picture = SweepPlot.picture(List.of(curves.figure(Plot.of("system/*/responseTime"))), "", Theme.LIGHT);
        return () -> picture.image(1);
    }

    /** By the thread's processor time, which other programs disturb less than the clock's. */
    private static double best(int runs, Runnable work) {
        return best(runs, ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime, work);
    }

    private static double best(int runs, LongSupplier nanos, Runnable work) {
        long best = Long.MAX_VALUE;
        for (int run = 0; run < runs; run++) {
            long start = nanos.getAsLong();
            work.run();
            best = Math.min(best, nanos.getAsLong() - start);
        }
        return best / 1e6;
    }

    private static void print(String what, double first, double second) {
        System.out.printf(Locale.ROOT, "%s: %.2f ms / %.2f ms = %.2f%n", what, first, second, first / second);
    }
}
