package queuewright.solve.exact.blocking;

import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.model;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.solve.approximate.parts.Closeness.exact;
import static queuewright.solve.approximate.parts.Closeness.refused;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.values.Speed;
import queuewright.solve.Refusal;

class JointSpeedsTest {
    private static Model ring(Random random, String... speeds) {
        return model(
                closed("jobs", 3 + random.nextInt(4)),
                IntStream.range(0, 3)
                        .mapToObj(
                                k -> queue("Q" + k, random.nextDouble(0.2, 2)).withSpeed(new Speed.Rule(q(speeds[k]))))
                        .toList(),
                arc("Q0", "Q2", random.nextDouble(0, 0.6)),
                path("Q0", "Q1", "Q2", "Q0"));
    }

    @Test
    void balancedSpeedsAgreeWithTheChain() throws Refusal {
        Random random = new Random(1);
        for (int i = 0; i < 8; i++) {
            exact("joint-speeds", ring(random, "min(n, 2)", "n / (n + n('Q2'))", "n / (n + n('Q1'))"), "markov");
            // All run at one speed, which depends on the other jobs that are at Q0.
            exact("joint-speeds", ring(random, "1 / n", "1 / (1 + n('Q0'))", "1 / (1 + n('Q0'))"), "markov");
            // Blocking: the others stop while Q1 has two jobs.
            exact(
                    "joint-speeds",
                    ring(random, "min(1, max(0, 2 - n('Q1')))", "1", "min(1, max(0, 2 - n('Q1')))"),
                    "markov");
        }
    }

    @Test
    void otherSpeedsAreRefused() {
        refused("joint-speeds", ring(new Random(1), "1 / (1 + n('Q1'))", "1", "1"), "does not balance");
        refused("joint-speeds", ring(new Random(1), "min(1, max(0, 2 - n('Q1')))", "1", "1"), "does not balance");
    }
}
