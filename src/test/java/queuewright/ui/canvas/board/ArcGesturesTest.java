package queuewright.ui.canvas.board;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.queue;

import java.awt.geom.Rectangle2D;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.edit.Lists;
import queuewright.edit.Renaming;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.keys.ArcKeys;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Boxes;

class ArcGesturesTest extends CanvasTesting {
    private static final Model CACHE = Models.model(
            open("read", 1),
            open("write", 1),
            Node.of("In", NodeType.SOURCE).withPosition(new Point(0, 0)),
            queue("Cache", 0.1).withPosition(new Point(200, 0)),
            queue("DB", 0.1).withPosition(new Point(500, 150)),
            queue("Log", 0.1).withPosition(new Point(500, -150)),
            Node.of("Out", NodeType.SINK).withPosition(new Point(800, 0)),
            path("In", "Cache", "DB", "Out"),
            arc("Cache", "Out", 0.7));

    private List<String> shown() {
        awaitFrame();
        return read(() -> canvas.diagram().links().stream()
                .map(link -> link.ends().from() + ">" + link.ends().to())
                .toList());
    }

    private void pickClass(String name) {
        act(() -> session.focusedClassProperty().set(name));
    }

    @Test
    void aClassesRouteIsClickedAndOnlyThatIsSeenAndEdited() {
        load(CACHE);
        pickClass("write");
        awaitFrame();
        robot.clickOn("Draw its route");
        List.of("In", "Cache", "DB").forEach(name -> click(at(name)));
        act(session::undo);
        List.of("Log", "Out").forEach(name -> click(at(name)));
        assertThat(shown()).containsExactly("In>Cache", "Cache>Log", "Log>Out");
        shiftClick(at("Log"));
        click(at("DB"));
        press(KeyCode.ENTER);
        List<Arc> own = Lists.mapped(
                Lists.plus(path("Cache", "Log", "Out"), Arc.of("Log", "DB")), arc -> arc.withJobClass("write"));
        assertThat(model().arcs()).isEqualTo(Lists.joined(CACHE.arcs(), own));

        // Tab passes over the two arcs out of Cache that only read takes.
        click(at("Cache"));
        press(KeyCode.TAB);
        assertThat(selection()).containsExactly(Element.arc(4));

        act(() -> session.select(Element.arc(2)));
        press(KeyCode.DELETE);
        assertThat(shown()).doesNotContain("DB>Out");
        pickClass("read");
        assertThat(shown()).containsExactlyInAnyOrder("In>Cache", "Cache>DB", "Cache>Out", "DB>Out");

        drag(figure("Cache").handle(), at("Log"));
        assertThat(shown()).containsExactlyInAnyOrder("In>Cache", "Cache>Log", "DB>Out");
        assertThat(read(() -> canvas.diagram().links()))
                .filteredOn(ArcBundle::faded)
                .extracting(ArcBundle::ends)
                .containsExactly(new ArcBundle.Ends("DB", "Out"));

        act(() -> session.edit("Rename", old -> Renaming.rename(old, Element.jobClass(0), "fetch")));
        assertThat(read(session::focusedClass)).isEqualTo("fetch");
    }

    @Test
    void aStretchIsMovedAndAnArcIsLabelled() {
        Model cycle = Models.model(
                closed("jobs", 1),
                queue("A", 1).withPosition(new Point(0, 0)),
                queue("B", 1).withPosition(new Point(400, 0)),
                path("A", "B", "A"));
        load(cycle);
        List<Point> back = wire(1).corners();
        double y = back.get(2).y();
        drag(new Point(200, y), new Point(260, y + 60));
        assertThat(wire(1).corners()).isEqualTo(Lists.mapped(back, at -> at.y() == y ? new Point(at.x(), y + 60) : at));
        assertOneStep("Bend arc", cycle);

        List<Point> lower = wire(1).corners();
        double x = lower.get(1).x();
        drag(new Point(x, 60), new Point(x + 50, 30));
        assertThat(wire(1).corners())
                .isEqualTo(Lists.mapped(lower, at -> at.x() == x ? new Point(x + 50, at.y()) : at));
        perform(CanvasAction.STRAIGHTEN);

        drag(new Point(200, 0), new Point(200, -80));
        assertThat(wire(0).corners()).extracting(Point::y).containsExactly(0.0, 0.0, -80.0, -80.0, 0.0, 0.0);
        drag(new Point(200, -80), new Point(200, 0));
        assertThat(model()).isEqualTo(cycle);

        type("lmiss\n");
        assertOneStep("Label arc", cycle);
        doubleClick(spot(Element.arc(0), ArcKeys.LABEL));
        type("hit\t1\n");
        assertThat(read(() -> canvas.diagram().links().get(0).rows()))
                .extracting(ArcBundle.Row::text)
                .containsExactly("hit · 1");
    }

    @Test
    void aNewResourceIsShownWhole() {
        load(Models.model(
                closed("jobs", 1),
                queue("A", 1).withPosition(new Point(0, 0)),
                queue("B", 1).withPosition(new Point(0, 600))));
        act(() -> session.select(Element.node(0), Element.node(1)));
        type("gPool\n");
        awaitFrame();
        Rectangle2D box = read(() -> canvas.diagram().zones().get(0).bounds());
        assertThat(read(() -> new Rectangle2D.Double(0, 0, canvas.getWidth(), canvas.getHeight())
                        .contains(Boxes.between(
                                canvas.toPane(new Point(box.getMinX(), box.getMinY())),
                                canvas.toPane(new Point(box.getMaxX(), box.getMaxY()))))))
                .isTrue();
    }
}
