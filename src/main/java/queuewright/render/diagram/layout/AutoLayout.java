package queuewright.render.diagram.layout;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import queuewright.edit.Lists;
import queuewright.edit.groups.Cover;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.render.diagram.ArcBundles;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.CaptionContext;
import queuewright.render.diagram.CoverRegion;
import queuewright.render.diagram.CoverRegions;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.NoteFigure;
import queuewright.render.diagram.route.Grid;

/** Gives nodes their positions. The first call loads ELK, which takes a second: keep it off the JavaFX thread. */
public final class AutoLayout {
    private static final double GAP = 60;
    private static final int MOST_IN_A_ROW = 5;

    private AutoLayout() {}

    public static boolean isComplete(Model model) {
        return model.nodes().stream().allMatch(node -> node.position() != null);
    }

    /** Lays out a model that has no positions; in one that has some, the other nodes go in rows below. */
    public static Model complete(Model model) {
        if (isComplete(model)) {
            return model;
        }
        if (model.nodes().stream().allMatch(node -> node.position() == null)) {
            return tidy(model);
        }
        List<NodeFigure> figures = figures(model);
        Rectangle2D placed = Boxes.union(figures.stream()
                .filter(figure -> figure.node().position() != null)
                .map(NodeFigure::bounds));
        Iterator<Point> spots = rows(
                        figures.stream()
                                .filter(figure -> figure.node().position() == null)
                                .toList(),
                        new Point(placed.getMinX() + GAP, placed.getMaxY() + 2 * GAP))
                .iterator();
        return model.withNodes(model.nodes().stream()
                .map(node -> node.position() == null ? node.withPosition(Grid.snap(spots.next())) : node)
                .toList());
    }

    /** The plainest layout, which needs no ELK. */
    public static Model inRows(Model model) {
        return placed(model, rows(figures(model), new Point(0, 0)));
    }

    /** Left to right, each resource's centers together, without flips and bends, and the notes in a row below. */
    public static Model tidy(Model model) {
        Model plain = model.withNodes(Lists.mapped(
                        model.nodes(), node -> node.withPosition(null).withFlipped(false)))
                .withArcs(Lists.mapped(model.arcs(), arc -> arc.withBends(List.of())));
        List<NodeFigure> figures = figures(plain);
        Model routed = plain.withArcs(Lists.mapped(plain.arcs(), arc -> fromCenter(plain, arc)));
        Model placed = plain.withNodes(
                (plain.groups().isEmpty() ? placed(plain, points(routed, figures)) : GroupLayout.of(routed)).nodes());
        return model.notes().isEmpty() || figures.isEmpty() ? placed : withNotesBelow(placed);
    }

    /** A timeout's arc is laid out as if it left the center at which jobs come out. */
    private static Arc fromCenter(Model model, Arc arc) {
        if (!model.leavesTimeout(arc)) {
            return arc;
        }
        List<String> covers =
                model.timeouts().get(model.indexOfTimeout(arc.from())).covers();
        return arc.withFrom(model.arcs().stream()
                .filter(each -> !each.isLoss() && covers.contains(each.from()) && !covers.contains(each.to()))
                .map(Arc::from)
                .reduce((earlier, later) -> later)
                .orElse(arc.to()));
    }

    /** For figures that stand at the origin. */
    static List<Point> points(Model model, List<NodeFigure> figures) {
        return model.isDemandForm() && Cover.all(model).isEmpty()
                ? rows(figures, new Point(0, 0))
                : layered(model, figures);
    }

    /** ELK's groups are sure to keep a resource together, but spoil order and balance. So they are the second choice. */
    private static List<Point> layered(Model model, List<NodeFigure> figures) {
        ElkLayout layers = new ElkLayout(model, figures);
        List<Point> flat = layers.flat(List.of());
        if (Cover.all(model).isEmpty()) {
            return flat;
        }
        List<Point> spaced = layers.flat(flat);
        long flaws = flaws(placed(model, spaced));
        if (flaws == 0) {
            return spaced;
        }
        List<Point> grouped = layers.grouped();
        return flaws(placed(model, grouped)) < flaws ? grouped : spaced;
    }

    /** Counts the centers that have to be cut out of a region, and the regions that overlap for no reason. */
    private static long flaws(Model model) {
        Map<String, NodeFigure> named = new HashMap<>();
        figures(model).forEach(figure -> named.putIfAbsent(figure.node().name(), figure));
        CaptionContext context = CaptionContext.of(model, null);
        List<CoverRegion> zones = CoverRegions.of(model, named, ArcBundles.of(model, context), context);
        long flaws = 0;
        for (CoverRegion zone : zones) {
            List<String> covers = zone.cover().covers();
            flaws += named.values().stream()
                    .filter(figure -> figure.node().type().isCenter()
                            && !covers.contains(figure.node().name())
                            && figure.bounds().intersects(zone.bounds()))
                    .count();
            flaws += zones.stream()
                    .filter(other -> zones.indexOf(other) < zones.indexOf(zone)
                            && Collections.disjoint(covers, other.cover().covers())
                            && other.bounds().intersects(zone.bounds()))
                    .count();
        }
        return flaws;
    }

    private static Model placed(Model model, List<Point> points) {
        return model.withNodes(IntStream.range(0, points.size())
                .mapToObj(i -> model.nodes().get(i).withPosition(Grid.snap(points.get(i))))
                .toList());
    }

    private static List<NodeFigure> figures(Model model) {
        CaptionContext context = CaptionContext.of(model, null);
        return model.nodes().stream().map(node -> new NodeFigure(node, context)).toList();
    }

    private static List<Point> rows(List<NodeFigure> figures, Point first) {
        int most = Math.max(MOST_IN_A_ROW, (int) Math.sqrt(1.5 * figures.size()));
        int columns = (int) Math.ceil(figures.size() / Math.ceil((double) figures.size() / most));
        Rectangle2D cell = Boxes.onGrid(Boxes.union(figures.stream().map(NodeFigure::bounds)));
        return IntStream.range(0, figures.size())
                .mapToObj(i -> new Point(
                        first.x() + (i % columns) * (cell.getWidth() + GAP),
                        first.y() + Math.floorDiv(i, columns) * (cell.getHeight() + GAP)))
                .toList();
    }

    private static Model withNotesBelow(Model model) {
        Rectangle2D drawing = Diagram.of(model.withNotes(List.of())).bounds();
        List<Note> notes = new ArrayList<>();
        double x = drawing.getMinX();
        for (Note note : model.notes()) {
            notes.add(note.withPosition(Grid.snap(new Point(x, drawing.getMaxY() + GAP / 2))));
            x += NoteFigure.of(note).bounds().getWidth() + GAP / 3;
        }
        return model.withNotes(notes);
    }
}
