package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.RandomModels;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Methods;
import queuewright.solve.auto.Solving;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Asks random models for random sets of measures. */
class MeasuresPropertyTest {
    private static final SolverSettings SETTINGS =
            SolverSettings.DEFAULT.withPrecision(0).withMaxEvents(150_000);

    /** Of thousands of 95% intervals, some miss; none should by this many half-widths. */
    private static final double HALF_WIDTHS = 3;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("models", 18));
    }

    private static Model model(long seed) {
        RandomModels models = new RandomModels(seed);
        return seed % 3 == 0 ? models.separable() : seed % 3 == 1 ? models.finite() : models.singleQueue();
    }

    private static List<MeasureKey> onRequest(Network network, Random random) {
        double percent = 10 + random.nextInt(80);
        double time = 0.25 * (1 + random.nextInt(24));
        return Arrays.stream(Measure.values())
                .filter(measure -> measure.supply() == Measure.Supply.ON_REQUEST)
                .flatMap(measure -> measure.keysIn(network).stream().map(key -> switch (measure.levels()) {
                    case PERCENTILE -> key.at(percent);
                    case TIME -> key.at(time);
                    default -> key;
                }))
                .toList();
    }

    private static Optional<Result> solved(Network network, String method, List<MeasureKey> keys) {
        try {
            return Optional.of(Solving.solve(
                    network, Request.of(SETTINGS.withMethod(method)).asking(keys)));
        } catch (Refusal refusal) {
            return Optional.empty();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noMeasureDependsOnWhatElseIsAsked(long seed) {
        Network network = network(model(seed));
        Random random = new Random(seed);
        List<MeasureKey> all = onRequest(network, random);
        List<MeasureKey> some =
                all.stream().filter(key -> random.nextInt(4) == 0).toList();
        for (String method : List.of("auto", "simulation")) {
            Optional<Result> full = solved(network, method, all);
            for (List<MeasureKey> fewer : List.of(some, List.<MeasureKey>of())) {
                Optional<Result> part = solved(network, method, fewer);
                assertThat(part.isPresent()).isEqualTo(full.isPresent());
                part.ifPresent(result -> {
                    assertThat(result.kind()).isEqualTo(full.orElseThrow().kind());
                    result.measures()
                            .values()
                            .forEach((key, value) -> assertThat(
                                            full.orElseThrow().measures().get(key))
                                    .as(method + " " + key.path())
                                    .hasValueCloseTo(value, within(1e-9 * (1 + value))));
                    assertThat(result.measures().values().keySet())
                            .containsAll(fewer.stream()
                                    .filter(full.orElseThrow().measures().values()::containsKey)
                                    .toList());
                });
            }
        }
    }

    /** Approximations state no error for one model; the manual's tables measure theirs. */
    @ParameterizedTest
    @MethodSource("seeds")
    void everyPairOfMethodsAgreesWithinItsStatedError(long seed) {
        Network network = network(model(seed));
        List<MeasureKey> all = onRequest(network, new Random(seed));
        List<Result> results = Methods.all().stream()
                .filter(method -> method.kind() != Result.Kind.APPROXIMATE
                        && method.obstacles(network).isEmpty())
                .flatMap(method -> solved(network, method.id(), all).stream())
                .toList();
        for (Result one : results) {
            for (Result other : results) {
                one.measures().values().forEach((key, value) -> {
                    double error = HALF_WIDTHS * (halfWidth(one, key) + halfWidth(other, key)) + 1e-6 * (1 + value);
                    other.measures()
                            .get(key)
                            .ifPresent(second -> assertThat(value)
                                    .as("%s by %s and %s", key.path(), one.method(), other.method())
                                    .isCloseTo(second, within(error)));
                    checkBound(key, value, other);
                });
            }
        }
    }

    private static void checkBound(MeasureKey key, double bound, Result other) {
        for (Measure measure : List.of(Measure.THROUGHPUT, Measure.RESPONSE_TIME)) {
            MeasureKey bounded = key.with(measure);
            if (key.measure().bounds(measure) && other.measures().get(bounded).isPresent()) {
                boolean least =
                        key.measure() == Measure.LEAST_THROUGHPUT || key.measure() == Measure.LEAST_RESPONSE_TIME;
                double excess = (least ? 1 : -1)
                        * (bound - other.measures().get(bounded).orElseThrow());
                assertThat(excess).as(key.path()).isLessThan(HALF_WIDTHS * halfWidth(other, bounded) + 1e-6);
            }
        }
    }

    private static double halfWidth(Result result, MeasureKey key) {
        return result.halfWidths().get(key).orElse(0);
    }
}
