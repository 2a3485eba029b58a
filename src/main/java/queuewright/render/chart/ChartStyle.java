package queuewright.render.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Numbers;
import queuewright.render.chart.curve.ClockFace;
import queuewright.render.style.Theme;
import queuewright.render.style.Typeface;
import queuewright.study.ClockTimes;
import queuewright.study.NiceNumbers;

/** The look of every chart: no frame, faint horizontal rules, few round ticks, the title at the top left. */
record ChartStyle(Theme theme) {
    static final Stroke HAIRLINE = new BasicStroke(1);
    static final Stroke DASHED =
            new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 3}, 0);
    static final Stroke LINE = new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    static final Stroke BROKEN =
            new BasicStroke(2.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {9, 3}, 0);
    static final Stroke DOTTED =
            new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {0.5f, 4}, 0);

    /** The index of grey among a theme's series. */
    static final int GREY = 7;

    NumberAxis axis(@Nullable String title, double from, double to, double step) {
        return axis(title, from, to, step, 1);
    }

    /** {@code scale} takes the values to the unit of the ticks and of {@code step}. */
    NumberAxis axis(@Nullable String title, double from, double to, double step, double scale) {
        return axis(title, from, to, least -> new Ticks(Math.max(step, NiceNumbers.step(scale * least)), scale));
    }

    /** Its ticks are times of day. */
    NumberAxis dayAxis(String title, double from, double to, ClockFace clock) {
        return axis(
                title,
                from,
                to,
                least ->
                        new NumberTickUnit(
                                ClockTimes.step(Math.max((to - from) / 8, 1.2 * least), clock.unit(), true)) {
                            @Override
                            public String valueToString(double value) {
                                return value < 0 ? "" : clock.text(value);
                            }
                        });
    }

    /** {@code ticks} is given the least distance that there is room for. */
    private NumberAxis axis(@Nullable String title, double from, double to, DoubleFunction<NumberTickUnit> ticks) {
        NumberAxis axis = new NumberAxis(title) {
            @Override
            protected AxisState drawLabel(
                    @Nullable String label,
                    Graphics2D graphics,
                    Rectangle2D plotArea,
                    Rectangle2D area,
                    RectangleEdge edge,
                    AxisState state) {
                double room = RectangleEdge.isLeftOrRight(edge) ? area.getHeight() + 24 : plotArea.getWidth();
                String text = Objects.requireNonNullElse(label, "");
                int letters = (int) (text.length() * room / Math.max(room, OverlayCanvas.width(text, getLabelFont())));
                return super.drawLabel(
                        StringUtils.abbreviateMiddle(text, "…", letters), graphics, plotArea, area, edge, state);
            }

            // A small chart has room for fewer ticks.
            @Override
            public List<?> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                double room = RectangleEdge.isLeftOrRight(edge) ? area.getHeight() / 16 : area.getWidth() / 44;
                setTickUnit(ticks.apply((to - from) / Math.max(1, room)), false, true);
                return super.refreshTicks(graphics, state, area, edge);
            }
        };
        // A hair more, or rounding would drop the last tick.
        axis.setRange(from, to + 1e-9 * (to - from));
        return styled(axis);
    }

    ValueAxis logAxis(@Nullable String title, double from, double to, double scale) {
        LogAxis axis = new RoundLogAxis(title, scale);
        axis.setSmallestValue(Double.MIN_NORMAL);
        axis.setRange(from, to > from ? to : 10 * from);
        return styled(axis);
    }

    private <T extends ValueAxis> T styled(T axis) {
        axis.setAxisLineVisible(false);
        axis.setTickMarksVisible(false);
        axis.setTickLabelFont(Typeface.REGULAR.at(11.5));
        axis.setTickLabelPaint(theme.mutedText());
        axis.setTickLabelInsets(new RectangleInsets(5, 4, 1, 8));
        axis.setLabelFont(Typeface.showing(Objects.toString(axis.getLabel(), ""), Typeface.REGULAR.at(11.5)));
        axis.setLabelPaint(theme.mutedText());
        return axis;
    }

    /** From zero to a tick above {@code most}, and a hair more so that its rule is not clipped. */
    NumberAxis valueAxis(double most) {
        double step = NiceNumbers.step(most / 6);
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
        TextTitle heading = new TextTitle(title, Typeface.showing(title, Typeface.SEMIBOLD.at(13)));
        heading.setPaint(theme.text());
        heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
        heading.setPadding(4, 20, 2, 0);
        chart.setTitle(heading);
        chart.setBackgroundPaint(theme.background());
        chart.setTextAntiAlias(true);
        return chart;
    }

    /** Ticks at 1, 2 and 5 times the powers of ten, or at fewer over many decades, written in full. */
    private static final class RoundLogAxis extends LogAxis {
        private final double scale;

        RoundLogAxis(@Nullable String title, double scale) {
            super(title);
            this.scale = scale;
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
            double low = scale * getLowerBound();
            double high = scale * getUpperBound();
            double decades = Math.log10(high / low);
            DoubleStream values;
            if (decades < 0.8) {
                double step = NiceNumbers.step((high - low) / 6);
                values = IntStream.rangeClosed(0, 8).mapToDouble(i -> (Math.floor(low / step) + i) * step);
            } else {
                double room = RectangleEdge.isLeftOrRight(edge) ? area.getHeight() / 18 : area.getWidth() / 44;
                int stride = (int) Math.ceil(decades / Math.max(1, room));
                values = IntStream.iterate(
                                (int) Math.floor(Math.log10(low)),
                                power -> power <= Math.log10(high) + 1,
                                power -> power + stride)
                        .mapToDouble(power -> Math.pow(10, power))
                        .flatMap(power -> 4 * decades > room
                                ? DoubleStream.of(power)
                                : DoubleStream.of(power, 2 * power, 5 * power));
            }
            TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            return values.filter(value -> value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9))
                    .mapToObj(value -> new NumberTick(value / scale, Numbers.rounded(value, 10), anchor, anchor, 0))
                    .toList();
        }
    }

    /** Ticks written as everywhere else, whatever the locale. */
    private static final class Ticks extends NumberTickUnit {
        private final double scale;

        Ticks(double step, double scale) {
            super(step / scale);
            this.scale = scale;
        }

        @Override
        public String valueToString(double value) {
            return Math.abs(value) < 1e-6 * getSize() ? "0" : Numbers.rounded(value * scale, 10);
        }
    }
}
