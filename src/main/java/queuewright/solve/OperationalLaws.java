package queuewright.solve;

import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import queuewright.expr.Formula;
import queuewright.model.WhenFull;
import queuewright.network.Chain;
import queuewright.network.CustomerClass;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Pool;
import queuewright.network.Station;

/** Derives the measures of a result from a solver's means, by Little's and the forced flow law. */
record OperationalLaws(Network network, Means means, ObjDoubleConsumer<MeasureKey> sink) {
    void deriveAll() {
        network.chains().forEach(this::system);
        for (Station center : network.centers()) {
            List<CustomerClass> visitors = network.classesAt(center.index());
            center(center, visitors, measure -> MeasureKey.center(center.name(), measure));
            visitors.forEach(jobClass -> classAtCenter(center, jobClass));
        }
        for (Pool pool : network.pools()) {
            if (!pool.isOwnCapacity()) {
                sink.accept(MeasureKey.resource(pool.name(), Measure.HELD), means.held[pool.index()]);
                sink.accept(MeasureKey.resource(pool.name(), Measure.WAITING), means.waiting[pool.index()]);
            } else if (hasQueue(pool)) {
                sink.accept(MeasureKey.center(pool.name(), Measure.WAITING), means.waiting[pool.index()]);
            }
        }
    }

    /** Whether jobs can wait outside a full center: by its rule, or because an arrival has nowhere to be held. */
    private boolean hasQueue(Pool pool) {
        return network.classesAt(pool.centers()[0]).stream().anyMatch(each -> {
            WhenFull rule = pool.whenFull()[each.index()];
            return rule == WhenFull.WAIT
                    || (rule == WhenFull.HOLD && (network.isOpen(each.index()) || network.has(Feature.FORK_JOIN)));
        });
    }

    private void system(Chain chain) {
        int c = chain.index();
        double throughput = means.chainThroughput[c];
        sink.accept(MeasureKey.system(chain.name(), Measure.THROUGHPUT), throughput);
        sink.accept(MeasureKey.system(chain.name(), Measure.RESPONSE_TIME), ratio(means.chainJobs[c], admitted(chain)));
        if (!chain.isOpen()) {
            sink.accept(MeasureKey.system(chain.name(), Measure.CYCLE_TIME), ratio(chain.population(), throughput));
        }
        sink.accept(MeasureKey.system(chain.name(), Measure.JOBS), means.chainJobs[c]);
        sink.accept(MeasureKey.system(chain.name(), Measure.DROP_RATE), means.chainDrops[c]);
    }

    private void center(Station center, List<CustomerClass> classes, Function<Measure, MeasureKey> key) {
        double jobs = sum(means.jobs, center, classes);
        double throughput = sum(means.throughput, center, classes);
        double abandoned = sum(means.abandoned, center, classes);
        double utilization = sum(means.utilization, center, classes);
        double blocked = sum(means.blocked, center, classes);
        double queued = center.isDelay() ? 0 : Math.max(0, jobs - center.serverCount() * (utilization + blocked));
        if (!center.isDelay()) {
            sink.accept(key.apply(Measure.UTILIZATION), utilization);
        }
        sink.accept(key.apply(Measure.THROUGHPUT), throughput);
        sink.accept(key.apply(Measure.JOBS), jobs);
        sink.accept(key.apply(Measure.RESPONSE_TIME), ratio(jobs, throughput + abandoned));
        // The difference of two sums has no digits left below this.
        sink.accept(key.apply(Measure.WAITING_TIME), ratio(queued < 1e-12 * jobs ? 0 : queued, throughput + abandoned));
        if (!center.isDelay()) {
            sink.accept(key.apply(Measure.BLOCKED), blocked);
        }
        sink.accept(key.apply(Measure.DROP_RATE), abandoned + sum(means.turnedAway, center, classes));
    }

    private void classAtCenter(Station center, CustomerClass jobClass) {
        Function<Measure, MeasureKey> key = measure -> MeasureKey.center(center.name(), jobClass.name(), measure);
        center(center, List.of(jobClass), key);
        double cycles = admitted(network.chains().get(jobClass.chain()));
        double visits = ratio(means.throughput[center.index()][jobClass.index()], cycles);
        double speed = center.speed().isConstant() ? center.speed().at(0, Formula.NO_JOBS) : 1;
        sink.accept(key.apply(Measure.VISITS), visits);
        sink.accept(
                key.apply(Measure.DEMAND),
                visits * center.time(jobClass.index()).mean() / speed);
        sink.accept(key.apply(Measure.RESIDENCE_TIME), ratio(means.jobs[center.index()][jobClass.index()], cycles));
    }

    /** Little's law counts every job that spends time in the network, whether it ends at a sink or is lost. */
    private double admitted(Chain chain) {
        return means.chainThroughput[chain.index()] + means.chainLateDrops[chain.index()];
    }

    private static double sum(double[][] values, Station center, List<CustomerClass> classes) {
        double sum = 0;
        for (CustomerClass each : classes) {
            sum += values[center.index()][each.index()];
        }
        return sum;
    }

    private static double ratio(double amount, double flow) {
        return flow > 0 ? amount / flow : Double.NaN;
    }
}
