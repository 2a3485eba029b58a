package queuewright.solve.approximate.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;
import static queuewright.solve.approximate.MemoryModels.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Model;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.markov.MarkovChain;

class SauerChainTest {
    private final Solver solver = new Decomposition();

    /** The 90% intervals of the simulations in Lazowska and Zahorjan's Tables 3.2 to 3.4, widened by 2%. */
    @ParameterizedTest
    @CsvSource({"0, 0, 3.44, 3.62, 6.69, 7.01", "0, 1, 4.19, 4.40, 4.74, 4.98"})
    void liesInThePublishedIntervalsForASmallSharedMemory(
            int shortPriority, int longPriority, double shortLow, double shortHigh, double longLow, double longHigh)
            throws Refusal {
        Model model = example(30, 3, shared(3).withOrder(WaitingOrder.PRIORITY))
                .withClasses(List.of(
                        closed("short", 30).withPriority(q(shortPriority)),
                        closed("long", 3).withPriority(q(longPriority))));
        Result result = solve(solver, model);
        assertThat(at(result, "system/short/responseTime")).isBetween(0.98 * shortLow, 1.02 * shortHigh);
        assertThat(at(result, "system/long/responseTime")).isBetween(0.98 * longLow, 1.02 * longHigh);
    }

    @Test
    void twoClassesThatAreAlikeActAsOne() throws Refusal {
        List<Object> rest = List.of(
                delay("Think", 5),
                queue("Front", 0.2),
                queue("A", 0.3).withServers(q(2)),
                queue("B", 0.2),
                Resource.of("Memory", q(3), List.of("A", "B")));
        Result one = solve(solver, model(closed("a", 20), rest));
        Result two = solve(solver, model(closed("a", 12), closed("b", 8), rest));
        for (String path :
                List.of("system/a/responseTime", "centers/A/jobs", "centers/Front/jobs", "resources/Memory/waiting")) {
            assertThat(at(two, path)).as(path).isCloseTo(at(one, path), withinPercentage(1e-5));
        }
    }

    /** Cobham's formula: the residual work is Σ λ s² = 0.2 + 0.4. */
    @Test
    void roomForOneOpenJobIsAPriorityQueue() throws Refusal {
        Model model = oneDelay(
                open("short", 0.2).withPriority(q(1)),
                open("long", 0.1),
                0,
                shared(1).withOrder(WaitingOrder.PRIORITY));
        Result result = solve(solver, model);
        assertThat(at(result, "system/short/responseTime")).isCloseTo(1 + 0.6 / 0.8, withinPercentage(0.01));
        assertThat(at(result, "system/long/responseTime")).isCloseTo(2 + 0.6 / (0.8 * 0.6), withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"FCFS, 3", "PRIORITY, 3", "FIRST_FIT, 5"})
    void unequalDemandsFollowTheWholeChainInEveryOrder(WaitingOrder order, double percent) throws Refusal {
        Model model = oneDelay(
                closed("short", 5),
                closed("long", 2).withPriority(q(1)),
                3,
                shared(4).withDemand(each(1, 3)).withOrder(order));
        Result exact = solve(new MarkovChain(), model);
        Result result = solve(solver, model);
        assertThat(result.warnings()).hasSize(order == WaitingOrder.FIRST_FIT ? 1 : 0);
        for (String path : List.of("system/short/responseTime", "system/long/responseTime", "resources/Memory/held")) {
            assertThat(at(result, path)).as(path).isCloseTo(at(exact, path), withinPercentage(percent));
        }
    }

    @Test
    void jobsThatRequeueAtAHigherPriorityStarveTheOthers() throws Refusal {
        Model model = example(
                closed("short", 3),
                closed("long", 3).withPriority(q(1)),
                delay("Terminals", 1).withService(each(5, 0)),
                shared(2).withOrder(WaitingOrder.PRIORITY));
        Result result = solve(solver, model);
        assertThat(at(result, "system/short/throughput")).isCloseTo(0, within(1e-9));
        assertThat(at(result, "system/long/throughput")).isCloseTo(0.473, within(0.001));
    }

    @Test
    void theCountOfStatesIsNeverTooLow() throws Refusal {
        for (Resource memory : List.of(shared(5), shared(5).withDemand(each(2, 3)), own("short", 2))) {
            MemoryModel model = new MemoryPattern(network(example(8, 3, memory))).model();
            int states = new SauerChain(model, new FlowEquivalents(model, Work.unwatched()), new int[2], Progress.NONE)
                    .size();
            assertThat(SauerStates.of(model, new int[2])).isBetween((double) states, 4.0 * states);
        }
    }
}
