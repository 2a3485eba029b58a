package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.open;
import static queuewright.Models.queue;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.edit.Renaming;
import queuewright.io.ModelFiles;
import queuewright.model.Element;
import queuewright.model.Model;

/** The card, the tables and the charts, as someone reads them. */
class ReadingResultsTest extends StudyTesting {

    @Test
    void theCardTheFieldsAndTheChartsOfOneQueue() {
        load(Models.single(open("jobs", 1000), queue("Cache", 0.0005)));
        pick("#card-menu", "Add", "Response time, percentile", "99%");
        // In M/M/1 the response time is exponential, with the mean 1 / (2000 − 1000).
        assertThat(result("system/jobs/percentiles/99")).isCloseTo(Math.log(100) / 1000, within(1e-6));
        pick("#card-menu", "Add", "Cache", "Utilization");
        pick("#card-menu", "Throughput");
        assertThat(labels("#headline"))
                .contains("99th percentile", "4.605 ms", "Utilization of Cache", "50%")
                .doesNotContain("Throughput");
        Model renamed = Renaming.rename(model(), Element.node(model().indexOfNode("Cache")), "Store");
        assertThat(ModelFiles.parse(ModelFiles.toText(renamed))
                        .model()
                        .orElseThrow()
                        .card())
                .containsExactly("system/*/responseTime", "system/*/percentiles/99", "centers/Store/utilization");

        select("Cache");
        assertThat(text("#field-service-mean")).isEqualTo("0.5 ms");

        figure("throughput", figure -> figure.curves().get(0).points().size() > 10);
        Model before = model();
        robot.clickOn(place("throughput", 1500, 300));
        settle();
        assertThat(model()).as("after a click on empty space").isEqualTo(before);

        page("measures");
        find("#results-center");
        ScrollPane tables = find("#result-stack", ScrollPane.class);
        assertThat(read(() -> tables.getContent().minWidth(-1)))
                .isLessThanOrEqualTo(read(() -> tables.getViewportBounds().getWidth()));
        assertThat(labels("#result-stack")).contains("Utilization", "Variance of waiting time");
    }

    @Test
    void headingsStayInViewWhileTheRowsScroll() {
        load(REPAIRMAN.withNodes(
                IntStream.range(0, 25).mapToObj(i -> queue("Q" + i, 0.1)).toList()));
        page("measures");
        Node headings = find("#results-center .column-header-background");
        ScrollPane tables = find("#result-stack", ScrollPane.class);
        await("the rows", () -> tables.getContent().getLayoutBounds().getHeight() > 2 * tables.getHeight());
        act(() -> tables.setVvalue(0.5));
        settle();
        assertThat(read(headings::getViewOrder)).as("in front of the rows").isNegative();
        List<Double> tops = read(() -> List.of(
                headings.localToScene(0, 0).getY(), tables.localToScene(0, 0).getY()));
        assertThat(tops.get(0)).isCloseTo(tops.get(1), within(3.0));
    }
}
