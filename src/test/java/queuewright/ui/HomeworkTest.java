package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.control.Labeled;
import org.junit.jupiter.api.Test;
import queuewright.io.SampleModels;

/** Setting and working an exercise, and a Markov chain with its formulas. */
class HomeworkTest extends WindowTesting {
    private void awaitText(String query, String part) {
        await(
                part,
                () -> robot.lookup(query)
                        .tryQuery()
                        .filter(node ->
                                node instanceof Labeled label && label.getText().contains(part))
                        .isPresent());
    }

    private void awaitNode(String query) {
        await(query, () -> robot.lookup(query).tryQuery().isPresent());
    }

    @Test
    void aLecturerSetsAnExerciseAndAStudentWorksIt() {
        load(SampleModels.load("single-server"));
        page("exercises");
        awaitNode("#ask-system-packets-responseTime");
        click("#ask-system-packets-responseTime");
        assertThat(read(() -> session.model().exercise().asks("system/packets/responseTime")))
                .isTrue();

        act(() -> session.load(SampleModels.load("exercise-router")));
        awaitText("#exercise-statement", "300 /s");
        assertThat(read(session::answer)).isNull();
        enter("#answer-1", "2 ms");
        assertThat(text("#verdict-1")).isEqualTo("Not yet.");
        assertThat(find("#hint-formula").getAccessibleText()).isEqualTo("ρ = λ S");
        enter("#answer-1", "1/200 s");
        assertThat(text("#verdict-1")).isEqualTo("Right: 5 ms");

        enter("#exercise-variant", "7");
        await("variant 7", () -> session.model().exercise().variant() == 7);
        page("steps");
        assertThat(shows("#curtain")).isTrue();
        assertThat(shows("#tab-exercises")).isTrue();

        act(() -> session.load(SampleModels.load("two-machines")));
        assertThat(read(() -> session.projector().isHiding())).isFalse();
        assertThat(shows("#tool-state")).isTrue();
        assertThat(shows("#tool-queue")).isFalse();
        page("states");
        click("#states-as-formulas");
        awaitNode(".formula");
        click("#copy-formulas");
        assertThat(clipboard()).contains("\\frac{\\mu ^{2}}{2\\,\\lambda ^{2} + 2\\,\\lambda \\,\\mu  + \\mu ^{2}}");
    }
}
