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

/** The Markov chain, generation included, against Gauss-Seidel on a generator written for the one model. */
@State(Scope.Benchmark)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 2, time = 1)
public class MarkovBenchmark {
    @Param({"markov-small", "markov-large"})
    public String workload;

    private Network network;

    @Setup
    public void load() {
        network = Workloads.load(workload);
    }

    @Benchmark
    public Result measured() throws Refusal {
        return Workloads.solve(network, "markov");
    }

    @Benchmark
    public double baseline() {
        return TightRing.solve(FlatNetwork.of(network));
    }
}
