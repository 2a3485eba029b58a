package queuewright.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.arc;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;
import static queuewright.Models.solve;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.Speed;
import queuewright.solve.auto.Methods;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.exact.separable.MeanValueAnalysis;

class ExactRegimesTest {
    private static Node collapsing(String name, int from) {
        return queue(name, 1)
                .withDiscipline(Discipline.PS)
                .withSpeed(new Speed.Rule(q("max(0.1, min(1, 1 - (n - " + from + ")))")));
    }

    private static Model terminals(int users, double think, Node cpu) {
        return model(closed("jobs", users), delay("Think", think), cpu, path("Think", "CPU", "Think"));
    }

    /** The mean time to climb from one number of jobs to another, by the recursion of first passages. */
    private static double climb(int from, int to, IntToDoubleFunction up, IntToDoubleFunction down) {
        double sum = 0;
        double step = 0;
        for (int n = 0; n < to; n++) {
            step = (1 + down.applyAsDouble(n) * step) / up.applyAsDouble(n);
            sum += n >= from ? step : 0;
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(strings = {"single-queue", "mva", "convolution", "markov"})
    void staysAreTheTimesOfFirstPassage(String method) throws Refusal {
        List<Regime> regimes = solve(Methods.find(method).orElseThrow(), terminals(100, 250, collapsing("CPU", 15)))
                .regimes();
        IntToDoubleFunction arrivals = n -> (100 - n) / 250.0;
        IntToDoubleFunction services = n -> n <= 15 ? 1 : 0.1;
        assertThat(regimes).extracting(Regime::name).containsExactly(Regime.LIGHT, Regime.CONGESTED);
        assertThat(regimes.get(0).meanStay()).isCloseTo(climb(0, 75, arrivals, services), withinPercentage(0.01));
        assertThat(regimes.get(1).meanStay())
                .isCloseTo(
                        climb(25, 100, m -> services.applyAsDouble(100 - m), m -> arrivals.applyAsDouble(100 - m)),
                        withinPercentage(0.01));
        // Light, it is the plain repairman's model. Congested, the server never rests: R = N / X − Z.
        Result plain = solve(new SingleQueue(), terminals(100, 250, queue("CPU", 1)));
        assertThat(at(regimes.get(0).result(), "centers/CPU/jobs"))
                .isCloseTo(at(plain, "centers/CPU/jobs"), withinPercentage(0.01));
        assertThat(at(regimes.get(1).result(), "system/jobs/responseTime")).isCloseTo(750, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"single-queue", "mva", "markov"})
    void aRegimeCountsBeyondTheRangeOfNumbers(String method) throws Refusal {
        List<Regime> regimes = solve(
                        Methods.find(method).orElseThrow(),
                        terminals(
                                700,
                                1400,
                                collapsing("CPU", 30).withSpeed(new Speed.Rule(q("max(0.01, min(1, 31 - n))")))))
                .regimes();
        assertThat(regimes).extracting(Regime::probability).containsExactly(0.0, 1.0);
        assertThat(regimes.get(1).meanStay()).isInfinite();
        assertThat(at(regimes.get(0).result(), "system/jobs/responseTime")).isCloseTo(2, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"single-queue", "mva", "markov"})
    void twoPeaksThatMixQuicklyAreNoRegimes(String method) throws Refusal {
        assertThat(solve(Methods.find(method).orElseThrow(), terminals(20, 70, collapsing("CPU", 3)))
                        .regimes())
                .isEmpty();
    }

    @Test
    void findsAnImprobableCollapseOfAnOpenQueue() throws Refusal {
        Model model = single(
                open("jobs", "0.1 + 1.9 * min(1, floor(n / 400))"),
                queue("Q", 1).withCapacity(q(450)));
        for (Solver solver : List.of(new SingleQueue(), new MarkovChain())) {
            List<Regime> regimes = solve(solver, model).regimes();
            assertThat(at(regimes.get(0).result(), "centers/Q/jobs")).isCloseTo(1 / 9.0, within(1e-9));
            assertThat(at(regimes.get(1).result(), "centers/Q/jobs")).isCloseTo(449, within(1e-9));
            assertThat(at(regimes.get(1).result(), "system/jobs/probabilityOfLoss"))
                    .isCloseTo(0.5, within(1e-9));
        }
    }

    @Test
    void anOpenCenterHasItsRegimesInANetworkToo() throws Refusal {
        Node dips = queue("Q", 1)
                .withSpeed(new Speed.Rule(q("1 - 0.75 * min(1, floor(n / 30)) + 2 * min(1, floor(n / 60))")));
        assertAlike(
                solve(new MeanValueAnalysis(), single(open("jobs", 0.5), dips)),
                solve(new SingleQueue(), single(open("jobs", 0.5), dips)),
                0.001);
    }

    @Test
    void theProductFormAgreesWithTheChainForTwoClasses() throws Refusal {
        Model model = model(
                closed("a", 12),
                closed("b", 14),
                delay("Think", 200),
                collapsing("CPU", 6).withSpeed(new Speed.Rule(q("max(0.02, min(1, 7 - n))"))),
                queue("Disk", 0.5).withDiscipline(Discipline.PS),
                path("Think", "CPU", "Disk"),
                arc("Disk", "Think", 1));
        assertAlike(solve(new MeanValueAnalysis(), model), solve(new MarkovChain(), model), 15);
    }

    @Test
    void allCentersThatSlowDownAreLightInTheLightRegime() throws Refusal {
        Model model = model(
                closed("jobs", 66),
                delay("Think", 200),
                collapsing("CPU", 14),
                collapsing("DB", 14),
                path("Think", "CPU", "DB", "Think"));
        Result found = solve(new MeanValueAnalysis(), model);
        assertThat(at(found.regimes().get(0).result(), "system/jobs/responseTime"))
                .isLessThan(3);
        assertAlike(found, solve(new MarkovChain(), model), 60);
    }

    private static void assertAlike(Result found, Result expected, double percentOfStay) {
        assertThat(found.regimes()).hasSize(2);
        for (int i = 0; i < 2; i++) {
            Regime one = found.regimes().get(i);
            Regime other = expected.regimes().get(i);
            assertThat(one.probability()).isCloseTo(other.probability(), withinPercentage(0.01));
            assertThat(one.meanStay()).isCloseTo(other.meanStay(), withinPercentage(percentOfStay));
            one.result()
                    .measures()
                    .values()
                    .forEach((key, value) -> assertThat(value)
                            .as(key.path())
                            .isCloseTo(at(other.result(), key.path()), within(1e-3 * value + 1e-9)));
        }
    }
}
