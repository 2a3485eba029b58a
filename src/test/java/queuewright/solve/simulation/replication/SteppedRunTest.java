package queuewright.solve.simulation.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.network;

import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.RandomModels;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.teach.animation.AnimatedRun;
import queuewright.teach.animation.EventBatch;

class SteppedRunTest {
    /** The animation watches some events and not others, and asks for the means all the time. */
    @Test
    void anAnimatedRunGivesThePlainRunsResults() throws Refusal {
        assertSameAsPlain(SampleModels.load(SampleModels.names().get(0)), 2L * Replication.STRETCH + 500);
        for (int seed = 0; seed < 12; seed++) {
            assertSameAsPlain(new RandomModels(seed).separable(), 700);
        }
        for (String sample : SampleModels.names()) {
            if (!SampleModels.load(sample).isTimed()) {
                assertSameAsPlain(SampleModels.load(sample), 700);
            }
        }
    }

    private static void assertSameAsPlain(Model model, long completions) throws Refusal {
        Network network = network(model);
        long seed = model.solver().seed();
        Counters counters = new Counters(network, List.of(), false);
        double[] sum = new double[counters.size()];
        Replication plain = new Replication(State.unwatched(new NetworkTables(network)), counters, seed, 0);
        plain.begin(false);
        plain.run(completions, sum, Progress.NONE);
        if (plain.isHalted()) {
            return;
        }
        SteppedRun counter = new SteppedRun(network, seed);
        long events = 0;
        for (long done = 0; done < completions; events++) {
            done += counter.step() ? 1 : 0;
        }
        AnimatedRun film = AnimatedRun.of(network);
        EventBatch beat = film.still();
        while (beat.events() < events) {
            beat = film.advance(Math.min(events - beat.events(), 1 + beat.events() / 20), 0, () -> true);
        }
        Measures expected = counters.means(sum).measures();
        assertThat(beat.time()).isEqualTo(sum[Counters.TIME]);
        for (MeasureKey key : beat.means().keys()) {
            double[] values = beat.means().values(key);
            double wanted = expected.get(key).orElse(Double.NaN);
            assertThat(values[values.length - 1])
                    .as(key.path())
                    .isCloseTo(wanted, within(Double.isNaN(wanted) ? 0 : 1e-10 * (1 + wanted)));
        }
    }
}
