package queuewright.solve.approximate.metamodel;

import queuewright.network.Chain;

/**
 * A chain of a {@link BareNetwork}: open if it has an arrival rate, else closed.
 *
 * @param population it need not be whole
 */
public record BareChain(String name, double population, double arrivalRate) {
    public static BareChain closed(String name, double population) {
        return new BareChain(name, population, 0);
    }

    public static BareChain open(String name, double arrivalRate) {
        return new BareChain(name, 0, arrivalRate);
    }

    public static BareChain of(Chain chain) {
        return new BareChain(chain.name(), chain.population(), chain.arrivalRate());
    }

    public boolean isOpen() {
        return arrivalRate > 0;
    }

    public boolean hasJobs() {
        return population > 0 || isOpen();
    }
}
