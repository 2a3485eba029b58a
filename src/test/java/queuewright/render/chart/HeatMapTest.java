package queuewright.render.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.model.Plot;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.export.SweepPlot;
import queuewright.render.style.Theme;
import queuewright.solve.measure.Measure;

class HeatMapTest {
    private static List<Curve.Sample> row(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> new Curve.Sample(i + 1, values[i], 6, Double.NaN, i + 1, "Simulation", ""))
                .toList();
    }

    @Test
    void valuesArePrintedAndThoseThatDifferByChanceShareAColour() throws Exception {
        List<Curve.Sample> cells = row(238, 246, 242, 303);
        Map<Curve.Sample, Double> levels = HeatMap.levels(cells);
        assertThat(cells).extracting(levels::get).containsExactly(242.0, 242.0, 242.0, 303.0);

        Figure figure = Figure.of("Time", 1, "Servers", List.of(new Curve("", 0, Measure.JOBS, cells).withLevel(1)))
                .withStyle(Plot.Style.HEAT_MAP);
        assertThat(SweepPlot.picture(List.of(figure), "", Theme.LIGHT).svg()).contains(">246 ± 6<", ">303 ± 6<");
    }
}
