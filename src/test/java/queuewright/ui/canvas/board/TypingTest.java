package queuewright.ui.canvas.board;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.edit.ClassEdits;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;

class TypingTest extends CanvasTesting {
    private static final Model ROW = GesturesTest.ROW;

    /** Terminals, a CPU and two disks, with memory for four. */
    private static final Model FIRST_TASK = Models.model(
            closed("jobs", 20),
            delay("Terminals", 5),
            queue("CPU", 0.01),
            queue("Disk 1", 0.04),
            queue("Disk 2", 0.05),
            Arc.of("Terminals", "CPU"),
            arc("CPU", "Disk 1", 0.6),
            arc("CPU", "Disk 2", 0.3),
            Arc.of("Disk 1", "CPU"),
            Arc.of("Disk 2", "CPU"),
            Arc.of("CPU", "Terminals"),
            Resource.of("Memory", q(4), List.of("CPU", "Disk 1", "Disk 2")));

    @Test
    void theFirstTaskIsDrawnInElevenMouseActions() {
        pick(Tool.DELAY);
        click(new Point(-400, 0));
        type("Terminals\t5\t20\n");
        drag(figure("Terminals").handle(), new Point(-100, 0));
        type("CPU\t10 ms\n");
        drag(figure("CPU").handle(), new Point(200, -80));
        type("Disk 1\t0,04\n");
        drag(figure("CPU").handle(), new Point(200, 80));
        type("Disk 2\t20/s\n");
        drag(figure("Disk 1").handle(), at("CPU"));
        drag(figure("Disk 2").handle(), at("CPU"));
        drag(figure("CPU").handle(), at("Terminals"));
        doubleClick(spot(Element.arc(1), ArcKeys.PROBABILITY));
        type("60%\t0.3\n");
        pick(Tool.RESOURCE);
        drag(new Point(-200, -180), new Point(320, 200));
        type("Memory\t4\n");
        assertThat(model().essence()).isEqualTo(FIRST_TASK);
        assertThat(mouseActions).isEqualTo(11);
        assertThat(robot.listWindows()).containsExactly(stage);
    }

    @Test
    void theFirstTaskIsDrawnByKeyboardAlone() {
        type("dTerminals\t5\t20\nqCPU\t0.01\nqDisk 1\t0.04\n");
        press(KeyCode.SHORTCUT, KeyCode.LEFT);
        type("qDisk 2\t0.05\n");
        press(KeyCode.SHORTCUT, KeyCode.UP);
        type("cCPU\n");
        press(KeyCode.SHORTCUT, KeyCode.F);
        type("disk 2\ncCPU\n");
        press(KeyCode.SHORTCUT, KeyCode.F);
        type("cpu\ncTerm\n");
        press(KeyCode.SHORTCUT, KeyCode.F);
        type("cpu\n\t\n0.6\t0.3\n");
        press(KeyCode.SHORTCUT, KeyCode.F);
        type("cpu\n");
        press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.RIGHT);
        press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.DOWN);
        type("gMemory\t4\n");
        assertThat(model().essence()).isEqualTo(FIRST_TASK);
    }

    @Test
    void tabReachesValuesThatAreNotWrittenYet() {
        load(ROW);
        doubleClick(spot(Element.node(1), NodeKeys.SERVICE));
        type("erlang(40 ms, 2)\t3\t1,000\n");
        assertThat(model().nodes().get(1).withPosition(null))
                .isEqualTo(queue("B", "erlang(0.04, 2)").withServers(q(3)).withCapacity(q(1000)));
        assertThat(remark()).contains("1,000 was read as 1000");
    }

    @Test
    void aTakenNameStaysOpenAndEscapeLeavesTheOld() {
        load(ROW);
        doubleClick(at("B"));
        type("A\n");
        assertThat(robot.lookup("Another node is already named A.").tryQuery()).isPresent();
        press(KeyCode.ESCAPE);
        assertThat(model()).isEqualTo(ROW);
        type("\nBus");
        click(new Point(300, 250));
        assertThat(model().arcs()).isEqualTo(path("A", "Bus", "C"));
        assertOneStep("Rename B", ROW);
    }

    @Test
    void withAClassInFocusOnlyItsValuesChange() {
        load(ClassEdits.addClosed(ROW));
        act(() -> session.focusedClassProperty().set("jobs"));
        doubleClick(spot(Element.node(1), NodeKeys.SERVICE));
        type("7\ncD\n");
        assertThat(model().nodes().get(1).service()).isEqualTo(new ByClass.Each(Map.of("users", q(2), "jobs", q(7))));
        assertThat(model().arcs())
                .containsExactly(
                        Arc.of("A", "B"), Arc.of("B", "C"), Arc.of("B", "D").withJobClass("jobs"));
    }

    @Test
    void aNoteIsWrittenAndGoesWhenItIsEmptied() {
        pick(Tool.NOTE);
        click(new Point(0, 0));
        type("Try 2 disks\n");
        assertThat(model().notes()).containsExactly(new Note("Try 2 disks", new Point(0, 0)));
        doubleClick(new Point(20, 15));
        type(" \n");
        assertThat(model().notes()).isEmpty();
    }
}
