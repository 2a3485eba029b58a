package queuewright.solve.bounds;

import java.util.List;
import queuewright.solve.Obstacle;

/**
 * What one kind of bound says of a chain's system measures. Its ranges are always true: if it does not hold, they
 * bound nothing and the obstacles say why.
 */
public record Bound(String title, BoundRange throughput, BoundRange responseTime, List<Obstacle> obstacles) {
    public Bound {
        obstacles = List.copyOf(obstacles);
    }

    static Bound refused(String title, List<Obstacle> obstacles) {
        return new Bound(title, BoundRange.ANY, BoundRange.ANY, obstacles);
    }

    public boolean holds() {
        return obstacles.isEmpty();
    }
}
