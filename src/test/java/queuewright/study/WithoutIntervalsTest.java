package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.Scenario;
import queuewright.model.SolverSettings;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.seek.Finding;
import queuewright.study.seek.Goal;
import queuewright.study.seek.Seek;

/** With infinite variance a simulation has no intervals, which must not pass for having no error. */
class WithoutIntervalsTest {
    private static final Model HEAVY = model(
                    closed("jobs", 3), delay("Think", 2), queue("A", "pareto(1, 1.5)"), path("Think", "A", "Think"))
            .withSolver(SolverSettings.DEFAULT.withMethod("simulation").withMaxEvents(20_000));
    private static final Request REQUEST = Request.of(HEAVY.solver());
    private static final String POPULATION = "classes/jobs/population";

    @Test
    void aSearchGivesNoAnswer() throws Exception {
        Finding finding = Seek.over(
                        HEAVY,
                        Range.of(POPULATION, 1, 3),
                        List.of(Goal.parse("system/jobs/throughput>=0.45", HEAVY)),
                        Seek.Direction.SMALLEST,
                        Budget.THOROUGH)
                .run(REQUEST);
        assertThat(finding.value()).isEmpty();
        assertThat(finding.message()).contains("no confidence intervals").doesNotContain("99%");
        assertThat(finding.certainty()).isZero();
    }

    @Test
    void upgradesSaySo() {
        MeasureKey key = MeasureKey.system("jobs", Measure.THROUGHPUT);
        assertThat(Sensitivities.of(HEAVY, key, REQUEST, Budget.THOROUGH).note())
                .contains("without confidence intervals");
    }

    @Test
    void aScenarioMarksNoChange() {
        Comparison comparison = Comparison.of(
                HEAVY, List.of(new Scenario("More", Map.of(POPULATION, q(4)), null)), REQUEST, Budget.THOROUGH);
        assertThat(comparison.measures()).isNotEmpty();
        assertThat(comparison.table().stream().flatMap(List::stream)).noneMatch(cell -> cell.endsWith("%)"));
    }
}
