package queuewright.ui.canvas;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import queuewright.model.Model;
import queuewright.solve.ResultWords;
import queuewright.study.OwnMeasures;
import queuewright.study.ReaderWords;
import queuewright.study.seek.GoalCheck;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.kit.plan.GoalList;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** The card's lines for the user's own measures, and for the goals with their ticks and crosses. A click opens the Goals page. */
final class CardGoals {
    private static final int MOST = 4;
    private static final double WIDEST = 520;

    private CardGoals() {}

    /** Empty if the model has neither. */
    static Optional<VBox> of(Session session) {
        Model model = session.model();
        SolvedModel answer = session.answer();
        VBox lines = Controls.named(new VBox(), "card-goals", "Goals");
        String own = OwnMeasures.keys(model).stream()
                .filter(key -> answer != null && !model.card().contains(key.path()))
                .limit(MOST)
                .map(key -> key.name() + " "
                        + ResultWords.marked(Objects.requireNonNull(answer).result(), key, model.timeUnit())
                                .orElse("–"))
                .collect(Collectors.joining("  ·  "));
        if (!own.isEmpty()) {
            lines.getChildren().add(Controls.named(Controls.label(own, "value"), "card-own", ""));
        }
        List<GoalCheck> checks = session.projector().isHiding() ? List.of() : GoalList.checks(session);
        checks.stream()
                .sorted(Comparator.comparing(check -> checks.size() > MOST && check.state() == GoalCheck.State.MET))
                .limit(MOST)
                .forEach(check -> {
                    Label line = Controls.label(
                            check.state().sign() + " " + check.title()
                                    + (check.found().isEmpty() ? "" : ": " + check.found()),
                            "goal-found");
                    GoalList.mark(line, check);
                    lines.getChildren().add(Tips.explained(line, ReaderWords.of(check.sentence())));
                });
        if (checks.size() > MOST) {
            lines.getChildren().add(Controls.label("and " + (checks.size() - MOST) + " more under Decide", "quiet"));
        }
        lines.getChildren().forEach(line -> ((Label) line).setMaxWidth(WIDEST));
        lines.setOnMouseClicked(event -> session.bringUp("tab-goals"));
        Controls.dim(lines, session.isOutdated());
        return Optional.of(lines).filter(box -> !box.getChildren().isEmpty());
    }
}
