package queuewright.study.spread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.model.Model;
import queuewright.render.chart.DistributionView;
import queuewright.render.chart.ResponseCurves;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Distributions;

class QuestionsTest {
    private static Distributions of(Model model, String method, List<Double> times) {
        return Distributions.of(
                model, "", times, Request.of(model.solver().withMethod(method).withMaxEvents(200_000)), Budget.QUICK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "simulation"})
    void theResponseTimeIsThatOfTheJobsThatFinish(String method) {
        // M/M/1/2 at ρ = 1: an admitted job needs one service or two, as likely; so P(R > t) = exp(−t) (1 + t / 2).
        Distributions found = of(single(open("jobs", 1), queue("Desk", 1).withCapacity(q(2))), method, List.of(1.5));
        Probability late =
                new ResponseSpread(found.responses().get(0)).chance(true, 1.5).orElseThrow();
        assertThat(late.value()).isCloseTo(1.75 * Math.exp(-1.5), within(1e-7 + 2 * late.halfWidth()));
        Probability busy = Probability.of(found.queues().get(0), Relation.AT_LEAST, 1);
        assertThat(busy.value()).isCloseTo(2.0 / 3, within(1e-9 + 2 * busy.halfWidth()));
        assertThat(late.halfWidth() + busy.halfWidth()).isLessThan(0.05);
    }

    @Test
    void theDensityOfAnExponentialTimeIsInTheAxissUnit() {
        // R is exponential with a rate of 200 /s, which is 0.2 /ms.
        Model model = single(open("jobs", 300), queue("Desk", 0.002));
        List<Double> times =
                ResponseSpread.timesFor(of(model, "auto", List.of()).responses());
        Figure figure = ResponseCurves.figure(
                of(model, "auto", times).responses(), times, DistributionView.DENSITY, false, Double.NaN, model);
        assertThat(figure.xTitle()).isEqualTo("Time t (ms)");
        assertThat(figure.curves().get(0).points())
                .hasSizeBetween(40, 101)
                .allSatisfy(point -> assertThat(
                                point.y() * figure.scale() / (0.2 * Math.exp(-0.2 * point.x() * figure.xScale())))
                        .isCloseTo(1, within(1e-3)));
    }

    @Test
    void whatLiesPastTheEndOfAListIsNeverCalledZero() {
        Distributions.QueueLength cut =
                new Distributions.QueueLength("Desk", new double[] {0.5, 0.3}, new double[0], Result.Kind.EXACT, "");
        assertThat(Probability.of(cut, Relation.ABOVE, 0).text()).isEqualTo("= 0.5");
        assertThat(Probability.of(cut, Relation.ABOVE, 7).text()).isEqualTo("< 0.2");
        assertThat(Probability.of(cut, Relation.BELOW, 7).text()).isEqualTo("= 0.90 ± 0.10");
        Distributions.QueueLength endless = of(single(open("jobs", 1), queue("Desk", 0.5)), "auto", List.of())
                .queues()
                .get(0);
        assertThat(Probability.of(endless, Relation.ABOVE, 500).text()).startsWith("< ");
        assertThat(Probability.of(endless, Relation.BELOW, 20).text()).isEqualTo("= 0.99999905");
    }
}
