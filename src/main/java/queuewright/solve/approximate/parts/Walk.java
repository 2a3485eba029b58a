package queuewright.solve.approximate.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A random walk that ends: the places that it can reach, its mean visits to each, and the moments of its duration. The
 * places are eliminated once, so that each later question takes about a step for each move.
 *
 * @param <T> a place
 */
public final class Walk<T> {
    private final List<T> places = new ArrayList<>();
    private final Map<T, Integer> indexes = new HashMap<>();
    private final List<Row> moves = new ArrayList<>();
    /** By place, at its elimination: the chances of going on to and of coming from earlier places, and of leaving. */
    private final Row[] onward;

    private final Row[] entering;
    private final double[] leaving;
    private final double[] visits;

    private record Row(int[] places, double[] chances) {
        static Row of(Map<Integer, Double> chances) {
            int[] places = new int[chances.size()];
            double[] values = new double[places.length];
            int i = 0;
            for (Map.Entry<Integer, Double> entry : chances.entrySet()) {
                places[i] = entry.getKey();
                values[i++] = entry.getValue();
            }
            return new Row(places, values);
        }

        void spread(double amount, double[] into) {
            for (int i = 0; i < places.length; i++) {
                into[places[i]] += amount * chances[i];
            }
        }
    }

    /** {@code next} gives the chances of the places after one; with what they leave of 1, the walk ends. */
    public Walk(Map<T, Double> starts, Function<T, Map<T, Double>> next) {
        Row start = Row.of(indexed(starts));
        List<Map<Integer, Double>> out = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            out.add(indexed(next.apply(places.get(i))));
            moves.add(Row.of(out.get(i)));
        }
        onward = new Row[places.size()];
        entering = new Row[places.size()];
        leaving = new double[places.size()];
        eliminate(out);
        double[] inflow = new double[places.size()];
        start.spread(1, inflow);
        visits = solve(inflow);
    }

    /** In the order in which they were found. */
    public List<T> places() {
        return places;
    }

    public double visits(int place) {
        return visits[place];
    }

    /** Of the walk's duration, if a visit to each place takes an independent time with these two moments. */
    public double secondMoment(double[] means, double[] secondMoments) {
        double[] timeBefore = timeBefore(means);
        double sum = 0;
        for (int i = 0; i < visits.length; i++) {
            sum += visits[i] * secondMoments[i] + 2 * timeBefore[i] * means[i];
        }
        return sum;
    }

    /** By place, summed over its visits: the time that the walk has taken so far, if visits take these mean times. */
    public double[] timeBefore(double[] means) {
        double[] inflow = new double[visits.length];
        for (int i = 0; i < visits.length; i++) {
            moves.get(i).spread(visits[i] * means[i], inflow);
        }
        return solve(inflow);
    }

    private Map<Integer, Double> indexed(Map<T, Double> chances) {
        Map<Integer, Double> byIndex = new HashMap<>();
        chances.forEach((place, chance) -> {
            if (indexes.putIfAbsent(place, places.size()) == null) {
                places.add(place);
            }
            byIndex.put(indexes.get(place), chance);
        });
        return byIndex;
    }

    private void eliminate(List<Map<Integer, Double>> out) {
        List<Map<Integer, Double>> in = new ArrayList<>();
        out.forEach(row -> in.add(new HashMap<>()));
        for (int i = 0; i < out.size(); i++) {
            int from = i;
            out.get(i).forEach((to, chance) -> in.get(to).put(from, chance));
        }
        for (int i = out.size() - 1; i >= 0; i--) {
            int place = i;
            Map<Integer, Double> after = out.get(place);
            leaving[place] = 1 - after.getOrDefault(place, 0.0);
            after.remove(place);
            in.get(place).remove(place);
            after.keySet().forEach(to -> in.get(to).remove(place));
            in.get(place).forEach((from, coming) -> {
                out.get(from).remove(place);
                after.forEach((to, going) ->
                        in.get(to).put(from, out.get(from).merge(to, coming * going / leaving[place], Double::sum)));
            });
            onward[place] = Row.of(after);
            entering[place] = Row.of(in.get(place));
        }
    }

    /** Solves x = inflow + xP in place. */
    private double[] solve(double[] x) {
        for (int i = x.length - 1; i >= 0; i--) {
            onward[i].spread(x[i] / leaving[i], x);
        }
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < entering[i].places().length; j++) {
                x[i] += x[entering[i].places()[j]] * entering[i].chances()[j];
            }
            x[i] /= leaving[i];
        }
        return x;
    }
}
