package queuewright.solve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.q;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Model;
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
        covered.forEach((path, share) -> assertThat(share).as(path).isBetween(0.905, 0.995));
        assertThat(covered.values().stream()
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

    /** A longer count than the build has time for: load, precision and runs; or `loss RUNS`; or `tail EVENTS RUNS`. */
    public static void main(String[] words) {
        int runs = Integer.parseInt(words[words.length - 1]);
        System.out.println(
                switch (words[0]) {
                    case "loss" -> rareLoss(runs);
                    case "tail" -> heavyTail(Long.parseLong(words[1]), runs);
                    default -> coverage(Double.parseDouble(words[0]), Double.parseDouble(words[1]), runs);
                });
    }
}
