package queuewright.solve.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.solve.simulation.Simulation;

class SaturationTest {
    private static final Solver SIMULATION = new Simulation();
    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));

    private static Model tandem(JobClass jobs, Node first, Node second, Object... more) {
        return model(jobs, ENDS, first, second, path("In", first.name(), second.name(), "Out"), List.of(more));
    }

    /** One job in a million goes from Front to Audit. */
    private static Model rarelyVisited(double rate, Node front, Node audit) {
        return model(
                open("jobs", rate),
                ENDS,
                front,
                audit,
                path("In", "Front", "Out"),
                arc("Front", "Audit", 1e-6),
                path("Audit", "Out"));
    }

    private static JobClass every(double gap) {
        return JobClass.of("jobs").withInterarrival(q("constant(" + gap + ")"));
    }

    private static List<String> blamed(Model model) {
        try {
            Saturation.check(network(model));
            return List.of();
        } catch (Refusal refusal) {
            return refusal.obstacles().stream()
                    .map(each -> each.element().titleIn(model).replaceFirst("\\w+ ", ""))
                    .toList();
        }
    }

    /** M/M/1/K passes λ(1 − ρᴷ) / (1 − ρᴷ⁺¹). */
    @ParameterizedTest
    @CsvSource({"0.5, 50", "0.9, 3", "4, 2", "4, 200"})
    void aLossNodePassesOnItsThroughput(double rate, int room) {
        double passed = rate * (1 - Math.pow(rate, room)) / (1 - Math.pow(rate, room + 1));
        Node front = queue("Front", 1).withCapacity(q(room));
        assertThat(blamed(rarelyVisited(rate, front, queue("Audit", 1.001e6 / passed))))
                .containsExactly("Audit");
        assertThat(blamed(rarelyVisited(rate, front, queue("Audit", 0.999e6 / passed))))
                .isEmpty();
    }

    /** With a mean patience of one service, the queue is M/M/∞, and serves 1 − 1/e. So does balking by n/(n+1). */
    @Test
    void soDoPatienceAndBalking() {
        double passed = 1 - Math.exp(-1);
        for (Node front : List.of(
                queue("Front", 1).withPatience(ByClass.all(q(1))),
                queue("Front", 1).withBalking(ByClass.all(q("n/(n+1)"))))) {
            assertThat(blamed(tandem(open("jobs", 1), front, queue("Back", 1.01 / passed))))
                    .containsExactly("Back");
            assertThat(blamed(tandem(open("jobs", 1), front, queue("Back", 0.99 / passed))))
                    .isEmpty();
        }
    }

    /** M/G/1/2 at load 1 passes 1 / (1 + P(no arrival in a service)), which for a constant time is 0.731. */
    @Test
    void aRunMeasuresTheFlowThatNoFormulaBounds() throws Refusal {
        double passed = 1 / (1 + Math.exp(-1));
        Node front = queue("Front", "constant(1)").withCapacity(q(2));
        assertThatThrownBy(() -> solve(SIMULATION, rarelyVisited(1, front, queue("Audit", 1.1e6 / passed))))
                .hasMessageContainingAll("unstable", "Audit");
        SolverSettings brief = SolverSettings.DEFAULT.withMaxEvents(600_000);
        for (Node audit : List.of(
                queue("Audit", 0.98e6 / passed),
                queue("Audit", 3e6).withCapacity(q(2)).withWhenFull(WhenFull.HOLD))) {
            assertThat(solve(SIMULATION, rarelyVisited(1, front, audit).withSolver(brief))
                            .warnings())
                    .anyMatch(warning -> warning.contains("the service time at Audit"));
        }
    }

    @Test
    void anOverloadedCenterPassesOnOnlyWhatItCan() {
        assertThat(blamed(tandem(open("jobs", 1.5), queue("Front", 1), queue("Back", 0.8))))
                .containsExactly("Front");
        assertThat(blamed(tandem(open("jobs", 1.5), queue("Front", 1), queue("Back", 1.2))))
                .containsExactly("Front", "Back");
        // Back can pass on 1/s, so Front gets 0.2 + 0.9 of it, and not the 2/s of the traffic equations.
        assertThat(blamed(model(
                        open("jobs", 0.2),
                        ENDS,
                        queue("Front", 0.8),
                        queue("Back", 1),
                        path("In", "Front", "Back", "Out"),
                        arc("Back", "Front", 0.9))))
                .containsExactly("Back");
    }

    @Test
    void soDoesAJoin() {
        List<Object> parts = List.of(
                open("jobs", 1),
                ENDS,
                Node.of("Fork", NodeType.FORK),
                Node.of("Join", NodeType.JOIN),
                queue("Slow", 2),
                queue("Quick", 0.1),
                path("In", "Fork", "Slow", "Join", "Back", "Out"),
                path("Fork", "Quick", "Join"));
        for (double time : new double[] {1.9, 2.1}) {
            Model model = model(parts.toArray());
            assertThat(blamed(model(model.classes(), model.nodes(), model.arcs(), queue("Back", time))))
                    .isEqualTo(time < 2 ? List.of("Slow") : List.of("Slow", "Back"));
        }
    }

    /** Three units take one job that needs two. */
    @Test
    void aResourceIsOverloadedByItsHoldersServiceAlone() {
        Resource resource = Resource.of("Pool", q(3), List.of("Front")).withDemand(ByClass.all(2));
        Node back = queue("Back", 1.1);
        assertThat(blamed(tandem(open("jobs", 1), delay("Front", 1.2), back, resource)))
                .containsExactly("Pool");
        assertThat(blamed(tandem(open("jobs", 1), delay("Front", 0.9), back, resource)))
                .containsExactly("Back");
        assertThat(blamed(tandem(
                        open("jobs", 1),
                        delay("Front", 1.2),
                        queue("Back", 0.1),
                        resource.withWhenFull(WhenFull.DROP))))
                .isEmpty();
    }

    @Test
    void whatShedsLoadElsewhereHidesNothing() {
        Node full = queue("Back", 5).withCapacity(q(2));
        assertThat(blamed(tandem(open("jobs", 1), queue("Front", 1.2), full))).containsExactly("Front");
        assertThat(blamed(tandem(open("jobs", 1), queue("Front", 1), full))).containsExactly("Front");
        assertThat(blamed(tandem(open("jobs", "0.5 + min(1, n/100)"), queue("Front", 1), full)))
                .containsExactly("Front");
        assertThat(blamed(tandem(open("jobs", "0.5 + max(0, 1 - n/100)"), queue("Front", 1), full)))
                .isEmpty();
        // Held jobs fill Front, which then drops what Back cannot take.
        assertThat(blamed(tandem(
                        open("jobs", 1), queue("Front", 0.1).withCapacity(q(9)), full.withWhenFull(WhenFull.HOLD))))
                .isEmpty();
    }

    @Test
    void aResourceKeepsACenterFromThrashing() {
        Node thrashes = queue("Front", 1).withSpeed(new Speed.Rule(q("1/n")));
        Resource limit = Resource.of("Limit", q(1), List.of("Front"));
        assertThat(blamed(tandem(open("jobs", 0.9), thrashes, delay("Back", 1), limit)))
                .isEmpty();
        assertThat(blamed(tandem(open("jobs", 1.1), thrashes, delay("Back", 1), limit)))
                .containsExactly("Front");
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "0.1, 0.3, 3", "0.7, 4.9, 7"})
    void constantTimesAtFullLoadNeverWait(double gap, double time, int servers) throws Refusal {
        Node belt = queue("Belt", "constant(" + time + ")").withServers(q(servers));
        Model model = tandem(every(gap), belt, queue("Press", "constant(" + gap + ")"));
        Result result = solve(SIMULATION, model);
        assertThat(at(result, "system/jobs/responseTime")).isCloseTo(time + gap, within(1e-3 * time));
        assertThat(result.warnings()).isEmpty();
        assertThatThrownBy(() -> solve(Methods.find("two-moment").orElseThrow(), model))
                .hasMessageContaining("never idle");
    }

    @Test
    void anyChanceInTheWorkMakesFullLoadUnstable() {
        Node belt = queue("Belt", "constant(1)");
        assertThat(blamed(single(open("jobs", 1), belt))).containsExactly("Belt");
        assertThat(blamed(single(every(1), queue("Belt", "uniform(0.9, 1.1)")))).containsExactly("Belt");
        assertThat(blamed(tandem(every(1), queue("Front", 0.5), belt))).containsExactly("Belt");
        assertThat(blamed(tandem(every(1), belt, queue("Back", 0.5)))).isEmpty();
        for (Routing routing : List.of(Routing.PROBABILITY, Routing.ROUND_ROBIN)) {
            Model split = model(
                    every(0.5),
                    ENDS,
                    Node.of("Pick", NodeType.ROUTER).withRouting(routing),
                    belt,
                    path("In", "Pick", "Belt", "Out"),
                    path("Pick", "Out"));
            assertThat(blamed(split)).hasSize(routing == Routing.PROBABILITY ? 1 : 0);
        }
        // Both ways lead to the belt, so chance only shifts each job a little.
        assertThatCode(() -> Saturation.check(network(model(
                        every(1),
                        ENDS,
                        delay("Detour", "uniform(0, 3)"),
                        belt,
                        path("In", "Detour", "Belt", "Out"),
                        path("In", "Belt")))))
                .doesNotThrowAnyException();
    }

    /** A loop of routers takes no time, so it changes nothing. */
    @ParameterizedTest
    @CsvSource({"open-buffers, 5", "two-moment, 0"})
    void noFlowVanishesInALoopOfRouters(String method, int room) throws Refusal {
        Node first = queue("A", "erlang(1, 2)").withCapacity(room > 0 ? q(room) : null);
        Node second = queue("B", 1).withCapacity(room > 0 ? q(room) : null);
        Solver solver = Methods.find(method).orElseThrow();
        Result looped = solve(
                solver,
                model(
                        open("jobs", 0.5),
                        ENDS,
                        first,
                        second,
                        Node.of("R", NodeType.ROUTER),
                        Node.of("S", NodeType.ROUTER),
                        path("In", "A", "R", "S", "B", "Out"),
                        arc("S", "R", 1 - 1e-9)));
        Result straight = solve(solver, tandem(open("jobs", 0.5), first, second));
        for (String path : List.of("system/jobs/throughput", "centers/B/jobs")) {
            assertThat(at(looped, path)).isCloseTo(at(straight, path), within(1e-6));
        }
    }
}
