package queuewright.network;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;

/**
 * A compiled timeout.
 *
 * @param centers the nodes covered: centers, and forks at which an attempt begins or goes on
 * @param onlyPassed the forks among them through which an attempt goes on, but at which none begins
 * @param outer the index of the timeout around it, or −1
 * @param after by class; null where attempts have no limit
 * @param backoff by class, the time before each retry; so there are as many as it has retries
 * @param onLoss the hidden router from which its loss arcs leave; −1 if it has none
 */
@RecordBuilder
public record CompiledTimeout(
        int index,
        String name,
        int[] centers,
        int[] onlyPassed,
        int outer,
        @Nullable Time[] after,
        boolean continues,
        Time[][] backoff,
        int onLoss)
        implements Named, CompiledTimeoutBuilder.With {
    @Override
    public Element element() {
        return Element.timeout(index);
    }

    public boolean covers(int node) {
        return Arrays.stream(centers).anyMatch(center -> center == node);
    }

    public int retries(int jobClass) {
        return backoff[jobClass].length;
    }

    public boolean hasRetries() {
        return Arrays.stream(backoff).anyMatch(times -> times.length > 0);
    }

    /** Whether it takes a job of the class out of the centers after a while. */
    public boolean cancels(int jobClass) {
        return !continues && after[jobClass] != null;
    }

    public boolean leavesOrphans() {
        return continues && Arrays.stream(after).anyMatch(Objects::nonNull);
    }

    /** The limits and backoffs of a class. */
    public Stream<Time> times(int jobClass) {
        return Stream.concat(Stream.ofNullable(after[jobClass]), Arrays.stream(backoff[jobClass]));
    }

    /** How many of a network's timeouts lie around this one. */
    public int depthAmong(List<CompiledTimeout> all) {
        return outer < 0 ? 0 : 1 + all.get(outer).depthAmong(all);
    }
}
