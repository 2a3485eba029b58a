package queuewright.render.diagram;

import org.jspecify.annotations.Nullable;
import queuewright.model.Element;

/**
 * Identifies a value that can be edited in place on the drawing.
 *
 * @param jobClass the class whose value it is; null for all
 */
public record EditableValue(
        Element element, Key key, @Nullable String jobClass) {
    /** The values that the drawing shows. */
    public enum Key {
        NAME("Name"),
        SERVICE("Service time"),
        VISITS("Visits"),
        POPULATION("Population"),
        ARRIVAL_RATE("Arrival rate"),
        INTERARRIVAL("Time between arrivals"),
        SERVERS("Servers"),
        CAPACITY("Capacity"),
        PATIENCE("Patience"),
        QUORUM("Quorum"),
        PROBABILITY("Probability"),
        TASKS("Tasks"),
        TEXT("Text");

        private final String title;

        Key(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    public EditableValue(Element element, Key key) {
        this(element, key, null);
    }
}
