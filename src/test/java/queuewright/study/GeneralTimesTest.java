package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.solve.auto.Solving;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.Simulation;

/** The formulas, the chain and the simulator share no arithmetic on a time, so each checks the others. */
class GeneralTimesTest {
    private static final String CYCLIC = "phasetype([0.7, 0.3, 0], [[-4, 1, 2], [1, -3, 0], [0.5, 0, -1]])";
    private static final String BURSTY = "map([[-5, 1], [0, -1]], [[3.5, 0.5], [0.1, 0.9]])";

    private static JobClass arriving(String gap) {
        return JobClass.of("jobs").withInterarrival(q(gap));
    }

    private static Result simulated(Model model) throws Refusal {
        return solve(
                new Simulation(),
                model.withSolver(
                        model.solver().withPrecision(0).withMaxEvents(200_000).withConfidence(0.999)));
    }

    private static void assertCovers(Result simulated, Result exact, String path) {
        assertThat(at(simulated, path)).as(path).isCloseTo(at(exact, path), within(at(simulated.halfWidths(), path)));
        assertThat(at(simulated.halfWidths(), path)).isLessThan(0.1 * at(exact, path));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal(0.5, 1)",
                "weibull(1, 0.8)",
                "pareto(1, 5)",
                "hyperexponential(0.3, 2, 0.5)",
                CYCLIC,
                "empirical([0, 0.5, 2.5])"
            })
    void formulasAgreeWithSimulation(String time) throws Refusal {
        for (Model model :
                List.of(single(open("jobs", 0.4), queue("CPU", time)), single(arriving(time), queue("CPU", 0.4)))) {
            assertCovers(simulated(model), solve(new SingleQueue(), model), "centers/CPU/jobs");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"coxian([0.5, 1.5], [0.3])", CYCLIC})
    void formulasAgreeWithTheChain(String time) throws Refusal {
        for (boolean asService : List.of(true, false)) {
            JobClass jobs = asService ? open("jobs", 0.3) : arriving(time);
            Node cpu = queue("CPU", asService ? time : 0.3);
            Result formulas = solve(new SingleQueue(), single(jobs, cpu));
            Result chain = solve(new MarkovChain(), single(jobs, cpu.withCapacity(q(60))));
            assertThat(at(formulas, "centers/CPU/jobs"))
                    .isCloseTo(at(chain, "centers/CPU/jobs"), withinPercentage(1e-7));
            assertThat(Arrays.copyOf(formulas.distributions().get("CPU"), 8))
                    .containsExactly(Arrays.copyOf(chain.distributions().get("CPU"), 8), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal(0.5, 1)", "weibull(1, 0.8)", "pareto(1, 8)", CYCLIC, "empirical([0, 0.5, 2.5])"})
    void theQueueLengthsHaveTheMomentsOfPollaczekAndKhinchine(String time) throws Refusal {
        Result result = solve(new SingleQueue(), single(open("jobs", 0.6), queue("CPU", time)));
        double[] p = result.distributions().get("CPU");
        double mean = IntStream.range(0, p.length).mapToDouble(n -> n * p[n]).sum();
        double square =
                IntStream.range(0, p.length).mapToDouble(n -> n * p[n] * n).sum();
        assertThat(mean).isCloseTo(at(result, "centers/CPU/jobs"), withinPercentage(1e-5));
        assertThat(square - mean * mean).isCloseTo(at(result, "centers/CPU/jobsVariance"), withinPercentage(1e-3));
    }

    @Test
    void aPhaseTypeThatIsExponentialHasItsPercentiles() throws Refusal {
        String time = "phasetype([0.5, 0.5], [[-3, 2], [4, -5]])";
        SolverSettings settings = SolverSettings.DEFAULT.withPercentiles(List.of(90.0));
        for (Node center : List.of(queue("CPU", time), delay("CPU", time))) {
            Result result =
                    solve(new SingleQueue(), single(open("jobs", 0.5), center).withSolver(settings));
            assertThat(result.measures()
                            .get(MeasureKey.system("jobs", Measure.PERCENTILE).at(90))
                            .orElseThrow())
                    .isCloseTo(Math.log(10) * (center.type() == NodeType.QUEUE ? 2 : 1), withinPercentage(1e-4));
        }
    }

    @Test
    void theChainAgreesWithSimulationOnCorrelatedTimes() throws Refusal {
        for (Model model : List.of(
                single(arriving("mmpp(3, 0.2, 4, 12)"), queue("CPU", 0.5).withCapacity(q(8))),
                single(arriving(BURSTY), queue("CPU", CYCLIC).withCapacity(q(4)).withPatience(ByClass.all(q(CYCLIC)))),
                model(closed("jobs", 6), delay("Think", 5), queue("CPU", "mmpp(8, 0.5, 3, 6)")),
                model(
                        closed("jobs", 3),
                        closed("urgent", 1).withPriority(q(1)),
                        delay("Think", 3),
                        queue("CPU", BURSTY).withDiscipline(Discipline.PREEMPTIVE)))) {
            assertCovers(simulated(model), solve(new MarkovChain(), model), "centers/CPU/jobs");
        }
    }

    /** Two states in turn: 1 job/s for a long while, where M/M/1/1 loses a half, then 3 jobs/s, where it loses 3/4. */
    @Test
    void slowModulationAveragesTwoQueues() throws Refusal {
        Model model = single(arriving("mmpp(1, 3, 1e7, 1e7)"), queue("CPU", 1).withCapacity(q(1)));
        assertThat(at(solve(new MarkovChain(), model), "centers/CPU/utilization"))
                .isCloseTo(0.625, within(1e-6));
        assertThat(simulated(model).warnings()).anyMatch(warning -> warning.contains("the arrivals of jobs"));
    }

    @Test
    void correlatedTimesAreNeverTakenAsIndependent() {
        Node shared = queue("CPU", BURSTY).withDiscipline(Discipline.PS);
        for (Model model : List.of(
                single(arriving(BURSTY), queue("CPU", "constant(0.1)")),
                single(open("jobs", 0.1), queue("CPU", "trace([1, 2])")),
                model(closed("jobs", 3), delay("Think", 1), shared))) {
            assertThat(Methods.all())
                    .filteredOn(solver -> solver.obstacles(network(model)).isEmpty())
                    .extracting(Solver::id)
                    .isSubsetOf("simulation", "bounds");
        }
    }

    /** Jobs come at 0, 1 and 2 of every 10 s and take 3, 1 and 1, so each stays for 3 s. */
    @Test
    void tracesAreReplayedInStep() throws Refusal {
        Result result = simulated(single(arriving("trace([8, 1, 1])"), queue("CPU", "trace([3, 1, 1])")));
        assertThat(at(result, "system/jobs/responseTime")).isCloseTo(3, withinPercentage(0.01));
    }

    @Test
    void anInfiniteVarianceGetsNoFiniteWaitAndNoInterval() throws Refusal {
        Node heavy = queue("CPU", "pareto(1, 1.5)");
        Model inOrder = single(open("jobs", 0.5), heavy);
        assertThatThrownBy(() -> Solving.solve(network(inOrder), Request.of(SolverSettings.DEFAULT)))
                .hasMessageContaining("The mean wait is infinite");
        Result run = simulated(inOrder);
        assertThat(run.halfWidths().values()).isEmpty();
        assertThat(run.warnings()).anyMatch(warning -> warning.contains("no confidence interval holds"));
        for (Discipline insensitive : List.of(Discipline.PS, Discipline.LCFS_PR)) {
            Result exact = solve(new SingleQueue(), single(open("jobs", 0.5), heavy.withDiscipline(insensitive)));
            assertThat(at(exact, "system/jobs/responseTime")).isCloseTo(2, within(1e-12));
        }
        // Pollaczek and Khinchine, with a second moment of 4/3.
        Result finite = simulated(single(open("jobs", 0.5), queue("CPU", "pareto(1, 3)")));
        String path = "system/jobs/responseTime";
        assertThat(at(finite, path)).isCloseTo(5 / 3.0, within(at(finite.halfWidths(), path)));
    }
}
