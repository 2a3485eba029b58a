package queuewright.render.diagram.paint;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.model;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.TextStyle;

class BadgeTest {
    @Test
    void theBadgeHidesNoCaptionOfANeighbourThatHasGrown() {
        Node grown = queue("Front", "erlang(1, 3)").withServers(q(2)).withCapacity(q(20));
        List<Point> hidden = new ArrayList<>();
        for (int x = -160; x <= 160; x += 20) {
            for (int y = -140; y <= -60; y += 20) {
                Diagram diagram = Diagram.of(model(
                        closed("jobs", 5),
                        queue("Database", 3).withPosition(new Point(0, 0)),
                        grown.withPosition(new Point(x, y)),
                        path("Front", "Database", "Front")));
                Rectangle2D badge =
                        FigurePainter.badgeBox(diagram, diagram.figures().get(0));
                NodeFigure front = diagram.figures().get(1);
                for (int line = 0; line < front.captions().size(); line++) {
                    double width =
                            TextStyle.VALUE.width(front.captions().get(line).text());
                    if (badge.intersects(Boxes.around(front.captionAt(line), width, 12))) {
                        hidden.add(new Point(x, y));
                    }
                }
            }
        }
        assertThat(hidden).isEmpty();
    }
}
