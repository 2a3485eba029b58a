package queuewright.solve.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.solve.approximate.parts.Closeness.exact;
import static queuewright.solve.approximate.parts.Closeness.nearChain;
import static queuewright.solve.approximate.parts.Closeness.nearSimulation;
import static queuewright.solve.approximate.parts.Closeness.refused;
import static queuewright.solve.approximate.parts.Closeness.solve;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.approximate.buffers.BufferFamilies;
import queuewright.solve.approximate.forks.ForkFamilies;

class CombinationsTest {
    private static Model twoMachines(String time, int places) {
        return model(
                closed("jobs", 20), queue("A", time), queue("B", time).withCapacity(q(places)), path("A", "B", "A"));
    }

    private static Model twoSources(Object... rest) {
        return model(
                open("jobs", 0.3),
                Node.of("In", NodeType.SOURCE),
                Node.of("Side", NodeType.SOURCE).withArrivalRate(new ByClass.Each(Map.of("jobs", q(0.2)))),
                Node.of("Out", NodeType.SINK),
                path("In", "A", "B", "Out"),
                Arc.of("Side", "B"),
                List.of(rest));
    }

    @Test
    void linesWithErlangTimesAreNearTheChain() throws Refusal {
        for (int number = 0; number < 4; number++) {
            nearChain("approximate", CombinedFamilies.CLOSED_LINES.model(number), 0.05, 0.3);
            nearChain("approximate", CombinedFamilies.OPEN_LINES.model(number), 0.05, 0.25);
        }
    }

    @Test
    void twoMachinesWithNoRoomBetweenPassAJobInTheLongerService() throws Refusal {
        // The longer of two Erlang-2 times with the mean 1 has the mean 11/8; with exponential times it would be 3/2.
        assertThat(at(solve("approximate", twoMachines("erlang(1, 2)", 1)), "system/jobs/throughput"))
                .isCloseTo(8.0 / 11, within(0.01));
    }

    @Test
    void aBufferThatNeverFillsHasTheMeanOfPollaczekAndKhinchine() throws Refusal {
        Result result = solve("open-buffers", Models.single(open("jobs", 0.8), queue("A", "erlang(1, 4)")));

        assertThat(at(result, "centers/A/jobs")).isCloseTo(0.8 + 0.64 * 1.25 / 0.4, within(1e-6));
    }

    @Test
    void onlyTimesFarFromExponentialGetAWarning() throws Refusal {
        assertThat(solve("approximate", twoMachines("erlang(1, 3)", 2)).warnings())
                .isEmpty();
        assertThat(solve("approximate", twoMachines("hyperexponential(1, 3)", 2))
                        .warnings())
                .anyMatch(warning -> warning.contains("far from exponential"));
    }

    @Test
    void longLinesWithGeneralTimesSettle() throws Refusal {
        for (int shape : new int[] {0, 3, -3}) {
            Random random = new Random(shape);
            for (Model line : List.of(
                    BufferFamilies.closed(random, 30, 100), BufferFamilies.open(random, 30, WhenFull.HOLD, false))) {
                assertThat(solve("approximate", CombinedFamilies.timed(line, random, shape))
                                .warnings())
                        .allMatch(warning -> warning.contains("far from exponential"));
            }
        }
    }

    @Test
    void buffersInsideAMemoryAreNearTheChain() throws Refusal {
        for (int number = 0; number < 3; number++) {
            nearChain("approximate", CombinedFamilies.BUFFERS_IN_MEMORY.model(number), 0.04, 0.25);
        }
    }

    @Test
    void aForkBesideAMemoryIsNearTheChain() throws Refusal {
        for (int number = 0; number < 3; number++) {
            nearChain("approximate", CombinedFamilies.FORK_AND_MEMORY.model(number), 0.05, 0.2);
        }
    }

    @Test
    void severalSourcesAreNearTheChain() throws Refusal {
        for (int number = 0; number < 3; number++) {
            nearChain("approximate", CombinedFamilies.SOURCES.model(number), 0.07, 0.1);
        }
    }

    @Test
    void severalSourcesCombineWithGeneralTimesAndMemory() throws Refusal {
        exact("two-moment", twoSources(queue("A", 1), queue("B", 1)), "mva");
        nearSimulation("approximate", twoSources(queue("A", 1), queue("B", "erlang(1, 3)")), 0.03, 0.05);
        Model limited = twoSources(queue("A", 1), queue("B", 1), Resource.of("Memory", q(3), List.of("A", "B")));
        nearSimulation("approximate", limited, 0.03, 0.1);
        nearSimulation("layers", limited, 0.03, 0.25);
    }

    @Test
    void aResourceThatCopiesTakeIsRefused() {
        Model forked = ForkFamilies.closed(new Random(1), 2, 1, false, 4);

        refused(
                "approximate",
                forked.withResources(List.of(Resource.of("Memory", q(2), List.of("Q 0.1", "Merge")))),
                "Each copy of a forked job takes Memory");
    }

    @Test
    void aBufferAtTheEntranceOfAMemoryIsRefused() {
        refused(
                "nested-decomposition",
                model(
                        closed("jobs", 6),
                        delay("Think", 4),
                        queue("A", 1).withCapacity(q(2)),
                        queue("B", 1),
                        path("Think", "A", "B", "Think"),
                        Resource.of("Memory", q(3), List.of("A", "B"))),
                "A can stop jobs before they are inside Memory");
    }

    @Test
    void aLineWithNoPlaceToWaitGetsAWarning() throws Refusal {
        Model line = model(
                closed("jobs", 9),
                queue("A", 1),
                Stream.of("B", "C", "D", "E")
                        .map(name -> queue(name, 1).withCapacity(q(1)))
                        .toList(),
                path("A", "B", "C", "D", "E", "A"));

        assertThat(solve("approximate", line).warnings()).anyMatch(warning -> warning.contains("No job can wait"));
    }

    @Test
    void erraticTimesInsideAMemoryGetAWarning() throws Refusal {
        Model model = CombinedFamilies.BUFFERS_IN_MEMORY.model(0);

        assertThat(solve("approximate", model).warnings()).isEmpty();
        assertThat(solve("approximate", CombinedFamilies.timed(model, new Random(1), -3))
                        .warnings())
                .anyMatch(warning -> warning.contains("in bursts"));
    }
}
