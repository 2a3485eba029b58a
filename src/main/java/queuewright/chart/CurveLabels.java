package queuewright.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.StringUtils;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import queuewright.model.Theme;
import queuewright.model.Typeface;

/** Writes on a chart in place of a legend: the curves' names, the current point, the knee, and crosses at gaps. */
record CurveLabels(Figure figure, Theme theme) {
    private static final double LINE_HEIGHT = 14;
    private static final FontRenderContext MEASURING = new FontRenderContext(null, true, true);

    /** The room that the curves' names take at the right. */
    double margin() {
        return 24
                + named().stream()
                        .mapToDouble(curve -> width(name(curve), bold()))
                        .max()
                        .orElse(0);
    }

    void paint(Graphics2D graphics, Rectangle2D area, XYPlot plot) {
        Sheet sheet = new Sheet(graphics, area, plot);
        sheet.gaps();
        figure.current().stream().filter(sheet::isInside).forEach(sheet::current);
        if (figure.bounded()) {
            figure.landmarks().stream().filter(sheet::isInside).forEach(sheet::landmark);
        }
        sheet.names();
    }

    private List<Curve> named() {
        return figure.curves().size() > 1 ? figure.curves() : List.of();
    }

    private static String name(Curve curve) {
        return StringUtils.abbreviateMiddle(curve.label(), "…", 26);
    }

    private static Font bold() {
        return Typeface.SEMIBOLD.at(12);
    }

    private static double width(String text, Font font) {
        return font.getStringBounds(text, MEASURING).getWidth();
    }

    /** One painting, which remembers where it has written. */
    private final class Sheet {
        private final Graphics2D graphics;
        private final Rectangle2D area;
        private final XYPlot plot;
        private final List<Rectangle2D> taken = new ArrayList<>();
        private final List<Line2D> strokes = new ArrayList<>();

        Sheet(Graphics2D graphics, Rectangle2D area, XYPlot plot) {
            this.graphics = graphics;
            this.area = area;
            this.plot = plot;
            for (Curve curve : figure.curves()) {
                trace(curve.runs(), Curve.Sample::y);
                if (figure.bounded()) {
                    trace(curve.boundRuns(), Curve.Sample::bound);
                }
            }
        }

        private void trace(List<List<Curve.Sample>> runs, ToDoubleFunction<Curve.Sample> value) {
            for (List<Curve.Sample> run : runs) {
                for (int i = 1; i < run.size(); i++) {
                    strokes.add(new Line2D.Double(
                            x(run.get(i - 1).x()),
                            y(value.applyAsDouble(run.get(i - 1))),
                            x(run.get(i).x()),
                            y(value.applyAsDouble(run.get(i)))));
                }
            }
        }

        private boolean isInside(Figure.Mark mark) {
            return plot.getDomainAxis().getRange().contains(mark.x());
        }

        private void gaps() {
            graphics.setStroke(ChartStyle.HAIRLINE);
            graphics.setPaint(theme.danger());
            double y = area.getMaxY();
            figure.curves().stream()
                    .flatMap(curve -> curve.points().stream())
                    .filter(Curve.Sample::isGap)
                    .mapToDouble(point -> x(point.x()))
                    .distinct()
                    .forEach(x -> {
                        graphics.draw(new Line2D.Double(x - 3, y - 3, x + 3, y + 3));
                        graphics.draw(new Line2D.Double(x - 3, y + 3, x + 3, y - 3));
                    });
        }

        private void current(Figure.Mark mark) {
            double x = x(mark.x());
            if (mark.equals(figure.current().get(0))) {
                graphics.setStroke(ChartStyle.HAIRLINE);
                graphics.setPaint(ChartStyle.faded(theme.accent(), 0.35));
                Line2D rule = new Line2D.Double(x, area.getMinY(), x, area.getMaxY());
                graphics.draw(rule);
                strokes.add(rule);
            }
            if (Double.isFinite(mark.y())) {
                double y = y(mark.y());
                Ellipse2D ring = new Ellipse2D.Double(x - 4.5, y - 4.5, 9, 9);
                graphics.setPaint(theme.background());
                graphics.fill(ring);
                graphics.setPaint(theme.series(mark.color()));
                graphics.setStroke(ChartStyle.LINE);
                graphics.draw(ring);
                taken.add(ring.getBounds2D());
                writeNear(mark.label(), bold(), theme.series(mark.color()), x, y);
            }
        }

        private void landmark(Figure.Mark mark) {
            double x = x(mark.x());
            if (Double.isNaN(mark.y())) {
                graphics.setStroke(ChartStyle.DASHED);
                graphics.setPaint(theme.mutedText());
                graphics.draw(new Line2D.Double(x, area.getMinY(), x, area.getMaxY()));
            }
            double y = Double.isNaN(mark.y()) ? area.getMaxY() : Math.max(area.getMinY(), y(mark.y()));
            writeNear(mark.label(), Typeface.REGULAR.at(11.5), theme.mutedText(), x, y);
        }

        /** Takes the nearest place around a point that is free of text and, if it can be, of curves. */
        private void writeNear(String text, Font font, Color color, double x, double y) {
            double width = width(text, font);
            List<Rectangle2D> places = new ArrayList<>();
            for (double rise : new double[] {-18, 5, -30, 17, -44}) {
                for (double left : new double[] {x - 7 - width, x + 7}) {
                    places.add(new Rectangle2D.Double(left, y + rise, width, LINE_HEIGHT));
                }
            }
            places.removeIf(place -> place.getMinX() < area.getMinX()
                    || place.getMaxX() > area.getMaxX() + 4
                    || place.getMinY() < area.getMinY() - 8
                    || place.getMaxY() > area.getMaxY()
                    || taken.stream().anyMatch(place::intersects));
            places.stream()
                    .min(Comparator.comparing(place -> strokes.stream().anyMatch(place::intersectsLine)))
                    .ifPresent(place -> {
                        taken.add(place);
                        write(text, font, color, place.getX(), place.getCenterY());
                    });
        }

        /** Each name stands level with the end of its curve, or as near as the others let it. */
        private void names() {
            List<Curve> curves = named().stream()
                    .sorted(Comparator.comparingDouble(this::end))
                    .toList();
            double above = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < curves.size(); i++) {
                double lowest = Math.max(area.getMinY(), area.getMaxY() - LINE_HEIGHT * (curves.size() - 1 - i));
                above = Math.max(above + LINE_HEIGHT, Math.min(end(curves.get(i)), lowest));
                if (above <= area.getMaxY() + LINE_HEIGHT) {
                    write(
                            name(curves.get(i)),
                            bold(),
                            theme.series(curves.get(i).color()),
                            area.getMaxX() + 8,
                            above);
                }
            }
        }

        private double end(Curve curve) {
            return curve.points().stream()
                    .filter(point -> !point.isGap())
                    .reduce((earlier, later) -> later)
                    .map(point -> y(point.y()))
                    .orElse(area.getMaxY());
        }

        private void write(String text, Font font, Color color, double left, double middle) {
            graphics.setFont(font);
            graphics.setPaint(color);
            graphics.drawString(text, (float) left, (float) (middle + 4));
        }

        private double x(double value) {
            return plot.getDomainAxis().valueToJava2D(value, area, RectangleEdge.BOTTOM);
        }

        private double y(double value) {
            return Math.max(
                    area.getMinY(),
                    plot.getRangeAxis().valueToJava2D(value * figure.scale(), area, RectangleEdge.LEFT));
        }
    }
}
