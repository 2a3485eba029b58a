package queuewright.network;

/**
 * What the traffic equations give for each node and class, filled in chain by chain while a model is compiled.
 *
 * @param byNode visits by node and class
 * @param reached by node and class
 * @param forked whether copies made by a fork come there, by node and class
 * @param side whether the tasks of a side branch come there, likewise
 * @param awaited whether others than those do
 * @param byArc traversals by arc and chain
 */
public record Visits(
        double[][] byNode,
        boolean[][] reached,
        boolean[][] forked,
        boolean[][] side,
        boolean[][] awaited,
        double[][] byArc) {
    public static Visits none(int nodes, int classes, int arcs) {
        return new Visits(
                new double[nodes][classes],
                new boolean[nodes][classes],
                new boolean[nodes][classes],
                new boolean[nodes][classes],
                new boolean[nodes][classes],
                new double[arcs][classes]);
    }
}
