package queuewright.solve.simulation.replication;

import java.util.Arrays;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.NetworkTables;

/** The times of each class's last job at each center, for the routing rules that go by them. */
final class LastTimes {
    private final NetworkTables layout;

    /** By replica and class. */
    private final double[] responses;

    private final double[] services;

    /** By job: when it came to its center, and when its service last began or resumed. */
    private double[] came = new double[0];

    private double[] began = new double[0];

    LastTimes(NetworkTables layout) {
        this.layout = layout;
        responses = new double[layout.firstLine(0) * layout.classes];
        services = new double[responses.length];
    }

    /** A replica is named by its list of jobs in service. */
    double of(int serving, int jobClass, boolean inService) {
        return (inService ? services : responses)[serving * layout.classes + jobClass];
    }

    void entered(JobRecord job, double now) {
        if (job.id() >= came.length) {
            came = Arrays.copyOf(came, 2 * job.id());
            began = Arrays.copyOf(began, came.length);
        }
        came[job.id()] = now;
    }

    void started(JobRecord job, double now) {
        began[job.id()] = now;
    }

    void finished(JobRecord job, double now) {
        int cell = (layout.serving(job.node()) + job.replica) * layout.classes + job.jobClass();
        responses[cell] = now - came[job.id()];
        services[cell] = now - began[job.id()];
    }

    /** Makes {@code now} time zero. */
    void rebase(double now) {
        Arrays.setAll(came, id -> came[id] - now);
        Arrays.setAll(began, id -> began[id] - now);
    }
}
