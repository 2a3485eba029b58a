package queuewright.study.seek;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.at;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.plan.Plan;
import queuewright.model.plan.Search;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;

class StaffingTest {
    private static final double[] RATES = {1, 4, 2, 0.5};
    private static final double LENGTH = 15;
    private static final double SERVICE = 3;
    private static final double WITHIN = 0.5;
    private static final Model MODEL = single(
                    open("calls", "schedule([0, 15, 30, 45], [1, 4, 2, 0.5])"),
                    queue("Agents", SERVICE).withServers(q("agents")))
            .withParameters(Map.of("agents", q(5)))
            .withHorizon(q(60))
            .withPlan(Plan.NONE
                    .withGoals(List.of("centers/Agents/serviceLevel/0.5>=80%"))
                    .withMeasures(Map.of("cost", q("20 * agents"))));

    /** By stretch, the share of arrivals served in time, from a simulation that shares no code with the product. */
    private static double[] serviceLevels(List<Double> servers) {
        SplittableRandom random = new SplittableRandom(7);
        double[] arrivals = new double[RATES.length];
        double[] inTime = new double[RATES.length];
        for (int day = 0; day < 6000; day++) {
            PriorityQueue<Double> ends = new PriorityQueue<>();
            double start = 0;
            for (int k = 0; k < RATES.length; k++) {
                for (double at = k * LENGTH - Math.log(random.nextDouble()) / RATES[k];
                        at < (k + 1) * LENGTH;
                        at -= Math.log(random.nextDouble()) / RATES[k]) {
                    start = Math.max(start, at);
                    while (true) {
                        while (!ends.isEmpty() && ends.peek() <= start) {
                            ends.poll();
                        }
                        int now = Math.min(RATES.length - 1, (int) (start / LENGTH));
                        if (ends.size() < servers.get(now)) {
                            break;
                        }
                        start = Math.min(ends.peek(), now == RATES.length - 1 ? Double.MAX_VALUE : (now + 1) * LENGTH);
                    }
                    ends.add(start - SERVICE * Math.log(random.nextDouble()));
                    arrivals[k]++;
                    inTime[k] += start - at <= WITHIN ? 1 : 0;
                }
            }
        }
        return IntStream.range(0, RATES.length)
                .mapToDouble(k -> inTime[k] / arrivals[k])
                .toArray();
    }

    @Test
    void aScheduleMeetsItsGoalsInASeparateSimulationAndFailsWithOneLessAnywhere() throws Exception {
        Staffing question =
                Staffing.of(new Search(List.of(new Search.Span("agents", 0, 60, 0)), "", false, LENGTH), MODEL);
        List<Double> found = question.run(Request.of(MODEL.solver())).values();
        assertThat(Arrays.stream(serviceLevels(found))).allMatch(level -> level >= 0.8);
        for (int k = 0; k < RATES.length; k++) {
            assertThat(Arrays.stream(serviceLevels(Lists.updated(found, k, servers -> servers - 1))))
                    .as("stretch %d", k)
                    .anyMatch(level -> level < 0.8);
        }
        Result whole = Outcome.of(question.set(MODEL, found), Request.of(MODEL.solver()), Budget.QUICK)
                .answer()
                .orElseThrow();
        assertThat(at(whole, "measures/cost"))
                .isCloseTo(
                        20 * found.stream().mapToDouble(each -> each).average().orElseThrow(), within(1e-9));

        Roster none = Staffing.of(new Search(List.of(new Search.Span("agents", 0, 8, 0)), "", false, LENGTH), MODEL)
                .run(Request.of(MODEL.solver()));
        assertThat(none.values()).isEmpty();
        assertThat(none.message()).contains("From 15 s, at 8");
    }
}
