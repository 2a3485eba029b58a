package queuewright.solve.approximate.flows;

import java.util.ArrayList;
import java.util.List;
import queuewright.network.CompiledNode;
import queuewright.solve.approximate.service.line.PoissonWaits;
import queuewright.solve.steps.Erlang;

/**
 * The response times that a closed network's jobs have if they find certain queues. Beyond the work that is there on
 * average, an arrival finds the long jobs that it has waited behind at the queues before. Arrays go by stream.
 *
 * <p>The four constants were fitted on lines of two to four queues.
 */
final class Convoys {
    /** In residual times: how long a job must have been away to find a service at a random point. */
    private static final double FORGETTING = 3;

    /** The chance that a job which waited behind a much longer one finds it again at the next queue. */
    private static final double FOLLOWING = 0.6;

    /** In residual times: the time away at which a convoy has taken in half of the jobs that might join it. */
    private static final double EXHAUSTION = 0.5;

    /** The part of a queue's excess residual time that the next one feels. */
    private static final double PASSED_ON = 0.4;

    /** No wait falls below this part of the average work. */
    private static final double LEAST_PART = 0.05;

    /** The part of its latest wait that a stream owes to convoys. */
    final double[] behind;

    private final Streams streams;
    private final List<Streams.Visits> all;

    /** The ways into each stream from other queues at which jobs wait for each other's services. */
    private final List<List<Way>> ways = new ArrayList<>();

    /** By stream, then a stream of its center from the first: the jobs that it finds beyond the average. */
    private final double[][] extra;

    /**
     * @param onward the chance that a job of stream {@code from} takes it
     * @param share of the jobs that arrive
     */
    private record Way(int from, double onward, double share) {}

    /** What the jobs of one chain find on average: by stream, the visits per unit of time and the jobs that wait. */
    record Found(double[] flow, double[] waiting, double[] population) {}

    /** Sums over the streams of a queue. */
    private record Mix(double flow, double busy, double left, double allBusy) {
        double residual() {
            return left / busy;
        }

        double service() {
            return busy / flow;
        }
    }

    Convoys(Streams streams, boolean routed) {
        this.streams = streams;
        all = streams.all;
        behind = new double[all.size()];
        extra = all.stream()
                .map(each -> new double[streams.at.get(each.center()).length])
                .toArray(double[][]::new);
        all.forEach(each -> ways.add(new ArrayList<>()));
        for (int j = 0; j < all.size() && routed; j++) {
            int from = j;
            Streams.Visits left = all.get(from);
            if (!streams.node(left.center()).isSymmetric()) {
                streams.after(from).forEach((to, chance) -> {
                    if (all.get(to).center() != left.center()) {
                        ways.get(to)
                                .add(new Way(
                                        from,
                                        chance,
                                        chance
                                                * left.load().visits()
                                                / all.get(to).load().visits()));
                    }
                });
            }
        }
    }

    /** The mean wait of a stream whose jobs are {@code away} from its center for so long between visits. */
    double wait(int j, Found found, double away) {
        int k = all.get(j).center();
        CompiledNode node = streams.node(k);
        Mix mix = mix(k, found);
        if (node.isDelay() || mix.busy == 0) {
            return 0;
        }
        int[] here = streams.at.get(k);
        int servers = node.servers();
        double service = all.get(j).service();
        double waiting = 0;
        double work = 0;
        double left = 0;
        for (int i : here) {
            Streams.Visits other = all.get(i);
            // A job that is soon back finds the work that came during its own service.
            double fresh = other.residual() == 0 ? 0 : 1 / (1 + away / (FORGETTING * other.residual()));
            waiting += found.waiting[i];
            work += found.waiting[i] * other.service();
            left += found.flow[i] * other.service() * (other.residual() + fresh * (service - other.residual()));
        }
        if (node.isSymmetric()) {
            return service * (waiting + mix.allBusy) / servers;
        }
        double load = Math.min(1, mix.busy / servers);
        double first = PoissonWaits.firstToEnd(servers, mix.service(), mix.residual(), load);
        double usual = (work + mix.allBusy * first * left / mix.busy) / servers;
        behind[j] = followed(j, found, away) / servers * Math.sqrt(mix.allBusy / load);
        return Math.max(LEAST_PART * usual, usual + behind[j] + mix.allBusy * passedOn(j, found, away));
    }

    /** The work of the jobs that it finds because it came with them. A convoy holds from queue to queue. */
    private double followed(int j, Found found, double away) {
        int[] here = streams.at.get(all.get(j).center());
        double work = 0;
        for (int i : here) {
            double jobs = 0;
            for (Way own : ways.get(j)) {
                int k = all.get(own.from).center();
                for (Way way : ways.get(i)) {
                    Streams.Visits ahead = all.get(way.from);
                    if (ahead.center() == k && away > 0) {
                        double met = FOLLOWING
                                        * found.flow[way.from]
                                        * (ahead.service() - all.get(own.from).service())
                                + extra[own.from][way.from - streams.at.get(k)[0]];
                        jobs += own.share
                                * way.onward
                                * met
                                * keptInOrder(k)
                                * away
                                / (away + EXHAUSTION * ahead.residual());
                    }
                }
            }
            double usual = found.flow[i] * all.get(i).service() + found.waiting[i];
            double room = found.population[all.get(i).load().chain()] - usual;
            extra[j][i - here[0]] = Math.max(-usual, Math.min(jobs, Math.max(0, room)));
            work += extra[j][i - here[0]] * all.get(i).service();
        }
        return work;
    }

    /** Erratic times before send jobs in bursts, and regular ones space them out. */
    private double passedOn(int j, Found found, double away) {
        double sum = 0;
        for (Way way : ways.get(j)) {
            int k = all.get(way.from).center();
            Mix before = mix(k, found);
            if (before.busy > 0) {
                sum += way.share
                        * way.onward
                        * keptInOrder(k)
                        * Math.min(1, before.busy / streams.node(k).servers())
                        * (before.residual() - before.service())
                        * away
                        / (away + 2 * before.residual());
            }
        }
        return PASSED_ON * sum;
    }

    /** Several servers let short jobs pass. */
    private double keptInOrder(int k) {
        double servers = streams.node(k).servers();
        return 1 / (servers * servers);
    }

    private Mix mix(int k, Found found) {
        double flow = 0;
        double busy = 0;
        double left = 0;
        double jobs = 0;
        int chain = -1;
        for (int i : streams.at.get(k)) {
            Streams.Visits each = all.get(i);
            flow += found.flow[i];
            busy += found.flow[i] * each.service();
            left += found.flow[i] * each.service() * each.residual();
            jobs += each.load().chain() == chain
                    ? 0
                    : found.population[each.load().chain()];
            chain = each.load().chain();
        }
        int servers = streams.node(k).servers();
        if (streams.node(k).isDelay() || jobs < servers) {
            return new Mix(flow, busy, left, 0);
        }
        // Few jobs fill all servers less often than a Poisson flow does, unless they keep them nearly full.
        double distinct = 1;
        for (int n = 1; n < servers; n++) {
            distinct *= 1 - n / jobs;
        }
        double full = Math.pow(Math.min(1, busy / servers), 4);
        return new Mix(flow, busy, left, Erlang.waiting(servers, busy) * (distinct + (1 - distinct) * full));
    }
}
