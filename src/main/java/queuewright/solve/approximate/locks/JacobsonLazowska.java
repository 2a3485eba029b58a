package queuewright.solve.approximate.locks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareChain;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.possession.Holdings;
import queuewright.solve.approximate.possession.Section;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.measure.Means;

/**
 * Jacobson and Lazowska's two levels. The low level has the devices, and a class for each section with its mean number
 * of active jobs, which gives the time in each. The high level has a queue for each lock with that time as its service
 * and a delay for the rest, which gives the mean numbers. Source: section 1.2.5 of Agrawal's Metamodeling.
 */
public final class JacobsonLazowska extends SectionMethod {
    public JacobsonLazowska() {
        super("jacobson-lazowska", "Jacobson and Lazowska's two levels");
    }

    @Override
    double[] start(Holdings holdings) {
        return Vectors.of(
                holdings.sections,
                section -> section.stops.stream()
                                .anyMatch(stop -> !thinks(section, stop)
                                        && holdings.time(stop).mean() > 0)
                        ? 1
                        : 0);
    }

    /** The unknowns are the active jobs. */
    @Override
    Round round(Holdings holdings, double[] active, Work work) throws Refusal {
        Network network = holdings.network;
        List<Section> sections = holdings.sections;
        BareMeans low = ProductForm.solve(
                new BareNetwork(
                        sections.stream()
                                .map(each -> BareChain.closed(each.title(), active[each.index]))
                                .toList(),
                        centers(holdings, false)),
                work);
        double[] times = Vectors.of(
                sections, each -> active[each.index] == 0 ? 0 : active[each.index] / low.throughput()[each.index]);

        List<BareCenter> centers = new ArrayList<>(centers(holdings, true));
        double[] free = new double[network.chains().size()];
        Map<Section.Hold, List<Section>> byLock = new LinkedHashMap<>();
        for (Section section : sections) {
            if (section.isFree()) {
                free[section.chain.index()] = times[section.index];
            } else {
                byLock.computeIfAbsent(section.last(), absent -> new ArrayList<>())
                        .add(section);
            }
        }
        byLock.values()
                .forEach(takers -> centers.add(queue(
                        takers.get(0),
                        takers.stream()
                                .map(each -> Load.of(each.chain.index(), times[each.index]))
                                .toList())));
        centers.add(BareCenter.delay("Outside the locks", free));
        BareMeans high = ProductForm.solve(
                new BareNetwork(network.chains().stream().map(BareChain::of).toList(), centers), work);

        double[] next = Vectors.of(sections, each -> high.throughput()[each.chain.index()] * times[each.index]);
        double[] waiting = new double[next.length];
        int k = network.centers().size();
        for (List<Section> takers : byLock.values()) {
            for (Section section : takers) {
                waiting[section.index] = Math.max(0, high.jobsOf(k, section.chain.index()) - next[section.index]);
            }
            k++;
        }
        Means means = high.estimateOf(network).means();
        low.addTo(means, 1);
        return new Round(
                means,
                waiting,
                next,
                Account.NONE
                        .showing("The high level: a queue for each lock", high.network()::toModel)
                        .showing("The low level: the mean jobs of each section", low.network()::toModel));
    }

    /** With the visits of jobs that think, by chain, or with all others, by section. */
    private static List<BareCenter> centers(Holdings holdings, boolean thinking) {
        return holdings.network.centers().stream()
                .map(center -> new BareCenter(
                        center,
                        holdings.sections.stream()
                                .flatMap(section -> section.stops.stream()
                                        .filter(stop ->
                                                stop.node() == center.index() && thinks(section, stop) == thinking)
                                        .map(stop -> Load.of(
                                                holdings.network,
                                                center,
                                                stop.jobClass(),
                                                thinking ? section.chain.index() : section.index)))
                                .toList()))
                .toList();
    }

    private static boolean thinks(Section section, ClassAtNode stop) {
        return section.isFree() && section.chain.thinksAt(stop.node());
    }
}
