package queuewright.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Result;

/** The time of five million service completions on one thread, against SSJ. */
@State(Scope.Benchmark)
@Fork(5)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class SimulationBenchmark {
    private static final long COMPLETIONS = 5_000_000;

    @Param({"sim-mm1", "sim-tandem", "sim-memory", "sim-ps"})
    public String workload;

    private Network network;

    @Setup
    public void load() {
        network = Workloads.load(workload);
    }

    @Benchmark
    public Result measured() throws Refusal {
        return Workloads.simulate(network, COMPLETIONS);
    }

    @Benchmark
    public double baseline() {
        return SsjWorkloads.run(workload, COMPLETIONS);
    }
}
