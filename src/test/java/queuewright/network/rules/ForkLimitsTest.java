package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.network.rules.Answers.checkBoth;
import static queuewright.network.rules.Answers.checkSimulated;
import static queuewright.network.rules.Answers.exact;
import static queuewright.network.rules.Answers.parse;
import static queuewright.network.rules.Answers.simulated;

import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.solve.Refusal;

/** A fork for one job at a time is a server whose time S is the longer of two: E[S] = 3/2, E[S²] = 7/2, E[exp(−S)] = 1/3. */
class ForkLimitsTest {
    private static final String FORK = """
            {'name': 'F', 'type': 'fork'}, {'name': 'A', 'service': 1}, {'name': 'B', 'service': 1},
            {'name': 'J', 'type': 'join'}""";
    private static final String LIMIT = "{'name': 'L', 'capacity': 1, 'covers': ['F'], 'whenFull': '%s'}";

    private static Model open(double rate, String rule) {
        return parse(
                "{'name': 'a', 'arrivalRate': " + rate + "}",
                "{'name': 'In', 'type': 'source'}, {'name': 'Out', 'type': 'sink'}, " + FORK,
                "In>F>A>J>Out; F>B>J",
                LIMIT.replace("%s", rule));
    }

    @Test
    void jobsWaitAsForOneServer() throws Refusal {
        checkSimulated(
                open(0.4, "wait"),
                Map.of(
                        "system/a/responseTime", 1.5 + 0.4 * 3.5 / (2 * 0.4),
                        "resources/L/utilization", 0.6,
                        "resources/L/throughput", 0.4,
                        "resources/L/holdingTime", 1.5));
        assertThatThrownBy(() -> exact(open(0.4, "wait"))).hasMessageContaining("Nothing limits");
        assertThatThrownBy(() -> simulated(open(0.8, "wait"), 2_000_000)).hasMessageContaining("line for L");
    }

    /** Erlang's loss formula holds for any distribution. The queues alone could not take all arrivals. */
    @Test
    void jobsAreDropped() throws Refusal {
        checkBoth(
                open(2, "drop"),
                Map.of("system/a/probabilityOfLoss", 0.75, "resources/L/held", 0.75, "resources/L/holdingTime", 1.5));
    }

    @Test
    void closedJobsWaitOrAreHeld() throws Refusal {
        for (String rule : new String[] {"wait", "hold"}) {
            checkBoth(
                    parse(
                            "{'name': 'u', 'population': 2}",
                            "{'name': 'T', 'type': 'delay', 'service': 1}, " + FORK,
                            "T>F>A>J>T; F>B>J",
                            LIMIT.replace("%s", rule)),
                    Map.of("system/u/throughput", 1 / (1.5 + 1 / 6.0), "resources/L/held", 0.9));
        }
    }

    /** The job that is held for the fork keeps the server that a copy inside needs. */
    @Test
    void findsADeadlockThroughTheFork() {
        Model model = parse(
                "{'name': 'u', 'population': 2}, {'name': 'task'}, {'name': 'v', 'population': 1, 'reference': 'T'}",
                "{'name': 'T', 'type': 'delay', 'service': {'u': 1e9, 'v': 1}}, " + FORK,
                "T>A 'class': 'u'; A>F 'class': 'u'; F>A 'becomes': 'task'; A>J 'class': 'task'; F>B>J>T; T>T 'class': 'v'",
                LIMIT.replace("%s", "hold"));
        assertThatThrownBy(() -> exact(model)).hasMessageContaining("A job at A waits for L to enter F");
        assertThatThrownBy(() -> simulated(model, 10_000)).hasMessageContaining("A job at A waits for L to enter F");
    }
}
