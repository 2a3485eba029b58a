package queuewright.solve.approximate.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;
import static queuewright.solve.approximate.MemoryModels.*;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.WaitingOrder;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;

class LazowskaZahorjanTest {
    private final Solver solver = new LazowskaZahorjan();

    @ParameterizedTest
    @CsvSource({
        "20, 2, 3, 1, .60, .93, 5.01",
        "20, 2, 1, 1, .49, 4.89, 3.80",
        "30, 3, 5, 1, .79, 1.18, 9.76",
        "40, 4, 5, 1, .86, 2.35, 15.5"
    })
    void followsTheTableForOwnMemories(
            int first, int second, int forFirst, int forSecond, double cpu, double shortTime, double longTime)
            throws Refusal {
        Result result = solve(solver, example(first, second, own("short", forFirst), own("long", forSecond)));
        assertPrinted(result, cpu, shortTime, longTime);
        assertThat(result.summary()).contains("Algorithm 1");
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, .61, .85, 4.73", "1, 0, .62, .76, 4.72", "0, 1, .61, .92, 4.55"})
    void followsTheTablesForASharedMemory(
            int shortPriority, int longPriority, double cpu, double shortTime, double longTime) throws Refusal {
        Model model = example(20, 2, shared(4).withOrder(WaitingOrder.PRIORITY))
                .withClasses(List.of(
                        closed("short", 20).withPriority(q(shortPriority)),
                        closed("long", 2).withPriority(q(longPriority))));
        Result result = solve(solver, model);
        assertPrinted(result, cpu, shortTime, longTime);
        assertThat(result.summary()).contains("Algorithm 2");
    }

    @Test
    void warnsOfASharedMemoryOnlyIfItIsSmall() throws Refusal {
        assertThat(solve(solver, example(30, 3, shared(3))).warnings())
                .anyMatch(warning -> warning.startsWith("Memory is shared and small"));
        assertThat(solve(solver, example(40, 4, shared(18))).warnings()).isEmpty();
    }

    @Test
    void takesAlgorithmThreeWhereJobsQueueOutside() throws Refusal {
        Node front = queue("Front", 1).withDiscipline(Discipline.PS).withService(each(0.3, 1));
        Model model = example(closed("short", 8), closed("long", 3), front, own("short", 3), own("long", 1));
        Result result = solve(solver, model);
        assertThat(result.summary()).contains("Algorithm 3");
        assertThat(at(result, "system/short/throughput"))
                .isCloseTo(at(solve(new Decomposition(), model), "system/short/throughput"), withinPercentage(3));
        assertThatThrownBy(() -> solve(solver, model.withResources(List.of(shared(4)))))
                .hasMessageContaining("compete for Front");
    }

    /** The classes are alike but for the order of their demands, so they must get the same throughput. */
    @Test
    void solvesTwentyClassesOnFiftyCentersWhereDecompositionGivesUp() throws Refusal {
        List<JobClass> classes =
                IntStream.range(0, 20).mapToObj(r -> closed("c" + r, 30)).toList();
        List<Node> centers = new ArrayList<>();
        for (int k = 0; k < 50; k++) {
            Map<String, Quantity> times = new LinkedHashMap<>();
            for (int r = 0; r < 20; r++) {
                times.put("c" + r, q(0.01 + 0.005 * ((k + r) % 10)));
            }
            centers.add(queue("K" + k, 1).withDiscipline(Discipline.PS).withService(new ByClass.Each(times)));
        }
        List<String> names = centers.stream().map(Node::name).toList();
        Model model = model(
                classes,
                delay("Terminals", 20),
                centers,
                classes.stream()
                        .map(each -> own(each.name(), 10).withCovers(names))
                        .toList());
        Result result = solve(solver, model);
        assertThat(at(result, "system/c19/throughput"))
                .isCloseTo(at(result, "system/c0/throughput"), withinPercentage(0.01));
        assertThatThrownBy(() -> solve(new Decomposition(), model))
                .hasMessageContainingAll("too large", "6.72e29 states");
    }

    /** The long class has under one job in memory, and the paper does not say how its solver treats that. */
    private static void assertPrinted(Result result, double cpu, double shortTime, double longTime) {
        assertThat(at(result, "centers/CPU/utilization")).isCloseTo(cpu, within(0.02));
        assertThat(at(result, "system/short/responseTime")).isCloseTo(shortTime, withinPercentage(5));
        assertThat(at(result, "system/long/responseTime")).isCloseTo(longTime, withinPercentage(8));
    }
}
