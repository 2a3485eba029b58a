package queuewright.ui.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.render.chart.SweepCurves;
import queuewright.render.chart.VariableTitles;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.kit.study.StudyEdits;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.session.Session;

/** The menu under a chart's title: what it shows, against what, and how. */
record PlotMenu(Session session, SweepPlan plan, List<MeasureKey> keys, int index, FigureView view) {
    static final int MOST_CHARTS = 4;
    private static final String UTILIZATIONS = "centers/*/utilization";

    /** Adds the chart that is most likely to be wanted next. */
    static void add(Session session, SweepPlan plan) {
        List<String> shown = plan.plots().stream().map(Plot::measure).toList();
        Plot next = Stream.concat(
                        Stream.of(UTILIZATIONS), SweepCurves.USUAL.stream().map(Plot::measure))
                .filter(path -> !shown.contains(path))
                .map(Plot::of)
                .findFirst()
                .orElse(Plot.of("centers/*/jobs"));
        StudyEdits.change(
                session, plan, study -> study.withPlots(Lists.plus(SweepCurves.orUsual(study.plots()), next)));
    }

    List<MenuItem> items() {
        Model model = session.model();
        Set<MeasureKey> offered = MeasureMenus.offered(keys, session);
        Plot plot = plan.plots().get(index);
        Plot.Style plain = plan.isHeatMap() ? Plot.Style.HEAT_MAP : Plot.Style.LINES;
        List<MenuItem> items = new ArrayList<>(MeasureMenus.measures(
                offered,
                model,
                true,
                key -> replace(plot.withMeasure(key.path())
                        .withStyle(
                                key.section() != MeasureKey.Section.SYSTEM
                                                && key.name().equals(MeasureKey.ANY)
                                        ? Plot.Style.LINES
                                        : plain))));
        List<MenuItem> stacks = keys.stream()
                .filter(key -> key.measure() == Measure.RESIDENCE_TIME)
                .flatMap(key -> Stream.ofNullable(key.jobClass()))
                .distinct()
                .map(name -> Controls.item(
                        model.classes().size() == 1 ? "Residence times, stacked" : name,
                        () -> replace(Plot.of(MeasureKey.center(MeasureKey.ANY, name, Measure.RESIDENCE_TIME)
                                        .path())
                                .withStyle(Plot.Style.STACKED))))
                .toList();
        items.addAll(List.of(
                new SeparatorMenuItem(), Controls.item("All utilizations", () -> replace(Plot.of(UTILIZATIONS)))));
        items.addAll(model.classes().size() == 1 ? stacks : List.of(Controls.menu("Residence times, stacked", stacks)));
        List<MenuItem> against = new ArrayList<>(List.of(
                Controls.checked(
                        VariableTitles.of(plan.variable(), model),
                        plot.against() == null,
                        () -> replace(new Plot(plot.measure(), null, plot.style()))),
                new SeparatorMenuItem()));
        against.addAll(MeasureMenus.measures(
                offered,
                model,
                true,
                key -> replace(plot.withAgainst(key.path()).withStyle(Plot.Style.LINES))));
        items.addAll(List.of(new SeparatorMenuItem(), Controls.menu("Against", against)));
        items.addAll(view.axisItems());
        if (plan.plots().size() > 1) {
            items.add(Controls.item("Remove chart", () -> replace(null)));
        }
        return items;
    }

    private void replace(@Nullable Plot plot) {
        StudyEdits.change(session, plan, study -> {
            List<Plot> plots = new ArrayList<>(plan.plots());
            plots.remove(index);
            plots.addAll(index, Stream.ofNullable(plot).toList());
            return study.withPlots(plots);
        });
    }
}
