package queuewright.solve.approximate.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.network;
import static queuewright.Models.queueOf;
import static queuewright.Models.solve;

import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.approximate.Approximations;
import queuewright.solve.approximate.metamodel.ErrorTally;
import queuewright.solve.approximate.metamodel.Family;
import queuewright.solve.exact.queue.SingleQueue;

class UnreadyServersTest {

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
    void theResponseTimesAreCloseInClosedLoopsAndLimitedRings() {
        for (Family family : ServerFamilies.ALL) {
            ErrorTally tally = family.measure(6, List.of("approximate")).get(0);
            assertThat(tally.refused()).as(family.name()).isZero();
            assertThat(tally.meanResponseTimeError()).as(family.name()).isLessThan(10);
        }
    }
}
