package queuewright.solve.exact.separable.reduction;

/** Each chain's throughput at every population of a lattice. */
public final class Throughputs {
    public final PopulationLattice lattice;
    /** The chains that have a demand in the network; entries at which another has jobs mean nothing. */
    public final boolean[] served;

    private final double[] values;

    public Throughputs(PopulationLattice lattice, boolean[] served) {
        this.lattice = lattice;
        this.served = served;
        values = new double[Math.multiplyExact(lattice.size(), served.length)];
    }

    /** The throughput at the population with this {@linkplain PopulationLattice#indexOf index}. */
    public double at(int index, int chain) {
        return values[index * served.length + chain];
    }

    public void read(int index, double[] into) {
        System.arraycopy(values, index * served.length, into, 0, served.length);
    }

    public void write(int index, double[] throughputs) {
        System.arraycopy(throughputs, 0, values, index * served.length, served.length);
    }
}
