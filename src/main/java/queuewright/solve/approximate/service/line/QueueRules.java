package queuewright.solve.approximate.service.line;

import java.util.List;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.numerics.Counts;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;

/**
 * How the state of one queue changes. A state holds each line's jobs, and then the jobs that have started, by line and
 * stage. It does not keep the order within a level: the next job is drawn from those that wait.
 */
public final class QueueRules {
    private static final int[] STAGE_LIMITS = {24, 12, 8, 6, 4, 3};

    /** Times get fewer stages than they ask for where the servers could otherwise be in more states than this. */
    private static final int MOST_ARRANGEMENTS = 24;

    final List<Line> lines;
    private final CompiledNode node;
    private final boolean preempts;
    private final int levels;

    /** By line, where its stages begin in a state; then the state's length. */
    private final int[] offsets;

    /** Takes the states that an event leads to, each with its rate or chance. */
    interface Outcomes {
        void add(int[] state, double weight);
    }

    private QueueRules(BareCenter center, List<Line> lines) {
        this.lines = lines;
        node = center.node();
        preempts = PriorityLevels.preempts(center);
        levels = lines.get(lines.size() - 1).level() + 1;
        offsets = new int[lines.size() + 1];
        offsets[0] = lines.size();
        for (int i = 0; i < lines.size(); i++) {
            offsets[i + 1] = offsets[i] + lines.get(i).stages().count();
        }
    }

    public static QueueRules of(BareNetwork network, BareCenter center) {
        for (int limit : STAGE_LIMITS) {
            QueueRules rules = new QueueRules(center, Line.at(network, center, limit));
            if (rules.arrangements() <= MOST_ARRANGEMENTS) {
                return rules;
            }
        }
        return new QueueRules(center, Line.at(network, center, 2));
    }

    /** About how many states there are for each number of jobs in the lines. */
    double arrangements() {
        if (!preempts) {
            return choices(offsets[lines.size()] - lines.size());
        }
        double product = 1;
        for (int level = 0; level < levels; level++) {
            product *= choices(stagesAt(level)) * (level == 0 || startsAhead(level) ? 1 : 2);
        }
        return product;
    }

    int[] empty() {
        return new int[offsets[lines.size()]];
    }

    void arrive(int[] state, int line, double weight, Outcomes outcomes) {
        int[] next = state.clone();
        next[line]++;
        startNext(next, weight, outcomes);
    }

    /** Every end of a stage. */
    void serve(int[] state, Outcomes outcomes) {
        int jobs = jobsAbove(state, levels);
        double speed = jobs == 0 ? 0 : node.speedAt(jobs, Formula.NO_JOBS);
        for (int i = 0; i < lines.size(); i++) {
            PhaseFit stages = lines.get(i).stages();
            double pace = speed * running(state, lines.get(i).level());
            for (int s = 0, at = offsets[i]; s < stages.count() && pace > 0; s++, at++) {
                double rate = pace * state[at] * stages.rate()[s];
                if (rate > 0 && stages.onward()[s] > 0) {
                    int[] next = state.clone();
                    next[at]--;
                    next[at + 1]++;
                    outcomes.add(next, rate * stages.onward()[s]);
                }
                if (rate > 0 && stages.onward()[s] < 1) {
                    int[] next = state.clone();
                    next[at]--;
                    next[i]--;
                    startNext(next, rate * (1 - stages.onward()[s]), outcomes);
                }
            }
        }
    }

    /** The fraction of the servers that work for a line. */
    double utilization(int[] state, int line) {
        int jobs = jobsAbove(state, levels);
        return jobs == 0
                ? 0
                : node.busyAt(jobs)
                        * started(state, line)
                        * running(state, lines.get(line).level())
                        / Math.min(jobs, node.servers());
    }

    /** One event frees at most one server, or brings at most one job. */
    private void startNext(int[] state, double weight, Outcomes outcomes) {
        for (int level = 0; level < levels; level++) {
            int waiting = jobsAbove(state, level + 1) - jobsAbove(state, level) - startedAt(state, level);
            if (waiting > 0 && hasRoom(state, level)) {
                for (int i = 0; i < lines.size(); i++) {
                    double chance =
                            lines.get(i).level() == level ? (state[i] - started(state, i)) / (double) waiting : 0;
                    double[] start = lines.get(i).stages().start();
                    for (int s = 0; s < start.length && chance > 0; s++) {
                        if (start[s] > 0) {
                            int[] next = state.clone();
                            next[offsets[i] + s]++;
                            outcomes.add(next, weight * chance * start[s]);
                        }
                    }
                }
                return;
            }
        }
        outcomes.add(state, weight);
    }

    private boolean hasRoom(int[] state, int level) {
        int taken = 0;
        if (preempts) {
            taken = startedAt(state, level) + (startsAhead(level) ? 0 : jobsAbove(state, level));
        } else {
            for (int at = lines.size(); at < state.length; at++) {
                taken += state[at];
            }
        }
        return taken < node.servers();
    }

    /** Whether a job may count as started before it gets a server, which changes nothing and saves states. */
    private boolean startsAhead(int level) {
        return node.servers() == 1 || stagesAt(level) == 1;
    }

    /** The part of a level's started jobs that are not preempted. */
    private double running(int[] state, int level) {
        if (!preempts) {
            return 1;
        }
        int free = Math.max(0, node.servers() - jobsAbove(state, level));
        return Math.min(1, free / Math.max(1.0, startedAt(state, level)));
    }

    private int jobsAbove(int[] state, int level) {
        int jobs = 0;
        for (int i = 0; i < lines.size() && lines.get(i).level() < level; i++) {
            jobs += state[i];
        }
        return jobs;
    }

    private int started(int[] state, int line) {
        int jobs = 0;
        for (int at = offsets[line]; at < offsets[line + 1]; at++) {
            jobs += state[at];
        }
        return jobs;
    }

    private int startedAt(int[] state, int level) {
        int jobs = 0;
        for (int i = 0; i < lines.size(); i++) {
            jobs += lines.get(i).level() == level ? started(state, i) : 0;
        }
        return jobs;
    }

    private int stagesAt(int level) {
        int stages = 0;
        for (Line line : lines) {
            stages += line.level() == level ? line.stages().count() : 0;
        }
        return stages;
    }

    /** The ways in which all servers can be spread over so many stages. */
    private double choices(int stages) {
        return Counts.placings(node.servers(), stages);
    }
}
