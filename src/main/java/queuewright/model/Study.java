package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A saved what-if.
 *
 * @param name may be empty
 * @param second gives a family of curves, or a heat map
 * @param plots if there are none, throughput and response time are drawn
 */
@RecordBuilder
public record Study(String name, Range axis, @Nullable Range second, List<Plot> plots) implements StudyBuilder.With {
    public Study {
        plots = List.copyOf(plots);
    }

    public Study(String vary, double from, double to) {
        this("", Range.of(vary, from, to), null, List.of());
    }

    public String vary() {
        return axis.vary();
    }

    public double from() {
        return axis.from();
    }

    public double to() {
        return axis.to();
    }
}
