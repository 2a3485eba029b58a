package queuewright.study.seek;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.path;
import static queuewright.Models.q;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Range;
import queuewright.model.SolverSettings;
import queuewright.model.values.Speed;
import queuewright.solve.Progress;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;
import queuewright.study.SweepTest;

class SeekTest {
    private static final Model CALLS =
            single(open("calls", "100/30"), queue("Agents", 3).withServers(q(12)));
    private static final String AGENTS = "nodes/Agents/servers";
    private static final String RATE = "classes/jobs/arrivalRate";

    private static Finding seek(Model model, Range range, Seek.Direction direction, int threads, String... texts)
            throws Exception {
        List<Goal> goals = new ArrayList<>();
        for (String text : texts) {
            goals.add(Goal.parse(text, model));
        }
        return Seek.over(model, range, goals, direction, Budget.THOROUGH)
                .run(new Request(model.solver(), threads, Progress.NONE));
    }

    private static Finding largest(Model model, Range range, String... goals) throws Exception {
        return seek(model, range, Seek.Direction.LARGEST, 2, goals);
    }

    private static Finding fewestAgents(Model model, String... goals) throws Exception {
        return seek(model, Range.of(AGENTS, 1, 30), Seek.Direction.SMALLEST, 2, goals);
    }

    /** By Erlang's C formula, 13 agents answer 79.5% of the calls within 0.33 minutes. */
    @Test
    void aCallCenterTakesFourteenAgents() throws Exception {
        Finding finding = fewestAgents(CALLS, "centers/Agents/waitingPercentiles/80<=0.33");
        assertThat(finding.value()).hasValue(14);
        assertThat(finding.certainty()).isEqualTo(1);
        assertThat(finding.caveats()).isEmpty();
        assertThat(fewestAgents(CALLS, "centers/Agents/waitingPercentiles/79.4<=0.33")
                        .value())
                .hasValue(13);
        assertThat(fewestAgents(CALLS, "centers/Agents/waitingPercentiles/79.6<=0.33")
                        .value())
                .hasValue(14);
    }

    /** M/M/1 has a throughput of 0.5 or more and a response time of 10 or less only from 0.5 to 0.9. */
    @Test
    void findsAStretchBetweenValuesThatMissDifferentGoals() throws Exception {
        Model queue = single(open("jobs", 0.5), queue("Q", 1));
        String[] goals = {"system/jobs/throughput>=0.5", "system/jobs/responseTime<=10"};
        assertThat(largest(queue, Range.of(RATE, 0.01, 100), goals).value()).hasValueCloseTo(0.9, within(1e-6));
        assertThat(seek(queue, Range.of(RATE, 0.01, 100), Seek.Direction.SMALLEST, 2, goals)
                        .value())
                .hasValueCloseTo(0.5, within(1e-6));
    }

    /** With room for one job, all that get in are soon done, and ρ/(1 + ρ) are lost. */
    @Test
    void aLostJobIsLate() throws Exception {
        Model shedding = single(open("jobs", 1), queue("Q", 0.01).withCapacity(q(1)));
        Finding finding = largest(shedding, Range.of(RATE, 1, 1000), "system/jobs/percentiles/90<=1");
        assertThat(finding.value()).hasValueCloseTo(100 / 9.0, within(0.4));
        assertThat(largest(shedding, Range.of(RATE, 1, 900), "system/jobs/responseTime<=1")
                        .message())
                .contains("with 90% lost");
        assertThatThrownBy(() -> Goal.parse("system/jobs/dropRate<=1%", shedding))
                .hasMessageContaining("system/jobs/probabilityOfLoss");
    }

    /** The light regime of 300 users has a response time of 2.5, and the congested one of 500. */
    @Test
    void aGoalMustHoldInBothRegimes() throws Exception {
        Node cpu = queue("CPU", 1).withSpeed(new Speed.Rule(q("max(0.3, min(1, 1 - (n - 25) / 20))")));
        Model users = model(closed("jobs", 1), delay("Think", 500), cpu, path("Think", "CPU", "Think"));
        Range range = Range.of("classes/jobs/population", 150, 300).withPoints(2);
        for (String method : List.of("auto", "simulation")) {
            Model asked = users.withSolver(SolverSettings.DEFAULT.withMethod(method));
            assertThat(largest(asked, range, "system/jobs/responseTime<=5").value())
                    .hasValue(150);
        }
    }

    /** M/M/1/K at load 0.8 needs room for 54, and a run this short sees no loss from about 45 on. */
    @Test
    void givesNoAnswerWhereALossIsTooRareToSee() throws Exception {
        Model rare = single(open("jobs", 0.8), queue("Q", 1).withCapacity(q(10)))
                .withSolver(SolverSettings.DEFAULT.withMethod("simulation").withMaxEvents(1_000_000));
        Finding finding = seek(
                rare, Range.of("nodes/Q/capacity", 30, 100), Seek.Direction.SMALLEST, 2, "system/jobs/dropRate<=1e-6");
        assertThat(finding.value()).isEmpty();
        assertThat(finding.message()).contains("saw too little");
    }

    @Test
    void meetsAllGoals() throws Exception {
        assertThat(fewestAgents(CALLS, "centers/Agents/waitingPercentiles/80<=0.33", "centers/Agents/utilization<62.5%")
                        .value())
                .hasValue(17);
    }

    /** R = (N + 2) D. */
    @ParameterizedTest
    @CsvSource({"<=2, 98", "< 2, 97", "≤ 500 ms, 23"})
    void findsTheLargestPopulation(String limit, double users) throws Exception {
        assertThat(largest(SweepTest.BALANCED, Range.of("N", 1, 3000), "system/jobs/responseTime" + limit)
                        .value())
                .hasValue(users);
    }

    /** R = 1 / (μ − λ), and it is exponential. */
    @Test
    void narrowsARateDown() throws Exception {
        assertThat(largest(SweepTest.MM1, Range.of(RATE, 1, 20), "system/jobs/responseTime<=0.3")
                        .value())
                .hasValue(6.666666);
        assertThat(largest(SweepTest.MM1, Range.of(RATE, 1, 20), "system/jobs/percentiles/90<=1")
                        .value()
                        .orElseThrow())
                .isCloseTo(10 - Math.log(10), within(2e-6));
    }

    /** A lone queue's throughput is its speed. */
    @Test
    void takesNoCurveToBeMonotone() throws Exception {
        Speed speed = new Speed.Table(
                Stream.of(1, 5, 1, 1, 1, 1, 1, 5, 1).map(each -> q(each)).toList());
        Model model = model(closed("jobs", 1), queue("CPU", 1).withSpeed(speed));
        Range range = Range.of("classes/jobs/population", 1, 20);
        assertThat(largest(model, range, "system/jobs/throughput>=4").value()).hasValue(8);
        assertThat(seek(model, range, Seek.Direction.SMALLEST, 1, "system/jobs/throughput>=4")
                        .value())
                .hasValue(2);
    }

    /** R = (N + 2) D. Trying every population from 100,000 down would take hours. */
    @Test
    void bracketsASimulatedLoadFromTheLightSide() throws Exception {
        Model model = SweepTest.BALANCED.withSolver(SolverSettings.DEFAULT.withMethod("simulation"));
        assertThat(largest(model, Range.of("N", 1, 100_000), "system/jobs/responseTime<=0.25")
                        .value())
                .hasValue(10);
    }

    /** Where jobs are served in pairs, one in two waits for the next arrival, so a light load misses the goal too. */
    @Test
    void triesEveryLoadWhereMoreOfItCanHelp() throws Exception {
        Model pairs = single(open("jobs", 1), queue("Q", 1).withBulkLeast(q(2)).withBulkMost(q(2)));
        assertThat(largest(pairs, Range.listed(RATE, List.of(0.01, 0.02, 1.0, 3.0)), "system/jobs/responseTime<=5")
                        .value())
                .hasValue(1);
    }

    @Test
    void saysWhenNoValueDoesOrTheRangeEnds() throws Exception {
        Finding none = largest(SweepTest.BALANCED, Range.of("N", 1, 50), "system/jobs/responseTime<=0.05");
        assertThat(none.value()).isEmpty();
        assertThat(none.message())
                .startsWith("No value of N from 1 to 50 meets")
                .contains("The nearest is 1. It gives 60 ms.");
        assertThat(largest(SweepTest.BALANCED, Range.of("N", 1, 50), "system/jobs/responseTime<=9")
                        .caveats())
                .singleElement()
                .asString()
                .contains("end of the range");
    }

    /** Only a search may end a run as soon as it has missed a goal. M/M/1 at 0.95 has a response time of 20. */
    @Test
    void aSavedGoalThatIsMissedLeavesTheResultPrecise() {
        Model queue = single(open("jobs", 0.95), queue("Q", 1));
        Model model = queue.withPlan(queue.plan().withGoals(List.of("system/jobs/responseTime<=2")));
        Request request = Request.of(SolverSettings.DEFAULT.withMethod("simulation"));
        Result result = Outcome.of(model, GoalCheck.asking(request, model), Budget.THOROUGH)
                .answer()
                .orElseThrow();
        assertThat(result.warnings()).isEmpty();
        assertThat(at(result, "system/jobs/responseTime")).isCloseTo(20, within(0.8));
        assertThat(at(result.halfWidths(), "system/jobs/responseTime")).isLessThan(0.41);
    }

    @Test
    void saysHowSureASimulationIs() throws Exception {
        Model model = SweepTest.BALANCED.withSolver(
                SolverSettings.DEFAULT.withMethod("simulation").withMaxEvents(400_000));
        Finding clear = largest(model, Range.of("N", 1, 8), "system/jobs/responseTime<=0.13");
        assertThat(clear.value()).hasValue(4);
        assertThat(clear.message()).contains("By simulation, this is over 99% sure.");
        Finding close = largest(model, Range.of("N", 1, 8), "system/jobs/responseTime<=0.12");
        assertThat(close.value().orElseThrow()).isBetween(3.0, 4.0);
        assertThat(close.certainty()).isBetween(0.4, 0.99);
    }

    @Test
    void bracketsASimulatedRate() throws Exception {
        Model model = SweepTest.MM1.withSolver(SolverSettings.DEFAULT.withMethod("simulation"));
        Finding finding = largest(model, Range.of(RATE, 4, 5.4), "system/jobs/responseTime<=0.2");
        Matcher bracket = Pattern.compile("confidence, ([\\d.]+) does, and ([\\d.]+) does not")
                .matcher(finding.message());
        assertThat(bracket.find()).as(finding.message()).isTrue();
        assertThat(Double.parseDouble(bracket.group(1))).isBetween(4.7, 5.0);
        assertThat(Double.parseDouble(bracket.group(2))).isBetween(5.0, 5.3);
    }

    @ParameterizedTest
    @CsvSource({
        "system/jobs/responseTime=2, Write a goal as",
        "system/job/responseTime<=2, did you mean `jobs`",
        "system/jobs/responsTime<=2, did you mean `responseTime`",
        "system/jobs/percentiles/100<=2, no path to a measure",
        "system/jobs/responseTime<=soon, not a number",
        "centers/A/probabilityOfExcess<=0.5, does not give “Probability of excess” for A"
    })
    void saysWhatIsWrongWithAGoal(String goal, String words) {
        assertThatThrownBy(() -> largest(SweepTest.BALANCED, Range.of("N", 1, 5), goal))
                .hasMessageContaining(words);
    }
}
