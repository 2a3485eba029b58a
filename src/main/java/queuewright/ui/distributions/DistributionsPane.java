package queuewright.ui.distributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.apache.commons.lang3.StringUtils;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.Typed;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.render.chart.CurveChart;
import queuewright.render.chart.DistributionChart;
import queuewright.render.chart.DistributionView;
import queuewright.render.chart.ResponseCurves;
import queuewright.render.chart.Studies;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Distributions;
import queuewright.study.spread.Probability;
import queuewright.study.spread.Relation;
import queuewright.study.spread.ResponseSpread;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Picker;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ChartBox;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.kit.study.TypedValues;
import queuewright.ui.session.BackgroundTask;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.SolvedModel;

/** The Distributions page: the jobs at one center and the response time, each with a question that it answers. */
public final class DistributionsPane extends TabPanel {
    private static final long FIRST_EVENTS = 400_000;
    private static final int MOST_CLASSES = 3;

    private final Refresh redraw = follow(this::redraw, session.themeProperty(), session.focusedClassProperty());
    private final BackgroundQuery<Found> inquiry = inquiry(this::take);
    private final Picker<String> centers =
            Controls.named(new Picker<>(name -> name, this::choose), "distribution-center", "Center");
    private final ChartBox lengths = Controls.named(new ChartBox(), "queue-lengths", "");
    private final FigureView times = new FigureView();
    private final GridPane percentiles = Controls.styled(new GridPane(16, 5), "percentiles");
    private final ScrollPane table = new ScrollPane(percentiles);
    private final QuestionRow jobsQuestion =
            new QuestionRow(session, "asked-jobs", "N", List.of(Relation.values()), this::typeJobs, redraw::request);
    private final QuestionRow timeQuestion = new QuestionRow(
            session, "asked-time", "R", List.of(Relation.AT_MOST, Relation.ABOVE), this::typeTime, redraw::request);
    private final VBox jobsSide = new VBox(body(lengths), jobsQuestion);
    private final VBox timeSide = new VBox(body(times), timeQuestion);
    private final HBox charts = new HBox(jobsSide, timeSide, table);
    private final Picker<DistributionView> views =
            Controls.named(new Picker<>(DistributionView::title, this::look), "distribution-view", "Function");
    private final CheckBox log = Controls.named(new CheckBox("Log scale"), "distribution-log", "Log scale");
    private final ExportMenu export = new ExportMenu(exporter, "distributions", inquiry.outdatedProperty());
    private @Nullable Distributions found;
    private String center = "";
    private String scope = "";
    private DistributionView view = DistributionView.DENSITY;

    /** The round times at which the response time's distribution is drawn. */
    private List<Double> drawn = List.of();

    /** What the questions ask about; NaN until the user has said. */
    private double jobs = Double.NaN;

    private double time = Double.NaN;

    /** A time that the method has to be asked for, as it may be none of those drawn. */
    private List<Double> extra = List.of();

    private record Found(Distributions distributions, List<Double> drawn) {}

    public DistributionsPane(Host host) {
        super(host);
        times.setId("response-times");
        percentiles.setId("percentiles");
        table.setMinSize(USE_PREF_SIZE, 0);
        table.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        table.prefViewportWidthProperty().bind(percentiles.widthProperty());
        note.setId("distributions-note");
        centers.setMinWidth(USE_PREF_SIZE);
        for (VBox side : List.of(jobsSide, timeSide)) {
            side.setMinWidth(0);
            side.setPrefWidth(300);
            HBox.setHgrow(side, Priority.ALWAYS);
        }
        views.follow(List.of(DistributionView.values()), view);
        redraw.after(log.selectedProperty());
        lengths.setOnMousePressed(this::dragJobs);
        lengths.setOnMouseDragged(this::dragJobs);
        times.setOnScrubbed(this::dragTime);
        onLoad(() -> {
            jobs = Double.NaN;
            time = Double.NaN;
            extra = List.of();
        });

        getChildren()
                .addAll(
                        tools(
                                Controls.caption("Jobs at"),
                                centers,
                                views,
                                log,
                                Controls.spacer(),
                                inquiry.control("distributions"),
                                export),
                        body(new StackPane(charts, placeholder)),
                        footnote(note));
        inquiry.outdatedWhile(session.outdatedProperty()).dims(charts);
        follow(this::ask, session.answerProperty());
        session.selectionProperty()
                .addListener((unused, before, now) ->
                        session.selectedNodes().findFirst().ifPresent(this::choose));
    }

    @Override
    public void requestFocus() {
        centers.requestFocus();
    }

    private void choose(String name) {
        center = name;
        redraw.request();
    }

    private void look(DistributionView other) {
        view = other;
        redraw.request();
    }

    private void typeJobs(String text) {
        jobs = TypedValues.of(session, text, Typed.Kind.NUMBER);
        redraw.request();
    }

    private void typeTime(String text) {
        double typed = TypedValues.of(session, text, Typed.Kind.TIME);
        if (!(typed > 0 && Double.isFinite(typed))) {
            throw new Rejection("The time must be above 0.");
        }
        time = typed;
        redraw.request();
    }

    private void dragJobs(MouseEvent event) {
        jobs = Math.max(0, Math.rint(lengths.valueAt(event.getX())));
        redraw.request();
    }

    /** A drag goes from one drawn time to the next, whose answers are at hand. */
    private void dragTime(double pointed) {
        time = nearestDrawn(pointed);
        redraw.request();
    }

    private double nearestDrawn(double wanted) {
        return drawn.stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each - wanted)))
                .orElse(Double.NaN);
    }

    private void ask() {
        SolvedModel answer = session.answer();
        placeholder.setText(answer == null ? "The distributions appear as soon as the model has an answer." : "");
        if (answer == null) {
            inquiry.withdraw();
        } else {

            Model own = answer.network().model();
            Model model = Studies.quick(own)
                    .withSolver(Studies.quick(own)
                            .solver()
                            .withPercentiles(own.solver().percentiles()));

            String regime = answer.regime().map(Regime::name).orElse("");
            scope = answer.scope();
            extra = Double.isNaN(time) ? List.of() : List.of(time);
            List<Double> asked = extra;
            inquiry.ask(List.of(model, regime, asked), (job, soFar) -> find(model, regime, asked, job, soFar));
        }
    }

    /** A short run finds the scale of the times. If it is simulated, it is shown while the full one is under way. */
    private static Found find(
            Model model, String regime, List<Double> extra, BackgroundTask job, Consumer<Found> soFar) {
        Model brief = model.withSolver(model.solver()
                .withMaxEvents(Math.min(FIRST_EVENTS, model.solver().maxEvents())));
        Distributions scale = Distributions.of(brief, regime, job.request(brief.solver()), Budget.QUICK);
        boolean exact = scale.notes().isEmpty()
                && Stream.concat(
                                scale.queues().stream().map(Distributions.QueueLength::kind),
                                scale.responses().stream().map(Distributions.ResponseTime::kind))
                        .noneMatch(Result.Kind.SIMULATED::equals);
        if (!exact && scale.responses().isEmpty()) {

            brief = model;
            scale = Distributions.of(model, regime, job.request(model.solver()), Budget.QUICK);
        }
        List<Double> drawn = ResponseSpread.timesFor(scale.responses());
        List<Double> times = Stream.concat(drawn.stream(), extra.stream())
                .distinct()
                .sorted()
                .toList();
        if (!exact && !brief.equals(model)) {
            Distributions first = Distributions.of(brief, regime, times, job.request(brief.solver()), Budget.QUICK);
            soFar.accept(new Found(
                    new Distributions(first.queues(), first.responses(), List.of("This is a short first run.")),
                    drawn));
        }
        return new Found(Distributions.of(model, regime, times, job.request(model.solver()), Budget.QUICK), drawn);
    }

    private void take(Optional<Found> next) {
        found = next.map(Found::distributions).orElse(null);
        drawn = next.map(Found::drawn).orElse(List.of());
        redraw.request();
    }

    /** Until the user says otherwise, the questions are about the last tenth of the jobs. */
    private double jobsAsked(Distributions.QueueLength queue) {
        int n = 0;
        for (double sum = queue.probabilities()[0]; sum < 0.9 && n < queue.probabilities().length - 2; ) {
            sum += queue.probabilities()[++n];
        }
        return Double.isNaN(jobs) ? n : jobs;
    }

    private double timeAsked(List<Distributions.ResponseTime> responses) {
        if (responses.isEmpty() || !Double.isNaN(time)) {
            return time;
        }
        Distributions.ResponseTime first = responses.get(0);
        return nearestDrawn(first.times()[Math.max(0, Arrays.binarySearch(first.levels(), 90))]);
    }

    private void showTimeQuestion(List<Distributions.ResponseTime> responses, double asked) {
        boolean above = timeQuestion.relation() == Relation.ABOVE;
        List<String> answers = responses.stream()
                .limit(MOST_CLASSES)
                .flatMap(each -> new ResponseSpread(each)
                        .chance(above, asked).stream()
                                .map(chance -> chance.text() + (responses.size() > 1 ? " for " + each.chain() : "")))
                .toList();
        timeQuestion.show(
                Double.isNaN(asked) ? "" : Typed.shown(Quantity.of(asked), Typed.Kind.TIME, session.model()),
                answers.isEmpty() ? (inquiry.isFinished() ? "is not known" : "= …") : String.join("\n", answers));
        if (!Double.isNaN(time) && !drawn.contains(time) && !extra.contains(time)) {
            ask();
        }
    }

    private void redraw() {
        Model model = session.model();
        List<Distributions.QueueLength> queues = found == null ? List.of() : found.queues();
        List<Distributions.ResponseTime> all = found == null ? List.of() : found.responses();
        List<Distributions.ResponseTime> focused = all.stream()
                .filter(each -> each.chain().equals(session.focusedClass()))
                .toList();
        List<Distributions.ResponseTime> responses = focused.isEmpty() ? all : focused;
        Optional<Distributions.QueueLength> queue = queues.stream()
                .filter(each -> each.center().equals(center))
                .findFirst()
                .or(() -> queues.stream().max(Comparator.comparingDouble(this::utilization)));
        double asked = timeAsked(responses);
        Optional<Figure> figure = responses.isEmpty()
                ? Optional.empty()
                : Optional.of(ResponseCurves.figure(responses, drawn, view, log.isSelected(), asked, model));
        centers.follow(
                queues.stream().map(Distributions.QueueLength::center).toList(),
                queue.map(Distributions.QueueLength::center).orElse(null));
        centers.setDisable(queues.isEmpty());
        Controls.show(jobsSide, queue.isPresent());
        Stream.of(timeSide, table).forEach(each -> Controls.show(each, figure.isPresent()));
        queue.ifPresent(each -> {
            lengths.setAccessibleText("Queue-length distribution at " + each.center());
            lengths.show(chart(each, session.theme()));
            jobsQuestion.show(
                    Numbers.brief(jobsAsked(each)),
                    Probability.of(each, jobsQuestion.relation(), jobsAsked(each))
                            .text());
        });
        figure.ifPresent(each -> times.show(each, session.theme()));
        showTimeQuestion(responses, asked);
        fill(ResponseCurves.percentiles(responses.stream().limit(MOST_CLASSES).toList(), model));
        String told = Stream.of(
                        Stream.of("In the " + scope + ".").filter(unused -> !scope.isEmpty() && found != null),
                        queue.stream()
                                .map(each -> source("Queue lengths", each.kind(), each.method(), each.halfWidths())),
                        responses.stream()
                                .map(each -> source("Response times", each.kind(), each.method(), each.halfWidths()))
                                .distinct(),
                        Stream.ofNullable(found).flatMap(each -> each.notes().stream()))
                .flatMap(some -> some)
                .collect(Collectors.joining(" "));
        note.setText(told);
        if (!inquiry.isFinished() || (queue.isEmpty() && figure.isEmpty())) {
            export.offerNothing();
            return;
        }
        export.offerCharts(
                theme -> Stream.concat(
                                queue.stream().map(each -> chart(each, theme)),
                                times.figure().stream()
                                        .filter(each -> figure.isPresent())
                                        .map(each -> CurveChart.of(each, theme)))
                        .toList(),
                told,
                () -> rows(queues, all));
    }

    private String source(String subject, Result.Kind kind, String method, double[] halfWidths) {
        return subject + ": " + kind.word()
                + (Arrays.stream(halfWidths).anyMatch(Double::isFinite)
                        ? ", with " + Readout.percent(session.model().solver().confidence()) + " confidence intervals."
                        : ", by " + StringUtils.uncapitalize(method) + ".");
    }

    private double utilization(Distributions.QueueLength queue) {
        SolvedModel answer = session.answer();
        return answer == null
                ? 0
                : answer.result()
                        .measures()
                        .get(MeasureKey.center(queue.center(), Measure.UTILIZATION))
                        .orElse(0);
    }

    private void fill(List<List<String>> rows) {
        percentiles.getChildren().clear();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                Label label = Controls.label(
                        rows.get(row).get(column), row == 0 ? "heading" : column == 0 ? "muted" : "value");
                GridPane.setHalignment(label, column == 0 ? HPos.LEFT : HPos.RIGHT);
                percentiles.add(label, column, row);
            }
        }
    }

    private JFreeChart chart(Distributions.QueueLength queue, Theme theme) {
        double asked = jobsAsked(queue);
        Relation relation = jobsQuestion.relation();
        return DistributionChart.of(
                queue,
                view,
                log.isSelected(),
                n -> view == DistributionView.DENSITY ? relation.holds(n, asked) : n == asked,
                theme);
    }

    private static List<List<String>> rows(
            List<Distributions.QueueLength> queues, List<Distributions.ResponseTime> responses) {
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("distribution", "name", "jobsOrPercentile", "value", "halfWidth", "kind")));
        for (Distributions.QueueLength each : queues) {
            IntStream.range(0, each.probabilities().length)
                    .forEach(n -> rows.add(List.of(
                            "jobs",
                            each.center(),
                            Integer.toString(n),
                            cell(each.probabilities(), n),
                            cell(each.halfWidths(), n),
                            each.kind().word())));
        }
        for (Distributions.ResponseTime each : responses) {
            IntStream.range(0, each.levels().length)
                    .forEach(i -> rows.add(List.of(
                            "responseTime",
                            each.chain(),
                            cell(each.levels(), i),
                            cell(each.times(), i),
                            cell(each.halfWidths(), i),
                            each.kind().word())));
            each.shares()
                    .forEach(share -> rows.add(List.of(
                            "doneWithin",
                            each.chain(),
                            Numbers.exact(share.time()),
                            Numbers.exact(share.done()),
                            share.halfWidth() > 0 ? Numbers.exact(share.halfWidth()) : "",
                            each.kind().word())));
        }
        return rows;
    }

    private static String cell(double[] values, int index) {
        return index < values.length && Double.isFinite(values[index]) ? Numbers.exact(values[index]) : "";
    }
}
