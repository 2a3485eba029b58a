package queuewright.network;

import java.util.Arrays;
import queuewright.model.Element;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;

/**
 * A compiled passive resource, or a center's own capacity. Units are counted in whole steps.
 *
 * @param element the resource, or the node whose own capacity this is
 * @param step the user's units per step
 * @param capacity in steps
 * @param demand in steps, by class
 * @param centers the stations covered
 * @param whenFull by class
 */
public record Pool(
        int index,
        String name,
        Element element,
        double step,
        int capacity,
        int[] demand,
        int[] centers,
        WhenFull[] whenFull,
        WaitingOrder order) {

    public boolean isOwnCapacity() {
        return element.kind() == Element.Kind.NODE;
    }

    public boolean covers(int station) {
        return Arrays.stream(centers).anyMatch(center -> center == station);
    }
}
