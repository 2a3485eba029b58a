package queuewright.ui.distributions;

import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import queuewright.study.spread.Relation;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Picker;
import queuewright.ui.session.Session;

/** A question such as P(R > 0.5 s), whose sign and value can be changed, with its answer. */
final class QuestionRow extends HBox {
    private final Picker<Relation> relations;
    private final List<Relation> offered;
    private final Draft draft;
    private final Label answer = Controls.paragraph("", "value");
    private Relation relation = Relation.ABOVE;

    /** {@code typed} may reject the text. {@code changed} is told of a new sign. */
    QuestionRow(
            Session session,
            String id,
            String letter,
            List<Relation> offered,
            Consumer<String> typed,
            Runnable changed) {
        this.offered = offered;
        relations = Controls.named(
                new Picker<>(Relation::sign, picked -> {
                    relation = picked;
                    changed.run();
                }),
                id + "-relation",
                "Relation");
        relations.setMinWidth(USE_PREF_SIZE);
        relations.setAccessibleHelp("Which side of the value is asked about.");
        TextField field = Controls.named(Controls.growing(), id, "Value of " + letter);
        draft = new Draft(field, session, typed);
        answer.setId(id + "-answer");
        getStyleClass().addAll("row", "asking");
        getChildren().addAll(Controls.caption("P( " + letter), relations, field, Controls.caption(")"), answer);
    }

    Relation relation() {
        return relation;
    }

    void show(String value, String result) {
        relations.follow(offered, relation);
        draft.show(value);
        answer.setText(result);
    }
}
