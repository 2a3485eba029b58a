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
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import org.apache.commons.lang3.StringUtils;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.render.chart.CurveChart;
import queuewright.render.chart.DistributionChart;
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
import queuewright.ui.field.Controls;
import queuewright.ui.field.Picker;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ChartBox;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.session.BackgroundTask;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.SolvedModel;

/** The Distributions page: the queue-length distribution at one center, and the response-time distribution with its percentiles. */
public final class DistributionsPane extends TabPanel {
    private static final long FIRST_EVENTS = 400_000;

    private final Refresh redraw = follow(this::redraw, session.themeProperty(), session.focusedClassProperty());
    private final BackgroundQuery<Distributions> inquiry = inquiry(this::take);
    private final Picker<String> centers =
            Controls.named(new Picker<>(name -> name, this::choose), "distribution-center", "Center");
    private final ChartBox lengths = Controls.named(new ChartBox(), "queue-lengths", "");
    private final FigureView times = new FigureView();
    private final GridPane percentiles = Controls.styled(new GridPane(16, 5), "percentiles");
    private final ScrollPane table = new ScrollPane(percentiles);
    private final HBox charts = new HBox(lengths, times, table);
    private final ExportMenu export = new ExportMenu(exporter, "distributions", inquiry.outdatedProperty());
    private @Nullable Distributions found;
    private String center = "";
    private String scope = "";

    public DistributionsPane(Host host) {
        super(host);
        times.setId("response-times");
        percentiles.setId("percentiles");
        table.setMinSize(USE_PREF_SIZE, 0);
        table.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        table.prefViewportWidthProperty().bind(percentiles.widthProperty());
        note.setId("distributions-note");
        centers.setPrefWidth(170);
        HBox.setHgrow(lengths, Priority.ALWAYS);

        getChildren()
                .addAll(
                        tools(
                                Controls.caption("Jobs at"),
                                centers,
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
            inquiry.ask(List.of(model, regime), (job, soFar) -> find(model, regime, job, soFar));
        }
    }

    /** A short run is shown while the full one is under way. */
    private Distributions find(Model model, String regime, BackgroundTask job, Consumer<Distributions> soFar) {
        Model brief = model.withSolver(model.solver()
                .withMaxEvents(Math.min(FIRST_EVENTS, model.solver().maxEvents())));
        Distributions first = Distributions.of(brief, regime, job.request(brief.solver()), Budget.QUICK);
        if (Stream.concat(
                                first.queues().stream().map(Distributions.QueueLength::kind),
                                first.responses().stream().map(Distributions.ResponseTime::kind))
                        .noneMatch(Result.Kind.SIMULATED::equals)
                && first.notes().isEmpty()) {
            return first;
        }
        soFar.accept(new Distributions(first.queues(), first.responses(), List.of("This is a short first run.")));
        return Distributions.of(model, regime, job.request(model.solver()), Budget.QUICK);
    }

    private void take(Optional<Distributions> next) {
        found = next.orElse(null);
        redraw.request();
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
        Optional<Figure> figure =
                responses.isEmpty() ? Optional.empty() : Optional.of(ResponseCurves.figure(responses, model));
        centers.follow(
                queues.stream().map(Distributions.QueueLength::center).toList(),
                queue.map(Distributions.QueueLength::center).orElse(null));
        centers.setDisable(queues.isEmpty());
        Controls.show(lengths, queue.isPresent());
        Stream.of(times, table).forEach(each -> Controls.show(each, figure.isPresent()));
        queue.ifPresent(each -> {
            lengths.setAccessibleText("Queue-length distribution at " + each.center());
            lengths.show(chart(each, session.theme()));
        });
        figure.ifPresent(each -> times.show(each, session.theme()));
        fill(ResponseCurves.percentiles(responses.stream().limit(3).toList(), model));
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

    private static JFreeChart chart(Distributions.QueueLength queue, Theme theme) {
        return DistributionChart.of(queue.center(), queue.probabilities(), queue.halfWidths(), theme);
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
        }
        return rows;
    }

    private static String cell(double[] values, int index) {
        return index < values.length && Double.isFinite(values[index]) ? Numbers.exact(values[index]) : "";
    }
}
