package queuewright.solve.exact.markov.transients;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.NodeType;
import queuewright.model.expr.Formula;
import queuewright.network.Arrivals;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.numerics.Numbering;
import queuewright.solve.time.Cohort;

/**
 * One line of Poisson arrivals before exponential servers, with any patience that is exponential and any capacity:
 * M(t)/M/c(t)/K+M. A state is the busy servers and the jobs in line; for a followed job, those in line ahead of it.
 * That is far less than the movement rules tell apart, and plans for staff solve this model hundreds of times.
 */
public final class LineDynamics implements Dynamics {
    private static final Set<Feature> FEATURES =
            Set.of(Feature.OVER_TIME, Feature.OPEN_CLASS, Feature.MULTI_SERVER, Feature.PATIENCE, Feature.DROPPING);

    /** A followed job that is in service, where no other makes a difference to it. */
    private static final int SERVED = 0;

    private record Place(boolean followed, int busy, int waiting) {
        @Override
        public int hashCode() {
            return (busy * 0x9E3779B1 + waiting) * 2 + (followed ? 1 : 0);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place
                    && followed == place.followed
                    && busy == place.busy
                    && waiting == place.waiting;
        }
    }

    private final Timetable timetable;
    private final CompiledNode center;
    private final Arrivals arrivals;
    private final int serversEntry;
    private final int capacity;
    private final int backlog;
    private final double impatience;
    private final boolean follows;

    private final Numbering<Place> places = new Numbering<>();

    /** The rows of the cohort. */
    private final int chain;

    private final int cell;

    /** The outputs. */
    private final int[] jobs;

    private final int[] served;
    private final int[] turnedAway;
    private final int[] abandoned;
    private final int utilization;

    public LineDynamics(ClockedNetwork clocked, Outputs outputs, boolean follows) {
        Network network = clocked.network();
        this.follows = follows;
        timetable = clocked.timetable();
        center = network.centers().get(0);
        int k = center.index();
        arrivals = network.inflows().get(0).arrivals();
        serversEntry = timetable.serversEntry(k);
        capacity = network.resources().isEmpty()
                ? Integer.MAX_VALUE
                : network.resources().get(0).capacity();
        backlog = Math.min(capacity, network.classes().get(0).placed().getOrDefault(k, 0));
        impatience = Optional.ofNullable(network.patience(center, 0))
                .map(time -> 1 / time.mean())
                .orElse(0.0);
        chain = outputs.cohort().chain(0);
        cell = outputs.cohort().cell(k, 0);
        int drops = outputs.of(means -> means.chainDrops, 0);
        jobs = new int[] {outputs.of(means -> means.jobs[k], 0), outputs.of(means -> means.chainJobs, 0)};
        served = new int[] {outputs.of(means -> means.throughput[k], 0), outputs.of(means -> means.chainThroughput, 0)};
        turnedAway = new int[] {outputs.of(means -> means.turnedAway[k], 0), drops};
        abandoned = new int[] {outputs.of(means -> means.abandoned[k], 0), drops};
        utilization = outputs.of(means -> means.utilization[k], 0);
        number(true, -1, 0);
    }

    public static boolean applies(Network network) {
        if (network.centers().size() != 1
                || network.classes().size() != 1
                || !network.uses().stream().allMatch(use -> FEATURES.contains(use.feature()))) {
            return false;
        }
        CompiledNode center = network.centers().get(0);
        return (center.isDelay() || center.discipline() == Discipline.FCFS)
                && center.time(0) instanceof Time.Exponential
                && (network.patience(center, 0) == null || network.patience(center, 0) instanceof Time.Exponential)
                && center.staff() == null
                && center.replicas() == 1
                && network.resources().stream().allMatch(CompiledResource::isOwnCapacity)
                && network.branches(network.classes().get(0).start(), 0)
                        .allMatch(branch -> branch.to() == center.index())
                && network.branches(center.index(), 0)
                        .allMatch(branch -> network.node(branch.to()).type() == NodeType.SINK);
    }

    @Override
    public Row start() {
        Row row = new Row();
        int busy = Math.min(backlog, servers());
        row.move(number(false, busy, backlog - busy), 1);
        return row;
    }

    @Override
    public Row row(int state) {
        Place place = places.get(state);
        double each = center.speedOfServer(1, Formula.NO_JOBS) / center.time(0).mean();
        Row row = new Row();
        if (!place.followed()) {
            ofNetwork(row, place.busy(), place.waiting(), each);
            return row;
        }
        reward(row, Cohort.TIME, 1);
        row.reward(cell + Cohort.RESIDENCE, 1);
        if (state == SERVED) {
            row.leave(each);
            reward(row, Cohort.EXITED, each);
            reward(row, Cohort.FINISHED, each);
            row.reward(cell + Cohort.VISITS, each);
            row.reward(chain + Cohort.LATER, each);
            return row;
        }
        int busy = place.busy();
        int ahead = place.waiting();
        row.reward(cell + Cohort.WAIT, 1);
        row.leave(busy * each + (ahead + 1) * impatience);
        reward(row, Cohort.EXITED, impatience);
        reward(row, Cohort.GAVE_UP, impatience);
        boolean relieved = busy > servers();
        if (relieved) {
            row.move(number(true, busy - 1, ahead), busy * each);
        }
        if (ahead > 0) {
            row.move(number(true, busy, ahead - 1), ahead * impatience + (relieved ? 0 : busy * each));
        } else if (!relieved) {
            row.move(SERVED, busy * each);
            row.reward(cell + Cohort.LATER, busy * each);
        }
        return row;
    }

    private void ofNetwork(Row row, int busy, int waiting, double each) {
        double rate = arrivals.jobRate(0);
        boolean full = busy + waiting >= capacity;
        boolean free = busy < servers();
        boolean takesNext = waiting > 0 && busy <= servers();
        row.leave((full ? 0 : rate) + busy * each + waiting * impatience);
        if (!full) {
            row.move(free ? number(false, busy + 1, 0) : number(false, busy, waiting + 1), rate);
        }
        if (waiting > 0) {
            row.move(number(false, busy, waiting - 1), waiting * impatience + (takesNext ? busy * each : 0));
        }
        if (busy > 0 && !takesNext) {
            row.move(number(false, busy - 1, waiting), busy * each);
        }
        for (int i = 0; i < 2; i++) {
            row.reward(jobs[i], busy + waiting);
            row.reward(served[i], busy * each);
            row.reward(turnedAway[i], full ? rate : 0);
            row.reward(abandoned[i], waiting * impatience);
        }
        row.reward(utilization, center.isDelay() || each == 0 ? 0 : busy / (double) center.servers());
        if (follows && full) {
            row.reward(chain + Cohort.ENTERED, rate);
            row.reward(chain + Cohort.EXITED, rate);
            row.reward(chain + Cohort.TURNED_AWAY, rate);
        } else if (follows) {
            reward(row, Cohort.ENTERED, rate);
            row.reward(cell + Cohort.AT_ONCE, free ? rate : 0);
            row.move(free ? SERVED : number(true, busy, waiting), rate);
        }
    }

    @Override
    public Row restaffed(int state) {
        Place place = places.get(state);
        int free = Math.max(0, servers() - place.busy());
        int starting = Math.min(free, place.waiting());
        Row row = new Row();
        if (state != SERVED && place.followed() && free > place.waiting()) {
            row.move(SERVED, 1);
            row.reward(cell + Cohort.LATER, 1);
        } else {
            row.move(
                    starting == 0
                            ? state
                            : number(place.followed(), place.busy() + starting, place.waiting() - starting),
                    1);
        }
        return row;
    }

    @Override
    public boolean isFollowed(int state) {
        return places.get(state).followed();
    }

    @Override
    public boolean needsAge(int state) {
        return impatience > 0;
    }

    @Override
    public boolean ignoresLaterArrivals() {
        return true;
    }

    @Override
    public int jobsAt(int state, int node) {
        return places.get(state).busy() + places.get(state).waiting();
    }

    @Override
    public double cost(int state) {
        return 400;
    }

    private void reward(Row row, int offset, double amount) {
        row.reward(chain + offset, amount);
        row.reward(cell + offset, amount);
    }

    private int servers() {
        return serversEntry < 0 ? center.servers() : (int) Math.rint(timetable.held(serversEntry));
    }

    private int number(boolean followed, int busy, int waiting) {
        return places.number(new Place(followed, busy, waiting));
    }
}
