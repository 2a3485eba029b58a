package queuewright.solve.approximate.possession;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledResource;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.measure.Means;

/** The part of a chain's route on which its jobs hold the same resources, taken in the same order. */
public final class Section {
    public final int index;
    public final Chain chain;
    /** The resources, the outermost first. */
    public final List<Hold> holds;
    /** Where its jobs are served while they hold nothing more. */
    public final List<ClassAtNode> stops = new ArrayList<>();

    final List<Section> inner = new ArrayList<>();
    /** How often the innermost resource is taken at each stop, per cycle or arrival. */
    final Map<ClassAtNode, Double> entrances = new LinkedHashMap<>();

    /** By resource that cannot fill: the units that the jobs have while they wait to enter, summed over the entries. */
    final Map<Integer, Double> carried = new HashMap<>();

    private final @Nullable Section outer;

    /** Units of a resource, in its steps. */
    public record Hold(CompiledResource resource, int steps) {
        /** How many jobs can hold so much at once. */
        public int holders() {
            return resource.capacity() / steps;
        }
    }

    Section(int index, Chain chain, List<Hold> holds, @Nullable Section outer) {
        this.outer = outer;
        this.index = index;
        this.chain = chain;
        this.holds = List.copyOf(holds);
    }

    /** Whether its jobs hold nothing. */
    public boolean isFree() {
        return holds.isEmpty();
    }

    /** The innermost resource. */
    public Hold last() {
        return holds.get(holds.size() - 1);
    }

    /** The most jobs that the resources let in at once. */
    public int holders() {
        return holds.stream().mapToInt(Hold::holders).min().orElse(Integer.MAX_VALUE);
    }

    /** Per cycle or arrival. */
    public double entries() {
        return ClassAtNode.total(entrances);
    }

    /** The outer resources that it has in common with another section. */
    public int sharedDepth(Section other) {
        int depth = 0;
        while (depth < Math.min(holds.size(), other.holds.size())
                && holds.get(depth).equals(other.holds.get(depth))) {
            depth++;
        }
        return depth;
    }

    /** Counts jobs that wait for its resource at {@code depth}, and hold those before it. */
    public void addWaiting(Means means, int depth, double jobs) {
        if (outer != null && depth < outer.holds.size()) {
            outer.addWaiting(means, depth, jobs);
            return;
        }
        carried.forEach((resource, units) -> means.held[resource] += jobs * units / entries());
        means.waiting[holds.get(depth).resource().index()] += jobs;
        means.chainJobs[chain.index()] += jobs;
        holds.subList(0, depth)
                .forEach(hold -> means.held[hold.resource().index()] +=
                        jobs * hold.steps() * hold.resource().step());
    }

    /** "jobs holding Disk and Channel". */
    public String title() {
        return isFree()
                ? chain.name()
                : chain.name() + " holding "
                        + Words.list(holds.stream()
                                .map(hold -> hold.resource().name())
                                .toList());
    }
}
