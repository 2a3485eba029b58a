package queuewright.benchmark;

import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.render.chart.SweepCurves;
import queuewright.solve.Progress;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.study.Axis;
import queuewright.study.OutcomeCache;
import queuewright.study.Sweep;

/** Population curves of a central server with terminals. */
final class Sweeps {
    private static final Model CENTRAL_SERVER = model(
                    closed("users", "N"),
                    delay("Terminals", 5),
                    queue("CPU", 0.01),
                    queue("Disk 1", 0.04),
                    queue("Disk 2", 0.05),
                    path("Terminals", "CPU", "Terminals"),
                    arc("CPU", "Disk 1", 0.6),
                    arc("CPU", "Disk 2", 0.3),
                    path("Disk 1", "CPU"),
                    path("Disk 2", "CPU"))
            .withParameters(Map.of("N", q(20)));

    private Sweeps() {}

    static Sweep upTo(int users, SolverSettings settings) throws Variable.Unknown {
        Model model = CENTRAL_SERVER.withSolver(settings);
        return new Sweep(model, List.of(Axis.stepped(Variable.find(model, "N"), 1, users, 1)), Budget.THOROUGH);
    }

    /** With nothing remembered, and up to the points that a chart draws, with their bounds. */
    static SweepCurves run(Sweep sweep, int threads) {
        SweepCurves curves = SweepCurves.whole(sweep);
        sweep.run(
                new Request(sweep.model().solver(), threads, Progress.NONE),
                Sweep.Order.COARSE_TO_FINE,
                new OutcomeCache(128_000_000),
                point -> {
                    if (point.outcome().answer().isEmpty()) {
                        throw new IllegalStateException(point.outcome().failure());
                    }
                    curves.add(point);
                });
        return curves;
    }
}
