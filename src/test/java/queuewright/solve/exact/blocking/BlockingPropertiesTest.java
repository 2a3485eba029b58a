package queuewright.solve.exact.blocking;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.WhenFull;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.ChainAgreement;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.bounds.Bound;
import queuewright.solve.bounds.BoundRange;
import queuewright.solve.bounds.Bounds;
import queuewright.solve.bounds.BoundsTest;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

class BlockingPropertiesTest {
    @Test
    void whateverTheProductFormAcceptsAgreesWithTheChain() {
        Map<String, Integer> forms = new TreeMap<>();
        List<String> faults = new ArrayList<>();
        for (long seed = 0; seed < 400; seed++) {
            Model model = RandomLimits.draw(seed * 0x9E3779B97F4A7C15L);
            Optional<Result> found = accepted(model);
            if (found.isPresent()) {
                forms.merge(found.get().summary(), 1, Integer::sum);
                try {
                    ChainAgreement.check(found.get(), model);
                } catch (Refusal | AssertionError fault) {
                    faults.add("Model " + seed + ": " + fault.getMessage());
                }
            }
        }
        assertThat(faults).isEmpty();
        assertThat(forms)
                .hasSize(4)
                .allSatisfy((form, count) -> assertThat(count).isGreaterThan(3));
    }

    private static Optional<Result> accepted(Model model) {
        try {
            return Compilation.of(model).network() == null
                    ? Optional.empty()
                    : Optional.of(solve(new ProductFormBlocking(), model));
        } catch (Refusal refusal) {
            return Optional.empty();
        }
    }

    @Property(tries = 300, seed = "11")
    void aBoundThatHoldsUnderLimitsEnclosesTheChain(@ForAll long seed) {
        WhenFull rule = List.of(WhenFull.WAIT, WhenFull.HOLD, WhenFull.REPEAT).get(Math.floorMod(seed, 3));
        Model drawn = RandomLimits.draw(seed);
        Model model = drawn.withResources(drawn.resources().stream()
                        .map(each -> each.withWhenFull(rule))
                        .toList())
                .withNodes(drawn.nodes().stream()
                        .map(node -> node.capacity() == null ? node : node.withWhenFull(rule))
                        .toList());
        Network network = Compilation.of(model).network();
        if (network == null) {
            return;
        }
        for (Chain chain : network.chains()) {
            List<Bound> bounds = BoundsTest.all(Bounds.of(network, chain), 1).stream()
                    .filter(Bound::holds)
                    .toList();
            Measures exact = bounds.isEmpty() ? Measures.NONE : solvedIfPossible(model);
            for (Bound bound : bounds) {
                exact.get(MeasureKey.system(chain.name(), Measure.THROUGHPUT))
                        .ifPresent(value -> assertWithin(bound.throughput(), value));
                exact.get(MeasureKey.system(chain.name(), Measure.RESPONSE_TIME))
                        .ifPresent(value -> assertWithin(bound.responseTime(), value));
            }
        }
    }

    private static Measures solvedIfPossible(Model model) {
        try {
            return solve(new MarkovChain(), model).measures();
        } catch (Refusal deadlocks) {
            return Measures.NONE;
        }
    }

    private static void assertWithin(BoundRange range, double value) {
        assertThat(value).isBetween(range.low() * (1 - 1e-8), range.high() * (1 + 1e-8));
    }
}
