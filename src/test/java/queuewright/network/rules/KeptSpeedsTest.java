package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.Models.solve;
import static queuewright.network.rules.Answers.checkBoth;
import static queuewright.network.rules.Answers.checkSimulated;
import static queuewright.network.rules.Answers.exact;
import static queuewright.network.rules.Answers.parse;
import static queuewright.network.rules.Answers.problems;
import static queuewright.network.rules.Answers.simulated;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.exact.separable.Convolution;

class KeptSpeedsTest {
    private static final String THINK = "{'name': 'T', 'type': 'delay', 'service': 1}, ";

    private static Model repair(int jobs, String keys) {
        return parse(
                "{'name': 'u', 'population': " + jobs + "}",
                THINK + "{'name': 'Q', 'speedAtStart': true, " + keys + "}",
                "T>Q>T");
    }

    /** Of two jobs at one server, each starts alone, so the second speed is never used. That is M/G/1//2: X = 1 / (1 + E[exp(−S)] / 2). */
    @ParameterizedTest
    @CsvSource({"1, 0.5", "'erlang(1, 2)', 0.4444444444444444"})
    void aJobThatStartsAloneNeverSpeedsUp(String time, double transform) throws Refusal {
        checkBoth(
                repair(2, "'service': '" + time + "', 'speed': [1, 5]"),
                Map.of("system/u/throughput", 1 / (1 + transform / 2)));
    }

    /** None, slow, fast, slow with fast, and two fast jobs have the weights 16, 24, 4, 8 and 1. */
    @Test
    void eachJobKeepsItsOwnSpeed() throws Refusal {
        checkBoth(repair(2, "'service': 1, 'speed': [1, 2], 'servers': 2"), Map.of("system/u/throughput", 60 / 53.0));
    }

    /** The first job is slow, before and after the fast one that interrupts it: weights 1, 2 and 1. */
    @Test
    void aPreemptedJobKeepsItsSpeed() throws Refusal {
        checkBoth(
                repair(2, "'service': 1, 'speed': [1, 2], 'discipline': 'lcfs-pr'"),
                Map.of("system/u/throughput", 1.0));
    }

    @Test
    void theSpeedIsThatAtTheEndOfTheInstant() throws Refusal {
        // The first of a batch of two takes 1/4, and the second then 1.
        Model model = parse(
                "{'name': 'a', 'interarrival': 'constant(2)', 'batch': 2}",
                "{'name': 'In', 'type': 'source'}, {'name': 'Out', 'type': 'sink'},"
                        + "{'name': 'Q', 'service': 'constant(1)', 'speed': 'n * n(`Q`, `a`)', 'speedAtStart': true}",
                "In>Q>Out");
        checkSimulated(model, Map.of("system/a/responseTime", 0.75));
    }

    @Test
    void whatCannotHoldItRefusesIt() {
        assertThatThrownBy(() -> solve(new Convolution(), repair(2, "'service': 1, 'speed': [1, 2]")))
                .hasMessageContaining("Q fixes each job's speed when its service starts");
        assertThatThrownBy(() -> exact(repair(2, "'service': 1, 'speed': '1 + n(`T`)'")))
                .hasMessageContaining("by more than its own n");
        Model stopping = repair(3, "'service': 1, 'speed': 'max(0, 2 - n)'");
        assertThatThrownBy(() -> exact(stopping)).hasMessageContaining("n = 2 and the speed 0");
        assertThatThrownBy(() -> simulated(stopping, 10_000)).hasMessageContaining("n = 2 and the speed 0");
        assertThat(problems(repair(3, "'service': 1, 'speed': [1, 2], 'capacity': 2, 'whenFull': 'repeat'")))
                .contains("does not go with the rule `repeat`");
    }
}
