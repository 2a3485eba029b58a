package queuewright.solve.exact.markov.transients;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.numerics.Vectors;

/** The rows of a chain by piece of the timetable. Pieces with the same values share theirs. */
final class RowCache {
    private static final int MOST_ROWS = 1_500_000;
    private static final int MOST_PROJECTED = 20_000;
    private static final double ROUNDING = 1e-9;

    /** The rows in one piece. */
    final class Rows {
        final Blend blend;
        private final List<List<@Nullable Row>> byTime = new ArrayList<>();
        private final BitSet probed = new BitSet();
        private final boolean needsProbe;

        private Rows(Blend blend) {
            this.blend = blend;
            needsProbe = blend.needsProbe();
            for (int j = 0; j < blend.size(); j++) {
                blend.hold(j);
                byTime.add(byValues.computeIfAbsent(
                        IntStream.range(0, timetable.entries().size())
                                .mapToObj(timetable::held)
                                .toList(),
                        absent -> new ArrayList<>()));
            }
        }

        /** At one of the blend's times. */
        Row of(int state, int time) {
            List<@Nullable Row> rows = byTime.get(time);
            Row row = state < rows.size() ? rows.get(state) : null;
            if (row == null) {
                blend.hold(time);
                row = dynamics.row(state);
                allowance.spend(dynamics.cost(state));
                if (++count > MOST_ROWS) {
                    byValues.values().forEach(List::clear);
                    count = 0;
                }
                rows.addAll(Collections.nCopies(Math.max(0, state + 1 - rows.size()), null));
                rows.set(state, row);
            }
            if (needsProbe && !probed.get(state)) {
                probed.set(state);
                probe(state);
            }
            return row;
        }

        private void probe(int state) {
            double[] weights = blend.holdProbe();
            Row real = dynamics.row(state);
            Map<Integer, Double> off = new HashMap<>();
            real.forEachMove((target, rate) -> off.merge(target, rate, Double::sum));
            double size = real.exit;
            for (int j = 0; j < weights.length; j++) {
                double weight = weights[j];
                of(state, j).forEachMove((target, rate) -> off.merge(target, -weight * rate, Double::sum));
                size += of(state, j).exit;
            }
            if (Vectors.max(off.values(), Math::abs, 0) > ROUNDING * size) {
                throw new Allowance.Exceeded("A formula bends a smooth function of the clock by the jobs present.");
            }
        }
    }

    private record Seeding(Rows rows, Projection.Reach reach, IntBuffer nodes, int inner, int depth) {}

    final Dynamics dynamics;
    final Timetable timetable;
    final Outputs outputs;
    final Allowance allowance;

    private final Map<List<Double>, List<@Nullable Row>> byValues = new HashMap<>();
    private final Map<Integer, Rows> byPiece = new HashMap<>();
    private final Map<Seeding, Projection> recent = new HashMap<>();
    private int count;
    private int projected;

    /** For whoever lists states: by node, its place in the list from 1, and 0 again afterwards. */
    int[] places = new int[1024];

    RowCache(Dynamics dynamics, Timetable timetable, Outputs outputs, Allowance allowance) {
        this.dynamics = dynamics;
        this.timetable = timetable;
        this.outputs = outputs;
        this.allowance = allowance;
    }

    /** {@code onlyFollowed} promises to ask for no state of the network. */
    Rows in(Piece piece, boolean onlyFollowed) {
        boolean fewer = onlyFollowed && dynamics.ignoresLaterArrivals() && !piece.isSteady();
        return byPiece.computeIfAbsent(
                2 * piece.index() + (fewer ? 1 : 0),
                absent -> new Rows(new Blend(
                        timetable,
                        piece,
                        IntStream.range(0, timetable.entries().size())
                                .filter(i -> piece.varies(i)
                                        && !(fewer && timetable.entries().get(i).role() == Timetable.Role.ARRIVAL_RATE))
                                .toArray())));
    }

    /** The jobs that arrive at times close together fill the same nodes, so recent projections are used again. */
    Projection projection(Rows rows, Projection.Reach reach, Mass seeds, int inner, int depth) {
        Seeding seeding =
                new Seeding(rows, reach, IntBuffer.wrap(Arrays.copyOf(seeds.nodes, seeds.size)), inner, depth);
        Projection laid =
                recent.computeIfAbsent(seeding, absent -> new Projection(this, rows, reach, seeds, inner, depth));
        projected += 1 + seeds.size + laid.size;
        if (projected > MOST_PROJECTED) {
            recent.clear();
            projected = 0;
        }
        return laid;
    }
}
