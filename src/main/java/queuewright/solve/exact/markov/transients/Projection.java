package queuewright.solve.exact.markov.transients;

import java.util.Arrays;
import java.util.function.Predicate;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import queuewright.network.clock.Piece;
import queuewright.numerics.Vectors;

/**
 * The generator on a finite set of nodes (the finite state projection of Munsky and Khammash). What flows out of the
 * set is kept in three more places, one for each kind of node, and bounds the error of leaving the rest out.
 */
final class Projection {
    /** The integrator's tolerances, and its longest step as a part of the shortest mean stay, within which it is stable. */
    private static final double RELATIVE_ERROR = 1e-10;

    private static final double ABSOLUTE_ERROR = 1e-14;
    private static final double LONGEST_STEP = 1.5;

    private static final double POISSON_TAIL = 1e-14;

    final int[] nodes;
    final int[] kinds;
    final int size;

    final RowCache.Rows rows;

    /** The largest rate at which a node is left, at the blend's times. */
    final double fastest;

    private final RowCache cache;
    private final int[] seedPlaces;
    private final Reach reach;

    /** By the blend's time: each node's rate out, and by target the sources and rates of the moves in. */
    private final double[][] exits;

    private final int[][] firsts;
    private final int[][] sources;
    private final double[][] rates;

    /**
     * What moves besides the nodes that have mass.
     *
     * @param follows whether the jobs that arrive begin to be followed
     * @param ageRate the inverse of the unit in which ages are kept; 0 if they are not
     */
    record Reach(boolean follows, double ageRate) {}

    /** The amounts after a time, and by the blend's time their weighted integrals. */
    record Step(double[] amounts, double[][] integrals) {}

    /** It takes in the seeds, and all that is {@code depth} moves away from those after the first {@code inner}. */
    Projection(RowCache cache, RowCache.Rows rows, Reach reach, Mass seeds, int inner, int depth) {
        this.cache = cache;
        this.rows = rows;
        this.reach = reach;
        Mass listed = new Mass();
        int from = 0;
        for (int i = 0; i < seeds.size; i++) {
            from = i == inner ? listed.size : from;
            list(listed, seeds.nodes[i]);
        }
        for (int layer = 0; layer < depth && from < listed.size; layer++) {
            for (int to = listed.size; from < to; from++) {
                for (int j = 0; j < rows.blend.size(); j++) {
                    forEachMove(listed.nodes[from], j, (target, rate) -> list(listed, target));
                }
            }
        }
        size = listed.size;
        nodes = Arrays.copyOf(listed.nodes, size);
        // States are numbered as a line grows, so the end of it, which empties first, comes last. Ages go before their
        // state.
        Arrays.setAll(nodes, i -> nodes[i] ^ 1);
        Arrays.sort(nodes);
        for (int i = 0; i < size; i++) {
            nodes[i] ^= 1;
            cache.places[nodes[i]] = i + 1;
        }
        kinds = new int[size];
        Arrays.setAll(kinds, i -> Mass.kindOf(nodes[i], cache.dynamics));
        int times = rows.blend.size();
        exits = new double[times][size + Mass.KINDS];
        firsts = new int[times][];
        sources = new int[times][];
        rates = new double[times][];
        double most = 0;
        for (int j = 0; j < times; j++) {
            lay(j);
            most = Math.max(most, Arrays.stream(exits[j]).max().orElse(0));
        }
        fastest = most;
        seedPlaces = new int[seeds.size];
        Arrays.setAll(seedPlaces, i -> cache.places[seeds.nodes[i]] - 1);
        Arrays.stream(nodes).forEach(node -> cache.places[node] = 0);
        cache.allowance.spend(60.0 * times * work());
    }

    /** By place, the amounts of seeds that list the same nodes as its own did. */
    double[] start(Mass seeds) {
        double[] start = new double[size + Mass.KINDS];
        for (int i = 0; i < seeds.size; i++) {
            start[seedPlaces[i]] += seeds.amounts[i];
        }
        return start;
    }

    /** That of one product with a vector. */
    double work() {
        return 2.0 * size + 1.2 * sources[0].length + 10;
    }

    boolean isSteady() {
        return exits.length == 1;
    }

    private void list(Mass listed, int node) {
        if (node >= cache.places.length) {
            cache.places = Arrays.copyOf(cache.places, 2 * node);
        }
        if (cache.places[node] == 0) {
            listed.add(node, 1);
            cache.places[node] = listed.size;
        }
    }

    void forEachMove(int node, int time, Row.Sink sink) {
        int state = node / 2;
        Row row = rows.of(state, time);
        boolean followed = cache.dynamics.isFollowed(state);
        for (int i = 0; i < row.moves; i++) {
            if (followed || reach.follows() || !cache.dynamics.isFollowed(row.targets[i])) {
                sink.take(2 * row.targets[i] + node % 2, row.rates[i]);
            }
        }
        if (followed && node % 2 == 0 && reach.ageRate() > 0 && cache.dynamics.needsAge(state)) {
            sink.take(node + 1, reach.ageRate());
        }
    }

    private void lay(int time) {
        Mass moves = new Mass();
        int[] ends = new int[size];
        int[] first = new int[size + Mass.KINDS + 1];
        for (int i = 0; i < size; i++) {
            exits[time][i] = rows.of(nodes[i] / 2, time).exit;
            forEachMove(nodes[i], time, (target, rate) -> {
                int place = target < cache.places.length ? cache.places[target] - 1 : -1;
                moves.add(place < 0 ? size + Mass.kindOf(target, cache.dynamics) : place, rate);
            });
            ends[i] = moves.size;
        }
        for (int move = 0; move < moves.size; move++) {
            first[moves.nodes[move] + 1]++;
        }
        for (int i = 1; i < first.length; i++) {
            first[i] += first[i - 1];
        }
        int[] next = first.clone();
        firsts[time] = first;
        sources[time] = new int[moves.size];
        rates[time] = new double[moves.size];
        for (int i = 0, move = 0; i < size; i++) {
            for (; move < ends[i]; move++) {
                sources[time][next[moves.nodes[move]]] = i;
                rates[time][next[moves.nodes[move]]++] = moves.amounts[move];
            }
        }
    }

    /**
     * By uniformization: p(h) = Σ Poisson(Λh, k) p Pᵏ with P = I + Q / Λ, in which nothing is subtracted. It ends early,
     * with the amounts as they then are and no integrals, once more has flowed out than {@code leaks} allows.
     * The last places are passed over once they have at most {@code least} and nothing can flow into them.
     */
    Step uniformize(double[] from, double length, double least, Predicate<double[]> leaks) {
        double rate = Math.max(fastest, 1 / length);
        double[] weights = poisson(rate * length);
        double[] stay = Vectors.of(from.length, i -> 1 - exits[0][i] / rate);
        double[] chances = Vectors.add(new double[rates[0].length], rates[0], 1 / rate);
        double[] beyond = new double[weights.length];
        for (int k = weights.length - 2; k >= 0; k--) {
            beyond[k] = beyond[k + 1] + weights[k + 1];
        }
        double[] now = from.clone();
        double[] next = new double[now.length];
        double[] amounts = new double[now.length];
        double[] integral = new double[now.length];
        int live = now.length;
        int k = 0;
        for (; k < weights.length && !(k % 8 == 7 && beyond[k] > 0.1 && leaks.test(now)); k++) {
            while (live > 0 && now[live - 1] <= least && !isFedByEarlier(live - 1)) {
                live--;
                now[live] = 0;
                next[live] = 0;
            }
            add(integral, now, beyond[k] / rate, live);
            if (weights[k] > 0) {
                add(amounts, now, weights[k], live);
            }
            multiply(now, stay, firsts[0], sources[0], chances, next, live);
            double[] spare = now;
            now = next;
            next = spare;
        }
        cache.allowance.spend(k * work());
        return k < weights.length ? new Step(now, new double[0][]) : new Step(amounts, new double[][] {integral});
    }

    /** A place's sources are in ascending order. */
    private boolean isFedByEarlier(int place) {
        int first = firsts[0][place];
        return first < firsts[0][place + 1] && sources[0][first] < place;
    }

    private static void add(double[] sum, double[] more, double times, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += times * more[i];
        }
    }

    private static void multiply(
            double[] now, double[] own, int[] first, int[] source, double[] rate, double[] into, int count) {
        for (int i = 0, move = 0; i < count; i++) {
            double sum = own[i] * now[i];
            for (int end = first[i + 1]; move < end; move++) {
                sum += rate[move] * now[source[move]];
            }
            into[i] = sum;
        }
    }

    /** Outwards from the mode, so that nothing underflows. */
    private static double[] poisson(double mean) {
        int mode = (int) mean;
        double[] weights = new double[mode + 25 + (int) (10 * Math.sqrt(mean))];
        weights[mode] = 1;
        for (int k = mode; k > 0 && weights[k] > POISSON_TAIL; k--) {
            weights[k - 1] = weights[k] * k / mean;
        }
        int last = mode;
        for (; last + 1 < weights.length && weights[last] > POISSON_TAIL; last++) {
            weights[last + 1] = weights[last] * mean / (last + 1);
        }
        return Vectors.normalize(Arrays.copyOf(weights, last + 1));
    }

    /** Kolmogorov's equations with smooth rates, by Dormand and Prince's method. {@code sizes} are those of the kinds of node. */
    Step integrate(double[] from, Piece piece, double time, double length, double[] sizes, boolean withIntegrals) {
        int count = from.length;
        int times = exits.length;
        double[][] losses = Arrays.stream(exits)
                .map(exit -> Vectors.add(new double[count], exit, -1))
                .toArray(double[][]::new);
        int dimension = withIntegrals ? count * (1 + times) : count;
        double[] part = new double[count];
        OrdinaryDifferentialEquation equations = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return dimension;
            }

            /** Time runs from 0 to 1, so that the integrals are of the amounts' size. */
            @Override
            public double[] computeDerivatives(double elapsed, double[] amounts) {
                double[] weights = rows.blend.weights(piece, time + elapsed * length);
                double[] change = new double[dimension];
                for (int j = 0; j < times; j++) {
                    multiply(amounts, losses[j], firsts[j], sources[j], rates[j], part, count);
                    for (int i = 0; i < count; i++) {
                        change[i] += length * weights[j] * part[i];
                    }
                    for (int i = 0; withIntegrals && i < count; i++) {
                        change[(1 + j) * count + i] = weights[j] * amounts[i];
                    }
                }
                cache.allowance.spend(times * work() + 8.0 * dimension + 300);
                return change;
            }
        };
        double[] absolute = Vectors.of(
                dimension,
                i -> ABSOLUTE_ERROR * Math.max(1e-6, sizes[i % count < size ? kinds[i % count] : i % count - size]));
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(
                1e-14,
                Math.min(1, LONGEST_STEP / (fastest * length)),
                absolute,
                Vectors.filled(dimension, RELATIVE_ERROR));
        try {
            double[] end = integrator
                    .integrate(equations, new ODEState(0, Arrays.copyOf(from, dimension)), 1)
                    .getPrimaryState();
            double[][] integrals = new double[times][];
            Arrays.setAll(
                    integrals, j -> Vectors.of(count, i -> withIntegrals ? length * end[(1 + j) * count + i] : 0));
            return new Step(Arrays.copyOf(end, count), integrals);
        } catch (MathRuntimeException stuck) {
            throw new Allowance.Exceeded("A rate changes too abruptly to be integrated.");
        }
    }
}
