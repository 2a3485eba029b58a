package queuewright.ui.scenarios;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.Scenario;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Comparison;
import queuewright.study.Scenarios;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Picker;
import queuewright.ui.field.TypeSize;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.TabPanel;

/** The Scenarios tab. It saves the model as a named scenario, and tabulates how the scenarios and the model differ in inputs and results. */
public final class ScenariosPane extends TabPanel {
    /** {@code meanings} go by the titles of the rows. */
    private record Found(List<List<String>> rows, Map<String, String> meanings) {
        static Found of(Comparison comparison) {
            return new Found(
                    comparison.table(),
                    comparison.measures().stream()
                            .collect(Collectors.toMap(
                                    key -> key.titleIn(comparison.cases().get(0).model()),
                                    MeasureKey::meaning,
                                    (first, second) -> first)));
        }
    }

    private final TextField name = Controls.named(new TextField(), "scenario-name", "Name of the new scenario");
    private final TableView<List<String>> table =
            Controls.named(Controls.styled(new TableView<>(), "result-table"), "scenarios", "Scenarios");
    private final BackgroundQuery<Found> inquiry = inquiry(this::show);
    private final ExportMenu export = new ExportMenu(exporter, "scenarios", inquiry.outdatedProperty());
    /** Empty stands for the model itself. */
    private final Picker<String> baseline = Controls.tool(
            new Picker<>(each -> each.isEmpty() ? "Model" : each, this::compareWith),
            "baseline",
            "Baseline",
            "The column from which the changes in per cent are given.");

    private final HBox comparing = Controls.row(Controls.caption("Compare with"), baseline);
    private final TypeSize type = new TypeSize(this::fit);
    private List<List<String>> rows = List.of();
    private Map<String, String> meanings = Map.of();

    public ScenariosPane(Host host) {
        super(host);
        name.setPromptText("Name, such as Faster disk");
        name.setPrefWidth(210);
        name.setOnAction(event -> keep());
        baseline.setPrefWidth(160);
        getChildren().add(type);
        table.setRowFactory(unused -> {
            TableRow<List<String>> row = new TableRow<>();
            row.accessibleHelpProperty().bind(row.itemProperty().map(cells -> meanings.get(cells.get(0))));
            return row;
        });
        table.setPlaceholder(
                Controls.paragraph("Keep the model as a scenario, change it, and see here what differs.", "muted"));
        setMargin(table, new Insets(2, 16, 0, 10));
        Button keep = Controls.button("keep-scenario", "Keep the model as a scenario", "Keep as scenario", this::keep);
        getChildren()
                .addAll(
                        tools(name, keep, comparing, Controls.spacer(), inquiry.control("scenarios"), export),
                        body(table));
        inquiry.dims(table);
        follow(this::ask, session.modelProperty());
    }

    @Override
    public void requestFocus() {
        name.requestFocus();
    }

    private void keep() {
        List<String> taken =
                session.model().scenarios().stream().map(Scenario::name).toList();
        String wanted = name.getText().isBlank()
                ? FreshNames.like("Scenario 1", taken)
                : name.getText().strip();
        if (taken.contains(wanted)) {
            session.say("There is a scenario named " + wanted + " already. Its column's menu can replace it.");
        } else {
            session.edit(
                    "Keep scenario",
                    model -> model.withScenarios(Lists.plus(model.scenarios(), Scenarios.snapshot(wanted, model))));
            name.clear();
        }
    }

    private void compareWith(String chosen) {
        session.edit(
                "Pick the baseline",
                model -> model.withScenarios(Lists.mapped(
                        model.scenarios(), each -> each.withBaseline(each.name().equals(chosen)))));
    }

    private void ask() {
        Model model = session.model();
        baseline.follow(
                Stream.concat(Stream.of(""), model.scenarios().stream().map(Scenario::name))
                        .toList(),
                model.scenarios().stream()
                        .filter(Scenario::baseline)
                        .map(Scenario::name)
                        .findFirst()
                        .orElse(""));
        Controls.show(comparing, !model.scenarios().isEmpty());
        if (model.scenarios().isEmpty()) {
            inquiry.withdraw();
        } else {
            inquiry.ask(
                    List.of(model.essence(), model.scenarios()),
                    job -> Found.of(
                            Comparison.of(model, model.scenarios(), job.request(model.solver()), Budget.THOROUGH)));
        }
    }

    private void show(Optional<Found> found) {
        rows = found.map(Found::rows).orElse(List.of());
        meanings = found.map(Found::meanings).orElse(Map.of());
        if (rows.isEmpty()) {
            export.offerNothing();
        } else {
            export.offer(() -> List.of(
                    Controls.item("CSV…", () -> exporter.saveTable("scenarios", rows)),
                    Controls.item("Copy for a spreadsheet", () -> exporter.copyTable(rows))));
        }
        List<String> header = rows.isEmpty() ? List.of() : rows.get(0);
        if (!header.equals(
                table.getColumns().stream().map(TableColumn::getUserData).toList())) {
            table.getItems().clear();
            table.getColumns()
                    .setAll(IntStream.range(0, header.size())
                            .mapToObj(index -> column(header.get(index), index))
                            .toList());
        }
        table.getItems().setAll(rows.stream().skip(1).toList());
        fit();
    }

    private void fit() {
        table.setFixedCellSize(Math.ceil(26 * type.factor()));
        for (int i = 0; i < table.getColumns().size(); i++) {
            int index = i;
            int letters =
                    rows.stream().mapToInt(row -> row.get(index).length()).max().orElse(0);
            table.getColumns().get(i).setPrefWidth(type.factor() * Math.max(170, Math.min(340, 24 + 7 * letters)));
        }
    }

    /** The first column names the rows, and the second is the model itself. */
    private TableColumn<List<String>, String> column(String title, int index) {
        TableColumn<List<String>, String> column = Controls.column(index < 2 ? title : "", index == 0);
        column.setUserData(title);
        column.setCellValueFactory(
                cell -> new ReadOnlyStringWrapper(cell.getValue().get(index)));
        if (index >= 2) {
            column.setGraphic(new ScenarioHead(session, title));
        }
        return column;
    }
}
