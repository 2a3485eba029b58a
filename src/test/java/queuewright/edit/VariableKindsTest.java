package queuewright.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Scenario;
import queuewright.model.Study;
import queuewright.network.Time;
import queuewright.network.compile.Compilation;

class VariableKindsTest {
    private static final Model ROUTED = model(
                    closed("a", 6),
                    closed("b", 3),
                    closed("c", 1),
                    queue("CPU", "1/mu"),
                    queue("Disk 1", "erlang(2, 4)"),
                    queue("Disk 2", "uniform(1, 3)"),
                    arc("CPU", "Disk 1", 0.5),
                    arc("CPU", "Disk 2", 0.3),
                    arc("CPU", "CPU", 0.2),
                    path("Disk 1", "CPU"),
                    path("Disk 2", "CPU"))
            .withParameters(Map.of("mu", q(4)));

    private static Model set(Model model, String path, double value) throws Variable.Unknown {
        return Variable.find(model, path).set(model, value);
    }

    private static String populations(Model model) {
        return model.classes().stream().map(JobClass::population).toList().toString();
    }

    private static String probabilities(Model model) {
        return model.arcs().stream().limit(3).map(Arc::probability).toList().toString();
    }

    @Test
    void scalesAllPopulationsOrShiftsTheMixInWholeJobs() throws Variable.Unknown {
        assertThat(populations(set(ROUTED, "system/population", 20))).isEqualTo("[12, 6, 2]");
        assertThat(populations(set(ROUTED, "system/population", 7))).isEqualTo("[4, 2, 1]");
        assertThat(populations(set(ROUTED, "classes/a/share", 0.21))).isEqualTo("[2, 6, 2]");
    }

    @Test
    void scalesArrivalRatesHoweverTheyAreWritten() throws Variable.Unknown {
        Model model = model(open("a", 1), JobClass.of("b").withInterarrival(q("erlang(0.25, 2)")), queue("Q", 0.01));
        assertThat(set(model, "system/arrivalRate", 10).classes())
                .containsExactly(open("a", 2), JobClass.of("b").withInterarrival(q("erlang(0.125, 2)")));
        Variable rate = Variable.find(model, "classes/a/arrivalRate");
        assertThat(rate.set(set(model, "classes/a/cv", 2), 5).classes().get(0))
                .isEqualTo(JobClass.of("a").withInterarrival(q("hyperexponential(0.2, 2)")));
    }

    @Test
    void theOtherArcsTakeWhatIsLeft() throws Variable.Unknown {
        assertThat(probabilities(set(ROUTED, "arcs/CPU/Disk 1/probability", 0.9)))
                .isEqualTo("[0.9, 0.06, 0.04]");
        Map<Variable, Double> two = Map.of(
                Variable.find(ROUTED, "arcs/CPU/Disk 1/probability"),
                0.125,
                Variable.find(ROUTED, "arcs/CPU/CPU/probability"),
                0.5);
        assertThat(probabilities(Variable.setAll(ROUTED, two))).isEqualTo("[0.125, 0.375, 0.5]");
    }

    @Test
    void tellsArcsApartByClass() {
        Model model = ROUTED.withArcs(List.of(
                Arc.of("CPU", "CPU"),
                Arc.of("CPU", "CPU").withJobClass("a"),
                arc("CPU", "CPU", 0.25).withJobClass("a").withBecomes("b")));
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(arc -> Variable.at(model, Element.arc(arc), "probability", null)
                                .orElseThrow()
                                .valueIn(model)
                                .orElseThrow()))
                .containsExactly(1.0, 0.75, 0.25);
    }

    @ParameterizedTest
    @CsvSource({"CPU, 0.25, 1", "Disk 1, 2, 0.5", "Disk 2, 2, 0.28867513459481"})
    void changesVariabilityAndKeepsTheMean(String center, double mean, double cv) throws Variable.Unknown {
        Variable variable = Variable.find(ROUTED, "nodes/" + center + "/cv");
        assertThat(variable.valueIn(ROUTED)).hasValue(cv);
        for (double wanted : new double[] {0, 0.7, 2}) {
            Time time = network(variable.set(ROUTED, wanted))
                    .node(ROUTED.indexOfNode(center))
                    .time(0);
            assertThat(time.mean()).isCloseTo(mean, within(1e-12));
            assertThat(time.variance()).isCloseTo(Math.pow(wanted * mean, 2), within(1e-12));
        }
    }

    @Test
    void aSliderKeepsTheValueAndThenMovesIt() throws Variable.Unknown {
        assertThat(Variable.every(ROUTED)).hasSizeGreaterThan(20);
        for (Variable variable : Variable.every(ROUTED)) {
            double value = variable.valueIn(ROUTED).orElseThrow();
            VariableSlider slider = VariableSlider.of(ROUTED, variable);
            assertThat(Compilation.of(slider.model()).problems())
                    .as(variable.path())
                    .isEmpty();
            assertThat(variable.valueIn(slider.model()).orElseThrow())
                    .as(variable.path())
                    .isCloseTo(value, within(1e-9));
            assertThat(variable.valueIn(set(slider.model(), slider.parameter(), value / 2))
                            .orElseThrow())
                    .as(variable.path())
                    .isCloseTo(value / 2, within(1e-9));
        }
    }

    @Test
    void aNumberThatIsAParameterGivesThatParameter() throws Variable.Unknown {
        VariableSlider slider = VariableSlider.of(ROUTED, Variable.find(ROUTED, "nodes/Disk 1/service"));
        assertThat(slider.parameter()).isEqualTo("Disk1_service");
        assertThat(Variable.at(slider.model(), Element.node(1), "service", null).map(Variable::path))
                .hasValue("Disk1_service");
        assertThat(Variable.at(ROUTED, Element.node(0), "rate", null).map(Variable::path))
                .hasValue("mu");
        assertThat(Variable.at(ROUTED, Element.node(0), "name", null)).isEmpty();
    }

    @Test
    void studiesAndScenariosFollowRenamingAndDeleting() {
        Study study = new Study(
                "s",
                Range.of("classes/a/share", 0, 1),
                Range.of("nodes/Disk 1/cv", 0, 2),
                List.of(
                        new Plot("centers/Disk 1/classes/a/jobs", "system/a/throughput", Plot.Style.LINES),
                        Plot.of("centers/*/jobs")));
        Model model = ROUTED.withStudies(List.of(study))
                .withScenarios(List.of(new Scenario("x", Map.of("nodes/Disk 1/rate", q("2 * mu")), null)));
        model = Renaming.rename(model, Element.node(1), "I/O");
        model = Renaming.rename(model, Element.jobClass(0), "z");
        model = Renaming.rename(model, Element.parameter(0), "m");
        assertThat(model.studies().get(0).plots().get(0))
                .isEqualTo(new Plot("centers/I~1O/classes/z/jobs", "system/z/throughput", Plot.Style.LINES));
        assertThat(model.scenarios().get(0).set()).isEqualTo(Map.of("nodes/I~1O/rate", q("2 * m")));
        Model less = Deletion.delete(model, List.of(Element.node(1)));
        assertThat(less.studies())
                .containsExactly(
                        new Study("s", Range.of("classes/z/share", 0, 1), null, List.of(Plot.of("centers/*/jobs"))));
        assertThat(less.scenarios().get(0).set()).isEmpty();
    }
}
