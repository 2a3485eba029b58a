package queuewright.ui.inspector;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.network.CustomerClass;
import queuewright.network.Network;
import queuewright.solve.MeasureKey;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.session.Answer;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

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
                        session.focusedClassProperty(),
                        session.answerProperty(),
                        session.outdatedProperty());
    }

    private void refresh() {
        getChildren().clear();
        Answer answer = session.answer();
        List<Element> selection = session.selection();
        if (answer != null && selection.size() <= 1) {
            fill(answer, selection.isEmpty() ? Element.MODEL : selection.get(0));
        }
        Controls.show(this, getChildren().size() > 1);
        Controls.dim(this, session.isOutdated());
    }

    private void fill(Answer answer, Element element) {
        Model model = session.model();
        switch (element.kind()) {
            case NODE -> center(answer, model.nodes().get(element.index()).name());
            case RESOURCE -> {
                String name = model.resources().get(element.index()).name();
                list(answer, "Results at " + name, keys(answer, MeasureKey.Section.RESOURCES, name, null));
            }
            case CLASS -> system(answer, model.classes().get(element.index()).name());
            case MODEL -> {
                String focused = session.focusedClass();
                if (focused != null || answer.network().chains().size() == 1) {
                    system(
                            answer,
                            focused != null
                                    ? focused
                                    : answer.network().chains().get(0).name());
                }
            }
            default -> {}
        }
    }

    private void system(Answer answer, String jobClass) {
        Network network = answer.network();
        network.classes().stream()
                .filter(each -> each.name().equals(jobClass) && each.chain() >= 0)
                .findFirst()
                .ifPresent(each -> {
                    String chain = network.chains().get(each.chain()).name();
                    list(answer, "Results for " + chain, keys(answer, MeasureKey.Section.SYSTEM, chain, null));
                });
    }

    private void center(Answer answer, String name) {
        String focused = session.focusedClass();
        List<CustomerClass> classes = answer.network().classes();
        Map<String, MeasureKey> byTitle = new LinkedHashMap<>();
        keys(answer, MeasureKey.Section.CENTERS, name, focused).forEach(key -> byTitle.put(answer.title(key), key));
        if (classes.size() == 1) {
            keys(answer, MeasureKey.Section.CENTERS, name, classes.get(0).name())
                    .forEach(key -> byTitle.putIfAbsent(answer.title(key), key));
        }
        list(answer, "Results at " + name + (focused == null ? "" : " for " + focused), byTitle.values());
    }

    private static List<MeasureKey> keys(
            Answer answer, MeasureKey.Section section, String name, @Nullable String jobClass) {
        return answer.result().measures().values().entrySet().stream()
                .filter(entry -> Answer.isTelling(entry.getKey(), entry.getValue()))
                .map(Map.Entry::getKey)
                .filter(key ->
                        key.section() == section && key.name().equals(name) && Objects.equals(key.jobClass(), jobClass))
                .toList();
    }

    private void list(Answer answer, String heading, Collection<MeasureKey> keys) {
        getChildren().add(Controls.label(heading, "heading"));
        for (MeasureKey key :
                keys.stream().sorted(Comparator.comparing(MeasureKey::measure)).toList()) {
            Label value = Controls.label(answer.text(key).orElse(""), "value");
            value.setMinWidth(USE_PREF_SIZE);
            getChildren()
                    .add(Tips.explained(
                            Controls.row(new Label(answer.title(key)), Controls.spacer(), value), key.meaning()));
        }
    }
}
