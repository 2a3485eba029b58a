package queuewright.solve.exact.separable.reduction;

import queuewright.numerics.WideArray;

/** So many numbers for each of the latest populations of a lattice, as far back as those with one job fewer. */
public final class PopulationWindow {
    public final WideArray numbers;

    private final PopulationLattice lattice;
    private final int width;
    private final int slots;
    private int slot;

    /** It starts at the empty population, whose numbers come first. */
    public PopulationWindow(PopulationLattice lattice, int width) {
        this.lattice = lattice;
        this.width = width;
        slots = lattice.window();
        numbers = new WideArray(slots * width);
    }

    /** Moves on with the lattice's cursor, and returns where the new population's numbers begin. */
    public int advance() {
        slot = slot + 1 == slots ? 0 : slot + 1;
        return slot * width;
    }

    /** Where those with one job fewer of a chain begin. */
    public int before(int chain) {
        int back = slot - lattice.stride(chain);
        return (back < 0 ? back + slots : back) * width;
    }
}
