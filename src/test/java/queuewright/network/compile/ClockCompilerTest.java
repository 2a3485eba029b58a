package queuewright.network.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.edit.convert.UnitChange;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Span;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;

class ClockCompilerTest {
    private static Model shop(String rate, String servers) {
        return single(open("a", rate), queue("A", 1).withServers(q(servers))).withHorizon(q(24));
    }

    private static String faults(Model model) {
        return Compilation.of(model).faults().stream().map(Problem::message).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        schedule([0, 17, 8], [1, 2, 3]) | 1 | Class a | 8 comes after 17; list them in increasing order
        schedule([0, 8], [1, 2, 3]) | 1 | Class a | 2 times and 3 values; give one value for each time
        schedule([8, 17], [1, 2]) | 1 | Class a | no value before 8; begin its times with 0
        ramp(0, 8) | 1 | Class a | write it as ramp([times], [values])
        10 - t | 1 | Class a | turns negative at t = 10; keep it at 0 or more
        1 - 2 * exp(-((t - 7) * 1000)^2) | 1 | Class a | turns negative at t = 6.999
        1 / t | 1 | Class a | no number at t = 0
        1 | 3 + sin(t) | A | round it with ceil
        1 | schedule([0, 8], [1, 2.5]) | A | whole number at all times, and is not after t = 8
        """)
    void badInputGetsItsPlaceAndARemedy(String rate, String servers, String place, String cause) {
        assertThat(faults(shop(rate, servers))).contains(place + ":").contains(cause);
    }

    @Test
    void theClockNeedsAHorizonAndAPlaceThatCanChange() {
        Model model = shop("1 + sin(t)", "ceil(2 + cos(t))");
        assertThat(faults(model)).isEmpty();
        assertThat(Compilation.of(model.withHorizon(null)).faults())
                .allMatch(fault -> fault.message().contains("`horizon`") && fault.remedy() != null)
                .hasSize(2);
        assertThat(faults(model.withHorizon(null).withSpan(Span.at(3)))).isEmpty();
        assertThat(faults(model.withSpan(Span.at(25)))).contains("runs to 24 s");
        assertThat(faults(model.withHorizon(null).withRepeats(true))).contains("one period");
        assertThat(faults(single(open("a", 1), queue("A", "s"))
                        .withParameters(Map.of("s", q("1 + t")))
                        .withHorizon(q(1))))
                .contains("give the center a `speed`");
        assertThat(faults(single(open("a", 1), queue("A", "exp(2)")))).contains("did you mean `exponential`");
        assertThat(faults(model(
                                closed("a", 1),
                                queue("A", 1),
                                queue("B", 1),
                                arc("A", "A", 0.5),
                                arc("A", "B", "schedule([0, 3], [0.5, 0.7])"),
                                Arc.of("B", "A"))
                        .withHorizon(q(5))))
                .contains("add up to 1.2 at t = 3");
    }

    @Test
    void jumpsOfRoundedWavesAreFound() {
        Timetable timetable = ClockedNetwork.of(network(shop("1", "ceil(2.5 + sin(pi * t / 12))")))
                .timetable();
        assertThat(timetable.piecesToEnd().stream().map(Piece::from)).containsExactly(0.0, 2.0, 10.0, 14.0, 22.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "schedule([0, 8, 17], [2, 10, 4])",
                "3 * ramp([0, p], [1, 2])",
                "10 + 5 * sin(2 * pi * t / 24)",
                "t / 3 + exp(-((t - 5) / 2)^2)",
                "2^(t / 10)",
                "r * schedule([0, 9], [1, 2])",
                "schedule([0, p], [r, 2 * r])"
            })
    void anotherUnitKeepsTheSystem(String rate) {
        Model hours = shop(rate, "1").withTimeUnit(TimeUnit.H).withParameters(Map.of("p", q(6), "r", q(7)));
        Model minutes = UnitChange.converted(hours, TimeUnit.MIN);
        assertThat(minutes.horizon()).isEqualTo(q(1440));
        for (double hour : new double[] {1, 5.5, 8.5, 20}) {
            assertThat(rateAt(minutes, 60 * hour))
                    .as(minutes.classes().toString())
                    .isCloseTo(rateAt(hours, hour) / 60, withinPercentage(1e-9));
        }
    }

    private static double rateAt(Model model, double time) {
        return Parameters.of(model)
                .signal(model.classes().get(0).arrivalRate())
                .orElseThrow()
                .at(time);
    }
}
