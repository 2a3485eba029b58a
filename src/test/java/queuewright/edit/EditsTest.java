package queuewright.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import queuewright.edit.drawing.Remedies;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Problem;
import queuewright.model.Remedy;
import queuewright.model.Resource;
import queuewright.model.Study;
import queuewright.model.keys.ClassKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;

class EditsTest {
    /** Uses a node's, a class's and a parameter's name in every place where one can stand. */
    private static final Model TANGLED = model(
                    closed("a", "N").withReference("CPU"),
                    closed("b", 2),
                    queue("CPU", 1).withService(new ByClass.Each(Map.of("a", q("erlang(1/N, 2)"), "b", q("1e3 / N")))),
                    queue("Disk", "NN + e3").withSpeed(new Speed.Rule(q("1 + n( 'CPU' ) / N"))),
                    Arc.of("CPU", "Disk").withJobClass("a").withBecomes("b"),
                    Arc.of("CPU", "Disk").withJobClass("b").withBecomes("a"),
                    Arc.of("Disk", "CPU"),
                    Resource.of("Memory", q("2*N"), List.of("CPU", "Disk"))
                            .withDemand(new ByClass.Each(Map.of("a", q(1)))))
            .withParameters(Map.of("N", q("1 + 2"), "NN", q(1), "e3", q("N")))
            .withStudies(List.of(
                    study("N"),
                    study("nodes/CPU/rate/a"),
                    study("arcs/Disk/CPU/probability"),
                    study("resources/Memory/capacity")));

    private static Study study(String vary) {
        return new Study(vary, 1, 2);
    }

    private static Element parameter(String name) {
        return Element.parameter(List.copyOf(TANGLED.parameters().keySet()).indexOf(name));
    }

    private static Model add(Model model, NodeType... types) {
        Model changed = model;
        for (NodeType type : types) {
            changed = NodeEdits.add(changed, type, null);
        }
        return changed;
    }

    @Test
    void newNodesCanBeSolvedAtOnce() {
        Model closed = add(Model.EMPTY, NodeType.DELAY, NodeType.QUEUE, NodeType.QUEUE);
        assertThat(closed.nodes()).extracting(Node::name).containsExactly("Delay", "Queue 1", "Queue 2");
        assertThat(network(closed).chains()).singleElement().matches(chain -> !chain.isOpen());

        Model open = add(Model.EMPTY, NodeType.QUEUE, NodeType.SOURCE, NodeType.SINK);
        open = ArcEdits.connect(ArcEdits.connect(open, "Source", "Queue 1"), "Queue 1", "Sink");
        assertThat(network(open).chains()).singleElement().matches(Chain::isOpen);
    }

    @Test
    void aSourceLeavesAnEditedClassAloneAndBringsItsOwn() {
        Model edited = ClassKeys.TABLE.update(add(Model.EMPTY, NodeType.QUEUE), 0, each -> each.withPopulation(q(3)));
        Model mixed = add(edited, NodeType.SOURCE);
        assertThat(mixed.classes())
                .containsExactly(closed("jobs", 3), open("arrivals", 0.5).withReference("Source"));
        assertThat(Deletion.delete(mixed, List.of(Element.node(1)))).isEqualTo(edited);
    }

    @Test
    void aSecondSourceAddsNoClassAndKeepsItsArrivalsWhenTheFirstGoes() {
        Model one = ClassKeys.TABLE.update(add(Model.EMPTY, NodeType.SOURCE), 0, each -> each.withArrivalRate(q(3)));
        Model two = add(one, NodeType.SOURCE);
        assertThat(two.classes()).isEqualTo(one.classes());
        assertThat(two.nodes().get(1).arrivalRate().of("jobs")).isEqualTo(q(0.5));
        assertThat(Deletion.delete(two, List.of(Element.node(1)))).isEqualTo(one);

        Model second = Deletion.delete(two, List.of(Element.node(0)));
        assertThat(second.classes()).containsExactly(open("jobs", 0.5).withReference("Source 2"));
        assertThat(second.nodes().get(0).hasArrivals()).isFalse();
    }

    @Test
    void renamingReachesTheCountsOfOneClass() {
        Model model = model(closed("a", 1), queue("Q", 1).withSpeed(new Speed.Rule(q("n('Q','a')"))));
        Model renamed = Renaming.rename(Renaming.rename(model, Element.node(0), "R"), Element.jobClass(0), "b");
        assertThat(renamed.nodes().get(0).speed()).isEqualTo(new Speed.Rule(q("n('R', 'b')")));
    }

    @Test
    void renamingANodeReachesArcsCoversExpressionsAndStudies() {
        Model renamed = Renaming.rename(TANGLED, Element.node(0), "I/O's $1");
        assertThat(Compilation.of(renamed).problems()).isEmpty();
        assertThat(renamed.nodes().get(1).speed()).isEqualTo(new Speed.Rule(q("1 + n('I/O''s $1') / N")));
        assertThat(renamed.studies())
                .extracting(Study::vary)
                .contains("nodes/I~1O's $1/rate/a", "arcs/Disk/I~1O's $1/probability");
    }

    @Test
    void renamingAParameterSparesLongerNamesAndExponents() {
        Model renamed = Renaming.rename(Renaming.rename(TANGLED, parameter("N"), "λ"), parameter("e3"), "x");
        assertThat(renamed.nodes().get(0).service().of("b")).isEqualTo(q("1e3 / λ"));
        assertThat(renamed.nodes().get(1).service().of("b")).isEqualTo(q("NN + x"));
        assertThat(renamed.studies().get(0).vary()).isEqualTo("λ");
        assertThat(Compilation.of(renamed).problems()).isEmpty();
    }

    @Test
    void renamingAClassReachesTimesArcsDemandsAndStudies() {
        Model renamed = Renaming.rename(TANGLED, Element.jobClass(0), "CPU");
        assertThat(Compilation.of(renamed).problems()).isEmpty();
        assertThat(renamed.studies().get(1).vary()).isEqualTo("nodes/CPU/rate/CPU");
        assertThat(Renaming.rename(renamed, Element.jobClass(0), "a")).isEqualTo(TANGLED);
    }

    @Test
    void badNamesAreRefusedWithTheirCause() {
        assertThat(Renaming.fault(TANGLED, Element.node(0), "Disk")).contains("Another node is already named Disk.");
        assertThat(Renaming.fault(TANGLED, Element.resource(0), " ")).contains("A resource needs a name.");
        assertThat(Renaming.fault(TANGLED, parameter("N"), "2x").orElseThrow()).contains("must start with a letter");
    }

    @Test
    void deletingLeavesNoReferenceBehind() {
        Model noCpu = Deletion.delete(TANGLED, List.of(Element.node(0), Element.arc(2)));
        assertThat(noCpu.toString()).doesNotContain("CPU");
        Model noClass = Deletion.delete(TANGLED, List.of(Element.jobClass(0)));
        assertThat(noClass.arcs()).containsExactly(Arc.of("CPU", "Disk").withJobClass("b"), Arc.of("Disk", "CPU"));
        assertThat(Compilation.of(noClass).problems()).isEmpty();
        assertThat(Deletion.delete(TANGLED, List.of(Element.node(0), Element.node(1)))
                        .resources())
                .isEmpty();
    }

    @Test
    void aDeletedParameterLeavesItsValue() {
        Model changed = Deletion.delete(TANGLED, List.of(parameter("N")));
        assertThat(changed.resources().get(0).capacity()).isEqualTo(q("2*(1 + 2)"));
        assertThat(changed.classes().get(0).population()).isEqualTo(q("1 + 2"));
        assertThat(changed.studies()).hasSize(3);
    }

    @ParameterizedTest
    @EnumSource(NodeType.class)
    void aNewTypeKeepsOnlyTheKeysThatItCanHave(NodeType type) {
        Model model = model(
                closed("jobs", 2),
                delay("Think", 1),
                queue("Q", 1)
                        .withServers(q(2))
                        .withDiscipline(Discipline.SIRO)
                        .withCapacity(q(5))
                        .withPatience(ByClass.all(q(1))),
                Arc.of("Think", "Q"),
                arc("Q", "Think", 1),
                Resource.of("Pool", q(2), List.of("Think", "Q")));
        assertThat(Compilation.of(NodeEdits.retype(model, 1, type)).problems())
                .extracting(Problem::message)
                .noneMatch(text -> text.matches(".*(cannot have|no arc can|can cover only|have no probability).*"));
    }

    @Test
    void aClassKeepsItsRoutesWhenItGetsOneOfItsOwn() {
        Model model = model(
                closed("a", 1),
                closed("b", 1),
                queue("X", 1),
                queue("Y", 1),
                queue("Z", 1),
                path("X", "Y", "X"),
                Arc.of("Z", "X"));
        Network network = network(ArcEdits.connect(model, "X", "Z", "a"));
        assertThat(network.visits(1, 0)).isCloseTo(0.5, within(1e-12));
        assertThat(network.visits(2, 0)).isCloseTo(0.5, within(1e-12));
        assertThat(network.visits(2, 1)).isZero();
    }

    @Test
    void remediesRemoveTheirProblems() {
        Model model = model(
                open("web", 3),
                queue("A", 1),
                queue("B", 0.1),
                queue("C", 0.1),
                arc("A", "B", 0.7),
                arc("A", "C", "2*0.35"),
                arc("B", "C", 0.7),
                arc("B", "A", 0.7),
                arc("B", "B", 0.7));
        for (int turn = 0; turn < 4; turn++) {
            model = Remedies.apply(
                    model,
                    Compilation.of(model).problems().stream()
                            .map(Problem::remedy)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow());
        }
        assertThat(Compilation.of(model).problems()).isEmpty();
        assertThat(Remedies.apply(model, new Remedy.SetValue("", "classes/web/arrivalRate", 0.4))
                        .classes())
                .containsExactly(open("web", 0.4));
    }
}
