package queuewright.model.keys;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Keyword;

/** The value of a key that takes one keyword for all classes, which {@code byClass} overrides for some. */
public record ClassWords<K extends Keyword>(@Nullable K shared, Map<String, K> byClass) {
    public @Nullable K of(String jobClass) {
        return byClass.getOrDefault(jobClass, shared);
    }
}
