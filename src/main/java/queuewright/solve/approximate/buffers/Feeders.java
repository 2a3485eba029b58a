package queuewright.solve.approximate.buffers;

import java.util.List;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.parts.FiniteSources;

/**
 * The flows into one finite buffer, each from one center or from outside. A blocked server sends nothing, so while it
 * is not blocked it must send faster than its mean flow. The flows whose waiting jobs block no server act as one stream
 * that never stops.
 */
final class Feeders {
    private final List<BufferLayout.Feed> feeds;
    private final int[] stalls;
    /** By feed: the rate at which it sends while none of its servers is held. */
    private final double[] rates;

    private final double total;
    private final double steady;

    /** {@code speedup} is that rate over the mean flow, by the feed's index. */
    Feeders(BufferLayout layout, int center, Traffic traffic, double[] speedup) {
        feeds = layout.feedsInto(center);
        stalls = new int[feeds.size()];
        rates = new double[stalls.length];
        double all = 0;
        double unstopped = 0;
        for (int i = 0; i < stalls.length; i++) {
            int feed = feeds.get(i).index();
            stalls[i] = feeds.get(i).stalls();
            rates[i] = traffic.offered[feed] * speedup[feed];
            all += rates[i];
            unstopped += stalls[i] == 0 ? rates[i] : 0;
        }
        total = all;
        steady = unstopped;
    }

    /** The rate of arrivals while there is room. */
    double total() {
        return total;
    }

    /** The part of that rate which goes on however many jobs wait. */
    double steadyShare() {
        return steady > 0 ? steady / total : 0;
    }

    /** The servers that can be held, if {@code load} jobs in all come to the full buffer for each that leaves it. */
    FiniteSources servers(double load) {
        double[] loads = Vectors.of(
                rates.length, i -> stalls[i] == 0 || rates[i] == 0 ? 0 : load * rates[i] / total / stalls[i]);
        return new FiniteSources(stalls, loads);
    }

    /** Sets the jobs that wait on each feed, from the held servers by feed and the jobs of the steady stream. */
    void share(double[] held, double lined, double[] waiting) {
        for (int i = 0; i < rates.length; i++) {
            waiting[feeds.get(i).index()] = stalls[i] > 0 ? held[i] : steady > 0 ? lined * rates[i] / steady : 0;
        }
    }

    /** By node: the mean time for which a job that enters is later held, from that time on each feed. */
    static double[] holdingTimes(BufferLayout layout, Traffic traffic, double[] byFeed) {
        double[] times = new double[traffic.entries.length];
        for (BufferLayout.Feed feed : layout.feeds) {
            if (feed.stalls() > 0 && traffic.entries[feed.from()] > 0) {
                times[feed.from()] +=
                        byFeed[feed.index()] * traffic.offered[feed.index()] / traffic.entries[feed.from()];
            }
        }
        return times;
    }

    /** 1 / (1 − h/m): how much faster than its mean flow a feed sends, if h of its m servers are held on average. */
    static double speedup(BufferLayout.Feed feed, double waiting) {
        return feed.stalls() == 0 ? 1 : 1 / Math.max(1e-9, 1 - waiting / feed.stalls());
    }
}
