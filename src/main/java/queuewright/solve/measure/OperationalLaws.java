package queuewright.solve.measure;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.model.WhenFull;
import queuewright.model.expr.Formula;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.CompiledTimeout;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.numerics.Vectors;
import queuewright.solve.measure.MeasureKey.Section;

/**
 * Derives the measures of a result from a solver's {@link Means}. Times follow from Little's law, R = Q / X, visits
 * from the forced flow law, V_k = X_k / X, and demands are D_k = V_k S_k.
 */
record OperationalLaws(Network network, Means means, Sink sink) {
    /** Takes a measure by the parts of its key, which not every caller needs to build. A group of servers stands in the place of the class. */
    interface Sink {
        void accept(Section section, String name, @Nullable String jobClass, Measure measure, double value);
    }

    void deriveAll() {
        network.chains().forEach(this::system);
        total();
        for (CompiledNode center : network.centers()) {
            List<CompiledClass> visitors = network.classesAt(center.index());
            int[] indexes = new int[visitors.size()];
            Arrays.setAll(indexes, i -> visitors.get(i).index());
            center(center, indexes, null);
            if (center.staff() != null) {
                staff(center, center.staff());
            }
            visitors.forEach(jobClass -> classAtCenter(center, jobClass));
        }
        for (CompiledResource resource : network.resources()) {
            if (!resource.isOwnCapacity()) {
                resource(resource);
            } else if (hasQueue(resource)) {
                sink.accept(Section.CENTERS, resource.name(), null, Measure.WAITING, means.waiting[resource.index()]);
            }
        }
        network.timeouts().forEach(this::timeout);
    }

    private void staff(CompiledNode queue, Staff staff) {
        int k = queue.index();
        if (Place.FAILING_QUEUE.fits(queue)) {
            atCenter(queue, null, Measure.DOWN, means.down[k]);
        }
        if (Place.QUEUE_WITH_SETUPS.fits(queue)) {
            atCenter(queue, null, Measure.SETTING_UP, means.settingUp[k]);
        }
        if (Place.QUEUE_WITH_VACATIONS.fits(queue)) {
            atCenter(queue, null, Measure.AWAY, means.away[k]);
        }
        for (int g = 0; g < staff.groups().size() && staff.hasGroups(); g++) {
            Staff.Group group = staff.groups().get(g);
            atCenter(
                    queue,
                    group.name(),
                    Measure.GROUP_UTILIZATION,
                    group.count() > 0 ? means.groupUtilization[k][g] : Double.NaN);
        }
    }

    private void timeout(CompiledTimeout timeout) {
        int t = timeout.index();
        sink.accept(
                Section.TIMEOUTS,
                timeout.name(),
                null,
                Measure.ATTEMPTS,
                ratio(means.attempts[t], means.firstAttempts[t]));
        sink.accept(
                Section.TIMEOUTS,
                timeout.name(),
                null,
                Measure.PROBABILITY_OF_TIMEOUT,
                ratio(means.expired[t], means.attempts[t]));
        sink.accept(Section.TIMEOUTS, timeout.name(), null, Measure.ORPHANS, means.orphans[t]);
    }

    /** Whether jobs can wait outside a full center: by its rule, or because an arrival has nowhere to be held. */
    private boolean hasQueue(CompiledResource resource) {
        return network.classesAt(resource.centers()[0]).stream().anyMatch(each -> {
            WhenFull rule = resource.whenFull()[each.index()];
            return rule == WhenFull.WAIT
                    || (rule == WhenFull.HOLD
                            && (network.isOpen(each.index())
                                    || network.has(Feature.FORK_JOIN)
                                    || network.has(Feature.LOSS_ARC)));
        });
    }

    private void system(Chain chain) {
        int c = chain.index();
        double throughput = means.chainThroughput[c];
        double drops = means.chainDrops[c];
        ofChain(chain, Measure.THROUGHPUT, throughput);
        ofChain(chain, Measure.RESPONSE_TIME, ratio(finishing(c), throughput));
        ofChain(chain, Measure.TIME_IN_SYSTEM, ratio(means.chainJobs[c], admitted(chain)));
        if (!chain.isOpen()) {
            ofChain(chain, Measure.CYCLE_TIME, ratio(chain.population(), throughput));
        }
        ofChain(chain, Measure.JOBS, means.chainJobs[c]);
        ofChain(chain, Measure.DROP_RATE, drops);
        ofChain(chain, Measure.PROBABILITY_OF_LOSS, ratio(drops, throughput + drops));
    }

    private void ofChain(Chain chain, Measure measure, double value) {
        sink.accept(Section.SYSTEM, chain.name(), null, measure, value);
    }

    /** The jobs in the network that will finish, by which Little's law gives their time. */
    private double finishing(int chain) {
        return means.chainLateDrops[chain] > 0 ? means.chainFinishing[chain] : means.chainJobs[chain];
    }

    private void total() {
        double throughput = Vectors.sum(means.chainThroughput);
        double drops = Vectors.sum(means.chainDrops);
        double finishing = 0;
        for (int c = 0; c < means.chainJobs.length; c++) {
            finishing += means.chainThroughput[c] > 0 ? finishing(c) : 0;
        }
        sink.accept(Section.TOTAL, "", null, Measure.THROUGHPUT, throughput);
        sink.accept(Section.TOTAL, "", null, Measure.RESPONSE_TIME, ratio(finishing, throughput));
        sink.accept(Section.TOTAL, "", null, Measure.JOBS, Vectors.sum(means.chainJobs));
        sink.accept(Section.TOTAL, "", null, Measure.DROP_RATE, drops);
        sink.accept(Section.TOTAL, "", null, Measure.PROBABILITY_OF_LOSS, ratio(drops, throughput + drops));
    }

    private void resource(CompiledResource resource) {
        int p = resource.index();
        List<Integer> users =
                network.usersOf(resource).stream().map(CompiledClass::index).toList();
        int[] demands =
                users.stream().mapToInt(r -> resource.demand()[r]).distinct().toArray();
        double holders = demands.length == 1 ? means.held[p] / (demands[0] * resource.step()) : means.holders[p];
        double grants = Double.isNaN(means.grants[p]) ? Grants.of(network, resource, means) : means.grants[p];
        boolean holds = network.has(Feature.BLOCKING_AFTER_SERVICE)
                && users.stream().anyMatch(r -> resource.whenFull()[r] == WhenFull.HOLD);
        if (resource.capacity() < CompiledResource.UNLIMITED) {
            ofResource(resource, Measure.UTILIZATION, means.held[p] / (resource.capacity() * resource.step()));
        }
        ofResource(resource, Measure.THROUGHPUT, grants);
        ofResource(
                resource,
                Measure.WAITING_TIME,
                ratio(means.waiting[p] + (holds ? means.heldUp[p] : 0), grants + means.withdrawn[p]));
        ofResource(resource, Measure.HOLDING_TIME, ratio(holders, grants));
        ofResource(resource, Measure.HELD, means.held[p]);
        ofResource(resource, Measure.WAITING, means.waiting[p]);
    }

    private void ofResource(CompiledResource resource, Measure measure, double value) {
        sink.accept(Section.RESOURCES, resource.name(), null, measure, value);
    }

    private void center(CompiledNode center, int[] classes, @Nullable String part) {
        double jobs = sum(means.jobs, center, classes);
        double throughput = sum(means.throughput, center, classes);
        double abandoned = sum(means.abandoned, center, classes);
        double utilization = sum(means.utilization, center, classes);
        double blocked = sum(means.blocked, center, classes);
        double lost = abandoned + sum(means.turnedAway, center, classes);
        double served = center.servesInBulk()
                ? sum(means.inBulk, center, classes)
                : center.serverCount() * (utilization + blocked);
        double beyond = center.isDelay() ? 0 : jobs - served;
        // The difference of two sums has no digits left below this.
        double queued = beyond < 1e-12 * jobs ? 0 : beyond;
        if (!center.isDelay()) {
            atCenter(center, part, Measure.UTILIZATION, utilization);
        }
        atCenter(center, part, Measure.THROUGHPUT, throughput);
        atCenter(center, part, Measure.JOBS, jobs);
        if (!center.isDelay()) {
            atCenter(center, part, Measure.JOBS_IN_LINE, queued);
        }
        atCenter(center, part, Measure.RESPONSE_TIME, ratio(jobs, throughput + abandoned));
        atCenter(center, part, Measure.WAITING_TIME, ratio(queued, throughput + abandoned));
        if (!center.isDelay()) {
            atCenter(center, part, Measure.BLOCKED, blocked);
        }
        atCenter(center, part, Measure.DROP_RATE, lost);
        atCenter(center, part, Measure.PROBABILITY_OF_LOSS, ratio(lost, throughput + lost));
        if (center.hasLine()) {
            double delayed = sum(means.delayed, center, classes);
            atCenter(center, part, Measure.PROBABILITY_OF_WAITING, ratio(delayed, throughput + abandoned));
        }
    }

    private void classAtCenter(CompiledNode center, CompiledClass jobClass) {
        String part = jobClass.name();
        center(center, new int[] {jobClass.index()}, part);
        double cycles = admitted(network.chain(jobClass.chain()));
        double visits = ratio(means.throughput[center.index()][jobClass.index()], cycles);
        double speed = center.speed().isConstant() ? center.speed().at(0, Formula.NO_JOBS) : 1;
        atCenter(center, part, Measure.VISITS, visits);
        atCenter(
                center,
                part,
                Measure.DEMAND,
                visits * center.time(jobClass.index()).mean() / speed);
        atCenter(center, part, Measure.RESIDENCE_TIME, ratio(means.jobs[center.index()][jobClass.index()], cycles));
    }

    private void atCenter(CompiledNode center, @Nullable String part, Measure measure, double value) {
        sink.accept(Section.CENTERS, center.name(), part, measure, value);
    }

    /** Little's law counts every job that spends time in the network, whether it ends at a sink or is lost. */
    private double admitted(Chain chain) {
        return means.chainThroughput[chain.index()] + means.chainLateDrops[chain.index()];
    }

    private static double sum(double[][] values, CompiledNode center, int[] classes) {
        double sum = 0;
        for (int r : classes) {
            sum += values[center.index()][r];
        }
        return sum;
    }

    private static double ratio(double amount, double flow) {
        return flow > 0 ? amount / flow : Double.NaN;
    }
}
