package queuewright.solve.exact.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.network.Network;

class KendallAtTest {
    private static String at(Model model, String name) {
        Network network = network(model);
        return KendallAt.of(network, network.node(model.indexOfNode(name))).orElse("");
    }

    private static Model split(JobClass jobs, Node router) {
        return model(
                jobs,
                Node.of("In", NodeType.SOURCE),
                router,
                queue("A", 1),
                queue("B", "constant(1)"),
                Node.of("Out", NodeType.SINK),
                path("In", "R", "A", "Out"),
                path("R", "B", "Out"));
    }

    @Test
    void onlyARandomSplitOfAPoissonStreamIsPoisson() {
        Node router = Node.of("R", NodeType.ROUTER);
        assertThat(at(split(open("a", 1), router), "B")).isEqualTo("M/D/1");
        assertThat(at(split(open("a", 1), router), "R")).isEmpty();
        assertThat(at(split(JobClass.of("a").withInterarrival(q("constant(1)")), router), "A"))
                .isEqualTo("G/M/1");
        for (Routing rule : List.of(Routing.ROUND_ROBIN, Routing.SHORTEST_QUEUE)) {
            assertThat(at(split(open("a", 1), router.withRouting(rule)), "A")).isEqualTo("·/M/1");
        }
    }

    @Test
    void arrivalsThatOtherCentersShapeHaveNoLetter() {
        Model closed = model(
                closed("a", 3),
                delay("T", 1),
                queue("A", 1),
                queue("B", 1).withServers(q(2)),
                path("T", "A", "B", "T"));
        assertThat(at(closed, "A")).isEqualTo("·/M/1");
        assertThat(at(closed, "B")).isEqualTo("·/M/2");
        Model feedback = single(open("a", 0.1), queue("A", 1))
                .withArcs(List.of(Arc.of("In", "A"), arc("A", "A", 0.5), Arc.of("A", "Out")));
        assertThat(at(feedback, "A")).isEqualTo("·/M/1");
    }

    @Test
    void aCapacityThatMakesJobsWaitIsNoLossSystem() {
        Node full = queue("A", 1).withCapacity(q(4));
        assertThat(at(single(open("a", 0.5), full), "A")).isEqualTo("M/M/1/4");
        assertThat(at(single(open("a", 0.5), full.withWhenFull(WhenFull.WAIT)), "A"))
                .isEqualTo("·/M/1/4");
        Model covered =
                single(open("a", 0.5), queue("A", 1)).withResources(List.of(Resource.of("Memory", q(3), List.of("A"))));
        assertThat(at(covered, "A")).isEqualTo("·/M/1/·");
    }

    @Test
    void mergedStreamsAndUnequalTimesAreGeneral() {
        JobClass even = JobClass.of("a").withInterarrival(q("erlang(5, 2)"));
        Node unequal = queue("A", 1)
                .withService(new ByClass.Each(Map.of("a", q(1), "b", q(2))))
                .withPatience(ByClass.all(q(3)));
        assertThat(at(single(even, unequal).withClasses(List.of(even, even.withName("b"))), "A"))
                .isEqualTo("G/G/1+M");
    }
}
