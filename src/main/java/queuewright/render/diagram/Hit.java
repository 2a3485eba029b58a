package queuewright.render.diagram;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.diagram.route.Wire;

/**
 * The result of a hit test: the element under the pointer, and which part of it.
 *
 * @param spot the value written there, if any
 */
public record Hit(Element element, Part part, @Nullable Spot spot) {
    private static final double HANDLE_REACH = 9;
    private static final double LINE_REACH = 6;

    /** The parts of an element that answer to the pointer in different ways. */
    public enum Part {
        BODY,
        /** Of a node: where a new arc is dragged from. */
        HANDLE,
        /** Of a center or a timeout: where a new loss arc is dragged from. */
        LOSS_HANDLE,
        /** Of a selected arc. */
        START,
        END,
        /** Of a group: the button that opens or folds it. */
        TOGGLE
    }

    /** The topmost thing. A region is hit by its heading and its border, so that a rubber band can start inside. */
    public static Optional<Hit> at(Diagram diagram, Point point, double zoom, List<Element> selection) {
        double scale = 1 / Math.max(0.5, zoom);
        return arcEnd(diagram, point, HANDLE_REACH * scale, selection)
                .or(() -> handle(diagram, point, HANDLE_REACH * scale))
                .or(() -> lossHandle(diagram, point, HANDLE_REACH * scale))
                .or(() -> note(diagram, point))
                .or(() -> group(diagram, point, 0))
                .or(() -> node(diagram, point))
                .or(() -> label(diagram, point))
                .or(() -> line(diagram, point, LINE_REACH * scale))
                .or(() -> zone(diagram, point, LINE_REACH * scale))
                .or(() -> group(diagram, point, LINE_REACH * scale));
    }

    /** The index of the topmost node whose bounds come within a margin of the point, or -1. */
    public static int nodeNear(Diagram diagram, Point point, double margin) {
        List<NodeFigure> figures = diagram.figures();
        for (int i = figures.size() - 1; i >= 0; i--) {
            if (Boxes.holds(Boxes.grown(figures.get(i).bounds(), margin, 0, 0), point)) {
                return i;
            }
        }
        return -1;
    }

    /** Nodes and folded groups whose middle lies in a box, and the notes and regions that lie wholly in it. */
    public static List<Element> within(Diagram diagram, Rectangle2D box) {
        List<Element> found = new ArrayList<>();
        for (int i = 0; i < diagram.figures().size(); i++) {
            if (Boxes.holds(box, diagram.figures().get(i).middle())) {
                found.add(diagram.folding().nesting().drawnAs(Element.node(i)));
            }
        }
        IntStream.range(0, diagram.cards().size())
                .filter(i -> box.contains(diagram.cards().get(i).bounds()))
                .mapToObj(Element::note)
                .forEach(found::add);
        diagram.zones().stream()
                .filter(zone -> box.contains(zone.bounds()))
                .forEach(zone -> found.add(zone.cover().element()));
        return found.stream().distinct().toList();
    }

    private static Optional<Hit> arcEnd(Diagram diagram, Point point, double reach, List<Element> selection) {
        int link = diagram.soleLink(selection);
        if (link < 0 || diagram.folding().touchesBox(diagram.links().get(link).ends())) {
            return Optional.empty();
        }
        Wire wire = diagram.routes().get(link);
        return Stream.of(Part.END, Part.START)
                .filter(part -> Boxes.distance(point, grip(wire, part)) <= reach)
                .findFirst()
                .map(part -> new Hit(selection.get(0), part, null));
    }

    /** Where an end of a selected arc is picked up. */
    public static Point grip(Wire wire, Part part) {
        List<Point> corners = wire.corners();
        int last = corners.size() - 1;
        return part == Part.START
                ? Boxes.towards(corners.get(0), corners.get(1), 7)
                : Boxes.towards(corners.get(last), corners.get(last - 1), 14);
    }

    private static Optional<Hit> handle(Diagram diagram, Point point, double reach) {
        return IntStream.range(0, diagram.figures().size())
                .filter(i -> {
                    NodeFigure figure = diagram.figures().get(i);
                    return !figure.isHidden()
                            && figure.node().type() != NodeType.SINK
                            && Boxes.distance(point, figure.handle()) <= reach;
                })
                .mapToObj(i -> new Hit(Element.node(i), Part.HANDLE, null))
                .findFirst();
    }

    private static Optional<Hit> lossHandle(Diagram diagram, Point point, double reach) {
        return Stream.concat(
                        IntStream.range(0, diagram.figures().size())
                                .filter(i -> Boxes.distance(
                                                point, diagram.figures().get(i).lossExit())
                                        <= reach)
                                .mapToObj(Element::node),
                        diagram.zones().stream().map(zone -> zone.cover().element()))
                .filter(each -> diagram.lossHandle(each)
                        .filter(at -> Boxes.distance(point, at) <= reach)
                        .isPresent())
                .map(each -> new Hit(each, Part.LOSS_HANDLE, null))
                .findFirst();
    }

    private static Optional<Hit> note(Diagram diagram, Point point) {
        return IntStream.range(0, diagram.cards().size())
                .filter(i -> Boxes.holds(diagram.cards().get(i).bounds(), point))
                .mapToObj(i -> body(diagram, Element.note(i), point))
                .reduce((below, above) -> above);
    }

    private static Optional<Hit> node(Diagram diagram, Point point) {
        int index = nodeNear(diagram, point, -4);
        return index < 0 ? Optional.empty() : Optional.of(body(diagram, Element.node(index), point));
    }

    private static Optional<Hit> label(Diagram diagram, Point point) {
        for (int i = 0; i < diagram.links().size(); i++) {
            Rectangle2D label = diagram.routes().get(i).label();
            if (Boxes.holds(label, point)) {
                List<ArcBundle.Row> rows = diagram.links().get(i).rows();
                int row = (int) (rows.size() * (point.y() - label.getY()) / label.getHeight());
                return Optional.of(body(diagram, Element.arc(rows.get(row).arc()), point));
            }
        }
        return Optional.empty();
    }

    private static Optional<Hit> line(Diagram diagram, Point point, double reach) {
        Rectangle2D near = Boxes.around(point, 2 * reach, 2 * reach);
        return IntStream.range(0, diagram.links().size())
                .boxed()
                .filter(i -> !diagram.links().get(i).isImplied()
                        && diagram.routes().get(i).touches(near))
                .min(Comparator.<Integer, Boolean>comparing(
                                i -> diagram.links().get(i).faded())
                        .thenComparingDouble(i -> diagram.routes().get(i).distance(point)))
                .map(i -> new Hit(Element.arc(diagram.links().get(i).arcs().get(0)), Part.BODY, null));
    }

    private static Optional<Hit> zone(Diagram diagram, Point point, double reach) {
        return diagram.zones().stream()
                .filter(zone -> Boxes.holds(zone.heading(), point) || zone.isNearBorder(point, reach))
                .findFirst()
                .map(zone -> body(diagram, zone.cover().element(), point));
    }

    private static Optional<Hit> group(Diagram diagram, Point point, double reach) {
        return diagram.frames().stream()
                .filter(frame -> frame.isHit(point, reach))
                .findFirst()
                .map(frame -> Boxes.holds(Boxes.grown(frame.toggle(), 3), point)
                        ? new Hit(Element.group(frame.index()), Part.TOGGLE, null)
                        : body(diagram, Element.group(frame.index()), point));
    }

    private static Hit body(Diagram diagram, Element element, Point point) {
        return new Hit(
                element,
                Part.BODY,
                Spots.written(diagram, element).stream()
                        .filter(spot -> Boxes.holds(spot.box(), point))
                        .findFirst()
                        .orElse(null));
    }
}
