package queuewright.dynamics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import queuewright.network.Station;

/** Numbers a queue's separate lines by what stands in them, so that states which differ only in which line is which are one. */
final class LineOrder {
    private final Layout layout;
    private final Station[] queues;

    /** By list: the list that is written in its place, and for a separate line the number that it is written with. */
    private final int[] source;

    private final int[] number;
    private final long[] hashes;

    LineOrder(Layout layout) {
        this.layout = layout;
        queues = Arrays.stream(layout.stations).filter(each -> each.lines() > 1).toArray(Station[]::new);
        source = IntStream.range(0, layout.listCount()).toArray();
        number = new int[source.length];
        hashes = new long[source.length];
    }

    int writtenAs(int list) {
        return source[list];
    }

    /** Of the job's line; 0 unless it is at a queue with separate lines. */
    int numberOf(Job job) {
        return queues.length == 0 || !job.isAtCenter() || layout.stations[job.station].lines() == 1
                ? 0
                : number[layout.firstLine(job.station) + job.line];
    }

    void number(Jobs jobs) {
        if (queues.length == 0) {
            return;
        }
        Arrays.fill(hashes, 0);
        for (int list = Layout.MOVING; list < source.length; list++) {
            for (Job job = list == Layout.FAMILIES ? null : jobs.first(list); job != null; job = jobs.next(job)) {
                if (job.isAtCenter() && layout.stations[job.station].lines() > 1) {
                    int own = layout.firstLine(job.station) + job.line;
                    long hash = Families.mix(Families.mix(job.jobClass, job.mark), list == own ? -1 : list);
                    hashes[own] = Families.mix(hashes[own], hash);
                }
            }
        }
        for (Station queue : queues) {
            int first = layout.firstLine(queue.index());
            int[] sorted = IntStream.range(first, first + queue.lines())
                    .boxed()
                    .sorted(Comparator.comparingLong(line -> hashes[line]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            for (int i = 0; i < sorted.length; i++) {
                source[first + i] = sorted[i];
                number[sorted[i]] = i;
            }
        }
    }
}
