package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.at;
import static queuewright.Models.solve;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.Models;
import queuewright.io.ModelFiles;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.simulation.Simulation;

/** The rules of staffs, replicas, loss arcs and timeouts, where a formula says what they must give. */
class ServersAndTimeoutsTest {
    private static final String ENDS = "{'name': 'In', 'type': 'source'}, {'name': 'Out', 'type': 'sink'}, ";

    /** An open model whose arcs are given as paths such as {@code In>Q>Out}, in which {@code !} marks a loss arc. */
    private static Model open(double rate, String nodes, String paths, String more) {
        return parse(
                "'classes': [{'name': 'jobs', 'arrivalRate': " + rate + "}], 'nodes': [" + ENDS + nodes + "]" + more,
                paths);
    }

    private static Model parse(String keys, String paths) {
        List<Arc> arcs = new ArrayList<>();
        for (String path : paths.split(" ", -1)) {
            Models.path(path.split("[>!]", -1))
                    .forEach(arc -> arcs.add(path.contains("!") ? arc.withOn(Arc.On.LOSS) : arc));
        }
        return ModelFiles.parse(("{" + keys + "}").replace('\'', '"'))
                .model()
                .orElseThrow()
                .withArcs(arcs);
    }

    private static Model single(double rate, String keys) {
        return open(rate, "{'name': 'Q', " + keys + "}", "In>Q>Out", "");
    }

    private static Result simulated(Model model) throws Refusal {
        return solve(
                new Simulation(),
                model.withSolver(SolverSettings.DEFAULT.withPrecision(0).withMaxEvents(300_000)));
    }

    private static void holds(Result run, String path, double truth) {
        double halfWidth = at(run.halfWidths(), path);
        assertThat(at(run, path)).as(path).isCloseTo(truth, within(2 * halfWidth + 1e-9));
        assertThat(halfWidth).as(path).isLessThan(0.1 * truth + 0.005);
    }

    private static double exact(Model model, String path) throws Refusal {
        return at(solve(new MarkovChain(), model), path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            # M/D/1 under LAS: x / (1 − ρ) + λx² / 2(1 − ρ)²
            0.6 | 'service': 'constant(1)', 'discipline': 'las' | 4.375
            # With exponential times the order makes no difference: M/M/2
            1.2 | 'service': 1, 'servers': 2, 'discipline': 'las' | 1.5625
            # Least work among three is M/M/3
            2.1 | 'service': 1, 'replicas': 3, 'balance': 'least-work' | 1.547049442
            # The supermarket model's limit, Σ ρ^(2^i − 2) (Mitzenmacher 1996)
            140 | 'service': 1, 'replicas': 200, 'balance': 'shortest-queue', 'balanceChoices': 2 | 1.617
            # Round robin makes each E2/M/1, with σ = (1 + 4ρ − √(1 + 8ρ)) / 2
            1.0 | 'service': 1, 'replicas': 2, 'balance': 'round-robin' | 1.618033989
            # A speed of n at each replica makes it a delay
            4.0 | 'service': 1, 'replicas': 2, 'speed': 'n' | 1
            # M/M/1 that fails while busy, whatever the order: M/G/1 on the time to completion, whose moments are 1.2 and 3.68
            0.5 | 'service': 1, 'discipline': 'ps', 'breakdown': {'up': 10, 'repair': 2, 'whileBusy': true} | 3.5
            # M/M/1 and the setup's mean (Welch 1964)
            0.5 | 'service': 1, 'discipline': 'ps', 'setup': 3 | 5
            """)
    void aQueueHasTheResponseTimeOfItsFormula(double rate, String keys, double responseTime) throws Refusal {
        holds(simulated(single(rate, keys)), "system/jobs/responseTime", responseTime);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shortest-response", "fastest-service"})
    void replicasThatGoByLastTimesActLikeQueuesDrawnOneByOne(String rule) throws Refusal {
        Result drawn = simulated(open(
                2.1,
                "{'name': 'R', 'type': 'router', 'routing': '" + rule
                        + "'}, {'name': 'A', 'service': 1}, {'name': 'B', 'service': 1}, {'name': 'C', 'service': 1}",
                "In>R>A>Out R>B>Out R>C>Out",
                ""));
        Result run = simulated(single(2.1, "'service': 1, 'replicas': 3, 'balance': '" + rule + "'"));
        String path = "system/jobs/responseTime";
        assertThat(at(run, path))
                .isCloseTo(at(drawn, path), within(at(run.halfWidths(), path) + at(drawn.halfWidths(), path)));
    }

    @Test
    void eachReplicaHasItsOwnCapacity() throws Refusal {
        // Each is M/M/1/2 at the load 1/2.
        assertThat(exact(single(1.5, "'service': 1, 'replicas': 3, 'capacity': 2"), "system/jobs/probabilityOfLoss"))
                .isCloseTo(1.0 / 7, within(1e-9));
    }

    @Test
    void aJobThatGivesUpKeepsItsUnitsOnALossArc() throws Refusal {
        Model model = open(
                1,
                "{'name': 'Agent', 'service': 1, 'patience': 1}, {'name': 'Mail', 'type': 'delay', 'service': 1}",
                "In>Agent>Out Mail>Out Agent!Mail",
                ", 'resources': [{'name': 'Trunks', 'capacity': 2, 'covers': ['Agent', 'Mail'], 'whenFull': 'drop'}]");
        assertThat(exact(model, "resources/Trunks/throughput"))
                .isCloseTo(exact(model, "system/jobs/throughput"), within(1e-9));
    }

    @Test
    void aClosedJobThatFindsNoRoomTakesItsLossArc() throws Refusal {
        Model engset = parse(
                "'classes': [{'name': 'jobs', 'population': 3}], 'nodes': [{'name': 'Idle', 'type': 'delay', 'service': 2}, {'name': 'Line', 'service': 1, 'capacity': 1}]",
                "Idle>Line>Idle Line!Idle");
        // Engset's formula: (N − 1)a / (1 + (N − 1)a) with a = 1/2.
        assertThat(exact(engset, "centers/Line/probabilityOfLoss")).isCloseTo(0.5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cancelled", "continues"})
    void oneClockRunsThroughAForkThatIsCovered(String work) throws Refusal {
        String nodes =
                "{'name': 'Fork', 'type': 'fork'}, {'name': 'Join', 'type': 'join'}, {'name': 'First', 'type': 'delay', 'service': 'constant(1)'},"
                        + " {'name': 'A', 'type': 'delay', 'service': 1}, {'name': 'B', 'type': 'delay', 'service': 1}";
        String timeout = ", 'timeouts': [{'name': 'T', 'covers': [%s], 'after': 'constant(2)', 'retries': 1, 'work': '"
                + work + "'}]";
        String paths = "In>First>Fork>A>Join>Out Fork>B>Join";
        double bothInOne = Math.pow(1 - Math.exp(-1), 2);
        holds(
                simulated(open(1, nodes, paths, timeout.formatted("'First', 'A', 'B'"))),
                "total/probabilityOfLoss",
                Math.pow(1 - bothInOne, 2));
        double bothInTwo = Math.pow(1 - Math.exp(-2), 2);
        holds(
                simulated(open(1, nodes, paths, timeout.formatted("'Fork', 'A', 'B'"))),
                "total/probabilityOfLoss",
                Math.pow(1 - bothInTwo, 2));
        double eachTwice = Math.pow(1 - Math.exp(-4), 2);
        holds(
                simulated(open(1, nodes, paths, timeout.formatted("'A', 'B'"))),
                "total/probabilityOfLoss",
                1 - eachTwice);
    }

    @Test
    void aDeadlineEndsTheRetriesInsideIt() throws Refusal {
        Result run = simulated(open(
                1,
                "{'name': 'Call', 'type': 'delay', 'service': 1}",
                "In>Call>Out",
                ", 'timeouts': [{'name': 'Try', 'covers': ['Call'], 'after': 'constant(1)', 'retries': 9, 'backoff': 'constant(0.5 * attempt)', 'work': 'continues'},"
                        + " {'name': 'Deadline', 'covers': ['Call'], 'after': 'constant(3)'}]"));
        // The tries run from 0 to 1 and from 1.5 to 2.5, and the third would begin at 3.5.
        holds(run, "total/probabilityOfLoss", Math.exp(-2));
        holds(run, "timeouts/Try/attempts", 1 + Math.exp(-1));
        holds(run, "timeouts/Try/orphans", Math.exp(-1) + Math.exp(-2));
        holds(run, "total/jobs", (1 + Math.exp(-1)) * (1 - Math.exp(-1)) + 0.5 * Math.exp(-1) + 0.5 * Math.exp(-2));
    }

    @Test
    void aServiceThatEndsAsTheTimeIsUpHasEndedInTime() throws Refusal {
        Result run = simulated(open(
                1,
                "{'name': 'Call', 'type': 'delay', 'service': 'constant(0.3)'}",
                "In>Call>Out",
                ", 'timeouts': [{'name': 'T', 'covers': ['Call'], 'after': 'constant(0.3)'}]"));
        assertThat(at(run, "timeouts/T/probabilityOfTimeout")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'capacity': 400"})
    void aStormOfRetriesHasTwoRegimes(String capacity) throws Refusal {
        Model storm = open(
                6,
                "{'name': 'Q', 'service': 0.1" + capacity + "}",
                "In>Q>Out",
                ", 'timeouts': [{'name': 'T', 'covers': ['Q'], 'after': 'constant(4)', 'retries': 2, 'backoff': 'constant(0.1)', 'work': 'continues'}]");
        List<Regime> regimes = solve(new Simulation(), storm.withSolver(SolverSettings.DEFAULT.withPrecision(0.05)))
                .regimes();
        assertThat(regimes).extracting(Regime::name).containsExactly(Regime.LIGHT, Regime.CONGESTED);
        holds(regimes.get(0).result(), "system/jobs/responseTime", 0.25);
        assertThat(at(regimes.get(1).result(), "system/jobs/throughput")).isZero();
        assertThat(at(regimes.get(1).result(), "timeouts/T/attempts")).isCloseTo(3, within(0.02));
    }

    @Test
    void aRunGoesOnUntilItHasSeenRareBreakdowns() throws Refusal {
        // M/M/1 with breakdowns (Avi-Itzhak and Naor 1963): (1/μ + down × up-share × repair) / (up-share − λ/μ).
        double up = 1e5 / (1e5 + 300);
        Model rare = single(0.2, "'service': 1, 'breakdown': {'up': 100000, 'repair': 300}");
        Result run = solve(new Simulation(), rare.withSolver(SolverSettings.DEFAULT.withPrecision(0.5)));
        assertThat(at(run, "system/jobs/responseTime"))
                .isCloseTo(
                        (1 + (1 - up) * up * 300) / (up - 0.2),
                        within(at(run.halfWidths(), "system/jobs/responseTime")));
        assertThat(run.events()).isGreaterThan(2_000_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'discipline': 'polling', 'servers': 2 | `servers` does not go with the discipline `polling`
            'discipline': 'polling', 'polling': 'gate' | must be exhaustive, gated or a number
            'discipline': 'ps', 'bulk': {'most': 3} | `bulk` does not go with the discipline `ps`
            'bulk': {'least': 4, 'most': 3} | at least 4 jobs, but at most 3
            'bulk': {'least': 4}, 'capacity': 3 | waits for 4 jobs, but no more than 3
            'breakdown': {'up': 4} | needs both
            'servers': [{'name': 'A', 'classes': []}] | no server serves them
            'replicas': 2, 'capacity': 2, 'whenFull': 'wait' | a full replica can only drop
            'balance': 'round-robin' | without `replicas`
            """)
    void whatHasNoMeaningIsRefusedByName(String keys, String words) {
        Compilation compiled = Compilation.of(single(0.5, "'service': 1, " + keys));
        assertThat(compiled.network()).isNull();
        assertThat(compiled.problems()).anyMatch(problem -> problem.message().contains(words));
    }

    @Test
    void aClosedClassNeedsAWayOnFromItsTimeout() {
        Model model = parse(
                "'classes': [{'name': 'jobs', 'population': 3}], 'nodes': [{'name': 'Idle', 'type': 'delay', 'service': 2}, {'name': 'Q', 'service': 1}],"
                        + " 'timeouts': [{'name': 'T', 'covers': ['Q'], 'after': 1}]",
                "Idle>Q>Idle");
        assertThat(Compilation.of(model).problems())
                .singleElement()
                .matches(problem -> problem.message().contains("loss arc"));
    }
}
