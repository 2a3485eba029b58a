package queuewright.network;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.expr.Formula;
import queuewright.model.words.Numbers;
import queuewright.network.values.Guard;
import queuewright.network.values.ReplicaCurve;

/**
 * A compiled node. Hidden nodes follow the model's: the routers, source and sink of a demand-form model's route, and a router for the loss arcs of
 * each center or timeout, with a sink for what those leave.
 *
 * @param service by class; null where the class has no time here
 * @param weights by class; empty unless the discipline was written as one that uses them
 * @param servers how many jobs one replica serves at once: {@link #UNLIMITED} at a delay
 * @param replicas so many equal queues. Picked at random, they serve n jobs in a product form like one server with a {@link ReplicaCurve};
 *     with one server each, that is n·replicas / (n + replicas − 1) times as fast
 * @param staff null where the servers are alike and always ready
 * @param speed as written, without the factor for {@code replicas}
 * @param speedAtStart whether a job keeps the speed with which its service began; false if the speed is constant
 * @param patience by class; ask {@link Network#patience}
 * @param balking by class; null where no job balks
 * @param onLoss the hidden router from which its loss arcs leave; −1 if it has none
 * @param quorum the copies for which a join waits; 0 for all
 * @param stalls whether a source keeps a job that is held, and sends no other meanwhile
 */
@RecordBuilder
public record CompiledNode(
        int index,
        String name,
        Element element,
        NodeType type,
        @Nullable Time[] service,
        Discipline discipline,
        double[] weights,
        int servers,
        int replicas,
        Balancing balancing,
        @Nullable Staff staff,
        StateFunction speed,
        boolean speedAtStart,
        @Nullable Time @Nullable [] patience,
        @Nullable StateFunction @Nullable [] balking,
        int onLoss,
        int quorum,
        @Nullable Guard guard,
        boolean stalls)
        implements Named, CompiledNodeBuilder.With {

    public static final int UNLIMITED = Integer.MAX_VALUE;

    /**
     * How jobs are spread over replicas.
     *
     * @param choices the replicas that are drawn and compared; 0 for all
     * @param room the most jobs at each
     * @param ownSpeed whether the speed of each goes by its own jobs
     */
    public record Balancing(Routing rule, int choices, int room, boolean ownSpeed) {
        public static final Balancing RANDOM = new Balancing(Routing.RANDOM, 0, UNLIMITED, false);

        public boolean limitsEach() {
            return room < UNLIMITED;
        }
    }

    public static CompiledNode hidden(int index, String name, NodeType type, int classes) {
        return standIn(name, type, Discipline.FCFS, 1, 1, StateFunction.ONE)
                .withIndex(index)
                .withService(new Time[classes]);
    }

    /** A center that an approximation makes up. It is in no network, so its index is -1, and it has no times. */
    public static CompiledNode standIn(
            String name, NodeType type, Discipline discipline, int servers, int replicas, StateFunction speed) {
        return new CompiledNode(
                -1,
                name,
                Element.MODEL,
                type,
                new Time[0],
                discipline,
                new double[0],
                servers,
                replicas,
                Balancing.RANDOM,
                null,
                speed,
                false,
                null,
                null,
                -1,
                0,
                null,
                false);
    }

    public boolean isCenter() {
        return type.isCenter();
    }

    public boolean isDelay() {
        return type == NodeType.DELAY;
    }

    /** See {@link Network#isLossRouter}. */
    public boolean isLossRouter(Model model) {
        return index >= model.nodes().size() && !model.isDemandForm() && type == NodeType.ROUTER;
    }

    public boolean serves(int jobClass) {
        return service[jobClass] != null;
    }

    /** The class's service time at speed 1; zero if it has none. */
    public Time time(int jobClass) {
        Time time = service[jobClass];
        return time == null ? Time.Constant.ZERO : time;
    }

    /** Whether the queue's means are the same for every distribution of the service times, in a separable network. */
    public boolean isSymmetric() {
        return isDelay() || discipline == Discipline.PS || (discipline == Discipline.LCFS_PR && servers == 1);
    }

    /** Whether a job may have to wait here before its service begins. */
    public boolean hasLine() {
        return !isDelay() && !discipline.shares() && discipline != Discipline.LCFS_PR;
    }

    /** Whether {@link #speedAt} is the same in every state. */
    public boolean hasFixedSpeed() {
        return speed.isConstant() && replicas == 1;
    }

    /** {@link #speedOfServer}; but replicas count as their one equivalent server, which holds in a product form. */
    public double speedAt(double n, int[] jobs) {
        return replicas == 1
                ? speedOfServer(n, jobs)
                : speedOfServer(n, jobs) * serverCount() * busyAt(n) / Math.max(1, Math.min(n, servers));
    }

    /** The work that one busy server does per unit of time, with {@code n} jobs here and {@code jobs} at each node. */
    public double speedOfServer(double n, int[] jobs) {
        double value = speed.at(n, jobs);
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new StateFault(
                    element,
                    "The speed of " + name + " is " + Numbers.brief(value) + " with n = " + Numbers.brief(n)
                            + "; it must be a number that is not negative.");
        }
        // A product such as 0 × −1 is −0, and work divided by that would end infinitely long ago.
        return Math.abs(value);
    }

    /** {@link #speedOfServer} for a job that keeps it until its service ends. */
    public double speedToKeep(int n, int[] jobs) {
        double value = speedOfServer(n, jobs);
        if (value == 0) {
            throw new StateFault(
                    element, "A service starts at " + name + " with n = " + n + " and the speed 0, so it never ends.");
        }
        return value;
    }

    /** Whether a server takes several jobs at once. */
    public boolean servesInBulk() {
        return staff != null && staff.most() > 1;
    }

    public @Nullable StateFunction balkingOf(int jobClass) {
        return balking == null ? null : balking[jobClass];
    }

    /** The chance that a job which finds {@code n} others here leaves at once. */
    public double balkingAt(int jobClass, int n, int[] jobs) {
        StateFunction chance = balkingOf(jobClass);
        double value = chance == null ? 0 : chance.at(n, jobs);
        if (!(value >= -Route.ROUNDING && value <= 1 + Route.ROUNDING)) {
            throw new StateFault(
                    element,
                    "The chance of balking at " + name + " is " + Numbers.brief(value) + " with n = " + n
                            + "; it must be between 0 and 1.");
        }
        return value < Route.ROUNDING ? 0 : value > 1 - Route.ROUNDING ? 1 : value;
    }

    /** What a join lacks to release a job that has just been split into so many copies. 0 stands for nothing. */
    public int missingOf(int copies) {
        return guard != null ? guard.lacking(copies) : quorum > 0 ? Math.min(quorum, copies) : copies;
    }

    /** What it lacks once a copy of this class has come. */
    public int missingAfter(int missing, int jobClass) {
        return guard != null ? guard.after(missing, jobClass) : missing - 1;
    }

    /** The work that all servers do per unit of time with {@code n} jobs here; not for a joint speed. */
    public double rateAt(double n) {
        return Math.min(n, servers) * speedAt(n, Formula.NO_JOBS);
    }

    /** The {@code n} from which {@link #rateAt} is known not to change, or {@link StateFunction#NEVER}. */
    public int levelsOffAt() {
        return replicas > 1 ? StateFunction.NEVER : Math.max(servers, speed.levelsOffAt());
    }

    /** The fraction of a queue's servers that {@code n} jobs keep busy. */
    public double busyAt(double n) {
        if (isReplicatedPool()) {
            return new ReplicaCurve(replicas, servers).busy(n) / servers;
        }
        return replicas > 1 ? n / (n + replicas - 1) : Math.min(n, servers) / servers;
    }

    /** Whether it has several replicas of several servers. */
    public boolean isReplicatedPool() {
        return replicas > 1 && servers > 1;
    }

    /** The servers of all replicas. */
    public int serverCount() {
        return replicas * servers;
    }
}
