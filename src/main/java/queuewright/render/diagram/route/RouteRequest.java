package queuewright.render.diagram.route;

import java.util.List;
import java.util.stream.Stream;
import queuewright.model.Point;

/**
 * A request for one arc's route: its ports, its bend points and the size of its label.
 *
 * @param bends points to pass through, in order
 * @param labelWidth 0 for no label
 * @param fansOut other arcs leave the same port, so this one should turn off early, where they do
 * @param ownHead it ends one step above or below its port, beside the arcs that arrive there
 */
public record RouteRequest(
        Port from,
        Port to,
        List<Point> bends,
        double labelWidth,
        double labelHeight,
        boolean fansOut,
        boolean ownHead) {
    RouteRequest shifted(Point by) {
        return new RouteRequest(
                from.shifted(by),
                to.shifted(by),
                bends.stream().map(by::plus).toList(),
                labelWidth,
                labelHeight,
                fansOut,
                ownHead);
    }

    boolean isLoop() {
        return from.node().equals(to.node());
    }

    /** Whether it runs against the flow, as a return arc does. */
    boolean returns() {
        return to.liesBehind(from);
    }

    int span() {
        return from.stop().distance(to.stop().x(), to.stop().y());
    }

    /** The ends and the bends. */
    Stream<Point> fixedPoints() {
        return Stream.concat(Stream.of(from.at(), to.at()), bends.stream());
    }

    /**
     * Two routes may run together if they share an end and a direction. A return that parted from a forward arc would
     * read as one line from its own end to the other's.
     */
    boolean mayRunWith(RouteRequest other) {
        return returns() == other.returns()
                && (from.node().equals(other.from.node()) || to.node().equals(other.to.node()));
    }
}
