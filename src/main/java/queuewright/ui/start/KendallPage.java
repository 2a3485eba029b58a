package queuewright.ui.start;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.convert.KendallQueue;
import queuewright.model.Model;
import queuewright.model.words.Numbers;
import queuewright.ui.field.Controls;

/** The page that makes a single queue from its Kendall notation, with a field for each number that the notation leaves open. */
final class KendallPage extends NewModelPage {
    private static final List<String> EXAMPLES =
            List.of("M/M/1", "M/M/3/10", "M/E2/1", "M/G/1/PS", "D/M/1", "M/M/∞", "M/M/c/K", "M/M/1/∞/20");
    private static final double WIDTH = 620;

    private final TextField notation = Controls.named(new TextField("M/M/1"), "kendall-notation", "Kendall notation");
    private final Label meaning = Controls.paragraph("", "muted");
    private final GridPane grid = new GridPane(14, 8);
    private final Map<String, TextField> fields = new HashMap<>();
    private List<KendallQueue.Input> shown = List.of();

    KendallPage(Consumer<Model> start, Runnable leave) {
        super("kendall-page", start, leave);
        setAlignment(Pos.TOP_CENTER);
        notation.getStyleClass().add("notation");
        notation.setAccessibleHelp("Arrivals, service and servers, then any capacity, population and discipline.");
        watch(notation);
        FlowPane examples = new FlowPane(8, 2, Controls.caption("Such as"));
        for (String example : EXAMPLES) {
            Button link = Controls.button(
                    example,
                    () -> {
                        notation.setText(example);
                        requestFocus();
                    },
                    "link");
            link.setAccessibleHelp("Puts this notation in the field.");
            link.setFocusTraversable(false);
            examples.getChildren().add(link);
        }
        VBox form = new VBox(
                12,
                Controls.label("A queue from Kendall notation", "product"),
                Controls.paragraph(
                        "Arrivals / service / servers / capacity / population / discipline. M is exponential, D constant, Ek Erlang, H2 hyperexponential and G gamma; inf is ∞. Every rate and count gets a slider.",
                        "muted"),
                notation,
                examples,
                meaning,
                grid,
                fault(),
                buttons());
        form.setMaxWidth(WIDTH);
        getChildren().add(form);
        refresh();
    }

    @Override
    public void requestFocus() {
        notation.requestFocus();
        notation.selectAll();
    }

    private void watch(TextField field) {
        field.textProperty().addListener((unused, before, now) -> refresh());
        field.setOnAction(event -> create());
    }

    private void refresh() {
        try {
            KendallQueue queue = new KendallQueue(notation.getText());
            meaning.setText(queue.meaning());
            ask(queue.inputs());
            Model model = queue.model(fields.entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, entry -> entry.getValue().getText())));
            queue.inputs().stream()
                    .filter(KendallQueue.Input::isRate)
                    .forEach(input -> Objects.requireNonNull(fields.get(input.parameter()))
                            .setPromptText(Numbers.exact(input.usual()) + " /"
                                    + model.timeUnit().symbol()));
            meaning.setText(queue.meaning() + " A rate without a unit is per "
                    + StringUtils.chop(model.timeUnit().title()).toLowerCase(Locale.ROOT) + ".");
            offer(model);
        } catch (KendallQueue.Fault fault) {
            refuse(String.valueOf(fault.getMessage()));
        }
    }

    private void ask(List<KendallQueue.Input> inputs) {
        if (inputs.equals(shown)) {
            return;
        }
        shown = inputs;
        grid.getChildren().clear();
        for (KendallQueue.Input input : inputs) {
            TextField field = fields.computeIfAbsent(input.parameter(), parameter -> {
                TextField made = Controls.styled(
                        Controls.named(new TextField(), "kendall-" + parameter, input.title()), "medium");
                made.setAccessibleHelp((input.isRate()
                                ? "A rate such as 120/min, or a mean time such as 40 ms"
                                : "A number or an expression")
                        + ", which becomes the parameter " + parameter + ".");
                watch(made);
                return made;
            });
            field.setPromptText(Numbers.exact(input.usual()));
            int place = grid.getChildren().size();
            grid.addRow(place / 4, new Label(input.title()), field);
        }
    }
}
