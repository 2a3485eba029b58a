package queuewright.ui.canvas.board;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.edit.FailureEditsTest.loss;

import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Timeout;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.TimeoutKeys;
import queuewright.model.values.ByClass;

class TimeoutGesturesTest extends CanvasTesting {
    private static final Model ROW = Models.model(
            open("jobs", 1),
            Node.of("In", NodeType.SOURCE).withPosition(new Point(0, 0)),
            queue("App", 0.02).withReplicas(q(3)).withPosition(new Point(250, 0)),
            queue("DB", 0.025).withCapacity(q(5)).withPosition(new Point(500, 0)),
            Node.of("Out", NodeType.SINK).withPosition(new Point(750, 0)),
            path("In", "App", "DB", "Out"));

    private Point lossHandle(Element element) {
        awaitFrame();
        return read(() -> canvas.diagram().lossHandle(element).orElseThrow());
    }

    @Test
    void aTimeoutIsDrawnTypedOnAndLedFrom() {
        load(ROW);
        pick(Tool.TIMEOUT);
        drag(new Point(160, -70), new Point(600, 90));
        Timeout drawn = Timeout.of("Timeout", List.of("App", "DB")).withAfter(ByClass.all(q("constant(1)")));
        assertThat(model().timeouts()).containsExactly(drawn);
        type("Client\t500 ms\t2\n");
        assertThat(model().timeouts())
                .containsExactly(drawn.withName("Client")
                        .withAfter(ByClass.all(q("constant(0.5)")))
                        .withRetries(ByClass.all(2)));
        doubleClick(spot(Element.timeout(0), TimeoutKeys.AFTER));
        type("exponential(2)\n");
        assertThat(model().timeouts().get(0).after()).isEqualTo(ByClass.all(2));

        Model before = model();
        drag(lossHandle(Element.timeout(0)), new Point(750, 170));
        assertThat(model().arcs()).last().isEqualTo(loss("Client", "Sink"));
        assertOneStep("Add sink", before);
        drag(at("DB"), new Point(500, 270));
        assertThat(model().timeouts().get(0).covers()).containsExactly("App");
        assertThat(wire(3).corners().get(0)).isEqualTo(lossHandle(Element.timeout(0)));
        click(spot(Element.timeout(0), TimeoutKeys.NAME));
        press(KeyCode.DELETE);
        assertThat(model().arcs()).isEqualTo(ROW.arcs());
    }

    @Test
    void aCenterThatLosesJobsHasAHandleForThem() {
        load(ROW);
        assertThat(read(() -> canvas.diagram().lossHandle(Element.node(1)))).isEmpty();
        drag(lossHandle(Element.node(2)), at("Out"));
        assertThat(model().arcs()).last().isEqualTo(loss("DB", "Out"));
        assertThat(wire(3)).isNotSameAs(wire(2));
        doubleClick(spot(Element.node(1), NodeKeys.REPLICAS));
        type("5\n");
        assertThat(figure("App").title()).isEqualTo("App × 5");
        click(at("DB"));
        press(KeyCode.T);
        type("\n");
        press(KeyCode.X);
        type("App\n");
        assertThat(model().arcs()).last().isEqualTo(loss("Timeout", "App"));
    }
}
