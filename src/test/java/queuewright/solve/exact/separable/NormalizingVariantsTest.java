package queuewright.solve.exact.separable;

import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.solve.approximate.parts.Closeness.exact;
import static queuewright.solve.approximate.parts.Closeness.refused;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.model.Discipline;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;

class NormalizingVariantsTest {
    @ParameterizedTest
    @ValueSource(strings = {"lbanc", "windowed-convolution"})
    void agreesWithMva(String method) throws Refusal {
        Random random = new Random(1);
        for (int i = 0; i < 30; i++) {
            List<Object> parts = new ArrayList<>(
                    List.of(closed("a", random.nextInt(9)), closed("b", 1 + random.nextInt(5)), open("c", 0.2)));
            for (int k = 1 + random.nextInt(5); k > 0; k--) {
                Node center = k % 3 == 0 ? delay("Z" + k, 1) : queue("Q" + k, 1).withDiscipline(Discipline.PS);
                parts.add(center.withService(new ByClass.Each(Map.of(
                        "a",
                        q(random.nextDouble(0.1, 3)),
                        "b",
                        q(random.nextDouble(0.1, 3)),
                        "c",
                        q(random.nextDouble(0, 3))))));
            }
            exact(method, model(parts.toArray()), "mva");
        }
        // The constants leave a double's range.
        exact(method, model(closed("jobs", 5000), delay("Think", 4), queue("A", 0.001), queue("B", 0.0008)), "mva");
        refused(method, model(closed("jobs", 5), queue("A", 1).withServers(q(2)), queue("B", 1)), "several servers");
    }
}
