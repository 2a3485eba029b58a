package queuewright.study.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.edit.Variable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.units.TimeUnit;

class StepListTest {
    private static final Model MODEL =
            single(open("a", "rate"), queue("A", 0.025)).withParameters(Map.of("rate", q(30)));

    private static String read(String text, Model model) throws Variable.Unknown {
        return StepList.read(text, false, Typed.Kind.RATE, model).toQuantity().text();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0\t2\n120\t3",
                "time,rate\n0,2\n120,3\n",
                "0 s 2\n\n2 min 180 /min",
                "0;2\n120;3",
                "0 2\n00:02 3"
            })
    void readsTwoColumnsAsPeopleWriteThem(String text) throws Variable.Unknown {
        assertThat(read(text, MODEL)).isEqualTo("schedule([0, 120], [2, 3])");
    }

    @Test
    void aDayThatOpensLateReadsBack() throws Variable.Unknown {
        Model day = MODEL.withTimeUnit(TimeUnit.H).withHorizon(q(24));
        String schedule = read("08:30\tmax(rate, 2)\n5:00 pm\t0", day);
        assertThat(schedule).isEqualTo("schedule([0, 8.5, 17], [0, max(rate, 2), 0])");
        String shown = StepList.of(q(schedule)).orElseThrow().text(day);
        assertThat(shown).contains("08:30", "17:00");
        assertThat(read(shown, day)).isEqualTo(schedule);
    }

    @Test
    void aFaultNamesItsLine() {
        assertThatThrownBy(() -> read("0 1\n9 2\n5 3", MODEL)).hasMessageContaining("line 3 must be later");
        assertThatThrownBy(() -> read("0 1\n9", MODEL)).hasMessageStartingWith("Line 2 needs");
        assertThatThrownBy(() -> read("", MODEL)).hasMessageContaining("needs a time");
    }

    @Test
    void peaksAndOutagesFindRoomAndAHorizon() {
        Model once = Scheduled.of(MODEL, Element.jobClass(0)).get(0).withStretch(MODEL, 2);
        Model twice = Scheduled.of(once, Element.jobClass(0)).get(0).withStretch(once, 2);
        assertThat(once.horizon()).isEqualTo(q(180));
        assertThat(twice.classes().get(0).arrivalRate())
                .isEqualTo(q("schedule([0, 60, 80, 120, 140], [rate, 2 * rate, rate, 2 * rate, rate])"));
        Model out =
                Scheduled.of(MODEL, Element.node(MODEL.indexOfNode("A"))).get(0).withStretch(MODEL, 0);
        assertThat(Scheduled.changing(out))
                .extracting(Scheduled::value)
                .containsExactly(q("schedule([0, 60, 80], [1, 0, 1])"));
    }
}
