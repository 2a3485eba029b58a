package queuewright.solve.approximate.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import queuewright.model.words.Words;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.SimplerNetwork;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.PhaseFit;

/**
 * The decomposition of Zahorjan, Lazowska and Garner for a hyperexponential server: one network in which all its
 * services are short, and one in which a long service holds a job there, weighted by the flow between the two. Further
 * such servers split each network again.  If a service is long with chance q and then has the rate μ, the second
 * network weighs Xq / (Xq + μ(1 − q)), where X is the server's throughput in the first. Source: the survey in section
 * 1.2 of Agrawal's Metamodeling. It misprints that weight, which is taken here from flow balance.
 */
public final class ZahorjanLazowskaGarner extends OneChainMethod {
    /** The two kinds of service are nearly decomposable only if they lie far apart. */
    private static final double FAR_APART = 10;

    private static final int MOST_SHOWN = 8;

    public ZahorjanLazowskaGarner() {
        super("zahorjan-lazowska-garner", "Zahorjan, Lazowska and Garner's method");
    }

    @Override
    List<Obstacle> obstaclesAtQueues(BareNetwork network) {
        List<Obstacle> obstacles = OneChain.beyondOneServer(network);
        return !obstacles.isEmpty()
                ? obstacles
                : wherever(
                        network,
                        center ->
                                stages(center).onward()[0] > 0 || stages(center).count() != 2,
                        "has times that vary no more than exponential ones, so they have no long stage",
                        "Marie's method allows that.");
    }

    @Override
    double steps(BareNetwork network) {
        return Math.pow(2, network.inseparable().length) * 3 * ProductForm.cost(network);
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        int[] general = network.inseparable();
        work.require(steps(network), title(), "Each of " + general.length + " servers doubles the networks to solve");
        List<SimplerNetwork> shown = new ArrayList<>();
        BareMeans mixed = split(network, general, 0, List.of(), shown, work);
        BareMeans means = new BareMeans(network, mixed.throughput(), mixed.jobs(), mixed.utilization(), Account.NONE);
        List<String> warnings = new ArrayList<>();
        for (int k : general) {
            BareCenter center = network.center(k);
            int chain = network.closedChains()[0];
            double utilization = means.throughput()[chain]
                    * center.demand(chain)
                    / center.node().rateAt(1);
            OneChain.share(means, k, means.jobsOf(k, chain), utilization);
            double[] rates = stages(center).rate();
            if (Math.max(rates[0], rates[1]) < FAR_APART * Math.min(rates[0], rates[1])) {
                warnings.add("The long and the short services at " + center.name()
                        + " lie close together, and the method needs them far apart. Marie's method does not.");
            }
        }
        return means.with(new Account(
                title() + ", " + Words.counted(Math.pow(2, general.length), "network") + ".", warnings, shown));
    }

    /** Splits at the general centers from the {@code next} on; {@code held} names those that are in a long service. */
    private static BareMeans split(
            BareNetwork network, int[] general, int next, List<String> held, List<SimplerNetwork> shown, Work work)
            throws Refusal {
        if (network.closedChains().length == 0) {
            return BareMeans.of(network);
        } else if (next == general.length) {
            if (shown.size() < MOST_SHOWN) {
                shown.add(new SimplerNetwork(
                        held.isEmpty()
                                ? "While all services are short"
                                : "During a long service at " + Words.list(held),
                        network::toModel));
            }
            return ProductForm.solve(network, work);
        }
        int k = general[next];
        int chain = network.closedChains()[0];
        BareCenter center = network.center(k);
        PhaseFit stages = stages(center);
        int slow = stages.rate()[0] < stages.rate()[1] ? 0 : 1;
        BareNetwork fewer = network.withJobs(chain, network.chain(chain).population() - 1);
        BareMeans brief =
                split(exponential(network, k, 1 / stages.rate()[1 - slow]), general, next + 1, held, shown, work);
        BareMeans lasting = split(
                exponential(fewer, k, 1 / stages.rate()[slow]),
                general,
                next + 1,
                Stream.concat(held.stream(), Stream.of(center.name())).toList(),
                shown,
                work);
        double into = Vectors.sum(center.loads(), brief::flow) * stages.start()[slow];
        double outOf = stages.rate()[slow] * center.node().rateAt(1) * stages.start()[1 - slow];
        double weight = into / (into + outOf);
        OneChain.share(lasting, k, lasting.jobsOf(k, chain) + 1, 0);
        blend(brief.throughput(), lasting.throughput(), weight);
        for (int j = 0; j < brief.jobs().length; j++) {
            blend(brief.jobs()[j], lasting.jobs()[j], weight);
            blend(brief.utilization()[j], lasting.utilization()[j], weight);
        }
        return brief;
    }

    private static void blend(double[] into, double[] other, double weight) {
        Arrays.setAll(into, i -> into[i] + weight * (other[i] - into[i]));
    }

    private static BareNetwork exponential(BareNetwork network, int k, double mean) {
        return network.withCenter(k, network.center(k).withMeans(load -> mean));
    }

    private static PhaseFit stages(BareCenter center) {
        return PhaseFit.of(Load.merged(center.loads()).time(), 2);
    }
}
