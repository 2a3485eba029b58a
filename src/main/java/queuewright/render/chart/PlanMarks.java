package queuewright.render.chart;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.MeasurePaths;
import queuewright.study.measured.Observations;
import queuewright.study.seek.Goal;

/** Puts a model's goals and measurements on the chart of a plot. */
public final class PlanMarks {
    /** The index of the text's colour among the series. */
    public static final int INK = 4;

    private static final double DOT = 3.4;

    private PlanMarks() {}

    /** Each goal on the plot's measure becomes a line, and each measurement that lies on its curves a dot. */
    public static Figure addedTo(Figure figure, Plot plot, Variable varied, Model model) {
        MeasureKey pattern = MeasurePaths.parse(plot.measure(), model).orElse(null);
        if (pattern == null || figure.style() != Plot.Style.LINES) {
            return figure;
        }
        List<Figure.Mark> limits = Goal.valid(model).stream()
                .filter(goal -> shows(pattern, goal.key(), model))
                .map(goal -> new Figure.Mark(
                        Double.NaN,
                        goal.limit(),
                        figure.curves().size() > 1 && pattern.name().equals(MeasureKey.ANY)
                                ? "goal for " + goal.key().name()
                                : "goal",
                        INK))
                .toList();
        List<Figure.Mark> dots = new ArrayList<>();
        Observations.of(model).filter(found -> plot.against() == null).ifPresent(found -> {
            for (Observations.Observed each : found.all()) {
                if (shows(pattern, each.key(), model)) {
                    found.on(varied, model, each.row())
                            .ifPresent(x -> dots.add(new Figure.Mark(x, each.value(), "", color(figure, each.key()))));
                }
            }
        });
        return figure.withRules(Lists.joined(limits, figure.rules())).withMeasured(dots);
    }

    /** These plots, and after them one for each goal's measure that none of them shows. */
    public static List<Plot> showingGoals(List<Plot> plots, Model model) {
        List<Plot> all = new ArrayList<>(plots);
        for (Goal goal : Goal.valid(model)) {
            if (all.stream()
                    .flatMap(plot -> MeasurePaths.parse(plot.measure(), model).stream())
                    .noneMatch(pattern -> shows(pattern, goal.key(), model))) {
                all.add(Plot.of(goal.key().path()));
            }
        }
        return all;
    }

    /** With one class, the total is that class's. */
    public static boolean shows(MeasureKey pattern, MeasureKey key, Model model) {
        UnaryOperator<MeasureKey> own = each ->
                each.section() == MeasureKey.Section.TOTAL && model.classes().size() == 1
                        ? MeasureKey.system(model.classes().get(0).name(), each.measure())
                        : each;
        return own.apply(pattern).covers(own.apply(key));
    }

    private static int color(Figure figure, MeasureKey key) {
        return figure.curves().stream()
                .filter(curve -> !curve.pinned()
                        && (figure.curves().size() == 1 || curve.label().equals(key.name())))
                .mapToInt(Curve::color)
                .findFirst()
                .orElse(INK);
    }

    static void paint(OverlayCanvas sheet, Figure figure, Theme theme) {
        Rectangle2D area = sheet.area;
        DoubleSummaryStatistics xs = figure.measured().stream()
                .mapToDouble(mark -> sheet.x(mark.x()))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (xs.getCount() > 0 && !figure.parametric()) {
            double left = Math.max(area.getMinX(), Math.min(area.getMaxX(), xs.getMin()));
            double right = Math.max(area.getMinX(), Math.min(area.getMaxX(), xs.getMax()));
            Color shade = Theme.translucent(theme.mutedText(), 0.1);
            sheet.fill(
                    new Rectangle2D.Double(area.getMinX(), area.getY(), left - area.getMinX(), area.getHeight()),
                    shade);
            sheet.fill(new Rectangle2D.Double(right, area.getY(), area.getMaxX() - right, area.getHeight()), shade);
            String words = "beyond the data";
            if (area.getMaxX() - right > OverlayCanvas.width(words, OverlayCanvas.PLAIN) + 10) {
                sheet.writeNear(words, OverlayCanvas.PLAIN, theme.mutedText(), area.getMaxX(), area.getMaxY());
            }
        }
        for (Figure.Mark mark : figure.measured()) {
            double x = sheet.x(mark.x());
            double y = sheet.y(mark.y() * figure.scale());
            if (sheet.holdsX(x) && sheet.holdsY(y)) {
                sheet.graphics.setPaint(theme.background());
                sheet.graphics.fill(new Ellipse2D.Double(x - DOT - 1, y - DOT - 1, 2 * DOT + 2, 2 * DOT + 2));
                sheet.graphics.setPaint(theme.series(mark.color()));
                sheet.graphics.fill(new Ellipse2D.Double(x - DOT, y - DOT, 2 * DOT, 2 * DOT));
            }
        }
    }
}
