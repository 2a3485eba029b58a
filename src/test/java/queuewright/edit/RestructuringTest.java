package queuewright.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.arc;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.edit.convert.DemandForm;
import queuewright.edit.convert.RoutedForm;
import queuewright.edit.drawing.Fragments;
import queuewright.edit.drawing.ParallelCopies;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.keys.ArcKeys;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Solving;

/** Edits that change a network's shape must not change its traffic. */
class RestructuringTest {
    /** Per cycle: 10 visits to the CPU, 4.5 to each disk. */
    private static final Model ROUTED = model(
                    closed("users", 5),
                    delay("Think", 5),
                    queue("CPU", "t").withPosition(new Point(0, 0)),
                    queue("Disk 1", "uniform(1, 3)"),
                    queue("Disk 2", 0.05),
                    Arc.of("Think", "CPU"),
                    arc("CPU", "Think", 0.1),
                    path("CPU", "Disk 1", "CPU", "Disk 2", "CPU"),
                    Resource.of("Memory", q(2), List.of("CPU", "Disk 1")))
            .withParameters(Map.of("t", q("u / 2"), "u", q(0.02), "unused", q(1)));

    private static double visits(Model model, String node, int jobClass) {
        return network(model).visits(model.indexOfNode(node), jobClass);
    }

    @Test
    void parallelCopiesShareOneCentersVisits() {
        Model three = ParallelCopies.of(ROUTED, 2, 3);
        for (String disk : List.of("Disk 1", "Disk 3", "Disk 4")) {
            assertThat(visits(three, disk, 0)).isCloseTo(1.5, within(1e-9));
        }
        assertThat(visits(three, "Disk 2", 0)).isCloseTo(4.5, within(1e-9));
        assertThat(three.resources().get(0).covers()).containsExactly("CPU", "Disk 1", "Disk 3", "Disk 4");

        Model demands = ParallelCopies.of(
                model(closed("jobs", 1), delay("Think", 1), queue("Disk", 1).withVisits(ByClass.all(10))), 1, 3);
        assertThat(visits(demands, "Disk 3", 0)).isCloseTo(10 / 3.0, within(1e-9));
    }

    @Test
    void arcsBecomeVisits() {
        Model demands = DemandForm.of(ROUTED, network(ROUTED)::visits, Map.of("users", "Think"));
        assertThat(demands.arcs()).isEmpty();
        assertThat(demands.nodes())
                .extracting(Node::visits)
                .containsExactly(null, ByClass.all(10), ByClass.all(4.5), ByClass.all(4.5));
        assertThat(DemandForm.fault(ArcKeys.TABLE.update(ROUTED, 0, arc -> arc.withBecomes("users")))
                        .orElseThrow())
                .contains("Think and CPU");
    }

    @Test
    void visitsBecomeArcsWithTheSameResults() throws Refusal {
        Model demands = model(
                        closed("batch", 3),
                        closed("users", 4),
                        open("web", 0.2),
                        delay("Think", 1).withService(new ByClass.Each(Map.of("users", q(5)))),
                        queue("CPU", 0.01).withVisits(ByClass.all(q("v + 1"))),
                        queue("Disk", 0.03).withVisits(new ByClass.Each(Map.of("batch", q(7), "web", q(0.5)))))
                .withParameters(Map.of("v", q(20)));
        Model routed = RoutedForm.of(demands);
        assertThat(visits(routed, "CPU", 0)).isCloseTo(21, within(1e-9));
        assertThat(visits(routed, "Disk", 2)).isCloseTo(0.5, within(1e-9));
        Result before = Solving.solve(network(demands), Request.of(demands.solver()));
        Result after = Solving.solve(network(routed), Request.of(demands.solver()));
        for (String path : List.of(
                "system/batch/throughput",
                "system/batch/responseTime",
                "system/users/responseTime",
                "system/web/responseTime")) {
            assertThat(at(after, path)).as(path).isCloseTo(at(before, path), within(1e-9));
        }
    }

    @Test
    void singleVisitsBecomeAPlainCycle() {
        assertThat(RoutedForm.of(model(closed("jobs", 1), queue("A", 1), delay("Think", 1), queue("B", 1)))
                        .arcs())
                .isEqualTo(path("Think", "A", "B", "Think"));
    }

    @Test
    void aPastedPartGetsNewNamesAndKeepsItsInnerArcsAndResources() {
        Model pasted = Fragments.paste(ROUTED, Fragments.extract(ROUTED, List.of(Element.resource(0))));
        assertThat(pasted.arcs().subList(ROUTED.arcs().size(), pasted.arcs().size()))
                .isEqualTo(path("CPU 2", "Disk 3", "CPU 2"));
        assertThat(pasted.resources().get(1)).isEqualTo(Resource.of("Memory 2", q(2), List.of("CPU 2", "Disk 3")));
        assertThat(pasted.classes()).isEqualTo(ROUTED.classes());
    }

    @Test
    void aPartBringsItsParametersAndItsTimesToAnotherModel() {
        Model pasted = Fragments.paste(
                Model.EMPTY.withTimeUnit(TimeUnit.MS),
                Fragments.extract(ROUTED, List.of(Element.node(1), Element.node(2))));
        assertThat(pasted.parameters()).containsOnlyKeys("t", "u");
        assertThat(network(pasted).node(0).time(0).mean()).isCloseTo(10, within(1e-9));
        assertThat(pasted.nodes().get(1).service()).isEqualTo(ByClass.all(q("uniform(1000, 3000)")));
    }
}
