package queuewright.solve.exact.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.at;
import static queuewright.Models.network;
import static queuewright.Models.solve;
import static queuewright.Models.written;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.mva.Linearizer;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Target;

/** Replicas of several servers as one center, against as many centers that are drawn one by one. */
class ReplicasTest {
    private static final String CLOSED = "{name:a,population:9,reference:Think}";
    private static final String OPEN = "{name:b,arrivalRate:2}";

    /** Each of the {@code replicas} is a center of its own if it is {@code drawn}. */
    private static Model model(String classes, int replicas, int servers, boolean drawn) {
        List<String> nodes = new ArrayList<>(List.of("{name:R,type:router}"));
        List<String> arcs = new ArrayList<>();
        if (classes.contains("population")) {
            nodes.add("{name:Think,type:delay,service:0.7}");
            arcs.add("{from:Think,to:R}");
        }
        if (classes.contains("arrivalRate")) {
            nodes.add("{name:In,type:source},{name:Out,type:sink}");
            arcs.add("{from:In,to:R}");
        }
        for (int i = 0; i < (drawn ? replicas : 1); i++) {
            nodes.add("{name:Q" + i + ",service:2,speed:1.25,servers:" + servers + ",replicas:" + (drawn ? 1 : replicas)
                    + "}");
            arcs.add("{from:R,to:Q" + i + "}");
            if (classes.contains("population")) {
                arcs.add("{from:Q" + i + ",to:Think,class:a}");
            }
            if (classes.contains("arrivalRate")) {
                arcs.add("{from:Q" + i + ",to:Out,class:b}");
            }
        }
        return written("{classes:[" + classes + "],nodes:" + nodes + ",arcs:" + arcs + "}");
    }

    private static void agree(String classes, int replicas, int servers) throws Refusal {
        Result drawn = solve(new MeanValueAnalysis(), model(classes, replicas, servers, true));
        for (Solver solver : List.of(new MeanValueAnalysis(), new Convolution())) {
            Result one = solve(solver, model(classes, replicas, servers, false));
            for (String path : List.of(
                    "total/throughput", "total/responseTime", "centers/Q0/utilization", "centers/Q0/waitingTime")) {
                assertThat(at(one, path)).as(path).isCloseTo(at(drawn, path), within(1e-9 * (1 + at(drawn, path))));
            }
        }
    }

    @Test
    void openClosedAndMixedNetworksStaySeparable() throws Refusal {
        agree(CLOSED, 3, 2);
        agree(CLOSED, 2, 12);
        agree(OPEN, 2, 3);
        agree(CLOSED + "," + OPEN, 5, 3);
        agree(CLOSED.replace("9", "400"), 37, 7);
    }

    @Test
    void theChanceOfWaitingIsThatOfTheChain() throws Refusal {
        Network network = network(model(CLOSED, 3, 2, false));
        MeasureKey waits = MeasureKey.center("Q0", Measure.PROBABILITY_OF_WAITING);
        Request request = Request.of(SolverSettings.DEFAULT).withTargets(List.of(new Target(waits)));
        assertThat(new MeanValueAnalysis().solve(network, request).value(waits))
                .isCloseTo(new MarkovChain().solve(network, request).value(waits), within(1e-9));
    }

    @Test
    void aMillionOpenReplicasAreOneAndLinearizerTakesClosedOnes() throws Refusal {
        Result many = solve(new MeanValueAnalysis(), model("{name:b,arrivalRate:1e6}", 1_000_000, 2, false));
        assertThat(at(many, "total/responseTime")).isCloseTo(1.6 / (1 - 0.64), within(1e-9));
        Model closed = model(CLOSED.replace("9", "60"), 10, 4, false);
        assertThat(at(solve(new Linearizer(), closed), "total/throughput"))
                .isCloseTo(at(solve(new MeanValueAnalysis(), closed), "total/throughput"), withinPercentage(1));
    }
}
