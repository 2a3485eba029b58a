package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.values.ByClass;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;

class DistributionsTest {
    private static Distributions of(Model model) {
        return Distributions.of(model, "", Request.of(model.solver().withPrecision(0.05)), Budget.THOROUGH);
    }

    private static Map<String, double[]> queues(Model model, String method) {
        return Outcome.of(model, Request.of(model.solver().withMethod(method)).withDistributions(true), Budget.THOROUGH)
                .answer()
                .orElseThrow()
                .distributions();
    }

    @Test
    void aSingleQueueIsExactThroughout() {
        Distributions found = of(SweepTest.MM1);
        Distributions.ResponseTime response = found.responses().get(0);
        assertThat(response.kind()).isEqualTo(Result.Kind.EXACT);
        assertThat(response.times())
                .containsExactly(
                        Arrays.stream(response.levels())
                                .map(level -> -Math.log(1 - level / 100) / 6)
                                .toArray(),
                        within(1e-7));
        assertThat(found.queues().get(0).probabilities()[2]).isCloseTo(0.6 * 0.16, within(1e-12));
        assertThat(found.notes()).isEmpty();
    }

    /** In a closed cycle of equal queues all states are equally likely, and a cycle is Erlang with N + K − 1 stages. */
    @Test
    void aSmallNetworkHasExactQueuesAndResponseTimes() {
        Model cycle = model(closed("jobs", 1), queue("A", 1), queue("B", 1), path("A", "B", "A"));
        Distributions found = of(cycle);
        assertThat(found.queues()).hasSize(2).allSatisfy(queue -> {
            assertThat(queue.kind()).isEqualTo(Result.Kind.EXACT);
            assertThat(queue.probabilities()).containsExactly(new double[] {0.5, 0.5}, within(1e-12));
        });
        Distributions.ResponseTime response = found.responses().get(0);
        int median = Arrays.binarySearch(response.levels(), 50);
        assertThat(response.kind()).isEqualTo(Result.Kind.EXACT);
        assertThat(response.times()[median]).isCloseTo(1.678347, within(1e-6));
        assertThat(found.notes()).isEmpty();

        // No chain has a constant time, and the median of an exponential one is ln 2.
        response = of(model(
                        closed("jobs", 1).withReference("Think"),
                        queue("A", 1),
                        delay("B", "constant(1)"),
                        delay("Think", 1),
                        path("Think", "A", "B", "Think")))
                .responses()
                .get(0);
        assertThat(response.kind()).isEqualTo(Result.Kind.SIMULATED);
        assertThat(response.times()[median]).isCloseTo(1 + Math.log(2), within(2 * response.halfWidths()[median]));
    }

    @Test
    void anOpenNetworkHasGeometricAndPoissonQueues() {
        Map<String, double[]> found = queues(model(open("jobs", 4), queue("Q", 0.2), delay("D", 0.5)), "mva");
        assertThat(found)
                .hasEntrySatisfying(
                        "Q", chances -> assertThat(chances[30]).isCloseTo(0.2 * Math.pow(0.8, 30), within(1e-15)));
        assertThat(found)
                .hasEntrySatisfying(
                        "D", chances -> assertThat(chances[3]).isCloseTo(Math.exp(-2) * 8 / 6, within(1e-15)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mva", "convolution"})
    void aClosedNetworkAgreesWithItsMarkovChain(String method) {
        Model model = model(
                closed("a", 3),
                closed("b", 2),
                delay("Think", 2),
                delay("Wire", 0.3),
                queue("CPU", 1)
                        .withDiscipline(Discipline.PS)
                        .withService(new ByClass.Each(Map.of("a", q(0.3), "b", q(0.7)))),
                queue("Pool", 0.9).withServers(q(2)).withDiscipline(Discipline.PS));
        Map<String, double[]> found = queues(model, method);
        assertThat(found).hasSize(4);
        queues(model, "markov")
                .forEach((center, chances) -> assertThat(found.get(center)).containsExactly(chances, within(1e-8)));
    }

    /** One closed job is at the queue with odds 1 / (1 − ρ) to 1; the open jobs are then negative binomial, else geometric. */
    @Test
    void aMixedNetworkCountsOpenAndClosedJobs() {
        Model model = model(
                closed("a", 1),
                open("b", 0.5),
                delay("Think", 1).withService(new ByClass.Each(Map.of("a", q(1)))),
                queue("Q", 1));
        assertThat(queues(model, "mva")).hasEntrySatisfying("Q", chances -> {
            for (int n = 0; n < 20; n++) {
                assertThat(chances[n]).isCloseTo(Math.pow(0.5, n + 1) * (1 / 3.0 + 2 / 3.0 * n), within(1e-14));
            }
        });
    }

    @Test
    void saysWhyThereAreNone() {
        Distributions found = of(single(open("jobs", 2), queue("Q", 1)));
        assertThat(found.queues()).isEmpty();
        assertThat(found.notes()).singleElement().asString().contains("unstable");
    }
}
