package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.network.rules.Answers.*;

import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.simulation.Simulation;

/** With one job and delays of mean 1, a fork of n copies takes the harmonic number H(n). */
class ForksTest {
    private static final String ONE_JOB = "{'name': 'u', 'population': 1}";
    private static final String DELAYS = """
            {'name': 'T', 'type': 'delay', 'service': 1}, {'name': 'A', 'type': 'delay', 'service': 1},
            {'name': 'B', 'type': 'delay', 'service': 1}, {'name': 'C', 'type': 'delay', 'service': 1},""";
    private static final String FORK = "{'name': 'F', 'type': 'fork'},";
    private static final String JOIN = "{'name': 'J', 'type': 'join'}";
    private static final String SINK = "{'name': 'Out', 'type': 'sink'}";
    private static final String RESPONSE = "system/u/responseTime";

    @Test
    void waitsForEveryTaskOfAnArc() throws Refusal {
        Model model = parse(ONE_JOB, DELAYS + FORK + JOIN, "J>T>F; F>A>J 'tasks': 3; F>B>J");
        checkBoth(model, Map.of(RESPONSE, 25 / 12.0, "centers/A/classes/u/visits", 3.0));
    }

    @Test
    void drawsTheTasksAndPassesStraightToTheJoinWithNone() throws Refusal {
        Model model = parse(
                ONE_JOB, DELAYS + FORK + JOIN, "J>T>F; F>A>J 'tasks': 'discrete(1, 0.5, 3, 0.5)', 'probability': 0.8");
        checkBoth(model, Map.of(RESPONSE, 0.4 * 1 + 0.4 * 11 / 6));
        assertThat(network(model).visits(1, 0)).isCloseTo(1.6, within(1e-12));
    }

    @Test
    void usesSomeOfItsArcs() throws Refusal {
        String arcs = "J>T>F>A>J; F>B>J; F>C>J";
        String fork = "{'name': 'F', 'type': 'fork', 'choices': %s},";
        checkBoth(
                parse(ONE_JOB, DELAYS + fork.replace("%s", "2") + JOIN, arcs),
                Map.of(RESPONSE, 1.5, "centers/A/classes/u/visits", 2 / 3.0, "centers/C/classes/u/visits", 2 / 3.0));
        String quorum = "{'name': 'J', 'type': 'join', 'quorum': 2}";
        checkSimulated(
                parse(ONE_JOB, DELAYS + fork.replace("%s", "'uniform(1, 3)'") + quorum, arcs),
                Map.of(RESPONSE, (1 + 1.5 + 5 / 6.0) / 3));
    }

    /** The job's cycles are a Poisson stream of rate 1, so its tasks see an M/M/1 queue. */
    @Test
    void closedJobsSpawnTasksThatNobodyWaitsFor() throws Refusal {
        String nodes =
                "{'name': 'T', 'type': 'delay', 'service': 1}, " + FORK + SINK + ", {'name': 'Q', 'service': %s}";
        String arcs = "T>F>Q>Out; F>T";
        checkSimulated(
                parse(ONE_JOB, nodes.replace("%s", "0.5"), arcs),
                Map.of("system/u/throughput", 1.0, "centers/Q/jobs", 1.0));
        checkBoth(
                parse(ONE_JOB, nodes.replace("%s", "0.5, 'capacity': 2, 'whenFull': 'drop'"), arcs),
                Map.of("system/u/throughput", 1.0, "centers/Q/jobs", 4 / 7.0, "centers/Q/dropRate", 1 / 7.0));
        assertThatThrownBy(() -> exact(parse(ONE_JOB, nodes.replace("%s", "0.5"), arcs)))
                .hasMessageContaining("Nothing limits the jobs at Q");
        assertThatThrownBy(() -> solve(new Simulation(), parse(ONE_JOB, nodes.replace("%s", "2"), arcs)))
                .hasMessageContaining("queue at Q grew steadily");
    }

    @Test
    void aJoinDoesNotWaitForASideBranch() throws Refusal {
        Model model = parse(ONE_JOB, DELAYS + FORK + SINK + "," + JOIN, "J>T>F>A>J; F>B>J; F>C>Out 'tasks': 2");
        checkSimulated(model, Map.of(RESPONSE, 1.5, "centers/C/jobs", 2 / 2.5));
        assertThat(network(model).visits(3, 0)).isCloseTo(2, within(1e-12));
    }

    @Test
    void tasksOfAnotherClassShareTheJobsCentersAndSpawnTheirOwn() {
        Model model = parse(
                ONE_JOB + ", {'name': 'task'}",
                "{'name': 'Q', 'service': 1}, {'name': 'L', 'service': 1}, {'name': 'G', 'type': 'fork'}," + FORK
                        + SINK,
                "Q>F 'class': 'u'; F>Q; F>Q 'becomes': 'task', 'probability': 0.5; Q>G 'class': 'task';"
                        + "G>L>Out 'tasks': 3; G>Out");
        Network network = network(model);
        assertThat(network.node(network.chains().get(0).reference()).name()).isEqualTo("F");
        assertThat(network.visits(0, 1)).isCloseTo(0.5, within(1e-12));
        assertThat(network.visits(1, 1)).isCloseTo(1.5, within(1e-12));
    }

    @Test
    void anOpenJobWithoutAJoinEndsWithItsLastCopy() throws Refusal {
        String nodes = DELAYS + FORK + SINK + ", {'name': 'In', 'type': 'source'}";
        checkBoth(
                parse("{'name': 'u', 'arrivalRate': 'max(0, 2 - n)'}", nodes, "In>F>A>Out; F>B>Out"),
                Map.of(RESPONSE, 1.5, "system/u/throughput", 2 / 2.5));
    }

    @Test
    void saysWhatIsWrong() {
        String nodes = DELAYS + FORK + SINK + "," + JOIN;
        assertThat(problems(parse(ONE_JOB, nodes, "J>T>F>A>J; F>B>J; B>Out"))).contains("without passing a join");
        assertThat(problems(parse(ONE_JOB, nodes, "T>F>A>Out; F>B>Out"))).contains("would be lost");
        assertThat(problems(parse(ONE_JOB, nodes, "T>F>A>Out; F>T 'tasks': 2"))).contains("the job itself takes");
        assertThat(problems(parse(ONE_JOB, nodes, "T>F>A>Out; A>B>B; F>T"))).contains("never reach a sink");
        assertThat(problems(parse(ONE_JOB, nodes, "J>T>F; F>A>J 'tasks': 1.5"))).contains("not a whole number");
        assertThat(problems(parse(ONE_JOB, nodes, "J>T>F; F>A>J 'tasks': 0"))).contains("never makes a copy");
        assertThat(problems(parse(ONE_JOB, nodes, "J>T>F; F>A>J 'tasks': 'discrete(1, 0.5)'")))
                .contains("add up to 0.5");
        assertThat(problems(parse(ONE_JOB, nodes, "T>A>T 'tasks': 2"))).contains("only an arc out of a fork");
    }

    /** The first of two copies of u takes 1/2, and the longer of that and v's takes 1/2 + 1 − 1/3. */
    @Test
    void aGuardCountsTheCopiesByTheClassThatTheyArriveWith() throws Refusal {
        String guard = "{'name': 'J', 'type': 'join', 'guard': {'u': 1, 'v': 1}}";
        String classes = ONE_JOB + ", {'name': 'v'}";
        checkSimulated(
                parse(classes, DELAYS + FORK + guard, "J>T>F; F>A>J; F>B>J; F>C; C>J 'becomes': 'v'"),
                Map.of(RESPONSE, 7 / 6.0));
        // With only one copy of v, the guard is never met, so the job waits for all.
        checkBoth(
                parse(
                        classes,
                        DELAYS + FORK + "{'name': 'J', 'type': 'join', 'guard': {'v': 2}}",
                        "J>T>F; F>A>J; F>B>J 'becomes': 'v'"),
                Map.of(RESPONSE, 1.5));
    }

    /** The job waits for the copy at A alone. One time in three, it then finds the other still at B. */
    @Test
    void aLateCopyGoesOnAfterTheGuardIsMet() throws Refusal {
        checkBoth(
                parse(
                        ONE_JOB + ", {'name': 'v'}",
                        "{'name': 'T', 'type': 'delay', 'service': 1}, {'name': 'A', 'service': 2}, " + FORK
                                + "{'name': 'B', 'service': 1}, {'name': 'J', 'type': 'join', 'guard': {'u': 1}}",
                        "J>B>T>F>A>J; F>B 'becomes': 'v'; B>J 'class': 'v'"),
                Map.of(RESPONSE, 2 + 4 / 3.0, "centers/B/classes/u/responseTime", 4 / 3.0));
    }
}
