package queuewright.teach.states;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;

/**
 * Lays out a small graph so that distances in the plane match those along its edges, by stress majorization (Gansner,
 * Koren and North). Positions are in cells.
 */
final class StressMajorization {
    private static final int STARTS = 6;
    private static final int ROUNDS = 150;
    private static final double EDGE = 1.3;
    private static final double NEAREST = 1.05;

    private final int size;
    private final double[][] distance;

    /** {@code linked} need hold only one way round. */
    StressMajorization(int size, BiPredicate<Integer, Integer> linked) {
        this.size = size;
        distance = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                distance[i][j] = EDGE * (i == j ? 0 : linked.test(i, j) || linked.test(j, i) ? 1 : size);
            }
        }
        for (int via = 0; via < size; via++) {
            for (double[] row : distance) {
                for (int j = 0; j < size; j++) {
                    row[j] = Math.min(row[j], row[via] + distance[via][j]);
                }
            }
        }
    }

    /** The best of a few seeded starts, lying on its long side with the first point on the left. */
    List<Point> positions() {
        Point[] best = IntStream.range(0, STARTS)
                .mapToObj(this::relaxed)
                .min(Comparator.comparingDouble(this::stress))
                .orElseThrow();
        separate(best);
        Point far = Collections.max(List.of(best), Comparator.comparingDouble(point -> Boxes.distance(best[0], point)));
        double angle = Math.atan2(far.y() - best[0].y(), far.x() - best[0].x());
        return Arrays.stream(best)
                .map(point -> new Point(
                        point.x() * Math.cos(angle) + point.y() * Math.sin(angle),
                        point.y() * Math.cos(angle) - point.x() * Math.sin(angle)))
                .toList();
    }

    private Point[] relaxed(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Point[] points = new Point[size];
        Arrays.setAll(points, i -> new Point(distance[0][i] + random.nextDouble(), 4 * random.nextDouble()));
        for (int round = 0; round < ROUNDS && size > 1; round++) {
            for (int i = 0; i < size; i++) {
                double x = 0;
                double y = 0;
                double weights = 0;
                for (int j = 0; j < size; j++) {
                    if (j != i) {
                        double weight = 1 / (distance[i][j] * distance[i][j]);
                        double stretch = distance[i][j] / Math.max(1e-6, Boxes.distance(points[i], points[j]));
                        x += weight * (points[j].x() + stretch * (points[i].x() - points[j].x()));
                        y += weight * (points[j].y() + stretch * (points[i].y() - points[j].y()));
                        weights += weight;
                    }
                }
                points[i] = new Point(x / weights, y / weights);
            }
        }
        return points;
    }

    /** A graph that is far from flat has points on top of each other. */
    private void separate(Point[] points) {
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    double apart = Math.max(1e-6, Boxes.distance(points[i], points[j]));
                    double push = Math.max(0, NEAREST - apart) / apart / 2;
                    double dx = push * (points[i].x() - points[j].x());
                    double dy = push * (points[i].y() - points[j].y());
                    points[i] = new Point(points[i].x() + dx, points[i].y() + dy);
                    points[j] = new Point(points[j].x() - dx, points[j].y() - dy);
                }
            }
        }
    }

    private double stress(Point[] points) {
        double stress = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                stress += Math.pow(Boxes.distance(points[i], points[j]) / distance[i][j] - 1, 2);
            }
        }
        return stress;
    }
}
