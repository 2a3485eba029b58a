package queuewright.ui.inspector;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import queuewright.edit.Deletion;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.ui.field.Controls;
import queuewright.ui.inspector.form.Form;
import queuewright.ui.kit.ProblemControls;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** The keys of whatever is selected, or of the model, with the problems that they have. */
final class SelectionSection extends VBox {
    private static final int MOST_PROBLEMS = 3;

    private final Session session;
    private final Refresh refresh = new Refresh(this::refresh);
    private final Label title = Controls.label("", "heading");
    private final Button delete;
    private final Button fold =
            Controls.named(Controls.button("", this::toggle, "link", "fold"), "more", "More settings");
    private final FieldSheet main;
    private final FieldSheet more;
    private final VBox problems = new VBox(6);
    /** The titles of the forms whose fold is open. */
    private final Set<String> unfolded = new HashSet<>();

    private Form form = Form.of(Model.EMPTY, List.of(), null);
    private List<Element> selection = List.of();
    private Model model = Model.EMPTY;

    SelectionSection(Session session) {
        this.session = session;
        main = new FieldSheet(session, refresh::request);
        more = new FieldSheet(session, refresh::request);
        delete = Controls.named(Controls.button("Delete", this::delete, "link"), "delete", "Delete the selection");
        fold.setGraphic(Controls.styled(new Region(), "chevron"));
        title.setMinWidth(USE_PREF_SIZE);
        getStyleClass().add("section");
        getChildren()
                .addAll(
                        Controls.row(title, Controls.spacer(), new KendallLabel(session), delete),
                        main,
                        new RelabelOffer(session),
                        fold,
                        more,
                        problems);
        refresh.after(
                session.modelProperty(),
                session.selectionProperty(),
                session.focusedClassProperty(),
                session.diagnosisProperty());
    }

    void focus() {
        refresh();
        main.focusFirst();
    }

    void focusMore() {
        refresh();
        unfolded.add(form.title());
        refresh();
        more.focusFirst();
    }

    private void toggle() {
        fold.requestFocus();
        if (!unfolded.remove(form.title())) {
            unfolded.add(form.title());
        }
        form = Form.of(model, selection, session.focusedClass());
        refresh();
    }

    private void delete() {
        List<Element> doomed = session.selection();
        session.select();
        session.edit("Delete " + title.getText().toLowerCase(Locale.ROOT), current -> Deletion.delete(current, doomed));
    }

    private void refresh() {
        boolean same = selection.equals(session.selection());
        if (!same) {
            // What was typed belongs to the old selection, which is still where it was only if the model is.
            boolean keep = model.equals(session.model());
            main.finish(keep);
            more.finish(keep);
        }
        boolean editing = same && (isFocusWithin() || model.equals(session.model()));
        model = session.model();
        selection = session.selection();
        Form next = Form.of(model, selection, session.focusedClass());
        form = editing && next.title().equals(form.title()) ? next.placedLike(form) : next;
        List<Problem> found = session.problems().stream()
                .filter(each -> selection.contains(each.element()))
                .toList();
        Set<String> faulty = found.stream()
                .filter(each -> each.severity() == Problem.Severity.ERROR)
                .map(Problem::key)
                .collect(Collectors.toSet());
        // The fold stays open around the focus, also once a fault in it is mended or the node has another type.
        if (same && more.isFocusWithin()) {
            unfolded.add(form.title());
        }
        boolean open =
                unfolded.contains(form.title()) || form.more().stream().anyMatch(field -> faulty.contains(field.key()));
        title.setText(form.title());
        Controls.show(
                delete,
                selection.stream()
                        .anyMatch(each -> each.kind() == Element.Kind.CLASS || each.kind() == Element.Kind.PARAMETER));
        main.show(form.main(), faulty);
        fold.setText(form.moreTitle());
        fold.getGraphic().setRotate(open ? 90 : 0);
        Controls.show(fold, !form.more().isEmpty());
        more.show(open ? form.more() : List.of(), faulty);
        Controls.show(more, open && !form.more().isEmpty());
        problems.getChildren()
                .setAll(found.stream().limit(MOST_PROBLEMS).map(this::card).toList());
        Controls.show(problems, !found.isEmpty());
    }

    private VBox card(Problem problem) {
        VBox card = Controls.styled(
                new VBox(4, Controls.paragraph(problem.message())), "problem-card", ProblemControls.style(problem));
        ProblemControls.remedyButton(session, problem).ifPresent(button -> {
            button.setMinWidth(0);
            button.setWrapText(true);
            button.setMinHeight(USE_PREF_SIZE);
            card.getChildren().add(button);
        });
        return card;
    }
}
