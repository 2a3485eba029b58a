package queuewright.render.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;

/** Paints a figure's curves as rows of cells, with the scale of their colours beside them. */
record HeatMap(Figure figure, Theme theme) implements Overlay {
    /** From pale yellow through teal to navy: its lightness falls evenly, so it survives grey print. */
    private static final int[] RAMP = {0xf7f7c8, 0x9ed9b4, 0x3bb0c3, 0x2166ac, 0x15286e};

    private static final int SHADES = 48;

    /** The scale ends at least this many times as high as it begins. */
    private static final double LEAST_RATIO = 1.2;

    /** Where the cells of these sorted values begin and end. */
    static double[] edges(double[] values, boolean log) {
        if (log && values[0] > 0) {
            return Arrays.stream(edges(Arrays.stream(values).map(Math::log).toArray(), false))
                    .map(Math::exp)
                    .toArray();
        }
        int count = values.length;
        double[] edges = new double[count + 1];
        for (int i = 1; i < count; i++) {
            edges[i] = (values[i - 1] + values[i]) / 2;
        }
        edges[0] = count == 1 ? values[0] - 0.5 : 2 * values[0] - edges[1];
        edges[count] = 2 * values[count - 1] - edges[count - 1];
        return edges;
    }

    @Override
    public double margin() {
        return 80;
    }

    @Override
    public void paint(OverlayCanvas sheet) {
        List<Curve> rows = figure.curves().stream()
                .sorted(Comparator.comparingDouble(Curve::level))
                .toList();
        DoubleSummaryStatistics values = rows.stream()
                .flatMapToDouble(Curve::values)
                .filter(value -> value > 0 || !figure.view().logY())
                .summaryStatistics();
        if (rows.isEmpty()) {
            return;
        }
        DoubleUnaryOperator warp = figure.view().logY() ? Math::log : value -> value;
        double top = figure.view().logY()
                ? values.getMax()
                : Math.min(
                        values.getMax(),
                        Axes.top(List.of(rows.get(0)
                                .withPoints(rows.stream()
                                        .flatMap(row -> row.points().stream())
                                        .toList()))));
        double low = warp.applyAsDouble(values.getMin());
        // Values that hardly differ get only the pale end of the scale.
        double end = Math.max(top, LEAST_RATIO * values.getMin());
        double span = warp.applyAsDouble(end) - low;
        Map<Curve.Sample, Double> levels =
                levels(rows.stream().flatMap(row -> row.points().stream()).toList());
        Map<Rectangle2D, Curve.Sample> filled = new LinkedHashMap<>();
        Function<Curve.Sample, Color> color =
                sample -> shade((warp.applyAsDouble(levels.getOrDefault(sample, sample.y())) - low) / span);
        double[] ys = edges(rows.stream().mapToDouble(Curve::level).toArray(), false);
        for (int row = 0; row < rows.size(); row++) {
            List<Curve.Sample> cells = rows.get(row).points();
            double[] xs = edges(
                    cells.stream().mapToDouble(Curve.Sample::x).toArray(),
                    figure.view().logX());
            for (int i = 0; i < cells.size(); i++) {
                Rectangle2D cell = new Rectangle2D.Double();
                // Whole pixels, or seams would show between the cells.
                cell.setFrameFromDiagonal(
                        Math.floor(sheet.x(xs[i])),
                        Math.ceil(sheet.y(ys[row])),
                        Math.ceil(sheet.x(xs[i + 1])),
                        Math.floor(sheet.y(ys[row + 1])));
                cell = cell.createIntersection(sheet.area.getBounds());
                Curve.Sample sample = cells.get(i);
                if (cell.getWidth() > 0 && cell.getHeight() > 0) {
                    sheet.fill(cell, sample.isGap() ? theme.background() : color.apply(sample));
                    filled.put(cell, sample);
                    if (sample.isGap()) {
                        sheet.cross(
                                cell.getCenterX(),
                                cell.getCenterY(),
                                Math.min(3, Math.min(cell.getWidth(), cell.getHeight()) / 4));
                    }
                }
            }
        }
        label(sheet, filled, color);
        for (Figure.Mark mark : figure.current()) {
            filled.keySet().stream()
                    .filter(cell -> cell.contains(sheet.x(mark.x()), sheet.y(mark.y())))
                    .limit(1)
                    .forEach(cell -> {
                        sheet.graphics.setPaint(theme.series(1));
                        sheet.graphics.setStroke(ChartStyle.LINE);
                        sheet.graphics.draw(cell);
                    });
        }
        if (values.getCount() > 0) {
            legend(sheet, values.getMin(), end, end < values.getMax());
        }
    }

    /** The value by which each cell is coloured. Cells whose intervals all overlap may differ by chance alone, and share their mean. */
    static Map<Curve.Sample, Double> levels(List<Curve.Sample> cells) {
        List<Curve.Sample> rising = cells.stream()
                .filter(cell -> !cell.isGap())
                .sorted(Comparator.comparingDouble(Curve.Sample::y))
                .toList();
        Map<Curve.Sample, Double> levels = new HashMap<>();
        for (int start = 0, end = 0; start < rising.size(); start = end) {
            double reach = Double.POSITIVE_INFINITY;
            for (; end < rising.size() && rising.get(end).y() - rising.get(end).halfWidth() <= reach; end++) {
                reach = Math.min(reach, rising.get(end).y() + rising.get(end).halfWidth());
            }
            List<Curve.Sample> alike = rising.subList(start, end);
            double mean = alike.stream().mapToDouble(Curve.Sample::y).average().orElseThrow();
            alike.forEach(cell -> levels.put(cell, mean));
        }
        return levels;
    }

    /** With their intervals if all cells have room for that. Where cells are smaller than a number, only some have theirs. */
    private void label(OverlayCanvas sheet, Map<Rectangle2D, Curve.Sample> cells, Function<Curve.Sample, Color> color) {
        Map<Rectangle2D, Curve.Sample> known = new LinkedHashMap<>(cells);
        known.values().removeIf(Curve.Sample::isGap);
        boolean roomy = known.entrySet().stream()
                .allMatch(cell -> OverlayCanvas.width(text(cell.getValue(), true), OverlayCanvas.PLAIN) + 6
                        < cell.getKey().getWidth());
        known.forEach((cell, sample) -> {
            Color under = color.apply(sample);
            boolean dark = 0.299 * under.getRed() + 0.587 * under.getGreen() + 0.114 * under.getBlue() < 128;
            sheet.writeIfFree(
                    text(sample, roomy), dark ? Color.WHITE : Color.BLACK, cell.getCenterX(), cell.getCenterY());
        });
    }

    private String text(Curve.Sample sample, boolean whole) {
        double value = sample.y() * figure.scale();
        String text = Readout.number(value, sample.halfWidth() * figure.scale());
        return whole ? text : text.contains("±") ? StringUtils.substringBefore(text, " ") : Numbers.rounded(value, 3);
    }

    private void legend(OverlayCanvas sheet, double least, double most, boolean cut) {
        Rectangle2D area = sheet.area;
        double height = area.getHeight() / SHADES;
        for (int i = 0; i < SHADES; i++) {
            sheet.fill(
                    new Rectangle2D.Double(
                            area.getMaxX() + 10,
                            area.getMinY() + i * height,
                            10,
                            Math.min(height + 1, area.getHeight() - i * height)),
                    shade(1 - i / (SHADES - 1.0)));
        }
        double middle = figure.view().logY() ? Math.sqrt(least * most) : (least + most) / 2;
        double left = area.getMaxX() + 25;
        sheet.write(
                (cut ? "≥ " : "") + Numbers.rounded(most * figure.scale(), 3),
                OverlayCanvas.PLAIN,
                theme.mutedText(),
                left,
                area.getMinY() + 4);
        sheet.write(
                Numbers.rounded(middle * figure.scale(), 3),
                OverlayCanvas.PLAIN,
                theme.mutedText(),
                left,
                area.getCenterY());
        sheet.write(
                Numbers.rounded(least * figure.scale(), 3),
                OverlayCanvas.PLAIN,
                theme.mutedText(),
                left,
                area.getMaxY() - 4);
    }

    private static Color shade(double share) {
        double place = (share > 0 ? Math.min(1, share) : 0) * (RAMP.length - 1);
        int index = Math.min(RAMP.length - 2, (int) place);
        float[] mixed = new Color(RAMP[index]).getRGBColorComponents(null);
        float[] next = new Color(RAMP[index + 1]).getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) (place - index) * (next[i] - mixed[i]);
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }
}
