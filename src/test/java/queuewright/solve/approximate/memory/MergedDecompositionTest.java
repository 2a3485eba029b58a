package queuewright.solve.approximate.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.at;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.solve;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.approximate.Approximations;

/** Two open classes with unequal times in a pool that is nearly or wholly overloaded. */
class MergedDecompositionTest {
    @Test
    void aSmallPoolIsCloseToItsSimulation() throws Refusal {
        Result result = solve(
                Approximations.best(), pool(0.3627, 1.0575, 1, queue("DB", 2.4).withServers(q(3)), 5));
        // Eight million events give 15.9 ± 0.3 and 16.3 ± 0.3. With the classes apart, the decomposition finds 27.
        assertThat(at(result, "system/a/responseTime")).isCloseTo(15.9, withinPercentage(20));
        assertThat(at(result, "system/b/responseTime")).isCloseTo(16.3, withinPercentage(20));
        assertThat(at(result, "centers/App/classes/b/utilization")).isCloseTo(0.4 * 1.0575, withinPercentage(1e-4));
    }

    /** In a simulation, its line grows past 10,000 jobs. */
    @Test
    void anOverloadedPoolGetsNoAnswer() {
        Model model = pool(0.672, 2.46, 2, queue("DB", "hyperexponential(0.79176, 1.5)"), 4);
        assertThatThrownBy(() -> solve(Approximations.best(), model)).hasMessageContaining("unstable");
    }

    private static Model pool(double quick, double slow, int servers, Node database, int threads) {
        return model(
                open("a", 0.6),
                open("b", 0.4),
                Node.of("In", NodeType.SOURCE),
                Node.of("Out", NodeType.SINK),
                queue("App", 1)
                        .withServers(q(servers))
                        .withService(new ByClass.Each(Map.of("a", q(quick), "b", q(slow)))),
                database,
                path("In", "App", "DB", "Out"),
                Resource.of("Threads", q(threads), List.of("App", "DB")));
    }
}
