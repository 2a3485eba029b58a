package queuewright.solve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.path;
import static queuewright.Models.q;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Counts how often the 95% intervals hold a closed form, with the stopping rule at work. */
class CoverageTest {
    /** Of 200 honest intervals, 190 ± 3 cover; the limits are three of those deviations. */
    private static final int RUNS = 200;

    @ParameterizedTest
    @CsvSource({"0.5, 0.02", "0.9, 0.07"})
    void aboutNineteenIntervalsInTwentyCover(double load, double precision) {
        Map<String, Double> covered = coverage(load, precision, RUNS);
        // Controls all but fix the utilization and the throughput of a busy queue, and their intervals then err on the
        // wide side.
        covered.forEach((path, share) -> assertThat(share)
                .as(path)
                .isBetween(0.905, load > 0.65 && path.matches(".*(utilization|throughput)") ? 1 : 0.995));
        assertThat(Stream.of("system/a/responseTime", "centers/Q/jobs", "centers/Q/waitingTime")
                        .map(covered::get)
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElseThrow())
                .isBetween(0.92, 0.98);
    }

    /** Erlang's formula for M/M/1/K. A run sees about ten bursts of losses. */
    @Test
    void aRareLossIsCovered() {
        assertThat(rareLoss(60).values()).allMatch(share -> share >= 0.9);
    }

    /** By Pollaczek-Khinchine and Takács. Half of the second moment comes from one service in 6,500. */
    @Test
    void aWaitBehindAHeavyTailIsCovered() {
        assertThat(heavyTail(500_000, 60).values()).allMatch(share -> share >= 0.9);
    }

    /** Controls shorten the runs of busy networks several times, and the intervals still cover. */
    @Test
    void controlledRunsAreCovered() {
        assertThat(controlled(0.05, 8).values().stream()
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.92);
    }

    /** By Pollaczek-Khinchine, Cobham, Erlang and Jackson. */
    private static Map<String, Double> controlled(double precision, int runs) {
        SolverSettings settings = SolverSettings.DEFAULT.withPrecision(precision);
        Object[] ends = {Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK)};
        Map<String, Double> all = new TreeMap<>();
        all.putAll(coverage(
                single(open("erratic", 0.85), queue("Q", "hyperexponential(1, 2)")),
                settings,
                runs,
                Map.of("system/erratic/responseTime", 1 + 0.85 * 5 / (2 * 0.15))));
        all.putAll(coverage(
                model(
                        open("first", 0.4).withPriority(q(1)),
                        open("last", 0.5),
                        queue("P", "constant(1)").withDiscipline(Discipline.PRIORITY)),
                settings,
                runs,
                Map.of(
                        "system/first/responseTime",
                        1 + 0.45 / 0.6,
                        "system/last/responseTime",
                        1 + 0.45 / (0.6 * 0.1))));
        all.putAll(coverage(
                model(
                        open("pooled", 1.8),
                        ends[0],
                        ends[1],
                        delay("D", 1),
                        path("In", "D", "Out"),
                        Resource.of("Pool", q(2), List.of("D"))),
                settings,
                runs,
                Map.of(
                        "system/pooled/responseTime",
                        1 / (1 - 0.81),
                        "resources/Pool/waiting",
                        2 * 0.729 / (1 - 0.81))));
        all.putAll(coverage(
                model(
                        open("looping", 0.45),
                        ends[0],
                        ends[1],
                        queue("A", 1),
                        queue("B", 1.9),
                        path("In", "A", "B", "A"),
                        path("A", "Out")),
                settings,
                runs,
                Map.of(
                        "centers/A/jobs",
                        9.0,
                        "centers/B/jobs",
                        0.855 / 0.145,
                        "centers/B/utilization",
                        0.855,
                        "system/looping/throughput",
                        0.45)));
        all.putAll(coverage(
                single(open("plain", 0.93), queue("M", 1)),
                settings.withPercentiles(List.of(95.0, 99.0)),
                runs,
                Map.of(
                        "system/plain/responseTime",
                        1 / 0.07,
                        "system/plain/percentiles/95",
                        Math.log(20) / 0.07,
                        "system/plain/percentiles/99",
                        Math.log(100) / 0.07)));
        return all;
    }

    private static Map<String, Double> rareLoss(int runs) {
        double share = 0.2 * Math.pow(0.8, 36) / (1 - Math.pow(0.8, 37));
        return coverage(
                model(open("a", 0.8), queue("Q", 1).withCapacity(q(36)), delay("Link", "constant(20)")),
                SolverSettings.DEFAULT,
                runs,
                Map.of("system/a/dropRate", 0.8 * share, "system/a/probabilityOfLoss", share));
    }

    private static Map<String, Double> heavyTail(long events, int runs) {
        double wait = 0.3 * 26 / (2 * 0.7);
        return coverage(
                single(open("a", 0.3), queue("Q", "lognormal(1, 5)")),
                SolverSettings.DEFAULT.withMaxEvents(events),
                runs,
                Map.of(
                        "centers/Q/waitingTime",
                        wait,
                        "system/a/responseTime",
                        wait + 1,
                        "centers/Q/waitingTimeVariance",
                        wait * wait + 0.3 * Math.pow(26, 3) / (3 * 0.7)));
    }

    private static Map<String, Double> coverage(double load, double precision, int runs) {
        return coverage(
                single(open("a", load), queue("Q", 1)),
                SolverSettings.DEFAULT.withPrecision(precision),
                runs,
                Map.of(
                        "system/a/responseTime", 1 / (1 - load),
                        "system/a/throughput", load,
                        "centers/Q/utilization", load,
                        "centers/Q/jobs", load / (1 - load),
                        "centers/Q/waitingTime", load / (1 - load)));
    }

    private static Map<String, Double> coverage(
            Model model, SolverSettings settings, int runs, Map<String, Double> truths) {
        Network network = network(model);
        List<Result> results = IntStream.range(0, runs)
                .parallel()
                .mapToObj(seed -> {
                    try {
                        return new Simulation()
                                .solve(
                                        network,
                                        new Request(settings.withSeed(seed), 1, Progress.NONE)
                                                .asking(Stream.of(MeasureKey.center("Q", Measure.WAITING_TIME_VARIANCE))
                                                        .filter(key -> truths.containsKey(key.path()))
                                                        .toList()));
                    } catch (Refusal refusal) {
                        throw new AssertionError(refusal);
                    }
                })
                .toList();
        Map<String, Double> covered = new TreeMap<>();
        truths.forEach((path, truth) -> covered.put(
                path,
                results.stream()
                                .filter(result -> Math.abs(at(result, path) - truth) <= at(result.halfWidths(), path))
                                .count()
                        / (double) runs));
        return covered;
    }

    /** A longer count than the build has time for: load, precision and runs; or `controls PRECISION RUNS`; or `loss RUNS`; or `tail EVENTS RUNS`. */
    public static void main(String[] words) {
        int runs = Integer.parseInt(words[words.length - 1]);
        System.out.println(
                switch (words[0]) {
                    case "controls" -> controlled(Double.parseDouble(words[1]), runs);
                    case "loss" -> rareLoss(runs);
                    case "tail" -> heavyTail(Long.parseLong(words[1]), runs);
                    default -> coverage(Double.parseDouble(words[0]), Double.parseDouble(words[1]), runs);
                });
    }
}
