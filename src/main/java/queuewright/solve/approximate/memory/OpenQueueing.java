package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.List;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.measure.Means;

/**
 * A flow-equivalent server knows what general times cost in throughput, but not how they bunch the departures, so open
 * jobs queue for it much as if all times were exponential. This sets their queueing to that of a separable subsystem of
 * the same capacity, times the factor by which general times change the queueing without a memory limit.
 */
final class OpenQueueing {
    private static final double LEAST_PART = 0.05;

    private OpenQueueing() {}

    static boolean applies(MemoryModel model) {
        return model.closed().isEmpty() && model.bareInner().inseparable().length > 0;
    }

    /** The queueing in the open subsystem over that in its product form. */
    static double factor(MemoryModel model, Work work) throws Refusal {
        BareNetwork open = model.bareInner();
        Means real = new Means(model.network());
        Means separable = new Means(model.network());
        Queues.BEST.solve(open, work).addTo(real, 1);
        ProductForm.solve(open, work).addTo(separable, 1);
        double plain = queueing(model.inner(), separable);
        return plain > 1e-9 ? queueing(model.inner(), real) / plain : 1;
    }

    /** The jobs at these centers that have no server. */
    static double queueing(List<CompiledNode> centers, Means means) {
        return Vectors.sum(
                centers,
                center -> center.isDelay()
                        ? 0
                        : Math.max(
                                0,
                                Vectors.sum(means.jobs[center.index()])
                                        - center.serverCount() * Vectors.sum(means.utilization[center.index()])));
    }

    /**
     * Changes the jobs at the general queues and those {@code waiting} for memory so that {@code target} jobs queue in
     * all. The part that waits for memory changes as the tail of an exponential distribution would.
     */
    static void scale(MemoryModel model, Means means, double[] waiting, double target) {
        BareNetwork open = model.bareInner();
        List<CompiledNode> general = Arrays.stream(open.inseparable())
                .mapToObj(k -> open.center(k).node())
                .toList();
        double line = Vectors.sum(waiting);
        double inside = queueing(model.inner(), means);
        double own = queueing(general, means);
        double newLine =
                line > 0 && target > 0 ? target * Math.pow(line / (line + inside), (line + inside) / target) : 0;
        double factor = own > 0 ? Math.max(LEAST_PART, 1 + (target - newLine - inside) / own) : 1;
        for (CompiledNode center : general) {
            double[] jobs = means.jobs[center.index()];
            for (int r = 0; r < jobs.length; r++) {
                jobs[r] += (factor - 1) * (jobs[r] - center.serverCount() * means.utilization[center.index()][r]);
            }
        }
        double rest = Math.max(LEAST_PART * line, target - inside - (factor - 1) * own);
        Arrays.setAll(waiting, w -> line > 0 ? waiting[w] * rest / line : 0);
    }
}
