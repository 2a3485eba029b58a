package queuewright.solve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.model.Keyword;
import queuewright.model.NamePaths;
import queuewright.model.Numbers;

/**
 * Names one number of a result.
 *
 * @param name the chain, center or resource
 * @param jobClass for one class's part of a center's measure
 * @param level for a percentile, "90"; for a bound, its kind
 */
public record MeasureKey(
        Section section,
        String name,
        @Nullable String jobClass,
        Measure measure,
        @Nullable String level) {
    /** The top level of a result. */
    public enum Section implements Keyword {
        SYSTEM,
        CENTERS,
        RESOURCES
    }

    public static MeasureKey system(String chain, Measure measure) {
        return new MeasureKey(Section.SYSTEM, chain, null, measure, null);
    }

    public static MeasureKey center(String center, Measure measure) {
        return new MeasureKey(Section.CENTERS, center, null, measure, null);
    }

    public static MeasureKey center(String center, String jobClass, Measure measure) {
        return new MeasureKey(Section.CENTERS, center, jobClass, measure, null);
    }

    public static MeasureKey resource(String resource, Measure measure) {
        return new MeasureKey(Section.RESOURCES, resource, null, measure, null);
    }

    /** This measure at a percentile. */
    public MeasureKey at(double percentile) {
        return new MeasureKey(section, name, jobClass, measure, Numbers.exact(percentile));
    }

    /** For a heading: "Throughput", "Response time percentile 90", "Throughput at most (balanced)". */
    public String title() {
        return measure.title() + (level == null ? "" : isPercentile() ? " " + level : " (" + level + ")");
    }

    public boolean isPercentile() {
        return measure == Measure.PERCENTILE || measure == Measure.WAITING_PERCENTILE;
    }

    /** The keys that lead to the number in a JSON result. */
    public List<String> steps() {
        List<String> steps = new ArrayList<>(List.of(section.word(), name));
        if (jobClass != null) {
            steps.addAll(List.of("classes", jobClass));
        }
        steps.add(measure.key());
        if (level != null) {
            steps.add(level);
        }
        return steps;
    }

    /** "centers/CPU/utilization", with {@code ~1} for a slash in a name. */
    public String path() {
        return NamePaths.join(steps());
    }
}
