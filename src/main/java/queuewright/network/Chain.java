package queuewright.network;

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
public record Chain(
        int index,
        String name,
        int[] classes,
        double population,
        double arrivalRate,
        int reference,
        double referenceVisits,
        boolean thinks)
        implements Named {

    Chain withPopulation(double jobs) {
        return new Chain(index, name, classes, jobs, arrivalRate, reference, referenceVisits, thinks);
    }

    public boolean isOpen() {
        return reference < 0;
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
