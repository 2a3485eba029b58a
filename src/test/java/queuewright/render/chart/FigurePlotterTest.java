package queuewright.render.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.queue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.TwoRegimes;
import queuewright.edit.Variable;
import queuewright.io.SampleModels;
import queuewright.io.results.Csv;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.chart.curve.View;
import queuewright.render.export.SweepPlot;
import queuewright.render.style.Theme;
import queuewright.solve.Request;
import queuewright.solve.measure.Measure;
import queuewright.study.Sweep;

class FigurePlotterTest {
    private static SweepCurves swept(Model model, Study study) throws Variable.Unknown {
        Sweep sweep = Studies.sweep(study, model);
        SweepCurves curves = SweepCurves.whole(sweep);
        sweep.run(Request.of(sweep.model().solver()), Sweep.Order.AS_LISTED, curves::add);
        return curves;
    }

    private static String svg(Figure figure) throws IOException {
        return SweepPlot.picture(List.of(figure), "", Theme.DARK).svg();
    }

    @Test
    void aStackLeavesOutThinkingAndAddsUpToTheResponseTime() throws Variable.Unknown {
        SweepCurves curves = swept(SampleModels.load("time-sharing"), new Study("N", 18, 20));
        Figure stack =
                curves.figure(Plot.of("centers/*/classes/users/residenceTime").withStyle(Plot.Style.STACKED));

        assertThat(stack.curves())
                .extracting(Curve::label)
                .containsExactly("CPU", "Disk 1", "Disk 2", "Waiting for Memory");
        assertThat(stack.drawn().get(3).points().get(2).y()).isCloseTo(1.311, within(5e-4));
    }

    @Test
    void aChangeOfMethodAndAGapAreWrittenOnTheChart() throws IOException {
        List<Curve.Sample> points = List.of(
                new Curve.Sample(1, 1, 0, Double.NaN, 1, "Markov chain", ""),
                new Curve.Sample(2, 2, 0.1, Double.NaN, 2, "Simulation", ""),
                new Curve.Sample(3, Double.NaN, 0, Double.NaN, 3, "", "It is unstable."));
        Figure figure = Figure.of("Jobs", 1, "Load", List.of(new Curve("=A1", 0, Measure.JOBS, points)));

        assertThat(svg(figure)).contains("Simulation takes over", "unstable");
        assertThat(Csv.of(figure.rows())).contains("'=A1,3,3,,,,It is unstable.");
    }

    @Test
    void everyStyleIsPaintedOnEveryKindOfAxis() throws Exception {
        Model model = Models.model(closed("users", 2), delay("Think", 1), queue("A", 0.1), queue("B", 0.2));
        SweepCurves curves = swept(
                model,
                new Study(
                        "",
                        Range.listed("nodes/A/rate", List.of(0.0, 1.0, 30.0)),
                        Range.of("classes/users/population", 1, 3),
                        List.of()));
        for (Plot.Style style : Plot.Style.values()) {
            for (String measure : List.of("centers/*/waitingTime", "centers/Gone/jobs")) {
                Figure figure = curves.figure(Plot.of(measure).withStyle(style));
                for (View view : List.of(
                        View.WHOLE, new View(true, true, null), new View(true, false, new View.Zoom(2, 3, 1, 2)))) {
                    assertThat(svg(figure.withView(view)))
                            .contains("Service rate of A")
                            .doesNotContain("NaN", "Infinity");
                }
            }
        }
    }

    @Test
    void theCaptionMentionsBandsOnlyWhereThereAreSome() throws Variable.Unknown {
        for (String time : List.of("pareto(1, 1.5)", "pareto(1, 5)")) {
            Model model = Models.single(Models.open("jobs", 0.2), Models.queue("A", time))
                    .withSolver(SolverSettings.DEFAULT.withMethod("simulation").withMaxEvents(20_000));
            String caption = swept(model, new Study("nodes/A/servers", 1, 2)).summary(List.of());
            assertThat(caption.contains("Bands are")).as(caption).isEqualTo(time.equals("pareto(1, 5)"));
        }
    }

    @Test
    void twoRegimesAreTwoBranches() throws Exception {
        SweepCurves curves = swept(
                TwoRegimes.MODEL,
                new Study("", Range.listed("N", List.of(50.0, 400.0, 500.0, 2000.0)), null, List.of()));
        Figure figure = curves.figure(Plot.of("system/*/throughput"));

        assertThat(figure.curves()).extracting(Curve::label).containsExactly("light", "congested", "long run");
        assertThat(figure.curves().get(0).values().toArray())
                .containsExactly(new double[] {50 / 100.1, 400 / 100.2, 500 / 100.2}, within(0.01));
        assertThat(figure.curves().get(1).values().toArray()).containsExactly(new double[] {1, 1, 1}, within(1e-6));
        assertThat(figure.curves().get(1).points().get(0).isGap()).isTrue();
        assertThat(svg(figure)).contains("congested").doesNotContain("no answer");
        assertThat(figure.rows()).hasSize(1 + 3 + 3 + 2);
        assertThat(curves.summary(List.of())).contains("Two regimes from 400 to 500.");

        Figure stack =
                curves.figure(Plot.of("centers/*/classes/users/residenceTime").withStyle(Plot.Style.STACKED));
        assertThat(stack.title()).contains("worse regime");
        assertThat(stack.curves().get(0).points().get(2).y()).isCloseTo(400, within(1e-3));
    }

    @Test
    void theShareLostStandsBesideAResponseTime() throws Variable.Unknown {
        // Erlang's loss formula for one server is a / (1 + a).
        Model model = Models.single(Models.open("jobs", 1), queue("Q", 1).withCapacity(Models.q(1)));
        SweepCurves curves = swept(
                model, new Study("", Range.listed("classes/jobs/arrivalRate", List.of(1.0, 9.0)), null, List.of()));

        assertThat(curves.figure(Plot.of("system/*/responseTime"))
                        .curves()
                        .get(0)
                        .points()
                        .get(0)
                        .remark())
                .startsWith("50% lost.");
        assertThat(curves.summary(List.of())).contains("up to 90%");
        assertThat(curves.summary(List.of(Plot.of("centers/*/jobs")))).doesNotContain("lost");
    }
}
