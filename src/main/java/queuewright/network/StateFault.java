package queuewright.network;

import queuewright.model.Element;

/** A valid model has reached a state from which it cannot go on, such as a negative speed or an endless loop. */
public final class StateFault extends RuntimeException {
    private final transient Element element;

    public StateFault(Element element, String message) {
        super(message);
        this.element = element;
    }

    public Element element() {
        return element;
    }
}
