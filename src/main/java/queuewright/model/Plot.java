package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Keyword;

/**
 * One chart of a study.
 *
 * @param measure a path into the results, with {@code *} in place of a name for all of them
 * @param against the measure on the horizontal axis; null for the varied quantity
 */
@RecordBuilder
public record Plot(String measure, @Nullable String against, Style style) implements PlotBuilder.With {
    /** How the values are drawn. */
    public enum Style implements Keyword {
        LINES,
        STACKED,
        HEAT_MAP
    }

    public static Plot of(String measure) {
        return new Plot(measure, null, Style.LINES);
    }
}
