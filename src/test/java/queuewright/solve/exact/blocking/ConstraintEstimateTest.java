package queuewright.solve.exact.blocking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;

class ConstraintEstimateTest {
    private static Result solved(Object... parts) throws Refusal {
        return solve(new ConstraintEstimate(), model(parts));
    }

    @Test
    void countsTheStatesThatAskTooMuch() throws Refusal {
        // Each job is at Work a third of the time, on its own.
        Result result = solved(
                closed("small", 2),
                closed("large", 1),
                delay("Rest", 2),
                delay("Work", 1),
                Resource.of("Storage", q(1), List.of("Work"))
                        .withDemand(new ByClass.Each(Map.of("small", q(0.5), "large", q(1)))));
        assertThat(at(result, "resources/Storage/expectedDemand")).isCloseTo(2 / 3.0, within(1e-12));
        assertThat(at(result, "resources/Storage/probabilityOfExcess")).isCloseTo(5 / 27.0, within(1e-12));
        assertThat(at(result, "system/small/throughput")).isCloseTo(2 / 3.0, within(1e-12));
        assertThat(result.summary()).contains("without the constraints");
        assertThat(result.warnings()).singleElement().asString().contains("not enforced", "Storage", "18.5%");
    }

    @Test
    void openQueuesAreIndependent() throws Refusal {
        Result result = solved(
                open("jobs", 1),
                queue("A", 0.5).withCapacity(q(3)),
                queue("B", 0.5),
                queue("C", 1).withServers(q(2)).withCapacity(q(2)),
                Resource.of("Both", q(2), List.of("A", "B")));
        assertThat(at(result, "centers/A/probabilityOfExcess")).isCloseTo(1 / 16.0, within(1e-12));
        assertThat(at(result, "centers/C/probabilityOfExcess")).isCloseTo(1 / 6.0, within(1e-12));
        assertThat(at(result, "resources/Both/probabilityOfExcess")).isCloseTo(1 - 0.25 - 0.25 - 0.1875, within(1e-12));
    }

    @Test
    void openAndClosedJobsCrowdEachOther() throws Refusal {
        // The closed job is at the CPU half of the time, and then has no open job beside it with the chance 1/4.
        Result result = solved(
                closed("batch", 1),
                open("online", 0.5),
                delay("Rest", 2).withService(new ByClass.Each(Map.of("batch", q(2)))),
                queue("CPU", 1).withCapacity(q(1)));
        assertThat(at(result, "centers/CPU/probabilityOfExcess")).isCloseTo(0.5 * 0.75 + 0.5 * 0.25, within(1e-12));
    }

    @Test
    void aModelThatOnlyItsCapacityKeepsStableIsNotCalledUnstable() {
        assertThatThrownBy(() -> solved(open("jobs", 2), queue("Q", 1).withCapacity(q(5))))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.ground().isFinal()).isFalse())
                .hasMessageContaining("without its capacities");
    }
}
