package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.network.rules.Answers.*;
import static queuewright.network.rules.Answers.checkSimulated;
import static queuewright.network.rules.Answers.exact;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.simulation.replication.SteppedRun;

class RoutesTest {
    private static final String SINK = "{'name': 'Out', 'type': 'sink'}";
    private static final String ENDS = "{'name': 'In', 'type': 'source'}," + SINK;

    /** Three loss servers: an arrival is lost only if both of those drawn are busy, which gives a birth-death chain. */
    @Test
    void comparesTwoOfThreeQueues() throws Refusal {
        double[] weights = {1, 2, 2 * 2 / 2.0, 2 * 2 * (2 / 3.0) / 3};
        double lost = (weights[2] / 3 + weights[3]) / Arrays.stream(weights).sum();
        checkBoth(supermarket(3, 2, ", 'capacity': 1"), Map.of("system/u/dropRate", 2 * lost));
    }

    /** Mitzenmacher's limit: a share ρ^(2^i − 1) of the queues has i jobs or more. */
    @Test
    void manyQueuesComeCloseToTheSupermarketLimit() throws Refusal {
        double jobs = IntStream.rangeClosed(1, 6)
                .mapToDouble(i -> Math.pow(0.7, Math.pow(2, i) - 1))
                .sum();
        assertThat(at(simulated(supermarket(100, 70, ""), 200_000), "system/u/jobs") / 100)
                .isCloseTo(jobs, within(0.03));
    }

    private static Model supermarket(int queues, double rate, String keys) {
        return parse(
                "{'name': 'u', 'arrivalRate': " + rate + "}",
                "{'name': 'In', 'type': 'source', 'routing': 'shortest-queue', 'choices': 2}," + SINK
                        + IntStream.range(0, queues)
                                .mapToObj(k -> ", {'name': 'Q" + k + "', 'service': 1" + keys + "}")
                                .collect(Collectors.joining()),
                IntStream.range(0, queues).mapToObj(k -> "In>Q" + k + ">Out").collect(Collectors.joining(";")));
    }

    /** Every second arrival makes E2/M/1/1, which loses (λ / (λ + μ))²; the other class sees M/M/1/1. */
    @Test
    void eachClassHasItsOwnRule() throws Refusal {
        Model model = parse(
                "{'name': 'a', 'arrivalRate': 1}, {'name': 'b', 'arrivalRate': 1}",
                "{'name': 'In', 'type': 'source', 'routing': {'a': 'round-robin'}}," + SINK
                        + ", {'name': 'A', 'service': 1, 'capacity': 1}, {'name': 'B', 'service': 1, 'capacity': 1}",
                "In>A>Out 'class': 'a'; In>Out 'class': 'a'; In>B>Out 'class': 'b', 'probability': 0.25; In>Out 'class': 'b'");
        checkBoth(model, Map.of("centers/A/dropRate", 0.5 * 0.25, "centers/B/dropRate", 0.25 * 0.2));
    }

    @Test
    void switchesClassByChanceAtSourcesRoutersAndInsideForks() throws Refusal {
        Model model = parse(
                "{'name': 'a', 'arrivalRate': 1}, {'name': 'b'}, {'name': 'c'}",
                ENDS + """
                        , {'name': 'F', 'type': 'fork'}, {'name': 'R', 'type': 'router'}, {'name': 'J', 'type': 'join'},
                        {'name': 'D', 'type': 'delay', 'service': {'a': 1, 'b': 2, 'c': 4}},
                        {'name': 'E', 'type': 'delay', 'service': 1}""",
                "In>F 'becomes': 'b', 'probability': 0.3; In>F>R>D>J>E>Out; R>D 'becomes': 'c', 'probability': 0.5");
        checkSimulated(
                model,
                Map.of(
                        "centers/D/classes/a/jobs",
                        0.35,
                        "centers/D/classes/b/jobs",
                        0.15 * 2,
                        "centers/D/classes/c/jobs",
                        0.5 * 4,
                        "centers/E/classes/b/jobs",
                        0.3));
    }

    @Test
    void aClassComesFromSeveralSources() throws Refusal {
        String nodes = ENDS
                + ", {'name': 'Side', 'type': 'source', %s}, {'name': 'A', 'service': 1%s}, {'name': 'B', 'service': 1%s}";
        String jobs = "{'name': 'u', 'arrivalRate': 0.2}";
        Model jackson =
                parse(jobs, nodes.replaceFirst("%s", "'arrivalRate': 0.4").replace("%s", ""), "In>A>B>Out; Side>B");
        double response = (0.2 / 0.8 + 0.6 / 0.4) / 0.6;
        assertThat(at(solve(new MeanValueAnalysis(), jackson), "system/u/responseTime"))
                .isCloseTo(response, within(1e-12));
        checkSimulated(jackson, Map.of("system/u/responseTime", response));
        checkBoth(
                parse(
                        jobs,
                        nodes.replaceFirst("%s", "'interarrival': {'u': 'erlang(2, 2)'}")
                                .replace("%s", ", 'capacity': 1"),
                        "In>A>Out; Side>B>Out"),
                Map.of("system/u/dropRate", 0.2 * 0.2 / 1.2 + 0.5 * 0.25));
    }

    @Test
    void closedJobsStartWhereTheyAreTold() {
        String nodes =
                "{'name': 'A', 'service': 1}, {'name': 'B', 'service': 1}, {'name': 'C', 'service': 1, 'capacity': 2}";
        String jobs = "{'name': 'u', 'population': %s, 'start': {'C': 3, 'B': 2}}";
        assertThat(new SteppedRun(network(parse(jobs.replace("%s", "7"), nodes, "A>B>C>A")), 1)
                        .state()
                        .jobsAt())
                .containsExactly(3, 2, 2);
        assertThat(new SteppedRun(network(parse(jobs.replace("%s", "3"), nodes, "A>B>C>A")), 1)
                        .state()
                        .jobsAt())
                .containsExactly(0, 1, 2);
        assertThat(problems(parse(jobs.replace("%s", "3"), nodes, "A>B>A"))).contains("C is none");
    }

    /** The one job of a never has another of its class beside it, however many of b are there. */
    @Test
    void probabilitiesCanCountOneClass() throws Refusal {
        Model model = parse(
                "{'name': 'a', 'population': 1}, {'name': 'b', 'population': 2}",
                "{'name': 'T', 'type': 'delay', 'service': 1}, {'name': 'Q', 'type': 'delay', 'service': 1},"
                        + "{'name': 'E', 'type': 'delay', 'service': 1}",
                "T>Q; E>T; Q>T; Q>E 'class': 'a', 'probability': 'n(`Q`, `a`) / 4'; Q>T 'class': 'a'");
        checkBoth(model, Map.of("system/a/throughput", 1 / 2.25, "system/b/throughput", 1.0));
    }

    /**
     * One job finds both centers empty, so it keeps to the quicker. Of jobs that come every 0.75, every other one finds
     * that one busy.
     */
    @Test
    void routingByTimesPrefersAnEmptyCenterAndThenTheQuickest() throws Refusal {
        String nodes = "{'name': 'In', 'type': 'source', 'routing': '%s'}, {'name': 'Out', 'type': 'sink'},"
                + "{'name': 'A', 'service': 'constant(1)'}, {'name': 'B', 'service': 'constant(1.2)'}";
        for (String rule : new String[] {"shortest-response", "fastest-service"}) {
            Model rare = parse(
                    "{'name': 'a', 'interarrival': 'constant(2)'}", nodes.replace("%s", rule), "In>A>Out; In>B>Out");
            checkSimulated(rare, Map.of("system/a/responseTime", 1.0));
            checkSimulated(
                    parse(
                            "{'name': 'a', 'interarrival': 'constant(0.75)'}",
                            nodes.replace("%s", rule),
                            "In>A>Out; In>B>Out"),
                    Map.of("system/a/responseTime", 1.1));
            assertThatThrownBy(() -> exact(rare)).hasMessageContaining("In routes by the times of earlier jobs");
        }
    }

    /** Both queues are always busy with other jobs. A serves quicker, but its long line makes it respond later. */
    @Test
    void responseTimesIncludeTheWait() throws Refusal {
        String nodes = "{'name': 'T', 'type': 'delay', 'service': 'constant(1)', 'routing': '%s'},"
                + "{'name': 'A', 'service': 'constant(1)'}, {'name': 'B', 'service': 'constant(2)'}";
        String classes = "{'name': 'u', 'population': 1}, {'name': 'a', 'population': 9, 'reference': 'A'},"
                + "{'name': 'b', 'population': 1, 'reference': 'B'}";
        String arcs = "T>A>T; T>B>T; A>A 'class': 'a'; B>B 'class': 'b'";
        checkSimulated(
                parse(classes, nodes.replace("%s", "shortest-response"), arcs),
                Map.of("centers/A/classes/u/jobs", 0.0));
        checkSimulated(
                parse(classes, nodes.replace("%s", "fastest-service"), arcs), Map.of("centers/B/classes/u/jobs", 0.0));
    }
}
