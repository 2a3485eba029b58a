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

/** Forty simulated points on two threads, against one. */
@State(Scope.Benchmark)
@Fork(3)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class PointsBenchmark {
    private static final SolverSettings SETTINGS =
            SolverSettings.DEFAULT.withMethod("simulation").withPrecision(0).withMaxEvents(500_000);

    @Benchmark
    public SweepCurves measured() throws Variable.Unknown {
        return Sweeps.run(Sweeps.upTo(40, SETTINGS), 2);
    }

    @Benchmark
    public SweepCurves baseline() throws Variable.Unknown {
        return Sweeps.run(Sweeps.upTo(40, SETTINGS), 1);
    }
}
