package queuewright.ui.decide;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.ui.field.Controls;

/** The layout that the Decide pages share: the question at the left, and the answer at the right. */
final class Sides {
    private Sides() {}

    static HBox of(VBox question, Region answer) {
        return of(question, answer, 0.52);
    }

    /** The question takes this {@code share} of the width. */
    static HBox of(VBox question, Region answer, double share) {
        ScrollPane left = Controls.styled(scrolling(question), "question");
        HBox.setHgrow(answer, Priority.ALWAYS);
        answer.setMinWidth(0);
        answer.setPrefWidth(300);
        HBox both = new HBox(left, answer);
        left.prefWidthProperty().bind(both.widthProperty().multiply(share));
        left.minWidthProperty().bind(left.prefWidthProperty());
        return both;
    }

    static ScrollPane scrolling(VBox content) {
        ScrollPane pane = new ScrollPane(Controls.styled(content, "side"));
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return pane;
    }

    static HBox heading(String title, Node action) {
        return Controls.row(Controls.label(title, "heading"), Controls.spacer(), action);
    }

    /** One that shows messages in the reader's words, and takes no room while it is empty. */
    static Label message(String id, String... styles) {
        Label label = Controls.named(Controls.reworded(Controls.paragraph("", styles)), id, "");
        label.textProperty()
                .subscribe(text -> Controls.show(label, !label.getText().isEmpty()));
        return label;
    }

    /** The usual quantities, and all others in a submenu. */
    static List<MenuItem> quantities(Model model, Predicate<Variable> wanted, Function<Variable, MenuItem> item) {
        Map<Boolean, List<Variable>> groups = Variable.every(model).stream()
                .filter(wanted)
                .collect(Collectors.partitioningBy(each -> each.kind() == Variable.Kind.PARAMETER
                        || each.kind() == Variable.Kind.TIME
                        || each.path().endsWith("/servers")));
        return Lists.plus(
                groups.getOrDefault(true, List.of()).stream().map(item).toList(),
                Controls.menu(
                        "More",
                        groups.getOrDefault(false, List.of()).stream().map(item).toList()));
    }
}
