package queuewright;

import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import queuewright.model.Model;
import queuewright.model.values.Speed;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Solving;
import queuewright.solve.measure.Measures;

/** A model that collapses, for the tests of what shows it. */
public final class TwoRegimes {
    /**
     * Users think for 100 s, and the server does 10 jobs/s while it has at most 100 of them, else 1. With N users the
     * light regime is the machine repairman's, with a throughput of about N / 100.2. In the congested one 100 users think,
     * so the throughput is 1 and the response time N − 100.
     */
    public static final Model MODEL = Models.model(
                    closed("users", "N"),
                    delay("Think", 100),
                    queue("Server", 1).withSpeed(new Speed.Rule(q("max(1, min(10, 10 * (101 - n)))"))),
                    Models.path("Think", "Server", "Think"))
            .withParameters(Map.of("N", q(500)));

    private TwoRegimes() {}

    /** The regimes alone, as a simulation gives them. */
    public static Result unweighed() throws Refusal {
        Result exact = Solving.solve(Models.network(MODEL), Request.of(MODEL.solver()));
        return exact.withMeasures(Measures.NONE)
                .withDistributions(Map.of())
                .withBottlenecks(List.of())
                .withRegimes(exact.regimes().stream()
                        .map(regime -> new Regime(regime.name(), regime.result(), Double.NaN, Double.NaN))
                        .toList());
    }
}
