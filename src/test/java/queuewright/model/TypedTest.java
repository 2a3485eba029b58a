package queuewright.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Quantity;

class TypedTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.04             | TIME   | 0.04
            0,04             | TIME   | 0.04
            0,040            | TIME   | 0.04
            .5               | NUMBER | 0.5
            40 ms            | TIME   | 0.04
            1,5min           | TIME   | 90
            25/s             | TIME   | 0.04
            3/s              | TIME   | 1/3
            120 jobs/min     | RATE   | 2
            7200 per hour    | RATE   | 2
            25 req/s         | RATE   | 25
            25 TPS           | RATE   | 25
            2 Hours          | TIME   | 7200
            0:05:00          | TIME   | 300
            1m30s            | TIME   | 90
            1.250            | NUMBER | 1.25
            1/D              | RATE   | 1/D
            1/m              | TIME   | 1/m
            40 ms/n          | TIME   | 40 ms/n
            40 ms            | RATE   | 25
            60%              | NUMBER | 0.6
            1e-3             | TIME   | 0.001
            1,000            | NUMBER | 1000
            1 000 000        | NUMBER | 1000000
            1.234,5          | NUMBER | 1234.5
            1/mu             | TIME   | 1/mu
            min(1,2)         | NUMBER | min(1,2)
            1,2,3            | NUMBER | 1,2,3
            4 ms             | NUMBER | 4 ms
            erlang(40 ms, 2) | TIME   | erlang(0.04, 2)
            """)
    void readsWhatPeopleType(String text, Typed.Kind kind, String quantity) {
        assertThat(Typed.read(text, kind, Model.EMPTY).quantity().text()).isEqualTo(quantity);
    }

    @Test
    void saysHowAnAmbiguousFormWasRead() {
        assertThat(Typed.read("1,000", Typed.Kind.NUMBER, Model.EMPTY).remark()).contains("read as 1000");
        assertThat(Typed.read("0,04", Typed.Kind.NUMBER, Model.EMPTY).remark()).isEmpty();
    }

    @Test
    void aParameterWinsOverAUnitOfItsName() {
        Model model = Model.EMPTY.withParameters(Map.of("s", Quantity.of(2)));
        Typed typed = Typed.read("25/s", Typed.Kind.RATE, model);
        assertThat(typed.quantity().text()).isEqualTo("25/s");
        assertThat(typed.remark()).contains("parameter s");
    }

    @Test
    void convertsToTheModelsUnit() {
        Model model = Model.EMPTY.withTimeUnit(TimeUnit.MS);
        assertThat(Typed.read("5 s", Typed.Kind.TIME, model).quantity().text()).isEqualTo("5000");
        assertThat(Typed.read("25/s", Typed.Kind.RATE, model).quantity().text()).isEqualTo("0.025");
    }
}
