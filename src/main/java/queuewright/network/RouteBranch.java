package queuewright.network;

import org.jspecify.annotations.Nullable;
import queuewright.network.values.Count;

/**
 * One way out of a node for one class.
 *
 * @param jobClass the class after it
 * @param probability above 0, and an equal share where the state or a routing rule decides; out of a fork, the chance
 *     that the arc is used, which may be 0
 * @param rule as written; null if the arc shares what the others leave
 * @param tasks the copies that a fork sends down it
 * @param arc the model's arc, or -1 on the route of a demand-form model
 */
public record RouteBranch(
        int to, int jobClass, double probability, @Nullable StateFunction rule, Count tasks, int arc) {
    public static RouteBranch hidden(int to, int jobClass, double probability) {
        return new RouteBranch(to, jobClass, probability, null, Count.ONE, -1);
    }
}
