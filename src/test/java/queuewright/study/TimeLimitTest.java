package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import queuewright.io.ModelFiles;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Solving;

/** The clock here goes a second at each look, so nothing depends on the machine. */
class TimeLimitTest {
    private static final class Ticking implements Progress {
        private final AtomicLong looks = new AtomicLong();

        @Override
        public boolean isCancelled() {
            return false;
        }

        @Override
        public double clock() {
            return looks.getAndIncrement();
        }
    }

    private static final Model SEPARABLE = model(
            closed("a", 200),
            closed("b", 200),
            closed("c", 200),
            delay("Think", 200),
            queue("CPU", 0.33),
            queue("Disk", 0.32));

    private static final Model GENERAL = model(
            closed("jobs", 22),
            queue("A", "erlang(1, 2)"),
            queue("B", "erlang(0.9, 2)"),
            queue("C", "erlang(0.8, 2)"),
            queue("D", "erlang(0.7, 2)"));

    private static Result solved(Model model, String method, double limit, Progress clock) throws Refusal {
        return Solving.solve(
                network(model), new Request(model.solver().withMethod(method).withTimeLimit(limit), 1, clock));
    }

    @Test
    void aSimulationGivesItsIntervalsSoFar() throws Refusal {
        Model model = single(open("jobs", 0.5), queue("CPU", 1));
        for (double precision : new double[] {1e-5, 0}) {
            Result result = solved(
                    model.withSolver(model.solver().withPrecision(precision).withConfidence(0.999)),
                    "simulation",
                    250,
                    new Ticking());
            assertThat(result.events()).isBetween(50_000L, 2_000_000L);
            assertThat(at(result, "centers/CPU/jobs"))
                    .isCloseTo(1, within(at(result.halfWidths(), "centers/CPU/jobs")));
            assertThat(result.summary()).endsWith("Stopped at the time limit.");
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("its time limit"));
        }
    }

    @Test
    void aLimitThatIsNotReachedChangesNothing() throws Refusal {
        for (String method : List.of("simulation", "linearizer", "auto")) {
            Model model = model(closed("jobs", 5), delay("Think", 2), queue("CPU", 0.5));
            assertThat(solved(model, method, 1e9, new Ticking()).withSeconds(0))
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(solved(model, method, SolverSettings.NO_TIME_LIMIT, Progress.NONE)
                            .withSeconds(0));
        }
    }

    @Test
    void anIterationGivesItsLastValues() throws Refusal {
        double settled = at(solved(SEPARABLE, "linearizer", 1e9, new Ticking()), "system/a/throughput");
        for (int limit = 6; limit < 30; limit += 3) {
            Result result = solved(SEPARABLE, "linearizer", limit, new Ticking());
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("before it had converged"));
            assertThat(at(result, "system/a/throughput")).isCloseTo(settled, withinPercentage(5));
        }
    }

    @Test
    void anUnfinishedChainIsNotCalledExact() throws Refusal {
        Result result = solved(GENERAL, "markov", 100, new Progress() {
            private boolean iterating;

            @Override
            public boolean isCancelled() {
                return false;
            }

            @Override
            public void report(double fraction, String activity) {
                iterating |= activity.startsWith("Solving");
            }

            @Override
            public double clock() {
                return iterating ? 95 : 0;
            }
        });
        assertThat(result.kind()).isEqualTo(Result.Kind.APPROXIMATE);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("before it had converged"));
    }

    @Test
    void aMethodWithNothingYetRefusesAndAutoTakesAnother() throws Refusal {
        assertThatThrownBy(() -> solved(GENERAL, "markov", 5, new Ticking()))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.ground()).isEqualTo(Refusal.Ground.OUT_OF_TIME));
        Result result = solved(GENERAL, "auto", 100, new Ticking());
        assertThat(result.kind()).isEqualTo(Result.Kind.SIMULATED);
        assertThat(result.summary()).contains("The Markov chain ran out of time");
    }

    @Test
    void autoDoesNotBeginWhatCannotFit() throws Refusal {
        Progress stopped = new Progress() {
            @Override
            public boolean isCancelled() {
                return false;
            }

            @Override
            public double clock() {
                return 0;
            }
        };
        Result result =
                solved(model(closed("a", 5_000_000), delay("Think", 200), queue("CPU", 0.33)), "auto", 0.001, stopped);
        assertThat(result.method()).isEqualTo("linearizer");
        assertThat(result.summary()).contains("would not fit in the time limit");
    }

    @Test
    void theLimitIsSavedAndTakesAUnit() {
        Model model = GENERAL.withSolver(SolverSettings.DEFAULT.withTimeLimit(
                SolverSettings.timeLimitOf("2 min").orElseThrow()));
        assertThat(ModelFiles.toText(model)).contains("\"timeLimit\": 120");
        assertThat(ModelFiles.parse(ModelFiles.toText(model)).model()).contains(model);
        assertThat(SolverSettings.timeLimitOf("5/s")).isEmpty();
    }
}
