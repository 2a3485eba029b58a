package queuewright.ui.upgrades;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.chart.Studies;
import queuewright.chart.UpgradeChart;
import queuewright.model.Model;
import queuewright.model.Words;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.study.Budget;
import queuewright.study.Sensitivities;
import queuewright.ui.field.ChartBox;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.session.Answer;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.whatif.Choices;
import queuewright.ui.whatif.ExportMenu;
import queuewright.ui.whatif.Inquiry;

/** Ranks the centers and resources by what a 10% improvement of each does to a measure. A click on a bar selects its element. */
public final class UpgradesPane extends VBox {
    private final Session session;
    private final Refresh refresh = new Refresh(this::ask);
    private final MenuButton measure = Controls.named(new MenuButton(), "upgrade-measure", "Measure to improve");
    private final Inquiry<Sensitivities> inquiry = new Inquiry<>("upgrades", this::show);
    private final ChartBox box = Controls.named(new ChartBox(), "upgrades", "");
    private final Label note = Controls.label("", "muted");
    private final Label absence = Controls.paragraph("", "muted");
    private final ExportMenu export;
    private @Nullable MeasureKey chosen;
    private @Nullable Sensitivities ranking;

    public UpgradesPane(Session session, Exporter exporter, ObservableValue<Boolean> shown) {
        this.session = session;
        export = new ExportMenu(session, exporter, "upgrades");
        measure.setMnemonicParsing(false);
        measure.setOnShowing(event -> measure.getItems()
                .setAll(Choices.measures(Choices.offered(keys(), session), session.model(), false, key -> {
                    chosen = key;
                    refresh.request();
                })));
        note.setTooltip(Controls.tip(""));
        note.getTooltip().textProperty().bind(note.textProperty());
        box.setOnMouseClicked(event -> select(event.getY()));
        StackPane body = new StackPane(box, absence);
        VBox.setVgrow(body, Priority.ALWAYS);
        getChildren()
                .addAll(
                        Controls.styled(
                                Controls.row(
                                        Controls.caption("What a 10% improvement does to"),
                                        measure,
                                        Controls.spacer(),
                                        inquiry,
                                        export),
                                "tab-tools"),
                        body,
                        Controls.styled(Controls.row(note), "footnote"));
        inquiry.outdatedProperty().addListener((unused, before, outdated) -> {
            Controls.dim(box, outdated);
            export.setDisable(outdated || ranking == null);
        });
        refresh.onlyWhile(shown).after(session.answerProperty(), session.focusedClassProperty());
        shown.addListener((unused, before, now) -> inquiry.withdraw());
        session.loadsProperty().addListener((unused, before, now) -> chosen = null);
        session.themeProperty().addListener((unused, before, now) -> show(Optional.ofNullable(ranking)));
    }

    @Override
    public void requestFocus() {
        measure.requestFocus();
    }

    private Set<MeasureKey> keys() {
        Answer answer = session.answer();
        return answer == null ? Set.of() : answer.result().measures().values().keySet();
    }

    private void ask() {
        Answer answer = session.answer();
        Set<MeasureKey> keys = keys();
        Optional<MeasureKey> key = Optional.ofNullable(chosen)
                .filter(own -> Choices.offered(keys, session).contains(own.with(own.measure())))
                .or(() -> keys.stream()
                        .filter(each ->
                                each.section() == MeasureKey.Section.SYSTEM && each.measure() == Measure.RESPONSE_TIME)
                        .min(Comparator.comparing(each -> !each.name().equals(session.focusedClass()))));
        measure.setDisable(key.isEmpty());
        measure.setText(key.map(found -> found.titleIn(session.model())).orElse(Measure.RESPONSE_TIME.title()));
        if (answer == null || key.isEmpty()) {
            inquiry.withdraw();
            absence.setText("The ranking appears as soon as the model has an answer.");
        } else {
            Model model = Studies.quick(answer.network().model());
            absence.setText("");
            inquiry.ask(
                    List.of(model, key),
                    job -> Sensitivities.of(model, key.get(), job.request(model.solver()), Budget.THOROUGH));
        }
    }

    private void show(Optional<Sensitivities> found) {
        ranking = found.filter(each -> !each.effects().isEmpty()).orElse(null);
        box.setVisible(ranking != null);
        export.setDisable(ranking == null);
        note.setText(ranking == null ? "" : ranking.note());
        found.ifPresent(each -> absence.setText(each.effects().isEmpty() ? each.note() : ""));
        Sensitivities shown = ranking;
        if (shown != null) {
            Model model = session.model();
            UpgradeChart chart = new UpgradeChart(shown, model, session.theme());
            box.show(chart.chart());
            box.setAccessibleText("The best first: "
                    + Words.list(shown.effects().stream()
                            .map(Sensitivities.Effect::name)
                            .toList()));
            export.offer(theme -> List.of(new UpgradeChart(shown, model, theme).chart()), shown.note(), chart::rows);
        }
    }

    private void select(double y) {
        if (ranking != null && box.canvas().getRenderingInfo() != null) {
            new UpgradeChart(ranking, session.model(), session.theme())
                    .at(box.canvas().getRenderingInfo().getPlotInfo().getDataArea(), y)
                    .ifPresent(effect -> session.select(effect.element()));
        }
    }
}
