package queuewright.solve.simulation.control;

import java.util.Arrays;
import java.util.function.Consumer;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.State;

/** The work that a state holds for each busy place: the times that have been drawn as they are, and the others at their means. */
final class Workloads implements Consumer<JobRecord> {
    private final ControlPlan plan;
    private final State state;
    private final Martingales.Clocks clocks;
    private final int classes;
    private final int firstWaiting;

    /** By node and class: the jobs that wait to get in, those that are there, and their work that is left. */
    private final double[] coming;

    private final double[] present;
    private final double[] left;

    Workloads(ControlPlan plan, State state, Martingales.Clocks clocks) {
        this.plan = plan;
        this.state = state;
        this.clocks = clocks;
        classes = state.layout().network().classes().size();
        firstWaiting = state.layout().firstWaiting(0);
        coming = new double[plan.weights[0].length];
        present = new double[coming.length];
        left = new double[coming.length];
    }

    /** An arrival that is still far off counts as work that will have been done by then. */
    void writeTo(double[] workloads) {
        Arrays.fill(coming, 0);
        Arrays.fill(present, 0);
        Arrays.fill(left, 0);
        state.forEachJob(this);
        for (int place = 0; place < workloads.length; place++) {
            double work = 0;
            for (int cell = 0; cell < coming.length; cell++) {
                work += coming[cell] * plan.ahead[place][cell]
                        + present[cell] * plan.later[place][cell]
                        + left[cell] * plan.weights[place][cell];
            }
            for (int inflow = 0; inflow < plan.gapWeights[place].length; inflow++) {
                work += plan.gapWeights[place][inflow] * clocks.remainingGap(inflow);
            }
            workloads[place] = work;
        }
    }

    @Override
    public void accept(JobRecord job) {
        if (job.list >= firstWaiting) {
            coming[job.target * classes + job.targetClass]++;
        } else {
            present[job.node * classes + job.jobClass]++;
            // A job that has forked stands in no list.
            if (job.list != State.NONE) {
                left[job.cell()] += clocks.remainingDraw(job);
            }
        }
    }
}
