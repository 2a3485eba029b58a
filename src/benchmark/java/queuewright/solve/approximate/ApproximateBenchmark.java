package queuewright.solve.approximate;

import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;
import queuewright.Models;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.model.values.Quantity;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.buffers.BufferFamilies;
import queuewright.solve.approximate.forks.ForkFamilies;
import queuewright.solve.approximate.metamodel.ErrorTally;
import queuewright.solve.approximate.possession.PossessionFamilies;
import queuewright.solve.approximate.service.ServiceFamilies;
import queuewright.solve.simulation.Simulation;

/**
 * Prints the time of {@code approximate} against that of a simulation to 2%, at 30 centers and 100 jobs, both on one
 * thread. Arguments choose kinds by name.
 */
public final class ApproximateBenchmark {
    private static final int CENTERS = 30;
    private static final int JOBS = 100;

    private ApproximateBenchmark() {}

    private static Map<String, Model> kinds() {
        Map<String, Model> kinds = new LinkedHashMap<>();
        kinds.put("variance", large(1, Discipline.FCFS, 0.5, 2, 4));
        kinds.put("variance-classes", large(4, Discipline.FCFS, 0.5, 2, 4));
        kinds.put("unequal", large(2, Discipline.FCFS, 1));
        kinds.put("preemptive", large(2, Discipline.PREEMPTIVE, 1));
        kinds.put("non-preemptive", large(2, Discipline.PRIORITY, 1));
        kinds.put("priority-classes", large(4, Discipline.PRIORITY, 1));
        kinds.put("open", ServiceFamilies.openNetwork(new Random(1), CENTERS));
        kinds.put("memory", inMemory(large(1, Discipline.PS, 1)));
        kinds.put("memory-variance", inMemory(large(1, Discipline.FCFS, 1, 1, 3)));
        kinds.put("memory-priority", inMemory(large(2, Discipline.PREEMPTIVE, 1)));
        kinds.put("channel", PossessionFamilies.disks(new Random(1), (CENTERS - 2) / 2, 3, JOBS));
        kinds.put("lock", PossessionFamilies.locks(new Random(1), CENTERS - 2, 2, JOBS));
        kinds.put("fork-join", ForkFamilies.closed(new Random(1), 14, 3, false, JOBS));
        kinds.put("closed-buffers", BufferFamilies.closed(new Random(1), CENTERS, JOBS));
        kinds.put("open-buffers", BufferFamilies.open(new Random(1), CENTERS, WhenFull.HOLD, false));
        return kinds;
    }

    public static void main(String[] words) throws Refusal {
        for (Map.Entry<String, Model> kind : kinds().entrySet()) {
            if (words.length == 0 || List.of(words).contains(kind.getKey())) {
                Network network = Models.network(kind.getValue());
                Timed approximate = best(Approximations.best(), network, 30);
                Timed simulation = best(new Simulation(), network, 2);
                ErrorTally errors = new ErrorTally(Approximations.best());
                errors.add(kind.getValue(), simulation.result);
                System.out.printf(
                        Locale.ROOT,
                        "%-36s %12.2f %12.2f %9.2f  (%.3f times as long; %d centers; throughput %.1f%% off; %s)%n",
                        "Approximate " + kind.getKey(),
                        approximate.millis,
                        simulation.millis,
                        simulation.millis / approximate.millis,
                        approximate.millis / simulation.millis,
                        network.centers().size(),
                        errors.meanThroughputError(),
                        approximate.result.summary());
            }
        }
    }

    private record Timed(Result result, double millis) {}

    /** By the thread's processor time, which other programs disturb less than the clock's. A slow method gets fewer runs. */
    private static Timed best(Solver solver, Network network, int runs) throws Refusal {
        LongSupplier nanos = ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime;
        Timed best = null;
        long first = nanos.getAsLong();
        for (int run = 0; run < runs && nanos.getAsLong() - first < 1e9; run++) {
            long start = nanos.getAsLong();
            Result result = solver.solve(network, new Request(SolverSettings.DEFAULT, 1, Progress.NONE));
            double millis = (nanos.getAsLong() - start) / 1e6;
            best = best == null || millis < best.millis ? new Timed(result, millis) : best;
        }
        return best;
    }

    private static Model large(int classes, Discipline order, double... cvs) {
        return ServiceFamilies.large(new Random(1), CENTERS, classes, JOBS, order, cvs);
    }

    /** All but the terminals inside a memory for 24 jobs. */
    private static Model inMemory(Model model) {
        return model.withResources(List.of(Resource.of(
                "Memory",
                Quantity.of(24),
                model.nodes().stream().skip(1).map(Node::name).toList())));
    }
}
