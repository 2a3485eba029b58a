package queuewright.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.edit.convert.RoutedForm;
import queuewright.io.SampleModels;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Scenario;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.study.Comparison;

class SolvingTest {
    /** They take next to no time, but make the queues too many for the recursion over classes. */
    private static final List<Node> SELDOM = Stream.of("Log", "Tape")
            .map(name -> queue(name, 1e-6).withVisits(ByClass.all(0.1)))
            .toList();

    private static Result auto(Model model) throws Refusal {
        return Solving.solve(network(model), Request.of(model.solver()));
    }

    @Test
    void takesLinearizerWhereNoExactMethodIsAffordable() throws Refusal {
        Result result = auto(model(
                IntStream.range(0, 8).mapToObj(r -> closed("c" + r, 50)).toList(),
                delay("Think", 1).withService(byClass(8, r -> 1 + r)),
                queue("A", 0.01),
                queue("B", 0.02),
                SELDOM));
        assertThat(result.method()).isEqualTo("linearizer");
        assertThat(result.summary()).contains("Mean value analysis would take too long");
    }

    private static ByClass byClass(int classes, IntToDoubleFunction value) {
        return new ByClass.Each(IntStream.range(0, classes)
                .boxed()
                .collect(Collectors.toMap(r -> "c" + r, r -> q(value.applyAsDouble(r)))));
    }

    /** The mean time at a server of rate {@code speed(n)} behind terminals, from the birth-death sums. */
    private static double repairTime(int jobs, double think, IntToDoubleFunction speed) {
        double weight = 1;
        double queued = 0;
        double served = 0;
        for (int n = 1; n <= jobs; n++) {
            weight *= (jobs - n + 1) / think / speed.applyAsDouble(n);
            queued += n * weight;
            served += speed.applyAsDouble(n) * weight;
        }
        return queued / served;
    }

    /** Class r does everything 1 + r times as slowly, which leaves the jobs where they are. */
    @Test
    void solvesClassesOfProportionalDemandsAsOne() throws Refusal {
        Result result = auto(model(
                IntStream.range(0, 5)
                        .mapToObj(r -> closed("c" + r, 800 + 100 * r))
                        .toList(),
                delay("Think", 1).withService(byClass(5, r -> 5000.0 * (1 + r))),
                queue("CPU", 1).withDiscipline(Discipline.PS).withService(byClass(5, r -> 1 + r))));
        double time = repairTime(5000, 5000, n -> 1);
        assertThat(result.kind()).isEqualTo(Result.Kind.EXACT);
        assertThat(at(result, "system/c0/responseTime")).isCloseTo(time, withinPercentage(1e-7));
        assertThat(at(result, "system/c4/responseTime")).isCloseTo(5 * time, withinPercentage(1e-7));
        assertThat(at(result, "system/c4/throughput")).isCloseTo(1200 / (5 * (5000 + time)), withinPercentage(1e-7));
    }

    /** The think times differ just enough to keep the classes apart. Linearizer is 7% low. */
    @Test
    void simulatesAtTheKneeOfALargeNetwork() throws Refusal {
        Model model = model(
                IntStream.range(0, 8).mapToObj(r -> closed("c" + r, 50)).toList(),
                delay("Think", 1).withService(byClass(8, r -> 400 + 1e-4 * r)),
                queue("CPU", 1),
                SELDOM);
        Result result = auto(model.withSolver(SolverSettings.DEFAULT.withPrecision(0.03)));
        assertThat(result.summary()).contains("Linearizer is not accurate here");
        assertThat(at(result, "total/responseTime")).isCloseTo(repairTime(400, 400, n -> 1), withinPercentage(4));
        assertThat(Auto.choice(network(model), Budget.THOROUGH)).contains(Methods.SIMULATION);
    }

    /** With so many users the memory is always full, and the throughput is that of four jobs without thinking. */
    @Test
    void approximatesWhatIsTooLargeToSimulate() throws Refusal {
        Model sample = SampleModels.load("time-sharing");
        double full = at(
                auto(model(closed("users", 4), queue("CPU", 0.1), queue("Disk 1", 0.24), queue("Disk 2", 0.15))),
                "system/users/throughput");
        Result result = Solving.solve(
                network(sample.withParameters(Map.of("N", q(50_000), "mpl", q(4)))),
                Request.of(SolverSettings.DEFAULT.withMaxEvents(100_000)),
                Budget.QUICK);
        assertThat(result.method()).isEqualTo("approximate");
        assertThat(at(result, "system/users/throughput")).isCloseTo(full, withinPercentage(0.01));
        assertThat(auto(sample.withParameters(Map.of("N", q(1_000_000), "mpl", q(4))))
                        .summary())
                .contains("A simulation of so many jobs would take too long");
    }

    @Test
    void simulatesWhatNothingElseCoversAndSaysWhy() throws Refusal {
        Result result = auto(model(closed("a", 3), queue("A", "lognormal(1, 1)"), queue("B", 1)));
        assertThat(result.kind()).isEqualTo(Result.Kind.SIMULATED);
        assertThat(result.summary())
                .contains("Mean value analysis does not apply: A has", "Markov chain does not apply: A has");
    }

    @Test
    void simulatesWhereTheExactMethodHasNoPercentiles() throws Refusal {
        // Two delays in series make an Erlang time, whose median is 1.67835 phases. The chain cannot have a constant
        // think time.
        Result result = auto(model(closed("a", 3), delay("Think", "constant(1)"), delay("A", 2), delay("B", 2))
                .withSolver(SolverSettings.DEFAULT.withPercentiles(List.of(50.0))));
        assertThat(result.kind()).isEqualTo(Result.Kind.EXACT);
        assertThat(at(result, "system/a/percentiles/50"))
                .isCloseTo(2 * 1.67835, within(2 * at(result.halfWidths(), "system/a/percentiles/50")));
    }

    @Test
    void givesAQuickAnswerBeforeASlowOneOnly() throws Refusal {
        List<Result> previews = new ArrayList<>();
        Solving.solveInStages(
                network(SampleModels.load("time-sharing")), Request.of(SolverSettings.DEFAULT), previews::add);
        assertThat(previews).isEmpty();
        Result last = Solving.solveInStages(
                network(SampleModels.load("parallel-query")),
                Request.of(SolverSettings.DEFAULT.withPrecision(0.01)),
                previews::add);
        assertThat(previews)
                .first()
                .satisfies(first -> assertThat(first.method()).isEqualTo("approximate"));
        assertThat(last.summary()).contains("The first answer was off by");
    }

    @Test
    void aRunningSimulationReplacesTheFirstAnswerAndTightens() throws Refusal {
        Progress ticking = new Progress() {
            private int seconds;

            @Override
            public boolean isCancelled() {
                return false;
            }

            @Override
            public double clock() {
                return seconds++;
            }
        };
        List<Result> previews = new ArrayList<>();
        Solving.solveInStages(
                network(SampleModels.load("parallel-query")),
                new Request(SolverSettings.DEFAULT.withPrecision(0).withMaxEvents(3_000_000), 2, ticking),
                previews::add);
        assertThat(previews.get(0).kind()).isEqualTo(Result.Kind.APPROXIMATE);
        assertThat(previews.subList(1, previews.size()))
                .hasSizeGreaterThan(1)
                .allMatch(each -> each.kind() == Result.Kind.SIMULATED)
                .extracting(Result::events)
                .isSorted();
    }

    @Test
    void previewsByAShortRunWhereNoApproximationApplies() throws Refusal {
        List<Result> previews = new ArrayList<>();
        Model model = model(open("a", 0.5), queue("A", 1).withDiscipline(Discipline.SRPT), queue("B", 1));
        Result last = Solving.solveInStages(
                network(model), Request.of(SolverSettings.DEFAULT.withPrecision(0.1)), previews::add);
        assertThat(previews).extracting(Result::kind).containsOnly(Result.Kind.SIMULATED);
        assertThat(last.summary()).doesNotContain("first");
    }

    @Test
    void warnsWhereTheModelLeavesAChoiceOpen() throws Refusal {
        Node unequal = queue("A", 1).withService(new ByClass.Each(Map.of("a", q(1), "b", q(3))));
        Model demands = model(closed("a", 2), closed("b", 2), unequal, queue("B", 1), queue("C", 1));
        assertThat(auto(demands).warnings()).singleElement().asString().contains("depend on the route");
        assertThat(auto(demands.withArcs(path("A", "B", "C", "A"))).warnings())
                .singleElement()
                .asString()
                .contains("cannot overtake");
    }

    @Test
    void theSpreadOfTimesRestsOnTheRouteThatAModelWithoutArcsLeavesOpen() throws Refusal {
        SolverSettings quick = SolverSettings.DEFAULT.withPrecision(0.2);
        Model rounds = model(
                open("a", 0.1),
                queue("CPU", 0.1).withVisits(ByClass.all(10)),
                queue("Disk", 0.2).withVisits(ByClass.all(10)));
        assertThat(auto(rounds).warnings()).isEmpty();
        for (SolverSettings asked : List.of(quick.withPercentiles(List.of(95.0)), quick.withWithin(List.of(5.0)))) {
            assertThat(auto(rounds.withSolver(asked)).warnings()).anyMatch(Caveats::isAboutRoute);
            assertThat(auto(RoutedForm.of(rounds).withSolver(asked)).warnings()).noneMatch(Caveats::isAboutRoute);
            assertThat(auto(model(open("a", 0.5), queue("CPU", 1)).withSolver(asked))
                            .warnings())
                    .isEmpty();
        }
    }

    /** Arrivals always preempt the jobs that never leave, so they see an M/M/1 queue of their own. */
    @Test
    void doesNotTakeJobsThatStayInAStackForSeparable() throws Refusal {
        Model model = single(open("a", 0.5), queue("Q", 1).withDiscipline(Discipline.LCFS_PR));
        Result result = auto(model(
                model.classes(),
                closed("b", 2),
                model.nodes(),
                model.arcs(),
                Arc.of("Q", "Q").withJobClass("b")));
        assertThat(at(result, "system/a/responseTime")).isCloseTo(2, within(0.08));
    }

    /** A method may be wrong about a feature only by refusing it. */
    @Test
    void noMethodIgnoresAFeature() {
        Network network = network(model(open("a", 0.5), queue("A", 1).withDiscipline(Discipline.SRPT), queue("B", 1)));
        assertThat(Methods.all().stream()
                        .filter(solver -> solver.obstacles(network).isEmpty())
                        .map(Solver::id))
                .containsExactly("bounds", "simulation");
    }

    @Test
    void aSimulatedScenarioGivesItsChangeAnInterval() {
        Model model = single(open("a", 0.5), queue("Q", 1))
                .withSolver(SolverSettings.DEFAULT.withMethod("simulation").withPrecision(0.05));
        Scenario lighter = new Scenario("Lighter", Map.of("classes/a/arrivalRate", q(0.25)), null);
        assertThat(Comparison.of(model, List.of(lighter), Request.of(model.solver()), Budget.THOROUGH)
                        .table())
                .filteredOn(row -> row.get(0).equals("Throughput"))
                .singleElement()
                .satisfies(row -> assertThat(row.get(2)).containsPattern("\\(−[0-9.]+ ± [0-9.]+%\\)"));
    }

    /** Linearizer gives no distribution. A single server is empty when it is idle. */
    @Test
    void simulatesTheQueueLengthsThatTheMethodLacks() throws Refusal {
        Network network = network(model(
                IntStream.range(0, 8).mapToObj(r -> closed("c" + r, 50)).toList(),
                delay("Think", 1).withService(byClass(8, r -> 1000 + r)),
                queue("CPU", 1),
                SELDOM));
        Request request = Request.of(SolverSettings.DEFAULT.withPrecision(0.1));
        Result result = Solving.solve(network, request.withDistributions(true));
        assertThat(result.method()).isEqualTo("linearizer");
        assertThat(result.distributions().get("CPU")[0])
                .isCloseTo(
                        1 - at(result, "centers/CPU/utilization"),
                        within(3 * result.distributionHalfWidths().get("CPU")[0]));
    }
}
