package queuewright.solve.exact.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import queuewright.RandomModels;
import queuewright.io.ModelFiles;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.SolverSettings;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.exact.markov.stationary.Balance;
import queuewright.solve.exact.markov.stationary.BandedElimination;
import queuewright.solve.exact.markov.stationary.Stationary;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.measure.Measures;
import queuewright.solve.simulation.Simulation;

class MarkovPropertiesTest {
    private static final Solver MARKOV = new MarkovChain();

    /** Random resources can deadlock; such a model says nothing here. */
    private static Result solvedOrSkipped(Model model) {
        try {
            return solve(MARKOV, model);
        } catch (Refusal refusal) {
            assertThat(refusal.ground()).as(refusal.getMessage()).isEqualTo(Refusal.Ground.DEADLOCK);
            Assume.that(false);
            throw new AssertionError(refusal);
        }
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void agreesWithMeanValueAnalysisOnSeparableNetworks(@ForAll long seed) throws Refusal {
        Model model = new RandomModels(seed).separable();
        Measures chain = solve(MARKOV, model).measures();
        solve(new MeanValueAnalysis(), model)
                .measures()
                .values()
                .forEach((key, value) -> assertThat(chain.get(key).orElseThrow())
                        .as("%s of %s", key.path(), ModelFiles.toText(model))
                        .isCloseTo(value, within(1e-9 * (1 + value))));
    }

    @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
    void conservesJobsFlowAndWork(@ForAll long seed) {
        Model model = new RandomModels(seed).finite();
        Network network = network(model);
        Result result = solvedOrSkipped(model);
        String text = ModelFiles.toText(model);
        for (CompiledNode center : network.centers()) {
            String path = "centers/" + center.name();
            double[] chances = result.distributions().get(center.name());
            assertThat(Arrays.stream(chances).sum()).as(text).isCloseTo(1, within(1e-9));
            assertThat(IntStream.range(0, chances.length)
                            .mapToDouble(n -> n * chances[n])
                            .sum())
                    .as(text)
                    .isCloseTo(at(result, path + "/jobs"), within(1e-9));
            for (CompiledClass each : network.classesAt(center.index())) {
                String own = path + "/classes/" + each.name();
                double throughput = at(result, own + "/throughput");
                if (!center.isDelay() && center.hasFixedSpeed()) {
                    assertThat(at(result, own + "/utilization"))
                            .as("utilization law at %s of %s", own, text)
                            .isCloseTo(throughput * center.time(each.index()).mean() / center.servers(), within(1e-9));
                }
                if (!network.has(Feature.OPEN_CLASS)
                        && !network.has(Feature.SKIPPING)
                        && !network.has(Feature.REPEATED_SERVICE)) {
                    assertThat(throughput)
                            .as("flow balance at %s of %s", own, text)
                            .isCloseTo(
                                    network.visits(center.index(), each.index())
                                            * at(result, "system/" + each.name() + "/throughput"),
                                    within(1e-9));
                }
            }
        }
        Chain first = network.chains().get(0);
        if (first.isOpen()) {
            assertThat(at(result, "system/a/throughput") + at(result, "system/a/dropRate"))
                    .as(text)
                    .isCloseTo(first.arrivalRate(), within(1e-9));
        }
    }

    /** The two share the rules, but neither clocks, state encoding nor bookkeeping. */
    @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF)
    void liesWithinTheSimulatorsIntervals(@ForAll long seed) throws Refusal {
        Model model = new RandomModels(seed)
                .finite()
                .withSolver(SolverSettings.DEFAULT.withPrecision(0).withMaxEvents(200_000));
        Result exact = solvedOrSkipped(model);
        Result simulated = solve(new Simulation(), model);
        simulated
                .measures()
                .values()
                .forEach((key, value) -> exact.measures()
                        .get(key)
                        .ifPresent(truth -> assertThat(value)
                                .as("%s of %s", key.path(), ModelFiles.toText(model))
                                .isCloseTo(
                                        truth,
                                        within(3
                                                        * simulated
                                                                .halfWidths()
                                                                .get(key)
                                                                .orElseThrow()
                                                + 1e-4))));
    }

    @Property(tries = 15, seed = "4", shrinking = ShrinkingMode.OFF)
    void iterationAgreesWithEliminationOnStiffChains(@ForAll long seed) throws Refusal {
        Random random = new Random(seed);
        List<Node> nodes = IntStream.range(0, 4)
                .mapToObj(k -> queue("Q" + k, Math.pow(10, -6 * random.nextDouble()))
                        .withType(k == 0 ? NodeType.DELAY : NodeType.QUEUE))
                .toList();
        Model model = model(
                closed("a", 16),
                nodes,
                path("Q0", "Q1", "Q2", "Q3", "Q0"),
                arc("Q2", "Q1", 1 - Math.pow(10, -7 * random.nextDouble())));
        StateSpace space = new StateSpace(network(model));
        while (!space.isComplete()) {
            space.expand(1, 1, Progress.NONE);
        }
        Balance balance =
                Balance.of(space.generator(), IntStream.range(0, space.size()).toArray());
        double[] direct = new BandedElimination(balance).solve(Progress.NONE);
        double[] iterated = Stationary.iterate(balance, Progress.NONE).probabilities();
        for (int state = 0; state < direct.length; state++) {
            assertThat(iterated[state])
                    .as(ModelFiles.toText(model))
                    .isCloseTo(direct[state], within(1e-6 * direct[state] + 1e-20));
        }
    }
}
