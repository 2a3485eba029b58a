package queuewright.model.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Model;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;

class ExpressionTest {
    private static final Parameters PARAMETERS =
            Parameters.of(Model.EMPTY.withParameters(Map.of("μ", new Quantity("4"))));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-2^2|-4",
                "2^3^2|512",
                "2^-1|0.5",
                "1-2-3|-4",
                "8/4/2|1",
                "1+2*3|7",
                "(1+2)*3|9",
                "1/μ|0.25",
                "min(3, 1e1, .5)|0.5",
                "max(1, sqrt(μ))|2"
            })
    void followsTheUsualRules(String text, double value) {
        assertThat(PARAMETERS.evaluate(new Quantity(text))).hasValue(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1 +|ends", "(1|never closed", "0,04|point", "2 $ 3|`$`", "2 3|`3`"})
    void namesTheFault(String text, String words) {
        assertThatThrownBy(() -> Expression.parse(text))
                .isInstanceOf(ExpressionException.class)
                .hasMessageContaining(words);
    }

    @Test
    void refusesNestingThatWouldOverflowTheStack() {
        assertThatThrownBy(() -> Expression.parse("(".repeat(100_000))).isInstanceOf(ExpressionException.class);
    }
}
