package queuewright.ui.decide;

import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;
import queuewright.model.Model;
import queuewright.render.report.Briefing;
import queuewright.study.Outcome;
import queuewright.study.measured.Observations;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.kit.plan.GoalList;
import queuewright.ui.session.SolvedModel;

/** The Goals page: the goals and the user's own measures, beside what they say of the model. */
public final class GoalsPane extends TabPanel {
    private final Label answer = Controls.named(Controls.paragraph("", "value"), "briefing-answer", "");
    private final Label details = Controls.named(Controls.paragraph(""), "briefing", "");
    private final BackgroundQuery<Briefing> inquiry = inquiry(this::show);
    private final Button add;

    public GoalsPane(Host host) {
        super(host);
        GoalList goals = new GoalList(session, shown, () -> {});
        OwnMeasureList measures = new OwnMeasureList(session, shown);
        add = goals.addButton("new-goal");
        Label hint = Controls.paragraph("A goal limits a result, such as 99% of the jobs within 300 ms.", "muted");
        session.modelProperty()
                .map(model -> model.plan().goals().isEmpty())
                .subscribe(none -> Controls.show(hint, none));
        MenuButton report = Controls.tool(
                new MenuButton("Report"),
                "report",
                "Report",
                "Saves a page for someone who decides, with the sections that you tick.");
        Controls.fill(report, exporter::reportItems);
        getChildren()
                .add(body(Sides.of(
                        new VBox(
                                Sides.heading("Goals", add),
                                hint,
                                goals,
                                Sides.heading("Own measures", measures.addButton()),
                                measures),
                        Sides.scrolling(new VBox(
                                Sides.heading("The answer", report), answer, details, inquiry.control("briefing"))))));
        show(Optional.empty());
        inquiry.outdatedWhile(session.outdatedProperty()).dims(answer, details);
        follow(this::ask, session.answerProperty(), session.diagnosisProperty(), session.outdatedProperty());
    }

    @Override
    public void requestFocus() {
        add.requestFocus();
    }

    private void ask() {
        Model model = session.model().essence();
        SolvedModel solved = session.currentAnswer();
        Optional<Outcome> outcome = GoalList.outcome(session);
        if (outcome.isPresent() && (solved == null || !solved.running())) {
            inquiry.ask(model, job -> Briefing.of(model, outcome.get(), job.request(model.solver())));
        } else if (session.answer() == null) {
            inquiry.withdraw();
        }
    }

    private void show(Optional<Briefing> briefing) {
        answer.setText(briefing.map(Briefing::answer).orElse(""));
        details.setText(briefing.map(each -> (each.bottleneck() + "\n" + each.headroom() + "\n"
                                + Observations.beyond(session.model()))
                        .strip())
                .orElse("It appears as soon as the model is solved."));
    }
}
