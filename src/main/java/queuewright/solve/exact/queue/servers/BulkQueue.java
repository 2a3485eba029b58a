package queuewright.solve.exact.queue.servers;

import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Roots;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;

/**
 * M/M[a,b]/1, by Neuts's general bulk service rule. While the server is busy, the jobs in line are a geometric count whose
 * ratio r solves r + r² + … + r^b = λS. While it is idle, q &lt; a jobs wait with a weight of 1 + r + … + r^q.
 */
final class BulkQueue extends ClosedForm {
    private static final int LARGEST_LEAST = 10_000_000;

    BulkQueue(Network network, CompiledNode queue) {
        super(network, queue);
    }

    @Override
    boolean holds() {
        return queue.servesInBulk()
                && staff().times().findAny().isEmpty()
                && staff().least() <= LARGEST_LEAST
                && classes.size() == 1
                && classes.get(0).comesSingly()
                && queue.time(classes.get(0).index()).isMemoryless();
    }

    @Override
    void workOut(Progress progress) {
        PoissonClass flow = classes.get(0);
        int least = staff().least();
        int most = staff().most();
        put("Arrival rate", rate(flow).given("From the model."));
        put("Service time", time(flow).given("The mean time of a bulk, from the model."));
        Symbol inService = put("Jobs in service", Symbol.of("n").by(rate(flow).times(time(flow)), "Little's law."));
        double root = Roots.between(r -> r * powers(r, most) - flow.load(), 0, 1, 1e-15);
        Symbol ratio = put(
                "Ratio",
                Symbol.of("r")
                        .is(root)
                        .given("The root of r + r² + … + r^b = n, found numerically, where b is " + most + "."));
        Term rest = Term.ONE.minus(ratio);
        Symbol idle = put(
                "Weight of the idle states",
                Symbol.of("I")
                        .is(Vectors.sum(least, q -> powers(root, q + 1)))
                        .given("The sum of 1 + r + … + r^q over the jobs q that wait, from 0 to " + (least - 1) + "."));
        Symbol gathered = put(
                "Jobs in the idle states",
                Symbol.of("J")
                        .is(Vectors.sum(least, q -> q * powers(root, q + 1)))
                        .given("The same sum, with each term times q."));
        Symbol empty = put(
                "Probability of no job",
                Symbol.of("p")
                        .at(0)
                        .by(Term.ONE.over(idle.plus(inService.over(rest))), "All states' chances add up to 1."));
        Symbol busy = put(
                "Utilization",
                Symbol.of("U")
                        .by(empty.times(inService).over(rest), "The server is busy however many jobs it serves."));
        Symbol queued = put(
                "Jobs waiting",
                Symbol.of("Q", "w")
                        .by(
                                empty.times(gathered).plus(busy.times(ratio).over(rest)),
                                "While it is idle, and while it is busy."));
        step("A job waits while the server is busy, or until " + Words.counted(least, "job")
                + " can be served together.");
        finish(flow, queued.over(rate(flow)), 1 - empty.value() * powers(root, least), "Little's law for the line.");
        means.utilization[queue.index()][flow.index()] = busy.value();
        means.inBulk[queue.index()][flow.index()] = inService.value();
    }

    /** 1 + r + …, with so many terms. */
    private static double powers(double r, int count) {
        return r == 1 ? count : -Math.expm1(count * Math.log(r)) / (1 - r);
    }
}
