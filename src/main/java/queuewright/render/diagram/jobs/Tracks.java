package queuewright.render.diagram.jobs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.network.Network;
import queuewright.network.rules.State;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.route.Port;

/** Turns a trip into the line on the drawing that the job follows. */
record Tracks(Diagram diagram, Network network) {
    /** How far a job is seen on its way where no arc is drawn. */
    private static final double STUB = 70;

    /** Of a trip that goes round and round, only the end is shown. */
    private static final int MOST_LEGS = 12;

    /** {@code from} and {@code to} are its seats, where it has any. */
    Track of(Trip trip, JobPlacement.@Nullable Seat from, JobPlacement.@Nullable Seat to) {
        List<Point> points = new ArrayList<>();
        if (from != null) {
            points.add(from.at());
        }
        List<Trip.Leg> legs =
                trip.ending() == Trip.Ending.HELD || trip.ending() == Trip.Ending.DISCARDED ? List.of() : legs(trip);
        for (int i = 0; i < legs.size(); i++) {
            Trip.Leg leg = legs.get(i);
            Track way = leg.way() == Trip.Way.ARC ? between(leg.from(), leg.to(), from) : afterFailure(leg);
            boolean last = i == legs.size() - 1;
            if (from == null && i == 0 && isDrawn(leg.from())) {
                points.add(figure(leg.from()).middle());
            }
            points.addAll(
                    (last && to != null && !way.points().isEmpty() && to.job().place() == JobPosition.Place.WAITING
                                    ? way.upTo(to.at())
                                    : way)
                            .points());
            if (isDrawn(leg.to())) {
                points.addAll(past(figure(leg.to()), last || legs.get(i + 1).way() != Trip.Way.ARC));
            }
        }
        if (trip.ending() == Trip.Ending.SENT_BACK) {
            points.addAll(new Track(points).reversed().points());
        }
        if (to != null) {
            points.add(to.at());
        } else if (trip.ending() != Trip.Ending.ABSORBED && !points.isEmpty()) {
            Point end = points.get(points.size() - 1);
            points.add(new Point(end.x() - 12, end.y() + 50));
        }
        return new Track(points);
    }

    /** The first arc into a figure from a node that is not among those named. */
    Track into(NodeFigure target, Set<String> except) {
        Predicate<ArcBundle.Ends> enters =
                ends -> ends.to().equals(target.node().name()) && !except.contains(ends.from());
        return wire(enters.and(ends -> !ends.loss()))
                .or(() -> wire(enters))
                .orElseGet(() -> new Track(
                        List.of(beyond(target.in(), target), target.in().at())));
    }

    /** Without the routers that a demand-form model only implies. */
    private List<Trip.Leg> legs(Trip trip) {
        List<Trip.Leg> legs = new ArrayList<>();
        Trip.Leg first = null;
        for (Trip.Leg leg : trip.legs()) {
            first = first == null ? leg : first;
            if (isDrawn(leg.to()) || network.node(leg.to()).type() != NodeType.ROUTER) {
                legs.add(new Trip.Leg(first.way(), first.from(), leg.to(), leg.jobClass(), leg.refusedBy()));
                first = null;
            }
        }
        return legs.subList(Math.max(0, legs.size() - MOST_LEGS), legs.size());
    }

    /** Along a loss arc; a retry goes straight to a point before its center. */
    private Track afterFailure(Trip.Leg leg) {
        NodeFigure target = figure(leg.to());
        return leg.way() == Trip.Way.RETRY
                ? new Track(List.of(beyond(target.in(), target), target.in().at()))
                : diagram.folding()
                        .drawn(new ArcBundle.Ends(
                                network.node(leg.from()).name(), target.node().name(), true))
                        .flatMap(ends -> wire(ends::equals))
                        .orElseGet(() -> new Track(List.of()));
    }

    private Track between(int from, int to, JobPlacement.@Nullable Seat seat) {
        if (!isDrawn(to)) {
            Port out = isDrawn(from) ? figure(from).out() : null;
            return new Track(out == null ? List.of() : List.of(out.at(), beyond(out, figure(from))));
        }
        NodeFigure target = figure(to);
        if (from == State.NONE && seat != null) {
            return IntStream.range(0, diagram.links().size())
                    .filter(link -> diagram.links()
                            .get(link)
                            .ends()
                            .to()
                            .equals(target.node().name()))
                    .mapToObj(diagram.routes()::get)
                    .min(Comparator.comparingDouble(wire -> wire.distance(seat.at())))
                    .map(wire ->
                            new Track(wire.corners()).reversed().upTo(seat.at()).reversed())
                    .orElseGet(() -> new Track(List.of(target.in().at())));
        }
        if (!isDrawn(from)) {
            return new Track(List.of(beyond(target.in(), target), target.in().at()));
        }
        NodeFigure origin = figure(from);
        ArcBundle.Ends wanted = diagram.folding()
                .drawn(new ArcBundle.Ends(origin.node().name(), target.node().name()))
                .orElse(null);
        if (wanted == null) {
            return new Track(List.of());
        }
        double below = Math.max(origin.bounds().getMaxY(), target.bounds().getMaxY()) + JobPlacement.RADIUS;
        Point out = origin.out().clear();
        Point in = target.in().clear();
        return wire(wanted::equals)
                .orElseGet(() -> new Track(List.of(
                        origin.out().at(),
                        out,
                        new Point(out.x(), below),
                        new Point(in.x(), below),
                        in,
                        target.in().at())));
    }

    /** A job goes through a router, a fork, a join or a sink, but over a center that it skips. */
    private static List<Point> past(NodeFigure figure, boolean last) {
        if (figure.isHidden()) {
            return List.of();
        }
        if (!figure.node().type().isCenter()) {
            return List.of(figure.middle());
        }
        double above = figure.bounds().getMinY() - JobPlacement.RADIUS;
        return last
                ? List.of()
                : List.of(
                        new Point(figure.in().at().x(), above),
                        new Point(figure.out().at().x(), above));
    }

    private Optional<Track> wire(Predicate<ArcBundle.Ends> wanted) {
        return IntStream.range(0, diagram.links().size())
                .filter(link -> wanted.test(diagram.links().get(link).ends()))
                .mapToObj(link -> new Track(diagram.routes().get(link).corners()))
                .findFirst();
    }

    private static Point beyond(Port port, NodeFigure figure) {
        return Boxes.towards(port.at(), figure.middle(), -STUB);
    }

    private boolean isDrawn(int node) {
        return node >= 0 && node < diagram.figures().size();
    }

    private NodeFigure figure(int node) {
        return diagram.figures().get(node);
    }
}
