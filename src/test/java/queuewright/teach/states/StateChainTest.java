package queuewright.teach.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.RandomModels;
import queuewright.io.results.Csv;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Timeout;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.rules.ServersAndTimeoutsPropertiesTest;
import queuewright.render.diagram.jobs.StateGraph;
import queuewright.render.diagram.jobs.StateGraph.Bubble;
import queuewright.render.diagram.jobs.StateGraph.Kind;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.steps.PlainMath;

class StateChainTest {
    private static StateChain chain(Model model) throws Refusal {
        return StateChain.of(network(model), Progress.NONE);
    }

    private static StateGraph graph(Model model) throws Refusal {
        return StateDiagram.of(chain(model), false).orElseThrow();
    }

    private static List<String> arrows(StateGraph graph) {
        return graph.arrows().stream()
                .map(arrow -> name(graph.bubbles().get(arrow.from())) + " > "
                        + name(graph.bubbles().get(arrow.to())) + " " + arrow.rate())
                .toList();
    }

    private static String name(Bubble bubble) {
        return bubble.lines().get(0);
    }

    private static List<String> named(StateGraph graph, Kind kind) {
        return graph.bubbles().stream()
                .filter(bubble -> bubble.kind() == kind)
                .map(StateChainTest::name)
                .toList();
    }

    private static Model tandem(Node first, Node second) {
        return model(
                open("jobs", 1),
                Node.of("In", NodeType.SOURCE),
                first,
                second,
                Node.of("Out", NodeType.SINK),
                path("In", first.name(), second.name(), "Out"));
    }

    @Test
    void aJobThatIsHeldAtItsSourceWaitsToGetIn() throws Refusal {
        Model model = model(
                open("jobs", 1),
                Node.of("In", NodeType.SOURCE).withStalls(true),
                queue("A", 1).withCapacity(q(1)).withWhenFull(WhenFull.HOLD),
                Node.of("Out", NodeType.SINK),
                path("In", "A", "Out"));
        assertThat(arrows(graph(model)))
                .containsExactly("0 > 1 λ", "1 > 0 μ", "1 > 1+1 λ", "1+1 > 1 μ", "1+1 > 1+1 λ", "1+1 > 1+1 μ");
    }

    /** With all rates 1, the five balance equations give 2, 3, 2, 1 and 1 ninths. */
    @Test
    void twoServersWithoutBuffersGiveTheChainDerivedByHand() throws Refusal {
        Model model = tandem(
                queue("A", 1).withCapacity(q(1)),
                queue("B", 1).withCapacity(q(1)).withWhenFull(WhenFull.HOLD));
        StateChain chain = chain(model);
        assertThat(chain.states()).extracting(ChainState::name).containsExactly("0,0", "1,0", "0,1", "1,1", "1*,1");
        assertThat(chain.probabilities())
                .containsExactly(new double[] {2 / 9.0, 3 / 9.0, 2 / 9.0, 1 / 9.0, 1 / 9.0}, within(1e-12));
        assertThat(arrows(graph(model)))
                .containsExactlyInAnyOrder(
                        "0,0 > 1,0 λ",
                        "1,0 > 0,1 μ₁",
                        "0,1 > 0,0 μ₂",
                        "0,1 > 1,1 λ",
                        "1,1 > 1,0 μ₂",
                        "1,1 > 1*,1 μ₁",
                        "1*,1 > 0,1 μ₂");
        BalanceEquation balance = BalanceEquation.of(chain, 2);
        assertThat(PlainMath.of(balance.inSymbols())).isEqualTo("(λ + μ_2) π(0,1) = μ_1 π(1,0) + μ_2 π(1*,1)");
        assertThat(PlainMath.of(balance.inNumbers())).isEqualTo("(1 + 1) · 0.2222 = 1 · 0.3333 + 1 · 0.1111 = 0.4444");
    }

    @Test
    void breakdownsAndRetriesHaveTheirOwnNamesAndRates() throws Refusal {
        Node desk = queue("Desk", 1).withCapacity(q(1));
        Model failing = single(open("jobs", 1), desk.withBreakdownUp(q(10)).withBreakdownRepair(q(2)));
        assertThat(moves(chain(failing)))
                .containsExactlyInAnyOrder(
                        "0 > 1 λ",
                        "1 > 0 μ",
                        "0 > 0 down ξ",
                        "0 down > 0 η",
                        "0 down > 1 down λ",
                        "1 > 1 down 1 ahead ξ",
                        "1 down > 1 η",
                        "1 down 1 ahead > 1 η");
        assertThat(chain(failing).legend())
                .contains("η = 0.5 /s,  λ = 1 /s,  μ = 1 /s,  ξ = 0.1 /s", "ξ: breakdown,  η: end of repair");
        Model retrying = model(
                closed("jobs", 1),
                Models.delay("Think", 1),
                desk,
                path("Think", "Desk", "Think"),
                Arc.of("Client", "Think").withOn(Arc.On.LOSS),
                Timeout.of("Client", List.of("Desk"))
                        .withAfter(ByClass.all(4))
                        .withRetries(ByClass.all(1))
                        .withBackoff(ByClass.all(2)));
        assertThat(moves(chain(retrying)))
                .contains("1,0 > 0,1 μ₁", "0,1 > 0,0 τ", "0,0 > 0,1 #2 β", "0,1 #2 > 1,0 μ₂+τ");
    }

    private static List<String> moves(StateChain chain) {
        return chain.states().stream()
                .flatMap(from -> from.rates().entrySet().stream()
                        .map(rate -> from.name() + " > "
                                + chain.states().get(rate.getKey()).name() + " "
                                + rate.getValue().text()))
                .toList();
    }

    /** The symbols carry the rates, so a wrong or shared one would show in the probabilities. */
    @Test
    void chainsWithServersAndTimeoutsAgreeWithTheMethod() throws Refusal {
        for (int seed : ServersAndTimeoutsPropertiesTest.seeds()
                .filter(each -> each % 2 == 0)
                .toArray()) {
            Model model = ServersAndTimeoutsPropertiesTest.small(seed);
            if (new MarkovChain().cost(network(model)) > 2e7) {
                continue;
            }
            StateChain chain = chain(model);
            StateDiagram.of(chain, false);
            assertThat(chain.states()).extracting(ChainState::name).doesNotHaveDuplicates();
            if (chain.isSolved()) {
                assertThat(IntStream.range(0, chain.states().size())
                                .mapToDouble(i -> chain.probabilities()[i]
                                        * Integer.parseInt(chain.states()
                                                .get(i)
                                                .counts()
                                                .replaceAll("[*]|[+]\\d+", "")
                                                .replaceAll(".*,", "")))
                                .sum())
                        .as("seed %d", seed)
                        .isCloseTo(
                                Models.at(
                                        Models.solve(new MarkovChain(), model),
                                        "centers/" + (model.indexOfNode("R") < 0 ? "Q" : "R") + "/jobs"),
                                within(1e-6));
            }
        }
    }

    @Test
    void anEndlessQueueIsALineThatEndsInDots() throws Refusal {
        Model model = single(open("jobs", 2), queue("Desk", 1).withServers(q(3)));
        StateGraph graph = graph(model);
        assertThat(arrows(graph))
                .contains("0 > 1 λ", "1 > 0 μ", "2 > 1 2μ", "3 > 2 3μ", "4 > 3 3μ", "4 > … λ", "… > 4 3μ");
        assertThat(graph.bubbles()).extracting(bubble -> bubble.cell().y()).containsOnly(0.0);
        assertThat(chain(model).probabilities()[0]).isCloseTo(1 / 9.0, within(1e-7));
    }

    @Test
    void aChainThatIsCutOffIsAsGoodAsItSays() throws Refusal {
        StateChain chain = chain(tandem(queue("A", 0.5), queue("B", 0.7)));
        assertThat(chain.summary()).endsWith("good to about 1e-7.");
        for (int i = 0; i < chain.states().size(); i++) {
            int[] jobs = chain.states().get(i).jobs();
            assertThat(chain.probabilities()[i])
                    .isCloseTo(0.5 * Math.pow(0.5, jobs[0]) * 0.3 * Math.pow(0.7, jobs[1]), within(1e-7));
        }
    }

    @Test
    void threeClosedCentersMakeATriangleWithWhatACapacityCutsOff() throws Refusal {
        StateGraph graph = graph(model(
                closed("jobs", 3),
                queue("A", 1),
                queue("B", 1).withCapacity(q(1)).withWhenFull(WhenFull.REPEAT),
                queue("C", 1),
                path("A", "B", "C", "A")));
        assertThat(named(graph, Kind.STATE)).hasSize(7);
        assertThat(named(graph, Kind.CUT_OFF)).containsExactlyInAnyOrder("1,2,0", "0,2,1", "0,3,0");
        assertThat(graph.bubbles().stream()
                        .filter(bubble -> name(bubble).contains("3"))
                        .map(Bubble::cell))
                .extracting(cell -> List.of(cell.x(), 0 - cell.y()))
                .containsExactlyInAnyOrder(List.of(0.0, 0.0), List.of(3.0, 0.0), List.of(1.5, 3.0));
    }

    /** From the router, B is reached with chance 0.3 / (1 − 0.5), whatever loops and empty services lie between. */
    @Test
    void vanishingStatesAreEliminated() throws Refusal {
        Model model = model(
                closed("jobs", 1),
                queue("A", 1),
                queue("B", 1),
                queue("C", 1),
                Node.of("R", NodeType.ROUTER),
                queue("Z", 0),
                path("B", "A", "R", "C", "A"),
                arc("R", "B", 0.3),
                arc("R", "Z", 0.5),
                path("Z", "R"));
        assertThat(arrows(graph(model)))
                .containsExactlyInAnyOrder(
                        "1,0,0,0 > 0,1,0,0 0.6μ₁",
                        "1,0,0,0 > 0,0,1,0 0.4μ₁",
                        "0,1,0,0 > 1,0,0,0 μ₂",
                        "0,0,1,0 > 1,0,0,0 μ₃");
    }

    @Test
    void withoutASteadyStateThereIsADiagramButNoProbability() throws Refusal {
        StateChain unstable = chain(single(open("jobs", 2), queue("Desk", 1)));
        assertThat(unstable.isSolved()).isFalse();
        assertThat(unstable.summary()).contains("unstable");
        assertThat(StateDiagram.of(unstable, false)).isPresent();
        Model stuck = model(
                closed("jobs", 2),
                queue("A", 1).withCapacity(q(1)),
                queue("B", 1).withCapacity(q(1)),
                path("A", "B", "A"));
        assertThat(chain(stuck).isSolved()).isFalse();
        assertThat(named(graph(stuck), Kind.DEADLOCK)).containsOnly("1*,1*");
    }

    @Test
    void aTimeWithoutPhasesIsRefusedWithTheReason() {
        assertThatThrownBy(() -> chain(single(open("jobs", 1), queue("Desk", "constant(0.5)"))))
                .hasMessageContaining("Desk");
    }

    @Test
    void theGeneratorIsExported() throws Refusal {
        GeneratorMatrix matrix = new GeneratorMatrix(
                chain(single(open("jobs", 1), queue("Desk", 0.5).withCapacity(q(2)))));
        assertThat(Csv.of(matrix.square())).isEqualTo("from \\ to,(0),(1),(2)\n(0),-1,1,0\n(1),2,-3,1\n(2),0,2,-2\n");
        assertThat(matrix.matrixMarket())
                .startsWith("%%MatrixMarket matrix coordinate real general\n")
                .endsWith("% 3 (2)\n3 3 7\n1 1 -1\n1 2 1\n2 1 2\n2 2 -3\n2 3 1\n3 2 2\n3 3 -2\n");
    }

    @Test
    void randomModelsAgreeWithTheMarkovMethodAndAreDrawnWithoutOverlaps() throws Refusal {
        int compared = 0;
        for (int seed = 0; seed < 40; seed++) {
            Model model = new RandomModels(seed).finite();
            Network network = network(model);
            if (!new MarkovChain().obstacles(network).isEmpty() || new MarkovChain().cost(network) > 1e7) {
                continue;
            }
            StateChain chain = chain(model);
            assertThat(chain.states()).extracting(ChainState::name).doesNotHaveDuplicates();
            StateDiagram.of(chain, false).ifPresent(StateChainTest::assertApart);
            if (chain.isSolved()) {
                compared++;
                Result result = solve(new MarkovChain(), model);
                CompiledNode center = network.centers().get(0);
                double jobs = IntStream.range(0, chain.states().size())
                        .mapToDouble(i -> chain.probabilities()[i]
                                * chain.snapshot(i).jobs().stream()
                                        .filter(job -> job.node() == center.index())
                                        .count())
                        .sum();
                assertThat(jobs)
                        .as("seed %d", seed)
                        .isCloseTo(at(result, "centers/" + center.name() + "/jobs"), within(1e-8));
            }
        }
        assertThat(compared).isGreaterThan(8);
    }

    private static void assertApart(StateGraph graph) {
        for (int i = 0; i < graph.bubbles().size(); i++) {
            for (int j = 0; j < i; j++) {
                assertThat(graph.box(i).intersects(graph.box(j))).isFalse();
            }
        }
    }
}
