package queuewright.render.diagram;

import java.awt.geom.Area;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.groups.Cover;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Point;

/** Computes the regions of all resources and timeouts. Smaller ones come first, and each later border keeps outside the earlier ones that it meets. */
public final class CoverRegions {
    /** Room for return arcs between a center and the border. */
    public static final double SIDE = 40;

    public static final double BOTTOM = 30;

    /** Between the borders of nested regions. */
    public static final double NESTING = 10;

    /** Room above a center for an arc to itself. */
    private static final double LOOP = 30;

    /** The room for one more arc that runs below the centers. */
    private static final double LANE = 20;

    private static final int MOST_LANES = 6;

    private static final double THINNEST = 60;

    private final Model model;
    private final CaptionContext context;
    private final List<Cover> covers;
    private final Set<String> looped;
    private final List<ArcBundle> links;
    private final Map<String, NodeFigure> figures;

    /** By center, its bounds and the borders around it so far. */
    private final Map<String, Rectangle2D> paddedBounds = new HashMap<>();

    private CoverRegions(
            Model model,
            List<Cover> covers,
            Map<String, NodeFigure> figures,
            List<ArcBundle> links,
            CaptionContext context) {
        this.links = links;
        this.context = context;
        this.covers = covers;
        this.looped = covers.isEmpty()
                ? Set.of()
                : model.arcs().stream()
                        .filter(arc -> arc.from().equals(arc.to()))
                        .map(Arc::from)
                        .collect(Collectors.toSet());
        this.model = model;
        this.figures = figures;
    }

    /** Smallest first. A resource that covers nothing gets an empty region above the drawing. */
    public static List<CoverRegion> of(
            Model model, Map<String, NodeFigure> figures, List<ArcBundle> links, CaptionContext context) {
        List<Cover> covers = smallestFirst(model);
        CoverRegions zones = new CoverRegions(model, covers, figures, links, context);
        List<CoverRegion> all = new ArrayList<>();
        for (Cover cover : covers) {
            all.add(zones.zone(cover, all));
        }
        return all;
    }

    /** Around the same centers, a timeout lies outside a resource, as the wait for that counts. */
    public static List<Cover> smallestFirst(Model model) {
        return Cover.all(model).stream()
                .sorted(Comparator.comparingInt(cover -> cover.covers().size()))
                .toList();
    }

    private CoverRegion zone(Cover cover, List<CoverRegion> earlier) {
        Set<String> members = new LinkedHashSet<>(cover.covers());
        members.retainAll(figures.keySet());
        Map<String, Rectangle2D> padded = new HashMap<>();
        for (String name : members) {
            Rectangle2D outer = paddedBounds.get(name);
            padded.put(
                    name,
                    outer == null
                            ? Boxes.grown(boundsOf(name), SIDE, looped.contains(name) ? LOOP : 0, BOTTOM)
                            : Boxes.grown(outer, NESTING, 0, NESTING));
        }
        List<Rectangle2D> inner = earlier.stream()
                .filter(zone -> !zone.cover().covers().isEmpty()
                        && members.containsAll(zone.cover().covers()))
                .map(zone -> Boxes.grown(zone.bounds(), NESTING, 0, NESTING))
                .toList();
        Rectangle2D body = members.isEmpty()
                ? emptyRegion(earlier)
                : withLanes(Boxes.union(Stream.concat(padded.values().stream(), inner.stream())), members, inner);
        RegionLabel words = RegionLabel.of(model, cover, context);
        double oneLine = words.oneLineWidth();
        boolean stacked = oneLine + 2 * RegionLabel.INSET > body.getWidth() || isCrossed(members);
        int lines = stacked ? words.lines() : 1;
        double band = 10 + 20 * lines;
        Rectangle2D bounds =
                Boxes.onGrid(Boxes.grown(body, Math.max(0, words.leastWidth() - body.getWidth()) / 2, band, 0));
        padded.forEach((name, box) -> paddedBounds.put(
                name,
                Boxes.grown(box, 0, box.getMinY() < body.getMinY() + band ? box.getMinY() - bounds.getMinY() : 0, 0)));
        Rectangle2D heading = new Rectangle2D.Double(
                bounds.getX() + RegionLabel.INSET,
                bounds.getY() + 8,
                stacked ? words.leastWidth() - 2 * RegionLabel.INSET : oneLine,
                lines * CoverRegion.LINE);
        return new CoverRegion(cover, words, bounds, loops(bounds, members, heading), heading, stacked);
    }

    /** Makes room at the bottom for the arcs that stay inside but run back or past an inner region. Outside, they would seem to give up the resource. */
    private Rectangle2D withLanes(Rectangle2D body, Set<String> members, List<Rectangle2D> inner) {
        Map<Object, Double> lanes = new HashMap<>();
        boolean belowInner = false;
        for (ArcBundle link : links) {
            ArcBundle.Ends ends = link.ends();
            if (!members.contains(ends.from())
                    || !members.contains(ends.to())
                    || ends.from().equals(ends.to())
                    || link.isImplied()) {
                continue;
            }
            Point from = Boxes.middle(boundsOf(ends.from()));
            Point to = Boxes.middle(boundsOf(ends.to()));
            Rectangle2D way = Boxes.grown(Boxes.between(from, to), 1);
            List<Rectangle2D> passed = inner.stream()
                    .filter(box -> box.intersects(way) && !Boxes.holds(box, from) && !Boxes.holds(box, to))
                    .toList();
            boolean withinInner = inner.stream().anyMatch(box -> box.contains(way));
            if (!withinInner && (to.x() <= from.x() || !passed.isEmpty()) && lanes.size() < MOST_LANES) {
                lanes.put(link.rows().isEmpty() ? ends.to() : ends, Math.max(LANE, link.labelHeight() + LANE));
                belowInner |= passed.stream().anyMatch(box -> box.getMaxY() >= body.getMaxY());
            }
        }
        double needed = lanes.values().stream().mapToDouble(Double::doubleValue).sum();
        return Boxes.grown(body, 0, 0, belowInner ? needed + NESTING : Math.max(0, needed - LANE));
    }

    /** Whether another one covers some of these centers and some others, so that the two borders cross. */
    private boolean isCrossed(Set<String> members) {
        return covers.stream()
                .map(Cover::covers)
                .anyMatch(other -> !Collections.disjoint(members, other)
                        && !members.containsAll(other)
                        && !other.containsAll(members));
    }

    private Rectangle2D emptyRegion(List<CoverRegion> earlier) {
        Rectangle2D all = Boxes.union(figures.values().stream().map(NodeFigure::bounds));
        double x = earlier.isEmpty()
                ? all.getX()
                : earlier.get(earlier.size() - 1).bounds().getMaxX() + SIDE;
        return new Rectangle2D.Double(x, all.getY() - 130, 200, 10);
    }

    private List<List<Point>> loops(Rectangle2D bounds, Set<String> members, Rectangle2D heading) {
        Area area = new Area(bounds);
        List<Rectangle2D> kept = Stream.concat(
                        Stream.of(Boxes.grown(heading, 6)), members.stream().map(this::boundsOf))
                .map(Boxes::onGrid)
                .toList();
        for (NodeFigure figure : figures.values()) {
            if (figure.bounds().intersects(bounds)
                    && figure.node().type().isCenter()
                    && !members.contains(figure.node().name())) {
                Area cut = new Area(widened(
                        Boxes.onGrid(Boxes.grown(figure.bounds(), 2 * NESTING, NESTING, NESTING)), bounds, kept));
                kept.forEach(box -> cut.subtract(new Area(box)));
                area.subtract(cut);
            }
        }
        return corners(area);
    }

    /** Carries a cut on to the border wherever it would leave only a sliver. */
    private static Rectangle2D widened(Rectangle2D cut, Rectangle2D bounds, List<Rectangle2D> kept) {
        Rectangle2D wide = cut;
        for (Point edge : List.of(
                new Point(bounds.getMinX(), cut.getY()),
                new Point(bounds.getMaxX(), cut.getY()),
                new Point(cut.getX(), bounds.getMinY()),
                new Point(cut.getX(), bounds.getMaxY()))) {
            Rectangle2D wider = wide.createUnion(Boxes.between(edge, edge));
            boolean sliver = wider.getWidth() + wider.getHeight() - wide.getWidth() - wide.getHeight() < THINNEST;
            if (sliver && kept.stream().noneMatch(wider::intersects)) {
                wide = wider;
            }
        }
        return wide;
    }

    private static List<List<Point>> corners(Area area) {
        List<List<Point>> loops = new ArrayList<>();
        List<Point> points = new ArrayList<>();
        double[] at = new double[6];
        for (PathIterator path = area.getPathIterator(null); !path.isDone(); path.next()) {
            if (path.currentSegment(at) != PathIterator.SEG_CLOSE) {
                points.add(new Point(at[0], at[1]));
            } else {
                loops.add(turns(
                        points.stream().distinct().count() == points.size() - 1
                                        && points.get(0).equals(points.get(points.size() - 1))
                                ? points.subList(1, points.size())
                                : points));
                points = new ArrayList<>();
            }
        }
        return loops.stream().filter(loop -> loop.size() >= 4).toList();
    }

    private static List<Point> turns(List<Point> loop) {
        int size = loop.size();
        return IntStream.range(0, size)
                .filter(i -> {
                    Point before = loop.get((i + size - 1) % size);
                    Point after = loop.get((i + 1) % size);
                    return before.x() != after.x() && before.y() != after.y();
                })
                .mapToObj(loop::get)
                .toList();
    }

    private Rectangle2D boundsOf(String name) {
        return Objects.requireNonNull(figures.get(name)).bounds();
    }
}
