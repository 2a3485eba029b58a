package queuewright.ui.kit;

import java.util.Locale;
import java.util.Optional;
import javafx.scene.control.Button;
import queuewright.model.Problem;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Session;

/** What a problem looks like wherever it is listed. */
public final class ProblemControls {
    private ProblemControls() {}

    /** The style class that gives a problem its colour. */
    public static String style(Problem problem) {
        return "is-" + problem.severity().name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Button> remedyButton(Session session, Problem problem) {
        return Optional.ofNullable(problem.remedy())
                .map(remedy -> Controls.button(remedy.label(), () -> session.apply(remedy), "remedy"));
    }
}
