package queuewright.ui.whatif;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Picker;
import queuewright.ui.kit.study.StudyEdits;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.kit.study.TypedValues;
import queuewright.ui.session.Session;

/** The controls for a what-if study's second varied quantity, which gives a family of curves or a heat map. */
final class FamilyBar extends HBox {
    private final Session session;
    private final Label caption = Controls.caption("and");
    private final Picker<Optional<Variable>> per;
    private final TextField field = Controls.named(Controls.growing(), "per-values", "Values of the second quantity");
    private final CheckBox heat = Controls.named(new CheckBox("Heat map"), "heat-map", "Show as a heat map");
    private final Draft values;
    private @Nullable SweepPlan plan;

    FamilyBar(Session session) {
        this.session = session;
        per = Controls.named(
                new Picker<>(
                        choice -> choice.map(Variable::title).orElse("No second quantity"),
                        choice -> pick(choice.orElse(null), heat.isSelected())),
                "per",
                "Second quantity");
        per.setButtonCell(new ListCell<>() {
            @Override
            @SuppressWarnings("NullableOptional") // JavaFX gives an empty cell null.
            protected void updateItem(@Nullable Optional<Variable> choice, boolean empty) {
                super.updateItem(choice, empty);
                setText(
                        empty || choice == null
                                ? ""
                                : choice.map(Variable::title).orElse("+ Second quantity"));
            }
        });
        values = new Draft(field, session, this::write);
        field.setAccessibleHelp("Values such as 2, 4, 8, or a range such as 1 to 8.");
        per.setAccessibleHelp("A second quantity: one curve for each of its values, or a heat map.");
        heat.setMinWidth(USE_PREF_SIZE);
        heat.setOnAction(event -> pick(plan == null ? null : plan.second(), heat.isSelected()));
        getStyleClass().add("row");
        getChildren().addAll(caption, per, field);
        show(null);
    }

    CheckBox heatMap() {
        return heat;
    }

    void show(@Nullable SweepPlan next) {
        setDisable(next == null);
        plan = next;
        Range range = next == null ? null : next.study().second();
        Stream<Variable> others =
                next == null ? Stream.empty() : next.choices().stream().filter(each -> !each.equals(next.variable()));
        per.follow(
                Stream.concat(Stream.of(Optional.<Variable>empty()), others.map(Optional::of))
                        .toList(),
                Optional.ofNullable(next).map(SweepPlan::second));
        Variable second = next == null ? null : next.second();
        values.show(range == null || second == null ? "" : TypedValues.text(range, second, session.model()));
        Controls.show(field, range != null);
        Controls.show(heat, range != null);
        heat.setSelected(next != null && next.isHeatMap());
        Controls.show(caption, range != null);
        per.pseudoClassStateChanged(PseudoClass.getPseudoClass("chosen"), range != null);
    }

    private void pick(@Nullable Variable variable, boolean mapped) {
        SweepPlan shown = plan;
        if (shown != null && variable == null) {
            StudyEdits.change(session, shown, study -> StudyEdits.mapped(study.withSecond(null), false));
        } else if (shown != null && variable != null) {
            Model model = session.model();
            StudyEdits.withUsual(
                    session,
                    variable,
                    usual -> StudyEdits.change(
                            session,
                            shown,
                            study -> StudyEdits.mapped(
                                    study.withSecond(mapped ? usual : StudyEdits.around(variable, model, usual)),
                                    mapped)));
        }
    }

    private void write(String text) {
        if (plan != null && plan.second() != null) {
            Range range = TypedValues.range(session, text, plan.second());
            StudyEdits.change(session, plan, study -> study.withSecond(range));
        }
    }
}
