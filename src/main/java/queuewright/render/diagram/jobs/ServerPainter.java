package queuewright.render.diagram.jobs;

import java.awt.Color;
import java.awt.geom.Arc2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Collectors;
import queuewright.model.Discipline;
import queuewright.model.Point;
import queuewright.network.CompiledNode;
import queuewright.network.rules.ServerRecord.Activity;
import queuewright.network.rules.snapshot.ServerPosition;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.Symbols;
import queuewright.render.diagram.TextStyle;

/** Paints a queue's separate lines, and those of its servers that are not ready. */
record ServerPainter(Pen pen, Diagram diagram, Snapshot snapshot) {
    private static final List<Activity> UNREADY =
            List.of(Activity.DOWN, Activity.SETTING_UP, Activity.CHANGING_OVER, Activity.AWAY);

    void paint(CompiledNode center, int lanes) {
        NodeFigure figure = diagram.figures().get(center.index());
        List<ServerPosition> servers = center.staff() == null
                ? List.of()
                : snapshot.servers().stream()
                        .filter(server -> server.node() == center.index())
                        .toList();
        if (lanes > 1) {
            lanes(figure, lanes, center.replicas() == 1 ? servers : List.of());
        }
        // Each server has its part of the rim.
        double start = 90;
        for (Activity activity : UNREADY) {
            double turn = -360.0 * count(servers, activity) / Math.max(1, servers.size());
            if (turn < 0) {
                pen.draw(
                        new Arc2D.Double(Boxes.around(figure.server(), 37, 37), start, turn, Arc2D.OPEN),
                        color(activity),
                        4);
            }
            start += turn;
        }
        Symbols.signs(pen, figure.node(), figure.middle(), pen.theme().text());
        UNREADY.stream()
                .filter(activity -> count(servers, activity) > 0)
                .findFirst()
                .ifPresent(first -> {
                    String text = UNREADY.stream()
                            .filter(activity -> count(servers, activity) > 0)
                            .map(activity ->
                                    (servers.size() > 1 ? count(servers, activity) + " " : "") + word(activity, center))
                            .collect(Collectors.joining(", "));
                    // One word fits into a lone server. More stand after the queue, above its arc.
                    double width = TextStyle.FIGURE.width(text) + 8;
                    double aside = (figure.node().flipped() ? -1 : 1) * (Symbols.SERVER_RADIUS + 8 + width / 2);
                    Point at = servers.size() == 1
                            ? figure.server()
                            : figure.server().plus(new Point(aside, -16));
                    pen.outlined(Boxes.rounded(Boxes.around(at, width, 15), 7), pen.paper(), color(first), 1);
                    pen.center(text, TextStyle.FIGURE, color(first), at);
                });
    }

    /** The line that a polling server is at, or is on its way to, is tinted. */
    private void lanes(NodeFigure figure, int lanes, List<ServerPosition> polling) {
        double forward = figure.node().flipped() ? -1 : 1;
        double back = figure.middle().x() - forward * 51;
        double front = figure.middle().x() + forward * (JobPlacement.front(diagram, figure) - 1);
        pen.fill(Boxes.grown(band(figure, back, front, 0, lanes, lanes), 0, -0.75, -0.75), pen.paper());
        for (ServerPosition server : polling) {
            boolean moves = server.activity() == Activity.CHANGING_OVER;
            int lane = moves ? server.jobClass() : server.lastClass();
            if (lane >= 0) {
                pen.fill(
                        band(figure, back, front, lane, 1, lanes),
                        pen.tint(moves ? pen.preparing() : pen.theme().accent(), 0.3));
            }
        }
        for (int lane = 1; lane < lanes; lane++) {
            double y = JobPlacement.laneLevel(figure, lane - 0.5, lanes);
            pen.draw(new Line2D.Double(back, y, front, y), pen.tint(pen.arc(), 0.5), 0.7);
        }
    }

    private static Rectangle2D band(NodeFigure figure, double back, double front, int first, int count, int lanes) {
        return Boxes.between(
                new Point(back, JobPlacement.laneLevel(figure, first - 0.5, lanes)),
                new Point(front, JobPlacement.laneLevel(figure, first + count - 0.5, lanes)));
    }

    private static long count(List<ServerPosition> servers, Activity activity) {
        return servers.stream().filter(server -> server.activity() == activity).count();
    }

    private Color color(Activity activity) {
        return activity == Activity.DOWN
                ? pen.theme().danger()
                : activity == Activity.AWAY ? pen.arc() : pen.preparing();
    }

    private static String word(Activity activity, CompiledNode center) {
        return switch (activity) {
            case DOWN -> "down";
            case AWAY -> "away";
            case SETTING_UP -> "setup";
            default -> center.discipline() == Discipline.POLLING ? "moves" : "change";
        };
    }
}
