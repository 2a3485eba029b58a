package queuewright.render.diagram;

import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.edit.groups.Cover;
import queuewright.edit.groups.Nesting;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.groups.Group;
import queuewright.render.diagram.route.Grid;

/**
 * A model's groups as they are drawn. The nodes of a folded group all share the figure of its box, whose arcs and regions go
 * by the name of its first node, the lead. So figures keep the indexes of the model's nodes, whatever is folded.
 */
public final class Folding {
    public static final double TOGGLE = 14;

    private static final double BOX_WIDTH = 140;
    private static final double BOX_HEIGHT = 72;
    private static final double MARGIN = 20;
    private static final double HEADING = 30;
    private static final double WIDEST_NAME = 200;
    private static final String WIDEST_TOTALS = "00.00 jobs · 000.0 ms per arrival";

    private final Model model;
    private final Nesting nesting;
    private final Map<Integer, Box> boxes = new HashMap<>();

    /** The symbol that is drawn in place of a group's nodes. */
    public record Box(String name, String lead, Rectangle2D symbol, boolean flipped) {}

    /**
     * A group on the drawing: a box, or an outline around its nodes.
     *
     * @param name the room for its name
     * @param toggle the button that opens or folds it
     * @param heading of an open group, the room for its button, its name and its totals
     * @param holes around the nodes within its bounds that are not its own
     */
    public record Frame(
            int index,
            Group group,
            String title,
            Rectangle2D bounds,
            Rectangle2D name,
            Rectangle2D toggle,
            Rectangle2D heading,
            List<Rectangle2D> holes) {
        public Shape shape() {
            Area area = new Area(Boxes.rounded(bounds, 10));
            holes.forEach(hole -> area.subtract(new Area(Boxes.rounded(hole, 10))));
            return area;
        }

        List<Point> corners() {
            return List.of(
                    new Point(bounds.getMinX(), bounds.getMinY()),
                    new Point(bounds.getMaxX(), bounds.getMinY()),
                    new Point(bounds.getMaxX(), bounds.getMaxY()),
                    new Point(bounds.getMinX(), bounds.getMaxY()));
        }

        /** An open one is hit by its heading and its border, so that a rubber band can start inside. */
        boolean isHit(Point point, double reach) {
            return group.folded()
                    ? Boxes.holds(bounds, point)
                    : Boxes.holds(heading, point)
                            || (Boxes.holds(Boxes.grown(bounds, reach), point)
                                    && !Boxes.holds(Boxes.grown(bounds, -reach), point));
        }
    }

    public Folding(Model model) {
        this.model = model;
        nesting = new Nesting(model);
        for (int group : nesting.innerFirst()) {
            if (nesting.box(group) == group) {
                List<Node> nodes = nesting.nodes(group);
                boxes.put(
                        group,
                        new Box(
                                model.groups().get(group).name(),
                                nodes.get(0).name(),
                                Boxes.around(Grid.snap(nesting.middle(group)), BOX_WIDTH, BOX_HEIGHT),
                                nodes.stream().allMatch(Node::flipped)));
            }
        }
    }

    public Nesting nesting() {
        return nesting;
    }

    /** Null for a node that is in sight. */
    public @Nullable Box boxOf(String node) {
        return boxes.isEmpty() ? null : boxes.get(nesting.box(node));
    }

    /** Whether a line ends at a box, and so stands for arcs of nodes that are out of sight. */
    public boolean touchesBox(ArcBundle.Ends ends) {
        return boxOf(ends.from()) != null || boxOf(ends.to()) != null;
    }

    /** The ends of the line that is drawn for the arcs between two nodes; empty if one box hides both. */
    public Optional<ArcBundle.Ends> drawn(ArcBundle.Ends ends) {
        return nesting.commonBox(List.of(ends.from(), ends.to())) != Nesting.NONE
                ? Optional.empty()
                : Optional.of(new ArcBundle.Ends(lead(ends.from()), lead(ends.to()), ends.loss()));
    }

    private String lead(String node) {
        Box box = boxOf(node);
        return box == null ? node : box.lead();
    }

    /** One line for all links between two boxes, or a box and a node. */
    List<ArcBundle> links(List<ArcBundle> links) {
        if (boxes.isEmpty()) {
            return links;
        }
        Map<ArcBundle.Ends, List<ArcBundle>> merged = new LinkedHashMap<>();
        links.forEach(link -> drawn(link.ends())
                .ifPresent(ends -> merged.computeIfAbsent(ends, absent -> new ArrayList<>())
                        .add(link)));
        Map<String, Long> leaving =
                merged.keySet().stream().collect(Collectors.groupingBy(ArcBundle.Ends::from, Collectors.counting()));
        return merged.entrySet().stream()
                .map(line -> merge(
                        line.getKey(),
                        line.getValue(),
                        leaving.getOrDefault(line.getKey().from(), 0L) > 1))
                .toList();
    }

    /** A probability out of a hidden node, or into one of several, would pass for that of the whole box. It is left out. */
    private ArcBundle merge(ArcBundle.Ends ends, List<ArcBundle> all, boolean fansOut) {
        boolean faded = all.stream().allMatch(ArcBundle::faded);
        List<ArcBundle> parts =
                all.stream().filter(part -> faded || !part.faded()).toList();
        ArcBundle first = parts.get(0);
        return new ArcBundle(
                ends,
                parts.stream().flatMap(part -> part.arcs().stream()).toList(),
                parts.size() == 1 && boxOf(ends.from()) == null ? first.rows() : List.of(),
                parts.stream().allMatch(part -> part.jobClass() == first.jobClass()) ? first.jobClass() : -1,
                faded,
                fansOut);
    }

    /** A resource or a timeout that covers hidden nodes goes around their box, unless that hides all of it. */
    List<CoverRegion> zones(Map<String, NodeFigure> named, List<ArcBundle> links, CaptionContext context) {
        if (boxes.isEmpty() || Cover.all(model).isEmpty()) {
            return CoverRegions.of(model, named, links, context);
        }
        Map<String, NodeFigure> drawn = new HashMap<>(named);
        drawn.values().removeIf(figure -> !figure.isDrawn());
        Model folded = Cover.mapped(
                model,
                covers -> isHidden(covers)
                        ? List.of()
                        : covers.stream().map(this::lead).distinct().toList());
        return Lists.without(
                CoverRegions.of(folded, drawn, links, context),
                zone -> isHidden(Cover.of(model, zone.cover().element()).covers()));
    }

    private boolean isHidden(List<String> covers) {
        return nesting.commonBox(covers) != Nesting.NONE;
    }

    /** Of the groups in sight, inner ones first. */
    List<Frame> frames(Map<String, NodeFigure> named, List<CoverRegion> zones) {
        List<Frame> frames = new ArrayList<>();
        for (int group : nesting.innerFirst()) {
            Box box = boxes.get(group);
            if (box != null) {
                frames.add(folded(group, Objects.requireNonNull(named.get(box.lead()))));
            } else if (nesting.box(group) == Nesting.NONE) {
                frames.add(open(group, named, zones, frames));
            }
        }
        return frames;
    }

    private Frame folded(int group, NodeFigure figure) {
        Rectangle2D name = Boxes.around(figure.titleAt(), Math.max(30, TextStyle.NAME.width(figure.title())), 20);
        return new Frame(
                group,
                model.groups().get(group),
                figure.title(),
                figure.bounds(),
                name,
                Boxes.around(
                        new Point(figure.symbol().getMinX() + 3, figure.symbol().getMinY() + 3), TOGGLE, TOGGLE),
                name,
                List.of());
    }

    private Frame open(int index, Map<String, NodeFigure> named, List<CoverRegion> zones, List<Frame> inner) {
        Group group = model.groups().get(index);
        Set<String> own = nesting.nodes(index).stream().map(Node::name).collect(Collectors.toSet());
        String title = TextStyle.NAME.cut(group.name(), WIDEST_NAME);
        double width = TOGGLE + 8 + TextStyle.NAME.width(title) + 8 + TextStyle.VALUE.width(WIDEST_TOTALS);
        Rectangle2D body = Boxes.union(Stream.of(
                        own.stream()
                                .map(node -> Boxes.grown(
                                        Objects.requireNonNull(named.get(node)).bounds(), MARGIN, 0, 0)),
                        inner.stream()
                                .filter(frame -> nesting.parent(frame.index()) == index)
                                .map(Frame::bounds),
                        zones.stream()
                                .filter(zone -> !zone.cover().covers().isEmpty()
                                        && own.containsAll(zone.cover().covers()))
                                .map(CoverRegion::bounds))
                .flatMap(Function.identity()));
        Rectangle2D bounds =
                Boxes.onGrid(Boxes.grown(body, Math.max(10, (width + MARGIN - body.getWidth()) / 2), HEADING, 10));
        // A region that reaches out of the group may have its heading just there.
        for (CoverRegion zone : zones) {
            if (zone.heading().intersects(bounds.getX(), bounds.getY() - 4, width + MARGIN, HEADING + 4)) {
                bounds.add(bounds.getX(), Math.min(bounds.getY(), zone.bounds().getY() - HEADING));
            }
        }
        Rectangle2D heading = new Rectangle2D.Double(bounds.getX() + 10, bounds.getY() + 6, width, 18);
        return new Frame(
                index,
                group,
                title,
                bounds,
                new Rectangle2D.Double(
                        heading.getX() + TOGGLE + 8, heading.getY(), TextStyle.NAME.width(title), heading.getHeight()),
                Boxes.around(new Point(heading.getX() + TOGGLE / 2, heading.getCenterY()), TOGGLE, TOGGLE),
                heading,
                named.values().stream()
                        .filter(figure -> figure.isDrawn()
                                && !own.contains(figure.node().name())
                                && figure.bounds().intersects(bounds))
                        .map(figure -> Boxes.grown(figure.bounds(), 10, 4, 4))
                        .toList());
    }
}
