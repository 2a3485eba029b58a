package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReaderWordsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "it needs a `service` time.|it needs a service time.",
                "`whenFull` has no effect without a `capacity`.|“When full” has no effect without a capacity.",
                "the arrivalRate `servers` is not valid: there is no parameter `servers`.|the arrival rate “servers” is not valid: there is no parameter “servers”.",
                "The method `mva` costs $1.|The method “Mean value analysis” costs $1."
            })
    void keysAndMethodsGetTheirTitlesAndTypedTextStays(String message, String read) {
        assertThat(ReaderWords.of(message)).isEqualTo(read);
    }
}
