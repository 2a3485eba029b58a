package queuewright.ui.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.model.values.Quantity;

class SuggestionsTest {
    private static final Model MODEL =
            SampleModels.load("time-sharing").withParameters(Map.of("mpl", Quantity.of(1), "servers", Quantity.of(1)));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2 * m     | mpl min( max(
            er        | erlang(
            1 + er    | ""
            1/n('di   | Disk 1') Disk 2')
            40 m      | ""
            25/s      | ""
            mpl       | ""
            """)
    void offersNamesButLeavesUnitsAlone(String typed, String names) {
        assertThat(String.join(" ", Suggestions.after(typed, MODEL).names())).isEqualTo(names);
    }
}
