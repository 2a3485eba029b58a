package queuewright.solve.exact.markov.stationary;

import java.util.Arrays;

/** Groups the states of a chain along their strongest flows, and gives the smaller chain between the groups. */
final class Aggregation {
    /** A state is paired only over a link with at least this part of the flow of its strongest. */
    private static final double STRONG = 0.5;

    /**
     * A pair whose strongest link carries less than this part of its own flow stays alone for one level. It is a whole
     * fast block, and only as a single state can sweeps balance it against its neighbours.
     */
    private static final double WEAK = 0.03;

    private static final int UNGROUPED = -1;

    private final Balance fine;
    private final int[] groupOf;
    private final Balance coarse;
    /** By fine edge: the coarse edge that it is part of, or −1 within a group. */
    private final int[] coarseEdge;

    private final double[] mass;

    private Aggregation(Balance fine, int[] groupOf) {
        this.fine = fine;
        this.groupOf = groupOf;
        int groups = Arrays.stream(groupOf).max().orElseThrow() + 1;
        mass = new double[groups];
        coarseEdge = new int[fine.sources.length];
        int[] firstMember = new int[groups];
        int[] nextMember = new int[groupOf.length];
        Arrays.fill(firstMember, -1);
        for (int state = groupOf.length - 1; state >= 0; state--) {
            nextMember[state] = firstMember[groupOf[state]];
            firstMember[groupOf[state]] = state;
        }
        int[] starts = new int[groups + 1];
        int[] sources = new int[coarseEdge.length];
        int[] edgeFrom = new int[groups];
        Arrays.fill(edgeFrom, -1);
        int edges = 0;
        for (int group = 0; group < groups; group++) {
            for (int state = firstMember[group]; state >= 0; state = nextMember[state]) {
                for (int edge = fine.starts[state]; edge < fine.starts[state + 1]; edge++) {
                    int source = groupOf[fine.sources[edge]];
                    if (source != group && edgeFrom[source] < starts[group]) {
                        edgeFrom[source] = edges;
                        sources[edges++] = source;
                    }
                    coarseEdge[edge] = source == group ? -1 : edgeFrom[source];
                }
            }
            starts[group + 1] = edges;
        }
        coarse = new Balance(starts, Arrays.copyOf(sources, edges));
    }

    /** Pairs of pairs, so that each level has about a quarter of the states of the one before. */
    static Aggregation of(Balance fine, double[] x) {
        Aggregation pairs = new Aggregation(fine, pair(fine, x, new double[x.length]));
        double[] pairMass = new double[pairs.coarse.size()];
        pairs.restrict(x, pairMass);
        double[] ownFlow = new double[pairMass.length];
        for (int state = 0; state < x.length; state++) {
            ownFlow[pairs.groupOf[state]] += x[state] * fine.outRates[state];
        }
        int[] ofPair = pair(pairs.coarse, pairMass, ownFlow);
        return new Aggregation(
                fine, Arrays.stream(pairs.groupOf).map(pair -> ofPair[pair]).toArray());
    }

    Balance coarse() {
        return coarse;
    }

    /** Sets the coarse chain's rates by how {@code x} spreads within each group, and {@code into} to the groups' mass. */
    void restrict(double[] x, double[] into) {
        Arrays.fill(mass, 0);
        for (int state = 0; state < x.length; state++) {
            mass[groupOf[state]] += x[state];
        }
        Arrays.fill(coarse.rates, 0);
        for (int edge = 0; edge < coarseEdge.length; edge++) {
            if (coarseEdge[edge] >= 0) {
                coarse.rates[coarseEdge[edge]] += x[fine.sources[edge]] * fine.rates[edge];
            }
        }
        Arrays.fill(coarse.outRates, 0);
        for (int edge = 0; edge < coarse.rates.length; edge++) {
            coarse.rates[edge] /= mass[coarse.sources[edge]];
            coarse.outRates[coarse.sources[edge]] += coarse.rates[edge];
        }
        System.arraycopy(mass, 0, into, 0, mass.length);
    }

    /** Scales each group of {@code x} to its solved mass. */
    void prolong(double[] solved, double[] x) {
        for (int state = 0; state < x.length; state++) {
            x[state] = Balance.atLeastTiny(x[state] / mass[groupOf[state]] * solved[groupOf[state]]);
        }
    }

    /** Groups are numbered in the order of their first states, which keeps the chain's band. */
    private static int[] pair(Balance chain, double[] x, double[] ownFlow) {
        int[] groupOf = new int[chain.size()];
        Arrays.fill(groupOf, UNGROUPED);
        int groups = 0;
        for (int state = 0; state < groupOf.length; state++) {
            if (groupOf[state] != UNGROUPED) {
                continue;
            }
            int strongest = state;
            int free = state;
            double strongestFlow = 0;
            double freeFlow = 0;
            for (int edge = chain.starts[state]; edge < chain.starts[state + 1]; edge++) {
                int source = chain.sources[edge];
                double flow = x[source] * chain.rates[edge];
                if (flow > strongestFlow) {
                    strongest = source;
                    strongestFlow = flow;
                }
                if (flow > freeFlow && groupOf[source] == UNGROUPED) {
                    free = source;
                    freeFlow = flow;
                }
            }
            if (strongestFlow < WEAK * ownFlow[state]) {
                groupOf[state] = groups++;
            } else if (freeFlow >= STRONG * strongestFlow) {
                groupOf[state] = groups;
                groupOf[free] = groups++;
            } else {
                groupOf[state] = groupOf[strongest];
            }
        }
        return groupOf;
    }
}
