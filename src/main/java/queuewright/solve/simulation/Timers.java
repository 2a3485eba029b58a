package queuewright.solve.simulation;

import java.util.Arrays;

/** A binary heap of timers, each known by a small id. */
final class Timers {
    private static final int IDLE = -1;

    private double[] times = new double[8];
    private int[] ids = new int[8];
    private int[] places = new int[0];
    private int size;

    /** Most events set a new timer, which then takes the place of the one that fired: one sift instead of two. */
    private boolean topIsVacant;

    /** Infinity if no timer is set. */
    double nextTime() {
        closeGap();
        return size == 0 ? Double.POSITIVE_INFINITY : times[0];
    }

    /** Takes out the timer whose time {@link #nextTime} has just given. */
    int fire() {
        int id = ids[0];
        places[id] = IDLE;
        topIsVacant = true;
        return id;
    }

    double timeOf(int id) {
        return times[places[id]];
    }

    void set(int id, double time) {
        if (id >= places.length) {
            int old = places.length;
            places = Arrays.copyOf(places, 2 * id + 8);
            Arrays.fill(places, old, places.length, IDLE);
        }
        if (places[id] != IDLE) {
            closeGap();
            move(places[id], id, time);
        } else if (topIsVacant) {
            topIsVacant = false;
            siftDown(0, id, time);
        } else {
            if (size == times.length) {
                times = Arrays.copyOf(times, 2 * size);
                ids = Arrays.copyOf(ids, 2 * size);
            }
            siftUp(size++, id, time);
        }
    }

    void cancel(int id) {
        if (id < places.length && places[id] != IDLE) {
            closeGap();
            int place = places[id];
            places[id] = IDLE;
            if (place != --size) {
                move(place, ids[size], times[size]);
            }
        }
    }

    /** Makes every time smaller by the same amount. */
    void rebase(double by) {
        for (int place = 0; place < size; place++) {
            times[place] -= by;
        }
    }

    private void closeGap() {
        if (topIsVacant) {
            topIsVacant = false;
            if (--size > 0) {
                siftDown(0, ids[size], times[size]);
            }
        }
    }

    private void move(int place, int id, double time) {
        if (place > 0 && time < times[(place - 1) >> 1]) {
            siftUp(place, id, time);
        } else {
            siftDown(place, id, time);
        }
    }

    private void siftUp(int start, int id, double time) {
        int place = start;
        while (place > 0 && time < times[(place - 1) >> 1]) {
            int parent = (place - 1) >> 1;
            put(place, ids[parent], times[parent]);
            place = parent;
        }
        put(place, id, time);
    }

    private void siftDown(int start, int id, double time) {
        int place = start;
        for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
            if (child + 1 < size && times[child + 1] < times[child]) {
                child++;
            }
            if (time < times[child]) {
                break;
            }
            put(place, ids[child], times[child]);
            place = child;
        }
        put(place, id, time);
    }

    private void put(int place, int id, double time) {
        times[place] = time;
        ids[place] = id;
        places[id] = place;
    }
}
