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

/** Exact MVA and Linearizer against the textbook recursions as tight loops. */
@State(Scope.Benchmark)
@Fork(value = 3, jvmArgsAppend = "-Xmx256m")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class MvaBenchmark {
    @Param({"mva-single", "mva-multi", "mva-large", "linearizer"})
    public String workload;

    private boolean exact;
    private Network network;
    private FlatNetwork flat;

    @Setup
    public void load() {
        exact = workload.startsWith("mva");
        network = Workloads.load(workload);
        flat = FlatNetwork.of(network);
    }

    @Benchmark
    public Result measured() throws Refusal {
        return Workloads.solve(network, exact ? "mva" : "linearizer");
    }

    @Benchmark
    public double baseline() {
        return exact ? TightMva.exact(flat) : TightMva.linearizer(flat);
    }
}
