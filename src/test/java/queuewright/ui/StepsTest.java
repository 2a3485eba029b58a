package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.queue;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextArea;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Element;
import queuewright.ui.start.NewModelPages;

class StepsTest extends WindowTesting {
    @Test
    void theNotationIsChosenOnceAndKept() {
        load(SolvingTest.MM1);
        page("steps");
        MenuButton chooser = find("#step", MenuButton.class);
        await("the steps", () -> chooser.getText().startsWith("1 of"));
        while (!text("#step").contains("Little")) {
            act(find("#step-on", Button.class)::fire);
        }
        assertThat(read(find("#step-formula")::getAccessibleText)).startsWith("Q_Server = X_Server");
        MenuButton notation = find("#notation", MenuButton.class);
        act(notation::show);
        act(() -> notation.getItems().get(1).fire());
        act(notation::hide);
        assertThat(read(find("#step-formula")::getAccessibleText)).startsWith("L_Server = λ_Server");
        assertThat(home.get("notation", "")).isEqualTo("gross-harris");
    }

    private void awaitFormula(String text) {
        Node formula = find("#step-formula");
        await(text, () -> text.equals(formula.getAccessibleText()));
    }

    @Test
    void walksThroughMeanValueAnalysis() {
        load(Models.model(closed("jobs", 2), delay("T", 2), queue("CPU", 1), queue("Disk", 2)));
        page("steps");
        awaitFormula("D_T = V_T S_T = 1 · 2 = 2");
        click("#step-on");
        assertThat(read(session::selection)).containsExactly(Element.node(2));
        click("#step-on");
        awaitFormula("R_CPU(1) = D_CPU (1 + Q_CPU(0)) = 1 · (1 + 0) = 1");
        assertThat(read(session::selection)).containsExactly(Element.node(1));
        click("#cell-on");
        click("#cell-on");
        awaitFormula("X(1) = n/(Z + Σ_k R_k(1)) = 1/(2 + 1 + 2) = 0.2");

        act(() -> session.edit(
                "Think longer", model -> model.withNodes(List.of(delay("T", 7), queue("CPU", 1), queue("Disk", 2)))));
        awaitFormula("X(1) = n/(Z + Σ_k R_k(1)) = 1/(7 + 1 + 2) = 0.1");
        MenuButton copy = find("#copy-steps", MenuButton.class);
        act(() -> copy.getItems().get(2).fire());
        assertThat(clipboard()).startsWith("Mean value analysis\nn,R_CPU,R_Disk,X,Q_CPU,Q_Disk\n");
    }

    @Test
    void makesModelsFromANotationAndFromMeasurements() {
        menu("File", "New from Kendall");
        enter("#kendall-notation", "M/M/3/2");
        assertThat(text("#kendall-page-fault")).contains("less than the servers");
        act(() -> session.bringUp(NewModelPages.KENDALL));
        type("M/M/2/2\t1\n");
        await("the answer", () -> session.answer() != null);
        assertThat(result("system/jobs/dropRate")).isCloseTo(0.2, within(1e-12));
        select("Queue");
        assertThat(text("#kendall")).isEqualTo("M/M/2/2");

        menu("File", "New from measurements");
        TextArea area = find("#measurements", TextArea.class);
        act(() -> area.setText("Interval 100\nCompletions 50\nUsers 1\nThink time 1\nResponse time 3\nCPU 50"));
        await(
                "the conflict",
                () -> robot.lookup(".new-model-page .is-warning").tryQuery().isPresent());
        click("#measurements-page-create");
        await("the model", () -> session.model().indexOfNode("CPU") >= 0 && session.answer() != null);
        assertThat(result("system/jobs/throughput")).isCloseTo(0.5, within(1e-12));
    }
}
