package queuewright.ui.inspector;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.io.results.ResultGrid;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.groups.Group;
import queuewright.model.units.TimeUnit;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.Network;
import queuewright.solve.GroupTotals;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.measure.MeasureKey;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** The results of the selected element, or of the whole system. */
final class ResultsSection extends VBox {

    private final Session session;

    ResultsSection(Session session) {
        this.session = session;
        setId("element-results");
        getStyleClass().add("section");
        new Refresh(this::refresh)
                .after(
                        session.selectionProperty(),
                        session.modelProperty().map(Model::groups),
                        session.focusedClassProperty(),
                        session.answerProperty(),
                        session.outdatedProperty());
    }

    private void refresh() {
        getChildren().clear();
        SolvedModel answer = session.answer();
        List<Element> selection = session.selection();
        if (answer != null && selection.size() <= 1) {
            fill(answer, selection.isEmpty() ? Element.MODEL : selection.get(0));
        }
        Controls.show(this, getChildren().size() > 1);
        Controls.dim(this, session.isOutdated());
    }

    private void fill(SolvedModel answer, Element element) {
        Model model = session.model();
        switch (element.kind()) {
            case NODE -> center(answer, model.nodes().get(element.index()).name());
            case RESOURCE -> {
                String name = model.resources().get(element.index()).name();
                list(answer, "Results at " + name, keys(answer, MeasureKey.Section.RESOURCES, name, null));
            }
            case TIMEOUT -> {
                String name = model.timeouts().get(element.index()).name();
                list(answer, "Results at " + name, keys(answer, MeasureKey.Section.TIMEOUTS, name, null));
            }
            case GROUP -> group(answer, model.groups().get(element.index()));
            case CLASS -> system(answer, model.classes().get(element.index()).name());
            case MODEL -> {
                String focused = session.focusedClass();
                List<Chain> chains = answer.network().chains();
                if (focused != null || chains.size() == 1) {
                    system(answer, focused != null ? focused : chains.get(0).name());
                } else {
                    list(answer, "Results for all classes", keys(answer, MeasureKey.Section.TOTAL, "", null));
                }
            }
            default -> {}
        }
    }

    private void group(SolvedModel answer, Group group) {
        String focused = answer.network().classes().size() > 1 ? session.focusedClass() : null;
        GroupTotals totals = new GroupTotals(answer.network(), answer.result());
        SolvedModel sums = new SolvedModel(answer.network(), totals.of(List.of(group)), answer.running(), "");
        list(
                sums,
                ResultWords.noted(
                        "Totals of " + group.name() + (focused == null ? "" : " for " + focused), answer.scope()),
                keys(sums, MeasureKey.Section.CENTERS, group.name(), focused));
        if (getChildren().size() > 1) {
            getChildren()
                    .add(Controls.paragraph(
                            totals.meaning(group, focused)
                                    + (sums.result().halfWidths().values().isEmpty()
                                            ? ""
                                            : " " + GroupTotals.INTERVALS),
                            "muted",
                            "fine"));
        }
    }

    private void system(SolvedModel answer, String jobClass) {
        Network network = answer.network();
        network.classes().stream()
                .filter(each -> each.name().equals(jobClass) && each.chain() >= 0)
                .findFirst()
                .ifPresent(each -> {
                    String chain = network.chains().get(each.chain()).name();
                    list(answer, "Results for " + chain, keys(answer, MeasureKey.Section.SYSTEM, chain, null));
                });
    }

    private void center(SolvedModel answer, String name) {
        String focused = session.focusedClass();
        List<CompiledClass> classes = answer.network().classes();
        Map<String, MeasureKey> byTitle = new LinkedHashMap<>();
        keys(answer, MeasureKey.Section.CENTERS, name, focused)
                .forEach(key -> byTitle.put(key.title(answer.unit()), key));
        if (classes.size() == 1) {
            keys(answer, MeasureKey.Section.CENTERS, name, classes.get(0).name())
                    .forEach(key -> byTitle.putIfAbsent(key.title(answer.unit()), key));
        }
        list(answer, "Results at " + name + (focused == null ? "" : " for " + focused), byTitle.values());
        ServerTimeBar.of(answer.result().measures(), name)
                .ifPresent(bar -> getChildren().add(1, bar));
    }

    private static List<MeasureKey> keys(
            SolvedModel answer, MeasureKey.Section section, String name, @Nullable String jobClass) {
        Result result = answer.result();
        return result.measures().values().keySet().stream()
                .filter(key ->
                        key.section() == section && key.name().equals(name) && Objects.equals(key.jobClass(), jobClass))
                .filter(key -> ResultWords.isTelling(result, key))
                .toList();
    }

    private void list(SolvedModel answer, String heading, Collection<MeasureKey> keys) {
        Result result = answer.result();
        getChildren().add(Controls.paragraph(ResultWords.noted(heading, answer.scope()), "heading"));
        TimeUnit shown = ResultWords.timeUnit(List.of(result), keys, answer.unit());
        for (MeasureKey key : keys.stream().sorted(ResultGrid.ORDER).toList()) {
            Label value = Controls.label(
                    ResultWords.marked(result, key, answer.unit(), shown).orElse(""), "value");
            value.setMinWidth(USE_PREF_SIZE);
            getChildren()
                    .add(Tips.explained(
                            Controls.row(
                                    Controls.paragraph(
                                            key.title(answer.network().model())),
                                    Controls.spacer(),
                                    value),
                            key.meaning()));
        }
        if (keys.stream().anyMatch(result.filledIn()::contains)) {
            getChildren().add(Controls.label(ResultWords.FOOTNOTE, "muted", "fine"));
        }
    }
}
