package queuewright.solve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;
import static queuewright.Models.solve;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.SolverSettings;
import queuewright.model.values.Speed;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Result;

/** Each model is a birth-death process, whose means are sums. */
class RegimeSearchTest {
    private static final String THRASHING = "max(0.3, min(1, 1 - (n - 25) / 20))";

    private static Result simulate(Model model) throws Refusal {
        return solve(new Simulation(), model);
    }

    /** The mean of n between two levels, where p(n) / p(n − 1) is the ratio. */
    private static double mean(int from, int to, IntToDoubleFunction ratio) {
        double weight = 1;
        double sum = 1;
        double jobs = from;
        for (int n = from + 1; n <= to; n++) {
            weight *= ratio.applyAsDouble(n);
            sum += weight;
            jobs += n * weight;
        }
        return jobs / sum;
    }

    private static Node cpu() {
        return queue("CPU", 1).withDiscipline(Discipline.PS).withSpeed(new Speed.Rule(q(THRASHING)));
    }

    private static double speed(int n) {
        return Math.max(0.3, Math.min(1, 1 - (n - 25) / 20.0));
    }

    private static Model users(int users) {
        return model(closed("a", users), delay("Think", 500), cpu(), path("Think", "CPU", "Think"));
    }

    private static IntToDoubleFunction ofUsers(int users) {
        return n -> (users - n + 1) / 500.0 / speed(n);
    }

    private static Model doubling(int threshold) {
        return single(open("a", "0.7 * (1 + min(1, floor(n('CPU') / " + threshold + ")))"), queue("CPU", 1));
    }

    private static Model doubling(int threshold, int capacity) {
        Model model = doubling(threshold);
        return model.withNodes(model.nodes().stream()
                .map(node -> node.name().equals("CPU") ? node.withCapacity(q(capacity)) : node)
                .toList());
    }

    private static void assertJobs(Result result, double jobs) {
        assertThat(at(result, "centers/CPU/jobs"))
                .isCloseTo(jobs, within(2 * at(result.halfWidths(), "centers/CPU/jobs")))
                .isCloseTo(jobs, withinPercentage(10));
    }

    private static void assertRegimes(Result result, double light, double congested) {
        assertThat(result.hasLongRun()).isFalse();
        assertThat(result.regimes()).extracting(Regime::name).containsExactly(Regime.LIGHT, Regime.CONGESTED);
        assertJobs(result.regimes().get(0).result(), light);
        assertJobs(result.regimes().get(1).result(), congested);
    }

    @Test
    void findsACollapseThatNoRunFromTheStartWouldSee() throws Refusal {
        assertRegimes(simulate(users(300)), mean(0, 35, ofUsers(300)), mean(35, 300, ofUsers(300)));
    }

    @Test
    void findsAStormOfArrivals() throws Refusal {
        assertRegimes(simulate(doubling(40, 150)), mean(0, 40, n -> 0.7), mean(40, 150, n -> 1.4));
    }

    @Test
    void findsTheLightRegimeWhereJobsBeginCongested() throws Refusal {
        Model model = model(closed("a", 150), cpu(), queue("Disk", 1 / 0.6), path("CPU", "Disk", "CPU"));
        IntToDoubleFunction ratio = n -> 0.6 / speed(n);
        assertRegimes(simulate(model), mean(0, 33, ratio), mean(33, 150, ratio));
    }

    @Test
    void refusesAStormThatNothingLimits() {
        assertThatThrownBy(() -> simulate(doubling(40))).hasMessageContaining("unstable");
    }

    @ParameterizedTest
    @CsvSource({"150", "190", "480"})
    void givesOneResultWhereOnlyOneRegimeLasts(int users) throws Refusal {
        Result result = simulate(users(users));
        assertThat(result.regimes()).isEmpty();
        assertJobs(result, mean(0, users, ofUsers(users)));
    }

    @Test
    void weighsRegimesThatTakeTurns() throws Refusal {
        assertJobs(simulate(doubling(12, 26)), mean(0, 26, n -> n > 12 ? 1.4 : 0.7));
    }

    @Test
    void aShortRunInventsNoRegime() throws Refusal {
        Model model = single(open("a", "0.94 + 0.01 * min(1, n('CPU'))"), queue("CPU", 1));
        for (long events : new long[] {2_000, 20_000, 400_000}) {
            assertThat(simulate(model.withSolver(SolverSettings.DEFAULT.withMaxEvents(events)))
                            .regimes())
                    .isEmpty();
        }
    }

    @Test
    void takesNoSlowRecoveryForARegime() throws Refusal {
        Model model = single(open("a", "0.97 + 0.01 * min(1, n('CPU'))"), queue("CPU", 1));
        Result result = simulate(model.withSolver(SolverSettings.DEFAULT.withPrecision(0.1)));
        assertThat(result.regimes()).isEmpty();
        assertJobs(result, mean(0, 5000, n -> n > 1 ? 0.98 : 0.97));
    }
}
