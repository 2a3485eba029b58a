package queuewright.benchmark;

import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import queuewright.Models;
import queuewright.model.Routing;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Result;

/** Four million service completions among 1,000 replicas, against as many among 10, at the load 0.8. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class ReplicasBenchmark {
    private static final long COMPLETIONS = 4_000_000;

    @Param({"RANDOM", "ROUND_ROBIN", "SHORTEST_QUEUE", "LEAST_WORK", "SHORTEST_RESPONSE"})
    public String workload;

    private Network large;
    private Network small;

    @Setup
    public void build() {
        large = farm(1000);
        small = farm(10);
    }

    @Benchmark
    public Result measured() throws Refusal {
        return Workloads.simulate(large, COMPLETIONS);
    }

    @Benchmark
    public Result baseline() throws Refusal {
        return Workloads.simulate(small, COMPLETIONS);
    }

    private Network farm(int replicas) {
        return Models.network(Models.single(
                open("jobs", 0.8 * replicas),
                queue("Q", 1).withReplicas(q(replicas)).withBalance(Routing.valueOf(workload))));
    }
}
