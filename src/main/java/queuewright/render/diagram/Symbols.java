package queuewright.render.diagram;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.values.Quantity;

/** Draws the textbook symbol of each type of node. A queue's shows its buffer, its discipline and its servers. */
public final class Symbols {
    public static final double SERVER_RADIUS = 21;
    private static final double EDGE = 1.5;
    public static final double BUFFER_HEIGHT = 36;
    private static final int MOST_SLOTS = 6;

    private final Pen pen;
    private final Color ink;
    private final Point middle;
    private final int forward;

    private Symbols(Pen pen, Color ink, Point middle, boolean flipped) {
        this.pen = pen;
        this.ink = ink;
        this.middle = middle;
        this.forward = flipped ? -1 : 1;
    }

    public static Rectangle2D box(NodeType type, Point middle) {
        return switch (type) {
            case QUEUE -> Boxes.around(middle, 104, 44);
            case DELAY -> Boxes.around(middle, 60, 84);
            case STATE -> Boxes.around(middle, 48, 48);
            case SOURCE -> Boxes.around(middle, 52, 36);
            case SINK -> Boxes.around(middle, 34, 34);
            case ROUTER -> Boxes.around(middle, 44, 44);
            case FORK, JOIN -> Boxes.around(middle, 40, 48);
        };
    }

    /** How far after a queue's middle its buffer ends. */
    public static double front(double servers) {
        return 52 - 2 * SERVER_RADIUS - 5 * behind(servers);
    }

    /** The circles that show from behind the first. */
    private static int behind(double servers) {
        return servers >= 3 ? 2 : servers >= 2 ? 1 : 0;
    }

    /** {@code values} gives what a quantity comes to, or NaN. */
    public static void paint(Pen pen, Node node, Point middle, Color ink, ToDoubleFunction<Quantity> values) {
        Symbols symbols = new Symbols(pen, ink, middle, node.flipped());
        switch (node.type()) {
            case QUEUE -> symbols.queue(node, values);
            case DELAY -> symbols.delay();
            case STATE -> symbols.solid(Boxes.circle(middle, 24));
            case SOURCE -> symbols.polygon(-26, -18, 8, -18, 26, 0, 8, 18, -26, 18);
            case SINK -> {
                symbols.solid(Boxes.circle(middle, 17));
                pen.fill(Boxes.circle(middle, 9), ink);
            }
            case ROUTER -> symbols.polygon(-22, 0, 0, -22, 22, 0, 0, 22);
            case FORK -> symbols.polygon(-20, 0, 20, -24, 20, 24);
            case JOIN -> symbols.polygon(20, 0, -20, -24, -20, 24);
        }
    }

    private void queue(Node node, ToDoubleFunction<Quantity> values) {
        double servers = servers(node, values);
        double replicas = node.replicas() == null ? 1 : values.applyAsDouble(node.replicas());
        for (int i = behind(replicas); i > 0; i--) {
            new Symbols(pen, pen.tint(ink, 0.6 - 0.15 * i), at(4 * i, -4 * i), forward < 0).replica(front(servers));
        }
        double front = front(servers);
        double half = BUFFER_HEIGHT / 2;
        Path2D buffer = path(-52, -half, front, -half, front, half, -52, half);
        if (node.capacity() != null) {
            buffer.closePath();
        }
        solid(buffer);
        if (node.discipline() != Discipline.FCFS) {
            pen.center(abbreviation(node.discipline()), TextStyle.FIGURE, ink, at((front - 52) / 2, 0));
        } else if (node.capacity() != null) {
            double waiting = values.applyAsDouble(node.capacity()) - servers;
            slots(front, waiting);
        } else {
            for (int divider = 1; divider <= 3; divider++) {
                divider(front - 13 * divider);
            }
        }
        if (node.separateLines() && node.discipline() == Discipline.FCFS) {
            pen.draw(path(-52, 0, front, 0), ink, EDGE);
        }
        for (int i = behind(servers); i >= 0; i--) {
            solid(Boxes.circle(at(52 - SERVER_RADIUS - 5 * i, 0), SERVER_RADIUS));
        }
    }

    /** Of one replica. */
    public static double servers(Node node, ToDoubleFunction<Quantity> values) {
        ToDoubleFunction<@Nullable Quantity> count = each -> each == null ? 1 : values.applyAsDouble(each);
        return node.serverGroups().isEmpty()
                ? count.applyAsDouble(node.servers())
                : node.serverGroups().stream()
                        .mapToDouble(group -> count.applyAsDouble(group.count()))
                        .sum();
    }

    private void replica(double front) {
        solid(path(
                -52, -BUFFER_HEIGHT / 2, front, -BUFFER_HEIGHT / 2, front, BUFFER_HEIGHT / 2, -52, BUFFER_HEIGHT / 2));
        solid(Boxes.circle(at(52 - SERVER_RADIUS, 0), SERVER_RADIUS));
    }

    /** Small signs on the rim of a queue's server: a bolt for breakdowns, a turning arrow for setups, a moon for vacations and dots for bulks. */
    public static void signs(Pen pen, Node node, Point middle, Color ink) {
        Symbols queue = new Symbols(pen, ink, middle, node.flipped());
        if (node.breakdownUp() != null) {
            pen.fill(
                    queue.sign(49, -17).path(2, -5.5, -3.5, 1, -0.5, 1, -2, 5.5, 3.5, -1, 0.5, -1),
                    pen.theme().danger());
        }
        if (node.setup() != null || node.changeover() != null) {
            Symbols sign = queue.sign(49, 17);
            pen.draw(new Arc2D.Double(Boxes.around(sign.middle, 7.5, 7.5), 70, 280, Arc2D.OPEN), pen.preparing(), 1.5);
            pen.fill(sign.path(0, -6.3, 4.3, -3, 0, -0.8), pen.preparing());
        }
        if (node.vacation() != null) {
            Symbols sign = queue.sign(13, -17);
            pen.fill(Boxes.circle(sign.middle, 4.5), pen.arc());
            pen.fill(Boxes.circle(sign.at(2, -1.5), 3.6), pen.paper());
        }
        if (node.bulkMost() != null || node.bulkLeast() != null) {
            Symbols sign = queue.sign(13, 17);
            List.of(sign.at(0, -2.5), sign.at(-2.6, 2), sign.at(2.6, 2))
                    .forEach(dot -> pen.fill(Boxes.circle(dot, 1.9), ink));
        }
    }

    private Symbols sign(double x, double y) {
        pen.outlined(Boxes.circle(at(x, y), 7.5), pen.paper(), ink, 1);
        return new Symbols(pen, ink, at(x, y), false);
    }

    /** One slot for each place to wait, while they can be counted; a buffer without any is crossed out. */
    private void slots(double front, double waiting) {
        if (waiting <= 0) {
            pen.draw(path(-52, BUFFER_HEIGHT / 2, front, -BUFFER_HEIGHT / 2), pen.arc(), 1);
            return;
        }
        int slots = waiting <= MOST_SLOTS ? (int) waiting : MOST_SLOTS + 2;
        for (int slot = 1; slot < slots; slot++) {
            divider(front - (front + 52) * slot / slots);
        }
    }

    private void divider(double x) {
        pen.draw(path(x, -BUFFER_HEIGHT / 2, x, BUFFER_HEIGHT / 2), pen.tint(ink, 0.75), 1.1);
    }

    private void delay() {
        solid(Boxes.rounded(box(NodeType.DELAY, middle), 8));
        for (int i = -1; i <= 1; i++) {
            pen.draw(Boxes.circle(at(0, 24 * i), 8.5), ink, EDGE);
        }
    }

    private static String abbreviation(Discipline discipline) {
        return switch (discipline) {
            case POLLING -> "POLL";
            case PRIORITY -> "PRIO";
            case PREEMPTIVE -> "PRIO-PR";
            default -> discipline.word().toUpperCase(Locale.ROOT);
        };
    }

    private void polygon(double... coordinates) {
        Path2D path = path(coordinates);
        path.closePath();
        solid(path);
    }

    private void solid(Shape shape) {
        pen.outlined(shape, pen.paper(), ink, EDGE);
    }

    private Path2D path(double... coordinates) {
        Path2D path = new Path2D.Double();
        path.moveTo(middle.x() + forward * coordinates[0], middle.y() + coordinates[1]);
        for (int i = 2; i < coordinates.length; i += 2) {
            path.lineTo(middle.x() + forward * coordinates[i], middle.y() + coordinates[i + 1]);
        }
        return path;
    }

    private Point at(double x, double y) {
        return new Point(middle.x() + forward * x, middle.y() + y);
    }
}
