package queuewright.render.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import queuewright.render.style.Theme;
import queuewright.render.style.Typeface;

/** Draws the lines and labels of an {@link Overlay}, in pixels. It remembers where it has put text, so that labels do not overlap. */
final class OverlayCanvas {
    static final double LINE_HEIGHT = 14;
    static final Font PLAIN = Typeface.REGULAR.at(11.5);
    static final Font BOLD = Typeface.SEMIBOLD.at(12);
    private static final FontRenderContext MEASURING = new FontRenderContext(null, true, true);

    final Graphics2D graphics;
    final Rectangle2D area;
    private final XYPlot plot;
    private final Theme theme;
    private final List<Rectangle2D> taken = new ArrayList<>();
    private final List<Line2D> strokes = new ArrayList<>();
    private final Map<Color, List<Line2D>> curves = new HashMap<>();

    OverlayCanvas(Graphics2D graphics, Rectangle2D area, XYPlot plot, Theme theme) {
        this.graphics = graphics;
        this.area = area;
        this.plot = plot;
        this.theme = theme;
        // On screen, restoring a clip also drops the font, and setting the axes' font again would be taken for no
        // change.
        graphics.setFont(BOLD);
    }

    static double width(String text, Font font) {
        return Typeface.showing(text, font).getStringBounds(text, MEASURING).getWidth();
    }

    double x(double value) {
        return plot.getDomainAxis().valueToJava2D(value, area, RectangleEdge.BOTTOM);
    }

    double y(double value) {
        return plot.getRangeAxis().valueToJava2D(value, area, RectangleEdge.LEFT);
    }

    boolean holdsX(double x) {
        return x >= area.getMinX() - 0.5 && x <= area.getMaxX() + 0.5;
    }

    boolean holdsY(double y) {
        return y >= area.getMinY() - 0.5 && y <= area.getMaxY() + 0.5;
    }

    /** Labels keep clear of this line if they can. */
    void avoid(Line2D line) {
        strokes.add(line);
    }

    /** A stretch of a curve, which a value in another colour must not seem to belong to. */
    void avoid(Line2D line, Color color) {
        avoid(line);
        curves.computeIfAbsent(color, unused -> new ArrayList<>()).add(line);
    }

    void line(double x1, double y1, double x2, double y2, Stroke stroke, Color color) {
        Line2D line = new Line2D.Double(x1, y1, x2, y2);
        graphics.setStroke(stroke);
        graphics.setPaint(color);
        graphics.draw(line);
        avoid(line);
    }

    void vertical(double x, Stroke stroke, Color color) {
        line(x, area.getMinY(), x, area.getMaxY(), stroke, color);
    }

    void fill(Rectangle2D box, Color color) {
        graphics.setPaint(color);
        graphics.fill(box);
    }

    void cross(double x, double y, double arm) {
        line(x - arm, y - arm, x + arm, y + arm, ChartStyle.HAIRLINE, theme.danger());
        line(x - arm, y + arm, x + arm, y - arm, ChartStyle.HAIRLINE, theme.danger());
    }

    /** The handle of the time cursor, at the top of its line. */
    void pill(String text, double x) {
        double width = width(text, BOLD) + 14;
        double left = Math.max(area.getMinX(), Math.min(area.getMaxX() - width, x - width / 2));
        Shape pill = new RoundRectangle2D.Double(left, area.getMinY(), width, 18, 18, 18);
        graphics.setPaint(theme.accent());
        graphics.fill(pill);
        graphics.setPaint(theme.background());
        graphics.setFont(BOLD);
        graphics.drawString(text, (float) left + 7, (float) area.getMinY() + 13.5f);
        taken.add(pill.getBounds2D());
    }

    void ring(double x, double y, Color color) {
        Shape ring = new Ellipse2D.Double(x - 4.5, y - 4.5, 9, 9);
        outlined(ring, color);
        taken.add(ring.getBounds2D());
    }

    /** It lies on a curve, and like the curve gives way to a label that has no other place. */
    void diamond(double x, double y, Color color) {
        Path2D path = new Path2D.Double();
        path.moveTo(x - 4, y);
        path.lineTo(x, y - 4);
        path.lineTo(x + 4, y);
        path.lineTo(x, y + 4);
        path.closePath();
        outlined(path, color);
    }

    /** Takes the nearest place around a point that is free of text and, if it can be, of lines. */
    void writeNear(String text, Font font, Color color, double x, double y) {
        writeNear(text, font, color, x, y, new double[] {-18, 5, -30, 17, -44}, place -> true);
    }

    /** Writes a point's value right beside it, where no other curve is nearer than its own. With no such place, it is left out. */
    void writeValue(String text, Color color, double x, double y) {
        writeNear(text, BOLD, color, x, y, new double[] {-18, 5, -LINE_HEIGHT / 2}, place -> {
            double own = distance(
                    place,
                    curves.getOrDefault(color, List.of(new Line2D.Double(place.getMinX(), y, place.getMaxX(), y))));
            return curves.values().stream().allMatch(lines -> distance(place, lines) >= own - 0.5);
        });
    }

    private static double distance(Rectangle2D place, List<Line2D> lines) {
        return lines.stream()
                .mapToDouble(line -> line.ptSegDist(place.getCenterX(), place.getCenterY()))
                .min()
                .orElse(0);
    }

    private void writeNear(
            String text, Font font, Color color, double x, double y, double[] rises, Predicate<Rectangle2D> allowed) {
        double width = width(text, font);
        List<Rectangle2D> places = new ArrayList<>();
        for (double rise : rises) {
            for (double left : new double[] {x - 7 - width, x + 7}) {
                places.add(new Rectangle2D.Double(left, y + rise, width, LINE_HEIGHT));
            }
        }
        places.removeIf(place -> text.isEmpty()
                || place.getMinX() < area.getMinX()
                || place.getMaxX() > area.getMaxX() + 4
                || place.getMinY() < area.getMinY() - 8
                || place.getMaxY() > area.getMaxY());
        take(places.stream().filter(allowed)).ifPresent(place -> {
            if (strokes.stream().anyMatch(place::intersectsLine)) {
                fill(place, Theme.translucent(theme.background(), 0.7));
            }
            write(text, font, color, place.getX(), place.getCenterY());
        });
    }

    /** Centers text on a point, unless it would leave the plot or crowd other text. */
    void writeIfFree(String text, Color color, double x, double y) {
        double width = width(text, PLAIN);
        Rectangle2D place = new Rectangle2D.Double(x - width / 2 - 2, y - 6, width + 4, 12);
        if (area.contains(place) && taken.stream().noneMatch(place::intersects)) {
            taken.add(place);
            write(text, PLAIN, color, x - width / 2, y);
        }
    }

    /** Says what the diamonds mean, in the corner that is crossed by the fewest lines. */
    void explainDiamond(String text) {
        double width = 14 + width(text, PLAIN);
        List<Rectangle2D> places = new ArrayList<>();
        for (double inset : new double[] {3, 18, 33}) {
            for (double top : new double[] {area.getMinY() + inset, area.getMaxY() - LINE_HEIGHT - inset}) {
                DoubleStream.of(area.getMaxX() - width - 2, area.getMinX() + 4)
                        .forEach(left -> places.add(new Rectangle2D.Double(left, top, width, LINE_HEIGHT)));
            }
        }
        take(places.stream().filter(area::contains)).ifPresent(place -> {
            fill(place, Theme.translucent(theme.background(), 0.8));
            diamond(place.getX() + 5, place.getCenterY(), theme.mutedText());
            write(text, PLAIN, theme.mutedText(), place.getX() + 14, place.getCenterY());
        });
    }

    void write(String text, Font font, Color color, double left, double middle) {
        graphics.setFont(Typeface.showing(text, font));
        graphics.setPaint(color);
        graphics.drawString(text, (float) left, (float) (middle + 4));
    }

    /** Takes the place that is free of text and crossed by the fewest lines. */
    private Optional<Rectangle2D> take(Stream<Rectangle2D> places) {
        Optional<Rectangle2D> best = places.filter(place -> taken.stream().noneMatch(place::intersects))
                .min(Comparator.comparing(
                        place -> strokes.stream().filter(place::intersectsLine).count()));
        best.ifPresent(taken::add);
        return best;
    }

    private void outlined(Shape shape, Color color) {
        graphics.setPaint(theme.background());
        graphics.fill(shape);
        graphics.setPaint(color);
        graphics.setStroke(ChartStyle.LINE);
        graphics.draw(shape);
    }
}
