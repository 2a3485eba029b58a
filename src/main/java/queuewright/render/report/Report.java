package queuewright.render.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.Variable;
import queuewright.io.results.ResultGrid;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Readout;
import queuewright.model.Study;
import queuewright.model.plan.Search;
import queuewright.network.compile.Compilation;
import queuewright.render.chart.PlanFigures;
import queuewright.render.chart.PlanMarks;
import queuewright.render.chart.PlotContext;
import queuewright.render.chart.Studies;
import queuewright.render.chart.SweepCurves;
import queuewright.render.chart.UpgradeChart;
import queuewright.render.chart.curve.Figure;
import queuewright.render.export.DrawingExport;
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
import queuewright.study.measured.Calibrator;
import queuewright.study.measured.ModelFit;
import queuewright.study.measured.Observations;
import queuewright.study.seek.BestValues;
import queuewright.study.seek.Finding;
import queuewright.study.seek.Goal;
import queuewright.study.seek.GoalCheck;
import queuewright.study.seek.Optimum;
import queuewright.study.seek.Roster;
import queuewright.study.seek.Seek;
import queuewright.study.seek.Staffing;

/** One self-contained HTML page for someone who decides: the answer first, then the charts, and last the detail. It needs no display. */
public final class Report {
    /** The letters of a table's row that fit on a printed page. */
    private static final int WIDEST = 115;

    private static final int MOST_CHARTS = 6;

    private final Model model;
    private final Request request;
    private final Set<ReportSection> sections;
    private final ReportPage page;
    private final Outcome outcome;
    private final List<Answer> answers = new ArrayList<>();
    private final Optional<ModelFit> fit;

    /** What a saved search found. */
    private record Answer(
            String title, String message, String grounds, List<Figure> figures, List<List<String>> table) {
        Answer(String title, String message, String grounds, List<Figure> figures) {
            this(title, message, grounds, figures, List.of());
        }
    }

    private Report(Model model, Request request, Set<ReportSection> sections) {
        this.model = model.withSolver(request.settings());
        this.request = request;
        this.sections = sections;
        page = new ReportPage(model.name().isBlank() ? "Queueing network" : model.name());
        outcome = outcome(model, request);
        fit = outcome instanceof Outcome.Invalid
                        || Collections.disjoint(sections, List.of(ReportSection.SUMMARY, ReportSection.MEASUREMENTS))
                ? Optional.empty()
                : compared();
    }

    /** The one that the report is about. */
    public static Outcome outcome(Model model, Request request) {
        return OutcomeCache.SHARED.of(model, GoalCheck.asking(request, model), Budget.THOROUGH);
    }

    /** With all sections. What has no answer is reported with the reason. */
    public static String html(Model model, Request request) {
        return html(model, request, EnumSet.allOf(ReportSection.class));
    }

    public static String html(Model model, Request request, Set<ReportSection> sections) {
        return new Report(model, request, sections).write();
    }

    private Optional<ModelFit> compared() {
        try {
            return model.plan().measurements().isEmpty()
                    ? Optional.empty()
                    : Optional.of(Calibrator.compared(model, request));
        } catch (Variable.Unknown gone) {
            return Optional.empty();
        }
    }

    private String write() {
        boolean valid = !(outcome instanceof Outcome.Invalid);
        if (valid && sections.contains(ReportSection.SEARCHES)) {
            Stream.concat(
                            BestValues.usual(model).stream(),
                            model.plan().notSearching(Search.Kind.BEST_VALUES).searches().stream())
                    .forEach(search -> answers.add(answer(search)));
        }
        page.paragraph(model.description());
        for (ReportSection section : new TreeSet<>(sections)) {
            switch (section) {
                case SUMMARY -> summary();
                case CHARTS ->
                    (model.studies().isEmpty() ? Studies.usual(model).stream() : model.studies().stream())
                            .filter(study -> valid)
                            .forEach(this::study);
                case SEARCHES -> answers.forEach(this::write);
                case UPGRADES -> outcome.answer().ifPresent(this::upgrades);
                case SCENARIOS -> scenarios();
                case MEASUREMENTS -> fit.ifPresent(this::measurements);
                case DRAWING -> drawing();
                case RESULTS -> outcome.answer().ifPresent(this::results);
                case INPUTS -> inputs();
                case METHOD -> outcome.answer().ifPresent(this::method);
            }
        }
        return page.html();
    }

    private void summary() {
        Briefing briefing = Briefing.of(model, outcome, request);
        page.goals(briefing.goals());
        page.lead(briefing.answer());
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Bottleneck", ReportPage.withoutIntervals(briefing.bottleneck()));
        facts.put("Headroom", briefing.headroom());
        // The goals' own figures follow in the search's section.
        answers.forEach(
                answer -> facts.put(answer.title(), answer.message().replaceFirst("(?s)(?<=\\.) \\p{Lu}.*", "")));
        facts.put(
                "Measurements",
                fit.map(each -> (each.summary() + " " + Observations.beyond(model)).strip())
                        .orElse(""));
        facts.put(
                "Caution",
                Stream.concat(
                                outcome.answer().stream().flatMap(result -> result.warnings().stream()),
                                fit.stream().flatMap(each -> each.warnings().stream()))
                        .map(ReaderWords::of)
                        .collect(Collectors.joining(" ")));
        facts.put("Accuracy", outcome.answer().map(this::accuracy).orElse(""));
        page.facts(facts);
    }

    private String accuracy(Result result) {
        if (result.kind() == Result.Kind.APPROXIMATE) {
            return "The results are an approximation.";
        }
        if (result.kind() == Result.Kind.EXACT && !result.isMixed()) {
            return "The results are exact for this model.";
        }
        return (result.kind() == Result.Kind.EXACT
                        ? "The means are exact, and some other results simulated."
                        : "The results are simulated.")
                + (result.lacksIntervals()
                        ? " Their error is not known."
                        : " A simulated number ends at its first uncertain digits.");
    }

    private Answer answer(Search search) {
        String title = switch (search.kind()) {
            case BEST_VALUES -> "Best values";
            case ONE_VALUE -> "Value sought";
            case SCHEDULE -> "Staffing";
        };
        try {
            if (search.kind() == Search.Kind.SCHEDULE) {
                Roster roster = Staffing.of(search, model).run(request);
                return new Answer(
                        title,
                        roster.message(),
                        roster.grounds(),
                        roster.values().isEmpty() ? List.of() : PlanFigures.roster(roster),
                        roster.table());
            }
            if (search.kind() == Search.Kind.BEST_VALUES) {
                Optimum best = BestValues.of(search, model).run(request, true);
                return new Answer(
                        title,
                        best.message(),
                        best.grounds(),
                        best.front().stream()
                                .map(front -> PlanFigures.front(best, front))
                                .toList());
            }
            Model quick = Studies.quick(model);
            Finding found =
                    Seek.of(search, quick, Goal.saved(model), Budget.QUICK).run(requestFor(quick));
            return new Answer(title, found.message(), String.join(" ", found.caveats()), List.of());
        } catch (Variable.Unknown | Goal.Invalid unfit) {
            return new Answer(title, "The search cannot be run. " + unfit.getMessage(), "", List.of());
        }
    }

    private void write(Answer answer) {
        page.heading(answer.title());
        page.paragraph(ReaderWords.of(answer.message()));
        page.charts(answer.figures());
        page.table(answer.table(), true);
        page.note(ReaderWords.of(answer.grounds()));
    }

    private void study(Study saved) {
        page.heading("What if: " + Studies.title(saved, model));
        List<Plot> plots = SweepCurves.orUsual(saved.plots());
        Study study = saved.withPlots(PlanMarks.showingGoals(plots, model).stream()
                .limit(Math.max(plots.size(), MOST_CHARTS))
                .toList());
        try {
            Sweep sweep = Studies.sweep(study, model);
            SweepCurves curves = new SweepCurves(sweep, study.plots());
            sweep.run(requestFor(sweep.model()), Sweep.Order.AS_LISTED, curves::add);
            PlotContext context = new PlotContext(null, model, outcome.answer().orElse(null), Map.of(), model.groups());
            List<Figure> figures = study.plots().stream()
                    .map(plot -> PlanMarks.addedTo(
                            curves.figure(plot, context),
                            plot,
                            sweep.axes().get(0).variable(),
                            model))
                    .toList();
            page.charts(figures);
            boolean ringed = figures.stream()
                    .anyMatch(figure -> figure.current().stream()
                            .anyMatch(mark ->
                                    mark.x() >= figure.from() && mark.x() <= figure.to() && Double.isFinite(mark.y())));
            page.note((ringed ? "A ring marks the model as it stands. " : "")
                    + (figures.stream().anyMatch(figure -> !figure.measured().isEmpty())
                            ? "Dots are measurements. "
                            : "")
                    + ReaderWords.of(curves.summary(study.plots())));
        } catch (Variable.Unknown unknown) {
            page.paragraph("It cannot be run. " + ReaderWords.of(unknown.getMessage()));
        }
    }

    /** For the first goal that rests on a result, or else for the response time. */
    private void upgrades(Result result) {
        Stream.concat(
                        Goal.valid(model).stream().map(Goal::key).filter(key -> !key.isOwn()),
                        result.measures().values().keySet().stream()
                                .filter(key -> key.section() == MeasureKey.Section.SYSTEM
                                        && key.measure() == Measure.RESPONSE_TIME))
                .findFirst()
                .ifPresent(key -> {
                    Model quick = Studies.quick(model);
                    Sensitivities ranking = Sensitivities.of(quick, key, requestFor(quick), Budget.THOROUGH);
                    if (!ranking.effects().isEmpty()) {
                        page.heading("What to upgrade");
                        page.wide(
                                new UpgradeChart(ranking, model, Theme.LIGHT).chart(),
                                110 + 30 * Math.min(12, ranking.effects().size()),
                                "Upgrades, the best first: " + ranking.names());
                        page.note(ranking.note());
                    }
                });
    }

    private void scenarios() {
        if (!model.scenarios().isEmpty()) {
            page.heading("Scenarios");
            page.table(
                    Comparison.of(model, model.scenarios(), GoalCheck.asking(request, model), Budget.THOROUGH)
                            .table(),
                    true);
        }
    }

    private void measurements(ModelFit compared) {
        page.heading("Fit to the measurements");
        page.paragraph(compared.summary() + " " + ReaderWords.of(String.join(" ", compared.warnings())));
        page.charts(List.of(PlanFigures.residuals(compared)));
    }

    /** One for each regime, since the long run's numbers may be those of neither. */
    private void drawing() {
        if (model.nodes().isEmpty()) {
            return;
        }
        page.heading("The model");
        Result result = outcome.answer().orElse(null);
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
        page.heading("Results");
        page.paragraph(result.hasLongRun() ? "" : Regime.UNWEIGHED);
        ResultWords.parts(result, model.timeUnit()).forEach((heading, part) -> {
            page.subheading(heading);
            ResultGrid.of(part, model, null)
                    .forEach(grid -> grid.withoutRepeats().tables(WIDEST).forEach(table -> page.table(table, true)));
            Optional.ofNullable(
                            model.groups().isEmpty()
                                    ? null
                                    : Compilation.of(model).network())
                    .flatMap(network -> ResultGrid.ofGroups(new GroupTotals(network, part), model.groups(), null))
                    .ifPresent(grid -> {
                        grid.tables(WIDEST).forEach(table -> page.table(table, true));
                        page.note("A group's times are per cycle or arrival."
                                + (grid.result().halfWidths().values().isEmpty() ? "" : " " + GroupTotals.INTERVALS));
                    });
            page.note(part.filledIn().isEmpty() ? "" : ResultWords.FOOTNOTE);
        });
    }

    private void inputs() {
        page.heading("Inputs");
        page.paragraph("Parameters and expressions count time in "
                + model.timeUnit().title().toLowerCase(Locale.ROOT)
                + ". A time is exponential unless it names a distribution.");
        ReportTables.inputs(model).forEach(table -> page.table(table, false));
    }

    private void method(Result result) {
        page.heading("Method");
        page.paragraph(StringUtils.capitalize(result.kind().word()) + ". " + ReaderWords.of(result.summary()));
        if (ResultWords.parts(result, model.timeUnit()).values().stream()
                .anyMatch(part -> !part.halfWidths().values().isEmpty())) {
            page.paragraph("Intervals have " + Readout.percent(model.solver().confidence())
                    + " confidence; on a screen, a table's cell shows its own under the pointer. The seed is "
                    + model.solver().seed() + ".");
        }
        if (!sections.contains(ReportSection.SUMMARY)) {
            result.warnings().forEach(warning -> page.paragraph("Warning: " + ReaderWords.of(warning)));
        }
    }

    private Request requestFor(Model other) {
        return new Request(other.solver(), request.threads(), request.progress());
    }
}
