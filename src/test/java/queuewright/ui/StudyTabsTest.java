package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.queue;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableView;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Element;
import queuewright.model.Readout;
import queuewright.model.Scenario;
import queuewright.model.Study;
import queuewright.render.chart.CurveChart;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;
import queuewright.ui.kit.ChartBox;
import queuewright.ui.kit.FigureView;
import queuewright.ui.session.Background;

class StudyTabsTest extends StudyTesting {
    private void awaitCell(String start) {
        TableView<?> table = find("#scenarios", TableView.class);
        await(
                start,
                () -> table.getItems().stream()
                        .flatMap(row -> ((List<?>) row).stream())
                        .anyMatch(cell -> cell.toString().startsWith(start)));
    }

    @Test
    void upgradesAreRankedAndABarSelectsItsCenter() throws IOException {
        load(Models.model(closed("jobs", 1), queue("Quick", 1), queue("Slow", 3)));
        page("upgrades");
        ChartBox box = find("#upgrades", ChartBox.class);
        await("the ranking", () -> box.getAccessibleText().equals("The best first: Slow and Quick"));
        robot.clickOn(read(() -> box.localToScreen(
                box.getWidth() / 2,
                box.canvas().getRenderingInfo().getPlotInfo().getDataArea().getMinY() + 8)));
        assertThat(read(session::selection)).containsExactly(Element.node(1));

        pick("#upgrade-measure", "Quick", "Utilization");
        await("the other measure", () -> box.getAccessibleText().equals("The best first: Quick and Slow"));
        // One job: the utilization is the center's share of the demand.
        assertThat(exported("#export-upgrades", "CSV…", "upgrades.csv"))
                .contains("centers/Quick/utilization", "Quick,10% faster,0.23255813");
    }

    @Test
    void scenariosAreKeptComparedAndOpened() {
        load(REPAIRMAN);
        page("scenarios");
        enter("#scenario-name", "Today");
        select("CPU");
        enter("#field-service-mean", "0.25");
        awaitCell(Readout.number(throughput(3, 4, 0.25)));
        awaitCell(Readout.number(throughput(3, 4, 0.5)));

        enter(".scenario-title", "Old CPU");
        assertThat(model().scenarios()).extracting(Scenario::name).containsExactly("Old CPU");
        await(
                "the new name",
                () -> robot.lookup(".scenario-menu").query().getAccessibleText().equals("Scenario Old CPU"));
        pick(".scenario-menu", "Open in the editor");
        assertThat(result("system/users/throughput")).isCloseTo(throughput(3, 4, 0.5), within(1e-9));
        pick(".scenario-menu", "Delete");
        assertThat(model().scenarios()).isEmpty();
    }

    @Test
    void aSingleQueueHasExactDistributions() throws IOException {
        load(SolvingTest.MM1);
        page("distributions");
        FigureView view = find("#response-times", FigureView.class);
        await("the percentiles", () -> view.figure().isPresent());
        // M/M/1 with rates 2 and 4: the response time is exponential with mean 0.5, and the queue geometric.
        assertThat(labels("#percentiles")).containsSequence("90%", Readout.number(0.5 * Math.log(10)) + " s");
        assertThat(text("#distributions-note")).contains("Queue lengths: exact", "Response times: exact");
        // P(R > t) = exp(−2t), and P(N < n) = 1 − 2^−n.
        enter("#asked-time", "777 ms");
        Labeled answer = find("#asked-time-answer", Labeled.class);
        await("the answer", () -> answer.getText().equals("= " + Readout.number(Math.exp(-1.554))));
        choose("#asked-jobs-relation", "<");
        enter("#asked-jobs", "3");
        assertThat(text("#asked-jobs-answer")).isEqualTo("= 0.875");
        choose("#distribution-view", "Tail");
        click("#distribution-log");
        assertThat(read(view::figure).orElseThrow().view().logY()).isTrue();
        await("the chart", () -> Background.isIdle() && !view.isDisabled());
        robot.clickOn(read(() -> view.localToScreen(view.place(1, 0.5).getX(), view.getHeight() / 2)));
        await("the time under the pointer", () -> answer.getText().equals("= " + Readout.number(Math.exp(-2))));
        assertThat(exported("#export-distributions", "CSV…", "distributions.csv"))
                .containsPattern("jobs,Server,1,0\\.(25|2499999)");
    }

    @Test
    void aParameterThatIsATimeIsShownInAUnitThatSuits() {
        load(Models.single(Models.open("jobs", 100), Models.queue("Desk", "S"))
                .withParameters(Map.of("S", Models.q(0.0005)))
                .withStudies(List.of(new Study("S", 0.0005, 0.004))));
        assertThat(text("#value-S")).isEqualTo("0.5 ms");
        Figure figure = figure("responseTime", each -> each.xTitle().equals("S (ms)"));
        assertThat(figure.rows().get(1)).containsSequence("0.5", "0.5");
        ValueAxis axis = CurveChart.of(figure, Theme.LIGHT).getXYPlot().getDomainAxis();
        Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        List<?> ticks = axis.refreshTicks(graphics, new AxisState(), new Rectangle(600, 300), RectangleEdge.BOTTOM);
        assertThat(ticks)
                .map(tick -> ((ValueTick) tick).getText() + " at " + (float) ((ValueTick) tick).getValue())
                .contains("2 at 0.002");
        enter("#value-S", "2 ms");
        assertThat(model().parameters()).containsEntry("S", Models.q(0.002));
    }

    @Test
    void theFileMenuWritesAReport() throws IOException {
        load(REPAIRMAN);
        Path file = folder.resolve("report.html");
        picks.add(file);
        menu("File", "Export report");
        await("the report", () -> Files.exists(file));
        assertThat(Files.readString(file))
                .contains(Readout.number(throughput(3, 4, 0.5)), "What if: Population of users");
    }
}
