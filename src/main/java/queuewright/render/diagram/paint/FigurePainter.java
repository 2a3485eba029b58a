package queuewright.render.diagram.paint;

import java.awt.Color;
import java.awt.geom.Arc2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Caption;
import queuewright.render.diagram.CoverRegion;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.RegionLabel;
import queuewright.render.diagram.Symbols;
import queuewright.render.diagram.TextStyle;
import queuewright.solve.measure.Measure;

/** Paints a node with its results. */
record FigurePainter(Pen pen, Diagram diagram, ResultLabels readings) {
    static final String BADGE = "bottleneck";
    private static final double RING = 17.5;
    private static final double DIMMED = 0.4;

    void paint(NodeFigure figure, boolean withText) {
        Node node = figure.node();
        boolean faded = !diagram.isVisited(node);
        Color ink = faded ? pen.tint(pen.theme().text(), DIMMED) : pen.theme().text();
        Symbols.paint(pen, node, figure.middle(), ink, diagram.context().values()::of);
        Color result = resultColor(node);
        if (node.type() == NodeType.QUEUE) {
            readings.utilization(node.name()).ifPresent(busy -> ring(figure.server(), busy, result, withText));
            lostTime(figure);
            Symbols.signs(pen, node, figure.middle(), ink);
        }
        if (withText) {
            pen.center(figure.title(), TextStyle.NAME, ink, figure.titleAt());
            for (int line = 0; line < figure.captions().size(); line++) {
                caption(figure, line, result, faded);
            }
            badge(figure);
        }
    }

    /** Right after the name if there is room, so that it is plain whose it is. */
    static Rectangle2D badgeBox(Diagram diagram, NodeFigure figure) {
        double width = TextStyle.VALUE.width(BADGE) + 16;
        Point title = figure.titleAt();
        Rectangle2D own = figure.bounds();
        double aside = TextStyle.NAME.width(figure.title()) / 2 + width / 2 + 8;
        // The diagram takes this figure's own bounds to be free, but a neighbour's captions may have grown into them.
        List<Rectangle2D> texts = Stream.concat(
                        diagram.zones().stream().map(CoverRegion::heading),
                        diagram.figures().stream()
                                .filter(other ->
                                        !other.equals(figure) && other.bounds().intersects(own))
                                .flatMap(NodeFigure::captionBoxes))
                .toList();
        return Stream.of(
                        new Point(title.x() + aside, title.y() - 1),
                        new Point(title.x() - aside, title.y() - 1),
                        new Point(title.x(), own.getMinY() - 10),
                        new Point(title.x(), own.getMaxY() + 8))
                .map(at -> Boxes.around(at, width, 18))
                .min(Comparator.comparingLong(box -> diagram.overlap(box, own)
                        + 1000 * texts.stream().filter(box::intersects).count()))
                .orElseThrow();
    }

    private Color resultColor(Node node) {
        Color color =
                readings.isBottleneck(node.name()) ? pen.hot() : pen.theme().accent();
        return readings.isOutdated() ? pen.tint(color, DIMMED) : color;
    }

    /** Paints nothing unless the node is the bottleneck. */
    void badge(NodeFigure figure) {
        if (!readings.isBottleneck(figure.node().name())) {
            return;
        }
        badge(badgeBox(diagram, figure), BADGE);
    }

    /** On the border of a resource that is the bottleneck, where it hides least. */
    void badge(CoverRegion zone) {
        if (zone.cover().isTimeout() || !readings.isBottleneck(zone.cover().name())) {
            return;
        }
        String text = BADGE
                + Caption.SEPARATOR
                + readings.share(
                        diagram.model().resources().get(zone.cover().element().index()));
        double width = TextStyle.VALUE.width(text) + 16;
        Rectangle2D own = zone.bounds();
        double inset = RegionLabel.INSET + width / 2;
        List<Rectangle2D> places = Stream.of(
                        new Point(own.getMinX() + inset, own.getMinY() - 2),
                        new Point(own.getMaxX() - inset, own.getMinY() - 2),
                        new Point(own.getMaxX() - inset, own.getMaxY()),
                        new Point(own.getMinX() + inset, own.getMaxY()))
                .map(at -> Boxes.around(at, width, 18))
                .toList();
        badge(
                diagram.leastOverlapping(
                        places,
                        diagram.zones().stream().map(CoverRegion::heading).toList()),
                text);
    }

    void badge(Rectangle2D box, String text) {
        Color color = readings.isOutdated() ? pen.tint(pen.hot(), DIMMED) : pen.hot();
        pen.outlined(Boxes.rounded(box, box.getHeight() / 2), pen.tint(color, 0.1), color, 1);
        pen.center(text, TextStyle.VALUE, color, Boxes.middle(box));
    }

    private void ring(Point middle, double busy, Color color, boolean withText) {
        Rectangle2D box = Boxes.around(middle, 2 * RING, 2 * RING);
        pen.draw(new Arc2D.Double(box, 90, -360 * Math.min(1, busy), Arc2D.OPEN), color, 4);
        if (withText) {
            long percent = Math.round(100 * busy);
            // Only a server that is never idle is 100% busy, and three digits leave no room for the sign.
            String text = percent >= 100
                    ? (busy < 1 - 1e-9 ? ">99" : "100")
                    : percent == 0 && busy > 0 ? "<1%" : percent + "%";
            pen.center(text, TextStyle.FIGURE, color, middle);
        }
    }

    /** The ring goes on with the time that is lost, from its end backwards. */
    private void lostTime(NodeFigure figure) {
        Rectangle2D box = Boxes.around(figure.server(), 2 * RING, 2 * RING);
        double start = 90;
        for (Measure measure : List.of(Measure.DOWN, Measure.SETTING_UP, Measure.AWAY)) {
            double turn = 360 * readings.inAll(figure.node().name(), measure).orElse(0);
            Color color = measure == Measure.DOWN
                    ? pen.theme().danger()
                    : measure == Measure.AWAY ? pen.arc() : pen.preparing();
            if (turn > 0) {
                pen.draw(
                        new Arc2D.Double(box, start, turn, Arc2D.OPEN),
                        pen.tint(color, readings.isOutdated() ? DIMMED / 2 : 0.55),
                        4);
            }
            start += turn;
        }
    }

    private void caption(NodeFigure figure, int line, Color result, boolean faded) {
        Caption caption = figure.captions().get(line);
        String reading = readings.text(figure.node().name(), caption);
        String text = reading + caption.text();
        Point at = figure.captionAt(line);
        if (!caption.sketch().isEmpty()) {
            sketch(caption.sketch(), at);
        }
        double dot = caption.jobClass() < 0 ? 0 : Caption.DOT;
        double x = at.x()
                - figure.blockWidth(caption, each -> readings.text(figure.node().name(), each)) / 2;
        UnaryOperator<Color> shade = color -> faded ? pen.tint(color, DIMMED) : color;
        if (dot > 0) {
            pen.fill(
                    Boxes.circle(new Point(x + 4, at.y()), 3.5),
                    shade.apply(pen.theme().series(caption.jobClass())));
        }
        pen.write(
                text,
                TextStyle.VALUE,
                shade.apply(reading.isEmpty() ? pen.theme().mutedText() : result),
                x + dot,
                at.y());
    }

    private void sketch(List<Double> heights, Point middle) {
        Path2D line = new Path2D.Double();
        double left = middle.x() - Caption.SKETCH_WIDTH / 2;
        line.moveTo(left, middle.y() + 6 - 11 * heights.get(0));
        for (int i = 0; i < heights.size(); i++) {
            double y = middle.y() + 6 - 11 * heights.get(i);
            line.lineTo(left + Caption.SKETCH_WIDTH * i / heights.size(), y);
            line.lineTo(left + Caption.SKETCH_WIDTH * (i + 1) / heights.size(), y);
        }
        pen.draw(line, pen.theme().accent(), 1.3);
    }
}
