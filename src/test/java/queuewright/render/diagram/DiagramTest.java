package queuewright.render.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.Models;
import queuewright.edit.ArcEdits;
import queuewright.edit.CoverEdits;
import queuewright.edit.Lists;
import queuewright.edit.Placement;
import queuewright.edit.drawing.Arrangement;
import queuewright.edit.drawing.NoteEdits;
import queuewright.io.SampleModels;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.network.compile.Compilation;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.diagram.paint.ProblemMarks;
import queuewright.render.diagram.paint.ResultLabels;
import queuewright.render.diagram.route.Wire;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.auto.Solving;

class DiagramTest {
    @Test
    void aLargeDrawingThatMovesKeepsItsRoutes() {
        Model grid = Models.grid(10, 7);
        Diagram diagram = Diagram.of(grid);
        List<List<Point>> before = diagram.routes().stream().map(Wire::corners).toList();
        Point by = new Point(30, -50);
        Model moved = Placement.move(
                grid, IntStream.range(0, 70).mapToObj(Element::node).toList(), by.x(), by.y());
        diagram.show(moved, null);

        assertThat(diagram.routes().stream().map(Wire::corners))
                .containsExactlyElementsOf(before.stream()
                        .map(line -> Lists.mapped(line, by::plus))
                        .toList());
        assertThat(diagram.figures().stream().map(NodeFigure::bounds))
                .containsExactlyElementsOf(Diagram.of(moved).figures().stream()
                        .map(NodeFigure::bounds)
                        .toList());

        // Nothing is left behind on the router's grid, also if one node stays where it is.
        diagram.show(
                Placement.move(
                        moved, IntStream.range(1, 70).mapToObj(Element::node).toList(), 70, 0),
                null);
        diagram.settle(() -> true);
        assertThat(diagram.routes().get(0).corners().get(0))
                .isEqualTo(diagram.figures().get(0).out().at());
        Rectangle2D all = diagram.bounds();
        diagram.show(Model.EMPTY, null);
        assertThat(diagram.overlap(Boxes.grown(all, 200), new Rectangle2D.Double()))
                .isZero();
    }

    private static final Model CENTRAL = model(
            closed("users", 20),
            delay("Terminals", 5),
            queue("CPU", 0.01),
            queue("Disk 1", 0.04),
            queue("Disk 2", 0.05),
            Arc.of("Terminals", "CPU"),
            arc("CPU", "Disk 1", 0.6),
            arc("CPU", "Disk 2", 0.3),
            Arc.of("CPU", "Terminals"),
            Arc.of("Disk 1", "CPU"),
            Arc.of("Disk 2", "CPU"),
            Resource.of("Memory", q(4), List.of("CPU", "Disk 1", "Disk 2")));

    /** Each disk is held from seek to transfer, and all transfers share a channel. */
    private static Model channel(int disks) {
        List<Object> parts = new ArrayList<>(List.of(closed("jobs", 6), queue("CPU", 0.4)));
        for (int i = 1; i <= disks; i++) {
            parts.addAll(List.of(
                    queue("Seek " + i, 0.8),
                    queue("Transfer " + i, 0.5),
                    path("CPU", "Seek " + i, "Transfer " + i, "CPU"),
                    Resource.of("Disk " + i, q(1), List.of("Seek " + i, "Transfer " + i))));
        }
        parts.add(Resource.of(
                "Channel",
                q(1),
                IntStream.rangeClosed(1, disks).mapToObj(i -> "Transfer " + i).toList()));
        return model(parts.toArray());
    }

    static Stream<Model> models() {
        Model nested = CoverEdits.addResource(
                CoverEdits.addResource(CENTRAL, List.of("CPU", "Disk 1", "Disk 2")), List.of("Disk 2"));
        Model apart = CoverEdits.addResource(CENTRAL.withResources(List.of()), List.of("Terminals", "Disk 1"));
        Model demands = model(
                closed("jobs", 2),
                IntStream.range(0, 12)
                        .mapToObj(i -> queue("Center " + i, i).withVisits(ByClass.all(2)))
                        .toList());
        return Stream.concat(
                SampleModels.names().stream().map(SampleModels::load),
                Stream.of(
                        CENTRAL,
                        channel(2),
                        channel(3),
                        nested,
                        apart,
                        demands,
                        NoteEdits.add(ArcEdits.connect(CENTRAL, "Disk 2", "Disk 2"), "A loop", new Point(0, 0))));
    }

    private static Wire wire(Diagram diagram, int arc) {
        return diagram.routes().get(diagram.linkOf(arc));
    }

    private static Node at(Node node, double x, double y) {
        return node.withPosition(new Point(x, y));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("models")
    void nothingOverlapsAfterTidy(Model model) {
        Model tidy = AutoLayout.tidy(model);
        assertThat(tidy.essence()).isEqualTo(model.essence());
        assertThat(Flaws.of(Diagram.of(tidy))).isEmpty();
        assertThat(AutoLayout.tidy(tidy)).isEqualTo(tidy);
    }

    @ParameterizedTest
    @MethodSource("queuewright.io.SampleModels#names")
    void nothingOverlapsInASample(String name) {
        assertThat(Flaws.of(Diagram.of(AutoLayout.complete(SampleModels.load(name)))))
                .isEmpty();
    }

    @Test
    void nothingOverlapsInAReferenceCaseAfterTidy() throws IOException {
        Set<Object> shapes = new HashSet<>();
        for (Model model : Models.referenceCases()) {
            Object shape = List.of(
                    model.nodes().stream().map(Node::type).toList(),
                    model.arcs().stream()
                            .map(arc -> Arrays.asList(arc.from(), arc.to(), arc.jobClass()))
                            .toList(),
                    model.resources().stream().map(Resource::covers).toList());
            if (shapes.add(shape)) {
                assertThat(Flaws.of(Diagram.of(AutoLayout.tidy(model))))
                        .as(shape.toString())
                        .isEmpty();
            }
        }
        assertThat(shapes).hasSizeGreaterThan(50);
    }

    @Test
    void anArcGoesAroundAResourceThatItBypassesAndStaysInTheOneThatItHolds() {
        Diagram diagram = Diagram.of(model(
                closed("jobs", 1),
                at(queue("Cache", 1), 0, 0),
                at(queue("DB", 1), 300, 0),
                at(queue("Render", 1), 600, 0),
                arc("Cache", "Render", 0.7).withLabel("hit"),
                path("Cache", "DB", "Render"),
                Resource.of("Pool", q(2), List.of("DB")),
                Resource.of("Threads", q(9), List.of("Cache", "DB", "Render"))));
        assertThat(Flaws.of(diagram)).isEmpty();
        assertThat(wire(diagram, 0).touches(diagram.zones().get(0).bounds())).isFalse();
        assertThat(diagram.zones().get(1).bounds().contains(wire(diagram, 0).bounds()))
                .isTrue();
    }

    @Test
    void aPlacedStretchStaysWhereAnotherWayWouldCostLess() {
        Model tidy = AutoLayout.tidy(CENTRAL);
        Diagram plain = Diagram.of(tidy);
        List<Point> back = wire(plain, 3).corners();
        double y = wire(plain, 5).corners().get(2).y() - 10;
        List<Point> bends =
                List.of(new Point(back.get(2).x(), y), new Point(back.get(3).x(), y));
        assertThat(wire(Diagram.of(Arrangement.bend(tidy, 3, bends)), 3).corners())
                .containsSequence(bends);
    }

    @Test
    void aLabelWithoutRoomStandsBesideItsArcWhichStaysStraight() {
        Diagram diagram = Diagram.of(model(
                closed("jobs", 1),
                at(queue("A", 1), 0, 0),
                at(queue("B", 1), 170, 0),
                Arc.of("A", "B").withLabel("not in the cache")));
        Wire wire = wire(diagram, 0);
        assertThat(Flaws.of(diagram)).isEmpty();
        assertThat(wire.corners()).hasSize(2);
        assertThat(wire.distance(wire.tie())).isZero();
    }

    @Test
    void aReturnThatPartsFromAForwardArcIsAFlaw() {
        Model model = model(
                closed("jobs", 1),
                at(queue("Terminals", 1), 0, 0),
                at(queue("CPU", 1), 300, 0),
                at(queue("Disk", 1), 600, -100),
                Arc.of("CPU", "Disk"),
                Arc.of("CPU", "Terminals"));
        assertThat(Flaws.of(Diagram.of(model))).isEmpty();
        List<Point> trunk = List.of(new Point(420, -50), new Point(420, -60), new Point(420, -100));
        assertThat(Flaws.of(Diagram.of(Arrangement.bend(Arrangement.bend(model, 0, trunk), 1, trunk))))
                .isNotEmpty();
    }

    @Test
    void calloutsCoverNeitherEachOtherNorWhatFloatsOverTheDrawing() {
        Model model = model(closed("jobs", 1), at(queue("A", "1/"), 0, 0), at(queue("B", "2/"), 150, 0));
        Diagram diagram = Diagram.of(model);
        Rectangle2D view = new Rectangle2D.Double(-300, -90, 800, 260);
        for (double top = -90; top < 170; top += 20) {
            Rectangle2D banner = new Rectangle2D.Double(-150, top, 450, 30);
            List<Rectangle2D> boxes = ProblemMarks.of(
                            diagram, Compilation.of(model).problems(), null, view, List.of(banner))
                    .boxes();
            assertThat(boxes).hasSize(2).allMatch(view::contains).noneMatch(banner::intersects);
            assertThat(boxes.get(0).intersects(boxes.get(1))).isFalse();
        }
    }

    @Test
    void jobsFlowToTheRightAndReturnTogetherBelow() {
        Diagram diagram = Diagram.of(AutoLayout.tidy(CENTRAL));
        List<Double> x =
                diagram.figures().stream().map(figure -> figure.middle().x()).toList();
        assertThat(x).isSorted().containsOnlyOnce(x.get(0), x.get(1)).endsWith(x.get(2), x.get(2));
        List<Point> upper = wire(diagram, 4).corners();
        List<Point> lower = wire(diagram, 5).corners();
        assertThat(upper.subList(2, upper.size())).isEqualTo(lower.subList(2, lower.size()));
        assertThat(wire(diagram, 4).trunk(wire(diagram, 5), false)).isEqualTo(lower.subList(1, lower.size()));
        assertThat(lower.get(2).y())
                .isGreaterThan(diagram.figures().get(3).bounds().getMaxY());
        assertThat(diagram.zones().get(0).bounds().contains(wire(diagram, 4).bounds()))
                .isTrue();
    }

    @Test
    void labelsTellWhatIsLeftForAnArc() {
        Model model = AutoLayout.inRows(ArcEdits.connect(CENTRAL, "Disk 1", "Disk 2"));
        assertThat(Diagram.of(model).links())
                .flatExtracting(ArcBundle::rows)
                .extracting(ArcBundle.Row::text)
                .containsExactly("0.6", "0.3", "rest: 0.1", "0.5", "0.5");
    }

    @Test
    void aClassInFocusShowsOnlyItsOwnRoutesAndTimes() {
        Model model = AutoLayout.inRows(model(
                closed("a", 1),
                closed("b", 2),
                queue("X", 1).withService(new ByClass.Each(Map.of("a", q(3), "b", q(4)))),
                queue("Y", 1),
                path("X", "Y", "X"),
                Arc.of("X", "X").withJobClass("b")));
        Diagram diagram = new Diagram();
        diagram.show(model, "b");
        assertThat(diagram.links()).extracting(ArcBundle::ends).containsExactly(new ArcBundle.Ends("X", "X"));
        assertThat(model.nodes())
                .filteredOn(diagram::isVisited)
                .extracting(Node::name)
                .containsExactly("X");
        assertThat(diagram.figures().get(0).captions())
                .extracting(Caption::text)
                .containsExactly("4 s", "2 jobs (b)");
    }

    @Test
    void aCenterSaysHowManyJobsStartThere() {
        Diagram diagram = new Diagram();
        diagram.show(
                AutoLayout.inRows(model(
                        closed("a", 5).withStart(Map.of("Y", q(3))),
                        queue("X", 1),
                        queue("Y", 1),
                        path("X", "Y", "X"))),
                null);
        assertThat(diagram.figures().get(1).captions())
                .extracting(Caption::text)
                .contains("3 jobs at the start");
    }

    @Test
    void anArcMakesWayForANodeAndComesBack() {
        Model model = model(
                closed("jobs", 1),
                at(queue("A", 1), 0, 0),
                at(queue("B", 1), 600, 0),
                at(queue("C", 1), 300, 300),
                Arc.of("A", "B"));
        Diagram diagram = Diagram.of(model);
        diagram.preview(Placement.move(model, List.of(Element.node(2)), 0, -300), null);
        diagram.settle(() -> true);
        assertThat(Flaws.of(diagram)).isEmpty();
        diagram.preview(model, null);
        diagram.settle(() -> true);
        assertThat(wire(diagram, 0).corners()).hasSize(2);
    }

    @Test
    void aMoveDamagesOnlyItsSurroundings() {
        List<Node> nodes = IntStream.range(0, 100)
                .mapToObj(i -> at(queue("Q" + i, 1), 200 * i, 0))
                .toList();
        Model model = model(
                closed("jobs", 1), nodes, path(nodes.stream().map(Node::name).toArray(String[]::new)));
        Diagram diagram = Diagram.of(model);
        diagram.takeDamage();
        diagram.preview(Placement.move(model, List.of(Element.node(50)), 0, 40), null);
        diagram.settle(() -> true);
        assertThat(Boxes.union(diagram.takeDamage().stream()).getWidth()).isBetween(200.0, 400.0);
    }

    @Property(tries = 8, seed = "3")
    void thePictureDoesNotDependOnHowItCameAbout(@ForAll long seed) {
        Random random = new Random(seed);
        Model first = AutoLayout.inRows(CENTRAL);
        Diagram diagram = Diagram.of(first);
        for (int move = 0; move < 6; move++) {
            diagram.preview(
                    Placement.move(
                            first,
                            List.of(Element.node(random.nextInt(4))),
                            random.nextInt(400) - 200,
                            random.nextInt(400) - 200),
                    null);
            diagram.settle(() -> true);
        }
        diagram.show(first, null);
        diagram.settle(() -> true);
        assertThat(diagram.routes().stream().map(Wire::corners))
                .containsExactlyElementsOf(
                        Diagram.of(first).routes().stream().map(Wire::corners).toList());
    }

    @Test
    void aWrongModelIsDrawnToo() {
        Model wrong = model(
                closed("jobs", "?").withReference("Nowhere"),
                queue("A", "1/").withServers(q(-1)).withCapacity(q("x")),
                queue("A", 1e300),
                queue("", 1),
                queue("待ち行列 ".repeat(200), 1),
                Arc.of("A", "Nowhere"),
                arc("A", "", "2").withJobClass("nobody"),
                Resource.of("R", q(1), List.of("Nowhere")));
        Model placed =
                NodeKeys.TABLE.update(AutoLayout.tidy(wrong), 2, node -> node.withPosition(new Point(1e12, -1e12)));
        Diagram diagram = Diagram.of(placed);
        assertThat(diagram.figures())
                .hasSize(4)
                .allMatch(figure -> figure.bounds().getWidth() < 250);
        assertThat(ProblemMarks.of(diagram, Compilation.of(placed).problems(), null, diagram.bounds(), List.of())
                        .words())
                .hasSize(2);
    }

    @Test
    void resultsAreWordedAndTheBottleneckIsFound() throws Refusal {
        // Open M/M/1 queues in a row: n = ρ / (1 − ρ), with ρ = 0.5 and 0.8.
        Model model = model(
                open("web", 2),
                Node.of("In", NodeType.SOURCE),
                queue("A", 0.25),
                queue("B", 0.2),
                Node.of("Out", NodeType.SINK),
                path("In", "A", "B", "Out"),
                arc("B", "B", 0.5));
        ResultLabels readings =
                ResultLabels.of(network(model), Solving.solve(network(model), Request.of(model.solver())), null, false);
        assertThat(readings.text("A", Caption.of(Caption.Reading.JOBS))).isEqualTo("1 job");
        assertThat(readings.text("B", Caption.of(Caption.Reading.JOBS))).isEqualTo("4 jobs");
        assertThat(readings.text("Out", Caption.of(Caption.Reading.FLOW))).isEqualTo("2 /s");
        assertThat(Stream.of("A", "B").filter(readings::isBottleneck)).containsExactly("B");
    }

    @Test
    void aFullResourceIsTheBottleneckRatherThanItsBusiestQueue() throws Refusal {
        // With one unit, the jobs hold it for 0.3 + 0.6 s each: 90% of the time, while A is 30% busy.
        Model model = model(
                open("web", 1),
                Node.of("In", NodeType.SOURCE),
                queue("A", 0.3),
                Models.delay("B", 0.6),
                Node.of("Out", NodeType.SINK),
                path("In", "A", "B", "Out"),
                Resource.of("Pool", Models.q(1), List.of("A", "B")));
        ResultLabels readings =
                ResultLabels.of(network(model), Solving.solve(network(model), Request.of(model.solver())), null, false);
        assertThat(Stream.of("A", "Pool").filter(readings::isBottleneck)).containsExactly("Pool");
        assertThat(readings.share(model.resources().get(0))).isEqualTo("90% held");
    }
}
