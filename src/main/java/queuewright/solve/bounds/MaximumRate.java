package queuewright.solve.bounds;

import queuewright.model.expr.Formula;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.StateFunction;
import queuewright.numerics.Vectors;

/**
 * The most work that a center can do per unit of time; infinite where that is not known, which keeps a bound true.
 *
 * @param perJob for each job of the chain that is there
 * @param total by all its servers
 */
record MaximumRate(double perJob, double total) {
    private static final MaximumRate UNKNOWN = new MaximumRate(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final int MOST_TRIED = 100_000;

    static MaximumRate of(Network network, Chain chain, CompiledNode center) {
        int level = center.speed().levelsOffAt();
        double last = level == StateFunction.NEVER ? mostJobs(network, center) : level;
        if (center.speed().isJoint() || last > MOST_TRIED) {
            return UNKNOWN;
        }
        // Among other chains, a job may have a server to itself while their presence makes that server fast.
        boolean alone = network.classesAt(center.index()).stream().allMatch(each -> each.chain() == chain.index());
        double perJob = 0;
        double total = 0;
        for (int n = 1; n <= Math.max(1, last); n++) {
            double speed = center.speed().at(n, Formula.NO_JOBS);
            if (speed > 0) {
                double servers = center.replicas() > 1 || center.staff() != null || n >= last
                        ? center.serverCount()
                        : Math.min(n, center.servers());
                total = Math.max(total, speed * servers);
                perJob = Math.max(perJob, alone ? speed * Math.min(1, servers / n) : speed * center.replicas());
            }
        }
        Staff staff = center.staff();
        if (staff != null) {
            Staff.Breakdown breakdown = staff.breakdown();
            // Only there does every repair hold up a job.
            boolean waitsOut = breakdown != null
                    && breakdown.whileBusy()
                    && center.servers() == 1
                    && !center.servesInBulk()
                    && !network.givesUp(center)
                    && alone
                    && center.speed().isConstant();
            total *= staff.capacity() / center.servers();
            perJob *= Vectors.max(staff.groups(), Staff.Group::speed, 0) * (waitsOut ? staff.availability() : 1);
        }
        return perJob > 0 ? new MaximumRate(perJob, center.isDelay() ? Double.POSITIVE_INFINITY : total) : UNKNOWN;
    }

    /** The most jobs that can be at a center; infinite if open or forked jobs come there. */
    static double mostJobs(Network network, CompiledNode center) {
        if (network.has(Feature.FORK_JOIN)) {
            return Double.POSITIVE_INFINITY;
        }
        return network.classesAt(center.index()).stream()
                .map(CompiledClass::chain)
                .distinct()
                .map(network.chains()::get)
                .mapToDouble(chain -> chain.isOpen() ? Double.POSITIVE_INFINITY : Math.ceil(chain.population()))
                .sum();
    }
}
