package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;
import static queuewright.teach.explain.Explained.*;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.simulation.Simulation;

/** The closed forms of priorities on several servers, of the order by size, and of the busy period. */
class OrderedQueuesTest {
    private static Result exact(Model model) throws Refusal {
        FormulasHoldTest.assertHold(steps(model, "single-queue"), model.nodes());
        return solve(new SingleQueue(), model);
    }

    @Test
    void prioritiesOnTwoServers() throws Refusal {
        // M/M/2 with S = 1 waits 1/3 at λ = 1, with C = 1/3; and 1/15 at λ = 0.5.
        Node pool = queue("Q", 1).withServers(q(2));
        Model model = model(
                open("high", 0.5).withPriority(q(2)),
                open("low", 0.5).withPriority(q(1)),
                pool.withDiscipline(Discipline.PRIORITY));
        assertThat(at(exact(model), "system/high/responseTime")).isCloseTo(1 + 2.0 / 9, within(1e-12));
        assertThat(at(exact(model), "system/low/responseTime")).isCloseTo(1 + 4.0 / 9, within(1e-12));
        assertThat(at(exact(model), "centers/Q/utilization")).isCloseTo(0.5, within(1e-12));
        Result preempting = exact(model.withNodes(List.of(pool.withDiscipline(Discipline.PREEMPTIVE))));
        assertThat(at(preempting, "system/high/responseTime")).isCloseTo(1 + 1.0 / 15, within(1e-12));
        assertThat(at(preempting, "system/low/responseTime")).isCloseTo(1 + 2.0 / 3 - 1.0 / 15, within(1e-12));
    }

    @Test
    void exponentialSizesGiveTheIntegralsOfTheirFormulas() throws Refusal {
        double rate = 0.9;
        DoubleUnaryOperator idle = x -> 1 - rate * (1 - Math.exp(-x) * (1 + x));
        double shortest = integral(x -> Math.exp(-x) * rate / Math.pow(idle.applyAsDouble(x), 2));
        double remaining = integral(x -> Math.exp(-x)
                * ((1 - idle.applyAsDouble(x)) / Math.pow(idle.applyAsDouble(x), 2) + 1 / idle.applyAsDouble(x)));
        for (Discipline order : List.of(Discipline.SJF, Discipline.SRPT)) {
            Result result = exact(single(open("jobs", rate), queue("Q", 1).withDiscipline(order)));
            assertThat(at(result, "system/jobs/responseTime"))
                    .isCloseTo(order == Discipline.SJF ? 1 + shortest : remaining, withinPercentage(1e-4));
        }
    }

    /** By the midpoint rule, from 0 to 40. */
    private static double integral(DoubleUnaryOperator function) {
        return 1e-4
                * IntStream.range(0, 400_000)
                        .mapToDouble(i -> function.applyAsDouble(1e-4 * (i + 0.5)))
                        .sum();
    }

    @ParameterizedTest
    @EnumSource(names = {"SJF", "SRPT"})
    void mixedSizesAgreeWithTheSimulation(Discipline order) throws Refusal {
        Node queue = queue("Q", 1)
                .withDiscipline(order)
                .withService(new ByClass.Each(Map.of(
                        "a",
                        q("constant(1)"),
                        "b",
                        q("lognormal(1, 1)"),
                        "c",
                        q("uniform(0.2, 3)"),
                        "d",
                        q("empirical([0.5, 1, 1, 2])"))));
        Model model = model(open("a", 0.2), open("b", 0.15), open("c", 0.1), open("d", 0.1), queue);
        Result exact = exact(model);
        Result simulated = solve(
                new Simulation(),
                model.withSolver(model.solver().withPrecision(0).withMaxEvents(600_000)));
        for (String name : List.of("a", "b", "c", "d")) {
            String path = "system/" + name + "/responseTime";
            assertThat(at(exact, path)).as(name).isCloseTo(at(simulated, path), withinPercentage(2.5));
        }
    }

    @Test
    void otherOrdersAndSeveralServersAreRefused() {
        for (Node queue : List.of(
                queue("Q", 1).withDiscipline(Discipline.LJF),
                queue("Q", 1).withDiscipline(Discipline.SJF).withServers(q(2)),
                queue("Q", 1).withDiscipline(Discipline.SRPT).withCapacity(q(3)),
                queue("Q", "pareto(1, 1.5)").withDiscipline(Discipline.SRPT))) {
            assertThat(new SingleQueue().obstacles(network(single(open("jobs", 0.5), queue))))
                    .isNotEmpty();
        }
    }

    @Test
    void theBusyPeriodOfOneExponentialServer() throws Refusal {
        // The mean is 1 / (μ − λ), and the variance (1 + ρ) / (μ² (1 − ρ)³).
        assertThat(lines(step(steps(single(open("jobs", 1), queue("Q", 0.5)), "single-queue"), "The busy period")))
                .containsExactly("Busy period B 1", "Its variance V_B 3", "Jobs served in it N_B 2", "Idle period I 1");
    }
}
