package queuewright.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.arc;
import static queuewright.Models.at;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.solve;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.steps.Step;
import queuewright.teach.explain.Explanation;

/** Open networks that are solved piece by piece, against closed forms and the chain of the whole. */
class PartByPartTest {
    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));
    private static final Request USUAL = Request.of(SolverSettings.DEFAULT);

    /** The chain needs a limit at every center, so it gets one that is reached with a chance below 1e-9. */
    @Test
    void itAgreesWithTheChainOfTheWhole() throws Refusal {
        Node buffer = queue("B", "erlang(1, 2)").withCapacity(q(2));
        Node impatient = queue("C", 1).withCapacity(q(2)).withPatience(ByClass.all(q(1)));
        List<List<Node>> rows = List.of(
                List.of(delay("A", 0.2), buffer, impatient, delay("D", 0.1)),
                List.of(queue("A", 0.05), buffer, impatient, delay("D", 0.1)));
        for (List<Node> row : rows) {
            Function<List<Node>, Model> drawn = centers -> model(
                    open("a", 1),
                    ENDS,
                    centers,
                    path("In", "A", "B", "D", "Out"),
                    arc("A", "C", 0.4),
                    path("C", "Out"));
            Result parts = solve(Methods.PARTS, drawn.apply(row));
            Result whole = solve(
                    Methods.MARKOV,
                    drawn.apply(row.stream()
                            .map(center -> center.isLimited() ? center : center.withCapacity(q(7)))
                            .toList()));
            assertThat(parts.measures().values())
                    .hasSizeGreaterThan(80)
                    .allSatisfy((key, value) -> whole.measures()
                            .get(key)
                            .ifPresent(
                                    expected -> assertThat(value).as(key.path()).isCloseTo(expected, within(1e-7))));
            assertThat(parts.measures()
                            .get(MeasureKey.system("a", Measure.RESPONSE_TIME))
                            .isPresent())
                    .isEqualTo(row.get(0).type() == NodeType.DELAY);
        }
    }

    @Test
    void delaysAroundAQueueAddTheirMeans() throws Refusal {
        Model model = model(
                open("a", 0.5),
                ENDS,
                delay("There", "lognormal(2, 1)"),
                queue("Server", "constant(1)"),
                delay("Back", "uniform(0, 6)"),
                path("In", "There", "Server", "Back", "Out"));
        Result result = Solving.solve(network(model), USUAL);
        assertThat(result.kind()).isEqualTo(Result.Kind.EXACT);
        // M/D/1 waits ρ S / (2 (1 − ρ)).
        assertThat(at(result, "system/a/responseTime")).isCloseTo(2 + 1.5 + 3, within(1e-12));
        assertThat(Explanation.of(network(model), result, USUAL, 20))
                .extracting(Step::title)
                .contains("Solving part by part", "A part by itself");
    }

    @Test
    void constantDelaysShiftThePercentiles() throws Refusal {
        // With room for one job, the time of those that finish is the service time, and a half is lost.
        Model model = model(
                open("a", 1),
                ENDS,
                delay("There", "constant(2)"),
                queue("Server", 1).withCapacity(q(1)),
                delay("Back", "constant(1)"),
                path("In", "There", "Server", "Back", "Out"));
        Result result = Solving.solve(
                network(model),
                Request.of(SolverSettings.DEFAULT.withPercentiles(List.of(90.0)).withWithin(List.of(2.5, 4.0))));
        assertThat(result.isMixed()).isFalse();
        assertThat(at(result, "system/a/responseTime")).isCloseTo(4, within(1e-9));
        assertThat(at(result, "system/a/percentiles/90")).isCloseTo(3 + Math.log(10), within(1e-6));
        assertThat(at(result, "system/a/within/2.5")).isZero();
        assertThat(at(result, "system/a/within/4")).isCloseTo((1 - Math.exp(-1)) / 2, within(1e-8));
    }

    @Test
    void rareLossesAreExactBetweenADelayAndACenterThatIsSimulated() throws Refusal {
        Model model = model(
                open("a", 1),
                ENDS,
                delay("Net", "constant(5)"),
                queue("B", 1).withCapacity(q(30)),
                queue("C", 1).withCapacity(q(30)),
                queue("Link", "constant(0.2)"),
                path("In", "Net", "B", "Link", "Out"),
                path("Net", "C", "Link"));
        Result result = Solving.solve(network(model), Request.of(SolverSettings.DEFAULT.withMaxEvents(20_000)));
        assertThat(result.kind()).isEqualTo(Result.Kind.SIMULATED);
        // M/M/1/K loses (1 − ρ) ρᴷ / (1 − ρᴷ⁺¹).
        assertThat(at(result, "system/a/probabilityOfLoss"))
                .isCloseTo(1 / (Math.pow(2, 31) - 1), withinPercentage(1e-7));
    }

    @Test
    void aDelayIsNotPassedOverWhereItsStreamIsNotPoisson() {
        Node server = queue("Server", "erlang(0.5, 2)");
        List<Arc> row = path("In", "Net", "Server", "Out");
        for (Model model : List.of(
                model(JobClass.of("a").withInterarrival(q("erlang(1, 2)")), ENDS, delay("Net", 1), server, row),
                model(open("a", 1), ENDS, delay("Net", 1), server, row, arc("Server", "Net", 0.2)),
                model(
                        open("a", 1),
                        ENDS,
                        delay("Net", 1),
                        server.withCapacity(q(2)).withWhenFull(WhenFull.HOLD),
                        row))) {
            assertThat(Methods.PARTS.obstacles(network(model))).isNotEmpty();
        }
    }
}
