package queuewright.render.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Plot;
import queuewright.render.chart.curve.ClockFace;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;

/** Paints the labels that take the place of a legend: curve names, the current point, the knee, goals, gaps and changes of method. */
record CurveLabels(Figure figure, Theme theme) implements Overlay {
    private static final double CROSS_PITCH = 8;

    @Override
    public double margin() {
        return 24
                + (figure.curves().size() < 2
                        ? 0
                        : figure.curves().stream()
                                        .mapToDouble(curve -> OverlayCanvas.width(name(curve), OverlayCanvas.BOLD))
                                        .max()
                                        .orElse(0)
                                - 8);
    }

    @Override
    public void paint(OverlayCanvas sheet) {
        List<Curve> drawn = figure.drawn();
        for (Curve curve : drawn) {
            trace(sheet, curve.runs(), Curve.Sample::y, line -> sheet.avoid(line, theme.series(curve.color())));
            trace(sheet, figure.bounded() ? curve.boundRuns() : List.of(), Curve.Sample::bound, sheet::avoid);
        }
        figure.current().stream()
                .filter(mark -> !figure.parametric() && sheet.holdsX(sheet.x(mark.x())))
                .limit(1)
                .forEach(mark -> sheet.vertical(
                        sheet.x(mark.x()), ChartStyle.HAIRLINE, Theme.translucent(theme.accent(), 0.35)));
        ClockFace clock = figure.clock();
        figure.current().stream()
                .limit(1)
                .filter(mark -> sheet.holdsX(sheet.x(mark.x())))
                .forEach(mark -> {
                    if (clock != null) {
                        sheet.pill(clock.text(mark.x()), sheet.x(mark.x()));
                    }
                });
        figure.landmarks().stream()
                .filter(mark -> figure.bounded())
                .forEach(mark -> rule(sheet, mark, theme.mutedText()));
        figure.rules().forEach(rule -> rule(sheet, rule, theme.series(rule.color())));
        PlanMarks.paint(sheet, figure, theme);
        Set<String> told = methods(
                sheet,
                figure.style() == Plot.Style.STACKED
                        ? drawn.stream().filter(curve -> !curve.pinned()).reduce((lower, upper) -> upper).stream()
                                .toList()
                        : drawn);
        figure.current().stream()
                .sorted(Comparator.comparingDouble(mark -> -mark.y()))
                .forEach(mark -> current(sheet, mark));
        figure.rules().stream()
                .filter(rule -> Double.isFinite(rule.x() + rule.y()))
                .forEach(mark -> current(sheet, mark));
        figure.rules().stream()
                .filter(rule -> Double.isNaN(rule.x() + rule.y()))
                .forEach(rule -> label(sheet, rule, OverlayCanvas.BOLD, theme.series(rule.color())));
        if (figure.bounded()) {
            figure.landmarks().forEach(mark -> label(sheet, mark, OverlayCanvas.PLAIN, theme.mutedText()));
        }
        if (!told.isEmpty()) {
            sheet.explainDiamond(told.size() == 1 ? String.join("", told) + " takes over" : "the method changes");
        }
        gaps(sheet);
        if (drawn.size() > 1) {
            names(sheet, drawn);
        }
    }

    private static String name(Curve curve) {
        return (curve.runs().isEmpty() ? "× " : "") + StringUtils.abbreviateMiddle(curve.label(), "…", 26);
    }

    private double y(OverlayCanvas sheet, double value) {
        return sheet.y(value * figure.scale());
    }

    private void trace(
            OverlayCanvas sheet,
            List<List<Curve.Sample>> runs,
            ToDoubleFunction<Curve.Sample> value,
            Consumer<Line2D> lines) {
        for (List<Curve.Sample> run : runs) {
            for (int i = 1; i < run.size(); i++) {
                Line2D line = new Line2D.Double(
                        sheet.x(run.get(i - 1).x()),
                        y(sheet, value.applyAsDouble(run.get(i - 1))),
                        sheet.x(run.get(i).x()),
                        y(sheet, value.applyAsDouble(run.get(i))));
                // Java's test for crossing a rectangle never ends on a line that is not finite.
                if (Double.isFinite(line.getX1() + line.getY1() + line.getX2() + line.getY2())) {
                    lines.accept(line);
                }
            }
        }
    }

    private void current(OverlayCanvas sheet, Figure.Mark mark) {
        double x = sheet.x(mark.x());
        double y = y(sheet, mark.y());
        if (sheet.holdsX(x) && sheet.holdsY(y)) {
            sheet.ring(x, y, theme.series(mark.color()));
            sheet.writeValue(mark.label(), theme.series(mark.color()), x, y);
        }
    }

    private void rule(OverlayCanvas sheet, Figure.Mark mark, Color color) {
        double y = y(sheet, mark.y());
        if (Double.isNaN(mark.y()) && sheet.holdsX(sheet.x(mark.x()))) {
            sheet.vertical(sheet.x(mark.x()), ChartStyle.DASHED, color);
        } else if (Double.isNaN(mark.x()) && sheet.holdsY(y)) {
            sheet.line(sheet.area.getMinX(), y, sheet.area.getMaxX(), y, ChartStyle.DASHED, color);
        }
    }

    private void label(OverlayCanvas sheet, Figure.Mark mark, Font font, Color color) {
        double x = Double.isNaN(mark.x()) ? sheet.area.getMinX() : sheet.x(mark.x());
        double y = Double.isNaN(mark.y()) ? sheet.area.getMinY() : y(sheet, mark.y());
        if (sheet.holdsX(x) && sheet.holdsY(y)) {
            sheet.writeNear(mark.label(), font, color, x, y);
        }
    }

    /** A diamond marks the first point of each new method. Returns their names. */
    private Set<String> methods(OverlayCanvas sheet, List<Curve> curves) {
        Set<String> told = new LinkedHashSet<>();
        for (Curve curve : curves) {
            List<Curve.Sample> solved = curve.points().stream()
                    .filter(point -> !point.isGap() && !curve.pinned())
                    .toList();
            for (int i = 1; i < solved.size(); i++) {
                Curve.Sample point = solved.get(i);
                double x = sheet.x(point.x());
                double y = y(sheet, point.y());
                if (!point.method().equals(solved.get(i - 1).method()) && sheet.holdsX(x) && sheet.holdsY(y)) {
                    sheet.diamond(x, y, theme.series(curve.color()));
                    told.add(StringUtils.capitalize(point.method().replaceFirst("^The ", "")));
                }
            }
        }
        return told;
    }

    private void gaps(OverlayCanvas sheet) {
        List<Curve.Sample> gaps = figure.curves().stream()
                .filter(curve -> !curve.pinned())
                .flatMap(curve -> curve.points().stream())
                .filter(point -> point.isFailure() && sheet.holdsX(sheet.x(point.x())))
                .sorted(Comparator.comparingDouble(Curve.Sample::x))
                .toList();
        double last = Double.NEGATIVE_INFINITY;
        for (Curve.Sample gap : gaps) {
            if (sheet.x(gap.x()) >= last + CROSS_PITCH) {
                last = sheet.x(gap.x());
                sheet.cross(last, sheet.area.getMaxY(), 3);
            }
        }
        if (!gaps.isEmpty()) {
            boolean unstable = gaps.stream().allMatch(gap -> gap.remark().contains("unstable"));
            sheet.writeNear(
                    unstable ? "unstable" : "no answer",
                    OverlayCanvas.PLAIN,
                    theme.danger(),
                    last,
                    sheet.area.getMaxY());
        }
    }

    /** Each name stands level with the end of its curve or layer, or as near as the others let it. */
    private void names(OverlayCanvas sheet, List<Curve> drawn) {
        List<Map.Entry<Curve, Double>> ends = new ArrayList<>();
        double under = sheet.area.getMaxY();
        for (Curve curve : drawn) {
            double end = end(sheet, curve);
            ends.add(Map.entry(
                    curve, figure.style() == Plot.Style.STACKED && !curve.pinned() ? (end + under) / 2 : end));
            under = end;
        }
        ends.sort(Map.Entry.comparingByValue());
        double above = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ends.size(); i++) {
            Curve curve = ends.get(i).getKey();
            double lowest = Math.max(
                    sheet.area.getMinY(), sheet.area.getMaxY() - OverlayCanvas.LINE_HEIGHT * (ends.size() - 1 - i));
            above = Math.max(
                    above + OverlayCanvas.LINE_HEIGHT, Math.min(ends.get(i).getValue(), lowest));
            if (above <= sheet.area.getMaxY() + 2 * OverlayCanvas.LINE_HEIGHT) {
                sheet.write(
                        name(curve),
                        curve.pinned() ? OverlayCanvas.PLAIN : OverlayCanvas.BOLD,
                        curve.runs().isEmpty() ? theme.danger() : theme.series(curve.color()),
                        sheet.area.getMaxX() + 8,
                        above);
            }
        }
    }

    private double end(OverlayCanvas sheet, Curve curve) {
        return curve.points().stream()
                .filter(point -> !point.isGap() && sheet.holdsX(sheet.x(point.x())))
                .reduce((earlier, later) -> later)
                .map(point -> Math.max(sheet.area.getMinY(), Math.min(sheet.area.getMaxY(), y(sheet, point.y()))))
                .orElse(sheet.area.getMaxY());
    }
}
