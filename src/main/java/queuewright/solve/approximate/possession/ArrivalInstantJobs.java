package queuewright.solve.approximate.possession;

import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;

/**
 * The jobs that an arrival finds at each server, estimated from one solution of the outer network. By the arrival
 * theorem, it finds the network as it is with one job fewer of its own chain.
 */
final class ArrivalInstantJobs {
    final Calls calls;
    /** By call: the time once served, and the wait before. */
    final double[] times;

    final double[] waits;
    /** By call: the delays with which it was solved. */
    final double[] delays;

    private final double[] throughput;
    /** By chain: what one job fewer leaves of the queue of free jobs, and of the throughput. */
    private final double[] jobsLeft;

    private final double[] flowLeft;

    ArrivalInstantJobs(Calls calls, double[] throughput, double[] times, double[] waits, double[] delays) {
        this.delays = delays;
        this.calls = calls;
        this.throughput = throughput;
        this.times = times;
        this.waits = waits;
        jobsLeft = new double[throughput.length];
        flowLeft = new double[throughput.length];
        double[] queueing = new double[throughput.length];
        for (Call call : calls.all) {
            queueing[call.chain()] += Math.max(0, flow(call) * waits[call.index()]);
        }
        for (Chain chain : calls.network.chains()) {
            int c = chain.index();
            double n = chain.population();
            jobsLeft[c] = chain.isOpen() ? 1 : Math.max(0, n - 1) / Math.max(1, n);
            // With a job fewer, a cycle's queueing time is taken to shrink by one part in n − 1.
            flowLeft[c] =
                    n <= 1 ? jobsLeft[c] : Math.min(1, jobsLeft[c] / (1 - Math.min(n - 1, queueing[c]) / n / (n - 1)));
        }
    }

    /** The rate of a call, as an arrival of a chain finds it. */
    double flow(Call call, int arriving) {
        return flow(call) * (call.chain() == arriving ? flowLeft[arriving] : 1);
    }

    /** The jobs of a call that an arrival of a chain finds. */
    double jobs(Call call, int arriving) {
        double stay = times[call.index()] + waits[call.index()];
        return stay
                * (call.isFree() && call.chain() == arriving ? flow(call) * jobsLeft[arriving] : flow(call, arriving));
    }

    /** The jobs at a server that hold nothing, or else those that hold something. */
    double jobs(int server, boolean free, int arriving) {
        double sum = 0;
        for (Call call : calls.at(server)) {
            sum += call.isFree() == free ? jobs(call, arriving) : 0;
        }
        return sum;
    }

    /** The utilization of a server that holders use and whose speed is fixed; 0 for any other. */
    double load(int server) {
        CompiledNode node = calls.servers.get(server);
        double work = 0;
        boolean held = false;
        for (Call call : calls.at(server)) {
            work += flow(call) * times[call.index()];
            held |= !call.isFree();
        }
        return held && node.hasFixedSpeed() ? work / node.servers() : 0;
    }

    /** The most other jobs that there can be. */
    int mostOthers() {
        return calls.network.has(Feature.OPEN_CLASS)
                ? Integer.MAX_VALUE
                : (int) Math.ceil(calls.network.population()) - 1;
    }

    private double flow(Call call) {
        return throughput[call.chain()] * call.count();
    }
}
