package queuewright.network;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;

/**
 * A compiled class of jobs.
 *
 * @param population the jobs that start in this class; it may be fractional, and is 0 unless the class is closed
 * @param start the node at which its jobs start or arrive; -1 for a class that jobs only switch into
 * @param placed the jobs that start elsewhere, by center, in the order written
 * @param further the arrivals at sources that have some of their own
 * @param chain its chain's index; -1 if no job ever has this class
 */
@RecordBuilder
public record CompiledClass(
        int index,
        String name,
        double population,
        @Nullable Arrivals arrivals,
        double priority,
        int start,
        Map<Integer, Integer> placed,
        List<Inflow> further,
        int chain)
        implements CompiledClassBuilder.With {
    public Element element() {
        return Element.jobClass(index);
    }

    /** With each of its {@link #inflows} changed. */
    public CompiledClass withInflows(Function<Inflow, Arrivals> change) {
        List<Inflow> others = further.stream()
                .map(each -> new Inflow(index, name, each.source(), change.apply(each), each.element()))
                .toList();
        Arrivals own = arrivals == null ? null : change.apply(inflows().get(0));
        return withArrivals(own).withFurther(others);
    }

    /** Its own arrivals, at its start, and the further ones. */
    public List<Inflow> inflows() {
        return arrivals == null
                ? List.of()
                : Stream.concat(Stream.of(new Inflow(index, name, start, arrivals, element())), further.stream())
                        .toList();
    }
}
