package queuewright.solve.exact.blocking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import queuewright.model.Discipline;

/**
 * Tries to prove, without listing them, that the feasible states all lead to each other. Otherwise the product form is
 * only one of several stationary distributions. No feasible state is transient, so it is enough that each leads to the
 * state in which all jobs are at centers where they need no resource.
 *
 * @param next the stops to which a job can move from each
 */
record IrreducibilityProof(List<ClassAtCenter> stops, IntFunction<IntStream> next) {
    /** Whether a job can lie under one of another class for as long as the center does not empty. */
    boolean isStacked(ClassAtCenter stop) {
        Discipline order = stop.center().discipline();
        return (order == Discipline.LCFS || order == Discipline.LCFS_PR)
                && sameCenter(stop).count() > 1;
    }

    boolean succeeds() {
        BitSet drained = new BitSet();
        BitSet homed = new BitSet();
        for (int v = 0; v < stops.size(); v++) {
            ClassAtCenter stop = stops.get(v);
            if (stop.isFree() && !isStacked(stop) && !homed.get(stop.chain().index())) {
                homed.set(stop.chain().index());
                drained.set(v);
            }
        }
        for (int known = 0; drained.cardinality() > known; ) {
            known = drained.cardinality();
            for (int v = drained.nextClearBit(0); v < stops.size(); v = drained.nextClearBit(v + 1)) {
                int[] together =
                        isStacked(stops.get(v)) ? sameCenter(stops.get(v)).toArray() : new int[] {v};
                if (Arrays.stream(together).allMatch(each -> canLeave(each, drained))) {
                    Arrays.stream(together).forEach(drained::set);
                }
            }
        }
        return drained.cardinality() == stops.size();
    }

    /** To a stop that can be emptied, taking more only of limits whose holders can all be emptied first. */
    private boolean canLeave(int v, BitSet drained) {
        List<Integer> held = stops.get(v).needs();
        return next.apply(v)
                .filter(drained::get)
                .anyMatch(u -> IntStream.range(0, held.size())
                        .filter(p -> stops.get(u).needs().get(p) > held.get(p))
                        .allMatch(p -> IntStream.range(0, stops.size())
                                .allMatch(w ->
                                        drained.get(w) || stops.get(w).needs().get(p) == 0)));
    }

    private IntStream sameCenter(ClassAtCenter stop) {
        return IntStream.range(0, stops.size())
                .filter(v -> stops.get(v).center().index() == stop.center().index());
    }
}
