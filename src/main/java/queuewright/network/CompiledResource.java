package queuewright.network;

import io.soabase.recordbuilder.core.RecordBuilder;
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
 * @param classCapacity in steps, by class; {@link #UNLIMITED} for a class that only the capacity limits
 * @param demand in steps, by class
 * @param centers the nodes covered: centers, or one fork
 * @param whenFull by class
 */
@RecordBuilder
public record CompiledResource(
        int index,
        String name,
        Element element,
        double step,
        int capacity,
        int[] classCapacity,
        int[] demand,
        int[] centers,
        WhenFull[] whenFull,
        WaitingOrder order)
        implements Named, CompiledResourceBuilder.With {

    /** The steps of a capacity that is left out. */
    public static final int UNLIMITED = 1_000_000_000;

    public boolean limitsClasses() {
        return Arrays.stream(classCapacity).anyMatch(steps -> steps < UNLIMITED);
    }

    /** The most steps that the jobs of a class can hold. */
    public int room(int jobClass) {
        return Math.min(capacity, classCapacity[jobClass]);
    }

    /** Whether only so many jobs of a class can be at its centers. */
    public boolean bounds(int jobClass) {
        return demand[jobClass] > 0 && (room(jobClass) < UNLIMITED || !limitsClasses());
    }

    public boolean isOwnCapacity() {
        return element.kind() == Element.Kind.NODE;
    }

    public boolean covers(int node) {
        return Arrays.stream(centers).anyMatch(center -> center == node);
    }

    /** The steps that a job of the class holds at a node. */
    public int demandAt(int node, int jobClass) {
        return covers(node) ? demand[jobClass] : 0;
    }
}
