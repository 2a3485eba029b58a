package queuewright.solve.exact.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.io.SampleModels;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.exact.separable.MeanValueAnalysis;

class MarkovChainTest {
    @Test
    void threadsChangeNoDigit() throws Refusal {
        Network ring = network(model(
                closed("jobs", 12),
                IntStream.range(0, 5)
                        .mapToObj(k -> queue("Q" + k, "erlang(" + (1 + k) + ", 2)"))
                        .toList(),
                path("Q0", "Q1", "Q2", "Q3", "Q4", "Q0")));
        Result one = new MarkovChain().solve(ring, new Request(SolverSettings.DEFAULT, 1, Progress.NONE));
        Result three = new MarkovChain().solve(ring, new Request(SolverSettings.DEFAULT, 3, Progress.NONE));
        assertThat(three.measures()).isEqualTo(one.measures());
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(k -> at(three, "centers/Q" + k + "/jobs"))
                        .sum())
                .isCloseTo(12, within(1e-9));
    }

    private static final Solver MARKOV = new MarkovChain();

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(1e-7));
    }

    @Test
    void givesTheTruncatedGeometricDistributionOfAFiniteQueue() throws Refusal {
        Result result = solve(MARKOV, single(open("a", 2), queue("Q", 1).withCapacity(q(3))));
        assertThat(result.distributions().get("Q"))
                .containsExactly(new double[] {1 / 15.0, 2 / 15.0, 4 / 15.0, 8 / 15.0}, within(1e-14));
        assertClose(at(result, "system/a/dropRate"), 2 * 8 / 15.0);
    }

    @Test
    void keepsTheDigitsOfARareLossAndSurvivesOverload() throws Refusal {
        assertClose(
                at(solve(MARKOV, single(open("a", 0.1), queue("Q", 1).withCapacity(q(40)))), "system/a/dropRate"),
                0.1 * 0.9 * 1e-40);
        assertClose(
                at(solve(MARKOV, single(open("a", 10), queue("Q", 1).withCapacity(q(1000)))), "centers/Q/jobs"),
                1000 - 1 / 9.0);
    }

    /** Two machines with no buffer between them and endless work: three equally likely states. */
    @Test
    void blocksAfterService() throws Refusal {
        Result result = solve(
                MARKOV, model(closed("a", 3), queue("A", 1), queue("B", 1).withCapacity(q(1)), path("A", "B", "A")));
        assertClose(at(result, "system/a/throughput"), 2 / 3.0);
        assertClose(at(result, "centers/A/blocked"), 1 / 3.0);
    }

    /** One job's cycle is the largest of its branches: 1/2 + 1/3 − 1/5 for rates 2 and 3, and 1 + 1/2 + 1/3 when nested. */
    @Test
    void joinsWaitForTheSlowestCopy() throws Refusal {
        List<Node> ends = List.of(Node.of("F", NodeType.FORK), Node.of("J", NodeType.JOIN));
        assertClose(
                at(
                        solve(
                                MARKOV,
                                model(
                                        closed("a", 1),
                                        ends,
                                        delay("A", "1/2"),
                                        delay("B", "1/3"),
                                        path("F", "A", "J", "F"),
                                        path("F", "B", "J"))),
                        "system/a/cycleTime"),
                1 / 2.0 + 1 / 3.0 - 1 / 5.0);
        Model nested = model(
                closed("a", 3),
                ends,
                Node.of("G", NodeType.FORK),
                Node.of("K", NodeType.JOIN),
                delay("A", 1),
                delay("B", 1),
                delay("C", 1),
                path("F", "A", "J", "F"),
                path("F", "G", "B", "K", "J"),
                path("G", "C", "K"));
        assertClose(at(solve(MARKOV, nested), "system/a/cycleTime"), 11 / 6.0);
    }

    @Test
    void takesLoopsOfRoutersAndZeroTimesInNoTime() throws Refusal {
        Model model = model(
                closed("a", 2),
                queue("A", 1),
                queue("Z", 0),
                Node.of("R", NodeType.ROUTER),
                queue("B", 1),
                path("A", "Z", "R", "B", "A"),
                arc("R", "Z", 0.5),
                arc("R", "R", 0.25));
        Result result = solve(MARKOV, model);
        assertClose(at(result, "system/a/throughput"), 2 / 3.0);
        assertClose(at(result, "centers/Z/throughput"), 2);
    }

    /** A birth-death queue with λ(n) = 1 − n/3: weights 1, 1, 2/3, 2/9. */
    @Test
    void followsProbabilitiesThatDependOnTheState() throws Refusal {
        Model model = model(
                open("a", 1),
                Node.of("In", NodeType.SOURCE),
                queue("Q", 1),
                Node.of("Out", NodeType.SINK),
                arc("In", "Q", "1 - n('Q') / 3"),
                path("In", "Out"),
                path("Q", "Out"));
        assertClose(at(solve(MARKOV, model), "centers/Q/throughput"), 17 / 26.0);
    }

    @Test
    void solvesANearlyDecomposableChainByIteration() throws Refusal {
        Model model = model(
                closed("a", 18),
                delay("Think", 5),
                queue("Cache", 1e-6),
                queue("Bus", 2e-6),
                queue("Disk", 0.1),
                queue("Log", 0.15),
                path("Think", "Cache", "Bus", "Disk", "Log", "Think"),
                arc("Bus", "Cache", 0.99999),
                arc("Log", "Cache", 0.3));
        Result result = solve(MARKOV, model);
        assertThat(result.summary()).contains("7,315 states", "residual");
        assertClose(
                at(result, "system/a/responseTime"),
                at(solve(new MeanValueAnalysis(), model), "system/a/responseTime"));
    }

    @Test
    void solvesARingThatOnlyPermutesItsJobs() throws Refusal {
        Model model = model(
                closed("a", 2),
                closed("b", 2),
                closed("c", 2),
                queue("A", 0.063),
                queue("B", 0.215),
                queue("C", 2.012).withDiscipline(Discipline.LCFS),
                path("A", "B", "C", "A"));
        assertClose(
                at(solve(MARKOV, model), "centers/A/jobs"),
                at(solve(new MeanValueAnalysis(), model), "centers/A/jobs"));
    }

    /** Placed in their order, the roaming job would take the only place of the bound one. */
    @Test
    void findsATightStartingPlacement() throws Refusal {
        Resource room = Resource.of("Room", q(1), List.of("A")).withWhenFull(WhenFull.SKIP);
        Model model = model(
                closed("roaming", 1),
                closed("bound", 1),
                queue("A", 1),
                queue("B", 1),
                room,
                path("A", "B", "A"),
                Arc.of("A", "A").withJobClass("bound"));
        assertClose(at(solve(MARKOV, model), "centers/A/classes/bound/jobs"), 1);
    }

    /** The figure is from a separately written chain. Letting the first of two equal jobs stand for both gives 1.52505. */
    @Test
    void keepsTrackOfWhichJobInServiceIsAhead() throws Refusal {
        Model model = model(
                closed("a", 4),
                queue("T", 0.5),
                queue("Q", "erlang(1, 6)").withServers(q(2)).withDiscipline(Discipline.LCFS_PR),
                path("T", "Q", "T"));
        assertThat(at(solve(MARKOV, model), "system/a/throughput")).isCloseTo(1.53329, within(1e-5));
    }

    @Test
    void reportsAStarvedClassAndTransientStates() throws Refusal {
        Model model = model(
                closed("low", 1),
                closed("high", 2).withPriority(q(1)),
                queue("Q", 1).withDiscipline(Discipline.PRIORITY),
                path("Q", "Q"));
        Result result = solve(MARKOV, model);
        assertThat(result.warnings()).singleElement().asString().contains("low is starved");
        assertThat(at(result, "system/high/throughput")).isEqualTo(1);
        Model oneWay = model(
                closed("a", 1).withReference("B"),
                JobClass.of("b"),
                queue("B", 1),
                Arc.of("B", "B").withBecomes("b"));
        assertThat(solve(MARKOV, oneWay).summary()).contains("2 states (1 transient)");
    }

    @Test
    void showsTheShortestWayIntoADeadlock() {
        Model model = model(
                closed("a", 2),
                delay("Think", 1),
                queue("A", 1).withCapacity(q(1)),
                queue("B", 1).withCapacity(q(1)),
                path("Think", "A", "B", "Think"),
                path("B", "A"));
        assertThatThrownBy(() -> solve(MARKOV, model))
                .hasMessageContainingAll(
                        "deadlock", "A job at A waits for room at B", "takes 5 events: a job moves from Think to A; ");
    }

    @Test
    void findsServicesThatAreRepeatedForEver() {
        Model model = model(
                closed("a", 2),
                queue("A", 1).withCapacity(q(1)).withWhenFull(WhenFull.REPEAT),
                queue("B", 1).withCapacity(q(1)).withWhenFull(WhenFull.REPEAT),
                path("A", "B", "A"));
        assertThatThrownBy(() -> solve(MARKOV, model)).hasMessageContainingAll("deadlock", "A never move on");
    }

    /** 519! / (500! 19!) placings. */
    @Test
    void refusesWhatWouldNotFitWithItsCount() {
        Model model = model(
                closed("a", 500),
                IntStream.range(0, 20).mapToObj(k -> queue("Q" + k, 1)).toList());
        assertThatThrownBy(() -> solve(MARKOV, model)).hasMessageContaining("2.28e34 states");
        assertThatThrownBy(() ->
                        solve(MARKOV, single(open("a", 1), queue("Q", 1).withCapacity(q(1e9)))))
                .hasMessageContaining("1,000,000,000 states");
    }

    @Test
    void refusesALineWithoutLimit() {
        assertThat(MARKOV.obstacles(network(single(open("a", 1), queue("Q", 0.5)))))
                .singleElement()
                .extracting(Obstacle::reason)
                .asString()
                .contains("jobs at Q");
        assertThat(MARKOV.obstacles(network(
                        single(open("a", 1), queue("Q", 0.5).withCapacity(q(2)).withWhenFull(WhenFull.WAIT)))))
                .singleElement()
                .extracting(Obstacle::reason)
                .asString()
                .contains("wait for Q");
    }

    /** Of 20 users, 0 to 4 in memory on three centers, and with four there, up to 16 waiting: 20 + 17 × 15. */
    @Test
    void countsTheStatesOfAMemoryLimitInAdvance() {
        assertThat(StateCount.of(network(SampleModels.load("time-sharing")))).isEqualTo(275);
    }
}
