package queuewright.study.seek;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.plan.Plan;
import queuewright.model.plan.Search;
import queuewright.model.values.Quantity;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;
import queuewright.study.Sensitivities;

class BestValuesTest {
    private static final int PROBLEMS = Integer.getInteger("problems", 6);

    private static Optimum best(Model model, String measure, boolean most, Search.Span... spans) throws Exception {
        return BestValues.of(new Search(List.of(spans), measure, most, 0), model)
                .run(Request.of(model.solver()), true);
    }

    private static Model planned(Model model, String cost, String... goals) {
        return model.withPlan(Plan.NONE.withMeasures(Map.of("cost", q(cost))).withGoals(List.of(goals)));
    }

    private static Model tiers(JobClass jobs, double... times) {
        List<Node> nodes = new ArrayList<>(jobs.isClosed() ? List.of(delay("Think", 1)) : List.of());
        Map<String, Quantity> parameters = new LinkedHashMap<>();
        for (int k = 0; k < times.length; k++) {
            nodes.add(queue("Q" + k, times[k]).withServers(q("m" + k)));
            parameters.put("m" + k, q(20));
        }
        return model(jobs, nodes).withParameters(parameters);
    }

    private static Search.Span[] servers(int count, int most) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Search.Span("m" + k, 1, most, 0))
                .toArray(Search.Span[]::new);
    }

    /** Erlang's C formula, by the recursion for B. */
    private static double responseTime(double rate, double time, int servers) {
        double load = rate * time;
        double lost = 1;
        for (int m = 1; m <= servers; m++) {
            lost = load * lost / (m + load * lost);
        }
        double waits = servers * lost / (servers - load * (1 - lost));
        return load < servers ? time + waits * time / (servers - load) : Double.POSITIVE_INFINITY;
    }

    @Test
    void millionsOfMixesTakeFewSolves() throws Exception {
        double[] times = {0.008, 0.02, 0.012, 0.004};
        Model model = planned(
                tiers(open("jobs", 400), times), "30*m0 + 47*m1 + 111*m2 + 19*m3", "system/jobs/responseTime<=0.05");
        Optimum found = best(model, "measures/cost", false, servers(4, 40));
        assertThat(at(found.outcome().answer().orElseThrow(), "measures/cost")).isEqualTo(1501);
        assertThat(found.proved()).isTrue();
        assertThat(found.solves()).isLessThan(5000);
        assertThat(found.front().orElseThrow().options())
                .hasSizeGreaterThan(8)
                .isSortedAccordingTo(Comparator.comparingDouble(option -> -option.objective()))
                .allSatisfy(option -> assertThat(option.measure())
                        .isCloseTo(
                                IntStream.range(0, 4)
                                        .mapToDouble(k -> responseTime(
                                                400,
                                                times[k],
                                                option.values().get(k).intValue()))
                                        .sum(),
                                within(1e-9)));

        Model chosen = found.question().with(found.values());
        double[] prices = {30, 47, 111, 19};
        ToDoubleFunction<Integer> gain = k -> (responseTime(
                                400, times[k], found.values().get(k).intValue() + 1)
                        - responseTime(400, times[k], found.values().get(k).intValue()))
                / prices[k];
        assertThat(Sensitivities.of(
                                chosen,
                                MeasureKey.system("jobs", Measure.RESPONSE_TIME),
                                Request.of(model.solver()),
                                Budget.QUICK)
                        .effects())
                .extracting(Sensitivities.Effect::name)
                .isEqualTo(Stream.of(0, 1, 2, 3)
                        .sorted(Comparator.comparingDouble(gain))
                        .map(k -> "m" + k)
                        .toList());
    }

    /** Open networks by Erlang's formula, and closed ones, in which a center's own measure does not move one way, by solving every mix. */
    @Test
    void agreesWithEnumeration() throws Exception {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Random random = new Random(seed);
            double[] times = random.doubles(3, 0.05, 0.3).toArray();
            int[] prices = random.ints(4, 1, 50).toArray();
            double sum = Arrays.stream(times).sum();
            double limit = sum * (1 + 0.4 * random.nextDouble());
            String price = prices[0] + "*m0 + " + prices[1] + "*m1 + " + prices[2] + "*m2";
            int form = seed % 3;
            int most = form == 2 && seed < 9 ? 5 : 12;
            Model model = form == 0
                    ? planned(
                            tiers(open("jobs", 15), times),
                            price + " + " + prices[3] + "*result('total/jobs')",
                            "total/responseTime<=" + limit)
                    : form == 1
                            ? planned(
                                    tiers(open("jobs", 15), times),
                                    price,
                                    "measures/cost<=" + 5.5 * (prices[0] + prices[1] + prices[2]))
                            : planned(
                                    tiers(closed("jobs", 12), times),
                                    price + " - 20*result('total/throughput')",
                                    "centers/Q0/utilization<=0.6");
            MeasureKey key = form == 1 ? MeasureKey.total(Measure.RESPONSE_TIME) : MeasureKey.own("cost");
            Optimum found = best(model, key.path(), false, servers(3, most));
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < most * most * most; i++) {
                int[] mix = {1 + i % most, 1 + i / most % most, 1 + i / most / most};
                double cost = IntStream.range(0, 3).map(k -> prices[k] * mix[k]).sum();
                double time = IntStream.range(0, 3)
                        .mapToDouble(k -> responseTime(15, times[k], mix[k]))
                        .sum();
                if (form == 2) {
                    Result result = Outcome.of(
                                    found.question()
                                            .with(Arrays.stream(mix)
                                                    .asDoubleStream()
                                                    .boxed()
                                                    .toList()),
                                    Request.of(model.solver()),
                                    Budget.QUICK)
                            .answer()
                            .orElseThrow();
                    least = at(result, "centers/Q0/utilization") <= 0.6
                            ? Math.min(least, cost - 20 * at(result, "total/throughput"))
                            : least;
                } else if (form == 0 ? time <= limit : cost <= 5.5 * (prices[0] + prices[1] + prices[2])) {
                    least = Math.min(least, form == 0 ? cost + prices[3] * 15 * time : time);
                }
            }
            assertThat(found.values().isEmpty()).as("seed %d", seed).isEqualTo(Double.isInfinite(least));
            if (Double.isFinite(least)) {
                assertThat(found.outcome().answer().orElseThrow().value(key))
                        .as("seed %d", seed)
                        .isCloseTo(least, within(1e-7));
            }
            assertThat(found.proved()).as("seed %d", seed).isEqualTo(form < 2 || most == 5);
        }
    }

    /** Kleinrock's capacity assignment: μ = λ + √(1/c) Σ√c / T. */
    @Test
    void continuousValuesFollowTheSquareRootRule() throws Exception {
        Model model = planned(
                model(open("jobs", 2), queue("A", "1/a"), queue("B", "1/b"))
                        .withParameters(Map.of("a", q(5), "b", q(5))),
                "a + 4*b",
                "total/responseTime<=1");
        Optimum found =
                best(model, "measures/cost", false, new Search.Span("a", 1, 20, 0), new Search.Span("b", 1, 20, 0));
        assertThat(found.values().get(0)).isCloseTo(5, withinPercentage(0.05));
        assertThat(found.values().get(1)).isCloseTo(3.5, withinPercentage(0.05));
        assertThat(found.proved()).isFalse();
    }

    /** By Pollaczek and Khinchine one server at A takes 0.7 s; two, and one at B, take under 0.4 s together. */
    @Test
    void anApproximationScreensAndASimulationConfirms() throws Exception {
        Model model = planned(
                model(
                                open("jobs", 4),
                                queue("A", "lognormal(0.2, 0.5)").withServers(q("m0")),
                                queue("B", "lognormal(0.1, 0.5)").withServers(q("m1")))
                        .withParameters(Map.of("m0", q(2), "m1", q(2))),
                "m0 + m1",
                "total/responseTime<=0.5");
        Optimum found = best(model, "measures/cost", false, servers(2, 9));
        assertThat(found.values()).containsExactly(2.0, 1.0);
        assertThat(found.outcome().answer().orElseThrow().kind()).isEqualTo(Result.Kind.SIMULATED);
        assertThat(found.grounds()).contains("not proved", "an approximation chose", "over 99%");
    }
}
