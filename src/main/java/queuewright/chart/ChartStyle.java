package queuewright.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;
import queuewright.model.Numbers;
import queuewright.model.Theme;
import queuewright.model.Typeface;

/** The look of every chart: no frame, faint horizontal rules, few round ticks, the title at the top left. */
record ChartStyle(Theme theme) {
    static final Stroke HAIRLINE = new BasicStroke(1);
    static final Stroke DASHED =
            new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);
    static final Stroke LINE = new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

    static Color faded(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
    }

    NumberAxis axis(@Nullable String title, double from, double to, double step) {
        NumberAxis axis = new NumberAxis(title) {
            // A small chart has room for fewer ticks.
            @Override
            public List<?> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                double room = RectangleEdge.isLeftOrRight(edge) ? area.getHeight() / 16 : area.getWidth() / 44;
                setTickUnit(new Ticks(Math.max(step, Nice.step((to - from) / Math.max(1, room)))), false, true);
                return super.refreshTicks(graphics, state, area, edge);
            }
        };
        axis.setRange(from, to);
        axis.setAxisLineVisible(false);
        axis.setTickMarksVisible(false);
        axis.setTickLabelFont(Typeface.REGULAR.at(11.5));
        axis.setTickLabelPaint(theme.mutedText());
        axis.setTickLabelInsets(new RectangleInsets(5, 4, 1, 8));
        axis.setLabelFont(Typeface.REGULAR.at(11.5));
        axis.setLabelPaint(theme.mutedText());
        return axis;
    }

    /** From zero to a tick above {@code most}, and a hair more so that its rule is not clipped. */
    NumberAxis valueAxis(double most) {
        double step = Nice.step(most / 6);
        return axis(null, 0, 1.004 * step * Math.max(1, Math.ceil(most / step)), step);
    }

    JFreeChart chart(String title, XYPlot plot, double rightMargin) {
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(theme.grid());
        plot.setRangeGridlineStroke(HAIRLINE);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setInsets(new RectangleInsets(12, 16, 2, rightMargin));
        JFreeChart chart = new JFreeChart(null, null, plot, false);
        TextTitle heading = new TextTitle(title, Typeface.SEMIBOLD.at(13));
        heading.setPaint(theme.text());
        heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
        heading.setPadding(4, 20, 2, 0);
        chart.setTitle(heading);
        chart.setBackgroundPaint(theme.background());
        chart.setTextAntiAlias(true);
        return chart;
    }

    /** Ticks written as everywhere else, whatever the locale. */
    private static final class Ticks extends NumberTickUnit {
        private static final long serialVersionUID = 1L;

        Ticks(double step) {
            super(step);
        }

        @Override
        public String valueToString(double value) {
            return Math.abs(value) < 1e-6 * getSize() ? "0" : Numbers.rounded(value, 10);
        }
    }
}
