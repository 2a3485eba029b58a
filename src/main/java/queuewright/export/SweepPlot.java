package queuewright.export;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.text.WordUtils;
import queuewright.chart.CurveChart;
import queuewright.chart.Figure;
import queuewright.chart.SweepCurves;
import queuewright.model.Theme;
import queuewright.model.Typeface;

/** The curves of a sweep as one picture: its charts side by side, over a line that says how they were found. */
public final class SweepPlot {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 360;
    private static final int LINE = 16;

    private SweepPlot() {}

    /** Throughput and response time, in the format that the file's extension names. */
    public static void write(SweepCurves curves, Path file) throws IOException {
        List<Figure> figures = SweepCurves.MEASURES.stream()
                .map(measure -> curves.figure(measure, null))
                .toList();
        picture(figures, curves.summary(), Theme.LIGHT).write(file);
    }

    public static Picture picture(List<Figure> figures, String summary, Theme theme) {
        List<String> footnote =
                WordUtils.wrap(summary, 85 * figures.size(), "\n", true).lines().toList();
        int width = WIDTH * figures.size();
        int height = HEIGHT + LINE * (footnote.size() + 1);
        return new Picture(width, height, graphics -> {
            graphics.setPaint(theme.background());
            graphics.fillRect(0, 0, width, height);
            for (int i = 0; i < figures.size(); i++) {
                Graphics2D own = (Graphics2D) graphics.create();
                CurveChart.of(figures.get(i), theme)
                        .draw(own, new Rectangle2D.Double(WIDTH * (double) i, 8, WIDTH, HEIGHT - 8));
                own.dispose();
            }
            graphics.setFont(Typeface.REGULAR.at(11.5));
            graphics.setPaint(theme.mutedText());
            for (int i = 0; i < footnote.size(); i++) {
                graphics.drawString(footnote.get(i), 20, HEIGHT + LINE * (i + 1));
            }
        });
    }
}
