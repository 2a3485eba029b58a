package queuewright.solve.exact.blocking;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.StateFunction;
import queuewright.solve.measure.Means;

/**
 * The means of a product form over the feasible states. Service at a stop ends at the rate visits · G(N − 1) / G(N),
 * where G(N − 1) sums the states of the other jobs that leave room for this one. The job moves on if they leave room
 * at its next stop too.
 */
final class BlockedMeans {
    private final Conditions conditions;
    private final ConvolutionIndex tally;
    private final FeasibleSum sum;
    private final Means means;
    private final Map<String, double[]> distributions = new LinkedHashMap<>();
    private final Map<Integer, Integer> siteOfCenter = new HashMap<>();
    private final Map<List<Object>, Double> known = new HashMap<>();

    BlockedMeans(Network network, Conditions conditions, ConvolutionIndex tally, FeasibleSum sum) {
        this.conditions = conditions;
        this.tally = tally;
        this.sum = sum;
        this.means = new Means(network);
        double[][] marginals = sum.marginals();
        tally.sites.forEach(site -> siteOfCenter.put(site.center().index(), siteOfCenter.size()));
        for (CompiledNode center : network.centers()) {
            Integer site = siteOfCenter.get(center.index());
            if (site != null) {
                jobs(site, marginals[site]);
            }
        }
        IntStream.range(0, conditions.stops().size()).forEach(this::flows);
        means.sumOverCenters();
    }

    Means means() {
        return means;
    }

    Map<String, double[]> distributions() {
        return distributions;
    }

    private void jobs(int k, double[] chances) {
        CenterFactor site = tally.sites.get(k);
        List<CenterFactor.State> states = sum.states(k);
        int most = IntStream.range(0, chances.length)
                .filter(s -> chances[s] > 0)
                .map(s -> states.get(s).total())
                .max()
                .orElse(0);
        double[] distribution = new double[most + 1];
        double[] byGroup = new double[site.groups().size()];
        for (int s = 0; s < chances.length; s++) {
            if (chances[s] > 0) {
                distribution[states.get(s).total()] += chances[s];
                for (int g = 0; g < byGroup.length; g++) {
                    byGroup[g] += chances[s] * states.get(s).jobs()[g];
                }
            }
        }
        distributions.put(site.center().name(), distribution);
        for (int g = 0; g < byGroup.length; g++) {
            CenterFactor.Group group = site.groups().get(g);
            for (ClassAtCenter stop : group.stops()) {
                means.jobs[site.center().index()][stop.jobClass()] = byGroup[g] * stop.load() / group.load();
            }
        }
    }

    private void flows(int v) {
        ClassAtCenter stop = conditions.stops().get(v);
        Moves moves = conditions.moves();
        int k = stop.center().index();
        int r = stop.jobClass();
        Map<Integer, Double> targets =
                moves == null ? Map.of(v, 1.0) : moves.chances().get(v);
        double ending = withRoom(stop, stop, true);
        targets.forEach((u, chance) -> {
            ClassAtCenter target = conditions.stops().get(u);
            means.throughput[k][r] += stop.visits() * chance * withRoom(stop, target, false);
            if (!stop.center().isDelay()) {
                double useful = withRoom(stop, target, true);
                double work = stop.load() * chance / stop.center().serverCount();
                means.utilization[k][r] += work * useful;
                means.blocked[k][r] += work * Math.max(0, ending - useful);
            }
        });
        if (k == stop.chain().reference()) {
            means.chainThroughput[stop.chain().index()] +=
                    means.throughput[k][r] / stop.chain().referenceVisits();
        }
    }

    /** G(N − 1) / G(N) with room at both stops; if {@code timed}, each state counts by one over the server's speed. */
    private double withRoom(ClassAtCenter from, ClassAtCenter to, boolean timed) {
        StateFunction speed = from.center().speed();
        if (timed && speed.isConstant()) {
            return withRoom(from, to, false) / speed.at(1, Formula.NO_JOBS);
        }
        int chain = from.chain().index();
        int site = timed ? siteOfCenter.getOrDefault(from.center().index(), -1) : -1;
        int[] spare = IntStream.range(0, tally.capacity.length)
                .map(p -> Math.max(from.needs().get(p), to.needs().get(p)))
                .toArray();
        return known.computeIfAbsent(
                List.of(chain, site, Arrays.stream(spare).boxed().toList()),
                absent -> sum.oneLess(chain, spare, site, others -> {
                    // With all jobs here there is none to add, and the speed need not make sense.
                    double value = speed.at(others + 1, Formula.NO_JOBS);
                    return value > 0 ? 1 / value : 0;
                }));
    }
}
