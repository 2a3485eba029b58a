package queuewright.edit.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.queue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.edit.ArcEdits;
import queuewright.edit.Lists;
import queuewright.edit.NodeEdits;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;

class RouteEditsTest {
    private static final Model CACHE = model(
            open("read", 1),
            open("write", 1),
            Node.of("In", NodeType.SOURCE),
            queue("Cache", 0.1),
            queue("DB", 0.1),
            Node.of("Out", NodeType.SINK),
            path("In", "Cache", "DB", "Out"),
            arc("Cache", "Out", 0.7).withLabel("hit"));

    private static double[] visits(Model model, int node) {
        Network network = network(model);
        return IntStream.range(0, model.classes().size())
                .mapToDouble(jobClass -> network.visits(node, jobClass))
                .toArray();
    }

    @Test
    void aFirstArcReplacesTheSharedOnesAndASecondIsAChoice() {
        Model one = RouteEdits.lead(CACHE, "Cache", "DB", "write");
        assertThat(visits(one, 2)).containsExactly(new double[] {0.3, 1}, within(1e-12));
        assertThat(visits(RouteEdits.lead(one, "Cache", "Out", "write"), 2))
                .containsExactly(new double[] {0.3, 0.5}, within(1e-12));
        assertThat(RouteEdits.lead(one, "Cache", "Out", "read").arcs())
                .filteredOn(arc -> arc.from().equals("Cache"))
                .extracting(Arc::jobClass)
                .containsExactly("write", "read");
    }

    @Test
    void aRouteKeepsWhatItRetracesAndDropsTheRest() {
        List<Arc> all = Lists.joined(path("In", "Cache", "DB", "Out"), path("Cache", "Out"));
        assertThat(RouteEdits.follow(CACHE, all, "write")).isEqualTo(CACHE);

        Model hits = RouteEdits.follow(CACHE, path("In", "Cache", "Out"), "read");
        assertThat(hits.arcs())
                .isEqualTo(Lists.plus(
                        CACHE.arcs(), Arc.of("Cache", "Out").withLabel("hit").withJobClass("read")));
        assertThat(visits(hits, 2)).containsExactly(new double[] {0, 0.3}, within(1e-12));
    }

    @Test
    void aClassStartsWhereItsRouteDoes() {
        Model sourced = NodeEdits.add(CACHE, NodeType.SOURCE, null);
        Model open = RouteEdits.follow(sourced, path("Source", "DB", "Out"), "write");
        assertThat(open.classes()).extracting(JobClass::reference).containsExactly(null, "Source");
        assertThat(visits(open, 1)).containsExactly(1, 0);

        Model closed = model(
                closed("a", 1),
                closed("b", 1),
                delay("T1", 1),
                delay("T2", 1),
                queue("CPU", 1),
                path("T1", "CPU", "T1"));
        assertThat(RouteEdits.follow(closed, path("T2", "CPU", "T2"), "b").classes())
                .extracting(JobClass::reference)
                .containsExactly(null, "T2");
    }

    @Test
    void noEditOfOneClassChangesTheWaysOfAnother() {
        Random random = new Random(17);
        for (int run = 0; run < 200; run++) {
            Model model = CACHE;
            for (int step = 0; step < 6 && !model.arcs().isEmpty(); step++) {
                String from = model.nodes().get(random.nextInt(3)).name();
                String to = model.nodes().get(1 + random.nextInt(3)).name();
                int arc = random.nextInt(model.arcs().size());
                model = switch (random.nextInt(4)) {
                    case 0 -> RouteEdits.lead(model, from, to, "write");
                    case 1 -> RouteEdits.follow(model, path(from, to), "write");
                    case 2 -> RouteEdits.delete(model, List.of(Element.arc(arc)), "write");
                    default ->
                        "read".equals(model.arcs().get(arc).jobClass())
                                ? model
                                : RouteEdits.change(
                                        model,
                                        arc,
                                        "write",
                                        (owned, index) -> ArcEdits.reconnect(owned, index, from, to));
                };
                for (Node node : model.nodes()) {
                    assertThat(Lists.mapped(
                                    new ClassRoutes(model).taken(node.name(), "read"), each -> each.withJobClass(null)))
                            .containsExactlyInAnyOrderElementsOf(new ClassRoutes(CACHE).taken(node.name(), "read"));
                }
            }
        }
    }

    @Test
    void classesReachWhatTheCompilerFinds() throws IOException {
        int checked = 0;
        for (Model model : Models.referenceCases()) {
            Network network =
                    model.isDemandForm() ? null : Compilation.of(model).network();
            ClassRoutes routes = new ClassRoutes(model);
            for (int k = 0; network != null && k < model.nodes().size(); k++) {
                Node node = model.nodes().get(k);
                for (int r = 0; node.type().isCenter() && r < model.classes().size(); r++, checked++) {
                    assertThat(routes.visitors(node.name())
                                    .contains(model.classes().get(r).name()))
                            .as("class %d at %s in %s", r, node.name(), model)
                            .isEqualTo(network.reaches(k, r));
                }
            }
        }
        assertThat(checked).isGreaterThan(300);
    }
}
