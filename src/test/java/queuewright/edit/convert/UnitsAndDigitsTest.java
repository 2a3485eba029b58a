package queuewright.edit.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.edit.Variable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.Typed;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.network.compile.Compilation;
import queuewright.network.compile.Parameters;

/** Numbers on their way between the model and the reader. */
class UnitsAndDigitsTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "S|0.0005|0.5 ms",
                "S|0.5|0.5 s",
                "MIN|0.3333333333333333|20 s",
                "S|erlang(0.04, 2)|erlang(40 ms, 2)",
                "S|1/mu|1/mu",
                "S|0.012345678901234567|0.012345678901234567"
            })
    void aFieldShowsATimeInAUnitThatLosesNothing(TimeUnit unit, String written, String shown) {
        assertThat(Typed.shown(q(written), Typed.Kind.TIME, Model.EMPTY.withTimeUnit(unit)))
                .isEqualTo(shown);
    }

    @Test
    void aColumnHasOneUnitAndNoDigitsOfRounding() {
        Readout seconds = new Readout(TimeUnit.S);
        assertThat(seconds.unitFor(DoubleStream.of(0.5, 0.008, 0))).isEqualTo(TimeUnit.MS);
        assertThat(seconds.unitFor(DoubleStream.of(50, 0.008))).isEqualTo(TimeUnit.S);
        assertThat(Readout.number(1 / 3.0, 6.7e-7)).isEqualTo("0.3333");
        assertThat(Readout.percent(0.99999, 1e-6)).isEqualTo("99.999%");
    }

    @Test
    void aValueThatIsTakenOverLeavesShortNumbers() throws Variable.Unknown {
        Model model = model(open("a", 100), open("b", 30), queue("Q", 0.001));
        // 409 × 30 / 130 is 94.3846…, and the other class has the rest.
        assertThat(taken(model, "system/arrivalRate").classes())
                .extracting(JobClass::arrivalRate)
                .containsExactly(q("314.62"), q("94.38"));
        assertThat(taken(model, "nodes/Q/rate").nodes().get(0).service()).isEqualTo(ByClass.all(q("1/409")));
    }

    private static Model taken(Model model, String path) throws Variable.Unknown {
        return Rounding.ofChanges(model, Variable.find(model, path).set(model, 409));
    }

    @Test
    void kendallsFormTakesUnits() throws KendallQueue.Fault {
        Model model = new KendallQueue("M/M/1").model(Map.of("lambda", "12/h", "mu", "4 min"));
        assertThat(model.timeUnit()).isEqualTo(TimeUnit.H);
        assertThat(model.parameters()).containsEntry("lambda", q(12)).containsEntry("mu", q(15));
    }

    @Test
    void aMistypedDistributionListsThemAndDeterministicIsOne() {
        assertThat(Parameters.of(Model.EMPTY).evaluateTime(q("deterministic(2)")))
                .hasValueSatisfying(time ->
                        assertThat(new double[] {time.mean(), time.variance()}).containsExactly(2, 0));
        assertThat(Compilation.of(model(open("a", 1), queue("Q", "fixed(2)")))
                        .problems()
                        .get(0)
                        .message())
                .contains("The distributions are exponential, constant, deterministic, erlang");
    }
}
