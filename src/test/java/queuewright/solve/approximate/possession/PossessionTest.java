package queuewright.solve.approximate.possession;

import static queuewright.Models.*;
import static queuewright.solve.approximate.parts.Closeness.*;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;

class PossessionTest {
    private static final List<String> METHODS = List.of("surrogates", "elongated-service", "layers");

    @Test
    void aDiskOfOneCenterWithAChannelOfItsOwnIsExact() throws Refusal {
        Model model = model(
                closed("jobs", 5),
                delay("Think", 2),
                queue("CPU", 0.3),
                queue("Transfer", 0.8),
                path("Think", "CPU", "Transfer", "Think"),
                Resource.of("Disk", q(1), List.of("Transfer")),
                Resource.of("Channel", q(1), List.of("Transfer")));
        for (String method : METHODS) {
            exact(method, model, "markov");
        }
    }

    @Test
    void disksAreNearTheChain() throws Refusal {
        for (Model model : List.of(
                PossessionFamilies.CHANNELS.model(0),
                PossessionFamilies.CHANNELS.model(1),
                PossessionFamilies.TWO_CLASSES.model(0))) {
            nearChain("layers", model, 0.03, 0.12);
            nearChain("surrogates", model, 0.09, 0.5);
            nearChain("elongated-service", model, 0.12, 0.3);
        }
    }

    @Test
    void theOrderOfNodesAndResourcesDoesNotMatter() throws Refusal {
        Model model = PossessionFamilies.disks(new Random(1), 3, 1, 4);
        List<Resource> resources = new ArrayList<>(model.resources());
        List<Node> nodes = new ArrayList<>(model.nodes());
        Collections.reverse(resources);
        Collections.reverse(nodes);

        nearChain("layers", model.withResources(resources).withNodes(nodes), 0.03, 0.12);
    }

    @Test
    void aChannelDrawnAsOneCenterIsRecognised() throws Refusal {
        List<Object> parts = new ArrayList<>(List.of(
                closed("jobs", 5),
                queue("CPU", 0.3),
                queue("Channel", 0.4),
                Arc.of("Channel", "CPU").withBecomes("jobs")));
        for (String disk : List.of("a", "b", "c")) {
            parts.add(JobClass.of(disk));
            parts.add(queue("Seek " + disk, 0.8));
            parts.add(List.of(Arc.of("CPU", "Seek " + disk).withBecomes(disk), Arc.of("Seek " + disk, "Channel")));
            parts.add(Resource.of("Disk " + disk, q(1), List.of("Seek " + disk, "Channel"))
                    .withDemand(new ByClass.Each(Map.of(disk, q(1)))));
        }
        nearChain("layers", model(parts.toArray()), 0.03, 0.12);
        nearChain("surrogates", model(parts.toArray()), 0.09, 0.5);
    }

    @Test
    void threeLayersAreNearTheChain() throws Refusal {
        Model model = PossessionFamilies.MEMORY.model(0);

        nearChain("layers", model, 0.06, 0.25);
        nearChain("nested-decomposition", model, 0.02, 0.08);
        refused("surrogates", model, "more than one resource");
    }

    @Test
    void aMemoryAroundOneDiskIsExact() throws Refusal {
        exact(
                "nested-decomposition",
                model(
                        closed("jobs", 6),
                        delay("Think", 4),
                        queue("CPU", 0.5),
                        queue("Transfer", 1),
                        path("Think", "CPU", "Transfer", "Think"),
                        Resource.of("Memory", q(3), List.of("Transfer")),
                        Resource.of("Disk", q(1), List.of("Transfer"))),
                "markov");
    }

    @Test
    void openDisksAreNearTheSimulation() throws Refusal {
        nearSimulation(
                "layers", PossessionFamilies.opened(PossessionFamilies.disks(new Random(2), 3, 1, 1), 1), 0.03, 0.08);
    }

    @Test
    void resourcesThatDoNotNestAreRefused() {
        Model overlapping = model(
                closed("jobs", 3),
                queue("A", 1),
                queue("B", 1),
                queue("C", 1),
                queue("D", 1),
                path("A", "B", "C", "D", "A"),
                Resource.of("First", q(1), List.of("B", "C")),
                Resource.of("Second", q(1), List.of("C", "D")));

        refused("layers", overlapping, "keep Second but return First");
    }

    @Test
    void resourcesTakenInOppositeOrdersAreRefused() {
        Model crossing = model(
                closed("jobs", 2),
                queue("Start", 1),
                queue("A", 1),
                queue("AB", 1),
                queue("B", 1),
                queue("BA", 1),
                path("Start", "A", "AB", "Start", "B", "BA", "Start"),
                Resource.of("First", q(1), List.of("A", "AB", "BA")),
                Resource.of("Second", q(1), List.of("B", "AB", "BA")));

        refused("layers", crossing, "may deadlock");
    }
}
