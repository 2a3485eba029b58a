package queuewright.ui.states;

import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.Readout;
import queuewright.solve.steps.MathBox;
import queuewright.teach.states.BalanceEquation;
import queuewright.teach.states.ChainState;
import queuewright.teach.states.StateChain;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.steps.FormulaView;

/** The side panel of the States page: the selected state's balance equation, and the diagram's legend. */
final class StateCard extends ScrollPane {
    private static final double FORMULA_SIZE = 14;

    private final VBox content = Controls.styled(new VBox(), "state-card");

    private @Nullable StateChain chain;
    private List<String> legend = List.of();
    private int state = -1;

    StateCard() {
        setId("state-card");
        setContent(content);
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        setMinHeight(0);
    }

    void show(@Nullable StateChain next, List<String> lines, int selected) {
        chain = next;
        legend = lines;
        state = selected;
        fill();
    }

    private void fill() {
        content.getChildren().clear();
        if (chain == null) {
            return;
        }
        if (state < 0) {
            content.getChildren().add(Controls.paragraph("Click a state for its balance equation."));
        } else {
            ChainState shown = chain.states().get(state);
            BalanceEquation equation = BalanceEquation.of(chain, state);
            Label title = Controls.paragraph(
                    "State " + shown.name()
                            + (chain.isSolved() ? ", probability " + Readout.number(chain.probabilities()[state]) : ""),
                    "value");
            title.setId("state-title");
            content.getChildren()
                    .addAll(
                            title,
                            Controls.paragraph("The flow out of it equals the flow in:", "muted"),
                            formula("balance-symbols", equation.inSymbols()));
            if (chain.isSolved()) {
                content.getChildren().add(formula("balance-numbers", equation.inNumbers()));
            }
            if (shown.atEdge()) {
                content.getChildren()
                        .add(Controls.paragraph(
                                "The chain is cut off here, so flows to and from beyond are missing.", "muted"));
            }
        }
        content.getChildren().add(Controls.paragraph(String.join(".\n", legend) + ".", "muted", "legend"));
    }

    private FormulaView formula(String id, List<MathBox> sides) {
        FormulaView view = new FormulaView(FORMULA_SIZE);
        view.setId(id);
        view.show(sides);
        return view;
    }
}
