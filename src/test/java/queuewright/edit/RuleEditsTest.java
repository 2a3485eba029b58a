package queuewright.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.edit.drawing.Fragments;
import queuewright.io.ModelFiles;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Problem;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.network.compile.Compilation;
import queuewright.network.compile.Parameters;

/** Edits of a model that has every key which routes, forks or limits jobs by class. */
class RuleEditsTest {
    private static final Model MODEL = ModelFiles.parse("""
            {"parameters": {"two": 2},
             "classes": [{"name": "web", "arrivalRate": 0.1}, {"name": "staff", "population": 3, "start": {"Disk": "two"}}],
             "nodes": [
              {"name": "In", "type": "source"}, {"name": "Out", "type": "sink"},
              {"name": "Phone", "type": "source", "arrivalRate": {"web": "two / 100"}},
              {"name": "Mail", "type": "source", "interarrival": {"web": "constant(two)"}},
              {"name": "Cpu", "service": 0.1, "discipline": "dps", "weights": {"web": "two"}, "balking": {"web": "1 / two"},
               "classCapacity": {"web": "two"}, "whenFull": {"web": "wait"},
               "routing": {"web": "shortest-queue"}, "choices": {"web": "two - 1"}},
              {"name": "Disk", "service": 0.1}, {"name": "Log", "service": 0.1},
              {"name": "Fork", "type": "fork"}, {"name": "Join", "type": "join"}, {"name": "Shard", "service": 0.1}],
             "arcs": [
              {"from": "In", "to": "Cpu"}, {"from": "Phone", "to": "Cpu"}, {"from": "Mail", "to": "Cpu"},
              {"from": "Cpu", "to": "Disk"}, {"from": "Cpu", "to": "Log"}, {"from": "Disk", "to": "Fork"},
              {"from": "Log", "to": "Fork"}, {"from": "Fork", "to": "Shard", "tasks": "uniform(1, two)", "probability": 0.5},
              {"from": "Fork", "to": "Join", "probability": 0.5}, {"from": "Shard", "to": "Join"},
              {"from": "Join", "to": "Out"}, {"from": "Join", "to": "Cpu", "class": "staff"}],
             "resources": [{"name": "Pool", "covers": ["Log"], "classCapacity": {"web": "two"}, "whenFull": {"web": "drop"}}]}
            """).model().orElseThrow();

    private static String validText(Model model) {
        assertThat(Compilation.of(model).problems()).noneMatch(Problem::preventsSolving);
        return ModelFiles.toText(model);
    }

    @Test
    void renamingReachesEveryKey() {
        Model renamed = Renaming.rename(MODEL, Element.jobClass(0), "x1");
        renamed = Renaming.rename(renamed, Element.parameter(0), "x2");
        renamed = Renaming.rename(renamed, Element.node(5), "x3");
        assertThat(validText(renamed))
                .isEqualTo(validText(MODEL)
                        .replace("web", "x1")
                        .replace("two", "x2")
                        .replace("Disk", "x3"));
    }

    @Test
    void deletingLeavesNoReference() {
        assertThat(validText(Deletion.delete(MODEL, List.of(Element.parameter(0), Element.node(5)))))
                .doesNotContain("two", "Disk");
        assertThat(ModelFiles.toText(Deletion.delete(MODEL, List.of(Element.jobClass(0)))))
                .doesNotContain("web", "{}");
    }

    @Test
    void aPastedSourceBringsItsClassAndKeepsItsRate() {
        Model part = Fragments.extract(MODEL, List.of(Element.node(2), Element.node(4)));
        assertThat(part.classes().get(1).start()).isEmpty();
        assertThat(Fragments.paste(MODEL, part).classes()).isEqualTo(MODEL.classes());
        Model pasted = Fragments.paste(Model.EMPTY.withTimeUnit(TimeUnit.MIN), part);
        assertThat(Parameters.of(pasted)
                        .evaluate(pasted.nodes().get(0).arrivalRate().of("web"))
                        .orElseThrow())
                .isCloseTo(1.2, within(1e-12));
    }

    @Test
    void aForkThatBecomesARouterLosesItsTasks() {
        assertThat(NodeEdits.retype(MODEL, 7, NodeType.ROUTER).arcs().get(7)).isEqualTo(Arc.of("Fork", "Shard"));
        assertThat(ArcEdits.reconnect(MODEL, 7, "Log", "Shard").arcs().get(7)).isEqualTo(Arc.of("Log", "Shard"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            nodes/Cpu/weights/web,            3
            nodes/Cpu/classCapacity/web,      4
            nodes/Cpu/balking/web,            0.25
            nodes/Cpu/choices/web,            2
            nodes/Phone/arrivalRate/web,      0.05
            nodes/Mail/interarrival/web,      8
            resources/Pool/classCapacity/web, 5
            arcs/Fork/Shard/probability,      0.75
            """)
    void eachNumberCanBeVaried(String path, double value) throws Variable.Unknown {
        Variable variable = Variable.find(MODEL, path);
        Model changed = variable.set(MODEL, value);
        assertThat(Variable.every(MODEL)).extracting(Variable::path).contains(path);
        assertThat(variable.valueIn(changed)).hasValue(value);
        assertThat(validText(changed).lines().filter(line -> !validText(MODEL).contains(line)))
                .hasSize(1);
    }

    @Test
    void aNewLimitIsForOneClassAlone() throws Variable.Unknown {
        assertThat(Variable.find(MODEL, "nodes/Disk/classCapacity/web")
                        .set(MODEL, 3)
                        .nodes()
                        .get(5)
                        .classCapacity())
                .isEqualTo(new ByClass.Each(Map.of("web", q(3))));
        assertThat(Variable.find(MODEL, "arcs/Fork/Join/tasks")
                        .set(MODEL, 3)
                        .arcs()
                        .get(8)
                        .tasks())
                .isEqualTo(q(3));
        assertThatThrownBy(() -> Variable.find(MODEL, "nodes/In/arrivalRate"))
                .hasMessageContaining("classes/NAME/arrivalRate");
    }
}
