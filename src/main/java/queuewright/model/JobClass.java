package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/**
 * A class of jobs: closed (it has a population), open (it has arrivals), or one that jobs only switch into.
 *
 * @param start the jobs that start at each center; other closed ones start at the reference
 */
@RecordBuilder
public record JobClass(
        String name,
        @Nullable Quantity population,
        @Nullable Quantity arrivalRate,
        @Nullable Quantity interarrival,
        @Nullable Quantity batch,
        @Nullable String reference,
        Map<String, Quantity> start,
        @Nullable Quantity priority)
        implements JobClassBuilder.With {

    public JobClass {
        start = Collections.unmodifiableMap(new LinkedHashMap<>(start));
    }

    /** A class with every optional key left out. */
    public static JobClass of(String name) {
        return new JobClass(name, null, null, null, null, null, Map.of(), null);
    }

    public boolean isClosed() {
        return population != null;
    }

    public boolean isOpen() {
        return arrivalRate != null || interarrival != null;
    }

    /** Its entry in a source's arrivals. One value for all is for the open classes only. */
    public @Nullable Quantity arrivalIn(@Nullable ByClass values) {
        return values == null || (values instanceof ByClass.Shared && !isOpen()) ? null : values.of(name);
    }
}
