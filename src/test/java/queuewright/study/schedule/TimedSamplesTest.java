package queuewright.study.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.at;
import static queuewright.Models.model;
import static queuewright.Models.path;

import org.junit.jupiter.api.Test;
import queuewright.edit.Variable;
import queuewright.io.SampleModels;
import queuewright.model.Model;
import queuewright.render.chart.Studies;
import queuewright.render.chart.SweepCurves;
import queuewright.solve.Request;
import queuewright.study.Sweep;

/** The samples with a horizon, as the Curves tab shows them. SecondTaskTest draws the storm. */
class TimedSamplesTest {
    private static TimeCourse course(Model model) throws Variable.Unknown {
        Sweep sweep = Studies.sweep(Studies.overTime(model), model);
        SweepCurves curves = SweepCurves.whole(sweep);
        sweep.run(Request.of(sweep.model().solver()), Sweep.Order.AS_LISTED, curves::add);
        return curves.course(model);
    }

    private static double valueAt(TimeCourse course, double time, String path) {
        return at(course.nearest(time).orElseThrow().getValue().result(), path);
    }

    @Test
    void anEmptyServerSettlesOnItsLongRun() throws Variable.Unknown {
        Model model = SampleModels.load("warming-up");
        TimeCourse course = course(model);
        assertThat(valueAt(course, 300, "system/jobs/jobs")).isBetween(3.98, 4.0);
        assertThat(course.story(model)).matches("It has settled by 1\\d\\d s, at 3.* jobs waiting.");
    }

    /** The outage adds 8 × 30 jobs to the usual 4, and they go at 10 − 8 a second. */
    @Test
    void theBacklogOfAnOutageGoesAtTheSpareCapacity() throws Variable.Unknown {
        Model model = SampleModels.load("outage");
        TimeCourse course = course(model);
        assertThat(valueAt(course, 80, "system/requests/jobs")).isCloseTo(204, within(0.1));
        assertThat(course.story(model))
                .matches("The worst moment is 60 s, with 243 jobs waiting. It takes 1[2-4]\\d s to recover.");
    }

    /** The night is long enough for the long run of its rate, which is a birth-death sum. */
    @Test
    void aDayHasQuarterHoursAndReadsAsOne() throws Variable.Unknown {
        Model model = SampleModels.load("call-center-day");
        TimeCourse course = course(model);
        double weight = 1;
        double total = 1;
        for (int n = 1; n < 50; n++) {
            weight *= 0.4 / (Math.min(n, 5) / 5.0 + Math.max(0, n - 5) / 3.0);
            total += weight;
        }
        assertThat(course.points()).hasSize(97);
        assertThat(valueAt(course, 360, "centers/Agents/probabilityOfWaiting")).isCloseTo(1 - 7 / total, within(1e-6));
        assertThat(course.story(model)).matches("The worst moment is \\d\\d:\\d\\d, .*");
    }
}
