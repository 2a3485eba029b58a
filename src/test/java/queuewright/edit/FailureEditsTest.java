package queuewright.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import queuewright.edit.convert.DemandForm;
import queuewright.edit.convert.UnitChange;
import queuewright.edit.drawing.Fragments;
import queuewright.edit.drawing.GroupEdits;
import queuewright.edit.drawing.ParallelCopies;
import queuewright.edit.drawing.Remedies;
import queuewright.edit.groups.Nesting;
import queuewright.edit.route.ClassRoutes;
import queuewright.edit.route.RouteEdits;
import queuewright.edit.subnetwork.Subnetwork;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Problem;
import queuewright.model.Remedy;
import queuewright.model.Resource;
import queuewright.model.Timeout;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.ServerGroup;
import queuewright.network.compile.Compilation;

/** Edits of models with timeouts, loss arcs and groups of servers. */
public class FailureEditsTest {
    /** App turns jobs away to Spare or Out, and a client gives up on DB. */
    public static final Model MODEL = model(
            open("a", 1),
            open("b", 1),
            Node.of("In", NodeType.SOURCE),
            queue("App", 0.2).withCapacity(q(2)),
            queue("DB", 0.1).withServerGroups(List.of(new ServerGroup("a", q(2), null, null))),
            delay("Spare", 1),
            Node.of("Out", NodeType.SINK),
            Node.of("Error", NodeType.SINK),
            path("In", "App", "DB", "Out"),
            Arc.of("Spare", "Out"),
            loss("App", "Spare").withProbability(q(0.5)),
            loss("App", "DB").withProbability(q(0.25)),
            loss("Client", "Error"),
            Timeout.of("Client", List.of("DB"))
                    .withAfter(ByClass.all(q("constant(0.3)")))
                    .withRetries(ByClass.all(2))
                    .withBackoff(ByClass.all(q("constant(0.1 * 2^(attempt-1))"))));

    public static Arc loss(String from, String to) {
        return Arc.of(from, to).withOn(Arc.On.LOSS);
    }

    private static Model set(Model model, String path, double value) throws Variable.Unknown {
        return Variable.find(model, path).set(model, value);
    }

    private static List<String> chances(Model model) {
        return model.arcs().stream()
                .filter(arc -> arc.from().equals("App"))
                .map(arc -> Objects.toString(arc.probability(), "rest"))
                .toList();
    }

    @Test
    void aTimeoutsArcsAndPathsFollowItsNameAndGoWithIt() {
        Model model = MODEL.withCard(List.of("timeouts/Client/attempts", "arcs/Client/Error/lossProbability"));
        Model renamed = Renaming.rename(model, Element.timeout(0), "User");
        assertThat(renamed.arcs()).contains(loss("User", "Error"));
        assertThat(renamed.card()).containsExactly("timeouts/User/attempts", "arcs/User/Error/lossProbability");
        assertThat(Renaming.fault(model, Element.timeout(0), "DB")).contains("A node is already named DB.");
        assertThat(Renaming.fault(model, Element.node(1), "Client")).contains("A timeout is already named Client.");
        for (Element doomed : List.of(Element.timeout(0), Element.node(2))) {
            Model left = Deletion.delete(model, List.of(doomed));
            assertThat(left.timeouts()).isEmpty();
            assertThat(left.card()).isEmpty();
            assertThat(left.arcs()).noneMatch(arc -> arc.from().equals("Client"));
        }
        assertThat(NodeEdits.retype(MODEL, 1, NodeType.ROUTER).arcs())
                .filteredOn(Arc::isLoss)
                .containsExactly(loss("Client", "Error"));
    }

    @Test
    void aTimeoutIsCopiedFoldedAndWidenedWithItsCenters() {
        Model pasted = Fragments.paste(MODEL, Fragments.extract(MODEL, List.of(Element.timeout(0), Element.node(5))));
        assertThat(pasted.timeouts().get(1))
                .isEqualTo(MODEL.timeouts().get(0).withName("Client 2").withCovers(List.of("DB 2")));
        assertThat(pasted.arcs()).last().isEqualTo(loss("Client 2", "Error 2"));
        Model doubled = ParallelCopies.of(MODEL, 2, 2);
        assertThat(doubled.timeouts().get(0).covers()).containsExactly("DB", "DB 2");
        assertThat(chances(doubled)).containsExactly("rest", "0.5", "0.125", "rest", "0.125");
        Nesting folded = new Nesting(GroupEdits.add(MODEL, Set.of("DB", "Error")));
        assertThat(List.of(Element.timeout(0), Element.arc(6)))
                .allMatch(each -> folded.drawnAs(each).equals(Element.group(0)));
    }

    @Test
    void lossArcsShareOnlyAmongThemselves() throws Variable.Unknown {
        assertThat(ArcEdits.fault(MODEL, loss("DB", "Out"))).isEmpty();
        assertThat(List.of(loss("App", "Spare"), loss("In", "Out"), Arc.of("Client", "Out")))
                .allMatch(arc -> ArcEdits.fault(MODEL, arc).isPresent());
        assertThat(chances(set(MODEL, "arcs/App/Spare/probability", 0.6))).containsExactly("rest", "0.6", "0.25");
        assertThat(chances(set(MODEL, "arcs/App/DB/lossProbability", 0.75))).containsExactly("rest", "0.25", "0.75");
        assertThat(Variable.find(MODEL, "arcs/App/DB/probability").valueIn(MODEL))
                .hasValue(1);
        assertThat(Remedies.apply(MODEL, new Remedy.ScaleProbabilities("App", null)))
                .isEqualTo(MODEL);
        ClassRoutes routes = new ClassRoutes(RouteEdits.lead(MODEL, "App", "Out", "b"));
        assertThat(routes.takes("b", MODEL.arcs().get(4))).isTrue();
        assertThat(routes.visitors("Error")).containsExactlyInAnyOrder("a", "b");
        ClassRoutes cut = new ClassRoutes(RouteEdits.delete(MODEL, List.of(Element.arc(4)), "b"));
        assertThat(cut.visitors("Spare")).containsExactly("a");
        assertThat(cut.taken("App", "b")).containsExactly(Arc.of("App", "DB"));
    }

    @Test
    void everyNewNumberIsAVariable() throws Variable.Unknown {
        assertThat(Variable.every(MODEL))
                .extracting(Variable::path)
                .contains(
                        "nodes/DB/servers/a/count",
                        "nodes/DB/servers/a/speed",
                        "nodes/App/replicas",
                        "arcs/App/DB/lossProbability",
                        "timeouts/Client/backoff",
                        "timeouts/Client/retries")
                .doesNotContain("nodes/DB/servers");
        assertThat(set(MODEL, "nodes/DB/servers/a/speed", 3).nodes().get(2).serverGroups())
                .containsExactly(new ServerGroup("a", q(2), q(3), null));
        assertThat(set(MODEL, "nodes/App/breakdown/up", 9).nodes().get(1).breakdownUp())
                .isEqualTo(q(9));
        assertThat(set(MODEL, "timeouts/Client/after", 2).timeouts().get(0).after())
                .isEqualTo(ByClass.all(q("constant(2)")));
        assertThat(set(MODEL, "timeouts/Client/backoff", 0.5).timeouts().get(0).backoff())
                .isEqualTo(ByClass.all(q("constant(0.5 * 2^(attempt-1))")));
        assertThat(UnitChange.converted(MODEL, TimeUnit.MS).timeouts().get(0).backoff())
                .isEqualTo(ByClass.all(q("constant(100 * 2^(attempt-1))")));
        Model card = MODEL.withCard(List.of("nodes/DB/servers/a/count"));
        assertThat(Renaming.rename(card, Element.jobClass(0), "c").card()).isEqualTo(card.card());
    }

    @Test
    void whatWouldLoseThemIsRefused() throws Subnetwork.Unfit {
        assertThat(DemandForm.fault(MODEL)).get().asString().contains("Client");
        assertThatThrownBy(() -> new Subnetwork(network(MODEL), List.of("App", "DB")))
                .hasMessageContaining("Client");
        Model loop = model(
                closed("jobs", 3),
                delay("Think", 1).withCapacity(q(9)),
                queue("A", 1),
                queue("B", 1),
                path("Think", "A", "B", "Think"),
                loss("Think", "Think").withProbability(q(0.5)));
        assertThat(new Subnetwork(network(loop), List.of("A", "B")).shorted().nodes())
                .hasSize(3);
    }

    @Test
    void aPatienceBehindAPoolOffersATimeout() {
        Model plain = single(open("jobs", 1), queue("DB", 0.5).withPatience(ByClass.all(2)))
                .withResources(List.of(Resource.of("Pool", q(1), List.of("DB"))));
        Model model = plain.withArcs(Lists.plus(plain.arcs(), loss("DB", "Out")));
        Problem problem = Compilation.of(model).problems().get(0);
        assertThat(problem.message()).contains("wait for Pool");
        Model mended = Remedies.apply(model, Objects.requireNonNull(problem.remedy()));
        assertThat(mended.timeouts())
                .containsExactly(Timeout.of("Timeout", List.of("DB")).withAfter(ByClass.all(2)));
        assertThat(mended.arcs()).filteredOn(Arc::isLoss).containsExactly(loss("Timeout", "Out"));
        assertThat(Compilation.of(mended).problems()).isEmpty();
    }
}
