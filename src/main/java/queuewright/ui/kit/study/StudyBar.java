package queuewright.ui.kit.study;

import java.util.List;
import java.util.function.BiFunction;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Range;
import queuewright.model.words.Keyword;
import queuewright.render.chart.VariableTitles;
import queuewright.study.Axis;
import queuewright.study.NiceNumbers;
import queuewright.study.Sweep;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Picker;
import queuewright.ui.session.Session;

/** The controls that choose which quantity a what-if study varies, and over which values. */
public final class StudyBar extends HBox {

    private static final int LISTED_AT_FIRST = 5;

    private final Session session;
    private final Picker<Variable> vary;
    private final Picker<Spacing> spacing =
            Controls.named(new Picker<>(Spacing::title, this::space), "spacing", "Spacing of the values");
    private final Draft from;
    private final Draft to;
    private final Draft values;
    private final HBox ends;
    private final HBox list;
    private @Nullable SweepPlan plan;

    public StudyBar(Session session) {
        this.session = session;
        vary = Controls.named(
                new Picker<>(
                        variable -> VariableTitles.of(variable, session.model()),
                        variable -> StudyEdits.vary(session, variable)),
                "vary",
                "Quantity to vary");
        TextField first = Controls.named(Controls.styled(Controls.growing(), "end"), "from", "From");
        TextField last = Controls.named(Controls.styled(Controls.growing(), "end"), "to", "To");
        TextField listed = Controls.named(new TextField(), "values", "Values");
        from = new Draft(
                first,
                session,
                text -> change((range, variable) -> range.withFrom(TypedValues.of(session, text, variable))));
        to = new Draft(
                last,
                session,
                text -> change((range, variable) -> range.withTo(TypedValues.of(session, text, variable))));
        values = new Draft(
                listed, session, text -> change((range, variable) -> TypedValues.range(session, text, variable)));
        ends = Controls.row(Controls.caption("from"), first, Controls.caption("to"), last);
        list = Controls.row(Controls.caption("at"), listed);
        getStyleClass().add("row");
        getChildren().addAll(Controls.caption("Vary"), vary, ends, list, spacing);
        show(null);
    }

    public void focus() {
        vary.requestFocus();
    }

    public void show(@Nullable SweepPlan next) {
        setDisable(next == null);
        plan = next;
        Range range = next == null ? null : next.study().axis();
        boolean listed = range != null && !range.values().isEmpty();
        vary.follow(next == null ? List.of() : next.choices(), next == null ? null : next.variable());
        spacing.follow(
                List.of(Spacing.values()),
                listed
                        ? Spacing.LIST
                        : range != null && range.scale() == Range.Scale.LOG ? Spacing.LOG : Spacing.LINEAR);
        from.show(next == null ? "" : TypedValues.text(next.study().axis().from(), next.variable(), next.model()));
        to.show(next == null ? "" : TypedValues.text(next.study().axis().to(), next.variable(), next.model()));
        values.show(next == null ? "" : TypedValues.text(next.study().axis(), next.variable(), next.model()));
        Controls.show(spacing, next == null || !next.isOverTime() || spacing.getValue() != Spacing.LINEAR);
        Controls.show(ends, !listed);
        Controls.show(list, listed);
    }

    private void space(Spacing chosen) {
        Sweep sweep = plan == null ? null : plan.sweep();
        change((range, variable) -> {
            if (chosen == Spacing.LIST) {
                List<Double> all = sweep == null
                        ? List.of(range.from(), range.to())
                        : sweep.axes().get(0).values();
                return Range.listed(range.vary(), Axis.thinned(all, LISTED_AT_FIRST));
            }
            boolean log = chosen == Spacing.LOG;
            double start = log && range.from() == 0 ? NiceNumbers.step(range.to() / 100) : range.from();
            return Range.of(range.vary(), start, range.to()).withScale(log ? Range.Scale.LOG : Range.Scale.LINEAR);
        });
    }

    private void change(BiFunction<Range, Variable, Range> change) {
        SweepPlan shown = plan;
        if (shown != null) {
            StudyEdits.change(session, shown, study -> study.withAxis(change.apply(study.axis(), shown.variable())));
        }
    }

    private enum Spacing implements Keyword {
        LINEAR,
        LOG,
        LIST
    }
}
