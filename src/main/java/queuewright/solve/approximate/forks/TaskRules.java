package queuewright.solve.approximate.forks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.solve.approximate.parts.GroupChain;

/**
 * How jobs fork and join, in counts. A state has the active tasks of each strand and then, for each fork, the jobs by
 * the set of their branches that are still under way.
 */
final class TaskRules implements GroupChain.Rules {
    private final Strands strands;
    private final List<Site> sites = new ArrayList<>();
    private final int length;

    /** A fork, whose jobs with the set {@code mask} of branches are counted at {@code offset + mask}. */
    private record Site(Strand root, Strand.Fork fork, int offset) {
        int everyBranch() {
            return (1 << fork.awaited().size()) - 1;
        }
    }

    TaskRules(Strands strands) {
        this.strands = strands;
        int offset = strands.all.size();
        for (Strand root : strands.roots) {
            for (Strand.Fork fork : root.forks) {
                sites.add(new Site(root, fork, offset));
                offset += 1 << fork.awaited().size();
            }
        }
        length = offset;
    }

    int[] start() {
        int[] state = new int[length];
        strands.roots.forEach(root -> state[root.index] = (int) root.chain.population());
        return state;
    }

    @Override
    public void leave(int[] state, int group, ObjDoubleConsumer<int[]> next) {
        Strand strand = strands.all.get(group);
        for (Site site : sites) {
            int branch = site.fork().awaited().indexOf(strand);
            if (site.root().index == group) {
                int[] after = state.clone();
                after[group]--;
                after[site.offset() + site.everyBranch()]++;
                site.fork().awaited().forEach(each -> after[each.index]++);
                next.accept(after, site.fork().count());
            } else if (branch >= 0) {
                finish(state, site, branch, next);
            }
        }
    }

    /** Any of the branch's tasks may be the one that ends. If they cannot overtake, it is one whose job is furthest. */
    private void finish(int[] state, Site site, int branch, ObjDoubleConsumer<int[]> next) {
        Strand strand = site.fork().awaited().get(branch);
        int[] masks = IntStream.rangeClosed(1, site.everyBranch())
                .filter(mask -> (mask >> branch & 1) == 1 && state[site.offset() + mask] > 0)
                .toArray();
        int most = keepsOrder(strand)
                ? Arrays.stream(masks).map(Integer::bitCount).min().orElseThrow()
                : Integer.MAX_VALUE;
        int[] eligible = Arrays.stream(masks)
                .filter(mask -> Integer.bitCount(mask) <= most)
                .toArray();
        int tasks =
                Arrays.stream(eligible).map(mask -> state[site.offset() + mask]).sum();
        for (int mask : eligible) {
            int[] after = state.clone();
            int rest = mask & ~(1 << branch);
            after[strand.index]--;
            after[site.offset() + mask]--;
            after[rest == 0 ? site.root().index : site.offset() + rest]++;
            next.accept(after, strand.runs * state[site.offset() + mask] / tasks);
        }
    }

    private boolean keepsOrder(Strand strand) {
        return strand.visits.stream().allMatch(visit -> {
            CompiledNode center = strands.center(visit);
            return center.discipline() == Discipline.FCFS
                    && center.servers() == 1
                    && Math.abs(strand.walk.visits(visit.place()) - 1) < 1e-9;
        });
    }
}
