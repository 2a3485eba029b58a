package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.network.rules.Answers.checkBoth;
import static queuewright.network.rules.Answers.checkSimulated;
import static queuewright.network.rules.Answers.exact;
import static queuewright.network.rules.Answers.parse;
import static queuewright.network.rules.Answers.problems;
import static queuewright.network.rules.Answers.simulated;

import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.solve.Refusal;

class StallingTest {
    private static final String ENDS =
            "{'name': 'In', 'type': 'source', 'stalls': true}, {'name': 'Out', 'type': 'sink'}, ";

    private static Model held(String classes, String time, int room) {
        return parse(
                classes,
                ENDS + "{'name': 'Q', 'service': " + time + ", 'capacity': " + room + ", 'whenFull': 'hold'}",
                "In>Q>Out");
    }

    /** One job is held and one is due, so the flow is that of M/M/1/4: weights 1, 2, 4, 8 and 16, though overloaded. */
    @Test
    void aSourceStopsAfterOneHeldAndOneDueArrival() throws Refusal {
        checkBoth(
                held("{'name': 'a', 'arrivalRate': 2}", "1", 2),
                Map.of(
                        "system/a/throughput", 30 / 31.0,
                        "system/a/jobs", (2 + 2 * 4 + 3 * 8 + 3 * 16) / 31.0,
                        "centers/Q/jobs", (2 + 2 * 28) / 31.0,
                        "system/a/dropRate", 0.0));
    }

    /** The job that is held at one departure gets in at the next, and leaves at the one after. */
    @Test
    void aQuickSourceKeepsThePaceOfTheQueue() throws Refusal {
        checkSimulated(
                held("{'name': 'a', 'interarrival': 'constant(0.3)'}", "'constant(1)'", 1),
                Map.of("system/a/throughput", 1.0, "system/a/responseTime", 2.0));
    }

    /** With 0, 1 or 2 jobs let out and then one or both classes due, the rates up are 2, 2, 2 and 1: weights 1, 2, 4, 8 and 8. */
    @Test
    void eachClassCanHaveOneArrivalDue() throws Refusal {
        checkBoth(
                held("{'name': 'a', 'arrivalRate': 1}, {'name': 'b', 'arrivalRate': 1}", "1", 1),
                Map.of("system/a/throughput", 11 / 23.0, "system/b/throughput", 11 / 23.0));
    }

    /** Batches of 2 at a queue for 1. Counting the due ones, 0 to 5 jobs have the weights 1, 1, 2, 3, 5 and 3. */
    @Test
    void aBatchIsHeldUntilItsLastJobIsIn() throws Refusal {
        Model model = held("{'name': 'a', 'arrivalRate': 1, 'batch': 2}", "1", 1);
        checkBoth(model, Map.of("system/a/throughput", 14 / 15.0));
    }

    @Test
    void itDoesNotHideAnOverloadElsewhere() {
        Model model = parse(
                "{'name': 'a', 'arrivalRate': 2}",
                ENDS + "{'name': 'Q', 'service': 1, 'capacity': 2, 'whenFull': 'hold'}, {'name': 'R', 'service': 1.5}",
                "In>Q>R>Out");
        assertThatThrownBy(() -> simulated(model, 2_000_000)).hasMessageContaining("R");
        assertThatThrownBy(() -> exact(model)).hasMessageContaining("Nothing limits the jobs at R");
    }

    @Test
    void itHasNoEffectWhereNothingHolds() throws Refusal {
        Model model = parse(
                "{'name': 'a', 'arrivalRate': 1}", ENDS + "{'name': 'Q', 'service': 1, 'capacity': 1}", "In>Q>Out");
        assertThat(problems(model)).contains("`stalls` has no effect");
        checkBoth(model, Map.of("system/a/dropRate", 0.5));
    }
}
