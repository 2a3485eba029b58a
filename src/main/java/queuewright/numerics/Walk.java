package queuewright.numerics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.Sum;

/**
 * A random walk that ends, which is an absorbing Markov chain: the places that it can reach, its mean visits
 * v = s + vP to each, and the moments of its duration.
 *
 * @param <T> a place
 */
public final class Walk<T> {
    /** Chances that leave less than this of 1 leave nothing but rounding, so a nearly certain loop keeps its digits. */
    private static final double ROUNDING = 1e-14;

    private final Numbering<T> places = new Numbering<>();
    private final List<Row> moves = new ArrayList<>();
    private final Elimination equations;
    private final double[] visits;

    private record Row(int[] places, double[] chances) {
        void spread(double amount, double[] into) {
            for (int i = 0; i < places.length; i++) {
                into[places[i]] += amount * chances[i];
            }
        }
    }

    /** {@code next} gives the chances of the places after one; with what they leave of 1, the walk ends. */
    public Walk(Map<T, Double> starts, Function<T, Map<T, Double>> next) {
        Row start = indexed(starts);
        while (moves.size() < places.size()) {
            moves.add(indexed(next.apply(places.get(moves.size()))));
        }
        equations = new Elimination(places.size());
        for (int from = 0; from < places.size(); from++) {
            Row row = moves.get(from);
            for (int i = 0; i < row.places.length; i++) {
                equations.add(from, row.places[i], row.chances[i]);
            }
            double rest = 1 - Sum.of(row.chances).getAsDouble();
            equations.addExit(from, Math.abs(rest) < ROUNDING ? 0 : rest);
        }
        double[] inflow = new double[places.size()];
        start.spread(1, inflow);
        visits = equations.solve(inflow);
    }

    /** In the order in which they were found. */
    public List<T> places() {
        return places;
    }

    public double visits(int place) {
        return visits[place];
    }

    /** By place, in the order of {@link #places}. */
    public Map<T, Double> visits() {
        Map<T, Double> byPlace = new LinkedHashMap<>();
        places.forEach(place -> byPlace.put(place, visits[byPlace.size()]));
        return byPlace;
    }

    /** Of the walk's duration, if visits take these mean times. */
    public double mean(double[] means) {
        return Vectors.dot(visits, means);
    }

    /** Of the walk's duration, if a visit to each place takes an independent time with these two moments. */
    public double secondMoment(double[] means, double[] secondMoments) {
        return Vectors.dot(visits, secondMoments) + 2 * Vectors.dot(timeBefore(means), means);
    }

    /** By place, summed over its visits: the time that the walk has taken so far, if visits take these mean times. */
    public double[] timeBefore(double[] means) {
        double[] inflow = new double[visits.length];
        for (int i = 0; i < visits.length; i++) {
            moves.get(i).spread(visits[i] * means[i], inflow);
        }
        return equations.solve(inflow);
    }

    private Row indexed(Map<T, Double> chances) {
        Row row = new Row(new int[chances.size()], new double[chances.size()]);
        int i = 0;
        for (Map.Entry<T, Double> entry : chances.entrySet()) {
            row.places[i] = places.number(entry.getKey());
            row.chances[i++] = entry.getValue();
        }
        return row;
    }

    /** The starts and all that can be reached from them, the nearest first. */
    public static <T> List<T> reach(Stream<T> starts, Function<T, Stream<T>> next) {
        Set<T> seen = new HashSet<>();
        List<T> found = new ArrayList<>(starts.filter(seen::add).toList());
        for (int i = 0; i < found.size(); i++) {
            next.apply(found.get(i)).filter(seen::add).forEachOrdered(found::add);
        }
        return found;
    }
}
