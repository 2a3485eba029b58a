package queuewright.solve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.io.SampleModels;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;

class SimulationTest {
    private static final Solver SIMULATION = new Simulation();

    private static Result assertCovers(Model model, String path, double truth) throws Refusal {
        Result result = solve(SIMULATION, model);
        assertThat(result.warnings()).isEmpty();
        assertThat(at(result, path)).as(path).isCloseTo(truth, within(2 * at(result.halfWidths(), path)));
        assertThat(at(result.halfWidths(), path)).isLessThan(0.05 * truth);
        return result;
    }

    /** Pollaczek-Khinchine at utilization 0.5: 1 + (1 + cv²) / 2. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|1",
                "constant(1)|0",
                "erlang(1, 4)|0.25",
                "hyperexponential(1, 2)|4",
                "gamma(1, 1.5)|2.25",
                "lognormal(1, 0.8)|0.64",
                "uniform(0.4, 1.6)|0.12"
            })
    void drawsEachDistribution(String time, double cvSquared) throws Refusal {
        assertCovers(single(open("a", 0.5), queue("Q", time)), "system/a/responseTime", 1 + (1 + cvSquared) / 2);
    }

    /** Cobham's formulas, for two classes of load 1/4 and mean 1. */
    @ParameterizedTest
    @CsvSource({
        "PRIORITY, high, 1.666667",
        "PRIORITY, low, 2.333333",
        "PREEMPTIVE, high, 1.333333",
        "PREEMPTIVE, low, 2.666667"
    })
    void servesByPriority(Discipline discipline, String jobClass, double response) throws Refusal {
        Model model = single(open("low", 0.25), queue("Q", 1).withDiscipline(discipline));
        assertCovers(
                model.withClasses(List.of(open("low", 0.25), open("high", 0.25).withPriority(q(1)))),
                "system/" + jobClass + "/responseTime",
                response);
    }

    /** Phipps's and Schrage and Miller's integrals for exponential work of mean 1, at load 1/2. */
    @Test
    void servesBySize() throws Refusal {
        double shortest = 1;
        double remaining = 0;
        double residence = 0;
        for (double x = 0.0005; x < 40; x += 0.001) {
            double idle = 1 - 0.5 * (1 - Math.exp(-x) * (1 + x));
            residence += 0.001 / idle;
            shortest += 0.001 * Math.exp(-x) * 0.5 / (idle * idle);
            remaining += 0.001 * Math.exp(-x) * (residence + (1 - idle) / (idle * idle));
        }
        assertCovers(
                single(open("a", 0.5), queue("Q", 1).withDiscipline(Discipline.SJF)),
                "system/a/responseTime",
                shortest);
        assertCovers(
                single(open("a", 0.5), queue("Q", 1).withDiscipline(Discipline.SRPT)),
                "system/a/responseTime",
                remaining);
    }

    @Test
    void releasesAJobAtItsQuorum() throws Refusal {
        Model model = model(
                open("a", 1),
                Node.of("In", NodeType.SOURCE),
                Node.of("F", NodeType.FORK),
                delay("A", 1),
                delay("B", 1),
                Node.of("J", NodeType.JOIN).withQuorum(q(1)),
                Node.of("Out", NodeType.SINK),
                path("In", "F", "A", "J", "Out"),
                path("F", "B", "J"));
        assertCovers(model, "system/a/responseTime", 0.5);
        assertCovers(model, "centers/B/jobs", 1);
    }

    @Test
    void givesPercentilesOfOpenAndClosedClasses() throws Refusal {
        SolverSettings settings = SolverSettings.DEFAULT.withPercentiles(List.of(90.0));
        assertCovers(
                single(open("a", 0.5), queue("Q", 1)).withSolver(settings),
                "system/a/percentiles/90",
                2 * Math.log(10));
        assertCovers(
                model(closed("a", 1), delay("Think", 7), queue("Q", 3)).withSolver(settings),
                "system/a/percentiles/90",
                3 * Math.log(10));
    }

    @Test
    void givesTheGeometricQueueLengthsOfASingleServer() throws Refusal {
        Result result = SIMULATION.solve(
                network(single(open("a", 0.5), queue("Q", 1))),
                Request.of(SolverSettings.DEFAULT).withDistributions(true));
        for (int n = 0; n < 8; n++) {
            assertThat(result.distributions().get("Q")[n])
                    .isCloseTo(
                            Math.pow(0.5, n + 1),
                            within(Math.min(
                                    0.01, 2 * result.distributionHalfWidths().get("Q")[n])));
        }
    }

    /** Half of the first mean lies in one draw in 180,000, and of the second in one visit in 100,000. */
    @Test
    void doesNotTrustARunThatHasMissedARareLongTime() throws Refusal {
        SolverSettings brief = SolverSettings.DEFAULT.withMaxEvents(600_000);
        assertThat(solve(
                                SIMULATION,
                                single(open("a", 1), delay("D", "hyperexponential(1, 300)"))
                                        .withSolver(brief))
                        .warnings())
                .anyMatch(text -> text.contains("service time at D"));
        Model rare = model(open("a", 1), delay("Often", 1), delay("Tape", 1e5).withVisits(ByClass.all(1e-5)));
        assertThat(solve(SIMULATION, rare.withSolver(brief)).warnings())
                .anyMatch(text -> text.contains("service time at Tape"));
    }

    @Test
    void warnsOfTimesThatItsClockCannotResolve() throws Refusal {
        Model model = model(closed("a", 2), delay("Think", 3600), queue("Gate", "constant(1e-9)"))
                .withSolver(SolverSettings.DEFAULT.withMaxEvents(300_000));
        assertThat(solve(SIMULATION, model).warnings()).anyMatch(text -> text.contains("Gate are too short"));
    }

    @Test
    void letsADepartureGoBeforeAnArrivalAtTheSameInstant() throws Refusal {
        Result result = solve(
                SIMULATION,
                single(
                        JobClass.of("a").withInterarrival(q("constant(0.1)")),
                        queue("Q", "constant(0.1)").withCapacity(q(1))));
        assertThat(at(result, "system/a/dropRate")).isZero();
    }

    /** All 3,000 jobs start at the fast queue, and nearly all of them belong at the slow one. */
    @Test
    void discardsALongWarmUp() throws Refusal {
        assertCovers(model(closed("a", 3000), queue("Fast", 0.8), queue("Slow", 1)), "centers/Fast/jobs", 4);
    }

    @Test
    void givesTheSameResultOnAnyNumberOfThreads() throws Refusal {
        Network network = network(SampleModels.load("production-line"));
        Function<Long, SolverSettings> seeded = SolverSettings.DEFAULT::withSeed;
        Result one = SIMULATION.solve(network, new Request(seeded.apply(7L), 1, Progress.NONE));
        assertThat(SIMULATION
                        .solve(network, new Request(seeded.apply(7L), 3, Progress.NONE))
                        .withSeconds(0))
                .isEqualTo(one.withSeconds(0));
        assertThat(SIMULATION.solve(network, Request.of(seeded.apply(8L))).measures())
                .isNotEqualTo(one.measures());
        assertThat(one.halfWidths().values().keySet())
                .isEqualTo(one.measures().values().keySet());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 9, 1000, 123_457, 1_000_001})
    void stopsAtTheLimitAndSaysSo(long limit) throws Refusal {
        Result result = solve(
                SIMULATION,
                single(open("a", 0.9), queue("Q", 1))
                        .withSolver(SolverSettings.DEFAULT.withPrecision(0.001).withMaxEvents(limit)));
        assertThat(result.events()).isEqualTo(limit);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("limit"));
    }

    @Test
    void namesWhatIsUnstable() {
        assertThatThrownBy(() -> solve(SIMULATION, single(open("a", 1), queue("Gate", 1))))
                .hasMessageContainingAll("unstable", "Gate");
        // Each center alone could keep up, but the lock lets only one of them work at a time.
        Model locked =
                model(open("a", 1), queue("A", 0.6), queue("B", 0.6), Resource.of("Lock", q(1), List.of("A", "B")));
        assertThatThrownBy(() -> solve(SIMULATION, locked)).hasMessageContainingAll("unstable", "Lock");
    }

    @Test
    void namesADeadlockWhileOtherJobsKeepMoving() {
        Model model = model(
                closed("a", 2),
                closed("b", 1).withReference("Apart"),
                delay("Think", 1),
                queue("A", 1).withCapacity(q(1)),
                queue("B", 1).withCapacity(q(1)),
                queue("Apart", 1),
                path("Think", "A", "B", "Think"),
                path("B", "A"),
                path("Apart", "Apart"));
        assertThatThrownBy(() -> solve(SIMULATION, model))
                .hasMessageContainingAll("deadlock", "at A waits for room at B", "at B waits for room at A");
    }

    @Test
    void refusesASpeedThatTurnsNegative() {
        assertThatThrownBy(() ->
                        solve(SIMULATION, model(closed("a", 5), queue("Q", 1).withSpeed(new Speed.Rule(q("3 - n"))))))
                .hasMessageContaining("speed of Q is -2");
    }

    @Test
    void stopsWhenCancelled() {
        AtomicInteger polls = new AtomicInteger();
        Request request = new Request(SolverSettings.DEFAULT.withPrecision(0), 2, () -> polls.incrementAndGet() > 5);
        assertThatThrownBy(() -> SIMULATION.solve(network(single(open("a", 0.5), queue("Q", 1))), request))
                .isInstanceOf(CancellationException.class);
    }

    /** Of each pair, the second job waits exactly as long as it will. */
    @Test
    void aJobWhosePatienceEndsAsTheServerComesFreeIsServed() throws Refusal {
        Model model = single(
                        JobClass.of("jobs").withInterarrival(q("constant(10)")).withBatch(q(2)),
                        queue("A", "constant(1)").withPatience(ByClass.all(q("constant(1)"))))
                .withSolver(SolverSettings.DEFAULT.withMaxEvents(20_000));
        Result result = solve(SIMULATION, model);
        assertThat(at(result, "system/jobs/dropRate")).isZero();
        assertThat(at(result, "system/jobs/responseTime")).isCloseTo(1.5, within(1e-3));
    }

    /** A works only while B is empty, so the two take turns, each for a mean time of 1. */
    @Test
    void aSpeedOfMinusZeroIsAPause() throws Refusal {
        Node pausing = queue("A", 1).withSpeed(new Speed.Rule(q("(n('B')-1)*(n('B')-2)/2")));
        assertCovers(
                model(closed("jobs", 3), pausing, queue("B", 1), path("A", "B", "A")), "system/jobs/throughput", 0.5);
    }

    /** Without the controls, each of these takes several million events. A setup or a vacation adds its mean to M/M/1's 10. */
    @ParameterizedTest
    @CsvSource({"plain, 10", "setup, 13", "vacation, 13", "fast, 10", "shared, 10"})
    void controlsShortenTheRunOfABusyQueue(String kind, double response) throws Refusal {
        Node queue = switch (kind) {
            case "setup" -> queue("Q", 1).withSetup(q(3));
            case "vacation" -> queue("Q", 1).withVacation(q(3));
            case "fast" -> queue("Q", 4).withSpeed(new Speed.Rule(q(4)));
            case "shared" -> queue("Q", "erlang(1, 3)").withDiscipline(Discipline.PS);
            default -> queue("Q", 1);
        };
        Result result = assertCovers(single(open("a", 0.9), queue), "system/a/responseTime", response);
        assertThat(result.events()).isLessThan(1_500_000);
        assertThat(at(result.halfWidths(), "centers/Q/utilization")).isGreaterThan(1e-6);
    }

    /** Flatto and Hahn: (12 − ρ) / 8 times the response time of one branch. */
    @Test
    void controlsFollowCopiesThroughAFork() throws Refusal {
        Model model = model(
                open("a", 0.9),
                Node.of("In", NodeType.SOURCE),
                Node.of("F", NodeType.FORK),
                queue("A", 1),
                queue("B", 1),
                Node.of("J", NodeType.JOIN),
                Node.of("Out", NodeType.SINK),
                path("In", "F", "A", "J", "Out"),
                path("F", "B", "J"));
        assertThat(assertCovers(model, "system/a/responseTime", 11.1 / 8 * 10).events())
                .isLessThan(2_500_000);
    }

    /** The mean is precise after 262,144 jobs, among which the queue gets this long about three times. */
    @Test
    void goesOnUntilAPercentileHasBeenReachedOften() throws Refusal {
        Model model =
                single(open("a", 0.9), queue("Q", 1)).withSolver(SolverSettings.DEFAULT.withPercentiles(List.of(99.9)));
        Result result = solve(SIMULATION, model);
        String path = "system/a/percentiles/99.9";
        assertThat(result.events()).isGreaterThan(2_000_000);
        assertThat(at(result, path)).isCloseTo(10 * Math.log(1000), within(2 * at(result.halfWidths(), path)));
    }
}
