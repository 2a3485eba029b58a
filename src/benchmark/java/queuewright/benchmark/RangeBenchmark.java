package queuewright.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import queuewright.edit.Variable;
import queuewright.model.SolverSettings;
import queuewright.render.chart.SweepCurves;

/** A curve of 10,000 populations, against ten of 1,000. The heap is fixed, since growing it takes longer than either. */
@State(Scope.Benchmark)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
public class RangeBenchmark {
    @Benchmark
    public SweepCurves measured() throws Variable.Unknown {
        return Sweeps.run(Sweeps.upTo(10_000, SolverSettings.DEFAULT), 1);
    }

    @Benchmark
    public void baseline() throws Variable.Unknown {
        for (int i = 0; i < 10; i++) {
            Sweeps.run(Sweeps.upTo(1000, SolverSettings.DEFAULT), 1);
        }
    }
}
