package queuewright.solve.approximate.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;
import static queuewright.solve.approximate.MemoryModels.each;
import static queuewright.solve.approximate.parts.Closeness.exact;
import static queuewright.solve.approximate.parts.Closeness.nearChain;
import static queuewright.solve.approximate.parts.Closeness.nearSimulation;
import static queuewright.solve.approximate.parts.Closeness.refused;
import static queuewright.solve.approximate.parts.Closeness.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.solve.Refusal;

class FlowsTest {
    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));

    private static Model feedback(Node first) {
        return model(
                open("short", 0.3),
                open("long", 0.1),
                ENDS,
                first,
                queue("Disks", 1.5).withServers(q(2)),
                delay("Net", "constant(2)"),
                path("In", first.name(), "Disks", "Net", "Out"),
                Models.arc("Net", first.name(), 0.3));
    }

    @Test
    void theCovariancesLeaveASeparableNetworkExact() throws Refusal {
        exact(
                "flow-covariance",
                feedback(queue("CPU", 1).withService(each(0.5, "erlang(3, 2)")).withDiscipline(Discipline.PS)),
                "mva");
        exact("flow-covariance", feedback(queue("CPU", 1.2)), "mva");
    }

    @Test
    void timesOfZeroStillQueue() throws Refusal {
        nearSimulation("flow-covariance", feedback(queue("CPU", 1).withService(each(0, "erlang(3, 2)"))), 0.02, 0.12);
    }

    @Test
    void burstyArrivalsAreNearTheClosedForm() throws Refusal {
        Model model = single(JobClass.of("jobs").withInterarrival(q("hyperexponential(1, 2)")), queue("A", 0.8));
        assertThat(at(solve("flow-covariance", model), "centers/A/jobs"))
                .isCloseTo(at(solve("single-queue", model), "centers/A/jobs"), withinPercentage(10));
    }

    @Test
    void aClockworkLineIsLeftToTwoMoments() throws Refusal {
        Model model = single(JobClass.of("jobs").withInterarrival(q("constant(1)")), queue("A", "constant(0.8)"));
        refused("flow-covariance", model, "too regular");
        assertThat(at(solve("approximate", model), "centers/A/jobs")).isCloseTo(0.8, withinPercentage(1e-6));
    }

    @Test
    void aLoneJobNeverWaits() throws Refusal {
        Model model =
                model(closed("jobs", 1), queue("A", "constant(1)"), queue("B", "erlang(2, 3)"), path("A", "B", "A"));
        assertThat(at(solve("convoy-mva", model), "system/jobs/throughput")).isCloseTo(1 / 3.0, withinPercentage(1e-6));
    }

    @Test
    void aSaturatedQueueIsNotOverfilled() throws Refusal {
        Model model =
                model(closed("jobs", 40), delay("Think", 5), queue("A", "constant(1)"), path("Think", "A", "Think"));
        assertThat(at(solve("convoy-mva", model), "centers/A/utilization")).isBetween(0.99, 1 + 1e-5);
    }

    @Test
    void convoysAreNearTheChainAndWarnWhereTheyDominate() throws Refusal {
        nearChain("convoy-mva", line(2, 2), 0.05, 0.1);
        assertThat(solve("convoy-mva", line(4, 30)).warnings()).anyMatch(text -> text.contains("class short follow"));
    }

    private static Model line(int queues, double ratio) {
        List<String> ring = new ArrayList<>(List.of("Think"));
        IntStream.range(0, queues).forEach(k -> ring.add("Q" + k));
        List<Node> nodes = ring.stream()
                .skip(1)
                .map(name -> queue(name, 1).withService(each(1, ratio)))
                .toList();
        ring.add("Think");
        return model(
                closed("short", 4),
                closed("long", 2),
                delay("Think", 1).withService(each(10 * Math.sqrt(ratio), 5 * ratio)),
                nodes,
                path(ring.toArray(String[]::new)));
    }
}
