package queuewright.solve.approximate.servers;

import java.util.EnumSet;
import java.util.List;
import queuewright.model.Element;
import queuewright.model.Readout;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.queue.SingleQueue;
import queuewright.solve.exact.queue.servers.PollingRing;
import queuewright.solve.measure.Means;

/** The waits of any {@link PollingRing}, also where the pseudo-conservation law only gives their weighted sum. */
public final class PseudoConservation extends Approximation {
    /** From here on the busiest line grows while the others stay short, which fixed shares cannot show. */
    private static final double NEARLY_FULL = 0.65;

    public PseudoConservation() {
        super(
                "pseudo-conservation",
                "The pseudo-conservation law",
                Behaviour.UNREADY_SERVERS,
                EnumSet.of(
                        Feature.OPEN_CLASS,
                        Feature.SEVERAL_CHAINS,
                        Feature.GENERAL_SERVICE,
                        Feature.UNEQUAL_CLASS_TIMES,
                        Feature.TIME_WITHOUT_PHASES,
                        Feature.POLLING));
    }

    @Override
    public double cost(Network network) {
        return 1e5 + 500 * Math.pow(network.classes().size(), 2);
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        return SingleQueue.ring(network).isPresent()
                ? List.of()
                : List.of(
                        new Obstacle(Element.MODEL, "The model is not one polling queue that every job visits once."));
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        PollingRing ring = SingleQueue.ring(network).orElseThrow();
        Means means = ring.solve("The ring", work.progress());
        work.progress().offer(network, ring::writeTo);
        Account account = Account.of(
                title() + (ring.holds() ? ", which is exact for this ring." : ", with Fuhrmann and Wang's shares."));
        return new Estimate(
                means,
                ring.holds() || ring.saturation() < NEARLY_FULL
                        ? account
                        : account.warn("The ring works at " + Readout.percent(ring.saturation())
                                + " of what it can do. The waits of its lightly loaded lines may then be far off."));
    }
}
