package queuewright.network;

import io.soabase.recordbuilder.core.RecordBuilder;
import queuewright.model.Element;

/**
 * Classes that jobs switch between, named after the first of them. System results are per chain.
 *
 * @param population of a closed chain
 * @param arrivalRate jobs per unit of time of an open chain; if that depends on the state, in the empty network
 * @param reference the node at which a closed chain's cycle is counted; -1 if the chain is open
 * @param referenceVisits visits to it per cycle: 1, unless a demand-form model says otherwise
 * @param thinks whether the reference is a delay, whose time is then no part of the response time
 */
@RecordBuilder
public record Chain(
        int index,
        String name,
        int[] classes,
        double population,
        double arrivalRate,
        int reference,
        double referenceVisits,
        boolean thinks)
        implements Named, ChainBuilder.With {

    public boolean isOpen() {
        return reference < 0;
    }

    /** Whether the node is the delay at which its jobs think. */
    public boolean thinksAt(int node) {
        return thinks && node == reference;
    }

    /** Whether it has a population or arrivals. */
    public boolean hasJobs() {
        return population > 0 || arrivalRate > 0;
    }

    @Override
    public Element element() {
        return Element.jobClass(classes[0]);
    }
}
