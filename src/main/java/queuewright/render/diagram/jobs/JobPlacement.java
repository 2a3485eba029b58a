package queuewright.render.diagram.jobs;

import java.awt.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import queuewright.model.Discipline;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.CompiledTimeout;
import queuewright.network.Network;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.JobPosition.Place;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.CoverRegion;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.Symbols;

/** Computes where each job of a snapshot is drawn. A place that has no room for all its jobs shows their number. */
final class JobPlacement {
    static final double RADIUS = 6;

    private static final double PITCH = 13;
    private static final int DELAY_COLUMNS = 4;
    private static final int DELAY_SEATS = 24;
    private static final int MOST_LANES = 8;
    private static final int BACKOFF_SEATS = 9;

    private final Diagram diagram;
    private final Network network;
    private final List<Seat> taken = new ArrayList<>();
    private final List<Count> counts = new ArrayList<>();

    /** A job that there is no room for has the radius 0. */
    record Seat(JobPosition job, Point at, double radius) {}

    record Count(Point at, int jobs) {}

    /** Held jobs keep their servers, and those who wait for any resource stand before their target. For those who back off, {@code resource} is their timeout. */
    private record Room(Place place, int node, int resource) {
        static Room of(JobPosition job) {
            return job.place() == Place.BACKING_OFF
                    ? new Room(job.place(), -1, job.timeout())
                    : job.place() == Place.WAITING
                            ? new Room(job.place(), job.target(), job.resource())
                            : new Room(job.place() == Place.HELD ? Place.IN_SERVICE : job.place(), job.node(), -1);
        }
    }

    JobPlacement(Diagram diagram, Snapshot snapshot) {
        this.diagram = diagram;
        this.network = snapshot.network();
        snapshot.jobs().stream()
                .collect(Collectors.groupingBy(Room::of, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::seat);
    }

    List<Seat> taken() {
        return taken;
    }

    List<Count> counts() {
        return counts;
    }

    private void seat(Room room, List<JobPosition> jobs) {
        if (room.place() == Place.BACKING_OFF) {
            backingOff(network.timeouts().get(room.resource()), jobs);
            return;
        }
        NodeFigure figure = diagram.figures().get(room.node());
        if (figure.isHidden()) {
            inBox(figure, jobs);
        } else if (room.place() == Place.WAITING) {
            before(figure, network.resources().get(room.resource()), jobs);
        } else if (room.place() == Place.IN_LINE && lanes(network.node(room.node())) > 1) {
            inLanes(figure, network.node(room.node()), jobs);
        } else if (room.place() == Place.IN_LINE) {
            buffer(figure, jobs);
        } else if (figure.node().type() == NodeType.DELAY) {
            delay(figure, jobs);
        } else if (figure.node().type() == NodeType.STATE) {
            placeInRing(figure.middle(), 1, jobs);
        } else if (!figure.node().type().isCenter()) {
            double aside = figure.node().flipped() ? 6 : -6;
            placeInRing(new Point(figure.middle().x() + aside, figure.middle().y()), 0.75, jobs);
        } else {
            placeInRing(figure.server(), 1, jobs);
        }
    }

    /** A folded group shows one count, on its corner, for all its nodes. */
    private void inBox(NodeFigure figure, List<JobPosition> jobs) {
        Point corner = new Point(figure.symbol().getMaxX() - 4, figure.symbol().getMinY() + 2);
        int others = counts.stream()
                .filter(count -> count.at().equals(corner))
                .mapToInt(Count::jobs)
                .sum();
        counts.removeIf(count -> count.at().equals(corner));
        counts.add(new Count(corner, others + jobs.size()));
        jobs.forEach(job -> taken.add(new Seat(job, corner, 0)));
    }

    /** How far after a queue's middle its buffer ends. */
    static double front(Diagram diagram, NodeFigure figure) {
        return Symbols.front(Symbols.servers(figure.node(), diagram.context().values()::of));
    }

    /** The lines that a queue's buffer shows: those of its replicas, or under polling of the classes, while they can be told apart. */
    int lanes(CompiledNode queue) {
        int lines = queue.replicas() > 1
                ? queue.replicas()
                : queue.discipline() == Discipline.POLLING ? network.classes().size() : 1;
        return lines <= MOST_LANES ? lines : 1;
    }

    static double laneLevel(NodeFigure figure, double lane, int lanes) {
        return figure.middle().y() + Symbols.BUFFER_HEIGHT * ((lane + 0.5) / lanes - 0.5);
    }

    private void inLanes(NodeFigure figure, CompiledNode queue, List<JobPosition> jobs) {
        double forward = figure.node().flipped() ? -1 : 1;
        double front = front(diagram, figure);
        int lanes = lanes(queue);
        double pitch = Math.min(PITCH, Symbols.BUFFER_HEIGHT / lanes);
        Point tail =
                new Point(figure.middle().x() - forward * 62, figure.middle().y());
        int[] filled = new int[lanes];
        boolean overflows = false;
        for (JobPosition job : jobs) {
            int lane = queue.replicas() > 1 ? job.replica() : job.jobClass();
            double x = front - pitch * (filled[lane]++ + 0.5);
            overflows |= x < -50;
            taken.add(
                    x < -50
                            ? new Seat(job, tail, 0)
                            : new Seat(
                                    job,
                                    new Point(figure.middle().x() + forward * x, laneLevel(figure, lane, lanes)),
                                    pitch / 2 - 0.2));
        }
        if (overflows) {
            counts.add(new Count(tail, jobs.size()));
        }
    }

    /** In a row above the timeout, as its loss arcs run below. */
    private void backingOff(CompiledTimeout timeout, List<JobPosition> jobs) {
        Optional<Point> start = backoffStart(diagram, timeout);
        if (start.isEmpty()) {
            inBox(diagram.figures().get(timeout.centers()[0]), jobs);
            return;
        }
        IntFunction<Point> seat = i -> start.get().plus(new Point(PITCH * (i + 1), 0));
        fill(
                jobs,
                jobs.size() <= BACKOFF_SEATS ? BACKOFF_SEATS : BACKOFF_SEATS - 3,
                seat,
                RADIUS,
                seat.apply(BACKOFF_SEATS - 2));
    }

    /** Where the words before that row end; empty if a folded group hides the timeout. */
    static Optional<Point> backoffStart(Diagram diagram, CompiledTimeout timeout) {
        return diagram.zoneOf(timeout.element())
                .map(zone ->
                        new Point(zone.bounds().getMinX() + 85, zone.bounds().getMinY() - 10));
    }

    /** One file while that fits, and then three. */
    private void buffer(NodeFigure figure, List<JobPosition> jobs) {
        double forward = figure.node().flipped() ? -1 : 1;
        double front = front(diagram, figure);
        boolean single = jobs.size() * PITCH <= front + 52;
        int rows = single ? 1 : 3;
        double pitch = single ? PITCH : 10;
        int columns = (int) ((front + 52) / pitch);
        IntFunction<Point> seat = i -> new Point(
                figure.middle().x() + forward * (front - pitch * (Math.floorDiv(i, rows) + 0.5)),
                figure.middle().y() + (single ? 0 : 11 * (i % rows - 1)));
        int room = jobs.size() <= rows * columns ? jobs.size() : rows * (columns - 3);
        fill(jobs, room, seat, single ? RADIUS : 4.8, seat.apply(rows * (columns - 2) + rows / 2));
    }

    /** A job keeps its seat while it stays, so that a delay does not look like a line. */
    private void delay(NodeFigure figure, List<JobPosition> jobs) {
        int room = jobs.size() <= DELAY_SEATS ? DELAY_SEATS : DELAY_SEATS - 2 * DELAY_COLUMNS;
        int[] seats = new int[room];
        BitSet used = new BitSet();
        for (int i = 0; i < Math.min(room, jobs.size()); i++) {
            seats[i] = Math.floorMod(Math.max(0, jobs.get(i).id() - 1), room);
            while (used.get(seats[i])) {
                seats[i] = (seats[i] + 1) % room;
            }
            used.set(seats[i]);
        }
        Point middle = figure.middle();
        fill(
                jobs,
                room,
                i -> new Point(
                        middle.x() + PITCH * (seats[i] % DELAY_COLUMNS - 1.5),
                        middle.y() + PITCH * (Math.floorDiv(seats[i], DELAY_COLUMNS) - 2.5)),
                RADIUS,
                new Point(middle.x(), middle.y() + 2 * PITCH));
    }

    /** Alone in the middle, or in a ring. */
    private void placeInRing(Point middle, double size, List<JobPosition> jobs) {
        int ring = Math.min(jobs.size(), jobs.size() <= 7 ? 6 : 12);
        double reach = size * (ring == 1 ? 0 : ring <= 3 ? 8.5 : ring <= 6 ? 12.5 : 16);
        IntFunction<Point> seat = i -> i == ring
                ? middle
                : new Point(
                        middle.x() - reach * Math.cos(2 * Math.PI * i / ring),
                        middle.y() - reach * Math.sin(2 * Math.PI * i / ring));
        double radius = size * (ring == 1 ? 9 : ring <= 6 ? RADIUS : 4);
        fill(jobs, jobs.size() == 7 ? 7 : ring, seat, radius, middle);
    }

    /** On the arc that leads into the resource, back from where it does. */
    private void before(NodeFigure target, CompiledResource resource, List<JobPosition> jobs) {
        Set<String> inside = Arrays.stream(resource.centers())
                .mapToObj(center -> network.node(center).name())
                .collect(Collectors.toSet());
        Track back = new Tracks(diagram, network).into(target, inside).reversed();
        Optional<CoverRegion> zone = diagram.zoneOf(resource.element());
        double gate = 0;
        if (zone.isPresent()) {
            Shape region = zone.get().shape();
            while (gate < back.length() - 3 * PITCH && Boxes.holds(region, back.at(gate))) {
                gate += 2;
            }
        }
        double first = Math.max(gate + 9, 17);
        int places = (int) Math.max(1, 1 + (back.length() - first - RADIUS) / PITCH);
        int room = jobs.size() <= places ? places : Math.max(0, places - 3);
        fill(jobs, room, i -> back.at(first + PITCH * i), RADIUS, back.at(first + PITCH * (room + 0.7)));
    }

    private void fill(List<JobPosition> jobs, int room, IntFunction<Point> seat, double radius, Point rest) {
        for (int i = 0; i < jobs.size(); i++) {
            taken.add(i < room ? new Seat(jobs.get(i), seat.apply(i), radius) : new Seat(jobs.get(i), rest, 0));
        }
        if (jobs.size() > room) {
            counts.add(new Count(rest, jobs.size()));
        }
    }
}
