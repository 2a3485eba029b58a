package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.network.rules.Answers.*;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.queue.SingleQueue;

class QueuesTest {
    private static final String ONE = "{'name': 'u', 'arrivalRate': 0.6}";
    private static final String TWO = "{'name': 'a', 'arrivalRate': 0.3}, {'name': 'b', 'arrivalRate': 0.2}";

    private static Model single(String classes, String keys, String resources) {
        return parse(
                classes,
                "{'name': 'In', 'type': 'source'}, {'name': 'Out', 'type': 'sink'}, {'name': 'Q', " + keys + "}",
                "In>Q>Out",
                resources);
    }

    /** Discouraged arrivals leave a Poisson number of jobs; balking at 2 is M/M/1/2. */
    @Test
    void balkingThinsTheBirths() throws Refusal {
        checkSimulated(
                single(ONE, "'service': 2, 'balking': 'n / (n + 1)'", ""),
                Map.of("centers/Q/jobs", 1.2, "system/u/throughput", (1 - Math.exp(-1.2)) / 2));
        checkBoth(
                single(ONE, "'service': 1, 'balking': 'min(1, n / 2)'", ""),
                Map.of("centers/Q/jobs", (0.6 + 2 * 0.18) / 1.78, "system/u/dropRate", 0.6 * (0.3 + 0.18) / 1.78));
        assertThatThrownBy(() -> simulated(single(ONE, "'service': 1, 'balking': '0.7 * n'", ""), 10_000))
                .hasMessageContaining("chance of balking at Q is 1.4");
    }

    /** With a mean patience equal to the service time, Erlang A has the Poisson count of M/M/∞. */
    @Test
    void patienceIsExactForSeveralServers() throws Refusal {
        Model model = single("{'name': 'u', 'arrivalRate': 3}", "'service': 1, 'servers': 2, 'patience': 1", "");
        double abandoning = 3 - 2 + (2 + 3) * Math.exp(-3);
        Result formula = solve(new SingleQueue(), model);
        assertThat(at(formula, "centers/Q/jobs")).isCloseTo(3, within(1e-10));
        assertThat(at(formula, "system/u/dropRate")).isCloseTo(abandoning, within(1e-10));
        checkSimulated(model, Map.of("centers/Q/jobs", 3.0, "system/u/dropRate", abandoning));
    }

    /** Phipps: a job of size x waits W0 / (1 − ρ(x))², with ρ(x) the load of those that go before it. */
    @Test
    void longestJobFirstFollowsPhipps() throws Refusal {
        double wait = IntStream.range(0, 10_000)
                .mapToDouble(i -> (i + 0.5) / 5000)
                .map(x -> 0.6 * (4 / 3.0) / 2 / Math.pow(1 - 0.6 * (4 - x * x) / 4, 2))
                .average()
                .orElseThrow();
        checkSimulated(
                single(ONE, "'service': 'uniform(0, 2)', 'discipline': 'ljf'", ""),
                Map.of("centers/Q/waitingTime", wait));
    }

    /** Fayolle, Mitrani and Iasnogorodski's two classes, with rates 1 and 2 and weights 1 and 4. */
    @Test
    void discriminatorySharingFollowsFayolle() throws Refusal {
        double d = 1 * 1 * (1 - 0.3) + 2 * 4 * (1 - 0.1);
        Map<String, Double> expected = Map.of(
                "system/a/responseTime", (1 + 1 * 0.1 * (4 - 1) / d) / (1 * 0.6),
                "system/b/responseTime", (1 + 2 * 0.3 * (1 - 4) / d) / (2 * 0.6));
        checkBoth(
                single(
                        TWO,
                        "'service': {'a': 1, 'b': 0.5}, 'discipline': 'dps', 'weights': {'b': 4}, 'capacity': 40",
                        ""),
                expected);
    }

    /** Jobs that come straight back keep the shares fixed, so each class's throughput is its share. */
    @Test
    void noJobGetsMoreThanOneServer() throws Refusal {
        String classes = "{'name': 'a', 'population': 1}, {'name': 'b', 'population': 4}";
        String queue = "{'name': 'Q', 'service': 1, 'weights': {'a': 6, 'b': 2}, ";
        checkBoth(
                parse(classes, queue + "'discipline': 'gps'}", "Q>Q"),
                Map.of("system/a/throughput", 0.75, "centers/Q/classes/b/utilization", 0.25));
        checkBoth(
                parse(classes, queue + "'discipline': 'dps', 'servers': 3}", "Q>Q"),
                Map.of("system/a/throughput", 1.0, "system/b/throughput", 2.0, "centers/Q/utilization", 1.0));
    }

    /** A loss system keeps the product form ρa^i ρb^j on the states (0, 0), (1, 0), (0, 1), (1, 1) and (0, 2). */
    @Test
    void limitsOneClassWithinALimitOnAll() throws Refusal {
        double a = 0.3 * 2;
        double b = 0.2 * 2;
        double all = 1 + a + b + a * b + b * b / 2;
        Map<String, Double> expected = Map.of(
                "system/a/dropRate", 0.3 * (a + a * b + b * b / 2) / all,
                "system/b/dropRate", 0.2 * (a * b + b * b / 2) / all);
        checkBoth(single(TWO, "'type': 'delay', 'service': 2, 'capacity': 2, 'classCapacity': {'a': 1}", ""), expected);
        checkBoth(single(TWO, "'type': 'delay', 'service': 2", """
                        {'name': 'R', 'covers': ['Q'], 'capacity': 1, 'demand': 0.5, 'classCapacity': {'a': 0.5},
                         'whenFull': 'drop'}"""), expected);
    }

    /** One unit for each class makes a delay an M/M/1 queue for those that wait, and M/M/1/1 for the others. */
    @Test
    void aClassAtItsLimitHoldsUpNoOther() throws Refusal {
        String resource = "{'name': 'R', 'covers': ['Q'], 'classCapacity': 1%s}";
        checkSimulated(
                single(TWO, "'type': 'delay', 'service': 2", resource.replace("%s", "")),
                Map.of("system/a/responseTime", 2 / 0.4, "system/b/responseTime", 2 / 0.6));
        checkSimulated(
                single(TWO, "'type': 'delay', 'service': 2", resource.replace("%s", ", 'whenFull': {'b': 'drop'}")),
                Map.of("system/a/responseTime", 2 / 0.4, "system/b/dropRate", 0.2 * 0.4 / 1.4));
    }

    @Test
    void findsADeadlockOfClassLimits() {
        Model model = parse(
                "{'name': 'a', 'population': 2}, {'name': 'b', 'population': 1}",
                "{'name': 'A', 'type': 'delay', 'service': 1, 'classCapacity': {'a': 1}},"
                        + "{'name': 'B', 'type': 'delay', 'service': 1, 'classCapacity': {'a': 1}}",
                "A>B>A");
        assertThatThrownBy(() -> exact(model)).hasMessageContaining("waits for room at");
        assertThatThrownBy(() -> simulated(model, 100_000)).hasMessageContaining("waits for room at");
    }
}
