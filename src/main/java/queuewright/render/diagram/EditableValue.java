package queuewright.render.diagram;

import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.keys.Key;

/**
 * Identifies a value that can be edited in place on the drawing.
 *
 * @param jobClass the class whose value it is; null for all
 */
public record EditableValue(
        Element element, Key<?> key, @Nullable String jobClass) {
    public EditableValue(Element element, Key<?> key) {
        this(element, key, null);
    }
}
