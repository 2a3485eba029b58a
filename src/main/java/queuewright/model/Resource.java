package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A passive resource, of which jobs hold units while they are at the centers that it covers. */
@RecordBuilder
public record Resource(
        String name,
        @Nullable Quantity capacity,
        List<String> covers,
        @Nullable ByClass demand,
        WhenFull whenFull,
        WaitingOrder order)
        implements ResourceBuilder.With {

    public Resource {
        covers = List.copyOf(covers);
    }

    public static Resource of(String name, Quantity capacity, List<String> covers) {
        return new Resource(name, capacity, covers, null, WhenFull.WAIT, WaitingOrder.FCFS);
    }
}
