package queuewright.solve.approximate.service;

import queuewright.numerics.Logs;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.PopulationLattice;

/** The populations of a network from zero up to its own, numbered so that the numbers add as the populations do. */
final class PopulationIndex {
    private final PopulationLattice lattice;
    private final int[][] vectors;

    PopulationIndex(BareNetwork network) {
        lattice = PopulationLattice.of(network.population());
        vectors = new int[lattice.size()][];
        PopulationLattice.Cursor at = lattice.start();
        do {
            vectors[at.index] = at.jobs.clone();
        } while (at.next());
    }

    static double count(BareNetwork network) {
        return PopulationLattice.vectors(network.population());
    }

    int size() {
        return vectors.length;
    }

    /** By chain. */
    int[] jobs(int at) {
        return vectors[at];
    }

    /** It passes over the jobs of open chains. */
    int indexOf(int[] jobs) {
        return lattice.indexOf(jobs);
    }

    int stride(int chain) {
        return lattice.stride(chain);
    }

    /** The number of the population that makes up the full one with this. */
    int rest(int at) {
        return vectors.length - 1 - at;
    }

    /** The convolution of two tables of logarithms. */
    double[] convolve(double[] first, double[] second, Meter meter) {
        double[] sums = new double[size()];
        for (int at = 0; at < sums.length; at++) {
            sums[at] = convolveAt(first, second, at);
            meter.spend(8L * at);
        }
        return sums;
    }

    double convolveAt(double[] first, double[] second, int at) {
        Logs sum = new Logs(1);
        for (int part = 0; part <= at; part++) {
            double term = first[part] + second[at - part];
            if (sum.matters(0, term) && isWithin(part, at)) {
                sum.addTo(0, term);
            }
        }
        return sum.get(0);
    }

    private boolean isWithin(int part, int whole) {
        for (int c = 0; c < lattice.chains(); c++) {
            if (vectors[part][c] > vectors[whole][c]) {
                return false;
            }
        }
        return true;
    }
}
