package queuewright.io;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.network.compile.Compilation;

/** Prints the CPU time of reading and of checking 500 and 5,000 nodes. Arguments name the shapes; none means all. */
public final class ReadingBenchmark {
    private static final int RUNS = 4;

    private ReadingBenchmark() {}

    public static void main(String[] shapes) {
        System.out.println("shape, read 500, read 5000, check 500, check 5000 (ms of CPU, best of " + RUNS + ")");
        for (LargeFiles shape : LargeFiles.values()) {
            if (shapes.length == 0 || List.of(shapes).contains(shape.name())) {
                // The large file goes first, so that the small one runs in compiled code too.
                double[] large = times(shape.text(5000));
                double[] small = times(shape.text(500));
                System.out.printf(
                        Locale.ROOT, "%-14s %7.1f %7.1f %7.1f %7.1f%n", shape, small[0], large[0], small[1], large[1]);
            }
        }
    }

    private static double[] times(String text) {
        Reading reading = ModelFiles.parsePasted(text);
        Model model = reading.model().orElseThrow();
        return new double[] {
            best(() -> ModelFiles.parsePasted(text)),
            best(() -> reading.messages(Compilation.of(model).problems()))
        };
    }

    private static double best(Supplier<?> work) {
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Objects.requireNonNull(work.get());
            best = Math.min(best, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6);
        }
        return best;
    }
}
