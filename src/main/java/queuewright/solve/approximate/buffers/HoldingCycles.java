package queuewright.solve.approximate.buffers;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;

/** Finds a ring of buffers that the jobs can fill, so that each is held by the next for ever. */
final class HoldingCycles {
    private record Way(int center, long places) {}

    private HoldingCycles() {}

    static List<Obstacle> obstacles(BufferLayout layout) {
        Network network = layout.network;
        double jobs = network.has(Feature.OPEN_CLASS) ? Double.POSITIVE_INFINITY : network.population();
        for (CompiledNode center : network.centers()) {
            long places = smallestRing(layout, center.index());
            if (places > 0 && places <= jobs) {
                return List.of(Obstacle.of(
                        center,
                        "lies on a ring of buffers with " + Words.counted((double) places, "place")
                                + " in all, which the jobs can fill, so they may hold each other for ever.",
                        "The Markov chain or the simulation shows whether they do."));
            }
        }
        return List.of();
    }

    /** The places on it, by Dijkstra's search against the flow; 0 if there is no ring. */
    private static long smallestRing(BufferLayout layout, int start) {
        PriorityQueue<Way> open = new PriorityQueue<>(Comparator.comparingLong(Way::places));
        BitSet seen = new BitSet();
        open.add(new Way(start, 0));
        while (!open.isEmpty()) {
            Way way = open.remove();
            if (way.center() == start && way.places() > 0) {
                return way.places();
            }
            if (!seen.get(way.center())) {
                seen.set(way.center());
                layout.feedsInto(way.center()).stream()
                        .filter(layout::holds)
                        .forEach(feed -> open.add(new Way(feed.from(), way.places() + layout.room(way.center()))));
            }
        }
        return 0;
    }
}
