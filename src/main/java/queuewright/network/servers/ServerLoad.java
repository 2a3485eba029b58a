package queuewright.network.servers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.model.expr.Formula;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.numerics.Vectors;

/**
 * The part of all that a queue with a {@link Staff} can do which some flows of jobs need. Setups and vacations cost nothing
 * here, as a queue that stays long has none.
 *
 * @param share never more than the true one
 * @param exact whether it is the true one, so that the queue keeps up whenever it is below 1
 */
public record ServerLoad(double share, boolean exact) {
    /** Beyond so many groups, only the groups of each single class are tried as a set. */
    private static final int MOST_GROUPS = 12;

    /**
     * Of one queue with all its replicas.
     *
     * @param rates the jobs that it must serve per unit of time, by class
     * @param speed the queue's, while its line is long
     * @param independent whether each job's class is independent of those that came before it
     */
    public static ServerLoad of(
            Network network, CompiledNode queue, double[] rates, double speed, boolean independent) {
        Staff staff = Objects.requireNonNull(queue.staff());
        int[] classes =
                IntStream.range(0, rates.length).filter(r -> rates[r] > 0).toArray();
        if (classes.length == 0) {
            return new ServerLoad(0, true);
        }
        boolean inOrder = independent && queue.discipline() == Discipline.FCFS;
        double[] times = Vectors.of(rates.length, r -> queue.time(r).mean());
        // A bulk takes the time of its first job, which can be of the quickest class.
        boolean led = !hasOneBulkTime(network, queue) && !(inOrder && !hasSkills(staff, classes));
        double quickest = network.timesAt(queue).mapToDouble(Time::mean).min().orElse(0);
        double[] work =
                Vectors.of(rates.length, r -> rates[r] * (led ? quickest : times[r]) / speed / queue.replicas());
        double share = ofGroups(staff, classes, work);
        boolean exact = !led && !hasSkills(staff, classes);

        Staff.Breakdown breakdown = staff.breakdown();
        boolean voids = breakdown != null && !breakdown.whileBusy();
        if (breakdown != null && voids && !breakdown.up().isMemoryless()) {
            // It may never stay up for long enough to get ready.
            exact &= staff.setup() == null && staff.vacation() == null && !staff.hasChangeovers();
        }
        List<CompiledClass> visitors = network.classesAt(queue.index());
        IntToDoubleFunction changeover =
                r -> Optional.ofNullable(staff.changeover(r)).map(Time::mean).orElse(0.0) / queue.replicas();
        if (queue.discipline() == Discipline.POLLING && staff.visitLimit() > 0 && staff.hasChangeovers()) {
            // The busiest line needs a whole round for every so many of its jobs.
            double round = Vectors.sum(visitors, each -> changeover.applyAsDouble(each.index()));
            share += voids ? 0 : round * Arrays.stream(rates).max().orElseThrow() / staff.visitLimit();
            exact &= !voids && visitors.stream().allMatch(each -> network.isOpen(each.index()));
        } else if (queue.discipline() != Discipline.POLLING && staff.hasChangeovers() && visitors.size() > 1) {
            boolean known = inOrder && queue.servers() == 1 && !voids;
            double all = Vectors.sum(rates);
            share += known
                    ? Vectors.sum(classes, r -> rates[r] * (1 - rates[r] / all) * changeover.applyAsDouble(r))
                    : 0;
            exact &= known;
        }
        return new ServerLoad(share, exact);
    }

    /** Of the jobs that one cycle or arrival of a chain brings per unit of time to a queue of fixed speed. */
    public static ServerLoad of(Network network, CompiledNode queue, Chain chain) {
        double[] visits = Vectors.of(
                network.classes(),
                each -> each.chain() == chain.index() ? network.visits(queue.index(), each.index()) : 0);
        return of(network, queue, visits, queue.speed().at(1, Formula.NO_JOBS), false);
    }

    /** False if it serves in bulk and the classes' means differ, so that a job may take another's time. */
    public static boolean hasOneBulkTime(Network network, CompiledNode queue) {
        return !queue.servesInBulk()
                || network.timesAt(queue).mapToDouble(Time::mean).distinct().count() <= 1;
    }

    /** Whether a job's mean service is its class's time, whichever server it gets and whoever else is served. */
    public static boolean keepsTimes(Network network, CompiledNode queue) {
        Staff staff = queue.staff();
        return hasOneBulkTime(network, queue)
                && (staff == null || staff.groups().stream().allMatch(group -> group.speed() == 1));
    }

    private static boolean hasSkills(Staff staff, int[] classes) {
        return staff.groups().stream().anyMatch(group -> IntStream.of(classes).anyMatch(r -> !group.serves()[r]));
    }

    /** Hall's condition: any set of groups must do all the work that no other group can. */
    private static double ofGroups(Staff staff, int[] classes, double[] work) {
        double share = Vectors.sum(work) / staff.capacity();
        if (!hasSkills(staff, classes)) {
            return share;
        }
        List<Staff.Group> groups = staff.groups();
        Map<BitSet, Double> byGroups = new HashMap<>();
        for (int r : classes) {
            BitSet able = new BitSet();
            IntStream.range(0, groups.size())
                    .filter(g -> groups.get(g).serves()[r] && groups.get(g).count() > 0)
                    .forEach(able::set);
            byGroups.merge(able, work[r], Double::sum);
        }
        List<BitSet> sets = groups.size() > MOST_GROUPS
                ? List.copyOf(byGroups.keySet())
                : IntStream.range(1, 1 << groups.size())
                        .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
                        .toList();
        for (BitSet set : sets) {
            double own = Vectors.sum(
                    byGroups.entrySet(), each -> each.getKey().stream().allMatch(set::get) ? each.getValue() : 0);
            double capacity =
                    staff.capacityOf(set.stream().mapToObj(groups::get).toList());
            share = own > 0 ? Math.max(share, own / capacity) : share;
        }
        return share;
    }
}
