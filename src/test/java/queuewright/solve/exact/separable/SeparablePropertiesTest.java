package queuewright.solve.exact.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;
import static queuewright.solve.exact.separable.Agreement.assertSame;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.mva.Linearizer;
import queuewright.solve.approximate.mva.Schweitzer;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

class SeparablePropertiesTest {
    private static final List<Solver> ALL =
            List.of(new MeanValueAnalysis(), new Convolution(), new Schweitzer(), new Linearizer());

    @Property(tries = 150, seed = "1")
    void exactMethodsMatchTheSumOverAllStates(@ForAll long seed, @ForAll boolean mixed) throws Refusal {
        Model model = RandomNetworks.demandForm(seed, 3, mixed);
        Measures expected = StateSum.of(network(model));
        assertSame(solve(new MeanValueAnalysis(), model).measures(), expected, 1e-11);
        assertSame(solve(new Convolution(), model).measures(), expected, 1e-11);
    }

    @Property(tries = 100, seed = "2")
    void meanValueAnalysisMatchesConvolution(@ForAll long seed, @ForAll boolean mixed) throws Refusal {
        for (Model model : List.of(RandomNetworks.demandForm(seed, 25, mixed), RandomNetworks.switching(seed))) {
            assertSame(
                    solve(new MeanValueAnalysis(), model).measures(),
                    solve(new Convolution(), model).measures(),
                    1e-11);
        }
    }

    @Property(tries = 50, seed = "3")
    void everyJobIsSomewhereAndLittlesLawHolds(@ForAll long seed) throws Refusal {
        Network network = network(RandomNetworks.switching(seed));
        for (Solver solver : ALL) {
            Result result = solve(solver, network.model());
            Chain chain = network.chains().get(0);
            double jobs = 0;
            double cycle = 0;
            for (CompiledNode center : network.centers()) {
                for (int r : chain.classes()) {
                    String path = "centers/" + center.name() + "/classes/"
                            + network.classes().get(r).name();
                    jobs += at(result, path + "/jobs");
                    cycle += network.visits(center.index(), r) * at(result, path + "/responseTime");
                }
            }
            assertThat(jobs).isCloseTo(chain.population(), within(1e-9));
            assertThat(cycle * at(result, "system/a/throughput")).isCloseTo(chain.population(), within(1e-9));
        }
    }

    @Property(tries = 50, seed = "4")
    void whatFlowsIntoACenterFlowsOut(@ForAll long seed) throws Refusal {
        Network network = network(RandomNetworks.switching(seed));
        for (Solver solver : ALL) {
            Measures measures = solve(solver, network.model()).measures();
            double[][] balance =
                    new double[network.nodes().size()][network.classes().size()];
            for (CompiledNode center : network.centers()) {
                for (CompiledClass each : network.classesAt(center.index())) {
                    double flow = measures.get(MeasureKey.center(center.name(), each.name(), Measure.THROUGHPUT))
                            .orElseThrow();
                    balance[center.index()][each.index()] -= flow;
                    for (RouteBranch branch :
                            network.route(center.index(), each.index()).branches()) {
                        balance[branch.to()][branch.jobClass()] += flow * branch.probability();
                    }
                }
            }
            assertThat(Arrays.stream(balance)
                            .flatMapToDouble(Arrays::stream)
                            .map(Math::abs)
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-10);
        }
    }

    @Property(tries = 100, seed = "5")
    void linearizerIsCloseToTheExactThroughput(@ForAll long seed, @ForAll boolean mixed) throws Refusal {
        Model model = RandomNetworks.demandForm(seed, 10, mixed);
        Result exact = solve(new MeanValueAnalysis(), model);
        Result approximate = solve(new Linearizer(), model);
        for (JobClass each : model.classes()) {
            String path = "system/" + each.name() + "/throughput";
            assertThat(at(approximate, path)).isCloseTo(at(exact, path), withinPercentage(6));
        }
    }
}
