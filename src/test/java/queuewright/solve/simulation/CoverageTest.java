package queuewright.solve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;

/** Counts how often the 95% intervals of M/M/1 hold the closed form, with the stopping rule at work. */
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

    static Map<String, Double> coverage(double load, double precision, int runs) {
        Network network = network(single(open("a", load), queue("Q", 1)));
        List<Result> results = IntStream.range(0, runs)
                .parallel()
                .mapToObj(seed -> {
                    try {
                        return new Simulation()
                                .solve(
                                        network,
                                        new Request(
                                                SolverSettings.DEFAULT
                                                        .withSeed(seed)
                                                        .withPrecision(precision),
                                                1,
                                                Progress.NONE));
                    } catch (Refusal refusal) {
                        throw new AssertionError(refusal);
                    }
                })
                .toList();
        Map<String, Double> covered = new TreeMap<>();
        Map.of(
                        "system/a/responseTime",
                        1 / (1 - load),
                        "system/a/throughput",
                        load,
                        "centers/Q/utilization",
                        load,
                        "centers/Q/jobs",
                        load / (1 - load),
                        "centers/Q/waitingTime",
                        load / (1 - load))
                .forEach((path, truth) -> covered.put(
                        path,
                        results.stream()
                                        .filter(result ->
                                                Math.abs(at(result, path) - truth) <= at(result.halfWidths(), path))
                                        .count()
                                / (double) runs));
        return covered;
    }

    /** A longer count than the build has time for: load, precision and runs. */
    public static void main(String[] words) {
        System.out.println(
                coverage(Double.parseDouble(words[0]), Double.parseDouble(words[1]), Integer.parseInt(words[2])));
    }
}
