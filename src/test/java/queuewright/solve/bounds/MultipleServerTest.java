package queuewright.solve.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.measure.Measures;

class MultipleServerTest {
    private static Node resource(int lines) {
        return queue("Disks", 3).withServers(q(lines)).withSeparateLines(true);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "3, 7", "32, 8", "5, 60"})
    void isItsSeparateQueuesInOneNode(int lines, int jobs) throws Refusal {
        List<Object> rest = List.of(closed("jobs", jobs), delay("Think", 4), queue("CPU", 0.3));
        List<Node> disks = IntStream.range(0, lines)
                .mapToObj(k -> queue("Disk " + k, 3).withVisits(ByClass.all(1.0 / lines)))
                .toList();
        Result one = solve(new MeanValueAnalysis(), model(rest, resource(lines)));
        Result many = solve(new MeanValueAnalysis(), model(rest, disks));
        for (String path : List.of("system/jobs/throughput", "system/jobs/responseTime", "centers/CPU/jobs")) {
            assertThat(at(one, path)).isCloseTo(at(many, path), withinPercentage(1e-8));
        }
        for (String measure : List.of("utilization", "responseTime", "waitingTime")) {
            assertThat(at(one, "centers/Disks/" + measure))
                    .isCloseTo(at(many, "centers/Disk 0/" + measure), within(1e-9));
        }
    }

    @Test
    void withOpenArrivalsEachLineIsAQueueOfItsOwn() throws Refusal {
        Result result = solve(new SingleQueue(), model(open("jobs", 1), resource(4)));
        assertThat(at(result, "system/jobs/responseTime")).isCloseTo(3 / 0.25, within(1e-10));
        assertThat(at(result, "centers/Disks/probabilityOfWaiting")).isCloseTo(0.75, within(1e-12));
        assertThat(MultipleServer.utilizationLimits(network(model(open("jobs", 1), resource(4)))))
                .isEmpty();
    }

    @Test
    void eightJobsKeepAFifthOfThirtyTwoDisksBusyAtMost() throws Refusal {
        Model model = model(closed("jobs", 8), queue("CPU", 1e-9), resource(32));
        double limit =
                at(new Measures(MultipleServer.utilizationLimits(network(model))), "centers/Disks/utilizationLimit");
        assertThat(limit).isCloseTo(8 / 39.0, within(1e-15));
        assertThat(at(solve(new MeanValueAnalysis(), model), "centers/Disks/utilization"))
                .isBetween(limit - 1e-8, limit);
    }
}
