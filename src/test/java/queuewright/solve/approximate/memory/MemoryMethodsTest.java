package queuewright.solve.approximate.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.solve.approximate.MemoryModels.*;
import static queuewright.solve.exact.separable.Agreement.assertSame;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.separable.Convolution;
import queuewright.solve.exact.separable.MeanValueAnalysis;

class MemoryMethodsTest {
    static List<Solver> methods() {
        return List.of(new Decomposition(), new LazowskaZahorjan());
    }

    private static Resource memory(int capacity, String... covers) {
        return Resource.of("Memory", q(capacity), List.of(covers));
    }

    /** Class 2's completion rates in Lazowska and Zahorjan's Table 3.1, whose last entry is misprinted as .231. */
    @Test
    void theFlowEquivalentRatesAreThoseOfTheTable() throws Refusal {
        double[][] printed = {
            {.370, .473, .495},
            {.305, .400, .429},
            {.258, .346, .378},
            {.223, .304, .336},
            {.196, .271, .303},
            {.174, .243, .275},
            {.156, .220, .251},
            {.141, .201, .231},
            {.128, .184, .214}
        };
        MemoryModel model = new MemoryPattern(network(example(20, 4, own("short", 8), own("long", 3)))).model();
        FlowEquivalents servers = new FlowEquivalents(model, Work.unwatched());
        for (int first = 0; first <= 8; first++) {
            for (int second = 1; second <= 3; second++) {
                assertThat(servers.completions(servers.idle().plus(0, first, 0).plus(1, second, 0), 1))
                        .as("(%d, %d)", first, second)
                        .isCloseTo(printed[first][second - 1], within(0.001));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void reproducesTheTextbooksFlowEquivalentServer(Solver solver) throws Refusal {
        Result result = solve(
                solver,
                model(
                        closed("users", 15),
                        delay("Terminals", 60),
                        queue("CPU", 3),
                        queue("A", 4),
                        queue("B", 2),
                        memory(3, "CPU", "A", "B")));
        assertThat(at(result, "system/users/throughput")).isCloseTo(0.175, within(0.0005));
        assertThat(at(result, "system/users/responseTime")).isCloseTo(25.7, within(0.2));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void memoryAroundADelayIsAMultiServer(Solver solver) throws Refusal {
        for (Node outside : List.of(delay("Outside", 4), queue("Outside", 0.3))) {
            for (JobClass jobs : List.of(closed("jobs", 12).withReference("Outside"), open("jobs", 2.5))) {
                Result actual = solve(solver, model(jobs, outside, delay("Work", 1), memory(3, "Work")));
                Result expected = solve(
                        new MeanValueAnalysis(),
                        model(jobs, outside, queue("Work", 1).withServers(q(3))));
                for (String path :
                        List.of("system/jobs/throughput", "system/jobs/responseTime", "centers/Outside/jobs")) {
                    assertThat(at(actual, path)).as(path).isCloseTo(at(expected, path), within(1e-9));
                }
                double busy = 3 * at(expected, "centers/Work/utilization");
                assertThat(at(actual, "resources/Memory/held")).isCloseTo(busy, within(1e-9));
                assertThat(at(actual, "resources/Memory/waiting"))
                        .isCloseTo(at(expected, "centers/Work/jobs") - busy, within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBatchThatNeverLeavesRunsAtItsLimit(Solver solver) throws Refusal {
        Result result = solve(solver, model(closed("jobs", 9), queue("A", 1), queue("B", 1), memory(4, "A", "B")));
        assertThat(at(result, "system/jobs/throughput")).isCloseTo(4 / 5.0, within(1e-7));
        assertThat(at(result, "resources/Memory/waiting")).isEqualTo(5);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyJobIsAccountedFor(Solver solver) throws Refusal {
        Node terminals = delay("Terminals", 1).withService(each(5, 10));
        Node front =
                terminals.withType(NodeType.QUEUE).withDiscipline(Discipline.PS).withService(each(0.2, 1));
        for (Model model : List.of(
                example(9, 3, shared(4).withDemand(each(1, 2))),
                example(9, 3, own("short", 2)),
                example(closed("short", 9), closed("long", 3), front, own("short", 2)),
                example(closed("short", 9), closed("long", 3), terminals.withService(each(5, 0)), shared(4)))) {
            Result result = solve(solver, model);
            double jobs = model.nodes().stream()
                    .mapToDouble(node -> at(result, "centers/" + node.name() + "/jobs"))
                    .sum();
            assertThat(jobs + at(result, "resources/" + model.resources().get(0).name() + "/waiting"))
                    .isCloseTo(12, within(1e-6));
            assertThat(at(result, "centers/CPU/classes/long/utilization"))
                    .isCloseTo(2 * at(result, "system/long/throughput"), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aMemoryThatCannotFillLeavesTheSeparableNetwork(Solver solver) throws Refusal {
        Model model = example(1, 0, shared(4));
        assertSame(
                solve(solver, model).measures(), solve(new Convolution(), model).measures(), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void namesTheMemoryThatOpenJobsOverload(Solver solver) {
        assertThatThrownBy(() ->
                        solve(solver, model(open("jobs", 0.7), queue("A", 1), queue("B", 1), memory(2, "A", "B"))))
                .hasMessageContainingAll("unstable", "Memory lets", "0.6667 jobs");
        Node terminals = delay("Terminals", 1).withService(each(5, 10));
        assertThatThrownBy(() -> solve(
                        solver,
                        example(
                                open("short", 2),
                                closed("long", 1),
                                terminals.withService(each(5, 0.1)),
                                own("short", 1))))
                .hasMessageContainingAll("unstable", "Memory of short");
    }

    @ParameterizedTest
    @MethodSource("methods")
    void saysWhyAModelDoesNotFit(Solver solver) {
        Map<String, Model> misfits = Map.of(
                "No resource limits", example(9, 3),
                "Class short needs Memory and Memory of short", example(9, 3, shared(4), own("short", 2)),
                "do not enclose one subsystem",
                        example(9, 3, own("short", 2).withCovers(List.of("CPU")), own("long", 2)),
                "Memory limits the jobs", example(9, 3, shared(4).withWhenFull(WhenFull.HOLD)),
                "A serves by the size of jobs",
                        model(
                                closed("jobs", 5),
                                delay("Think", 1),
                                queue("A", 1).withDiscipline(Discipline.SJF),
                                memory(2, "A")),
                "holds it for no time", model(closed("jobs", 5), delay("Think", 1), queue("A", 0), memory(2, "A")),
                "never give Memory back",
                        example(
                                closed("short", 9),
                                closed("long", 4),
                                delay("Terminals", 1).withService(new ByClass.Each(Map.of("short", q(5)))),
                                shared(4)));
        misfits.forEach((reason, model) -> assertThatThrownBy(() -> solve(solver, model))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(reason));
    }
}
