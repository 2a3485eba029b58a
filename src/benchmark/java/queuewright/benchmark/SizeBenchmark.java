package queuewright.benchmark;

import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.queue;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import queuewright.Models;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Result;

/** Twenty million service completions among 1,000 centers, against as many among 10. */
@State(Scope.Benchmark)
@Fork(3)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
public class SizeBenchmark {
    private static final long COMPLETIONS = 20_000_000;

    private Network large;
    private Network small;

    @Setup
    public void build() {
        large = mesh(1000);
        small = mesh(10);
    }

    @Benchmark
    public Result measured() throws Refusal {
        return Workloads.simulate(large, COMPLETIONS);
    }

    @Benchmark
    public Result baseline() throws Refusal {
        return Workloads.simulate(small, COMPLETIONS);
    }

    /** Four jobs for each queue. Half go on to the next queue, and half to a distant one. */
    static Network mesh(int centers) {
        List<Object> parts = new ArrayList<>(List.of(closed("jobs", 4 * centers)));
        for (int k = 0; k < centers; k++) {
            parts.add(queue("Q" + k, 1));
            parts.add(arc("Q" + k, "Q" + (k + 1) % centers, 0.5));
            parts.add(arc("Q" + k, "Q" + (7 * k + 4) % centers, 0.5));
        }
        return Models.network(Models.model(parts.toArray()));
    }
}
