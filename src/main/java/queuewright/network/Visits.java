package queuewright.network;

/**
 * What the traffic equations give for each station and class, filled in chain by chain while a model is compiled.
 *
 * @param byStation visits by station and class
 * @param reached by station and class
 * @param forked whether copies made by a fork come there, by station and class
 * @param side whether the tasks of a side branch come there, likewise
 * @param awaited whether others than those do
 * @param byArc traversals by arc and chain
 */
public record Visits(
        double[][] byStation,
        boolean[][] reached,
        boolean[][] forked,
        boolean[][] side,
        boolean[][] awaited,
        double[][] byArc) {
    public static Visits none(int stations, int classes, int arcs) {
        return new Visits(
                new double[stations][classes],
                new boolean[stations][classes],
                new boolean[stations][classes],
                new boolean[stations][classes],
                new boolean[stations][classes],
                new double[arcs][classes]);
    }
}
