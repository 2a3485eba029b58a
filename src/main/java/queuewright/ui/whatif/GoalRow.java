package queuewright.ui.whatif;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import queuewright.model.Readout;
import queuewright.model.Typed;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.seek.Goal;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Picker;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.kit.study.TypedValues;
import queuewright.ui.session.Session;

/** One goal of a search: a measure, a relation and a limit. */
final class GoalRow extends FlowPane {
    private final Session session;
    private final MenuButton measure = Controls.styled(new MenuButton(), "goal-measure");
    private final TextField field = Controls.growing();
    private final Draft draft;
    private final Runnable changed;
    private MeasureKey key;
    private Goal.Relation relation = Goal.Relation.AT_MOST;
    private double limit = Double.NaN;

    GoalRow(
            Session session,
            MeasureKey first,
            Supplier<List<MeasureKey>> keys,
            Runnable changed,
            Consumer<GoalRow> removed) {
        this.session = session;
        this.changed = changed;
        key = first;
        Picker<Goal.Relation> relations = Controls.styled(
                new Picker<>(each -> each == Goal.Relation.AT_MOST ? "≤" : "≥", each -> {
                    relation = each;
                    changed.run();
                }),
                "goal-relation");
        Consumer<MeasureKey> choose = chosen -> {
            key = chosen;
            limit = Double.NaN;
            relation = chosen.measure().isGain() ? Goal.Relation.AT_LEAST : Goal.Relation.AT_MOST;
            relations.follow(List.of(Goal.Relation.AT_MOST, Goal.Relation.AT_LEAST), relation);
            show();
            focus();
        };
        draft = new Draft(field, session, this::write);
        Controls.fill(
                measure,
                () -> MeasureMenus.measures(MeasureMenus.offered(keys.get(), session), session.model(), false, choose));
        field.getStyleClass().add("goal-limit");
        field.setAccessibleText("Limit");
        field.setPromptText("limit");
        relations.setAccessibleText("Relation");
        Button remove = Controls.button("×", () -> removed.accept(this), "link", "goal-remove");
        remove.setAccessibleText("Remove this goal");
        measure.setAccessibleHelp("The result that this goal limits.");
        relations.setAccessibleHelp("Whether the result must be at most or at least the limit.");
        field.setAccessibleHelp("The limit, such as 2 s or 80%.");
        remove.setAccessibleHelp("Removes this goal.");
        getStyleClass().add("goal");
        // A long title takes a line of its own.
        getChildren().addAll(measure, Controls.styled(Controls.row(relations, field, remove), "goal"));
        choose.accept(first);
    }

    void focus() {
        field.requestFocus();
    }

    /** Empty until it has a limit. */
    Optional<Goal> goal() {
        return Double.isNaN(limit) ? Optional.empty() : Optional.of(new Goal(key, relation, limit));
    }

    private void show() {
        measure.setText(key.titleIn(session.model()));
        measure.setAccessibleHelp(measure.getText());
        draft.show(
                Double.isNaN(limit)
                        ? ""
                        : switch (key.measure().unit()) {
                            case FRACTION -> Numbers.brief(100 * limit) + "%";
                            case TIME ->
                                Typed.withUnit(
                                        Quantity.of(limit),
                                        Typed.Kind.TIME,
                                        session.model(),
                                        Readout.of(session.model())::unitOfInput);
                            default -> Numbers.brief(limit);
                        });
        changed.run();
    }

    private void write(String text) {
        Measure.Unit unit = key.measure().unit();
        if (unit != Measure.Unit.FRACTION && text.contains("%")) {
            throw new Rejection(
                    key.title(session.model().timeUnit()) + " is no share, so its limit cannot be a percentage."
                            + (key.measure() == Measure.DROP_RATE ? " Choose the probability of loss." : ""));
        }
        double value = text.isBlank()
                ? Double.NaN
                : TypedValues.of(
                        session,
                        text,
                        unit == Measure.Unit.TIME
                                ? Typed.Kind.TIME
                                : unit == Measure.Unit.RATE ? Typed.Kind.RATE : Typed.Kind.NUMBER);
        // No fraction exceeds 1, so 80 can only mean 80%.
        limit = unit == Measure.Unit.FRACTION && value > 1 ? value / 100 : value;
        show();
    }
}
