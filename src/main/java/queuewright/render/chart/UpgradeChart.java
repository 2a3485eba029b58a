package queuewright.render.chart;

import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.render.style.Theme;
import queuewright.solve.ResultWords;
import queuewright.study.NiceNumbers;
import queuewright.study.ReaderWords;
import queuewright.study.Sensitivities;

/** Ranked bars: what an improvement of each center or resource does to a measure. */
public record UpgradeChart(Sensitivities ranking, Model model, Theme theme) {
    private static final int MOST_BARS = 12;
    private static final double LEAST_PITCH = 17;
    private static final double MOST_PITCH = 44;

    public JFreeChart chart() {
        ChartStyle style = new ChartStyle(theme);
        XYPlot plot = Overlay.plot(new Bars(), theme);
        double least = Math.min(
                0,
                effects().stream()
                        .mapToDouble(effect -> bar(effect, -1))
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0));
        double most = Math.max(
                0,
                effects().stream()
                        .mapToDouble(effect -> bar(effect, 1))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        double step = NiceNumbers.step(Math.max(0.1, most - least) / 6);
        plot.setDomainAxis(style.axis(
                ranking.outlay() > 0
                        ? "Change (%) for each " + Readout.number(ranking.outlay()) + " of cost"
                        : "Change (%)",
                step * Math.floor(least / step + 1e-6),
                step * Math.max(least < -1e-6 * step ? 0 : 1, Math.ceil(most / step - 1e-6)),
                step));
        // Bars grow away from their names, also where an improvement is a fall.
        plot.getDomainAxis().setInverted(-least > most);
        plot.setRangeAxis(style.valueAxis(1));
        plot.getRangeAxis().setVisible(false);
        String now = ranking.base()
                .answer()
                .filter(result -> !Double.isNaN(base()))
                .map(result -> ", now "
                        + units().text(base(), result.halfWidth(ranking.key()))
                        + ResultWords.noted("", ResultWords.lost(result.measures(), ranking.key())))
                .orElse("");
        JFreeChart chart = style.chart(ranking.key().titleIn(model) + now, plot, 0);
        plot.setRangeGridlinesVisible(false);
        plot.setInsets(new RectangleInsets(
                8,
                36
                        + widest(UpgradeChart::name, OverlayCanvas.BOLD)
                        + widest(UpgradeChart::improvement, OverlayCanvas.PLAIN)
                        + 8,
                2,
                32 + widest(this::outcome, OverlayCanvas.PLAIN)));
        return chart;
    }

    /** A header, then a row per bar. */
    public List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                "name", "improvement", ranking.key().path(), "change", "halfWidth", "relativeChange", "remark")));
        ranking.effects().forEach(effect -> rows.add(effect.cells()));
        return rows;
    }

    /** The effect whose bar is at this height of the plot's area. */
    public Optional<Sensitivities.Effect> at(Rectangle2D area, double y) {
        int index = (int) Math.floor((y - area.getMinY()) / pitch(area));
        return index >= 0 && index < fitting(area) ? Optional.of(effects().get(index)) : Optional.empty();
    }

    private List<Sensitivities.Effect> effects() {
        return ranking.effects().stream().limit(MOST_BARS).toList();
    }

    private int fitting(Rectangle2D area) {
        return Math.min(effects().size(), (int) (area.getHeight() / LEAST_PITCH));
    }

    private double pitch(Rectangle2D area) {
        return Math.min(MOST_PITCH, area.getHeight() / Math.max(1, fitting(area)));
    }

    private double base() {
        return ranking.base()
                .answer()
                .map(result -> result.value(ranking.key()))
                .orElse(Double.NaN);
    }

    private DisplayUnit units() {
        return DisplayUnit.of(ranking.key().measure(), model.timeUnit(), base());
    }

    private static double percent(Sensitivities.Effect effect) {
        return Math.abs(effect.relative()) < 1e-8 ? 0 : 100 * effect.relative();
    }

    private double spread(Sensitivities.Effect effect) {
        return Math.abs(100 * effect.halfWidth() / base());
    }

    /** Where a bar ends, so many half-widths from its value. */
    private double bar(Sensitivities.Effect effect, int halfWidths) {
        return (percent(effect) + halfWidths * spread(effect))
                * (effect.price() > 0 ? ranking.outlay() / effect.price() : 1);
    }

    private static String name(Sensitivities.Effect effect) {
        return StringUtils.abbreviateMiddle(effect.name(), "…", 24);
    }

    private static String improvement(Sensitivities.Effect effect) {
        return StringUtils.substringBefore(effect.improvement(), " (");
    }

    private String outcome(Sensitivities.Effect effect) {
        if (!effect.failure().isEmpty()) {
            return StringUtils.abbreviate("No answer: " + ReaderWords.of(effect.failure()), 48);
        }
        double percent = percent(effect);
        String change = spread(effect) > 0
                ? Readout.number(Math.abs(percent), spread(effect))
                : Numbers.rounded(Math.abs(percent), 3);
        String signed = percent != 0 && Math.abs(percent) < 0.01 && !(spread(effect) > 0)
                ? "under 0.01"
                : (percent < 0 ? "−" : percent > 0 ? "+" : "") + change;
        return (Double.isFinite(percent) ? signed + "%, " : "") + "to "
                + (spread(effect) > 0
                        ? "about " + units().text(Double.parseDouble(Numbers.rounded(effect.value(), 2)), 0)
                        : units().text(effect.value(), 0));
    }

    private double widest(Function<Sensitivities.Effect, String> text, Font font) {
        return effects().stream()
                .mapToDouble(effect -> OverlayCanvas.width(text.apply(effect), font))
                .max()
                .orElse(0);
    }

    private final class Bars implements Overlay {
        @Override
        public double margin() {
            return 0;
        }

        @Override
        public void paint(OverlayCanvas sheet) {
            double pitch = pitch(sheet.area);
            double second = sheet.area.getMinX() - 14 - widest(UpgradeChart::improvement, OverlayCanvas.PLAIN);
            double first = second - 10 - widest(UpgradeChart::name, OverlayCanvas.BOLD);
            for (int i = 0; i < fitting(sheet.area); i++) {
                Sensitivities.Effect effect = effects().get(i);
                double y = sheet.area.getMinY() + (i + 0.5) * pitch;
                sheet.line(sheet.area.getMinX(), y, sheet.area.getMaxX(), y, ChartStyle.HAIRLINE, theme.grid());
                sheet.write(name(effect), OverlayCanvas.BOLD, theme.text(), first, y);
                sheet.write(improvement(effect), OverlayCanvas.PLAIN, theme.mutedText(), second, y);
                sheet.write(
                        outcome(effect),
                        OverlayCanvas.PLAIN,
                        effect.failure().isEmpty() ? theme.text() : theme.danger(),
                        sheet.area.getMaxX() + 12,
                        y);
                if (Double.isFinite(percent(effect))) {
                    Rectangle2D bar = new Rectangle2D.Double();
                    bar.setFrameFromDiagonal(sheet.x(0), y - 0.32 * pitch, sheet.x(bar(effect, 0)), y + 0.32 * pitch);
                    sheet.fill(bar, theme.series(effect.element().kind() == Element.Kind.RESOURCE ? 3 : 0));
                    if (spread(effect) > 0) {
                        sheet.line(
                                sheet.x(bar(effect, -1)), y, sheet.x(bar(effect, 1)), y, ChartStyle.LINE, theme.text());
                    }
                }
            }
            sheet.vertical(sheet.x(0), ChartStyle.HAIRLINE, theme.mutedText());
            int left = ranking.effects().size() - fitting(sheet.area);
            if (left > 0) {
                sheet.write(
                        "and " + left + " more",
                        OverlayCanvas.PLAIN,
                        theme.mutedText(),
                        first,
                        sheet.area.getMaxY() + 10);
            }
        }
    }
}
