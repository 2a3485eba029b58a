package queuewright.study;

import static org.assertj.core.api.Assertions.*;
import static queuewright.Models.*;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import queuewright.edit.Variable;
import queuewright.edit.convert.DemandForm;
import queuewright.edit.convert.RoutedForm;
import queuewright.edit.subnetwork.Subnetwork;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.Scenario;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.exact.separable.MeanValueAnalysis;

class NortonTest {
    private static final Model CENTRAL = model(
            closed("a", 6),
            delay("T", 2),
            queue("CPU", 0.02).withDiscipline(Discipline.PS),
            queue("D1", 0.05),
            queue("D2", 0.12).withServers(q(2)),
            path("T", "CPU"),
            arc("CPU", "D1", 0.5),
            arc("CPU", "D2", 0.3),
            arc("CPU", "T", 0.2),
            path("D1", "CPU"),
            arc("D2", "D1", 0.25),
            Arc.of("D2", "CPU"));

    private static Norton replace(Model model, String... centers) throws Subnetwork.Unfit {
        return Norton.replace(model, List.of(centers), Request.of(SolverSettings.DEFAULT));
    }

    private static Result mva(Model model) throws Refusal {
        return solve(new MeanValueAnalysis(), model);
    }

    /** The centers outside keep their measures, and the server holds the jobs of those inside. */
    private static void assertExact(Model model, String... centers) throws Exception {
        Norton norton = replace(model, centers);
        assertThat(norton.account()).contains("That is exact");
        Result whole = mva(model);
        Result reduced = mva(norton.model());
        double inside = Arrays.stream(centers)
                .mapToDouble(name -> at(whole, "centers/" + name + "/jobs"))
                .sum();
        assertThat(at(reduced, "centers/Equivalent/jobs")).isCloseTo(inside, withinPercentage(1e-6));
        for (Node node : norton.model().nodes()) {
            if (node.type().isCenter() && !node.name().equals(norton.server())) {
                for (String measure : List.of("/jobs", "/throughput")) {
                    String path = "centers/" + node.name() + measure;
                    assertThat(at(reduced, path)).as(path).isCloseTo(at(whole, path), withinPercentage(1e-6));
                }
            }
        }
    }

    @Test
    void anyCentersOfASeparableNetworkAreReplacedExactlyInBothForms() throws Exception {
        Model demands = DemandForm.of(CENTRAL, network(CENTRAL)::visits, Map.of("a", "T"));
        for (Model model : List.of(CENTRAL, demands, RoutedForm.of(demands))) {
            for (String centers : List.of("D1 D2", "CPU D1", "CPU D2", "CPU D1 D2", "T D1", "T D1 D2", "T CPU")) {
                assertExact(model, centers.split(" "));
            }
            assertThat(at(mva(replace(model, "D1", "D2").model()), "system/a/responseTime"))
                    .isCloseTo(at(mva(model), "system/a/responseTime"), withinPercentage(1e-6));
        }
    }

    @Test
    void anOpenNetworkKeepsItsResponseTime() throws Exception {
        Model tandem = model(open("a", 2), queue("A", 0.1), queue("B", 0.25), queue("C", 0.2));
        assertExact(RoutedForm.of(tandem), "A", "B");
        assertThat(at(mva(replace(tandem, "B", "C").model()), "system/a/responseTime"))
                .isCloseTo(1 / 8.0 + 1 / 2.0 + 1 / 3.0, within(1e-8));
    }

    @Test
    void severalClassesShareAServerOnlyIfTheirDemandsAreInProportion() throws Exception {
        BiFunction<Double, Double, ByClass> times = (a, b) -> new ByClass.Each(Map.of("a", q(a), "b", q(b)));
        Model model = model(
                closed("a", 3),
                closed("b", 2),
                queue("P", 1).withDiscipline(Discipline.PS).withService(times.apply(0.5, 0.1)),
                queue("Q", 1).withDiscipline(Discipline.PS).withService(times.apply(0.1, 0.3)),
                queue("R", 1).withDiscipline(Discipline.PS).withService(times.apply(0.2, 0.6)));
        assertExact(model, "Q", "R");
        assertExact(RoutedForm.of(model), "Q", "R");
        assertThatThrownBy(() -> replace(model, "P", "Q"))
                .hasMessageContaining("a and b divide their demand differently");
    }

    @Test
    void aMemoryLimitCapsTheRatesAndComesCloseToTheChain() throws Exception {
        Model model = CENTRAL.withResources(List.of(Resource.of("Memory", q(2), List.of("CPU", "D1", "D2"))));
        Norton norton = replace(model, "CPU", "D1", "D2");
        assertThat(norton.account()).contains("an approximation", "Memory now caps its rates at 2 jobs");
        assertThat(norton.model().resources()).isEmpty();
        assertThat(at(mva(norton.model()), "system/a/throughput"))
                .isCloseTo(at(solve(new MarkovChain(), model), "system/a/throughput"), withinPercentage(1));
        assertThat(replace(model, "D1", "D2").model().resources().get(0).covers())
                .containsExactly("CPU", "Equivalent");
        assertThatThrownBy(() -> replace(model, "T", "D1")).hasMessageContaining("Memory covers some of them");
    }

    @Test
    void aForkWithItsJoinAndGeneralTimesComeCloseToTheChain() throws Exception {
        Model model = model(
                closed("a", 3),
                delay("T", 2),
                Node.of("F", NodeType.FORK),
                queue("A", "erlang(0.3, 2)"),
                queue("B", 0.4),
                Node.of("J", NodeType.JOIN),
                path("T", "F", "A", "J", "T"),
                path("F", "B", "J"));
        Norton norton = replace(model, "A", "B");
        assertThat(norton.account()).contains("an approximation");
        assertThat(norton.model().nodes()).extracting(Node::name).containsExactly("T", "Equivalent");
        assertThat(at(mva(norton.model()), "system/a/throughput"))
                .isCloseTo(at(solve(new MarkovChain(), model), "system/a/throughput"), withinPercentage(1));
    }

    @Test
    void whatNamedTheCentersIsRemovedOrKeptAsASnapshot() throws Exception {
        Model model = model(closed("a", "N"), delay("T", "10 * s"), queue("A", "s"), queue("B", "t"))
                .withParameters(new TreeMap<>(Map.of("N", q(4), "s", q(0.1), "t", q("2 * u"), "u", q(0.05))))
                .withStudies(List.of(new Study("N", 1, 300), new Study("s", 1, 2), new Study("nodes/B/service", 1, 2)))
                .withScenarios(List.of(
                        new Scenario("More", Map.of("N", q(8)), null), new Scenario("Slow", Map.of("u", q(1)), null)));
        Norton norton = replace(model, "A", "B");
        Model after = norton.model();
        assertThat(after.parameters()).containsOnlyKeys("N", "s");
        assertThat(after.studies()).extracting(Study::vary).containsExactly("N");
        assertThat(norton.account()).contains("removed: t and u", "will not follow a change of s", "snapshots: Slow");
        for (int i = 0; i < 2; i++) {
            assertThat(at(mva(Scenarios.modelOf(after.scenarios().get(i), after)), "system/a/throughput"))
                    .isCloseTo(
                            at(mva(Scenarios.modelOf(model.scenarios().get(i), model)), "system/a/throughput"),
                            within(1e-8));
        }
        Variable load = Variable.find(model, "N");
        assertThat(at(mva(load.set(after, 300)), "system/a/throughput"))
                .isCloseTo(at(mva(load.set(model, 300)), "system/a/throughput"), within(1e-8));
    }

    @Test
    void itSaysWhyItCannotBeDone() {
        assertThatThrownBy(() -> replace(CENTRAL, "T", "CPU", "D1", "D2")).hasMessageContaining("never leave");
        assertThatThrownBy(() ->
                        replace(model(open("a", 1), queue("A", 0.1).withCapacity(q(2)), queue("B", 0.1)), "A", "B"))
                .hasMessageContaining("Jobs are lost");
        Model watching = model(
                closed("a", 2), queue("P", 1).withSpeed(new Speed.Rule(q("1 + n('A')"))), queue("A", 1), queue("B", 1));
        assertThatThrownBy(() -> replace(watching, "A", "B")).hasMessageContaining("counts the jobs at A");
        assertThatThrownBy(() -> replace(watching, "P", "B")).hasMessageContaining("The speed of P depends on A");
    }
}
