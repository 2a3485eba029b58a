package queuewright.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.solve;

import java.util.Arrays;
import queuewright.model.Model;
import queuewright.solve.exact.markov.MarkovChain;

/** Sets a closed form against the Markov chain, which knows only the rules by which jobs move. */
public final class ChainAgreement {
    private ChainAgreement() {}

    /** Every measure that both give, and the distributions, must agree to 1e-8. */
    public static void check(Result found, Model model) throws Refusal {
        Result chain = solve(new MarkovChain(), model);
        assertThat(found.measures().values().keySet()).anyMatch(chain.measures().values()::containsKey);
        found.measures()
                .values()
                .forEach((key, value) -> chain.measures()
                        .get(key)
                        .ifPresent(expected ->
                                assertThat(value).as(key.path()).isCloseTo(expected, within(1e-8 * (1 + expected)))));
        found.distributions().forEach((center, chances) -> {
            double[] expected = chain.distributions().get(center);
            int length = Math.max(chances.length, expected.length);
            assertThat(Arrays.copyOf(chances, length))
                    .as(center)
                    .containsExactly(Arrays.copyOf(expected, length), within(1e-8));
        });
    }
}
