package queuewright.ui.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.jspecify.annotations.Nullable;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.io.results.ResultGrid;
import queuewright.io.results.ResultTable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.groups.Group;
import queuewright.render.chart.DistributionChart;
import queuewright.solve.GroupTotals;
import queuewright.solve.ResultWords;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ChartBox;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** The Results tab: tables of every measure, and the queue-length distribution of the selected center if it is known. */
public final class ResultsPane extends TabPanel {
    private final GridStack tables = new GridStack(this::pick);
    private final ChartBox distribution = new ChartBox();
    private final Label caption = Controls.label("", "muted");
    private final BackgroundQuery<List<ResultGrid>> inquiry = inquiry(this::show);
    private final HBox content;
    private final HBox buttons;

    public ResultsPane(Host host) {
        super(host);
        HBox.setHgrow(tables, Priority.ALWAYS);
        distribution.setId("distribution");
        distribution.setMinWidth(300);
        content = new HBox(tables, distribution);
        buttons = Controls.row(
                Controls.button("copy-results", "Copy the results", "Copy", () -> exporter.copyTable(numbers())),
                Controls.button(
                        "export-results", "Export the results", "Export CSV…", () -> export(session, exporter, false)),
                Controls.button(
                        "export-workbook",
                        "Export the results as a workbook",
                        "Workbook…",
                        () -> export(session, exporter, true)));
        getChildren().addAll(tools(caption, Controls.spacer(), buttons), body(content));
        inquiry.oneAtATime()
                .onFailure(cause -> caption.setText("The results cannot be listed: " + cause))
                .outdatedWhile(session.outdatedProperty())
                .dims(content);
        follow(
                this::refresh,
                session.modelProperty().map(Model::groups),
                session.answerProperty(),
                session.outdatedProperty(),
                session.focusedClassProperty());
        follow(this::showDistribution, session.answerProperty(), session.selectionProperty(), session.themeProperty());
    }

    /** The same rows as the command line's CSV. */
    public static void export(Session session, Exporter exporter, boolean asWorkbook) {
        SolvedModel answer = session.answer();
        if (answer == null) {
            return;
        }
        List<List<String>> rows = Lists.joined(List.of(ResultTable.HEADER), ResultTable.rows(answer.whole()));
        if (asWorkbook) {
            exporter.saveWorkbook("results", ResultTable.LABELS, rows);
        } else {
            exporter.saveTable("results", rows);
        }
    }

    private List<List<String>> numbers() {
        List<List<String>> rows = new ArrayList<>();
        SolvedModel answer = Objects.requireNonNull(session.answer());
        for (ResultGrid grid : grids(answer, session.model().groups(), session.focusedClass())) {
            rows.addAll(rows.isEmpty() ? List.of() : List.of(List.of("")));
            rows.addAll(grid.numbers());
        }
        return rows;
    }

    private void refresh() {
        SolvedModel answer = session.answer();

        buttons.setDisable(answer == null || session.isOutdated());
        if (answer == null) {
            inquiry.withdraw();
            caption.setText("There are no results. The status bar says why.");
            return;
        }
        String focused = session.focusedClass();
        List<Group> groups = session.model().groups();
        inquiry.ask(Arrays.asList(answer, groups, focused), job -> grids(answer, groups, focused));
    }

    /** The groups come before the centers that they sum up. */
    private static List<ResultGrid> grids(SolvedModel answer, List<Group> groups, @Nullable String focused) {
        List<ResultGrid> grids =
                new ArrayList<>(ResultGrid.of(answer.result(), answer.network().model(), focused));
        ResultGrid.ofGroups(new GroupTotals(answer.network(), answer.result()), groups, focused)
                .ifPresent(grid -> grids.add(1, grid));
        return grids;
    }

    private String caption(SolvedModel answer) {
        String hint = answer.result().distributions().isEmpty() ? "" : " Select a center for its queue lengths.";
        return (answer.scope().isEmpty() ? "" : "In the " + answer.scope() + ". ")
                + (answer.result().filledIn().isEmpty() ? "" : ResultWords.MARK + " marks a simulated number. ")
                + (!answer.result().halfWidths().values().isEmpty()
                        ? "± is half the width of a "
                                + Readout.percent(
                                        answer.network().model().solver().confidence()) + " confidence interval."
                                + (session.model().groups().isEmpty() ? "" : " " + GroupTotals.INTERVALS)
                        : "Visits, demand and residence time are per cycle or arrival.")
                + hint;
    }

    private void show(Optional<List<ResultGrid>> found) {
        SolvedModel answer = session.answer();
        content.setVisible(found.isPresent());
        if (found.isEmpty() || answer == null) {
            return;
        }
        caption.setText(caption(answer));
        tables.show(found.get());
    }

    private void pick(ResultGrid grid, ResultGrid.Row row) {
        Model model = session.model();
        if (grid.title().equals(ResultGrid.GROUP)) {
            session.select(
                    Element.group(FreshNames.taken(model, Element.Kind.GROUP).indexOf(row.name())));
            return;
        }
        row.cells().values().stream()
                .findFirst()
                .ifPresent(key -> session.select(
                        switch (key.section()) {
                            case TOTAL, MEASURES -> Element.MODEL;
                            case SYSTEM -> Element.jobClass(model.indexOfClass(key.name()));
                            case CENTERS -> Element.node(model.indexOfNode(key.name()));
                            case TIMEOUTS -> Element.timeout(model.indexOfTimeout(key.name()));
                            case RESOURCES ->
                                Element.resource(FreshNames.taken(model, Element.Kind.RESOURCE)
                                        .indexOf(key.name()));
                        }));
    }

    private void showDistribution() {
        SolvedModel answer = session.answer();
        Map<String, double[]> known =
                answer == null ? Map.of() : answer.result().distributions();
        Optional<String> center =
                session.selectedNodes().filter(known::containsKey).findFirst();
        Controls.show(distribution, center.isPresent());
        center.ifPresent(name -> {
            distribution.setAccessibleText("Queue-length distribution at " + name);
            distribution.show(DistributionChart.of(name, Objects.requireNonNull(known.get(name)), session.theme()));
        });
    }
}
