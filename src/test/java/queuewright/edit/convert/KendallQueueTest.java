package queuewright.edit.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.Models;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Solving;
import queuewright.solve.exact.queue.KendallAt;

class KendallQueueTest {
    private static Model model(String notation, String lambda) throws KendallQueue.Fault {
        return new KendallQueue(notation).model(Map.of("lambda", lambda));
    }

    /** With μ = 1, each by its closed form. */
    @ParameterizedTest
    @CsvSource({
        "M/M/1, 0.5, jobs, 1",
        "M/M/2, 1, jobs, 1.333333333333",
        "M/M/2/2, 1, dropRate, 0.2",
        "M/M/1/3, 1, jobs, 1.5",
        "M/D/1, 1/2, responseTime, 1.5",
        "M/E2/1, 0.5, responseTime, 1.75",
        "M/H2/1, 0.5, responseTime, 3.5",
        "M/G/1/PS, 0.5, responseTime, 2",
        "M/G/inf, 3, jobs, 3",
        "E2/M/1, 0.5, responseTime, 1.618033988750",
        "M/M/1/∞/2, 1, throughput, 0.8",
        "M/M/1/1/2, 1, jobs, 0.666666666667"
    })
    void solvesToTheClosedForm(String notation, String lambda, String measure, double expected) throws Exception {
        Model model = model(notation, lambda);
        Result result = Solving.solve(Models.network(model), Request.of(model.solver()));
        assertThat(Models.at(result, "system/jobs/" + measure)).isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "M/M/3/10, M/M/3/10",
        "m / e_2 / 1, M/E2/1",
        "M/E₃/c/K, M/E3/2/10",
        "M/M/1/inf/20, M/M/1/∞/20",
        "M/M/2/5/20/FIFO, M/M/2/5/20",
        "GI/D/1/∞/∞/LCFS-PR, G/D/1-LCFS-PR",
        "M/G/1-PS, M/G/1-PS",
        "M/M/1 siro, M/M/1-SIRO",
        "H2/Ek/Infinity, H2/E2/∞",
        "M/M/oo, M/M/∞"
    })
    void theDrawnQueueShowsTheNotationThatMadeIt(String typed, String shown) throws Exception {
        Network network = Models.network(model(typed, ""));
        assertThat(KendallAt.of(network, network.node(1))).contains(shown);
    }

    @Test
    void takesEveryDiscipline() throws Exception {
        for (Discipline each : Discipline.values()) {
            Model model = model("M/M/1/" + each.word(), "");
            assertThat(model.nodes().get(1).discipline()).isEqualTo(each);
            assertThat(Compilation.of(model).network()).isNotNull();
        }
    }

    @Test
    void everyRateAndCountIsAParameter() throws Exception {
        assertThat(model("M/H2/3/10", "").parameters().toString()).isEqualTo("{lambda=2.4, mu=1, cv_s=2, m=3, K=10}");
    }

    @ParameterizedTest
    @CsvSource({
        "M/M, 1, Write arrivals/service/servers",
        "X/M/1, 1, `X` is no letter for the arrivals",
        "M/H3/1, 1, `H3` is no letter for the service",
        "M/M/0, 1, The servers must be a whole number",
        "M/M/1/99999999999, 1, The capacity must be a whole number",
        "M/M/3/2, 1, cannot be less than the servers",
        "M/M/1/FAIR, 1, `FAIR` is no discipline",
        "M/M/inf/PS, 1, nobody waits",
        "M/M/1, -2, Arrival rate λ must be a number above 0",
        "M/M/1, fast, not `fast`"
    })
    void saysWhatIsWrong(String notation, String lambda, String message) {
        assertThatThrownBy(() -> model(notation, lambda))
                .isInstanceOf(KendallQueue.Fault.class)
                .hasMessageContaining(message);
    }
}
