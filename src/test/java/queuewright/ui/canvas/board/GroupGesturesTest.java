package queuewright.ui.canvas.board;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.path;
import static queuewright.Models.queue;

import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.edit.Placement;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.groups.Group;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Folding;

class GroupGesturesTest extends CanvasTesting {
    private static final Model ROW = Models.model(
            closed("jobs", 3),
            queue("A", 1).withPosition(new Point(0, 0)),
            queue("B", 1).withPosition(new Point(200, 0)),
            queue("C", 1).withPosition(new Point(400, 0)),
            queue("D", 1).withPosition(new Point(700, 0)),
            path("A", "B", "C", "D", "A"));

    private Folding.Frame frame(int group) {
        awaitFrame();
        return read(() -> canvas.diagram().frameOf(Element.group(group)).orElseThrow());
    }

    @Test
    void theToolFoldsNodesIntoABoxThatMovesOpensAndTakesNodesIn() {
        load(ROW);
        pick(Tool.GROUP);
        drag(new Point(120, -70), new Point(480, 70));
        assertThat(read(session::undoName)).contains("Group 2 nodes");
        type("Disks\n");
        assertThat(model().groups()).containsExactly(new Group("Disks", List.of("B", "C"), true));
        assertThat(at("B")).isEqualTo(at("C")).isEqualTo(new Point(300, 0));
        assertThat(read(() -> canvas.diagram().links())).hasSize(3);

        Model folded = model();
        drag(new Point(300, 0), new Point(300, 120));
        assertThat(model()).isEqualTo(Placement.move(folded, List.of(Element.node(1), Element.node(2)), 0, 120));
        assertOneStep("Move Disks", folded);
        drag(figure("A").handle(), new Point(300, 120));
        assertThat(model().essence()).isEqualTo(ROW.essence());
        assertThat(remark()).contains("Open Disks");

        doubleClick(new Point(300, 120));
        assertThat(at("B")).isEqualTo(new Point(200, 120));
        drag(at("D"), new Point(frame(0).bounds().getMaxX() - 10, 120));
        assertThat(model().groups()).containsExactly(new Group("Disks", List.of("B", "C", "D"), false));
        drag(at("B"), new Point(200, -130));
        assertThat(read(session::undoName)).contains("Move B out of Disks");
        click(Boxes.middle(frame(0).toggle()));
        assertThat(model().groups()).containsExactly(new Group("Disks", List.of("C", "D"), true));
        assertThat(model().essence()).isEqualTo(ROW.essence());
    }

    @Test
    void keysNestCopyFindAndUngroup() {
        load(ROW);
        act(() -> session.select(Element.node(1), Element.node(2)));
        type("bInner\n");
        act(() -> session.select(Element.group(0), Element.node(3)));
        type("bOuter\n");
        assertThat(read(() -> Selections.inOrder(session.model())))
                .containsExactly(Element.node(0), Element.arc(0), Element.group(1), Element.arc(3));

        press(KeyCode.SHORTCUT, KeyCode.D);
        assertThat(model().groups()).extracting(Group::name).containsExactly("Inner", "Outer", "Inner 2", "Outer 2");
        assertThat(selection()).containsExactly(Element.group(3));
        assertThat(frame(3).bounds().intersects(frame(1).bounds())).isFalse();
        press(KeyCode.DELETE);
        assertThat(model().essence()).isEqualTo(ROW.essence());

        press(KeyCode.SHORTCUT, KeyCode.F);
        type("c\n");
        assertThat(selection()).containsExactly(Element.node(2));
        assertThat(model().groups()).noneMatch(Group::folded);
        type("o");
        assertThat(selection()).containsExactly(Element.group(0));
        press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.G);
        assertThat(model().groups()).extracting(Group::name).containsExactly("Outer");
        assertThat(selection()).containsExactly(Element.node(1), Element.node(2));
    }

    @Test
    void theKeyOfEveryNodeOpensItsName() {
        type("sIn\nrPick\nfSplit\nqDisk\njBack\ndThink\nkDone\n");

        assertThat(model().nodes())
                .extracting(Node::name)
                .containsExactly("In", "Pick", "Split", "Disk", "Back", "Think", "Done");
        assertThat(model().arcs()).isEqualTo(path("In", "Pick", "Split", "Disk", "Back", "Think", "Done"));
    }
}
