package queuewright.solve.approximate.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.expr.Formula;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;

/** Finds the centers whose speed falls to 0, which a method that divides times by the speed must refuse. */
public final class ZeroSpeeds {
    /** Speeds are looked at up to so many jobs. */
    private static final int MOST_JOBS = 1000;

    private ZeroSpeeds() {}

    public static List<Obstacle> obstacles(Network network) {
        int most = (int) (network.has(Feature.OPEN_CLASS) ? MOST_JOBS : Math.min(MOST_JOBS, network.population()));
        List<Obstacle> obstacles = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            IntStream.rangeClosed(1, Math.max(1, Math.min(most, center.speed().levelsOffAt())))
                    .filter(n -> !(center.speed().at(n, Formula.NO_JOBS) > 0))
                    .findFirst()
                    .ifPresent(n -> obstacles.add(
                            Obstacle.of(center, "has no positive speed with " + Words.counted(n, "job") + ".")));
        }
        return obstacles;
    }
}
