package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.at;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;
import static queuewright.Models.solve;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.simulation.Simulation;

class SeparateLinesTest {
    private static Node lines(int count, String time) {
        return queue("Disks", time).withServers(q(count)).withSeparateLines(true);
    }

    /** Each line gets Poisson arrivals at 0.5: M/M/1, M/D/1, and M/D/1 with processor sharing. */
    @ParameterizedTest
    @CsvSource({"1, FCFS, 2, 9.2103", "constant(1), FCFS, 1.5, 4.336", "constant(1), PS, 2,"})
    void eachLineIsAQueueOfItsOwn(String time, Discipline discipline, double mean, Double percentile) throws Refusal {
        Result result = solve(
                new Simulation(),
                single(open("jobs", 8), lines(16, time).withDiscipline(discipline))
                        .withSolver(SolverSettings.DEFAULT.withPercentiles(List.of(99.0))));

        assertThat(at(result, "system/jobs/responseTime")).isCloseTo(mean, withinPercentage(3));
        assertThat(at(result, "centers/Disks/utilization")).isCloseTo(0.5, within(0.01));
        if (percentile != null) {
            assertThat(at(result, "system/jobs/percentiles/99")).isCloseTo(percentile, withinPercentage(4));
        }
    }

    @Test
    void theChainAndTheSimulationAgreeWithDrawnQueuesWhoseServersAreHeld() throws Refusal {
        String time = "erlang(2, 2)";
        List<Object> rest =
                List.of(closed("jobs", 4), delay("Think", 1), queue("CPU", 0.7).withCapacity(q(1)));
        Model one = model(
                rest,
                lines(3, time),
                path("Think", "Disks", "CPU", "Think"),
                Resource.of("Memory", q(3), List.of("Disks")));
        Result drawn = solve(
                new MarkovChain(),
                model(
                        rest,
                        List.of(queue("A", time), queue("B", time), queue("C", time)),
                        path("Think", "A", "CPU", "Think"),
                        path("Think", "B", "CPU"),
                        path("Think", "C", "CPU"),
                        Resource.of("Memory", q(3), List.of("A", "B", "C"))));
        Result exact = solve(new MarkovChain(), one);
        Result simulated = solve(new Simulation(), one);

        for (String measure : List.of("utilization", "blocked", "responseTime")) {
            double expected = at(drawn, "centers/A/" + measure);
            assertThat(at(exact, "centers/Disks/" + measure)).isCloseTo(expected, withinPercentage(1e-6));
            assertThat(at(simulated, "centers/Disks/" + measure)).isCloseTo(expected, withinPercentage(3));
        }
    }
}
