package queuewright.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.solve.Refusal;
import queuewright.solve.Request;

/** Warnings that hold whatever the method. */
class CaveatsTest {
    private static final SolverSettings SPREADS = SolverSettings.DEFAULT.withPercentiles(List.of(90.0));

    /** With room for two jobs elsewhere, six never leave the stack's line empty, and three do. */
    @Test
    void percentilesThatLeaveOutBuriedJobsSaySo() throws Refusal {
        for (String method : List.of("auto", "markov", "simulation")) {
            SolverSettings settings = SPREADS.withMethod(method).withPrecision(0.1);
            assertThat(tellsOfBuried(6, Discipline.LCFS, settings)).as(method).isTrue();
            assertThat(tellsOfBuried(6, Discipline.LCFS_PR, settings))
                    .as(method)
                    .isTrue();
            assertThat(tellsOfBuried(2, Discipline.LCFS, settings)).as(method).isFalse();
            assertThat(tellsOfBuried(6, Discipline.FCFS, settings)).as(method).isFalse();
        }
        assertThat(tellsOfBuried(3, Discipline.LCFS, SPREADS.withMethod("markov")))
                .isFalse();
        assertThat(tellsOfBuried(6, Discipline.LCFS, SolverSettings.DEFAULT)).isFalse();
    }

    private static boolean tellsOfBuried(int jobs, Discipline order, SolverSettings settings) throws Refusal {
        Model model = model(
                closed("a", jobs),
                queue("Stack", 1).withDiscipline(order),
                queue("Buffer", 1).withCapacity(q(2)).withWhenFull(WhenFull.REPEAT),
                path("Stack", "Buffer", "Stack"));
        return Solving.solve(network(model), Request.of(settings)).warnings().stream()
                .anyMatch(warning -> warning.contains("buried for ever at Stack"));
    }
}
