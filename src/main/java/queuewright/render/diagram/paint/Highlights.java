package queuewright.render.diagram.paint;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import queuewright.model.Element;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Folding;
import queuewright.render.diagram.Hit;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.Spot;
import queuewright.render.diagram.Symbols;
import queuewright.render.diagram.route.Wire;
import queuewright.render.style.Theme;

/** Paints the overlay: the selection, handles and a gesture's feedback. None of it is exported. */
public final class Highlights {
    private final Diagram diagram;
    private final ResultLabels readings;
    private final Pen pen;
    private final Color accent;

    /** Lines and handles keep their size on the screen down to half zoom. */
    private final double scale;

    public Highlights(Diagram diagram, ResultLabels readings, Theme theme, Graphics2D graphics, double zoom) {
        this.diagram = diagram;
        this.readings = readings;
        this.pen = new Pen(graphics, theme, zoom);
        this.accent = theme.accent();

        this.scale = 1 / Math.max(0.5, zoom);
    }

    public void selection(List<Element> selection) {
        Set<Element> chosen = new HashSet<>(selection);
        for (int i = 0; i < diagram.links().size(); i++) {
            if (diagram.links().get(i).arcs().stream().anyMatch(arc -> chosen.contains(Element.arc(arc)))) {
                link(i, chosen);
            }
        }
        diagram.zones().stream()
                .filter(zone -> chosen.contains(zone.cover().element()))
                .forEach(zone -> pen.draw(zone.shape(), pen.of(zone.cover()), 2.2));
        selection.stream()
                .map(diagram.folding().nesting()::drawnAs)
                .distinct()
                .filter(each -> each.kind() == Element.Kind.NODE
                        || each.kind() == Element.Kind.GROUP
                        || each.kind() == Element.Kind.NOTE)
                .forEach(this::frame);
        int link = diagram.soleLink(selection);
        if (link >= 0) {
            Wire wire = diagram.routes().get(link);
            wire.demand()
                    .bends()
                    .forEach(bend ->
                            pen.outlined(Boxes.around(bend, 8 * scale, 8 * scale), pen.paper(), accent, 1.5 * scale));
            handleDot(Hit.grip(wire, Hit.Part.START));
            handleDot(Hit.grip(wire, Hit.Part.END));
        }
    }

    /** A tinted box around a node, a folded group or a note, or the outline of an open group. */
    public void frame(Element element) {
        Folding.Frame open = element.kind() == Element.Kind.GROUP
                ? diagram.frameOf(element)
                        .filter(frame -> !frame.group().folded())
                        .orElse(null)
                : null;
        if (open != null) {
            pen.draw(open.shape(), accent, 2.2);
            return;
        }
        diagram.boundsOf(element)
                .ifPresent(box -> pen.outlined(
                        Boxes.rounded(Boxes.grown(box, 6, 2, 0), 8),
                        Theme.translucent(accent, element.kind() == Element.Kind.NOTE ? 0 : 0.08),
                        accent,
                        scale));
        if (element.kind() == Element.Kind.NODE && pen.zoom() >= Painter.LEGIBLE) {
            new FigurePainter(pen, diagram, readings).badge(diagram.figures().get(element.index()));
        } else if (element.kind() == Element.Kind.RESOURCE && pen.zoom() >= Painter.LEGIBLE) {
            diagram.zoneOf(element).ifPresent(new FigurePainter(pen, diagram, readings)::badge);
        }
    }

    /** The point of a node from which an arc is dragged. */
    public void handle(int node) {
        if (node >= 0
                && node < diagram.figures().size()
                && !diagram.figures().get(node).isHidden()
                && diagram.figures().get(node).node().type() != NodeType.SINK) {
            handleDot(diagram.figures().get(node).handle());
        }
    }

    /** The point from which a loss arc is dragged, if the element has one. */
    public void lossHandle(Element element) {
        diagram.lossHandle(element)
                .ifPresent(at -> pen.outlined(
                        Boxes.circle(at, 5.5 * scale), pen.paper(), pen.theme().danger(), 1.8 * scale));
    }

    /** Shows that a value can be typed over. */
    public void value(Spot spot) {
        pen.draw(Boxes.rounded(Boxes.grown(spot.box(), 3, 0, 0), 4), pen.tint(accent, 0.45), scale);
    }

    /** A line that a drop would land on. */
    public void target(List<Point> corners) {
        pen.draw(Boxes.line(corners, 9), Theme.translucent(accent, 0.3), 8);
    }

    /** An arc in the making. */
    public void arc(Point from, Point to) {
        if (Boxes.distance(from, to) > 12) {
            double x = (from.x() + to.x()) / 2;
            boolean stepped = to.x() - from.x() > 50 && Math.abs(to.y() - from.y()) > 4;
            ArcPainter.arrow(
                    pen,
                    stepped ? List.of(from, new Point(x, from.y()), new Point(x, to.y()), to) : List.of(from, to),
                    accent,
                    1.6,
                    5,
                    4);
        }
    }

    /** The symbol of a node that is about to be placed; gives its bounds. */
    public Rectangle2D placementPreview(NodeType type, Point middle, boolean flipped) {
        Symbols.paint(pen, Node.of("", type).withFlipped(flipped), middle, pen.tint(accent, 0.7), quantity -> 1);
        return Symbols.box(type, middle);
    }

    public void band(Rectangle2D box) {
        pen.outlined(box, Theme.translucent(accent, 0.08), accent, scale);
    }

    /** A resource or a timeout in the making. */
    public void region(Rectangle2D box, boolean timeout) {
        Shape shape = Boxes.rounded(box, 12);
        Color color = timeout ? pen.timeout() : pen.resource();
        pen.fill(shape, Theme.translucent(color, 0.08));
        pen.draw(shape, color, 1.2 * scale, 6, 4);
    }

    /** Shows that two nodes are in line. */
    public void guide(Point from, Point to) {
        pen.draw(
                new Line2D.Double(from.x(), from.y(), to.x(), to.y()),
                pen.theme().series(3),
                scale,
                3,
                3);
    }

    private void link(int index, Set<Element> chosen) {
        ArcBundle link = diagram.links().get(index);
        Wire wire = diagram.routes().get(index);
        ArcPainter.arrow(pen, wire.corners(), accent, 2.8);
        ArcPainter painter =
                new ArcPainter(pen, diagram.frames().isEmpty() ? readings : readings.alongLines(diagram.folding()));
        painter.label(link, wire, accent);
        for (int row = 0; row < link.rows().size(); row++) {
            if (chosen.contains(Element.arc(link.rows().get(row).arc()))) {
                pen.fill(
                        Boxes.rounded(Boxes.grown(ArcBundle.rowBox(painter.labelBox(link, wire), row), -1.5, 0, 0), 8),
                        Theme.translucent(accent, 0.12));
            }
        }
    }

    private void handleDot(Point at) {
        pen.outlined(Boxes.circle(at, 5.5 * scale), pen.paper(), accent, 1.8 * scale);
    }
}
