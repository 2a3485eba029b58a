package queuewright.solve.approximate.service.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import queuewright.model.Discipline;
import queuewright.model.words.Numbers;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;

/** Groups the loads of a center by priority, the highest first. */
public final class PriorityLevels {
    private PriorityLevels() {}

    /** The indexes of the loads that have jobs, level by level from the highest; one level unless it goes by priority. */
    public static List<int[]> of(BareNetwork network, BareCenter center) {
        boolean ranked = center.node().discipline().usesPriorities();
        Map<Double, List<Integer>> levels = new TreeMap<>(Comparator.reverseOrder());
        for (int i = 0; i < center.loads().size(); i++) {
            Load load = center.loads().get(i);
            if (load.visits() > 0 && network.chain(load.chain()).hasJobs()) {
                levels.computeIfAbsent(ranked ? load.priority() + 0.0 : 0, absent -> new ArrayList<>())
                        .add(i);
            }
        }
        return levels.values().stream()
                .map(level -> level.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** A warning for each queue at which the levels above the lowest keep more than {@code most} of the servers busy. */
    public static List<String> crowded(BareMeans means, double most) {
        List<String> warnings = new ArrayList<>();
        for (int k : means.network().inseparable()) {
            BareCenter center = means.network().center(k);
            List<int[]> levels = of(means.network(), center);
            double taken = levels.stream()
                    .limit(levels.size() - 1L)
                    .flatMapToInt(Arrays::stream)
                    .mapToDouble(i -> means.utilization()[k][i])
                    .sum();
            if (taken > most) {
                warnings.add(
                        "Jobs of higher priority keep " + center.name() + " " + Numbers.percent(Math.min(1, taken), 2)
                                + " busy. The lowest class gets what is left, so its results can be off by 20% or much more.");
            }
        }
        return warnings;
    }

    public static boolean preempts(BareCenter center) {
        return center.node().discipline() == Discipline.PREEMPTIVE;
    }
}
