package queuewright.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.Models;
import queuewright.network.Network;
import queuewright.solve.Refusal;

/** A ratio means something only if both sides solve the same model. */
class BaselinesTest {
    @ParameterizedTest
    @CsvSource({"mva-single, mva", "mva-multi, mva", "linearizer, linearizer", "markov-small, markov"})
    void tightLoopsAgreeWithTheSolvers(String workload, String method) throws Refusal {
        Network network = Workloads.load(workload);
        FlatNetwork flat = FlatNetwork.of(network);
        double tight = switch (method) {
            case "mva" -> TightMva.exact(flat);
            case "markov" -> TightRing.solve(flat);
            default -> TightMva.linearizer(flat);
        };
        assertThat(Workloads.throughput(network, Workloads.solve(network, method)))
                .isCloseTo(tight, withinPercentage(1e-5));
    }

    /** 1 / (1 − ρ) at each queue; at a saturated server, N × S − Z. */
    @ParameterizedTest
    @CsvSource({"sim-mm1, 10", "sim-tandem, 50", "sim-ps, 500"})
    void ssjModelsGiveTheKnownResponseTimes(String workload, double known) {
        assertThat(SsjWorkloads.run(workload, 500_000)).isCloseTo(known, withinPercentage(8));
    }

    @Test
    void ssjMemoryModelAgreesWithTheSimulator() throws Refusal {
        double simulated =
                Models.at(Workloads.simulate(Workloads.load("sim-memory"), 1_000_000), "system/short/responseTime");
        assertThat(SsjWorkloads.run("sim-memory", 1_000_000)).isCloseTo(simulated, withinPercentage(8));
    }
}
