package queuewright.ui.kit.plan;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.plan.Plan;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.seek.Goal;
import queuewright.study.seek.GoalCheck;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Picker;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.kit.study.TypedValues;
import queuewright.ui.session.Session;

/** One goal: its verdict, a measure, a relation and a limit. It is saved in the model once it has a limit. */
final class GoalRow extends HBox {
    private final Session session;
    private final Label sign = Controls.label("", "goal-sign");
    private final MenuButton measure = Controls.styled(new MenuButton(), "goal-measure");
    private final Picker<Goal.Relation> relations =
            Controls.styled(new Picker<>(Goal.Relation::symbol, this::relate), "goal-relation");
    private final TextField field = Controls.styled(Controls.growing(), "goal-limit");
    private final Label found = Controls.reworded(Controls.paragraph("", "goal-found"));
    private final Draft draft;
    private final Consumer<String> saved;
    private MeasureKey key;
    private Goal.Relation relation = Goal.Relation.AT_MOST;
    private String limit = "";

    /** {@code saved} gets the goal's text, which is empty to remove it. {@code restarted} gets a measure to which the limit does not carry over. */
    GoalRow(Session session, MeasureKey first, Consumer<String> saved, Consumer<MeasureKey> restarted) {
        this.session = session;
        this.saved = saved;
        key = first;
        draft = new Draft(field, session, this::write);
        Controls.fill(
                measure,
                () -> MeasureMenus.measures(GoalList.offered(session), session.model(), false, chosen -> {
                    if (!limit.isEmpty()
                            && chosen.measure().unit() == key.measure().unit()
                            && chosen.measure().isGain() == key.measure().isGain()
                            && !chosen.isOwn()) {
                        key = chosen;
                        save();
                    } else {
                        restarted.accept(chosen);
                    }
                }));
        measure.setWrapText(true);
        measure.setMinHeight(USE_PREF_SIZE);
        field.setAccessibleText("Limit");
        field.setPromptText("limit");
        relations.setAccessibleText("Relation");
        Button remove = Controls.button("×", () -> saved.accept(""), "link", "goal-remove");
        remove.setAccessibleText("Remove this goal");
        measure.setAccessibleHelp("The result that this goal limits.");
        relations.setAccessibleHelp("Whether the result must be at most or at least the limit.");
        field.setAccessibleHelp("The limit, such as 2 s or 80%.");
        remove.setAccessibleHelp("Removes this goal.");
        // A long title takes a line of its own.
        FlowPane parts = Controls.styled(
                new FlowPane(measure, Controls.styled(Controls.row(relations, field, remove), "goal"), found), "goal");
        setHgrow(parts, Priority.ALWAYS);
        parts.setMinWidth(0);
        found.maxWidthProperty().bind(parts.widthProperty());
        getStyleClass().add("goal-row");
        getChildren().addAll(sign, parts);
        start(first);
    }

    void focus() {
        field.requestFocus();
    }

    /** With no limit yet. */
    void start(MeasureKey chosen) {
        key = chosen;
        limit = "";
        relation = chosen.measure().isGain() ? Goal.Relation.AT_LEAST : Goal.Relation.AT_MOST;
        show(chosen.titleIn(session.model()), "");
    }

    void show(String text, GoalCheck check) {
        Model model = session.model();
        Goal goal = Goal.of(text, model).orElse(null);
        Matcher parts = Plan.GOAL.matcher(text.strip());
        limit = parts.matches() ? parts.group(3).strip() : "";
        if (goal != null) {
            key = goal.key();
            relation = goal.relation();
        }
        show(
                goal == null ? "Choose a measure" : key.titleIn(model),
                goal == null || !new Quantity(limit).isNumber() ? limit : withUnit(goal.limit()));
        GoalList.mark(sign, check);
        sign.setText(check.state().sign());
        GoalList.mark(found, check);
        found.setText((check.found() + " " + check.remark()).strip());
    }

    private void show(String title, String shownLimit) {
        measure.setText(title);
        relations.follow(
                Stream.of(Goal.Relation.AT_MOST, Goal.Relation.AT_LEAST, relation)
                        .distinct()
                        .toList(),
                relation);
        draft.show(shownLimit);
    }

    private String withUnit(double value) {
        return switch (key.measure().unit()) {
            case FRACTION -> Numbers.rounded(100 * value, 12) + "%";
            case TIME -> Typed.shown(Quantity.of(value), Typed.Kind.TIME, session.model());
            default -> limit;
        };
    }

    private void relate(Goal.Relation chosen) {
        relation = chosen;
        save();
    }

    private void save() {
        if (!limit.isEmpty()) {
            saved.accept(text(limit));
        }
    }

    private String text(String withLimit) {
        return key.path() + relation.symbol().replace("≤", "<=").replace("≥", ">=") + withLimit;
    }

    private void write(String typed) {
        Measure.Unit unit = key.measure().unit();
        if (unit != Measure.Unit.FRACTION && !key.isOwn() && typed.contains("%")) {
            throw new Rejection(
                    key.title(session.model().timeUnit()) + " is no share, so its limit cannot be a percentage."
                            + (key.measure() == Measure.DROP_RATE ? " Choose the probability of loss." : ""));
        }
        double value = TypedValues.of(
                session,
                typed,
                unit == Measure.Unit.TIME
                        ? Typed.Kind.TIME
                        : unit == Measure.Unit.RATE ? Typed.Kind.RATE : Typed.Kind.NUMBER);
        // No fraction exceeds 1, so 80 can only mean 80%.
        limit = unit == Measure.Unit.FRACTION && value > 1 && !typed.contains("%")
                ? Numbers.exact(value) + "%"
                : typed.strip();
        save();
    }
}
