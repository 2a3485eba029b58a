package queuewright.solve.approximate.locks;

import static queuewright.Models.*;
import static queuewright.solve.approximate.parts.Closeness.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.possession.PossessionFamilies;

class LocksTest {
    /** Jobs take the lock as readers, or all of it as writers, with these chances. */
    private static Model database(double reading, double writing, int readers) {
        return model(
                closed("free", 5),
                JobClass.of("read"),
                JobClass.of("write"),
                delay("Think", 3),
                queue("CPU", 0.3).withDiscipline(Discipline.PS),
                queue("Disk", 0.4),
                path("Think", "CPU", "Disk"),
                arc("Disk", "CPU", reading).withJobClass("free").withBecomes("read"),
                arc("Disk", "CPU", writing).withJobClass("free").withBecomes("write"),
                Arc.of("Disk", "Think").withJobClass("free"),
                Arc.of("Disk", "Think").withBecomes("free"),
                Resource.of("Lock", q(readers), List.of("CPU", "Disk"))
                        .withDemand(new ByClass.Each(Map.of("read", q(1), "write", q(readers)))));
    }

    @Test
    void aLockThatNobodyTakesIsExact() throws Refusal {
        for (String method : List.of("aggregate-server", "thomasian", "layers", "smith-browne")) {
            exact(method, database(0, 0, 1), "markov");
        }
    }

    @Test
    void locksAreNearTheChain() throws Refusal {
        for (int number = 0; number < 4; number++) {
            nearChain("thomasian", PossessionFamilies.LOCKS.model(number), 0.02, 0.1);
            nearChain("aggregate-server", PossessionFamilies.LOCKS.model(number), 0.04, 0.12);
        }
    }

    @Test
    void theSurveysMethodsAreNearTheChain() throws Refusal {
        Model model = database(0.3, 0, 1);
        List<JobClass> lone = new ArrayList<>(model.classes());
        lone.set(0, closed("free", 1));
        for (String method : List.of("smith-browne", "jacobson-lazowska")) {
            nearChain(method, model, 0.06, 0.25);
            nearChain(method, model.withClasses(lone), method.equals("smith-browne") ? 1e-6 : 0.05, 0.05);
            refused(method, database(0.5, 0.3, 3), "unequal amounts");
        }
    }

    @Test
    void readersAndWritersAreNearTheChain() throws Refusal {
        nearChain("thomasian", database(0.5, 0.3, 3), 0.02, 0.08);
        refused("aggregate-server", database(0.5, 0.3, 3), "take more of Lock than others");
    }

    @Test
    void nestedLocksOfTwoClassesAreNearTheChain() throws Refusal {
        Model model = model(
                closed("a", 3),
                closed("b", 2),
                delay("Think", 3),
                queue("CPU", 0.3).withDiscipline(Discipline.PS),
                queue("Disk", 0.4),
                queue("Log", 0.3),
                path("Think", "CPU", "Disk", "Log", "Think"),
                Resource.of("Table", q(2), List.of("CPU", "Disk", "Log"))
                        .withDemand(new ByClass.Each(Map.of("a", q(1)))),
                Resource.of("Row", q(1), List.of("Disk", "Log")));

        nearChain("thomasian", model, 0.04, 0.12);
        nearChain("layers", model, 0.06, 0.15);
        refused("aggregate-server", model, "take Row while they hold Table");
    }

    @Test
    void anOpenClassIsNearTheSimulation() throws Refusal {
        Model model = model(
                open("free", 0.6),
                JobClass.of("locked"),
                Node.of("In", NodeType.SOURCE),
                Node.of("Out", NodeType.SINK),
                queue("CPU", 0.3).withDiscipline(Discipline.PS),
                queue("Disk", 0.4),
                path("In", "CPU", "Disk", "Out"),
                Arc.of("Disk", "CPU").withJobClass("free").withBecomes("locked"),
                Resource.of("Lock", q(1), List.of("CPU", "Disk")).withDemand(new ByClass.Each(Map.of("locked", q(1)))));

        nearSimulation("aggregate-server", model, 0.03, 0.15);
    }

    @Test
    void aCenterThatStopsIsRefused() {
        Model model = database(0.5, 0, 1);
        List<Node> nodes = model.nodes().stream()
                .map(node -> node.name().equals("CPU") ? node.withSpeed(new Speed.Rule(q("n - 1"))) : node)
                .toList();

        refused("layers", model.withNodes(nodes), "CPU has no positive speed with 1 job");
    }

    @Test
    void aggregationIsNeverTheWholeChain() {
        refused("thomasian", PossessionFamilies.CHANNELS.model(0), "no states to aggregate");
        refused("thomasian", PossessionFamilies.MEMORY.model(0), "aggregate");
    }
}
