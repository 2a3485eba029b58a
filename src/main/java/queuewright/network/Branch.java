package queuewright.network;

import org.jspecify.annotations.Nullable;

/**
 * One way out of a station for one class.
 *
 * @param jobClass the class after it
 * @param probability always above 0; 1 out of a fork; where the state or a routing rule decides, an equal share
 * @param rule as written; null if the arc shares what the others leave
 * @param arc the model's arc, or -1 on the route of a demand-form model
 */
public record Branch(
        int to, int jobClass, double probability, @Nullable StateFunction rule, int arc) {
    static Branch hidden(int to, int jobClass, double probability) {
        return new Branch(to, jobClass, probability, null, -1);
    }
}
