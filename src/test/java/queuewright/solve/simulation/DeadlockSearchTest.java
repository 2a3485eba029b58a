package queuewright.solve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuewright.io.ModelFiles;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.auto.Solving;
import queuewright.solve.exact.markov.MarkovChain;

class DeadlockSearchTest {
    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));

    private static boolean isFound(Model model) {
        try {
            DeadlockSearch.check(network(model), Progress.NONE);
            return false;
        } catch (Refusal refusal) {
            return true;
        }
    }

    private static Node buffer(String name, Object time, int room) {
        return queue(name, time).withCapacity(q(room)).withWhenFull(WhenFull.HOLD);
    }

    private static Model ring(int jobs, String think, Node a, Node b) {
        return model(
                closed("jobs", jobs),
                delay("Think", think),
                a,
                b,
                path("Think", "A", "Think"),
                arc("A", "B", 1e-4),
                path("B", "A"));
    }

    /** It takes as many jobs as A and B have places. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            4000; lognormal(1, 1); 1; 10; 4
            4000; constant(1); constant(0.01); 10; 4
            constant(4000); constant(1); weibull(1, 2); 10; 4
            pareto(4000, 3); pareto(1, 3); uniform(1, 2); 10; 4
            uniform(0, 4000); constant(1); empirical([1, 2]); 10; 4
            1e7; gamma(1, 0.7); 1; 1000; 400
            """)
    void twoBuffersHoldEachOther(String think, String timeAtA, String timeAtB, int roomAtA, int roomAtB) {
        Node a = buffer("A", timeAtA, roomAtA);
        Node b = buffer("B", timeAtB, roomAtB);
        assertThat(isFound(ring(roomAtA + roomAtB, think, a, b))).isTrue();
        assertThat(isFound(ring(roomAtA + roomAtB - 1, think, a, b))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "simulation", "approximate", "closed-buffers"})
    void everyMethodSaysSo(String method) {
        Model model = ring(20, "40", buffer("A", "lognormal(1, 1)", 10), buffer("B", 1, 4));
        assertThatThrownBy(() -> Solving.solve(network(model), Request.of(SolverSettings.DEFAULT.withMethod(method))))
                .hasMessageContainingAll("deadlock", "A job at B waits for room at A");
    }

    /** Each job goes A, B, A, and has left before the next comes, unless a time can be long. */
    private static Model thereAndBack(String timeAtB, WhenFull rule) {
        return model(
                JobClass.of("out").withInterarrival(q("constant(4)")),
                JobClass.of("back"),
                ENDS,
                buffer("A", "constant(1)", 3).withWhenFull(rule),
                buffer("B", timeAtB, 2).withWhenFull(rule),
                path("In", "A"),
                Arc.of("A", "B").withJobClass("out"),
                Arc.of("B", "A").withBecomes("back"),
                Arc.of("A", "Out").withJobClass("back"));
    }

    @Test
    void boundedTimesCanRuleItOut() {
        for (WhenFull rule : List.of(WhenFull.HOLD, WhenFull.REPEAT)) {
            assertThat(isFound(thereAndBack("constant(2)", rule))).isFalse();
            assertThat(isFound(thereAndBack("uniform(0, 1.9)", rule))).isFalse();
            assertThat(isFound(thereAndBack("lognormal(0.1, 0.1)", rule))).isTrue();
        }
    }

    @Test
    void jobsThatGiveUpMakeRoom() {
        Model model = thereAndBack("1", WhenFull.HOLD);
        assertThat(isFound(model.withNodes(model.nodes().stream()
                        .map(node -> node.name().equals("B") ? node.withPatience(ByClass.all(q(50))) : node)
                        .toList())))
                .isFalse();
    }

    @Test
    void findsLocksThatAreSeldomTakenInTheOtherOrder() {
        assertThat(isFound(model(
                        open("jobs", 0.01),
                        ENDS,
                        delay("X", "lognormal(1, 1)"),
                        delay("XY", 1),
                        delay("Y", 1),
                        delay("YX", 1),
                        path("In", "X", "XY", "Out"),
                        arc("In", "Y", 1e-9),
                        path("Y", "YX", "Out"),
                        Resource.of("First", q(20), List.of("X", "XY", "YX")),
                        Resource.of("Second", q(30), List.of("Y", "XY", "YX")))))
                .isTrue();
    }

    @Test
    void findsOneRingAtTheEndOfALongLine() {
        List<Node> line = IntStream.range(0, 300)
                .mapToObj(i -> buffer("Q" + i, "lognormal(1, 1)", 20))
                .toList();
        List<String> names = new ArrayList<>(List.of("In"));
        line.forEach(node -> names.add(node.name()));
        names.add("Out");
        assertThat(isFound(model(
                        open("jobs", 0.01), ENDS, line, path(names.toArray(String[]::new)), arc("Q299", "Q297", 1e-6))))
                .isTrue();
    }

    @Test
    void findsACenterThatStopsWhenItIsCrowded() {
        Node cpu = queue("CPU", "lognormal(1, 1)").withSpeed(new Speed.Rule(q("max(0, 1 - n/30)")));
        assertThat(isFound(model(closed("jobs", 30), delay("Think", 4000), cpu)))
                .isTrue();
        assertThat(isFound(model(closed("jobs", 29), delay("Think", 4000), cpu)))
                .isFalse();
    }

    /** A ring with shortcuts, some buffers that hold, and resources over any of the centers. */
    private static Model entangled(Random random) {
        List<String> names = List.of("A", "B", "C", "D");
        List<Object> parts = new ArrayList<>(List.of(closed("jobs", 2 + random.nextInt(4)), delay("Think", 50)));
        parts.add(path("Think", "A", "B", "C", "D", "Think"));
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            parts.add(random.nextBoolean() ? buffer(name, 1, 1 + random.nextInt(3)) : queue(name, 1));
            if (random.nextBoolean()) {
                parts.add(arc(name, names.get((i + 2 + random.nextInt(2)) % names.size()), 0.01));
            }
        }
        for (int i = random.nextInt(4); i > 0; i--) {
            int first = random.nextInt(names.size());
            List<String> covered = names.stream()
                    .filter(name -> name.equals(names.get(first)) || random.nextInt(3) == 0)
                    .toList();
            parts.add(Resource.of("R" + i, q(1 + random.nextInt(3)), covered));
        }
        return model(parts.toArray());
    }

    @Test
    void agreesWithTheMarkovChainOnRandomModels() {
        int deadlocks = 0;
        for (int seed = 0; seed < 80; seed++) {
            Model model = entangled(new Random(seed));
            boolean stuck = false;
            try {
                solve(new MarkovChain(), model);
            } catch (Refusal refusal) {
                stuck = refusal.ground() == Refusal.Ground.DEADLOCK;
            }
            deadlocks += stuck ? 1 : 0;
            assertThat(isFound(model)).as(ModelFiles.toText(model)).isEqualTo(stuck);
        }
        assertThat(deadlocks).isGreaterThan(5);
    }
}
