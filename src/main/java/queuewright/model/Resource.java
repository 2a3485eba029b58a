package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/**
 * A passive resource, of which jobs hold units while they are at the centers that it covers, or between the fork that
 * it covers and the join.
 *
 * @param classCapacity the most units that the jobs of each class hold together
 * @param whenFullByClass overrides {@code whenFull}; ask {@link #whenFullOf}
 */
@RecordBuilder
public record Resource(
        String name,
        @Nullable Quantity capacity,
        @Nullable ByClass classCapacity,
        List<String> covers,
        @Nullable ByClass demand,
        WhenFull whenFull,
        Map<String, WhenFull> whenFullByClass,
        WaitingOrder order)
        implements ResourceBuilder.With {

    public Resource {
        covers = List.copyOf(covers);
        whenFullByClass = Collections.unmodifiableMap(new LinkedHashMap<>(whenFullByClass));
    }

    public static Resource of(String name, @Nullable Quantity capacity, List<String> covers) {
        return new Resource(name, capacity, null, covers, null, WhenFull.WAIT, Map.of(), WaitingOrder.FCFS);
    }

    public WhenFull whenFullOf(String jobClass) {
        return whenFullByClass.getOrDefault(jobClass, whenFull);
    }
}
