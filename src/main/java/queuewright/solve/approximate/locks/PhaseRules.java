package queuewright.solve.approximate.locks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import queuewright.network.Chain;
import queuewright.network.CompiledResource;
import queuewright.solve.approximate.parts.GroupChain;
import queuewright.solve.approximate.possession.Holdings;
import queuewright.solve.approximate.possession.Section;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * How jobs pass between phases, which are the sections with centers of their own. A state counts the active jobs of
 * each phase, then those that wait for each of its resources, and last says for each resource which line has its turn.
 * The order of arrival is not kept: the turn goes to a line in proportion to its jobs.
 */
final class PhaseRules implements GroupChain.Rules {
    final List<Section> phases;
    final List<Line> lines = new ArrayList<>();

    private final List<CompiledResource> resources;
    /** By phase left and phase entered, per cycle. */
    private final double[][] moves;

    private final int[] firstLine;
    private final int turns;

    /** The jobs on their way into a phase that wait for its resource at {@code depth}, counted at {@code slot}. */
    record Line(int slot, int phase, int depth, Section.Hold wanted) {}

    PhaseRules(Holdings holdings) {
        resources = holdings.network.resources();
        phases = holdings.sections.stream()
                .filter(section -> !section.stops.isEmpty())
                .toList();
        moves = new double[phases.size()][phases.size()];
        firstLine = new int[phases.size()];
        for (int p = 0; p < phases.size(); p++) {
            double[] row = moves[p];
            for (ClassAtNode from : phases.get(p).stops) {
                holdings.routes
                        .next(from)
                        .forEach((to, chance) ->
                                row[phases.indexOf(holdings.sectionOf(to))] += holdings.visits(from) * chance);
            }
            firstLine[p] = lines.size();
            for (int depth = 0; depth < phases.get(p).holds.size(); depth++) {
                lines.add(new Line(
                        phases.size() + lines.size(),
                        p,
                        depth,
                        phases.get(p).holds.get(depth)));
            }
        }
        turns = phases.size() + lines.size();
    }

    /** A state in which every job has asked for the first phase of its chain. */
    int[] start() {
        int[] state = new int[turns + resources.size()];
        BitSet placed = new BitSet();
        for (int p = 0; p < phases.size(); p++) {
            Chain chain = phases.get(p).chain;
            for (int job = 0; job < chain.population() && !placed.get(chain.index()); job++) {
                ask(state, p, 0);
            }
            placed.set(chain.index());
        }
        return state;
    }

    @Override
    public void leave(int[] state, int phase, ObjDoubleConsumer<int[]> next) {
        for (int to = 0; to < phases.size(); to++) {
            if (to != phase && moves[phase][to] > 0) {
                int[] after = state.clone();
                after[phase]--;
                ask(after, to, phases.get(phase).sharedDepth(phases.get(to)));
                admit(after, moves[phase][to], next);
            }
        }
    }

    /** A job takes a phase's resources from {@code depth} on, as far as it can. */
    private void ask(int[] state, int phase, int depth) {
        for (int level = depth; level < phases.get(phase).holds.size(); level++) {
            Line line = lines.get(firstLine[phase] + level);
            if (waiting(state, line.wanted().resource()) > 0
                    || free(state, line.wanted().resource()) < line.wanted().steps()) {
                state[line.slot()]++;
                return;
            }
        }
        state[phase]++;
    }

    /** Lets waiting jobs in until none can go on. */
    private void admit(int[] state, double frequency, ObjDoubleConsumer<int[]> next) {
        for (CompiledResource resource : resources) {
            int waiting = waiting(state, resource);
            int free = waiting == 0 ? 0 : free(state, resource);
            int turn = state[turns + resource.index()];
            if (free > 0 && turn == 0) {
                for (Line line : lines) {
                    if (line.wanted().resource().index() == resource.index() && state[line.slot()] > 0) {
                        int[] chosen = state.clone();
                        chosen[turns + resource.index()] = line.slot();
                        admit(chosen, frequency * state[line.slot()] / waiting, next);
                    }
                }
                return;
            }
            if (free > 0 && free >= lines.get(turn - phases.size()).wanted().steps()) {
                Line line = lines.get(turn - phases.size());
                state[turns + resource.index()] = 0;
                state[turn]--;
                ask(state, line.phase(), line.depth() + 1);
                admit(state, frequency, next);
                return;
            }
        }
        next.accept(state, frequency);
    }

    private int waiting(int[] state, CompiledResource resource) {
        int jobs = 0;
        for (Line line : lines) {
            jobs += line.wanted().resource().index() == resource.index() ? state[line.slot()] : 0;
        }
        return jobs;
    }

    private int free(int[] state, CompiledResource resource) {
        int free = resource.capacity();
        for (Line line : lines) {
            if (line.wanted().resource().index() == resource.index()) {
                int holders = state[line.phase()];
                for (int deeper = 1;
                        line.depth() + deeper < phases.get(line.phase()).holds.size();
                        deeper++) {
                    holders += state[line.slot() + deeper];
                }
                free -= holders * line.wanted().steps();
            }
        }
        return free;
    }
}
