package queuewright.ui.states;

import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.study.ReaderWords;
import queuewright.teach.explain.StepFormat;
import queuewright.teach.states.symbolic.ChainFormulas;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.steps.FormulaView;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** The States page's results as formulas. It works only while it is visible. */
final class FormulasView extends StackPane {
    private static final double SIZE = 16;

    private final Session session;
    private final VBox lines = Controls.styled(new VBox(6), "formulas", "steps");
    private final BackgroundQuery<List<Step>> inquiry = new BackgroundQuery<>(this::show);
    private final Button copy;
    private List<Step> steps = List.of();

    FormulasView(Session session, ObservableValue<Boolean> shown) {
        this.session = session;
        setId("formulas");
        getStylesheets().add(Controls.resource("steps.css"));
        copy = Controls.tool(
                Controls.button("Copy", this::copy),
                "copy-formulas",
                "Copy the formulas",
                "Copies the formulas as LaTeX.");
        ScrollPane scroll = new ScrollPane(lines);
        scroll.setFitToWidth(true);
        HBox tools = Controls.row(inquiry.control("formulas"), copy);
        tools.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setAlignment(tools, Pos.TOP_RIGHT);
        setMargin(tools, new Insets(8, 20, 0, 0));
        getChildren().addAll(scroll, tools);
        inquiry.dims(lines);
        new Refresh(() -> ask(shown.getValue() && isVisible()))
                .after(session.modelProperty(), session.projector().hidingProperty(), visibleProperty(), shown);
    }

    private void ask(boolean wanted) {
        Model model = session.model();
        if (!wanted || session.projector().isHiding()) {
            inquiry.withdraw();
            lines.getChildren().setAll(Controls.paragraph("The formulas are hidden with the results.", "muted"));
            return;
        }
        inquiry.ask(model.essence(), job -> {
            Network network = Compilation.of(model).network();
            try {
                return network == null ? List.of() : ChainFormulas.of(network, job);
            } catch (Refusal refusal) {
                return List.of(Step.told("", ReaderWords.of(refusal.getMessage())));
            }
        });
    }

    private void show(Optional<List<Step>> found) {
        steps = found.orElse(List.of());
        lines.getChildren().clear();
        for (Step step : steps) {
            if (step.cells().isEmpty()) {
                lines.getChildren().add(Controls.named(Controls.paragraph(step.text()), "formulas-absence", ""));
            }
            for (StepCell cell : step.cells()) {
                FormulaView formula = Controls.styled(new FormulaView(SIZE), "formula");
                formula.show(cell.equation(step.digits()));
                lines.getChildren().add(formula);
            }
        }
        Controls.show(copy, steps.stream().anyMatch(step -> !step.cells().isEmpty()));
    }

    private void copy() {
        Controls.copy(StepFormat.LATEX.write(steps, true));
        session.say("Copied the formulas as LaTeX.");
    }
}
