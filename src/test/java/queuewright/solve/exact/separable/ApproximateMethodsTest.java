package queuewright.solve.exact.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;
import static queuewright.solve.exact.separable.Agreement.assertSame;
import static queuewright.solve.exact.separable.ExactMethodsTest.terminals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.values.ByClass;
import queuewright.numerics.Squarem;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.mva.Linearizer;
import queuewright.solve.approximate.mva.Schweitzer;

class ApproximateMethodsTest {
    static List<Solver> methods() {
        return List.of(new Schweitzer(), new Linearizer());
    }

    @Test
    void schweitzerReproducesTheNotesIteration() throws Refusal {
        Result result = solve(new Schweitzer(), terminals(3));
        assertThat(at(result, "system/jobs/responseTime")).isCloseTo(4.8694, within(5e-5));
        assertThat(at(result, "centers/Disk 1/jobs")).isCloseTo(0.4021, within(5e-5));
        assertThat(result.kind()).isEqualTo(Result.Kind.APPROXIMATE);
    }

    @Test
    void linearizerIsMuchCloserThanSchweitzer() throws Refusal {
        String path = "system/jobs/responseTime";
        double exact = at(solve(new MeanValueAnalysis(), terminals(12)), path);
        assertThat(Math.abs(at(solve(new Linearizer(), terminals(12)), path) - exact))
                .isLessThan(Math.abs(at(solve(new Schweitzer(), terminals(12)), path) - exact) / 5);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void isExactForOneJob(Solver solver) throws Refusal {
        Model model = model(
                closed("jobs", 1),
                delay("Think", 3),
                queue("Pool", 2).withSpeed(RandomNetworks.rule("1 + n")),
                queue("Disk", 1));
        assertSame(
                solve(solver, model).measures(), solve(new Convolution(), model).measures(), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void lessThanOneJobNeverQueues(Solver solver) throws Refusal {
        assertThat(at(solve(solver, terminals(0.25)), "system/jobs/throughput"))
                .isCloseTo(0.25 / 19.055, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void followsTheBalancedFormulaBetweenWholePopulations(Solver solver) throws Refusal {
        Result result = solve(solver, model(closed("jobs", 4.3), queue("A", 2), queue("B", 2), queue("C", 2)));
        assertThat(at(result, "system/jobs/throughput")).isCloseTo(4.3 / (6.3 * 2), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void throughputGrowsWithThePopulationAtAMultiServer(Solver solver) throws Refusal {
        double before = 0;
        for (int tenths = 1; tenths < 60; tenths++) {
            Model model = model(
                    closed("jobs", tenths / 10.0),
                    delay("Think", 3),
                    queue("Pool", 1).withServers(q(2)));
            double throughput = at(solve(solver, model), "system/jobs/throughput");
            assertThat(throughput).isBetween(before, before + 0.1 / 4 + 1e-3);
            before = throughput;
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void settlesAtTheKneeOfAHugeNetwork(Solver solver) throws Refusal {
        Model model = model(
                closed("jobs", 100_000),
                delay("Think", 1000),
                queue("A", 0.01),
                queue("B", 0.00999),
                queue("Pool", 0.3).withServers(q(32)));
        assertThat(at(solve(solver, model), "system/jobs/throughput"))
                .isCloseTo(at(solve(new MeanValueAnalysis(), model), "system/jobs/throughput"), withinPercentage(0.5));
    }

    @Test
    void warnsOfACenterThatThrashes() throws Refusal {
        Model model = model(
                closed("jobs", 9),
                delay("Think", 9),
                queue("CPU", 1).withSpeed(RandomNetworks.rule("1 / n")),
                queue("Pool", 1).withServers(q(3)));
        assertThat(solve(new Linearizer(), model).warnings())
                .singleElement()
                .asString()
                .startsWith("CPU does less work");
    }

    @Test
    void anIterationThatNeverSettlesSaysSo() {
        assertThat(new Squarem(1, () -> false)
                        .settle(new double[] {0.3}, (from, to) -> to[0] = from[0] < 0.5 ? 0.9 : 0.1, 1e-6))
                .isFalse();
    }

    @Test
    void linearizerWarnsWhereverItIsOffByThreePercentNearAKnee() throws Refusal {
        Random random = new Random(1);
        int trusted = 0;
        for (int trial = 0; trial < 200; trial++) {
            int[] jobs = {1 + random.nextInt(150), 1 + random.nextInt(150)};
            int servers = 1 + random.nextInt(2) * random.nextInt(8);
            double[] cpu = {servers * (0.5 + random.nextDouble()), servers * (0.5 + random.nextDouble())};
            double knee = (jobs[0] * cpu[0] + jobs[1] * cpu[1]) / servers;
            Model model = model(
                    closed("a", jobs[0]),
                    closed("b", jobs[1]),
                    delay("Think", knee * Math.exp(0.4 * random.nextGaussian())),
                    queue("CPU", 1)
                            .withServers(q(servers))
                            .withDiscipline(Discipline.PS)
                            .withService(new ByClass.Each(Map.of("a", q(cpu[0]), "b", q(cpu[1])))),
                    queue("Disk", random.nextDouble()));
            Result result = solve(new Linearizer(), model);
            if (result.warnings().isEmpty()) {
                trusted++;
                String path = "system/a/responseTime";
                assertThat(at(result, path))
                        .isCloseTo(at(solve(new MeanValueAnalysis(), model), path), withinPercentage(3));
            }
        }
        assertThat(trusted).isBetween(80, 190);
    }
}
