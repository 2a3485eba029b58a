package queuewright.ui.canvas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.queue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.values.ByClass;
import queuewright.render.diagram.NodeFigure;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.CanvasTesting;
import queuewright.ui.canvas.board.GesturesTest;
import queuewright.ui.session.Session;

class CanvasCommandsTest extends CanvasTesting {
    private static final Model ROW = GesturesTest.ROW;

    private void select(int... nodes) {
        act(() -> session.select(Arrays.stream(nodes).mapToObj(Element::node).toList()));
    }

    @Test
    void whatIsCutIsPastedInAnotherWindow() {
        load(ROW);
        select(1, 2);
        press(KeyCode.SHORTCUT, KeyCode.X);
        assertOneStep("Cut 2 items", ROW);
        Model pasted = read(() -> {
            Session other = new Session();
            new CanvasPane(other).perform(CanvasAction.PASTE);
            return other.model();
        });
        assertThat(pasted.essence())
                .isEqualTo(Models.model(
                        closed("users", 3), queue("B", 2), queue("C", 3), path("B", "C"), ROW.resources()));
    }

    @Test
    void otherTextIsNotPasted() {
        act(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, "{ shopping list")));
        press(KeyCode.SHORTCUT, KeyCode.V);
        assertThat(remark()).isEqualTo("The clipboard holds no part of a model.");
    }

    @Test
    void duplicatesAndParallelCopiesLandOnFreeGround() {
        load(ROW);
        select(0);
        press(KeyCode.SHORTCUT, KeyCode.D);
        assertThat(selection()).containsExactly(Element.node(4));
        Model before = model();
        select(1);
        type("p3\n");
        assertThat(selection()).containsExactly(Element.node(1));
        assertThat(model().arcs()).containsAll(path("A", "B 2", "C")).containsAll(path("A", "B 3", "C"));
        List<NodeFigure> figures = read(() -> canvas.diagram().figures());
        assertThat(figures)
                .allMatch(one -> figures.stream()
                                .filter(other -> other.bounds().intersects(one.bounds()))
                                .count()
                        == 1);
        assertOneStep("Make 3 of B", before);
    }

    @Test
    void nodesAreAlignedDistributedAndFlipped() {
        load(ROW);
        select(0, 1, 2);
        perform(CanvasAction.DISTRIBUTE_ACROSS);
        assertThat(at("B")).isEqualTo(new Point(310, 0));
        type("h");
        assertThat(figure("A").node())
                .extracting(Node::position, Node::flipped)
                .containsExactly(new Point(620, 0), true);
        select(1, 3);
        perform(CanvasAction.ALIGN_BOTTOM);
        assertThat(at("B")).isEqualTo(new Point(310, 250));
    }

    @Test
    void findGoesToANodeOfALargeDrawingAndMakesItLegible() {
        load(Models.grid(25, 1));
        press(KeyCode.SHORTCUT, KeyCode.F);
        type("q2\n");
        assertThat(selection()).containsExactly(Element.node(2));
        assertThat(read(() -> canvas.zoomProperty().get())).isEqualTo(1);
        Point node = at("Q2");
        assertThat(read(() -> canvas.toPane(node).x())).isCloseTo(read(canvas::getWidth) / 2, within(1.0));
    }

    @Test
    void aRunOfNudgesIsOneStep() {
        load(ROW);
        select(3);
        press(KeyCode.RIGHT);
        press(KeyCode.SHIFT, KeyCode.DOWN);
        assertThat(at("D")).isEqualTo(new Point(10, 300));
        assertOneStep("Nudge D", ROW);
    }

    @Test
    void aFileWithoutPositionsIsLaidOutWithoutAStepAndTidyIsOne() {
        load(ROW.essence());
        assertThat(read(session::undoName)).isEmpty();
        Model laidOut = model();
        load(ROW);
        robot.clickOn("#tidy");
        await(() -> session.undoName().isPresent());
        assertThat(model()).isEqualTo(laidOut);
        assertOneStep("Tidy", ROW);
    }

    @Test
    void visitsAreTurnedIntoArcsAndBackAndAreNotLostToAFirstArc() {
        load(Models.model(
                open("web", 1),
                queue("CPU", 0.1).withVisits(ByClass.all(3)),
                queue("Disk", 0.1).withVisits(ByClass.all(2))));
        Model demands = model();
        drag(figure("CPU").handle(), at("Disk"));
        assertThat(remark()).contains("Turn visits into arcs");
        perform(CanvasAction.TO_ROUTED_FORM);
        await(() -> !session.model().isDemandForm());
        assertOneStep("Turn visits into arcs", demands);
        perform(CanvasAction.TO_DEMAND_FORM);
        await(() -> session.model().isDemandForm());
        assertThat(model()).isEqualTo(demands);
    }
}
