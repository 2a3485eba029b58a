package queuewright.solve.exact.blocking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.model.Discipline;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;

class ProductFormBlockingTest {
    private static Node finite(String name, Object time, int capacity, WhenFull rule) {
        return queue(name, time).withCapacity(q(capacity)).withWhenFull(rule);
    }

    private static Result solved(Object... parts) throws Refusal {
        return solve(new ProductFormBlocking(), model(parts));
    }

    private static void assertNear(Result result, String path, double expected) {
        assertThat(at(result, path)).as(path).isCloseTo(expected, withinPercentage(1e-7));
    }

    private static Result centralServer(int jobs, double cpuTime, int disks, int room) throws Refusal {
        List<Object> parts = new ArrayList<>(List.of(closed("jobs", jobs), queue("CPU", cpuTime)));
        for (int k = 0; k < disks; k++) {
            parts.add(finite("Disk " + k, 1, room, WhenFull.REPEAT));
            parts.addAll(path("CPU", "Disk " + k, "CPU"));
        }
        return solved(parts);
    }

    @Test
    void twoClassesShareBuffersAsGlobalBalanceSays() throws Refusal {
        BiFunction<Object, Object, ByClass> each = (a, b) -> new ByClass.Each(Map.of("a", q(a), "b", q(b)));
        Result result = solved(
                closed("a", 3),
                closed("b", 2),
                queue("CPU", 1).withService(each.apply(0.3, 0.5)).withDiscipline(Discipline.PS),
                queue("D1", 1).withService(each.apply(1, 0.6)).withDiscipline(Discipline.PS),
                queue("D2", 0.8),
                arc("CPU", "D1", 0.3),
                path("D1", "CPU", "D2", "CPU"),
                Resource.of("Buffers", q(4), List.of("D1", "D2"))
                        .withDemand(each.apply(1, 2))
                        .withWhenFull(WhenFull.REPEAT));
        assertNear(result, "system/a/throughput", 1.00770545295);
        assertNear(result, "system/b/throughput", 0.41758851985);
        assertNear(result, "centers/CPU/blocked", 0.48889410419);
        assertNear(result, "centers/D2/utilization", 0.798164624769);
        assertNear(result, "resources/Buffers/held", 2.63973738907);
    }

    /** The CPU never empties, so each disk is an M/M/1/B queue of its own. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.04, 0.1, 1e7})
    void twentyDisksAndTwoHundredJobsNeitherOverflowNorUnderflow(double cpuTime) throws Refusal {
        Result result = centralServer(200, cpuTime, 20, 8);
        double rho = 1 / (20 * cpuTime);
        double[] weights =
                IntStream.rangeClosed(0, 8).mapToDouble(n -> Math.pow(rho, n)).toArray();
        double total = Arrays.stream(weights).sum();
        assertNear(
                result,
                "system/jobs/throughput",
                20 * Arrays.stream(weights, 1, 9).sum() / total);
        assertNear(
                result,
                "centers/Disk 7/jobs",
                IntStream.rangeClosed(0, 8).mapToDouble(n -> n * weights[n]).sum() / total);
        assertThat(at(result, "centers/CPU/blocked")).isCloseTo(weights[8] / total, within(1e-10));
    }

    @Test
    void oneFreePlaceCirclesAgainstTheJobs() throws Refusal {
        Result result = solved(
                closed("jobs", 5),
                finite("A", 1, 2, WhenFull.REPEAT),
                finite("B", 2, 2, WhenFull.REPEAT),
                finite("C", 3, 2, WhenFull.REPEAT),
                path("A", "B", "C", "A"));
        assertThat(result.summary()).contains("completely constrained");
        assertNear(result, "system/jobs/throughput", 1 / 6.0);
        assertNear(result, "centers/A/jobs", 2 - 3 / 6.0);
    }

    @Test
    void aCycleHasAProductFormForSkippingOnly() throws Refusal {
        Function<WhenFull, Object[]> cycle = rule -> new Object[] {
            closed("jobs", 2), queue("A", 1), finite("B", 1, 1, rule), queue("C", 1), path("A", "B", "C", "A")
        };
        // Five equally likely states, of which three have a job at A and two at B.
        Result skipping = solved(cycle.apply(WhenFull.SKIP));
        assertNear(skipping, "system/jobs/throughput", 0.6);
        assertNear(skipping, "centers/B/throughput", 0.4);
        assertThatThrownBy(() -> solved(cycle.apply(WhenFull.REPEAT))).hasMessageContaining("not reversible");
        assertThatThrownBy(() -> solved(cycle.apply(WhenFull.HOLD))).hasMessageContaining("B has room for only 1 job");
    }

    @Test
    void saysWhenJobsDoNotFitOrCannotMove() {
        List<Node> nodes = List.of(finite("A", 1, 2, WhenFull.REPEAT), finite("B", 1, 2, WhenFull.REPEAT));
        assertThatThrownBy(() -> solved(closed("jobs", 5), nodes)).hasMessageContaining("do not fit into A and B");
        assertThatThrownBy(() -> solved(closed("jobs", 4), nodes)).hasMessageContaining("deadlock");
    }

    @Test
    void refusesARandomOrderThatARepeatedJobTakesPartIn() {
        assertThatThrownBy(() -> solved(
                        closed("a", 2),
                        closed("b", 2),
                        queue("CPU", 1).withDiscipline(Discipline.SIRO),
                        finite("Disk", 1, 2, WhenFull.REPEAT)))
                .hasMessageContaining("straight back to CPU");
    }

    @Test
    void refusesStatesThatCannotReachEachOther() {
        // In a row of three single places, two jobs can never pass each other.
        assertThatThrownBy(() -> solved(
                        closed("a", 1),
                        closed("b", 1),
                        Stream.of("A", "B", "C")
                                .map(name -> finite(name, 1, 1, WhenFull.REPEAT))
                                .toList(),
                        path("A", "B", "C", "B", "A")))
                .hasMessageContaining("out of reach");
    }
}
