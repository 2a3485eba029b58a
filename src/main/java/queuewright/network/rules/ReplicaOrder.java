package queuewright.network.rules;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A queue's replicas sorted by their jobs, and kept so by one swap for each job that comes or goes. */
final class ReplicaOrder {
    private final int[] sorted;
    private final int[] places;

    /** By a number of jobs: how many replicas have at most so many. */
    private int[] upTo = new int[4];

    ReplicaOrder(int replicas) {
        sorted = IntStream.range(0, replicas).toArray();
        places = sorted.clone();
        clear();
    }

    int at(int place) {
        return sorted[place];
    }

    /** The first place of the replicas with so many jobs. */
    int firstWith(int jobs) {
        return jobs == 0 ? 0 : upTo[jobs - 1];
    }

    /** A replica that has so many jobs gains one (+1) or loses one (−1). */
    void move(int replica, int jobs, int change) {
        if (jobs + 2 >= upTo.length) {
            int old = upTo.length;
            upTo = Arrays.copyOf(upTo, 2 * old);
            Arrays.fill(upTo, old, upTo.length, sorted.length);
        }
        int edge = change > 0 ? --upTo[jobs] : upTo[jobs - 1]++;
        int other = sorted[edge];
        sorted[places[replica]] = other;
        places[other] = places[replica];
        sorted[edge] = replica;
        places[replica] = edge;
    }

    void clear() {
        Arrays.fill(upTo, sorted.length);
    }

    void copyFrom(ReplicaOrder other) {
        System.arraycopy(other.sorted, 0, sorted, 0, sorted.length);
        System.arraycopy(other.places, 0, places, 0, places.length);
        upTo = other.upTo.clone();
    }
}
