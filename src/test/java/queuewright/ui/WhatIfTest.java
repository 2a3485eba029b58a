package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javafx.scene.control.Slider;
import org.junit.jupiter.api.Test;
import queuewright.model.Element;
import queuewright.model.Plot;
import queuewright.model.Point;
import queuewright.model.Study;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.Quantity;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.chart.curve.View;
import queuewright.render.diagram.Spots;
import queuewright.ui.canvas.CanvasPane;

class WhatIfTest extends StudyTesting {
    private static void assertFollows(Curve curve, DoubleUnaryOperator exact) {
        assertThat(curve.points())
                .isNotEmpty()
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(exact.applyAsDouble(point.at()), within(1e-9)));
    }

    @Test
    void aNumberOnTheDrawingIsPlottedAgainst() {
        load(REPAIRMAN);
        click("#tab-results");
        CanvasPane canvas = find("#canvas", CanvasPane.class);
        rightClick(canvas, read(() -> {
            Rectangle2D box = Spots.of(canvas.diagram(), Element.node(1)).stream()
                    .filter(spot -> spot.field().key().equals(NodeKeys.SERVICE))
                    .findFirst()
                    .orElseThrow()
                    .box();
            Point at = canvas.toPane(new Point(box.getCenterX(), box.getCenterY()));
            return canvas.localToScreen(at.x(), at.y());
        }));
        pickInContextMenu("Plot against this");
        Figure figure = figure("throughput", each -> each.xTitle().equals("Service time of CPU (s)"));
        assertFollows(figure.curves().get(0), service -> throughput(3, 4, service));
    }

    @Test
    void aNumberInTheInspectorGetsASliderThatTheCurvesFollow() {
        load(REPAIRMAN);
        select("CPU");
        rightClick("#field-service-mean");
        pickInContextMenu("Make a slider");
        Slider slider = find("#slider-CPU_service", Slider.class);
        await("the slider's range", () -> slider.getMax() < 100);
        act(() -> slider.setValue(1));
        Figure figure = figure(
                "throughput",
                each -> Math.abs(each.curves().get(0).points().get(0).y() - 0.2) < 1e-9);
        assertFollows(figure.curves().get(0), users -> throughput(users, 4, 1));
        assertThat(result("system/users/throughput")).isCloseTo(throughput(3, 4, 1), within(1e-9));
    }

    @Test
    void aNumberWithoutAPathGetsAParameter() {
        load(REPAIRMAN);
        select("CPU");
        enter("#field-service-mean", "uniform(0.25, 0.75)");
        rightClick("#field-service-max");
        pickInContextMenu("Make a slider");
        assertThat(model().parameters()).containsExactly(Map.entry("longest1", Quantity.of(0.75)));
        assertThat(text("#field-service-max")).isEqualTo("longest1");
    }

    @Test
    void valuesAreLogarithmicOrListed() {
        load(REPAIRMAN);
        figure("throughput", each -> true);
        enter("#to", "1000");
        choose("#spacing", "Log");
        assertThat(figure("throughput", each -> each.view().logX() && each.to() == 1000)
                        .curves()
                        .get(0)
                        .points())
                .extracting(Curve.Sample::x)
                .startsWith(1.0, 2.0, 3.0)
                .allMatch(x -> x == Math.rint(x));
        choose("#spacing", "List");
        await("the list", () -> robot.lookup("#values").query().getParent().isVisible());
        enter("#values", "8, 2, 5");
        assertThat(figure("throughput", each -> each.to() == 8).curves().get(0).points())
                .extracting(Curve.Sample::x)
                .containsExactly(2.0, 5.0, 8.0);
        enter("#values", "2, many");
        assertThat(read(() -> session.remarkProperty().get())).contains("many is none");
    }

    @Test
    void aSecondQuantityGivesAFamilyOrAHeatMapWhosePointsCanBeShown() {
        load(REPAIRMAN);
        figure("throughput", each -> true);
        choose("#per", "Service time of CPU");
        Figure family = figure("throughput", each -> each.curves().size() == 3);
        assertThat(family.curves()).extracting(Curve::level).containsExactly(0.25, 0.5, 1.0);
        family.curves().forEach(curve -> assertFollows(curve, users -> throughput(users, 4, curve.level())));

        robot.clickOn(place("throughput", 9, throughput(9, 4, 1)));
        assertThat(result("system/users/throughput")).isCloseTo(throughput(9, 4, 1), within(1e-9));

        click("#heat-map");
        Figure map = figure(
                "throughput",
                each -> each.style() == Plot.Style.HEAT_MAP && each.curves().size() > 10);
        map.curves().forEach(row -> assertFollows(row, users -> throughput(users, 4, row.level())));
    }

    @Test
    void anyMeasureIsPlottedAgainstAnother() {
        load(REPAIRMAN);
        figure("responseTime", each -> true);
        pick("#chart-responseTime .chart-title", "Against", "Throughput");
        assertThat(figure("responseTime", Figure::parametric).curves().get(0).points())
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(point.at() / point.x() - 4, within(1e-9)));

        click("#add-chart");
        assertFollows(
                figure("utilization", each -> each.title().equals("Utilization of CPU (%)"))
                        .curves()
                        .get(0),
                users -> 0.5 * throughput(users, 4, 0.5));

        pick("#chart-throughput .chart-title", "Residence times, stacked");
        assertThat(figure("residenceTime", each -> each.style() == Plot.Style.STACKED)
                        .curves())
                .extracting(Curve::label)
                .containsExactly("CPU");
        pick("#chart-utilization .chart-title", "Remove chart");
        assertThat(model().studies().get(0).plots())
                .extracting(Plot::measure)
                .containsExactly("centers/*/classes/users/residenceTime", "system/*/responseTime");
    }

    @Test
    void theCrosshairReadsValuesAndADragZooms() {
        load(REPAIRMAN);
        figure("throughput", each -> true);
        robot.moveTo(place("throughput", 1, 1));
        assertThat(text("#chart-throughput .readout")).contains("Throughput (jobs/s): 0.2222");

        robot.drag(place("throughput", 4, 1.8)).dropTo(place("throughput", 10, 0.6));
        View.Zoom zoom = Objects.requireNonNull(
                figure("throughput", each -> each.view().zoom() != null).view().zoom());
        assertThat(zoom.left()).isCloseTo(4, within(0.2));
        assertThat(zoom.top()).isCloseTo(1.8, within(0.1));
        assertThat(model().studies()).isEmpty();
        click("#chart-throughput .unzoom");
        pick("#chart-throughput .chart-title", "Logarithmic y axis");
        assertThat(figure("throughput", each -> true).view()).isEqualTo(new View(false, true, null));
    }

    @Test
    void pinnedCurvesStayAndAreExported() throws IOException {
        load(REPAIRMAN);
        figure("throughput", each -> true);
        click("#pin");
        select("CPU");
        enter("#field-service-mean", "0.25");
        Figure both = figure("throughput", each -> each.curves().size() == 2);
        assertFollows(both.curves().get(0), users -> throughput(users, 4, 0.25));
        assertFollows(both.curves().get(1), users -> throughput(users, 4, 0.5));

        assertThat(exported("#export-curves", "CSV…", "curves.csv")).contains(",before,1,1,0.222222222222222,");
        assertThat(exported("#export-curves", "PDF…", "curves.pdf")).startsWith("%PDF");
        pick("#export-curves", "Copy as SVG");
        await("the copy", () -> session.remarkProperty().get().equals("Copied as SVG."));
        assertThat(clipboard()).contains("<svg", "before");
        click("#unpin");
        figure("throughput", each -> each.curves().size() == 1);
    }

    @Test
    void studiesAreNamedAndRecalled() {
        load(REPAIRMAN);
        figure("throughput", each -> true);
        pick("#studies", "Name this study");
        type("Growth\n");
        choose("#vary", "Service rate of CPU");
        figure("throughput", each -> each.xTitle().startsWith("Service rate"));
        pick("#studies", "Growth");
        figure("throughput", each -> each.xTitle().startsWith("Population"));
        pick("#studies", "Delete this study");
        assertThat(model().studies()).extracting(Study::vary).containsExactly("nodes/CPU/rate");
    }

    @Test
    void findValueMeetsEveryGoalOrSaysThatNoneDoes() {
        load(REPAIRMAN);
        figure("throughput", each -> true);
        click("#find-value");
        type("2 s\n");
        int most = IntStream.range(1, 50)
                .filter(users -> users / throughput(users, 4, 0.5) - 4 <= 2)
                .max()
                .orElseThrow();
        await(
                "the finding",
                () -> robot.lookup("#use-finding").queryButton().getText().equals("Use " + most));
        assertThat(figure("responseTime", each -> each.rules().size() == 2).rules())
                .extracting(Figure.Mark::label)
                .containsExactly("goal", "" + most);

        click("#add-goal");
        type("70%\n");
        int fewer = IntStream.range(1, 50)
                .filter(users -> 0.5 * throughput(users, 4, 0.5) <= 0.7)
                .max()
                .orElseThrow();
        await(
                "both goals",
                () -> robot.lookup("#use-finding").queryButton().getText().equals("Use " + fewer));
        click("#use-finding");
        assertThat(model().classes().get(0).population()).isEqualTo(Quantity.of(fewer));

        enter(".goal-limit", "100 ms");
        await(
                "no value",
                () -> robot.lookup("#finding").queryLabeled().getText().startsWith("No"));
        assertThat(shows("#use-finding")).isFalse();
    }

    @Test
    void aLimitIsTakenAfterTheModelHasGainedAnElement() {
        load(REPAIRMAN);
        figure("throughput", each -> true);
        click("#find-value");
        click("#add-parameter");
        type("load\n");
        assertThat(model().parameters()).containsKey("load");
        enter(".goal-limit", "2 s");
        await("the finding", () -> shows("#use-finding"));
    }
}
