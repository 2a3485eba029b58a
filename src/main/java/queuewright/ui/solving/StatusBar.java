package queuewright.ui.solving;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import queuewright.model.Problem;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.SimplerNetwork;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.ReaderWords;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.kit.ProblemControls;
import queuewright.ui.kit.SimplerNetworks;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** Says in one line how far to trust the results and how they were found, or why there are none. {@link Reasons} has the rest. */
public final class StatusBar extends HBox {
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) (?=\\p{Lu})");

    private final Session session;
    private final LiveSolver solver;
    private final Label badge = Controls.label("", "badge");
    private final Label text = Controls.reworded(Controls.label("", "muted"));
    private final Label remark = Controls.label("", "remark");
    private final ProgressBar progress =
            Controls.named(Controls.styled(new ProgressBar(), "small"), "progress", "Progress of solving");
    private final Label activityText = Controls.caption("");
    private final Reasons reasons;
    private final Button why;
    private final Button problems;
    private final Button simpler;
    private final Button stop;
    private final Button again;
    private final PauseTransition progressDelay = new PauseTransition(Duration.millis(250));
    private boolean slow;

    /** {@code state} is the document's, for the right end. {@code openPage} takes the id of a tab's page. */
    public StatusBar(
            Session session,
            LiveSolver solver,
            SimplerNetworks networks,
            ObservableValue<String> state,
            Consumer<String> openPage) {
        this.session = session;
        this.solver = solver;
        reasons = new Reasons(() -> openPage.accept("tab-methods"));
        why = Controls.button("why", "Reasons", "", () -> reasons.showAbove(this), "link");
        problems = Controls.button("", () -> openPage.accept("tab-problems"), "link");
        stop = Controls.button("stop", "Stop solving", "Stop", solver::stop, "link");
        again = Controls.button("solve-again", "Solve again", "Solve again", solver::restart, "link");
        simpler = networks.link(this::simplerNetworks);
        simpler.setId("simpler-network");
        Label document = Controls.caption("");
        document.textProperty().bind(state);
        document.setId("document-state");
        badge.setId("status-kind");
        badge.setAccessibleHelp(Tips.forId("status-kind"));
        problems.setAccessibleHelp("Opens the list of problems.");
        badge.setMinWidth(USE_PREF_SIZE);
        text.setId("status-text");
        remark.setId("remark");
        progress.setMinWidth(90);
        progress.setPrefWidth(90);
        getStyleClass().addAll("row", "status-line");
        getChildren()
                .addAll(
                        badge,
                        text,
                        why,
                        remark,
                        Controls.spacer(),
                        simpler,
                        problems,
                        activityText,
                        progress,
                        stop,
                        again,
                        document);
        Refresh refresh = new Refresh(this::refresh)
                .after(
                        session.answerProperty(),
                        session.outdatedProperty(),
                        session.diagnosisProperty(),
                        session.remarkProperty(),
                        session.projector().hidingProperty(),
                        solver.activityProperty());
        progressDelay.setOnFinished(event -> {
            slow = true;
            refresh.request();
        });
        PauseTransition fading = new PauseTransition(Duration.seconds(7));
        fading.setOnFinished(event -> session.remarkProperty().set(""));
        session.remarkProperty().addListener((unused, before, now) -> fading.playFromStart());
        session.modelProperty().addListener((unused, before, now) -> {
            // A remark that comes with an edit stays; an older one would hide what this edit has done.
            if (fading.getCurrentTime().greaterThan(Duration.millis(300))) {
                session.remarkProperty().set("");
            }
        });
    }

    private void refresh() {
        LiveSolver.Activity activity = solver.activityProperty().get();
        boolean solving = activity.phase() == LiveSolver.Phase.SOLVING;
        if (solving) {
            progressDelay.play();
        } else {
            progressDelay.stop();
            slow = false;
        }
        describe(activity);
        SolvedModel answer = session.answer();
        int warnings = answer == null
                ? 0
                : answer.result().warnings().size() + session.problems().size();
        int count = answer == null
                ? (int) session.problems().stream()
                        .filter(each -> each.severity() == Problem.Severity.ERROR)
                        .count()
                : warnings;
        problems.setText(Words.counted(count, answer == null ? "problem" : "warning"));
        Controls.show(problems, count > 0);
        Controls.show(simpler, !simplerNetworks().isEmpty());
        remark.setText(session.remarkProperty().get());
        Controls.show(remark, !remark.getText().isEmpty());
        Controls.show(text, remark.getText().isEmpty());
        Controls.show(why, remark.getText().isEmpty() && !why.getText().isEmpty());
        activityText.setText(activity.text());
        progress.setProgress(
                !slow
                        ? 0
                        : Double.isNaN(activity.fraction()) ? ProgressBar.INDETERMINATE_PROGRESS : activity.fraction());
        Stream.of(activityText, progress, stop).forEach(control -> Controls.show(control, slow));
        Controls.show(
                again, activity.phase() == LiveSolver.Phase.STOPPED || activity.phase() == LiveSolver.Phase.FAILED);
    }

    private List<SimplerNetwork> simplerNetworks() {
        SolvedModel answer = session.currentAnswer();
        return answer == null ? List.of() : answer.result().simplerNetworks();
    }

    private void describe(LiveSolver.Activity activity) {
        SolvedModel answer = session.answer();
        Refusal refusal = session.diagnosis().refusal();
        Optional<Problem> worst =
                session.problems().stream().filter(Problem::preventsSolving).min(Problem.WORST_FIRST);
        if (session.projector().isHiding() && worst.isEmpty()) {
            show("Hidden", "is-unfinished", "The results are hidden.");
        } else if (answer != null && !session.isOutdated()) {
            describe(answer, activity.phase());
        } else if (activity.phase() == LiveSolver.Phase.SOLVING) {
            if (slow || session.isOutdated()) {
                show(
                        "Solving",
                        "is-unfinished",
                        answer == null ? "" : "The dimmed results are those of the model before the last edit.");
            }
        } else if (activity.phase() == LiveSolver.Phase.STOPPED) {
            show("Stopped", "is-unfinished", "Solving was stopped before it had an answer.");
        } else if (activity.phase() == LiveSolver.Phase.FAILED) {
            show("No answer", "is-error", "Solving failed: " + activity.text());
        } else if (refusal != null) {
            show(
                    refusal.ground() == Refusal.Ground.UNSTABLE ? "Unstable" : "No answer",
                    "is-error",
                    refusal.getMessage());
        } else {
            worst.ifPresent(problem -> show(
                    problem.severity() == Problem.Severity.ERROR ? "Error" : "Draft",
                    ProblemControls.style(problem),
                    problem.message()));
        }
    }

    private void describe(SolvedModel answer, LiveSolver.Phase phase) {
        Result result = answer.result();
        String widest = answer.network().chains().stream()
                .flatMap(chain -> Stream.of(Measure.THROUGHPUT, Measure.RESPONSE_TIME)
                        .map(measure -> MeasureKey.system(chain.name(), measure)))
                .map(key -> result.halfWidths().get(key).orElse(Double.NaN) / result.value(key))
                .filter(Double::isFinite)
                .max(Double::compare)
                .map(relative -> " ± " + Numbers.rounded(100 * relative, 2) + "%")
                .orElse("");
        boolean mixed = !result.filledIn().isEmpty();
        // What most limits the trust in the numbers comes first, and is the line that shows.
        List<String> told = new ArrayList<>();
        if (phase == LiveSolver.Phase.STOPPED) {
            told.add("Stopped at a first answer.");
        } else {
            if (answer.running() && slow) {
                told.add(
                        switch (result.kind()) {
                            case APPROXIMATE -> "A first answer; a better one is under way.";
                            case SIMULATED -> "Still running; the intervals will tighten.";
                            case EXACT -> "Still running, for the measures that need a simulation.";
                        });
            }
            told.addAll(result.warnings());
        }
        if (!answer.whole().regimes().isEmpty()) {
            told.add(answer.whole().hasLongRun() ? "The model has two regimes." : Regime.UNWEIGHED);
        }
        List<String> account = new ArrayList<>(List.of(SENTENCE_END.split(result.summary())));
        account.add(1, Tips.forId("method-" + result.method()));
        told.addAll(account);
        show(
                result.kind().title() + (mixed ? ", partly simulated" + ResultWords.MARK : widest),
                "is-" + result.kind().word(),
                told.get(0));
        why.setText("Why this method?");
        reasons.fill(told, true);
    }

    private void show(String word, String style, String sentences) {
        badge.setText(word);
        badge.getStyleClass().setAll("label", "badge", style);
        text.setText(SENTENCE_END.split(sentences, 2)[0]);
        text.setAccessibleHelp(ReaderWords.of(sentences));
        why.setText(style.equals("is-error") ? "Why?" : "");
        reasons.fill(List.of(sentences), false);
    }
}
