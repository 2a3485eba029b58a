package queuewright.solve;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.Models.*;

import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.ByClass;
import queuewright.solve.stability.Saturation;

class SeveralSourcesTest {
    /** B takes 0.2 of the class's own 0.3 jobs/s, so the total of 0.6 must fall to 0.4. */
    @Test
    void theStableRateIsSaidToBeTheTotal() {
        Model model = model(
                open("jobs", 0.3),
                Node.of("In", NodeType.SOURCE),
                Node.of("Side", NodeType.SOURCE).withArrivalRate(ByClass.all(0.3)),
                queue("A", 1),
                queue("B", 5),
                Node.of("Out", NodeType.SINK),
                path("In", "B", "A", "Out"),
                path("Side", "A"));
        assertThatThrownBy(() -> Saturation.check(network(model)))
                .hasMessageContaining("stable below 0.4 jobs/s from all sources together");
    }
}
