package queuewright.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.arc;
import static queuewright.Models.at;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.SolverSettings;
import queuewright.model.Timeout;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;

/** Parts that are solved by themselves, against the chain of the whole network. */
class IndependentPartsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 70);
    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));

    @Test
    void whatAPartGivesHoldsInTheWhole() throws Refusal {
        int parts = 0;
        Request request = Request.of(SolverSettings.DEFAULT);
        for (int seed = 0; seed < SEEDS; seed++) {
            Network network =
                    Compilation.of(row(new Random(seed * 0x9E3779B97F4A7C15L))).network();
            if (network == null || !Methods.MARKOV.obstacles(network).isEmpty()) {
                continue;
            }
            Result whole;
            try {
                whole = Methods.MARKOV.solve(network, request);
            } catch (Refusal deadlocked) {
                continue;
            }
            String what = "seed " + seed + ", ";
            for (IndependentParts.Part part : IndependentParts.of(network, request)) {
                parts++;
                part.values()
                        .forEach((key, value) -> whole.measures()
                                .get(key)
                                .ifPresent(expected -> assertThat(value)
                                        .as(what + key.path())
                                        .isCloseTo(expected, within(1e-8 * (1 + expected)))));
            }
        }
        assertThat(parts).isGreaterThan(SEEDS / 3);
    }

    @Test
    void aRareLossIsExactBeforeACenterThatIsSimulated() throws Refusal {
        Model model = model(
                open("a", 0.5),
                ENDS,
                queue("Buffer", 1).withCapacity(q(30)),
                queue("Link", "constant(0.2)"),
                path("In", "Buffer", "Link", "Out"));
        Result result = Solving.solve(network(model), Request.of(SolverSettings.DEFAULT));
        assertThat(result.kind()).isEqualTo(Result.Kind.SIMULATED);
        assertThat(result.summary()).contains("Nothing later affects Buffer");
        // M/M/1/K loses (1 − ρ) ρᴷ / (1 − ρᴷ⁺¹).
        for (String path : List.of("centers/Buffer/probabilityOfLoss", "system/a/probabilityOfLoss")) {
            assertThat(at(result, path)).isCloseTo(1 / (Math.pow(2, 31) - 1), withinPercentage(1e-7));
            assertThat(at(result.halfWidths(), path)).isZero();
        }
        assertThat(at(result.halfWidths(), "centers/Link/jobs")).isPositive();
    }

    /** Four small queues, with one of the ways in which a later one can reach back at each. */
    private static Model row(Random random) {
        List<String> names = List.of("A", "B", "C", "D");
        List<Object> parts = new ArrayList<>(path("In", "A", "B", "C", "D", "Out"));
        parts.addAll(ENDS);
        parts.add(open("a", random.nextInt(10) == 0 ? "1 / (1 + n)" : "0.9"));
        List<Timeout> timeouts = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            String after = k < 3 ? names.get(k + 1) : "Out";
            String other = names.get(random.nextInt(4));
            Node node =
                    queue(name, 0.4 + random.nextDouble()).withCapacity(q(2)).withWhenFull(WhenFull.DROP);
            switch (random.nextInt(18)) {
                case 0, 1 -> node = node.withWhenFull(k == 0 ? WhenFull.DROP : WhenFull.HOLD);
                case 2 -> node = node.withWhenFull(WhenFull.REPEAT);
                case 3, 4 -> node = node.withWhenFull(WhenFull.SKIP);
                case 5 -> node = node.withSpeed(new Speed.Rule(q("1 + n('" + other + "')")));
                case 6 -> node = node.withBalking(ByClass.all(q("n('" + other + "') / 3")));
                case 7 -> node = node.withPatience(ByClass.all(q(1)));
                case 8 -> parts.add(arc(name, other, 0.2));
                case 9 -> parts.add(arc(name, "Out", "n('" + other + "') / 3"));
                case 10 -> parts.add(Arc.of(name, after).withOn(Arc.On.LOSS));
                case 11 ->
                    parts.add(
                            Resource.of("Pool " + k, q(2), List.of(name, other)).withWhenFull(WhenFull.DROP));
                case 12 ->
                    timeouts.add(Timeout.of("Limit " + k, List.of(name)).withAfter(ByClass.all(q("exponential(2)"))));
                case 13 -> {
                    node = node.withRouting(Routing.SHORTEST_QUEUE);
                    parts.add(Arc.of(name, "D"));
                }
                default -> {}
            }
            parts.add(node);
        }
        return model(parts).withTimeouts(timeouts);
    }
}
