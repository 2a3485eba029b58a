package queuewright.solve.exact.markov;

import java.util.ArrayList;
import java.util.List;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.rules.Driver;
import queuewright.network.rules.JobRecord;
import queuewright.solve.time.Cohort;

/**
 * Follows one job while the rules run: from its arrival to its end, or through one visit to a center. A subject says
 * which, and belongs to the state: {@link #NOBODY}, or three times a row of the cohort plus one of the stages.
 */
final class Tagger {
    static final int NOBODY = 0;

    /** The stages. */
    static final int IN_NETWORK = 1;

    static final int WAITING = 2;
    static final int SERVED = 3;

    private final Network network;
    private final Cohort.Layout rows;

    private int subjectBefore;
    private int wanted;
    private int subject;
    private int beginnings;
    private final List<Integer> counted = new ArrayList<>();

    Tagger(Network network, Cohort.Layout rows) {
        this.network = network;
        this.rows = rows;
    }

    static int rowOf(int subject) {
        return (subject - 1) / 3;
    }

    static int stageOf(int subject) {
        return subject - 3 * rowOf(subject);
    }

    /** For the events out of a state. Where nobody is followed, the job is tagged that is the {@code wanted} one to begin something, from 0. */
    void prepare(int before, int wantedBeginning) {
        subjectBefore = before;
        wanted = wantedBeginning;
        nextEvent();
    }

    void nextEvent() {
        subject = subjectBefore;
        beginnings = 0;
        counted.clear();
    }

    /** After the event; {@link #NOBODY} if the job has ended, or none was tagged. */
    int subject() {
        return subject;
    }

    /** The arrivals, visits and cycles that began in the event. */
    int beginnings() {
        return beginnings;
    }

    /** The sums of the cohort to which the event adds one. */
    List<Integer> counted() {
        return counted;
    }

    void arrived(JobRecord job) {
        begin(job, rows.chain(network.chainOf(job.jobClass())), IN_NETWORK);
    }

    void entered(JobRecord job) {
        if (follows(job, IN_NETWORK) && chainOf(job).thinksAt(job.node())) {
            end(job, Cohort.FINISHED);
        }
        begin(job, rows.cell(job.node(), job.jobClass()), WAITING);
    }

    void started(JobRecord job) {
        if (follows(job, WAITING)) {
            counted.add(rowOf(subject) + Cohort.LATER);
            subject += SERVED - WAITING;
        }
    }

    void left(JobRecord job, Driver.Exit exit) {
        boolean endsCycle =
                exit == Driver.Exit.MOVED_ON && !job.orphan && chainOf(job).reference() == job.node();
        if (follows(job, WAITING) || follows(job, SERVED)) {
            end(
                    job,
                    exit == Driver.Exit.MOVED_ON
                            ? Cohort.FINISHED
                            : exit == Driver.Exit.REPEATED ? -1 : Cohort.GAVE_UP);
        } else if (follows(job, IN_NETWORK) && exit == Driver.Exit.MOVED_ON) {
            counted.add(rows.cell(job.node(), job.jobClass()) + Cohort.VISITS);
            if (endsCycle) {
                end(job, Cohort.FINISHED);
            }
        }
        if (endsCycle) {
            arrived(job);
        }
    }

    /** The tag has gone to the new record, which is right unless it is the visit that is followed. */
    void orphaned(JobRecord orphan, JobRecord job) {
        if (follows(job, WAITING) || follows(job, SERVED)) {
            job.setMark(job.mark() - PhaseDriver.TAG);
            orphan.setMark(orphan.mark() + PhaseDriver.TAG);
        }
    }

    void ended(JobRecord job, Driver.Fate fate) {
        if (follows(job, IN_NETWORK)) {
            end(
                    job,
                    fate == Driver.Fate.COMPLETED
                            ? Cohort.FINISHED
                            : fate == Driver.Fate.LOST ? Cohort.GAVE_UP : Cohort.TURNED_AWAY);
        }
    }

    private Chain chainOf(JobRecord job) {
        return network.chain(network.chainOf(job.jobClass()));
    }

    private boolean follows(JobRecord job, int stage) {
        return subject != NOBODY && stageOf(subject) == stage && job.mark() >= PhaseDriver.TAG;
    }

    private void begin(JobRecord job, int row, int stage) {
        if (subjectBefore == NOBODY && beginnings++ == wanted) {
            job.setMark(job.mark() + PhaseDriver.TAG);
            subject = 3 * row + stage;
            counted.add(row + Cohort.ENTERED);
        }
    }

    /** {@code outcome} is −1 for a service that is repeated. */
    private void end(JobRecord job, int outcome) {
        int row = rowOf(subject);
        counted.add(row + Cohort.EXITED);
        if (outcome >= 0) {
            counted.add(row + outcome);
        }
        if (outcome == Cohort.FINISHED && stageOf(subject) == IN_NETWORK) {
            counted.add(row + Cohort.LATER);
        }
        job.setMark(job.mark() - PhaseDriver.TAG);
        subject = NOBODY;
    }
}
