package queuewright.network.rules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import queuewright.network.CompiledNode;

/** Numbers a queue's separate lines by what stands in them, so that states which differ only in which line is which are one. */
final class LineOrder {
    private final NetworkTables layout;
    private final CompiledNode[] queues;

    /** By list: the list that is written in its place, and for a separate line the number that it is written with. */
    private final int[] source;

    private final int[] number;
    private final long[] hashes;

    LineOrder(NetworkTables layout) {
        this.layout = layout;
        queues = Arrays.stream(layout.nodes).filter(each -> each.lines() > 1).toArray(CompiledNode[]::new);
        source = IntStream.range(0, layout.listCount()).toArray();
        number = new int[source.length];
        hashes = new long[source.length];
    }

    int writtenAs(int list) {
        return source[list];
    }

    /** Of the job's line; 0 unless it is at a queue with separate lines. */
    int numberOf(JobRecord job) {
        return queues.length == 0 || !job.isAtCenter() || layout.nodes[job.node].lines() == 1
                ? 0
                : number[layout.firstLine(job.node) + job.line];
    }

    void number(Jobs jobs) {
        if (queues.length == 0) {
            return;
        }
        Arrays.fill(hashes, 0);
        for (int list = NetworkTables.MOVING; list < source.length; list++) {
            for (JobRecord job = list == NetworkTables.FAMILIES ? null : jobs.first(list);
                    job != null;
                    job = jobs.next(job)) {
                if (job.isAtCenter() && layout.nodes[job.node].lines() > 1) {
                    int own = layout.firstLine(job.node) + job.line;
                    long hash = FamilyOrder.mix(FamilyOrder.mix(job.jobClass, job.mark), list == own ? -1 : list);
                    hashes[own] = FamilyOrder.mix(hashes[own], hash);
                }
            }
        }
        for (CompiledNode queue : queues) {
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
