package queuewright.solve.approximate.service;

import queuewright.solve.Refusal;

/** A part of a closed chain's network, as Marie's method analyses it: alone, with Poisson arrivals. */
public interface Subsystem {
    /**
     * How fast jobs leave while 0 to N are inside, all in cycles of the chain per unit of time. With the chances p of
     * those numbers, that is arrivals[n − 1] · p(n − 1) / p(n). It is positive for every n from 1.
     *
     * @param arrivals while 0 to N are inside; the last is 0
     */
    double[] departures(double[] arrivals) throws Refusal;

    /** For the table of rounds. */
    default String name() {
        return "server";
    }
}
