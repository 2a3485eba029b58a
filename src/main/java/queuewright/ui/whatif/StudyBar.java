package queuewright.ui.whatif;

import java.util.List;
import java.util.function.BiFunction;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import queuewright.chart.SweepCurves;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.model.Study;
import queuewright.model.Typed;
import queuewright.network.Parameters;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Picker;
import queuewright.ui.field.Rejection;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** What to vary, and from where to where. Each choice is saved with the model. */
final class StudyBar extends HBox {
    private final Session session;
    private final Picker<Variable> vary;
    private final TextField from = Controls.named(Controls.styled(new TextField(), "short"), "from", "From");
    private final TextField to = Controls.named(Controls.styled(new TextField(), "short"), "to", "To");
    private final Draft fromDraft;
    private final Draft toDraft;
    private @Nullable Plan plan;

    StudyBar(Session session) {
        this.session = session;
        vary = Controls.named(
                new Picker<>(variable -> SweepCurves.title(variable, session.model()), this::vary),
                "vary",
                "Quantity to vary");
        vary.setPrefWidth(210);
        vary.setMinWidth(110);
        fromDraft = new Draft(from, session, text -> limit(text, Study::withFrom));
        toDraft = new Draft(to, session, text -> limit(text, Study::withTo));
        getStyleClass().add("row");

        getChildren()
                .addAll(Controls.caption("Vary"), vary, Controls.caption("from"), from, Controls.caption("to"), to);
    }

    void focus() {
        vary.requestFocus();
    }

    void show(@Nullable Plan next) {
        setDisable(next == null);
        if (next == null) {
            vary.follow(List.of(), null);
            fromDraft.show("");
            toDraft.show("");
        } else {
            if (!next.equals(plan)) {
                vary.follow(next.choices(), next.variable());
            }
            fromDraft.show(Numbers.exact(next.study().from()));
            toDraft.show(Numbers.exact(next.study().to()));
        }
        plan = next;
    }

    private void vary(Variable chosen) {
        Model model = session.model();
        Background.run(
                () -> model.studies().stream()
                        .filter(study -> study.vary().equals(chosen.path()))
                        .findFirst()
                        .or(() -> Plan.find(model, chosen.path()).map(variable -> Plan.usual(variable, model))),
                study -> study.ifPresent(this::save),
                failure -> session.say("No range could be found: " + Background.cause(failure)));
    }

    private void limit(String text, BiFunction<Study, Double, Study> setter) {
        if (plan == null) {
            return;
        }
        Model model = session.model();
        Typed typed = Typed.read(
                text,
                switch (plan.variable().kind()) {
                    case ARRIVAL_RATE, SERVICE_RATE -> Typed.Kind.RATE;
                    case TIME -> Typed.Kind.TIME;
                    default -> Typed.kindOf(text);
                },
                model);
        double value = Parameters.of(model)
                .evaluate(typed.quantity())
                .orElseThrow(() -> new Rejection("A range needs a number at each end, and " + text + " is none."));
        String path = plan.study().vary();
        Study latest = model.studies().stream()
                .filter(study -> study.vary().equals(path))
                .findFirst()
                .orElse(plan.study());
        save(setter.apply(latest, value));
        session.say(typed.remark());
    }

    private void save(Study study) {
        session.edit("Change what-if", model -> Plan.saving(study, model));
    }
}
