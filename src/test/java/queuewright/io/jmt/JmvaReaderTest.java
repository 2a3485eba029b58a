package queuewright.io.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.io.jmt.Jsim.exact;
import static queuewright.io.jmt.Jsim.imported;
import static queuewright.io.jmt.Jsim.refusal;
import static queuewright.io.jmt.Jsim.warnings;

import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Range;

class JmvaReaderTest {
    private static final String OPEN = "<openclass name='a' rate='0.1'/><openclass name='b' rate='0.2'/>";
    private static final String CLOSED = "<closedclass name='a' population='2'/><closedclass name='b' population='0'/>";

    static String file(String classes, String rest, String... stations) {
        return "<model><parameters>\n<classes>" + classes + "</classes>\n<stations>" + String.join("\n", stations)
                + "</stations></parameters>\n" + rest + "</model>";
    }

    /** The times and visits are those of the classes a and b. */
    static String node(String kind, String name, Object timeA, Object timeB, double visitsA, double visitsB) {
        return """
                <%1$s name='%2$s'><servicetimes>
                <%3$s customerclass='a'>%4$s</%3$s>
                <%3$s customerclass='b'>%5$s</%3$s>
                </servicetimes><visits>
                <visit customerclass='a'>%6$s</visit>
                <visit customerclass='b'>%7$s</visit>
                </visits></%1$s>""".formatted(
                kind, name, kind.equals("ldstation") ? "servicetimes" : "servicetime", timeA, timeB, visitsA, visitsB);
    }

    @Test
    void unequalTimesMeanProcessorSharing() {
        Model model =
                imported(file(OPEN, "", node("listation", "Q", 1, 1.5, 2, 1), node("listation", "Own", 2, 0, 1, 0)));
        assertThat(exact(model, "system/a/responseTime")).isCloseTo(2 / 0.5 + 2 / 0.8, within(1e-9));
        assertThat(model.nodes()).extracting(Node::discipline).containsExactly(Discipline.PS, Discipline.FCFS);
    }

    @Test
    void loadDependentTimesBecomeSpeeds() {
        // Weights 1/2, 1 and 1/2 for none, one and two jobs at the station.
        Model model = imported(file(
                CLOSED,
                "",
                node("ldstation", "Q", "1.0;0.5;0.0", "2.0;1.0", 1, 1),
                node("delaystation", "D", 1, 1, 1, 1)));
        assertThat(exact(model, "centers/Q/jobs")).isCloseTo(1, within(1e-9));
        assertThat(refusal(file(CLOSED, "", node("ldstation", "Q", "1;0.5", "1;2", 1, 1))))
                .contains("Q:", "differs by class");
    }

    private static Range whatIf(String classes, String attributes) {
        return imported(file(
                        classes, "<whatIf values='1.0;2.0' " + attributes + "/>", node("listation", "Q", 1, 0.5, 4, 1)))
                .studies()
                .get(0)
                .axis();
    }

    @Test
    void aWhatIfBecomesAStudy() {
        assertThat(whatIf(OPEN, "type='Arrival Rates'"))
                .isEqualTo(Range.listed("system/arrivalRate", List.of(0.3, 0.6)));
        assertThat(whatIf(CLOSED, "type='Customer Numbers'"))
                .isEqualTo(Range.listed("system/population", List.of(2.0, 4.0)));
        assertThat(whatIf(CLOSED, "type='Number of Customers' className='b'"))
                .isEqualTo(Range.listed("classes/b/population", List.of(1.0, 2.0)));
        assertThat(whatIf(OPEN, "type='Service Demands' className='a' stationName='Q'"))
                .isEqualTo(Range.listed("nodes/Q/service/a", List.of(0.25, 0.5)));
    }

    @Test
    void nothingUnknownPassesSilently() {
        assertThat(refusal(file(OPEN, "", node("oddstation", "Q", 1, 1, 1, 1)))).contains("Q:", "oddstation");
        assertThat(warnings(file(
                        OPEN,
                        "<extra/><algParams><algType name='Chow'/></algParams>",
                        node("listation", "Q", 1, 1, 1, 1))))
                .contains("<extra>", "Chow");
        assertThat(refusal(file(OPEN, "", node("listation", "Q", "0,5", 1, 1, 1))))
                .startsWith("line 4:")
                .contains("`0,5`");
    }
}
