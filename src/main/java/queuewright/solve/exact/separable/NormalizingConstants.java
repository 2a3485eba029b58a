package queuewright.solve.exact.separable;

import java.util.function.ObjDoubleConsumer;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/** Buzen's table G(n) over a lattice, built by convolving one center after another into it. */
public record NormalizingConstants(PopulationLattice lattice, Meter meter) {
    /** The cost of one population in one pass over the table. */
    static long steps(int chains) {
        return 6 + 5L * chains;
    }

    /** Of delays alone: Π Z_r^n_r / n_r!. */
    WideArray ofDelays(double[] delay) {
        return factors(ProductFormCenter.delay(delay));
    }

    /** The center's factor in the product form, for every population that it may hold. */
    public WideArray factors(ProductFormCenter center) {
        WideArray table = new WideArray(lattice.size());
        Wide value = new Wide().set(1);
        table.set(0, value);
        for (PopulationLattice.Cursor at = lattice.start(); at.next(); ) {
            int r = at.firstPresent();
            double factor = center.demand()[r] * center.stretch(at.total - 1) / at.jobs[r];
            table.set(at.index, value.set(table, at.index - lattice.stride(r)).times(factor));
            meter.spend(steps(1));
        }
        return table;
    }

    /** A new table, with one more center that is no delay. */
    WideArray plus(WideArray table, ProductFormCenter center) {
        int total = lattice.total();
        double lines = Math.rint(1 / center.crowding());
        if (center.isLinear() && lines <= total && Math.abs(lines * center.crowding() - 1) < 1e-15) {
            // Separate lines are so many equal queues.
            WideArray sum = table.copy();
            for (int line = 0; line < lines; line++) {
                pass(sum, sum, center, center.stretch(0) / lines, total, sum);
            }
            return sum;
        }
        // Horner's rule, from the rate that repeats down to the first: H_j(n) = G(n) + Σ D_r H_j+1(n − 1_r) / μ(j).
        int level = Math.max(1, center.isLinear() ? total : Math.min(total, center.rates().length));
        WideArray inner = plusQueue(table, center, center.stretch(level - 1) / level);
        WideArray outer = table.copy();
        for (int j = level - 1; j >= 1; j--) {
            pass(table, inner, center, center.stretch(j - 1) / j, total - j + 1, outer);
            WideArray done = outer;
            outer = inner;
            inner = done;
        }
        return inner;
    }

    /** A new table, with one more single server whose demands are the center's times {@code scale}. */
    WideArray plusQueue(WideArray table, ProductFormCenter center, double scale) {
        WideArray sum = table.copy();
        pass(sum, sum, center, scale, lattice.total(), sum);
        return sum;
    }

    /** The convolution of two tables at the full population, less one job of {@code removed} unless that is -1. */
    Wide top(WideArray left, WideArray right, int removed) {
        int last = lattice.size() - 1 - (removed < 0 ? 0 : lattice.stride(removed));
        Wide sum = new Wide();
        PopulationLattice.Cursor at = lattice.start();
        do {
            if (removed < 0 || at.jobs[removed] < lattice.population(removed)) {
                sum.addProduct(left, at.index, right, last - at.index);
            }
            meter.spend(steps(0));
        } while (at.next());
        return sum;
    }

    /** Gives each population of a center with its chance p(v) = f(v) G_rest(N − v) / G(N). */
    void forEachChance(WideArray factors, WideArray rest, ObjDoubleConsumer<PopulationLattice.Cursor> action) {
        Wide whole = top(factors, rest, -1);
        Wide term = new Wide();
        int last = lattice.size() - 1;
        PopulationLattice.Cursor at = lattice.start();
        do {
            action.accept(
                    at,
                    term.set(0)
                            .addProduct(factors, at.index, rest, last - at.index)
                            .over(whole));
        } while (at.next());
    }

    /** into(n) = base(n) + scale × Σ D_r shifted(n − 1_r), for populations of up to {@code most} jobs. */
    private void pass(
            WideArray base, WideArray shifted, ProductFormCenter center, double scale, int most, WideArray into) {
        double[] demand = center.demand();
        long steps = steps(demand.length);
        Wide value = new Wide();
        for (PopulationLattice.Cursor at = lattice.start(); at.next(); ) {
            if (at.total <= most) {
                value.set(base, at.index);
                for (int r = 0; r < demand.length; r++) {
                    if (at.jobs[r] > 0) {
                        value.add(shifted, at.index - lattice.stride(r), demand[r] * scale);
                    }
                }
                into.set(at.index, value);
            }
            meter.spend(steps);
        }
    }
}
