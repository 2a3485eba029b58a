package queuewright.render.diagram.layout;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.Placement;
import queuewright.edit.groups.Nesting;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.route.Grid;

/**
 * The room that the rest of a drawing makes for a group that opens: all that is beside it moves outwards by {@code across},
 * and all that is above or below it by {@code down}. Rows and columns thus stay in line.
 */
public record GroupRoom(double across, double down) {
    public static final GroupRoom NONE = new GroupRoom(0, 0);

    /** Nearer than this to the group's middle, a thing is in its column or in its row. */
    private static final Point IN_LINE = new Point(100, 50);

    private static final double SIDE_GAP = 50;
    private static final double GAP = 20;

    /** What an open group needs; none if it covers nothing. */
    public static GroupRoom needed(Model model, int group) {
        Diagram diagram = new Diagram();
        diagram.preview(model, null);
        Nesting nesting = diagram.folding().nesting();
        Rectangle2D frame = diagram.boundsOf(Element.group(group)).orElseGet(Rectangle2D.Double::new);
        Rectangle2D wanted = Boxes.grown(frame, SIDE_GAP, GAP, GAP);
        Set<String> own = Set.copyOf(model.groups().get(group).nodes());
        Set<String> linked = model.arcs().stream()
                .filter(arc -> own.contains(arc.from()) || own.contains(arc.to()))
                .flatMap(arc -> Stream.of(arc.from(), arc.to()))
                .collect(Collectors.toSet());
        boolean covers = false;
        double across = 0;
        double down = 0;
        for (Map.Entry<Element, Point> other : offsets(model, nesting, group).entrySet()) {
            Rectangle2D box = diagram.boundsOf(other.getKey()).orElse(frame);
            double x = side(other.getValue().x(), IN_LINE.x());
            double y = side(other.getValue().y(), IN_LINE.y());
            covers |= box.intersects(frame);
            // What leads to the group or comes after it stays on its side, or arcs would run backwards.
            if (x != 0
                    && (box.intersects(wanted)
                            || !Collections.disjoint(linked, Placement.nodesOf(model, List.of(other.getKey()))))) {
                across = Math.max(across, x > 0 ? wanted.getMaxX() - box.getMinX() : box.getMaxX() - wanted.getMinX());
            } else if (y != 0 && box.intersects(wanted)) {
                down = Math.max(down, y > 0 ? wanted.getMaxY() - box.getMinY() : box.getMaxY() - wanted.getMinY());
            }
        }
        return covers
                ? new GroupRoom(Grid.STEP * Math.ceil(across / Grid.STEP), Grid.STEP * Math.ceil(down / Grid.STEP))
                : NONE;
    }

    public Model make(Model model, int group) {
        return shift(model, offsets(model, new Nesting(model), group), 1);
    }

    /** Undoes {@link #make}, unless something has been put into the room since. */
    public Model takeBack(Model model, int group) {
        Map<Element, Point> offsets = offsets(model, new Nesting(model), group);
        boolean free = offsets.values().stream()
                .allMatch(at -> side(at.x(), IN_LINE.x()) == side(at.x(), IN_LINE.x() + across)
                        && side(at.y(), IN_LINE.y()) == side(at.y(), IN_LINE.y() + down));
        return free ? shift(model, offsets, -1) : model;
    }

    private Model shift(Model model, Map<Element, Point> offsets, int sign) {
        Map<Point, List<Element>> bySide = new LinkedHashMap<>();
        offsets.forEach((element, at) -> bySide.computeIfAbsent(
                        new Point(side(at.x(), IN_LINE.x()), side(at.y(), IN_LINE.y())), absent -> new ArrayList<>())
                .add(element));
        Model moved = model;
        for (Map.Entry<Point, List<Element>> side : bySide.entrySet()) {
            moved = Placement.move(
                    moved,
                    side.getValue(),
                    sign * across * side.getKey().x(),
                    sign * down * side.getKey().y());
        }
        return moved;
    }

    /** How far from the group's middle each thing stands that moves as one: notes, and the nodes and groups beside it or beside a group around it. */
    private static Map<Element, Point> offsets(Model model, Nesting nesting, int group) {
        List<Integer> around = nesting.outwards(group);
        Predicate<Integer> isAround = outer -> outer == Nesting.NONE || (outer != group && around.contains(outer));
        Map<Element, Point> places = new LinkedHashMap<>();
        for (int i = 0; i < model.nodes().size(); i++) {
            Node node = model.nodes().get(i);
            if (node.position() != null && isAround.test(nesting.home(node.name()))) {
                places.put(Element.node(i), node.position());
            }
        }
        nesting.innerFirst().stream()
                .filter(other -> !around.contains(other) && isAround.test(nesting.parent(other)))
                .forEach(other -> places.put(Element.group(other), nesting.middle(other)));
        IntStream.range(0, model.notes().size())
                .forEach(i -> places.put(Element.note(i), model.notes().get(i).position()));
        Point middle = nesting.middle(group);
        places.replaceAll((element, at) -> new Point(at.x() - middle.x(), at.y() - middle.y()));
        return places;
    }

    private static double side(double offset, double reach) {
        return Math.abs(offset) > reach ? Math.signum(offset) : 0;
    }
}
