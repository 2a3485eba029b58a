package queuewright.solve.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.at;
import static queuewright.Models.network;
import static queuewright.Models.queueOf;
import static queuewright.Models.solve;
import static queuewright.Models.written;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Bottleneck;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.bounds.Bounds;
import queuewright.solve.exact.markov.MarkovChain;

/** Stability, bounds and the bottleneck where servers lose time. */
class TimeLostTest {
    private static final String TWO = "{name:a,arrivalRate:0.6},{name:b,arrivalRate:0.2}";

    private static String verdict(String classes, String keys) {
        try {
            Saturation.check(network(queueOf(classes, keys)));
            return "";
        } catch (Refusal refusal) {
            return refusal.getMessage();
        }
    }

    @Test
    void theRateThatIsCalledStableIsTheTrueLimit() {
        assertThat(verdict(TWO, "service:1,breakdown:{up:3,repair:1}")).contains("stable below 0.75 ");
        // A job is of the other class than the last with the chance 3/8.
        assertThat(verdict(TWO, "service:1,changeover:1")).contains("110%", "stable below 0.7273 ");
        // The busier line needs a round of 2 × 0.25 for each of its jobs, or for each second one.
        String ring = "service:1,discipline:polling,changeover:0.25,polling:";
        assertThat(verdict(TWO, ring + "1")).contains("110%", "stable below 0.7273 ");
        assertThat(verdict(TWO, ring + "2")).isEmpty();
        assertThat(verdict(TWO, "service:{a:4,b:12},bulk:{least:1,most:4}")).contains("120%", "stable below 0.6667 ");
        for (String harmless : List.of("setup:50", "vacation:50", "discipline:polling,changeover:50")) {
            assertThat(verdict(TWO, "service:1," + harmless)).isEmpty();
        }
    }

    @Test
    void noRateIsCalledStableWhereMoreTimeMayBeLost() {
        for (String keys : List.of(
                "service:2,servers:[{name:Few},{name:Many,count:9,classes:[b]}]",
                "service:1.5,changeover:1,discipline:lcfs",
                "service:3,changeover:1,servers:2",
                "service:{a:6,b:12},bulk:{least:1,most:4},discipline:siro",
                "service:1,discipline:polling,polling:1,changeover:1,breakdown:{up:1,repair:1}")) {
            assertThat(verdict(TWO, keys)).as(keys).contains("at least").doesNotContain("stable below");
        }
        assertThat(verdict(TWO, "service:1,changeover:1,discipline:lcfs")).isEmpty();
    }

    @Test
    void theBoundsMeetTheThroughputOfAFullQueue() throws Refusal {
        for (String keys : List.of(
                "servers:2,breakdown:{up:3,repair:1}",
                "breakdown:{up:3,repair:1,whileBusy:true}",
                "bulk:{least:2,most:3}",
                "servers:[{name:Fast,speed:3},{name:Slow}]",
                "discipline:polling,polling:2,changeover:1",
                "setup:2")) {
            for (int jobs : new int[] {2, 40}) {
                Model model =
                        written("{classes:[{name:a,population:" + jobs + "}],nodes:[{name:Think,type:delay,service:1},"
                                + "{name:Q,service:1," + keys + "}],arcs:[{from:Think,to:Q},{from:Q,to:Think}]}");
                Network network = network(model);
                double most = Bounds.of(network, network.chain(0))
                        .optimistic()
                        .throughput()
                        .high();
                assertThat(at(solve(new MarkovChain(), model), "total/throughput"))
                        .as(keys)
                        .isBetween(jobs > 2 ? 0.99 * most : 0, most + 1e-9);
            }
        }
    }

    @Test
    void theBottleneckCountsOnlyTimeThatMoreJobsCannotWinBack() throws Refusal {
        Map<String, String> bottlenecks = Map.of(
                "service:0.8,breakdown:{up:3,repair:1}", "Q",
                "service:0.8,changeover:1", "Q",
                "service:0.8,discipline:polling,polling:1,changeover:0.5", "Q",
                "service:{a:8,b:1},servers:[{name:Few},{name:Many,count:2,classes:[b]}]", "Q",
                "service:0.8,discipline:polling,changeover:0.5", "Other",
                "service:0.8,setup:5", "Other",
                "service:2,bulk:{least:1,most:4}", "Other");
        for (Map.Entry<String, String> each : bottlenecks.entrySet()) {
            Network network = network(
                    written("{classes:[{name:a,population:2},{name:b,population:2}],nodes:[{name:Other,service:1},"
                            + "{name:Q," + each.getKey() + "}],arcs:[{from:Other,to:Q},{from:Q,to:Other}]}"));
            Result result = new MarkovChain().solve(network, Request.of(SolverSettings.DEFAULT));
            assertThat(Bottleneck.addedTo(result, network).bottlenecks())
                    .as(each.getKey())
                    .containsExactly(each.getValue());
        }
    }
}
