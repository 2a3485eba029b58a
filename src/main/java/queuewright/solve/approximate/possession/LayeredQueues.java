package queuewright.solve.approximate.possession;

import queuewright.solve.approximate.metamodel.Behaviour;

/**
 * Layered queues, for any resources that nest: a {@link LayeredMethod} whose queues get the variance of the holding
 * times as well as their mean. {@link Contention} gives the waits inside. The formulation is ours.
 */
public final class LayeredQueues extends LayeredMethod {
    public LayeredQueues() {
        super("layers", "Layered queues", Behaviour.SIMULTANEOUS_POSSESSION, false);
    }
}
