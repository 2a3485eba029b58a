package queuewright.render.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import queuewright.model.words.Numbers;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;

/** Paints a figure's curves as rows of cells, with the scale of their colours beside them. */
record HeatMap(Figure figure, Theme theme) implements Overlay {
    /** From pale yellow through teal to navy: its lightness falls evenly, so it survives grey print. */
    private static final int[] RAMP = {0xf7f7c8, 0x9ed9b4, 0x3bb0c3, 0x2166ac, 0x15286e};

    private static final int SHADES = 48;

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
        double span = warp.applyAsDouble(top) - low;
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
                    sheet.fill(
                            cell,
                            sample.isGap() ? theme.background() : shade((warp.applyAsDouble(sample.y()) - low) / span));
                    if (sample.isGap()) {
                        sheet.cross(
                                cell.getCenterX(),
                                cell.getCenterY(),
                                Math.min(3, Math.min(cell.getWidth(), cell.getHeight()) / 4));
                    }
                }
            }
        }
        figure.current().stream()
                .filter(mark -> sheet.holdsX(sheet.x(mark.x())) && sheet.holdsY(sheet.y(mark.y())))
                .forEach(mark -> sheet.ring(sheet.x(mark.x()), sheet.y(mark.y()), theme.series(1)));
        if (values.getCount() > 0) {
            legend(sheet, values.getMin(), top, top < values.getMax());
        }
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
