package queuewright.solve.approximate;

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
import static queuewright.solve.approximate.parts.Closeness.exact;
import static queuewright.solve.approximate.parts.Closeness.nearChain;
import static queuewright.solve.approximate.parts.Closeness.refused;
import static queuewright.solve.approximate.parts.Closeness.solve;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.ErrorTally;
import queuewright.solve.approximate.metamodel.Family;

class EverydayTest {
    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));

    @Test
    void theWorstClassIsWithinSevenPercentOnAverage() {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (Family family : EverydayFamilies.ALL) {
            ErrorTally tally = family.measure(4, List.of("approximate")).get(0);
            assertThat(tally.refused()).as(family.name()).isZero();
            errors.combine(tally.worstClass());
        }
        assertThat(errors.getAverage()).isLessThan(7);
        assertThat(errors.getMax()).isLessThan(25);
    }

    private static List<Object> shards(String time) {
        List<Object> parts = new ArrayList<>(List.of(Node.of("Fork", NodeType.FORK), Node.of("Join", NodeType.JOIN)));
        for (int b = 0; b < 8; b++) {
            parts.add(queue("Shard " + b, time));
            parts.addAll(path("Fork", "Shard " + b, "Join"));
        }
        return parts;
    }

    @Test
    void equalConstantBranchesEndTogether() throws Refusal {
        Model alone = model(closed("jobs", 1), delay("Think", 1), shards("constant(1)"), path("Join", "Think", "Fork"));
        assertThat(at(solve("approximate", alone), "system/jobs/responseTime")).isCloseTo(1, withinPercentage(1e-6));
        // As one M/D/1 queue: S + ρ S / (2 (1 − ρ)).
        Model fed = model(open("jobs", 0.6), ENDS, shards("constant(1)"), path("In", "Fork"), path("Join", "Out"));
        assertThat(at(solve("approximate", fed), "system/jobs/responseTime")).isCloseTo(1.75, withinPercentage(1e-3));
    }

    @Test
    void aCountedLineLosesNothingWhereClassesAreAlikeInside() throws Refusal {
        exact(
                "counted-line",
                model(
                        closed("short", 4),
                        closed("long", 3),
                        delay("Terminals", 1).withService(MemoryModels.each(2, 7)),
                        delay("CPU", 1.5),
                        Resource.of("Memory", q(2), List.of("CPU"))),
                "markov");
    }

    @Test
    void aCountedLineKeepsALargeJobAtItsHead() throws Refusal {
        Resource memory = MemoryModels.shared(3).withDemand(MemoryModels.each(1, 2));
        nearChain("counted-line", MemoryModels.oneDelay(closed("short", 4), closed("long", 3), 3, memory), 0.06, 0.1);
        refused(
                "counted-line",
                MemoryModels.oneDelay(
                        closed("short", 4), closed("long", 3), 3, memory.withOrder(WaitingOrder.FIRST_FIT)),
                "in the order");
    }

    /** Pollaczek and Khinchine: whether jobs wait for the pool or for its one server makes no difference. */
    @Test
    void aPoolAroundOneGeneralServerIsExact() throws Refusal {
        Model model = model(
                open("jobs", 0.7),
                ENDS,
                queue("DB", "hyperexponential(1, 2)"),
                path("In", "DB", "Out"),
                Resource.of("Pool", q(4), List.of("DB")));
        assertThat(at(solve("decomposition", model), "system/jobs/responseTime"))
                .isCloseTo(1 + 0.7 * 5 / (2 * 0.3), withinPercentage(0.01));
    }

    @Test
    void repeatedServicesAreNearTheChain() throws Refusal {
        for (int number = 0; number < 3; number++) {
            nearChain("labetoulle-pujolle", CombinedFamilies.REPEATING.model(number), 0.06, 0.2);
        }
    }
}
