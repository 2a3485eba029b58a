package queuewright.render.export;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.text.WordUtils;
import org.jfree.chart.JFreeChart;
import queuewright.model.Plot;
import queuewright.render.chart.CurveChart;
import queuewright.render.chart.SweepCurves;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;
import queuewright.render.style.Typeface;

/** Charts as one picture: two to a row, over a line that says how they were found. */
public final class SweepPlot {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 360;
    private static final int LINE = 16;

    private SweepPlot() {}

    /** In the format that the file's extension names. No plots stand for the usual two. */
    public static void write(SweepCurves curves, List<Plot> plots, Path file) throws IOException {
        picture(SweepCurves.orUsual(plots).stream().map(curves::figure).toList(), curves.summary(plots), Theme.LIGHT)
                .write(file);
    }

    public static Picture picture(List<Figure> figures, String summary, Theme theme) {
        return of(CurveChart.of(figures, theme), summary, theme);
    }

    /** A single chart has the shape of a slide. */
    public static Picture of(List<JFreeChart> charts, String summary, Theme theme) {
        int columns = Math.max(1, Math.min(2, charts.size()));
        int each = columns == 1 ? 16 * HEIGHT / 9 : WIDTH;
        int width = each * columns;
        int top = HEIGHT * ((charts.size() + columns - 1) / columns);
        List<String> footnote = WordUtils.wrap(summary, (width - 40) * 10 / 62, "\n", true)
                .lines()
                .toList();
        int height = top + LINE * (footnote.size() + 1);
        return new Picture(width, height, graphics -> {
            graphics.setPaint(theme.background());
            graphics.fillRect(0, 0, width, height);
            for (int i = 0; i < charts.size(); i++) {
                int row = i / columns;
                Graphics2D own = (Graphics2D) graphics.create();
                charts.get(i)
                        .draw(
                                own,
                                new Rectangle2D.Double(
                                        each * (double) (i % columns), 8.0 + HEIGHT * row, each, HEIGHT - 8));
                own.dispose();
            }
            graphics.setFont(Typeface.showing(String.join("", footnote), Typeface.REGULAR.at(11.5)));
            graphics.setPaint(theme.mutedText());
            for (int i = 0; i < footnote.size(); i++) {
                graphics.drawString(footnote.get(i), 20, top + LINE * (i + 1));
            }
        });
    }
}
