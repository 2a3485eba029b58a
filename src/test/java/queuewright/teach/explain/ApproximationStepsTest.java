package queuewright.teach.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.teach.explain.Explained.*;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.steps.Step;

class ApproximationStepsTest {
    /** Two equal queues, whose throughput with j jobs is j / (j + 1). */
    private static Model limited(JobClass... classes) {
        return model(
                List.of(classes),
                delay("T", 4),
                queue("A", 1),
                queue("B", 1),
                path("T", "A", "B", "T"),
                Resource.of("Memory", q(2), List.of("A", "B")));
    }

    @Test
    void theDecompositionShowsItsRatesAndStates() throws Refusal {
        List<Step> steps = steps(limited(closed("a", 3)), "decomposition");
        assertThat(lines(step(steps, "Flow-equivalent"))).containsExactly("0 0", "1 0.5", "2 0.666667");
        // The weights are 1, 3/2, 9/8 and 27/64.
        assertThat(cell(step(steps, "Jobs that have"), "p(2+1)").value()).isCloseTo(27 / 259.0, within(1e-12));
        FormulasHoldTest.assertHold(steps, "one class");
        FormulasHoldTest.assertHold(steps(limited(closed("a", 3), closed("b", 2)), "decomposition"), "two classes");
        Model open =
                single(open("a", 0.3), queue("A", 1)).withResources(List.of(Resource.of("Memory", q(2), List.of("A"))));
        FormulasHoldTest.assertHold(steps(open, "decomposition"), "open");
    }

    @Test
    void anIterationShowsEachOfItsRounds() throws Refusal {
        Model general = model(
                closed("a", 4),
                queue("A", "erlang(1, 3)"),
                queue("B", "hyperexponential(1, 2)"),
                queue("C", "erlang(0.5, 2)"),
                path("A", "B", "C", "A"));
        for (Map.Entry<String, Model> each : Map.of(
                        "lazowska-zahorjan", limited(closed("a", 3), closed("b", 2)), "marie", general)
                .entrySet()) {
            List<Step> steps = steps(each.getValue(), each.getKey(), 1000);
            Step rounds = step(steps, "Rounds");
            assertThat(steps)
                    .anyMatch(
                            step -> step.text().matches(".*, " + rounds.lines().size() + " (damped )?rounds.*"));
            assertThat(rounds.cells().get(rounds.cells().size() - 1).value()).isLessThan(1e-4);
        }
    }

    @Test
    void aNetworkThatStandsInAddsNoSteps() throws Refusal {
        Recorder recorder = new Recorder(network(terminals(3)), Progress.NONE, 10);
        new MeanValueAnalysis()
                .solve(network(terminals(2)), Request.of(SolverSettings.DEFAULT).with(recorder));
        assertThat(recorder.steps()).isEmpty();
    }

    @Test
    void aSimulationGivesItsHalfWidths() throws Refusal {
        Model model = limited(closed("a", 3));
        List<Step> steps = steps(model.withSolver(model.solver().withPrecision(0.2)), "simulation");
        assertThat(cell(step(steps, "Simulation"), "Half-width").value()).isPositive();
        assertThat(step(steps, "Utilization law").note()).contains("sampling error");
    }
}
