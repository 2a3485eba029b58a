package queuewright.solve.approximate.service;

import java.util.Set;
import queuewright.model.words.Words;
import queuewright.network.Feature;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Work;

/**
 * A {@link ModifiedMva} as published: it goes through all populations where it can, and estimates only elsewhere. At a
 * single server the response time is about (S + the work found ahead) / (1 − U), with U the utilization by the jobs
 * that overtake; {@code ResponseFormulas} has the exact forms.
 */
public final class RecursiveMva extends ModifiedMva {
    private final boolean missesQueuedJobs;

    private RecursiveMva(
            String id, String title, Behaviour behaviour, Set<Feature> accepted, boolean missesQueuedJobs) {
        super(id, title, behaviour, accepted);
        this.missesQueuedJobs = missesQueuedJobs;
    }

    /** An arrival waits for each job that it finds for that job's own mean time, or for what is left of it. */
    public static RecursiveMva forUnequalTimes() {
        return new RecursiveMva("fcfs-mva", "The MVA heuristic for FCFS", Behaviour.SERVICE_TIMES, TIMES, false);
    }

    /** Classes of higher priority keep coming at their throughput. */
    public static RecursiveMva bryantKrzesinski() {
        return new RecursiveMva(
                "bryant-krzesinski", "Bryant and Krzesinski's method", Behaviour.PRIORITIES, PRIORITIES, false);
    }

    /** They come at the throughput that they would have without the jobs that are at the queue. */
    public static RecursiveMva chandyLakshmi() {
        return new RecursiveMva(
                "chandy-lakshmi", "Chandy and Lakshmi's method", Behaviour.PRIORITIES, PRIORITIES, true);
    }

    @Override
    double missed(double taken) {
        return missesQueuedJobs ? 1 : 0;
    }

    @Override
    double steps(BareNetwork network) {
        return PopulationWalk.fits(network) ? PopulationWalk.cost(network) : super.steps(network);
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        if (!PopulationWalk.fits(network)) {
            BareMeans means = super.approximate(network, work);
            return means.with(
                    means.account().and(Account.of("What an arrival finds is estimated in Schweitzer's way.")));
        }
        PopulationWalk walk = new PopulationWalk(network, missesQueuedJobs);
        return checked(walk.solve(work.meter())
                .with(Account.of(title() + ", " + Words.counted(walk.populations(), "population") + ".")));
    }
}
