package queuewright.ui.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Study;
import queuewright.render.chart.Studies;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.study.StudyEdits;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Switches among the model's saved studies, and names or deletes the one on show. */
final class SavedStudies extends HBox {
    private final Session session;
    private final MenuButton menu =
            Controls.named(Controls.styled(new MenuButton(), "quiet"), "studies", "Saved studies");
    private final TextField field =
            Controls.named(Controls.styled(new TextField(), "slim"), "study-name", "Name of the study");
    private final Draft name;
    private @Nullable SweepPlan plan;

    SavedStudies(Session session) {
        this.session = session;
        name = new Draft(field, session, this::rename);
        field.setPromptText("Name of the study");
        field.focusedProperty().addListener((unused, before, focused) -> Controls.show(field, focused));
        Controls.show(field, false);
        menu.setMaxWidth(200);
        Controls.fill(menu, this::items);
        setMinWidth(USE_PREF_SIZE);
        getStyleClass().add("row");
        getChildren().addAll(field, menu);
    }

    void show(@Nullable SweepPlan next) {
        plan = next;
        setDisable(next == null);
        String own = next == null ? "" : next.study().name();
        name.show(own);
        menu.setText(own.isEmpty() ? "Studies" : own);
    }

    private List<MenuItem> items() {
        Model model = session.model();
        List<MenuItem> items = new ArrayList<>();
        for (Study study : model.studies()) {
            items.add(Controls.checked(
                    Studies.title(study, model),
                    plan != null && study.equals(plan.study()),
                    () -> session.edit("Show study", now -> StudyEdits.showing(now, study))));
        }
        if (!items.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        items.add(Controls.item("Name this study", () -> {
            Controls.show(field, true);
            field.requestFocus();
        }));
        Optional.ofNullable(plan)
                .map(SweepPlan::study)
                .filter(model.studies()::contains)
                .ifPresent(study -> items.add(Controls.item(
                        "Delete this study",
                        () -> session.edit("Delete study", now -> StudyEdits.without(now, study)))));
        return items;
    }

    private void rename(String text) {
        String wanted = text.strip();
        if (plan != null && !wanted.equals(plan.study().name())) {
            if (!wanted.isEmpty()
                    && session.model().studies().stream()
                            .anyMatch(study -> study.name().equals(wanted))) {
                throw new Rejection("There is a study named " + wanted + " already.");
            }
            StudyEdits.change(session, plan, study -> study.withName(wanted));
            Background.later(menu::requestFocus);
        }
    }
}
