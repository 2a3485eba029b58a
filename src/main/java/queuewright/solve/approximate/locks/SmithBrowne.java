package queuewright.solve.approximate.locks;

import java.util.List;
import queuewright.model.Element;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.possession.Holdings;
import queuewright.solve.approximate.possession.Section;
import queuewright.solve.measure.Means;

/**
 * Smith and Browne's wait queue. Before a critical section, a job goes to an extra queue whose service is the time R₂ in
 * that section, with the chance 1 − (1 − R₂ / R)^(N − 1) that another job is inside; R is the time of all phases. Source:
 * section 1.2.5 of Agrawal's Metamodeling, which has one lock. Here each lock has such a queue.
 */
public final class SmithBrowne extends SectionMethod {
    public SmithBrowne() {
        super("smith-browne", "Smith and Browne's wait queue");
    }

    @Override
    List<Obstacle> obstaclesIn(Holdings holdings) {
        if (holdings.network.chains().size() > 1) {
            return List.of(new Obstacle(Element.MODEL, "The method needs one closed class."));
        }
        return holdings.sections.stream()
                .filter(section -> !section.isFree() && section.holders() > 1)
                .map(section -> Obstacle.of(section.last().resource(), "lets in several jobs at once."))
                .toList();
    }

    @Override
    double[] start(Holdings holdings) {
        return Vectors.of(holdings.sections, section -> alone(holdings, section));
    }

    /** The unknowns are the times per cycle. */
    @Override
    Round round(Holdings holdings, double[] times, Work work) throws Refusal {
        Network network = holdings.network;
        List<Section> locked =
                holdings.sections.stream().filter(section -> !section.isFree()).toList();
        BareNetwork simpler = BareNetwork.of(network)
                .plus(locked.stream()
                        .map(section -> {
                            double time = times[section.index];
                            double taken = 1 - Math.pow(1 - time / Vectors.sum(times), network.population() - 1);
                            return queue(
                                    section,
                                    List.of(Load.of(0, time / section.entries())
                                            .withVisits(taken * section.entries())));
                        })
                        .toArray(BareCenter[]::new));
        BareMeans solved = ProductForm.solve(simpler, work);
        Means means = solved.estimateOf(network).means();
        double[] waiting = new double[times.length];
        for (int i = 0; i < locked.size(); i++) {
            waiting[locked.get(i).index] = solved.jobsOf(network.centers().size() + i, 0);
        }
        return new Round(
                means,
                waiting,
                Vectors.of(holdings.sections, section -> jobs(means, section) / solved.throughput()[0]),
                Account.NONE.showing("A wait queue before each critical section", simpler::toModel));
    }
}
