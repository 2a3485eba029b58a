package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import queuewright.network.Feature;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.service.line.PriorityLevels;
import queuewright.solve.approximate.service.line.ResponseFormulas;
import queuewright.solve.approximate.service.line.StandIns;

/**
 * Sevcik's shadow servers: each level of priority gets a server of its own, with the service time S / (1 − U), where U
 * is the utilization of the levels above. Source: the survey in section 1.2 of Agrawal's Metamodeling.
 */
public final class Sevcik extends StandInMethod {
    public Sevcik() {
        super(
                "sevcik",
                "Sevcik's method",
                Behaviour.PRIORITIES,
                Feature.plus(Feature.SEPARABLE, Feature.PRIORITY, Feature.UNEQUAL_CLASS_TIMES),
                true);
    }

    @Override
    List<Obstacle> obstaclesIn(BareNetwork network) {
        String advice = "Response-time preservation allows that.";
        return Stream.of(
                        wherever(
                                network,
                                center -> center.hasPriorities() && !PriorityLevels.preempts(center),
                                "does not preempt, and a shadow server knows no waiting for jobs of lower priority",
                                advice),
                        wherever(
                                network,
                                center -> hasUnequalLevel(network, center),
                                "serves jobs with different mean times in their order of arrival",
                                advice),
                        super.obstaclesIn(network))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public double[] factors(BareMeans means, int k, double[] last) {
        double[] factors = Vectors.ones(means.jobs()[k].length);
        double taken = 0;
        BareCenter center = means.network().center(k);
        for (int[] level : PriorityLevels.of(means.network(), center)) {
            double slowdown = 1 / ResponseFormulas.room(taken);
            for (int i : level) {
                factors[i] = center.loads().get(i).time().mean() > 0 ? slowdown : StandIns.LEAST_FACTOR;
                taken += means.utilization()[k][i];
            }
        }
        return factors;
    }

    private static boolean hasUnequalLevel(BareNetwork network, BareCenter center) {
        return PriorityLevels.of(network, center).stream()
                .anyMatch(level -> !center.withLoads(Arrays.stream(level)
                                .mapToObj(center.loads()::get)
                                .toList())
                        .isSeparable());
    }
}
