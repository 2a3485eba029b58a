package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TableView;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Scenario;
import queuewright.model.Study;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.diagram.paint.GroupLabel;
import queuewright.render.diagram.paint.ResultLabels;
import queuewright.ui.session.Background;
import queuewright.ui.session.SolvedModel;

class GroupsWindowTest extends WindowTesting {
    /** Three M/M/1 queues with 1, 3 and 0.25 jobs. */
    private static final Model THREE =
            AutoLayout.inRows(Models.model(open("jobs", 1), queue("A", 0.5), queue("B", 0.75), queue("C", 0.2)));

    private List<List<String>> cells(String id) {
        TableView<?> table = find(id, TableView.class);
        await("the table", Background::isIdle);
        return read(() -> IntStream.range(0, table.getItems().size())
                .mapToObj(row -> table.getColumns().stream()
                        .map(column -> String.valueOf(column.getCellData(row)))
                        .toList())
                .toList());
    }

    @Test
    void totalsAppearEverywhereWithoutSolvingAnew() {
        Plot stack = Plot.of("centers/*/classes/jobs/residenceTime").withStyle(Plot.Style.STACKED);
        load(THREE.withStudies(List.of(
                new Study("", Range.listed("classes/jobs/arrivalRate", List.of(0.5, 1.0)), null, List.of(stack)))));
        figure("residenceTime", figure -> figure.curves().size() == 3);
        SolvedModel answer = read(session::answer);
        select("A", "B");
        menu("Arrange", "Group");
        type("Disks\n");

        Figure grouped = figure("residenceTime", figure -> figure.curves().size() == 2);
        assertThat(grouped.curves()).extracting(Curve::label).containsExactly("Disks", "C");
        assertThat(grouped.curves().get(0).points().get(1).y()).isCloseTo(4, within(1e-9));
        assertThat(labels("#element-results"))
                .contains("Totals of Disks")
                .containsSubsequence("Jobs", "4", "Residence time", "4 s");
        assertThat(ResultLabels.of(answer.network(), answer.result(), null, false)
                        .of(model().groups().get(0)))
                .isEqualTo(new GroupLabel(List.of("4 jobs", "4 s per arrival"), List.of(), "busiest 75%", true));
        menu("View", "Results");
        assertThat(cells("#results-group"))
                .singleElement()
                .satisfies(row -> assertThat(row).startsWith("Disks", "4").endsWith("4 s"));
        assertThat(read(session::answer)).isSameAs(answer);
    }

    @Test
    void anUnknownNameBecomesAParameterAndAScenarioTheBaseline() {
        load(THREE);
        select("A");
        ComboBox<?> disciplines = find("#field-discipline", ComboBox.class);
        assertThat(read(() -> disciplines.getItems().toString())).contains("FIFO", "LIFO");
        enter("#field-service-mean", "1 / mu");
        click("Add parameter mu");
        type("2\n");
        assertThat(model().parameters()).isEqualTo(Map.of("mu", q(2)));
        assertThat(result("centers/A/jobs")).isCloseTo(1, within(1e-9));

        act(() -> session.edit(
                "Scenario", model -> model.withScenarios(List.of(new Scenario("Fast", Map.of("mu", q(3)), null)))));
        act(() -> session.bringUp("tab-scenarios"));
        assertThat(cells("#scenarios")).contains(List.of("Jobs at A", "1", "0.5 (−50%)"));
        choose("#baseline", "Fast");
        assertThat(cells("#scenarios")).contains(List.of("Jobs at A", "1 (+100%)", "0.5"));
    }
}
