package queuewright.render.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.queue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.Models;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Resource;
import queuewright.model.values.Quantity;
import queuewright.render.chart.SweepCurves;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.study.Axis;
import queuewright.study.Sweep;

class SweepPlotTest {
    @TempDir
    Path folder;

    private static SweepCurves swept(Model model, Axis... axes) {
        Sweep sweep = new Sweep(model, List.of(axes), Budget.QUICK);
        SweepCurves curves = new SweepCurves(sweep, List.of());
        sweep.run(Request.of(model.solver()), Sweep.Order.COARSE_TO_FINE, curves::add);
        return curves;
    }

    @Test
    void aSecondAxisGivesAFamilyOfCurvesWithTheirKnees() throws Variable.Unknown {
        Model model = Models.model(closed("jobs", 1), queue("A", "s"), queue("B", "s"))
                .withParameters(Map.of("s", Quantity.of(1)));
        Figure figure = swept(
                        model,
                        Axis.stepped(Variable.find(model, "classes/jobs/population"), 1, 6, 1),
                        Axis.stepped(Variable.find(model, "s"), 1, 2, 1))
                .figure(Plot.of("system/*/throughput"));
        assertThat(figure.curves()).extracting(Curve::label).containsExactly("s = 1 s", "s = 2 s");
        // Two balanced queues: N / (N + 1) of the limit.
        assertThat(figure.curves().get(1).points()).hasSize(6).allSatisfy(point -> {
            assertThat(point.y()).isCloseTo(point.x() / (point.x() + 1) / 2, within(1e-12));
            assertThat(point.bound()).isCloseTo(Math.min(point.x() / 4, 0.5), within(1e-12));
        });
        assertThat(figure.landmarks()).extracting(Figure.Mark::label).containsExactly("knee 2", "knee 2");
    }

    /** The servers could do 20 jobs a second, and the pool lets 4 through. */
    @Test
    void marksNoSaturationThatAPoolKeepsOutOfReach() throws Variable.Unknown {
        Model free = Models.single(Models.open("jobs", 1), queue("Q", 0.5).withServers(Quantity.of(10)));
        Model pooled = free.withResources(List.of(Resource.of("Pool", Quantity.of(2), List.of("Q"))));
        Axis rates = Axis.stepped(Variable.find(free, "classes/jobs/arrivalRate"), 1, 3, 1);
        Plot plot = Plot.of("system/*/responseTime");
        assertThat(swept(free, rates).figure(plot).landmarks())
                .extracting(Figure.Mark::label)
                .containsExactly("saturation 20");
        assertThat(swept(pooled, rates).figure(plot).landmarks()).isEmpty();
    }

    @Test
    void writesEveryFormatAndNamesStayText() throws Exception {
        Model model = Models.model(closed("<b>λ&", 2), closed("other", 1), delay("Think", 1), queue("CPU", 0.1));
        SweepCurves curves = swept(model, Axis.stepped(Variable.find(model, "nodes/CPU/rate"), 0, 20, 5));
        for (String name : List.of("a.svg", "a.png", "a.PDF")) {
            SweepPlot.write(curves, List.of(), folder.resolve(name));
        }
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("a.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("<b>λ&", "other", "Service rate of CPU (jobs/s)", "4 exact points. No answer at 0.");
        assertThat(Files.readString(folder.resolve("a.svg"))).doesNotContainPattern("<text[^>]*clip-path");
        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isEqualTo(2240);
        try (PDDocument pdf = Loader.loadPDF(folder.resolve("a.PDF").toFile())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(1120);
        }
        assertThatThrownBy(() -> SweepPlot.write(curves, List.of(), folder.resolve("a.gif")))
                .hasMessageContaining(".svg, .pdf or .png");
    }
}
