package queuewright.solve.exact.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;
import static queuewright.solve.exact.separable.Agreement.assertSame;
import static queuewright.solve.exact.separable.RandomNetworks.rule;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.CompiledNode;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.Throughputs;

class ExactMethodsTest {
    private static final MathContext DIGITS = new MathContext(40);

    static List<Solver> methods() {
        return List.of(new MeanValueAnalysis(), new Convolution());
    }

    /** The worked example of the notes on mean value analysis. */
    static Model terminals(Object users) {
        return model(
                closed("jobs", users),
                delay("Terminals", 15),
                queue("CPU", 0.605),
                queue("Disk 1", 2.1),
                queue("Disk 2", 1.35));
    }

    static Node shared(String name, Object a, Object b) {
        return queue(name, 1).withDiscipline(Discipline.PS).withService(new ByClass.Each(Map.of("a", q(a), "b", q(b))));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void reproducesTheNotesTable(Solver solver) throws Refusal {
        Result result = solve(solver, terminals(3));
        assertThat(at(result, "system/jobs/throughput")).isCloseTo(0.151516, within(5e-7));
        assertThat(at(result, "centers/CPU/jobs")).isCloseTo(0.097566, within(5e-7));
        assertThat(at(result, "centers/Disk 1/responseTime")).isCloseTo(2.60471, within(5e-6));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBalancedNetworkOfAHundredThousandJobsKeepsItsDigits(Solver solver) throws Refusal {
        for (double demand : new double[] {1e-9, 1, 1e9}) {
            Result result = solve(
                    solver, model(closed("jobs", 100_000), queue("A", demand), queue("B", demand), queue("C", demand)));
            assertThat(at(result, "system/jobs/throughput"))
                    .isCloseTo(100_000 / (100_002 * demand), withinPercentage(1e-9));
            assertThat(at(result, "centers/B/jobs")).isCloseTo(100_000 / 3.0, withinPercentage(1e-8));
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void matchesTheMachineRepairmanInFortyDigits(Solver solver) throws Refusal {
        List<Node> shops = List.of(
                queue("Shop", 1).withServers(q(1000)),
                queue("Shop", 1e-9).withSpeed(rule("n ^ 0.5")),
                queue("Shop", 1e9).withServers(q(32)).withSeparateLines(true),
                queue("Shop", 0.06).withSpeed(rule("1 / (1 + n / 300)")));
        for (Node shop : shops) {
            Model model = model(closed("jobs", 5000), delay("Work", 4), shop);
            assertThat(at(solve(solver, model), "centers/Shop/jobs"))
                    .isCloseTo(repairman(5000, 4, network(model).node(1)), withinPercentage(1e-9));
        }
    }

    /** Delays in disguise: each job is at a center in proportion to its time there. Most probabilities underflow. */
    @ParameterizedTest
    @MethodSource("methods")
    void severalLoadDependentCentersSurviveProbabilitiesBelowADoublesRange(Solver solver) throws Refusal {
        Speed each = rule("n");
        Result one = solve(
                solver,
                model(
                        closed("jobs", 2500),
                        queue("A", 1).withSpeed(each),
                        queue("B", 2).withSpeed(each),
                        queue("C", 2).withSpeed(each)));
        assertThat(at(one, "centers/A/jobs")).isCloseTo(500, withinPercentage(1e-9));
        assertThat(at(one, "system/jobs/throughput")).isCloseTo(500, withinPercentage(1e-9));
        Result two = solve(
                solver,
                model(
                        closed("a", 60),
                        closed("b", 50),
                        shared("A", 1e-9, 3e9).withSpeed(each),
                        shared("B", 1, 1e9).withSpeed(each),
                        shared("C", 1e9, 1e-9).withSpeed(each)));
        assertThat(at(two, "centers/A/classes/a/jobs")).isCloseTo(60e-9 / (1e9 + 1), withinPercentage(1e-9));
        assertThat(at(two, "centers/B/classes/b/jobs")).isCloseTo(12.5, withinPercentage(1e-9));
    }

    /** Two chains with equal demands are one chain, whose throughput for this network is known to be 34.017. */
    @ParameterizedTest
    @MethodSource("methods")
    void manyServersDoNotCancel(Solver solver) throws Refusal {
        List<Node> nodes = List.of(
                delay("Think", 10),
                queue("App", 0.9).withServers(q(32)),
                queue("DB", 0.42).withServers(q(16)),
                queue("Disk", 0.02));
        double whole = at(solve(solver, model(closed("a", 400), nodes)), "system/a/throughput");
        assertThat(whole).isCloseTo(34.017, within(5e-4));
        assertThat(at(solve(solver, model(closed("a", 360), closed("b", 40), nodes)), "system/b/throughput"))
                .isCloseTo(whole / 10, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void separateLinesAreSoManyQueues(Solver solver) throws Refusal {
        Result lines = solve(
                solver,
                model(
                        closed("a", 7),
                        open("b", 2),
                        queue("CPU", 0.2),
                        queue("Disks", 0.6).withServers(q(2)).withSeparateLines(true)));
        Result queues = solve(
                solver, model(closed("a", 7), open("b", 2), queue("CPU", 0.2), queue("D1", 0.3), queue("D2", 0.3)));
        assertThat(at(lines, "centers/Disks/jobs")).isCloseTo(2 * at(queues, "centers/D1/jobs"), within(1e-12));
        assertThat(at(lines, "centers/Disks/utilization"))
                .isCloseTo(at(queues, "centers/D1/utilization"), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aResourceThatCannotFillOnlyCountsItsUnits(Solver solver) throws Refusal {
        Result result = solve(
                solver, terminals(3).withResources(List.of(Resource.of("Memory", q(3), List.of("CPU", "Disk 1")))));
        assertThat(at(result, "resources/Memory/held")).isCloseTo(0.097566 + 0.394657, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void refusesWhatIsNotSeparableByName(Solver solver) {
        assertThatThrownBy(
                        () -> solve(solver, model(closed("jobs", 3), delay("Think", 2), queue("CPU", "erlang(1, 2)"))))
                .hasMessageContaining("CPU has a service time that is not exponential");
        assertThatThrownBy(() -> solve(solver, terminals(2.5))).hasMessageContaining("fractional population");
        assertThatThrownBy(() -> solve(
                        solver,
                        model(
                                closed("jobs", 3),
                                delay("Think", 2),
                                queue("CPU", 1).withSpeed(rule("n - 1")))))
                .hasMessageContaining("CPU has the speed 0 with 1 job");
    }

    @ParameterizedTest
    @MethodSource("methods")
    void refusesALatticeThatIsTooLargeWithItsCount(Solver solver) {
        Model model = model(
                closed("a", 999),
                closed("b", 999),
                closed("c", 999),
                closed("d", 99),
                delay("Think", 1),
                queue("CPU", 1)
                        .withDiscipline(Discipline.PS)
                        .withService(new ByClass.Each(Map.of("a", q(1), "b", q(2), "c", q(3), "d", q(4)))));
        assertThatThrownBy(() -> solve(solver, model))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.ground()).isEqualTo(Refusal.Ground.TOO_LARGE))
                .hasMessageContaining("100,000,000,000 population vectors");
    }

    @ParameterizedTest
    @MethodSource("methods")
    void stopsWhenCancelledOnTheWay(Solver solver) {
        AtomicInteger looks = new AtomicInteger();
        Request request = Request.of(SolverSettings.DEFAULT).with(() -> looks.incrementAndGet() > 2);
        assertThatThrownBy(() -> solver.solve(network(terminals(1_000_000)), request))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void theMethodsAgreeOnALargeMixedNetwork() throws Refusal {
        Model model = model(
                closed("a", 3000),
                open("b", 100),
                delay("Think", 5),
                shared("App", 1, 2).withServers(q(700)),
                shared("DB", 0.05, 0.1).withSpeed(rule("n * 40 / (n + 39)")));
        assertSame(
                solve(new MeanValueAnalysis(), model).measures(),
                solve(new Convolution(), model).measures(),
                1e-10);
    }

    @Test
    void onePassGivesEverySubPopulation() {
        ClosedNetwork network = new ClosedNetwork(
                2,
                List.of(
                        ProductFormCenter.delay(1, 0),
                        ProductFormCenter.queue(0.2, 0.5),
                        ProductFormCenter.loadDependent(new double[] {1, 2}, new double[] {1, 1.8, 2.1}),
                        ProductFormCenter.loadDependent(new double[] {0, 1}, new double[] {1, 2})));
        PopulationLattice lattice = new PopulationLattice(4, 3);
        ExactMva method = new ExactMva(network, lattice, Work.unwatched().meter());
        Throughputs table = method.throughputs();
        for (int[] jobs : new int[][] {{0, 0}, {0, 2}, {3, 0}, {2, 3}, {4, 3}}) {
            ClosedSolution expected = ConvolutionAlgorithm.solve(
                    network, new PopulationLattice(jobs), Work.unwatched().meter());
            double[] certain = new double[lattice.size()];
            certain[lattice.indexOf(jobs)] = 1;
            ClosedSolution actual = method.average(table, certain);
            assertThat(actual.throughput).containsExactly(expected.throughput, within(1e-13));
            assertThat(actual.stretch).containsExactly(expected.stretch, within(1e-13));
            for (int k = 0; k < 4; k++) {
                assertThat(actual.jobs[k]).containsExactly(expected.jobs[k], within(1e-13));
                assertThat(actual.utilization[k]).containsExactly(expected.utilization[k], within(1e-13));
            }
        }
    }

    private static double repairman(int jobs, double work, CompiledNode shop) {
        BigDecimal weight = BigDecimal.ONE;
        BigDecimal sum = weight;
        BigDecimal moment = BigDecimal.ZERO;
        for (int n = 1; n <= jobs; n++) {
            weight = weight.multiply(BigDecimal.valueOf(
                            (jobs - n + 1) / work * shop.time(0).mean()))
                    .divide(BigDecimal.valueOf(shop.rateAt(n)), DIGITS);
            sum = sum.add(weight, DIGITS);
            moment = moment.add(weight.multiply(BigDecimal.valueOf(n)), DIGITS);
        }
        return moment.divide(sum, DIGITS).doubleValue();
    }
}
