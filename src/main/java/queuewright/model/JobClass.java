package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;

/** A class of jobs: closed (it has a population), open (it has arrivals), or one that jobs only switch into. */
@RecordBuilder
public record JobClass(
        String name,
        @Nullable Quantity population,
        @Nullable Quantity arrivalRate,
        @Nullable Quantity interarrival,
        @Nullable Quantity batch,
        @Nullable String reference,
        @Nullable Quantity priority)
        implements JobClassBuilder.With {

    /** A class with every optional key left out. */
    public static JobClass of(String name) {
        return new JobClass(name, null, null, null, null, null, null);
    }

    public boolean isClosed() {
        return population != null;
    }

    public boolean isOpen() {
        return arrivalRate != null || interarrival != null;
    }
}
