package queuewright.ui.canvas.board;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.EnumSet;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.geometry.VerticalDirection;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.keys.ResourceKeys;
import queuewright.network.compile.Compilation;
import queuewright.render.diagram.Boxes;
import queuewright.ui.session.ModelDiagnosis;

public class GesturesTest extends CanvasTesting {
    /** A, B and C in a row, of which a resource covers the last two, and D by itself below. */
    public static final Model ROW = Models.model(
            closed("users", 3),
            queue("A", 1).withPosition(new Point(0, 0)),
            queue("B", 2).withPosition(new Point(400, 0)),
            queue("C", 3).withPosition(new Point(620, 0)),
            queue("D", 4).withPosition(new Point(0, 250)),
            path("A", "B", "C"),
            Resource.of("Pool", q(2), List.of("B", "C")));

    @Test
    void everyKindOfNodeIsPlacedByAClick() {
        for (Tool tool : EnumSet.range(Tool.QUEUE, Tool.JOIN)) {
            Model before = model();
            Point point = new Point(150 * tool.ordinal() - 600, 30 * tool.ordinal());
            pick(tool);
            click(point);
            assertThat(model().nodes())
                    .last()
                    .extracting(Node::type, Node::position)
                    .containsExactly(tool.type, point);
            assertOneStep("Add " + tool.word(), before);
        }
    }

    @Test
    void theFirstNodeStaysWhereItIsDropped() {
        Point2D drop = onScreen(new Point(-300, 100));
        robot.moveTo("#tool-delay").press(MouseButton.PRIMARY).moveTo(drop).release(MouseButton.PRIMARY);
        assertThat(onScreen(at("Delay"))).isEqualTo(drop);
    }

    @Test
    void aToolIsDraggedFromThePaletteOntoAnArc() {
        load(ROW);
        robot.moveTo("#tool-router").press(MouseButton.PRIMARY);
        moveTo(new Point(190, 10));
        robot.release(MouseButton.PRIMARY);
        assertThat(model().arcs()).containsExactlyInAnyOrderElementsOf(path("A", "Router", "B", "C"));
        assertOneStep("Add router", ROW);
    }

    @Test
    void aHandleIsDraggedToANodeToItselfOrToEmptyCanvas() {
        load(ROW);
        drag(figure("C").handle(), at("D"));
        assertOneStep("Connect C to D", ROW);
        drag(figure("A").handle(), new Point(100, -60), at("A"));
        Model before = model();
        drag(figure("D").handle(), new Point(250, 256));
        assertThat(model().arcs()).endsWith(Arc.of("C", "D"), Arc.of("A", "A"), Arc.of("D", "Queue 1"));
        assertThat(at("Queue 1")).isEqualTo(new Point(250, 250));
        assertOneStep("Add queue", before);
        drag(figure("A").handle(), at("B"));
        assertThat(remark()).isEqualTo("A already leads to B.");
    }

    @Test
    void aMoveSnapsIntoLineAndChangesTheModelOnlyOnRelease() {
        load(ROW);
        hold(at("D"), new Point(100, 200), new Point(391, 283));
        assertThat(at("D")).isEqualTo(new Point(400, 280));
        assertThat(model()).isEqualTo(ROW);
        robot.release(MouseButton.PRIMARY);
        assertThat(model().nodes().get(3).position()).isEqualTo(new Point(400, 280));
        assertThat(model().essence()).isEqualTo(ROW.essence());
        assertOneStep("Move D", ROW);
    }

    @Test
    void escapeCancelsAGesture() {
        load(ROW);
        hold(at("D"), new Point(200, 200));
        press(KeyCode.ESCAPE);
        robot.release(MouseButton.PRIMARY);
        assertThat(at("D")).isEqualTo(new Point(0, 250));
        assertThat(read(session::undoName)).isEmpty();
    }

    @Test
    void aLooseNodeIsDroppedOnAnArc() {
        load(ROW);
        drag(at("D"), new Point(190, 10));
        assertThat(model().arcs()).containsExactlyInAnyOrderElementsOf(path("A", "D", "B", "C"));
        assertOneStep("Insert D", ROW);
    }

    @Test
    void centersAreDraggedOutOfAResourceAndIntoIt() {
        load(ROW);
        drag(at("C"), new Point(620, 250));
        assertThat(model().resources().get(0).covers()).containsExactly("B");
        assertOneStep("Move C out of Pool", ROW);
        drag(at("C"), new Point(470, 60));
        assertThat(model().resources().get(0).covers()).containsExactly("B", "C");
    }

    @Test
    void aResourceIsDrawnAroundCentersAndMovesThem() {
        load(ROW);
        pick(Tool.RESOURCE);
        drag(new Point(-80, -60), new Point(90, 300));
        assertThat(model().resources().get(1).covers()).containsExactly("A", "D");
        assertOneStep("Add resource", ROW);
        Point heading = spot(Element.resource(0), ResourceKeys.NAME);
        drag(heading, new Point(heading.x(), heading.y() + 100));
        assertThat(at("B").y()).isEqualTo(at("C").y()).isBetween(90.0, 110.0);
    }

    @Test
    void severalAreSelectedByBandOrShiftAndMoveAndGoTogether() {
        load(ROW);
        drag(new Point(-100, -70), new Point(100, 300));
        assertThat(selection()).containsExactly(Element.node(0), Element.node(3));
        shiftClick(at("D"));
        shiftClick(at("B"));
        assertThat(selection()).containsExactly(Element.node(0), Element.node(1));
        drag(at("A"), new Point(0, 50));
        assertThat(at("B")).isEqualTo(new Point(400, 50));
        Model before = model();
        press(KeyCode.DELETE);
        assertThat(model().nodes()).extracting(Node::name).containsExactly("C", "D");
        assertOneStep("Delete 2 items", before);
    }

    @Test
    void anArcIsReconnectedByEitherEnd() {
        load(ROW);
        click(new Point(200, 0));
        drag(new Point(334, 0), at("D"));
        assertThat(model().arcs()).startsWith(Arc.of("A", "D"));
        assertOneStep("Reconnect arc", ROW);
        drag(new Point(59, 0), at("C"));
        assertThat(model().arcs()).startsWith(Arc.of("C", "D"));
    }

    @Test
    void theViewZoomsAtThePointerPansAndFits() {
        load(ROW);
        Point2D before = onScreen(at("C"));
        moveTo(at("C"));
        robot.press(KeyCode.CONTROL).scroll(3, VerticalDirection.UP).release(KeyCode.CONTROL);
        assertThat(read(() -> canvas.zoomProperty().get())).isNotEqualTo(1);
        assertThat(onScreen(at("C")).distance(before)).isLessThan(2);
        robot.press(MouseButton.MIDDLE).moveBy(-60, 40).release(MouseButton.MIDDLE);
        assertThat(onScreen(at("C")).distance(before.add(-60, 40))).isLessThan(3);
        robot.clickOn("#fit");
        assertThat(onScreen(at("C"))).isEqualTo(before);
        assertThat(model()).isEqualTo(ROW);
    }

    @Test
    void aContextMenuOffersWhatAppliesToTheNodeUnderIt() {
        load(ROW);
        Point2D screen = onScreen(at("D"));
        // The headless toolkit makes no such event of a right click.
        act(() -> {
            Point2D at = canvas.localToScene(canvas.screenToLocal(screen));
            canvas.fireEvent(new ContextMenuEvent(
                    ContextMenuEvent.CONTEXT_MENU_REQUESTED,
                    at.getX(),
                    at.getY(),
                    screen.getX(),
                    screen.getY(),
                    false,
                    null));
        });
        await(() -> robot.lookup("Flip").tryQuery().isPresent());
        assertThat(robot.lookup("Straighten arcs").tryQuery()).isEmpty();
        robot.clickOn("Flip");
        assertThat(model().nodes()).extracting(Node::flipped).containsExactly(false, false, false, true);
        act(() -> session.select(Element.node(0)));
        press(KeyCode.SHIFT, KeyCode.F10);
        await(() -> robot.lookup("Flip").tryQuery().isPresent());
    }

    @Test
    void aProblemIsSpeltOutAndItsRemedyIsOneClick() {
        load(ROW);
        act(() -> session.diagnosisProperty().set(new ModelDiagnosis(ROW, Compilation.of(ROW), null)));
        awaitFrame();
        assertThat(read(() -> canvas.mouse().marks().words())).containsExactly("Jobs have no arc to leave by.");
        click(read(() -> Boxes.middle(canvas.mouse().marks().remedyBoxes().get(0))));
        assertThat(model().arcs()).endsWith(Arc.of("C", "A"));
    }
}
