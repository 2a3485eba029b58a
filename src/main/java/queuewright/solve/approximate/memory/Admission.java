package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.model.WaitingOrder;

/**
 * How jobs get memory in Sauer's chain. The order of a queue is not kept: the next job is drawn in proportion from those
 * of the highest priority. Where jobs differ in size, one that is drawn and does not fit stays at the head.
 */
final class Admission {
    private final MemoryModel model;
    /** By workload; -1 if it needs no memory. */
    private final int[] domainOf;
    /** By domain. */
    private final boolean[] keepsHead;

    Admission(MemoryModel model) {
        this.model = model;
        domainOf = new int[model.workloads().size()];
        keepsHead = new boolean[model.domains().size()];
        Arrays.fill(domainOf, -1);
        for (int d = 0; d < keepsHead.length; d++) {
            MemoryDomain domain = model.domains().get(d);
            keepsHead[d] = keepsHead(model, domain);
            for (int w : domain.members()) {
                domainOf[w] = d;
            }
        }
    }

    static boolean keepsHead(MemoryModel model, MemoryDomain domain) {
        return domain.resource().order() != WaitingOrder.FIRST_FIT && !domain.hasEqualDemands(model.workloads());
    }

    /** The state after a job of workload {@code w} has come. */
    MemoryState arrive(MemoryState state, int w) {
        int d = domainOf[w];
        if (d < 0) {
            return state.plus(w, 1, 0);
        }
        MemoryDomain domain = model.domains().get(d);
        if (domain.resource().order() != WaitingOrder.FIRST_FIT && topPriority(state, domain) >= priority(w)) {
            return state.plus(w, 0, 1);
        }
        if (domain.fits(model.workloads(), state::loaded, w)) {
            return state.plus(w, 1, 0);
        }
        return keepsHead[d] ? state.plus(w, 0, 1).headedBy(d, w) : state.plus(w, 0, 1);
    }

    /** The states, with their chances, after a job has left and waiting ones have been let in. */
    Map<MemoryState, Double> depart(MemoryState state, int w) {
        Map<MemoryState, Double> unsettled = Map.of(state.plus(w, -1, 0), 1.0);
        int d = domainOf[w];
        if (d < 0) {
            return unsettled;
        }
        Map<MemoryState, Double> settled = new LinkedHashMap<>();
        while (!unsettled.isEmpty()) {
            Map<MemoryState, Double> next = new LinkedHashMap<>();
            unsettled.forEach((each, chance) -> admitOne(each, chance, d, next, settled));
            unsettled = next;
        }
        return settled;
    }

    private void admitOne(
            MemoryState state,
            double chance,
            int d,
            Map<MemoryState, Double> admitted,
            Map<MemoryState, Double> settled) {
        MemoryDomain domain = model.domains().get(d);
        double top = topPriority(state, domain);
        double[] weights = new double[domain.members().length];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            int w = domain.members()[i];
            boolean candidate = state.head(d) == MemoryState.NOBODY
                    ? priority(w) == top && (keepsHead[d] || domain.fits(model.workloads(), state::loaded, w))
                    : w == state.head(d);
            weights[i] = candidate ? state.waiting(w) : 0;
            sum += weights[i];
        }
        if (sum == 0) {
            settled.merge(state, chance, Double::sum);
        }
        for (int i = 0; i < weights.length; i++) {
            int w = domain.members()[i];
            if (weights[i] > 0 && domain.fits(model.workloads(), state::loaded, w)) {
                admitted.merge(
                        state.plus(w, 1, -1).headedBy(d, MemoryState.NOBODY), chance * weights[i] / sum, Double::sum);
            } else if (weights[i] > 0) {
                settled.merge(state.headedBy(d, w), chance * weights[i] / sum, Double::sum);
            }
        }
    }

    private double topPriority(MemoryState state, MemoryDomain domain) {
        double top = Double.NEGATIVE_INFINITY;
        for (int w : domain.members()) {
            top = state.waiting(w) > 0 ? Math.max(top, priority(w)) : top;
        }
        return top;
    }

    private double priority(int w) {
        return model.workloads().get(w).priority();
    }
}
