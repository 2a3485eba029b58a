package queuewright.ui;

import javafx.scene.control.Slider;
import org.junit.jupiter.api.Test;

class CourseWindowTest extends WindowTesting {
    @Test
    void aSampleOpensByItsTopicWithItsStudyInReach() {
        click("#topic-1");
        click("#sample-moving-bottleneck");
        Slider slider = find("#slider-reports", Slider.class);
        await("the slider to span the study", () -> slider.getMin() == 1 && slider.getMax() == 19);

        menu("Samples", "Today's systems", "A call center");
        await("the sample", () -> session.model().name().equals("A call center"));
    }
}
