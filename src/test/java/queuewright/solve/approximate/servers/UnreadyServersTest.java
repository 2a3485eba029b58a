package queuewright.solve.approximate.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.network;
import static queuewright.Models.queueOf;
import static queuewright.Models.solve;
import static queuewright.Models.written;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.Approximations;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.Simulation;

/** With {@code -Dmodels=30} it prints the errors that the manual gives. */
class UnreadyServersTest {
    private static final int MODELS = Integer.getInteger("models", 6);

    @Test
    void oneOpenQueueGetsItsExactMeans() throws Refusal {
        for (String keys : List.of(
                "setup:'constant(3)'",
                "breakdown:{up:8,repair:2}",
                "setup:2,breakdown:{up:8,repair:2,whileBusy:true}")) {
            Model model = queueOf("{name:a,arrivalRate:0.5}", "service:'erlang(2,2)',speed:2," + keys);
            Result exact = solve(new SingleQueue(), model);
            solve(Approximations.best(), model)
                    .measures()
                    .values()
                    .forEach((key, value) ->
                            assertThat(value).as(keys + key.path()).isCloseTo(exact.value(key), within(1e-4)));
        }
    }

    @Test
    void refusesWhatItCannotHold() {
        for (String keys : List.of(
                "setup:1,servers:2",
                "discipline:ps,breakdown:{up:8,repair:2}",
                "vacation:1",
                "bulk:{least:2}",
                "setup:1,replicas:2")) {
            assertThat(Approximations.best()
                            .obstacles(network(queueOf("{name:a,arrivalRate:0.5}", "service:1," + keys))))
                    .as(keys)
                    .anyMatch(obstacle -> obstacle.reason().startsWith("Q "));
        }
    }

    @Test
    void effectiveTimesAreCloseInClosedLoops() throws Refusal {
        measure("loops", new MarkovChain(), random -> {
            String breakdown = "breakdown:{up:" + between(random, 10, 40) + ",repair:" + between(random, 1, 5)
                    + ",whileBusy:" + random.nextBoolean() + "}";
            return written("{classes:[{name:a,population:" + (1 + random.nextInt(8))
                    + "}],nodes:[{name:Think,type:delay,service:"
                    + between(random, 0.5, 8) + "},{name:A,service:" + between(random, 0.5, 1.5) + "," + breakdown
                    + "},{name:B,service:"
                    + between(random, 0.5, 1.5) + ",setup:" + between(random, 0.2, 2) + "}],"
                    + "arcs:[{from:Think,to:A},{from:A,to:B},{from:B,to:Think}]}");
        });
    }

    @Test
    void theLawIsCloseInLimitedRings() throws Refusal {
        measure("rings", new Simulation(), random -> {
            double[] shares = Vectors.normalize(
                    random.doubles(2 + random.nextInt(4), 1, 4).toArray());
            int limit = 1 + random.nextInt(4);
            double walk = between(random, 0.05, 0.6);
            double rate = between(random, 0.3, 0.85)
                    / (1 + Arrays.stream(shares).max().orElseThrow() * shares.length * walk / limit);
            return queueOf(
                    IntStream.range(0, shares.length)
                            .mapToObj(i -> "{name:c" + i + ",arrivalRate:" + rate * shares[i] + "}")
                            .collect(Collectors.joining(",")),
                    "service:'erlang(1," + (1 + random.nextInt(3)) + ")',discipline:polling,polling:" + limit
                            + ",changeover:'constant(" + walk + ")'");
        });
    }

    private static double between(Random random, double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    private static void measure(String family, Solver reference, Function<Random, Model> models) throws Refusal {
        DoubleSummaryStatistics throughput = new DoubleSummaryStatistics();
        DoubleSummaryStatistics response = new DoubleSummaryStatistics();
        DoubleSummaryStatistics unwarned = new DoubleSummaryStatistics();
        Random random = new Random(1);
        for (int i = 0; i < MODELS; i++) {
            Model model = models.apply(random);
            Result truth = solve(reference, model);
            Result estimate = solve(Approximations.best(), model);
            for (JobClass each : model.classes()) {
                ToDoubleFunction<Measure> error = measure -> {
                    MeasureKey key = MeasureKey.system(each.name(), measure);
                    return Math.abs(estimate.value(key) / truth.value(key) - 1);
                };
                throughput.accept(error.applyAsDouble(Measure.THROUGHPUT));
                response.accept(error.applyAsDouble(Measure.RESPONSE_TIME));
                if (estimate.warnings().isEmpty()) {
                    unwarned.accept(error.applyAsDouble(Measure.RESPONSE_TIME));
                }
            }
        }
        if (System.getProperty("models") != null) {
            System.out.println(family + ": throughput " + throughput + ", response time " + response
                    + ", without a warning " + unwarned);
        }
        assertThat(response.getAverage()).isLessThan(0.1);
    }
}
