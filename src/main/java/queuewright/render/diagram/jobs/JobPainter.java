package queuewright.render.diagram.jobs;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.CoverRegion;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.Symbols;
import queuewright.render.diagram.TextStyle;
import queuewright.render.style.Theme;

/** Paints jobs over a drawing: a dot in its class's colour for a job, a diamond for a copy, a red ring if it is blocked, and hollow if it is an orphan. */
public final class JobPainter {
    private static final double TRAVELLING = 7.5;
    private static final int MOST_UNIT_BOXES = 16;

    private final Diagram diagram;
    private final JobFrame crowd;
    private final Network network;
    private final Pen pen;
    private final List<Dot> dots = new ArrayList<>();

    private record Dot(
            int owner,
            boolean copy,
            int jobClass,
            Point at,
            double radius,
            boolean blocked,
            boolean lost,
            boolean orphan) {
        static Dot of(JobPlacement.Seat seat, Point at, double radius) {
            JobPosition job = seat.job();
            return new Dot(job.owner(), job.copy(), job.jobClass(), at, radius, job.isBlocked(), false, job.isOrphan());
        }
    }

    /** The diagram must be that of the crowd's network. */
    public JobPainter(Diagram diagram, JobFrame crowd, Theme theme, Graphics2D graphics, double zoom) {
        this.diagram = diagram;
        this.crowd = crowd;
        this.network = crowd.after().network();
        this.pen = new Pen(graphics, theme, zoom);
    }

    public void paint() {
        JobPlacement after = new JobPlacement(diagram, crowd.after());
        boolean arrived = crowd.progress() >= 1;
        JobPlacement before = arrived ? after : new JobPlacement(diagram, crowd.before());
        ServerPainter servers = new ServerPainter(pen, diagram, arrived ? crowd.after() : crowd.before());
        network.centers().stream()
                .filter(center -> !diagram.figures().get(center.index()).isHidden())
                .forEach(center -> {
                    clear(diagram.figures().get(center.index()));
                    servers.paint(center, after.lanes(center));
                });
        network.timeouts().stream()
                .filter(timeout ->
                        Arrays.stream(timeout.backoff()).flatMap(Arrays::stream).anyMatch(time -> time.mean() > 0))
                .forEach(timeout -> JobPlacement.backoffStart(diagram, timeout)
                        .ifPresent(end -> pill("backing off", end.plus(new Point(-33, 0)), pen.timeout())));
        diagram.zones().forEach(zone -> units(zone, arrived ? crowd.after() : crowd.before()));
        if (arrived) {
            after.taken().forEach(seat -> dots.add(Dot.of(seat, seat.at(), seat.radius())));
            new DeadlockPainter(pen).paint(crowd.after(), after);
        } else {
            move(before, after);
        }
        dots.forEach(this::dot);
        before.counts()
                .forEach(count -> pill(
                        Numbers.count(count.jobs()), count.at(), pen.theme().text()));
        dots.stream()
                .filter(dot -> dot.owner() != 0 && dot.owner() == crowd.followed())
                .forEach(this::flag);
    }

    /** The id of the job that was painted at a point, or of the job whose copy was; 0 if none was. */
    public int jobAt(Point point) {
        return dots.stream()
                .filter(dot -> dot.radius() > 0 && Boxes.distance(dot.at(), point) <= dot.radius() + 4)
                .min(Comparator.comparingDouble(dot -> Boxes.distance(dot.at(), point)))
                .map(Dot::owner)
                .orElse(0);
    }

    /** Jobs that go nowhere close up while the first trips are under way. */
    private void move(JobPlacement before, JobPlacement after) {
        Map<Integer, JobPlacement.Seat> old = byId(before);
        Map<Integer, JobPlacement.Seat> next = byId(after);
        Set<Integer> travelling = crowd.trips().stream().map(Trip::id).collect(Collectors.toSet());
        double part = eased(crowd.progress());
        for (JobPlacement.Seat from : before.taken()) {
            JobPlacement.Seat to =
                    from.job().id() == 0 ? from : next.getOrDefault(from.job().id(), from);
            if (!travelling.contains(from.job().id())) {
                Point at = Boxes.towards(from.at(), to.at(), part * Boxes.distance(from.at(), to.at()));
                dots.add(Dot.of(from, at, from.radius() + part * (to.radius() - from.radius())));
            }
        }
        // An orphan stays where its job was.
        after.taken().stream()
                .filter(seat -> seat.job().isOrphan()
                        && !old.containsKey(seat.job().id())
                        && !travelling.contains(seat.job().id()))
                .forEach(seat -> dots.add(Dot.of(seat, seat.at(), seat.radius())));
        int stages = crowd.stages();
        for (Trip trip : crowd.trips()) {
            travel(trip, old.get(trip.id()), next.get(trip.id()), crowd.progress() * stages - trip.stage());
        }
    }

    private void travel(Trip trip, JobPlacement.@Nullable Seat from, JobPlacement.@Nullable Seat to, double part) {
        JobPlacement.Seat resting = part <= 0 ? from : to;
        if (part <= 0 || part >= 1) {
            if (resting != null) {
                dots.add(Dot.of(resting, resting.at(), resting.radius()));
            }
            return;
        }
        Track track = new Tracks(diagram, network).of(trip, from, to);
        if (track.points().isEmpty()) {
            return;
        }
        double left = (1 - eased(part)) * track.length();
        boolean lost = (trip.ending() == Trip.Ending.LOST || trip.ending() == Trip.Ending.DISCARDED) && left < 52;
        boolean refused = trip.ending() == Trip.Ending.HELD || (trip.ending() == Trip.Ending.SENT_BACK && part > 0.5);
        int jobClass = trip.legs().isEmpty()
                ? trip.jobClass()
                : trip.legs().get((int) (part * trip.legs().size())).jobClass();
        // The arcs of other classes than the one in focus are not drawn, and their jobs would cross empty space.
        String focus = diagram.context().focus();
        if (focus == null || focus.equals(network.classes().get(jobClass).name())) {
            dots.add(new Dot(
                    trip.owner(),
                    trip.copy(),
                    jobClass,
                    track.at(track.length() - left),
                    TRAVELLING,
                    refused,
                    lost,
                    from != null && from.job().isOrphan()));
        }
    }

    private static Map<Integer, JobPlacement.Seat> byId(JobPlacement seats) {
        return seats.taken().stream()
                .collect(Collectors.toMap(seat -> seat.job().id(), seat -> seat, (one, other) -> one));
    }

    private static double eased(double part) {
        return (part + part * part * (3 - 2 * part)) / 2;
    }

    /** Takes away the utilization and a delay's circles, which would pass for jobs. */
    private void clear(NodeFigure center) {
        pen.fill(
                center.node().type() == NodeType.DELAY
                        ? Boxes.rounded(Boxes.grown(center.symbol(), -2), 6)
                        : Boxes.circle(center.server(), Symbols.SERVER_RADIUS - 1),
                pen.paper());
    }

    /** A gauge on the region's lower edge. */
    private void units(CoverRegion zone, Snapshot snapshot) {
        network.resources().stream()
                .filter(resource -> resource.element().equals(zone.cover().element()))
                .findFirst()
                .ifPresent(resource -> {
                    int used = snapshot.stepsUsed()[resource.index()];
                    int boxes = resource.capacity() <= MOST_UNIT_BOXES ? resource.capacity() : 0;
                    String whole = resource.capacity() == CompiledResource.UNLIMITED
                            ? ""
                            : " of " + Numbers.brief(resource.capacity() * resource.step());
                    String text = Numbers.brief(used * resource.step()) + whole + " taken";
                    double width = 11 * boxes + TextStyle.FIGURE.width(text.replaceAll("\\d", "0")) + 20;
                    Rectangle2D box = Boxes.around(
                            new Point(zone.bounds().getCenterX(), zone.bounds().getMaxY()), width, 18);
                    pen.outlined(Boxes.rounded(box, 9), pen.paper(), pen.resource(), 1);
                    for (int i = 0; i < boxes; i++) {
                        pen.outlined(
                                Boxes.around(new Point(box.getX() + 13 + 11 * i, box.getCenterY()), 8, 8),
                                i < used ? pen.resource() : pen.paper(),
                                pen.resource(),
                                1);
                    }
                    pen.write(text, TextStyle.FIGURE, pen.resource(), box.getX() + 11 + 11 * boxes, box.getCenterY());
                });
    }

    private void dot(Dot dot) {
        if (dot.radius() <= 0) {
            return;
        }
        double x = dot.at().x();
        double y = dot.at().y();
        double r = dot.radius();
        Shape shape = dot.copy()
                ? AffineTransform.getRotateInstance(Math.PI / 4, x, y)
                        .createTransformedShape(Boxes.around(dot.at(), 1.65 * r, 1.65 * r))
                : Boxes.circle(dot.at(), r);
        Color color = pen.theme().series(dot.jobClass());
        pen.outlined(
                shape,
                dot.orphan() ? pen.paper() : color,
                dot.orphan() ? color : pen.paper(),
                dot.blocked() ? 3 : dot.orphan() ? 1.5 : 1);
        if (dot.blocked()) {
            pen.draw(Boxes.circle(dot.at(), r), pen.theme().danger(), 1.8);
        }
        if (dot.lost()) {
            pen.draw(
                    new Line2D.Double(x - r - 2, y - r - 2, x + r + 2, y + r + 2),
                    pen.theme().danger(),
                    2.5);
            pen.draw(
                    new Line2D.Double(x - r - 2, y + r + 2, x + r + 2, y - r - 2),
                    pen.theme().danger(),
                    2.5);
        }
    }

    private void flag(Dot dot) {
        Color color = pen.theme().series(dot.jobClass());
        pen.draw(
                Boxes.circle(dot.at(), Math.max(dot.radius(), 6) + 4),
                pen.theme().text(),
                2);
        pill("job " + dot.owner(), new Point(dot.at().x(), dot.at().y() - dot.radius() - 14), color);
    }

    private void pill(String text, Point at, Color color) {
        pen.outlined(Boxes.rounded(Boxes.around(at, TextStyle.FIGURE.width(text) + 8, 16), 8), pen.paper(), color, 1);
        pen.center(text, TextStyle.FIGURE, color, at);
    }
}
