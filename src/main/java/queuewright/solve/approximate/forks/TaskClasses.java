package queuewright.solve.approximate.forks;

import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.Queues;

/**
 * Gives each strand a class of its own. An awaited task of a closed job is a closed class, with a delay for the rest of
 * its job's cycle; the job has a delay for the time until its joins. Any other task is an open class.
 */
final class TaskClasses implements SideBranches.Solution {
    static final int USUAL_ROUNDS = 20;

    private final String method;
    private final Strands strands;
    private final Durations durations;
    private final Siblings siblings;
    private final Work work;
    private final double[] delays;

    TaskClasses(String method, Strands strands, Durations durations, Siblings siblings, Work work) {
        this.method = method;
        this.strands = strands;
        this.durations = durations;
        this.siblings = siblings;
        this.work = work.shared(USUAL_ROUNDS);
        delays = complements(strands.contentionFreeStays());
    }

    static double cost(Strands strands) {
        SideBranches sides = new SideBranches(strands);
        return Queues.BEST.cost(strands.bare(sides.firstRates(), false))
                * (sides.exist() ? USUAL_ROUNDS : 1)
                * (strands.closedForks().findAny().isPresent() ? USUAL_ROUNDS : 1);
    }

    @Override
    public TaskMeans at(double[] rates) throws Refusal {
        BareNetwork bare = strands.bare(rates, false);
        if (strands.closedForks().findAny().isEmpty()) {
            return solve(bare);
        }
        TaskMeans[] last = new TaskMeans[1];
        Convergence convergence = new Iteration(method, "synchronization delays", 1e-5, 2000)
                .naming(i -> strands.all.get(i).name)
                .settle(delays, work.progress(), tried -> {
                    last[0] = solve(bare.plus(BareCenter.delay("Synchronization", tried)));
                    return complements(last[0].stays());
                });
        return last[0].after("The delays took " + convergence + ".");
    }

    /** By strand, the part of a cycle in which its task is at no center. */
    private double[] complements(double[] stays) {
        double[] complements = new double[strands.all.size()];
        for (Strand root : strands.roots) {
            if (root.closed) {
                double cycle = durations.total(root, stays);
                root.family().forEach(strand -> {
                    double rest = cycle - strand.timeAtCenters(stays);
                    complements[strand.index] = rest > 1e-12 * cycle ? rest : 0;
                });
            }
        }
        return complements;
    }

    private TaskMeans solve(BareNetwork bare) throws Refusal {
        BareMeans solved = Queues.BEST.solve(bare, work);
        double[] throughput = new double[strands.network.chains().size()];
        strands.roots.forEach(root -> throughput[root.chain.index()] = solved.throughput()[root.index]);
        double[] stays = new double[strands.visits().size()];
        double[] busyPerVisit = new double[stays.length];
        int[] loadsRead = new int[bare.centers().size()];
        for (Strand.Visit visit : strands.visits()) {
            int load = loadsRead[visit.center()]++;
            double flow = solved.flow(visit.load());
            boolean closed = strands.all.get(visit.load().chain()).closed;
            stays[visit.index()] = solved.jobs()[visit.center()][load] / flow * (closed ? 1 : siblings.batching(visit));
            busyPerVisit[visit.index()] = solved.utilization()[visit.center()][load] / flow;
        }
        return new TaskMeans(throughput, stays, busyPerVisit, bare, solved.account());
    }
}
