package queuewright.network.compile;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import queuewright.model.expr.Expression;
import queuewright.model.expr.ExpressionException;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.Route;
import queuewright.network.values.Count;
import queuewright.numerics.Vectors;

/** Evaluates the text of a {@link Count}. */
final class CountReader {
    /** More copies than this from one job are a slip of the finger, and would fill the memory. */
    private static final int LARGEST = 10_000;

    private CountReader() {}

    static boolean isRandom(Quantity written) {
        return written.text().matches("(?s)\\s*(uniform|discrete)\\s*\\(.*");
    }

    /** Reads a number, {@code uniform(min, max)} or {@code discrete(value, chance, …)}. */
    static Count read(Expression expression, Parameters parameters) throws ExpressionException {
        if (!(expression instanceof Expression.Call call
                && Set.of("uniform", "discrete").contains(call.name()))) {
            return Count.of(whole(parameters.number(expression)));
        }
        double[] arguments = parameters.numbers(call.arguments());
        return call.name().equals("uniform") ? uniform(arguments) : discrete(arguments);
    }

    private static Count uniform(double[] ends) throws ExpressionException {
        Times.require(ends.length == 2 && ends[0] <= ends[1], "write it as uniform(min, max), with the smaller first");
        int[] values = IntStream.rangeClosed(whole(ends[0]), whole(ends[1])).toArray();
        double[] chances = Vectors.filled(values.length, 1.0 / values.length);
        return new Count(values, chances);
    }

    private static Count discrete(double[] pairs) throws ExpressionException {
        Times.require(
                pairs.length > 0 && pairs.length % 2 == 0, "write it as discrete(value, chance, value, chance, …)");
        Map<Integer, Double> chances = new TreeMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            Times.require(pairs[i + 1] >= 0, "a chance cannot be negative");
            chances.merge(whole(pairs[i]), pairs[i + 1], Double::sum);
        }
        chances.values().removeIf(chance -> chance == 0);
        double sum = Vectors.sum(chances.values(), Double::doubleValue);
        Times.require(Math.abs(sum - 1) <= Route.TOLERANCE, "its chances add up to " + Numbers.brief(sum) + ", not 1");
        return new Count(
                chances.keySet().stream().mapToInt(Integer::intValue).toArray(),
                Vectors.of(chances.values(), chance -> chance / sum));
    }

    private static int whole(double value) throws ExpressionException {
        if (value < 0 || value > LARGEST || Math.abs(value - Math.rint(value)) > 1e-9) {
            throw new ExpressionException(
                    Numbers.brief(value) + " is not a whole number from 0 to " + Numbers.count(LARGEST));
        }
        return (int) Math.rint(value);
    }
}
