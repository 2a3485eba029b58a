package queuewright.solve.exact.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.solve.Refusal;
import queuewright.solve.Result;

class SingleQueueTest {
    private static final String RESPONSE = "system/jobs/responseTime";
    private static final String PERCENTILE = "system/jobs/percentiles/90";
    private static final String WAIT_PERCENTILE = "centers/Q/waitingPercentiles/90";

    private static Result solved(Object... parts) throws Refusal {
        return solve(new SingleQueue(), model(parts).withSolver(SolverSettings.DEFAULT.withPercentiles(List.of(90.0))));
    }

    private static void assertNear(Result result, String path, double expected) {
        assertThat(at(result, path)).as(path).isCloseTo(expected, withinPercentage(1e-6));
    }

    private static boolean has(Result result, String path) {
        return result.measures().values().keySet().stream()
                .anyMatch(key -> key.path().equals(path));
    }

    @Test
    void solvesTheGatewayThroughARouter() throws Refusal {
        Result result = solved(
                open("jobs", 125),
                Node.of("In", NodeType.SOURCE),
                Node.of("Way", NodeType.ROUTER),
                queue("Q", 0.002),
                Node.of("Out", NodeType.SINK),
                path("In", "Way", "Q", "Out"));
        assertThat(result.summary()).isEqualTo("M/M/1 queue.");
        assertNear(result, RESPONSE, 1 / 375.0);
        assertNear(result, "centers/Q/jobsVariance", 0.25 / (0.75 * 0.75));
        assertNear(result, "system/jobs/responseTimeVariance", Math.pow(375, -2));
        assertNear(result, PERCENTILE, Math.log(10) / 375);
        assertNear(result, WAIT_PERCENTILE, Math.log(2.5) / 375);
        assertThat(result.distributions().get("Q")[3]).isCloseTo(0.75 / 64, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"5, 3.3", "1000, 980", "1000, 700", "100000, 99900", "3, 2.9999999"})
    void manyServersFollowErlangsRecursion(int servers, double load) throws Refusal {
        double loss = 1;
        for (int m = 1; m <= servers; m++) {
            loss = load * loss / (m + load * loss);
        }
        double waits = loss / (1 - load / servers * (1 - loss));
        Node agents = queue("Q", 1).withServers(q(servers));
        Result delayed = solved(open("jobs", load), agents);
        assertNear(delayed, "centers/Q/probabilityOfWaiting", waits);
        assertNear(delayed, "centers/Q/waitingTime", waits / (servers - load));
        Result lost = solved(
                open("jobs", load),
                queue("Q", "lognormal(1, 2)").withServers(q(servers)).withCapacity(q(servers)));
        assertNear(lost, "centers/Q/probabilityOfLoss", loss);
        assertNear(lost, "system/jobs/dropRate", load * loss);
    }

    @Test
    void aRoomyBufferGivesTheTimesOfAnUnlimitedOne() throws Refusal {
        Node agents = queue("Q", 2).withServers(q(4));
        Result unlimited = solved(open("jobs", 1.6), agents);
        Result roomy = solved(open("jobs", 1.6), agents.withCapacity(q(400)));
        for (String path :
                List.of(PERCENTILE, WAIT_PERCENTILE, "centers/Q/responseTimeVariance", "centers/Q/jobsVariance")) {
            assertNear(roomy, path, at(unlimited, path));
        }
    }

    @Test
    void aFiniteBufferIsSolvedAtAndAboveFullLoad() throws Refusal {
        Result balanced = solved(open("jobs", 1), queue("Q", 1).withCapacity(q(5)));
        assertThat(balanced.summary()).isEqualTo("M/M/1/5 queue.");
        assertNear(balanced, "centers/Q/jobs", 2.5);
        assertNear(balanced, "system/jobs/dropRate", 1 / 6.0);
        Result flooded = solved(open("jobs", 10), queue("Q", 1).withCapacity(q(100_000)));
        assertNear(flooded, "centers/Q/jobs", 100_000 - 1 / 9.0);
        assertNear(flooded, "system/jobs/throughput", 1);
    }

    @Test
    void twoServersWithOnePlaceHaveTheResponseTimeWorkedByHand() throws Refusal {
        // Admitted jobs find 0, 1 and 2 others as 1 : 1 : 1/2, and the last wait for one of two servers.
        double t = at(solved(open("jobs", 1), queue("Q", 1).withServers(q(2)).withCapacity(q(3))), PERCENTILE);
        assertThat(0.8 * Math.exp(-t) + 0.2 * (2 * Math.exp(-t) - Math.exp(-2 * t)))
                .isCloseTo(0.1, within(1e-12));
    }

    @Test
    void solvesTheRepairman() throws Refusal {
        Result result = solved(closed("jobs", 2), delay("Up", 4), queue("Q", 1));
        assertThat(result.summary()).isEqualTo("M/M/1/∞/2 queue.");
        assertNear(result, RESPONSE, 1.2);
        assertNear(result, "centers/Q/probabilityOfWaiting", 0.2);
        assertNear(result, WAIT_PERCENTILE, Math.log(2));
    }

    @Test
    void discouragedArrivalsLeaveAPoissonCount() throws Refusal {
        Result result = solved(open("jobs", "3/(n+1)"), queue("Q", 1));
        assertNear(result, "centers/Q/jobs", 3);
        assertNear(result, "centers/Q/jobsVariance", 3);
        assertNear(result, "system/jobs/throughput", 1 - Math.exp(-3));
    }

    @Test
    void patienceAsLongAsAServiceLeavesAPoissonCount() throws Refusal {
        Result result = solved(open("jobs", 2), queue("Q", 1).withPatience(ByClass.all(q(1))));
        assertNear(result, "centers/Q/jobs", 2);
        assertNear(result, "system/jobs/dropRate", 1 + Math.exp(-2));
        // A job waits while it is patient and any of the Poisson number that it found is still there.
        DoubleUnaryOperator waiting = t -> Math.exp(-t) * -Math.expm1(-2 * Math.exp(-t));
        assertThat(waiting.applyAsDouble(at(result, WAIT_PERCENTILE))).isCloseTo(0.1, within(1e-12));
        double square = IntStream.range(0, 300_000)
                .mapToDouble(i -> (i + 0.5) * 1e-4)
                .map(t -> 2 * t * waiting.applyAsDouble(t) * 1e-4)
                .sum();
        assertNear(result, "centers/Q/waitingTimeVariance", square - Math.pow(at(result, "centers/Q/waitingTime"), 2));
    }

    @Test
    void constantServiceFollowsErlangsWaitingDistribution() throws Refusal {
        Result result = solved(open("jobs", 0.8), queue("Q", "constant(1)"));
        assertNear(result, RESPONSE, 3);
        double t = at(result, WAIT_PERCENTILE);
        double sum = 0;
        double factorial = 1;
        for (int k = 0; k <= t; k++) {
            sum += Math.pow(0.8 * (k - t), k) / factorial * Math.exp(0.8 * (t - k));
            factorial *= k + 1;
        }
        assertThat(0.2 * sum).isCloseTo(0.9, within(1e-8));
        assertNear(result, PERCENTILE, t + 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "constant(1)",
                "erlang(1, 3)",
                "gamma(1, 1.5)",
                "hyperexponential(1, 2)",
                "uniform(0.5, 1.5)",
                "lognormal(1, 0.5)"
            })
    void theDistributionOfJobsHasPollaczekAndKhinchinesMoments(String time) throws Refusal {
        Result result = solved(open("jobs", 1.4), queue("Q", time).withSpeed(new Speed.Rule(q(2))));
        double[] p = result.distributions().get("Q");
        double mean = IntStream.range(0, p.length).mapToDouble(n -> n * p[n]).sum();
        assertNear(result, "centers/Q/jobs", mean);
        assertNear(
                result,
                "centers/Q/jobsVariance",
                IntStream.range(0, p.length)
                        .mapToDouble(n -> p[n] * (n - mean) * (n - mean))
                        .sum());
        assertThat(has(result, PERCENTILE)).isEqualTo(!time.startsWith("lognormal"));
    }

    @Test
    void prioritiesFollowCobham() throws Refusal {
        List<JobClass> classes = List.of(open("high", 0.3).withPriority(q(1)), open("jobs", 0.2));
        Node server = queue("Q", 1).withService(new ByClass.Each(Map.of("high", q(1), "jobs", q(2))));
        Result polite = solved(classes, server.withDiscipline(Discipline.PRIORITY));
        assertNear(polite, "system/high/responseTime", 1 + 1.1 / 0.7);
        assertNear(polite, RESPONSE, 2 + 1.1 / (0.7 * 0.3));
        Result preempting = solved(classes, server.withDiscipline(Discipline.PREEMPTIVE));
        assertNear(preempting, "system/high/percentiles/90", Math.log(10) / 0.7);
        assertNear(preempting, RESPONSE, 2 / 0.7 + 1.1 / (0.7 * 0.3));
    }

    @Test
    void batchesWaitForTheirOwnJobs() throws Refusal {
        Result result = solved(open("jobs", 0.2).withBatch(q(3)), queue("Q", 1));
        assertThat(result.summary()).isEqualTo("M[X]/M/1 queue.");
        assertNear(result, RESPONSE, 5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.8, 0.99999})
    void erlangArrivalsGiveTheRootOfAQuadratic(double rho) throws Refusal {
        Result result = solved(JobClass.of("jobs").withInterarrival(q("erlang(1, 2)")), queue("Q", rho));
        double sigma = (1 + 4 * rho - Math.sqrt(1 + 8 * rho)) / 2;
        assertNear(result, RESPONSE, rho / (1 - sigma));
        assertNear(result, "centers/Q/probabilityOfWaiting", sigma);
    }

    @Test
    void aDelayAnswersWithItsOwnTime() throws Refusal {
        Result result = solved(open("jobs", 4), delay("Q", "uniform(1, 3)"));
        assertThat(result.summary()).isEqualTo("M/G/∞ queue.");
        assertNear(result, PERCENTILE, 2.8);
        assertThat(result.distributions().get("Q")[0]).isCloseTo(Math.exp(-8), within(1e-15));
    }

    @Test
    void unstableQueuesAreRefusedByName() {
        List<Model> unstable = List.of(
                single(open("jobs", 1), queue("Gateway", "constant(1)")),
                single(open("jobs", "0.1 + n/1000"), queue("Gateway", 1)),
                single(open("jobs", 0.1), queue("Gateway", 1).withSpeed(new Speed.Rule(q("1/(1 + (n/5000)^4)")))),
                single(
                        open("jobs", 2),
                        queue("Gateway", 1).withDiscipline(Discipline.PS).withPatience(ByClass.all(q(1)))));
        for (Model model : unstable) {
            assertThatThrownBy(() -> solve(new SingleQueue(), model)).hasMessageContainingAll("unstable", "Gateway");
        }
    }

    @Test
    void aSecondPeakBeyondAnEmptyValleyIsFound() throws Refusal {
        Node thrashing =
                queue("Q", 1).withSpeed(new Speed.Rule(q("1/(1 + (n/2000)^8)"))).withCapacity(q(10_000));
        assertThat(at(solved(open("jobs", 0.1), thrashing), "centers/Q/jobs")).isGreaterThan(9999);
    }

    @Test
    void saysWhatHasNoClosedForm() {
        assertThatThrownBy(
                        () -> solved(open("jobs", 1), queue("Q", "constant(1)").withServers(q(2))))
                .hasMessageContaining("M/D/2");
        assertThatThrownBy(() -> solved(open("jobs", 0.1), queue("Q", 1).withVisits(ByClass.all(2))))
                .hasMessageContaining("exactly once");
    }
}
