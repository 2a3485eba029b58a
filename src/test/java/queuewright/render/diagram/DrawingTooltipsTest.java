package queuewright.render.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.io.SampleModels;
import queuewright.model.Point;

class DrawingTooltipsTest {
    @ParameterizedTest
    @MethodSource("queuewright.io.SampleModels#names")
    void everyLineUnderANodeIsExplained(String name) {
        Diagram diagram = Diagram.of(SampleModels.load(name));
        for (NodeFigure figure : diagram.figures()) {
            for (int line = 0; line < figure.captions().size(); line++) {
                assertThat(DrawingTooltips.at(diagram, figure.captionAt(line), 1))
                        .as(figure.title())
                        .isPresent();
            }
        }
    }

    @Test
    void eachNumberHasItsOwnSentence() {
        Diagram diagram = Diagram.of(SampleModels.load("single-server"));
        NodeFigure gateway = diagram.figures().get(1);
        assertThat(DrawingTooltips.at(diagram, gateway.server(), 1).orElseThrow())
                .startsWith("Utilization");
        assertThat(DrawingTooltips.at(diagram, gateway.captionAt(0), 1).orElseThrow())
                .contains("service time");
        assertThat(DrawingTooltips.at(diagram, gateway.captionAt(1), 1).orElseThrow())
                .contains("jobs here");
        assertThat(DrawingTooltips.at(diagram, new Point(-500, -500), 1)).isEmpty();
    }
}
