package queuewright.teach.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Point;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.numerics.Vectors;

/**
 * Places states by their numbers of jobs, after Mecklenburg (1978, section 4.3): a line for one free count, a lattice
 * for two, and a triangle for three with a fixed sum. Positions are in cells.
 */
final class LatticeLayout {
    /** States with the same counts, such as phases, stand side by side up to these numbers. */
    private static final int MOST_IN_COLUMN = 4;

    private static final int MOST_IN_CELL = 2;
    private static final int MOST_CUT_OFF = 80;

    /** Enough to tell which counts follow from others. */
    private static final int SAMPLE = 400;

    private final StateChain chain;
    private final Network network;

    /** Columns for each center: one for each class, or one for all. */
    private final int split;

    private final List<List<Integer>> sample;
    private final int[] used;
    private final List<Integer> axes = new ArrayList<>();

    /** Jobs that a capacity rules out. */
    record CutOff(String counts, Point at) {}

    record Placing(List<Point> states, List<CutOff> cutOff) {}

    private LatticeLayout(StateChain chain, int split) {
        this.chain = chain;
        this.network = chain.network();
        this.split = split;
        sample = chain.states().stream().limit(SAMPLE).map(this::counts).toList();
        used = IntStream.range(0, sample.get(0).size())
                .filter(column -> sample.stream().anyMatch(counts -> counts.get(column) > 0))
                .toArray();
        findAxes();
    }

    /** By class if that fits in a plane, else by center; empty if that does not either. */
    static Optional<LatticeLayout> of(StateChain chain) {
        LatticeLayout byClass =
                new LatticeLayout(chain, chain.network().classes().size());
        return Optional.of(byClass.dimensions() <= 2 ? byClass : new LatticeLayout(chain, 1))
                .filter(lattice -> lattice.dimensions() >= 1 && lattice.dimensions() <= 2);
    }

    int dimensions() {
        return axes.size();
    }

    /** Empty if too many of the states have the same counts. The first {@code drawn} are not mere dots. */
    Optional<Placing> place(List<Integer> states, int drawn) {
        List<List<Integer>> points =
                states.stream().map(state -> counts(chain.states().get(state))).toList();
        Map<List<Integer>, Long> stacked =
                points.stream().collect(Collectors.groupingBy(point -> point, Collectors.counting()));
        long tallest = Collections.max(stacked.values());
        if (tallest > (dimensions() == 1 ? MOST_IN_COLUMN : MOST_IN_CELL)) {
            return Optional.empty();
        }
        List<List<Integer>> missing = cutOff(points.subList(0, drawn));
        boolean triangle = dimensions() == 2 && used.length == 3 && tallest == 1 && hasFixedSum(used);
        SortedMap<Integer, Long> rows = new TreeMap<>();
        Stream.concat(points.stream(), missing.stream())
                .forEach(point -> rows.merge(along(point, 1), stacked.getOrDefault(point, 1L), Math::max));
        Map<List<Integer>, Integer> placed = new HashMap<>();
        Function<List<Integer>, Point> position = point -> {
            double below = rows.headMap(along(point, 1)).values().stream()
                    .mapToDouble(Long::doubleValue)
                    .sum();
            double row = below + placed.merge(point, 1, Integer::sum) - 1;
            // A screen is wider than it is tall, so a lattice with several states to a cell lies on its side.
            return dimensions() == 1
                    ? new Point(along(point, 0), row)
                    : tallest > 1
                            ? new Point(row, -along(point, 0))
                            : new Point(along(point, 0) + (triangle ? row / 2 : 0), -row);
        };
        return Optional.of(new Placing(
                points.stream().map(position).toList(),
                missing.stream()
                        .map(point -> new CutOff(name(point), position.apply(point)))
                        .toList()));
    }

    private int along(List<Integer> point, int axis) {
        return axis < axes.size() ? point.get(axes.get(axis)) : 0;
    }

    private List<Integer> counts(ChainState state) {
        int[] counts = new int[network.centers().size() * split];
        int classes = network.classes().size();
        for (int cell = 0; cell < state.jobs().length; cell++) {
            counts[split == 1 ? cell / classes : cell] += state.jobs()[cell];
        }
        return Arrays.stream(counts).boxed().toList();
    }

    /** Gram–Schmidt from the last column back, so that a closed network's first center is the one left out. */
    private void findAxes() {
        List<double[]> basis = new ArrayList<>();
        for (int i = used.length - 1; i >= 0 && axes.size() <= 2; i--) {
            int column = used[i];
            double[] rest = sample.stream()
                    .mapToDouble(counts -> counts.get(column) - sample.get(0).get(column))
                    .toArray();
            for (double[] earlier : basis) {
                double part = Vectors.dot(rest, earlier) / Vectors.dot(earlier, earlier);
                Arrays.setAll(rest, s -> rest[s] - part * earlier[s]);
            }
            if (Vectors.dot(rest, rest) > 1e-6) {
                basis.add(rest);
                axes.add(0, column);
            }
        }
    }

    private boolean hasFixedSum(int[] columns) {
        return sample.stream()
                        .mapToInt(counts ->
                                Arrays.stream(columns).map(counts::get).sum())
                        .distinct()
                        .count()
                == 1;
    }

    /** Spreads out from the states a job at a time: all over a closed network's simplex, and one step in an open one. */
    private List<List<Integer>> cutOff(List<List<Integer>> drawn) {
        List<int[]> closed = network.chains().stream()
                .map(each -> Arrays.stream(used)
                        .filter(column -> split == 1
                                || network.classes().get(column % split).chain() == each.index())
                        .toArray())
                .filter(this::hasFixedSum)
                .toList();
        int[] most = new int[drawn.get(0).size()];
        drawn.forEach(point -> Arrays.setAll(most, column -> Math.max(most[column], point.get(column) + 1)));
        closed.forEach(group -> Arrays.stream(group).forEach(column -> most[column] = Integer.MAX_VALUE));
        int mostInAll = chain.isEndless() ? sum(drawn.get(drawn.size() - 1)) + 1 : Integer.MAX_VALUE;
        Set<List<Integer>> taken = sample.stream().map(this::onAxes).collect(Collectors.toSet());
        List<List<Integer>> missing = new ArrayList<>();
        for (List<List<Integer>> layer = drawn; !layer.isEmpty(); ) {
            List<List<Integer>> next = new ArrayList<>();
            for (List<Integer> point : layer) {
                for (int gains : used) {
                    int[] losers = closed.stream()
                            .filter(group -> Arrays.stream(group).anyMatch(column -> column == gains))
                            .findFirst()
                            .orElse(new int[] {-1});
                    for (int loses : losers) {
                        List<Integer> moved = IntStream.range(0, point.size())
                                .mapToObj(column ->
                                        point.get(column) + (column == gains ? 1 : 0) - (column == loses ? 1 : 0))
                                .toList();
                        if (!moved.contains(-1)
                                && moved.get(gains) <= most[gains]
                                && sum(moved) <= mostInAll
                                && isRuledOut(moved)
                                && taken.add(onAxes(moved))) {
                            next.add(moved);
                        }
                    }
                }
            }
            layer = missing.isEmpty() || missing.size() + next.size() <= MOST_CUT_OFF ? next : List.of();
            missing.addAll(layer);
        }
        return missing;
    }

    private List<Integer> onAxes(List<Integer> point) {
        return axes.stream().map(point::get).toList();
    }

    private boolean isRuledOut(List<Integer> point) {
        return network.resources().stream().anyMatch(resource -> {
            long[] steps = new long[split];
            Arrays.stream(used)
                    .forEach(column -> steps[column % split] += (long) demand(resource, column) * point.get(column));
            boolean byClass = split == network.classes().size();
            return Arrays.stream(steps).sum() > resource.capacity()
                    || (byClass && IntStream.range(0, split).anyMatch(r -> steps[r] > resource.room(r)));
        });
    }

    /** Where classes are not told apart, a job is taken to need the least that any class there does. */
    private int demand(CompiledResource resource, int column) {
        int center = network.centers().get(column / split).index();
        return network.classesAt(center).stream()
                .filter(each -> resource.covers(center) && (split == 1 || each.index() == column % split))
                .mapToInt(each -> resource.demand()[each.index()])
                .min()
                .orElse(0);
    }

    private String name(List<Integer> point) {
        return IntStream.range(0, network.centers().size())
                .mapToObj(k -> Integer.toString(sum(point.subList(k * split, (k + 1) * split))))
                .collect(Collectors.joining(","));
    }

    private static int sum(List<Integer> point) {
        return point.stream().mapToInt(Integer::intValue).sum();
    }
}
