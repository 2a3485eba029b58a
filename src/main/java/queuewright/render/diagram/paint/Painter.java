package queuewright.render.diagram.paint;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.groups.Cover;
import queuewright.model.NodeType;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.CoverRegion;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Folding;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.NoteFigure;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.RegionLabel;
import queuewright.render.diagram.TextStyle;
import queuewright.render.diagram.route.Wire;
import queuewright.render.style.Theme;

/** Paints a diagram with its results, for the screen and for export alike. */
public final class Painter {
    /** How far beyond its node a badge may reach. */
    public static final double REACH = 90;

    /** Below this zoom, text could not be read and is left out. */
    static final double LEGIBLE = 0.3;

    private final Diagram diagram;
    private final ResultLabels readings;
    private final Pen pen;

    public Painter(Diagram diagram, ResultLabels readings, Theme theme, Graphics2D graphics, double zoom) {
        this.diagram = diagram;
        this.readings = readings;
        this.pen = new Pen(graphics, theme, zoom);
    }

    /** Everything that the painter touches. */
    public static Rectangle2D extent(Diagram diagram, ResultLabels readings) {
        return extent(diagram, figure -> readings.isBottleneck(figure.node().name()));
    }

    /** Everything that the painter may touch, whichever queue is the bottleneck. */
    public static Rectangle2D widestExtent(Diagram diagram) {
        return extent(diagram, figure -> figure.node().type() == NodeType.QUEUE);
    }

    private static Rectangle2D extent(Diagram diagram, Predicate<NodeFigure> badged) {
        return Boxes.union(Stream.concat(
                Stream.of(diagram.bounds()),
                diagram.figures().stream().filter(badged).map(figure -> FigurePainter.badgeBox(diagram, figure))));
    }

    /** Paints what comes into an area, in the diagram's coordinates. */
    public void paint(Rectangle2D area) {
        paintWithoutNotes(area);
        diagram.cards().stream()
                .filter(card -> card.bounds().intersects(Boxes.grown(area, 4)))
                .forEach(card -> card(card, pen.zoom() >= LEGIBLE));
    }

    public void paintWithoutNotes(Rectangle2D area) {
        boolean withText = pen.zoom() >= LEGIBLE;
        List<CoverRegion> zones = diagram.zones().stream()
                .filter(zone -> Boxes.grown(zone.bounds(), 2).intersects(area))
                .toList();
        GroupPainter groups = new GroupPainter(pen, diagram, readings);
        List<Folding.Frame> frames = diagram.frames().stream()
                .filter(frame -> Boxes.grown(frame.bounds(), REACH).intersects(area))
                .toList();
        frames.stream().filter(frame -> !frame.group().folded()).forEach(frame -> groups.outline(frame, withText));
        zones.forEach(this::region);
        if (withText) {
            zones.forEach(this::heading);
        }
        links(Boxes.grown(area, 8), withText);
        Rectangle2D near = Boxes.grown(area, 4);
        Rectangle2D far = Boxes.grown(area, REACH);
        FigurePainter figures = new FigurePainter(pen, diagram, readings);
        for (NodeFigure figure : diagram.figures()) {
            if (!figure.isHidden()
                    && figure.bounds().intersects(far)
                    && (figure.bounds().intersects(near)
                            || readings.isBottleneck(figure.node().name()))) {
                figures.paint(figure, withText);
            }
        }
        frames.stream().filter(frame -> frame.group().folded()).forEach(frame -> groups.box(frame, withText));
        if (withText) {
            diagram.zones().stream()
                    .filter(zone -> zone.bounds().intersects(far))
                    .forEach(figures::badge);
        }
    }

    private void links(Rectangle2D area, boolean withText) {
        ArcPainter painter =
                new ArcPainter(pen, diagram.frames().isEmpty() ? readings : readings.alongLines(diagram.folding()));
        List<ArcBundle> links = diagram.links();
        List<Wire> routes = diagram.routes();
        // Where lines run together the last one shows, and a trunk that several classes share must not look like one's.
        List<Integer> visible = IntStream.range(0, links.size())
                .filter(i -> routes.get(i).touches(area))
                .boxed()
                .sorted(Comparator.comparingInt(
                        i -> links.get(i).faded() || links.get(i).ends().loss()
                                ? 0
                                : links.get(i).jobClass() >= 0 ? 1 : 2))
                .toList();
        visible.forEach(i -> painter.line(links.get(i), routes.get(i)));
        painter.trunks(links, routes, visible);
        if (withText) {
            visible.forEach(i -> painter.label(
                    links.get(i),
                    routes.get(i),
                    links.get(i).ends().loss()
                            ? pen.theme().danger()
                            : pen.theme().border()));
        }
    }

    private void region(CoverRegion zone) {
        Shape shape = zone.shape();
        Color color = pen.of(zone.cover());
        pen.fill(shape, Theme.translucent(color, zone.cover().isTimeout() ? 0.05 : 0.07));
        if (zone.cover().isTimeout()) {
            pen.draw(shape, color, 1.5, 2, 3.5f);
        } else {
            pen.draw(shape, pen.tint(color, 0.75), 1.2, 6, 4);
        }
    }

    private void heading(CoverRegion zone) {
        Rectangle2D box = zone.heading();
        Cover cover = zone.cover();
        Color own = pen.of(cover);
        double y = box.getY() + CoverRegion.LINE / 2;
        RegionLabel words = zone.words();
        String settings = RegionLabel.joined(words.settings().text(), zone.stacked() ? "" : words.notes());
        double x = box.getX() + TextStyle.NAME.width(words.title()) + RegionLabel.GAP;
        pen.write(words.title(), TextStyle.NAME, own, box.getX(), y);
        pen.write(settings, TextStyle.VALUE, own, x, y + 0.7);
        int index = cover.element().index();
        String results = cover.isTimeout()
                ? readings.text(diagram.model().timeouts().get(index))
                : readings.text(diagram.model().resources().get(index));
        Color ink = !cover.isTimeout() && readings.isBottleneck(cover.name()) ? pen.hot() : own;
        Color color = readings.isOutdated() ? pen.tint(ink, 0.45) : ink;
        if (zone.stacked()) {
            pen.write(words.notes(), TextStyle.VALUE, own, box.getX(), y + CoverRegion.LINE);
            pen.write(results, TextStyle.VALUE, color, box.getX(), box.getMaxY() - CoverRegion.LINE / 2);
        } else if (!results.isEmpty()) {
            pen.write("· " + results, TextStyle.VALUE, color, x + TextStyle.VALUE.width(settings + " "), y + 0.7);
        }
    }

    private void card(NoteFigure card, boolean withText) {
        Rectangle2D box = card.bounds();
        pen.outlined(
                Boxes.rounded(box, 6),
                pen.theme().pick(0xfffbe6, 0x272215),
                pen.theme().pick(0xe8d48a, 0x5c4a1a),
                1);
        for (int i = 0; withText && i < card.lines().size(); i++) {
            pen.write(
                    card.lines().get(i),
                    TextStyle.NOTE,
                    pen.theme().text(),
                    box.getX() + NoteFigure.PADDING,
                    box.getY() + NoteFigure.PADDING - 2 + (i + 0.5) * NoteFigure.LINE);
        }
    }
}
