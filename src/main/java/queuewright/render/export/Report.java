package queuewright.render.export;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.io.results.ResultGrid;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.Study;
import queuewright.model.words.Words;
import queuewright.network.compile.Compilation;
import queuewright.render.chart.PlotContext;
import queuewright.render.chart.Studies;
import queuewright.render.chart.SweepCurves;
import queuewright.render.chart.UpgradeChart;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;
import queuewright.solve.GroupTotals;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Comparison;
import queuewright.study.Outcome;
import queuewright.study.OutcomeCache;
import queuewright.study.ReaderWords;
import queuewright.study.Sensitivities;
import queuewright.study.Sweep;

/** One self-contained HTML page about a model: drawing, method, results, charts, scenarios and inputs. It needs no display. */
public final class Report {
    /** The letters of a table's row that fit on the page. */
    private static final int WIDEST = 115;

    private final Model model;
    private final Request request;
    private final ReportPage page;

    private Report(Model model, Request request) {
        this.model = model.withSolver(request.settings());
        this.request = request;
        page = new ReportPage(model.name().isBlank() ? "Queueing network" : model.name());
    }

    /** Solves the model, its studies and its scenarios. What has no answer is reported with the reason. */
    public static String html(Model model, Request request) {
        return new Report(model, request).write();
    }

    private String write() {
        Outcome outcome = OutcomeCache.SHARED.of(model, request, Budget.THOROUGH);
        Result result = outcome.answer().orElse(null);
        page.paragraph(model.description());
        if (!model.nodes().isEmpty()) {
            drawing(result);
        }
        page.heading("Method");
        if (result == null) {
            page.paragraph("There is no answer. " + ReaderWords.of(outcome.failure()));
        } else {
            results(result);
        }
        if (!(outcome instanceof Outcome.Invalid)) {
            (model.studies().isEmpty() ? Studies.usual(model).stream() : model.studies().stream())
                    .forEach(study -> study(study, result));
        }
        if (result != null) {
            upgrades(result);
        }
        if (!model.scenarios().isEmpty()) {
            page.heading("Scenarios");
            page.table(
                    Comparison.of(model, model.scenarios(), request, Budget.THOROUGH)
                            .table(),
                    true);
        }
        page.heading("Inputs");
        page.paragraph("Parameters and expressions count time in "
                + model.timeUnit().title().toLowerCase(Locale.ROOT)
                + ". A time is exponential unless it names a distribution.");
        ReportTables.inputs(model).forEach(table -> page.table(table, false));
        return page.html();
    }

    /** One for each regime, since the long run's numbers may be those of neither. */
    private void drawing(@Nullable Result result) {
        if (result == null || result.regimes().isEmpty()) {
            page.picture(DrawingExport.picture(model, result, Theme.LIGHT), "The drawing of the model");
            return;
        }
        for (Regime regime : result.regimes()) {
            page.subheading(ResultWords.heading(regime, model.timeUnit()));
            page.picture(
                    DrawingExport.picture(model, regime.result(), Theme.LIGHT),
                    "The drawing of the model in its " + regime.name() + " regime");
        }
    }

    private void results(Result result) {
        page.paragraph(StringUtils.capitalize(result.kind().word()) + ". " + result.summary());
        Map<String, Result> parts = ResultWords.parts(result, model.timeUnit());
        page.paragraph(result.hasLongRun() ? "" : Regime.UNWEIGHED);
        if (parts.values().stream().anyMatch(part -> !part.halfWidths().values().isEmpty())) {
            page.paragraph("± gives the " + Readout.percent(model.solver().confidence())
                    + " confidence interval. The seed is " + model.solver().seed() + ".");
        }
        result.warnings().forEach(warning -> page.paragraph("Warning: " + ReaderWords.of(warning)));
        page.heading("Results");
        parts.forEach((heading, part) -> {
            page.subheading(heading);
            page.paragraph(ResultWords.bottleneck(part, model.timeUnit()));
            ResultGrid.of(part, model.timeUnit(), null)
                    .forEach(grid -> grid.tables(WIDEST).forEach(table -> page.table(table, true)));
            Optional.ofNullable(
                            model.groups().isEmpty()
                                    ? null
                                    : Compilation.of(model).network())
                    .flatMap(network -> ResultGrid.ofGroups(new GroupTotals(network, part), model.groups(), null))
                    .ifPresent(grid -> {
                        grid.tables(WIDEST).forEach(table -> page.table(table, true));
                        page.paragraph("A group's times are per cycle or arrival."
                                + (grid.result().halfWidths().values().isEmpty() ? "" : " " + GroupTotals.INTERVALS));
                    });
            page.paragraph(part.filledIn().isEmpty() ? "" : ResultWords.FOOTNOTE);
        });
    }

    private void study(Study study, @Nullable Result result) {
        page.heading("What if: " + Studies.title(study, model));
        try {
            Sweep sweep = Studies.sweep(study, model);
            SweepCurves curves = new SweepCurves(sweep, study.plots());
            sweep.run(requestFor(sweep.model()), Sweep.Order.AS_LISTED, curves::add);
            PlotContext context = new PlotContext(null, model, result, Map.of(), model.groups());
            List<Figure> figures = SweepCurves.orUsual(study.plots()).stream()
                    .map(plot -> curves.figure(plot, context))
                    .toList();
            page.picture(
                    SweepPlot.picture(figures, "", Theme.LIGHT),
                    Words.list(figures.stream()
                            .map(figure -> figure.title() + " against " + figure.xTitle())
                            .toList()));
            page.paragraph(curves.summary(study.plots()));
        } catch (Variable.Unknown unknown) {
            page.paragraph("It cannot be run. " + unknown.getMessage());
        }
    }

    private void upgrades(Result result) {
        result.measures().values().keySet().stream()
                .filter(key -> key.section() == MeasureKey.Section.SYSTEM && key.measure() == Measure.RESPONSE_TIME)
                .findFirst()
                .ifPresent(key -> {
                    Model quick = Studies.quick(model);
                    Sensitivities ranking = Sensitivities.of(quick, key, requestFor(quick), Budget.THOROUGH);
                    if (!ranking.effects().isEmpty()) {
                        page.heading("What to upgrade");
                        page.picture(
                                SweepPlot.of(
                                        List.of(new UpgradeChart(ranking, model, Theme.LIGHT).chart()),
                                        "",
                                        Theme.LIGHT),
                                "Upgrades, the best first: " + ranking.names());
                        page.paragraph(ranking.note());
                    }
                });
    }

    private Request requestFor(Model other) {
        return new Request(other.solver(), request.threads(), request.progress());
    }
}
