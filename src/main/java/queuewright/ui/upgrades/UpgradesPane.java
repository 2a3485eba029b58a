package queuewright.ui.upgrades;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.render.chart.Studies;
import queuewright.render.chart.UpgradeChart;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Sensitivities;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ChartBox;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.SolvedModel;

/** The Upgrades tab. It ranks the centers and resources by what a 10% improvement of each does to a measure. A click on a bar selects its element. */
public final class UpgradesPane extends TabPanel {
    private final Refresh refresh = follow(this::ask, session.answerProperty(), session.focusedClassProperty());
    private final MenuButton measure = Controls.named(new MenuButton(), "upgrade-measure", "Measure to improve");
    private final BackgroundQuery<Sensitivities> inquiry = inquiry(this::show);
    private final ChartBox box = Controls.named(new ChartBox(), "upgrades", "");
    private final ExportMenu export = new ExportMenu(exporter, "upgrades", inquiry.outdatedProperty());
    private final Label caption = Controls.caption("What a 10% improvement does to");
    private @Nullable MeasureKey chosen;
    private @Nullable Sensitivities ranking;

    public UpgradesPane(Host host) {
        super(host);
        Controls.fill(
                measure,
                () -> MeasureMenus.measures(MeasureMenus.offered(keys(), session), session.model(), false, key -> {
                    chosen = key;
                    refresh.request();
                }));
        box.setOnMouseClicked(event -> select(event.getY()));
        getChildren()
                .addAll(
                        tools(caption, measure, Controls.spacer(), inquiry.control("upgrades"), export),
                        body(new StackPane(box, placeholder)),
                        footnote(note));
        inquiry.outdatedWhile(session.outdatedProperty()).dims(box);
        onLoad(() -> chosen = null);
        session.themeProperty().addListener((unused, before, now) -> show(Optional.ofNullable(ranking)));
    }

    @Override
    public void requestFocus() {
        measure.requestFocus();
    }

    private Set<MeasureKey> keys() {
        SolvedModel answer = session.answer();
        return answer == null ? Set.of() : answer.result().measures().values().keySet();
    }

    private void ask() {
        SolvedModel answer = session.answer();
        Set<MeasureKey> keys = keys();
        Optional<MeasureKey> key = Optional.ofNullable(chosen)
                .filter(own -> MeasureMenus.offered(keys, session).contains(own.with(own.measure())))
                .or(() -> keys.stream()
                        .filter(each ->
                                each.section() == MeasureKey.Section.SYSTEM && each.measure() == Measure.RESPONSE_TIME)
                        .min(Comparator.comparing(each -> !each.name().equals(session.focusedClass()))));
        measure.setDisable(key.isEmpty());
        measure.setText(key.map(found -> found.titleIn(session.model())).orElse(Measure.RESPONSE_TIME.title()));
        if (answer == null || key.isEmpty()) {
            inquiry.withdraw();
            placeholder.setText("The ranking appears as soon as the model has an answer.");
        } else {
            Model model = Studies.quick(answer.network().model());
            placeholder.setText("");
            inquiry.ask(
                    List.of(model, key),
                    job -> Sensitivities.of(model, key.get(), job.request(model.solver()), Budget.THOROUGH));
        }
    }

    private void show(Optional<Sensitivities> found) {
        ranking = found.filter(each -> !each.effects().isEmpty()).orElse(null);
        box.setVisible(ranking != null);
        caption.setText(
                ranking != null && ranking.outlay() > 0
                        ? "What each purchase does to"
                        : "What a 10% improvement does to");
        export.offerNothing();
        note.setText(ranking == null ? "" : ranking.note());
        found.ifPresent(each -> placeholder.setText(each.effects().isEmpty() ? each.note() : ""));
        Sensitivities shown = ranking;
        if (shown != null) {
            Model model = session.model();
            UpgradeChart chart = new UpgradeChart(shown, model, session.theme());
            box.show(chart.chart());
            box.setAccessibleText("The best first: " + shown.names());
            export.offerCharts(
                    theme -> List.of(new UpgradeChart(shown, model, theme).chart()), shown.note(), chart::rows);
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
