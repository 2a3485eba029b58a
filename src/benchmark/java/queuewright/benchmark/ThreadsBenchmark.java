package queuewright.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Result;

/** The time in which a simulation reaches 2% on two threads, against one. */
@State(Scope.Benchmark)
@Fork(3)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class ThreadsBenchmark {

    @Param({"sim-tandem", "sim-memory"})
    public String workload;

    private Network network;

    @Setup
    public void load() {
        network = Workloads.load(workload);
    }

    @Benchmark
    public Result measured() throws Refusal {
        return Workloads.simulate(network, SolverSettings.DEFAULT, 2);
    }

    @Benchmark
    public Result baseline() throws Refusal {
        return Workloads.simulate(network, SolverSettings.DEFAULT, 1);
    }
}
