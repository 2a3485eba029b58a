package queuewright.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Model;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

class SensitivitiesTest {
    private static final Model TANDEM =
            model(open("jobs", 4), queue("Fast", 0.1), queue("Slow", 0.2), delay("Wire", "uniform(0.1, 0.34)"));
    private static final MeasureKey RESPONSE = MeasureKey.system("jobs", Measure.RESPONSE_TIME);

    /** Each queue adds 1 / (μ − λ). */
    private static final double[] CHANGES = {1 / 1.5 - 1, 1 / 7.0 - 1 / 6.0, -0.02};

    private static Sensitivities of(Model model, MeasureKey key) {
        return Sensitivities.of(model, key, Request.of(model.solver()), Budget.THOROUGH);
    }

    @Test
    void ranksCentersByTheClosedForm() {
        List<Sensitivities.Effect> effects = of(TANDEM, RESPONSE).effects();
        assertThat(effects).extracting(Sensitivities.Effect::name).containsExactly("Slow", "Fast", "Wire");
        assertThat(effects.stream().mapToDouble(Sensitivities.Effect::change).toArray())
                .containsExactly(CHANGES, within(1e-12));
        assertThat(effects.get(0).relative()).isCloseTo(CHANGES[0] / (1 + 1 / 6.0 + 0.22), within(1e-12));
    }

    @Test
    void simulatedChangesHaveIntervalsThatCoverIt() {
        Sensitivities found = of(
                TANDEM.withSolver(
                        SolverSettings.DEFAULT.withMethod("simulation").withPrecision(0.05)),
                RESPONSE);
        assertThat(found.note()).contains("Simulated");
        for (Sensitivities.Effect effect : found.effects()) {
            assertThat(effect.halfWidth()).isPositive();
            assertThat(effect.change())
                    .isCloseTo(
                            CHANGES[List.of("Slow", "Fast", "Wire").indexOf(effect.name())],
                            within(effect.halfWidth()));
        }
    }

    /** M/M/1/K at ρ = 1 passes K / (K + 1) of its arrivals. */
    @Test
    void aWholeCapacityStaysWholeAndSaysSo() {
        Model model = single(open("jobs", 1), queue("Q", 1).withCapacity(q(2)));
        Sensitivities.Effect best = of(model, MeasureKey.system("jobs", Measure.THROUGHPUT))
                .effects()
                .get(0);
        assertThat(best.improvement()).isEqualTo("capacity 2 → 3 (50% more: units are whole)");
        assertThat(best.change()).isCloseTo(3 / 4.0 - 2 / 3.0, within(1e-12));
    }

    @Test
    void leavesThinkingAloneAndExplainsAnUnstableModel() {
        Model model = model(
                closed("jobs", 3), delay("Think", 5), queue("CPU", 1), Resource.of("Memory", q(20), List.of("CPU")));
        assertThat(of(model, RESPONSE).effects())
                .extracting(Sensitivities.Effect::improvement)
                .containsExactly("10% faster", "capacity 20 → 22 (10% more)");
        assertThat(of(single(open("jobs", 2), queue("Q", 1)), RESPONSE).note()).contains("unstable");
    }
}
