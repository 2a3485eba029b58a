package queuewright.ui.decide;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.plan.Search;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.study.TypedValues;
import queuewright.ui.session.Session;

/** The ends of the range over which a search varies one quantity. */
final class SpanRow extends HBox {
    private final Session session;
    private final Label title = Controls.label("");
    private final Draft from;
    private final Draft to;
    private Search.Span span = new Search.Span("", 0, 0, 0);

    /** {@code changed} gets null when the row is removed. */
    SpanRow(Session session, String id, Consumer<Search.@Nullable Span> changed) {
        this.session = session;
        TextField low = Controls.tool(Controls.growing(), id + "-from", "From", "The least value to try.");
        TextField high = Controls.tool(Controls.growing(), id + "-to", "To", "The largest value to try.");
        from = new Draft(
                low,
                session,
                text -> changed.accept(new Search.Span(span.path(), typed(text), span.to(), span.step())));
        to = new Draft(
                high,
                session,
                text -> changed.accept(new Search.Span(span.path(), span.from(), typed(text), span.step())));
        getStyleClass().addAll("row", "goal", "span");
        title.setMinWidth(USE_PREF_SIZE);
        getChildren()
                .addAll(
                        title,
                        low,
                        Controls.caption("to"),
                        high,
                        Controls.tool(
                                Controls.button("×", () -> changed.accept(null), "link"),
                                id + "-remove",
                                "Remove",
                                "Leaves this quantity as it is."));
    }

    void show(Search.Span next) {
        span = next;
        Model model = session.model();
        Optional<Variable> variable = Variable.ifKnown(model, span.path());
        title.setText(variable.map(Variable::title).orElse("Gone"));
        from.show(
                variable.map(each -> TypedValues.text(span.from(), each, model)).orElse(""));
        to.show(variable.map(each -> TypedValues.text(span.to(), each, model)).orElse(""));
    }

    private double typed(String text) {
        return TypedValues.of(
                session,
                text,
                Variable.ifKnown(session.model(), span.path())
                        .orElseThrow(() -> new Rejection("The model no longer has this quantity.")));
    }
}
