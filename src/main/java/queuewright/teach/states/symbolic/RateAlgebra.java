package queuewright.teach.states.symbolic;

import cc.redberry.rings.Rational;
import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.MultivariateRing;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import queuewright.model.words.Numbers;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.teach.states.ChainState;
import queuewright.teach.states.StateChain;
import queuewright.teach.states.SymbolicRate;

/** Exact arithmetic on rational functions of a chain's rates. It refuses to go on once they grow past the limit. */
final class RateAlgebra {
    /** Products of two terms, which come to about a second. */
    private static final long MOST_WORK = 1_500_000;

    private static final int LARGEST_DENOMINATOR = 100_000;

    final List<SymbolicRate.Symbol> symbols;
    final MultivariateRing<MultivariatePolynomial<BigInteger>> ring;
    private final Progress progress;
    private long work;

    RateAlgebra(List<SymbolicRate.Symbol> symbols, Progress progress) {
        this.symbols = symbols;
        this.progress = progress;
        ring = Rings.MultivariateRingZ(Math.max(1, symbols.size()));
    }

    Rational<MultivariatePolynomial<BigInteger>> of(MultivariatePolynomial<BigInteger> polynomial) {
        return new Rational<>(ring, polynomial);
    }

    Rational<MultivariatePolynomial<BigInteger>> of(SymbolicRate rate) throws Refusal {
        var sum = of(ring.getZero());
        for (Map.Entry<SymbolicRate.Symbol, Double> each : rate.multiples().entrySet()) {
            sum = sum.add(of(each.getValue()).multiply(ring.variable(symbols.indexOf(each.getKey()))));
        }
        return sum;
    }

    /** The fraction that a number was before it was rounded to a double, by its continued fraction. */
    Rational<MultivariatePolynomial<BigInteger>> of(double number) throws Refusal {
        double rest = number;
        for (double before = 0, below = 1; below <= LARGEST_DENOMINATOR; ) {
            double above = Math.rint(number * below);
            if (Math.abs(number * below - above) <= 1e-13 * above && above < 1e15) {
                return new Rational<>(ring, ring.valueOf((long) above), ring.valueOf((long) below));
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * below + before;
            before = below;
            below = next;
        }
        throw ChainFormulas.refusal(
                Refusal.Ground.DOES_NOT_APPLY,
                "A probability, a speed or a phase brings in the factor " + Numbers.brief(number)
                        + ", which is no fraction with a denominator of up to " + Numbers.count(LARGEST_DENOMINATOR)
                        + ".");
    }

    Rational<MultivariatePolynomial<BigInteger>> plus(
            Rational<MultivariatePolynomial<BigInteger>> one, Rational<MultivariatePolynomial<BigInteger>> other)
            throws Refusal {
        spend(one, other);
        return checked(one.add(other));
    }

    Rational<MultivariatePolynomial<BigInteger>> times(
            Rational<MultivariatePolynomial<BigInteger>> one, Rational<MultivariatePolynomial<BigInteger>> other)
            throws Refusal {
        spend(one, other);
        return checked(one.multiply(other));
    }

    /** Polynomials without a common factor that are as the states' probabilities. */
    List<MultivariatePolynomial<BigInteger>> weights(StateChain chain) throws Refusal {
        int size = chain.states().size();
        List<Map<Integer, Rational<MultivariatePolynomial<BigInteger>>>> out = new ArrayList<>();
        for (ChainState state : chain.states()) {
            Map<Integer, Rational<MultivariatePolynomial<BigInteger>>> row = new TreeMap<>();
            for (Map.Entry<Integer, SymbolicRate> move : state.rates().entrySet()) {
                row.put(move.getKey(), of(move.getValue()));
            }
            out.add(row);
        }
        int last = IntStream.range(0, size)
                .boxed()
                .max(Comparator.comparingDouble(i -> chain.probabilities()[i]))
                .orElseThrow();
        // The likeliest state is sure not to be transient.
        var weights = ProductGuess.checked(chain, this, out, last).orElse(null);
        weights = weights == null ? byElimination(out, last) : weights;
        MultivariatePolynomial<BigInteger> common = ring.getOne();
        for (var weight : weights) {
            common = times(of(common), of(times(weight, of(common)).denominator()))
                    .numerator();
        }
        List<MultivariatePolynomial<BigInteger>> whole = new ArrayList<>();
        for (var weight : weights) {
            whole.add(times(weight, of(common)).numerator());
        }
        return whole;
    }

    /** As Grassmann, Taksar and Heyman do, the states with the fewest neighbours first. The last has the weight 1. */
    private List<Rational<MultivariatePolynomial<BigInteger>>> byElimination(
            List<Map<Integer, Rational<MultivariatePolynomial<BigInteger>>>> out, int last) throws Refusal {
        int size = out.size();
        List<Integer> left = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Deque<Map.Entry<Integer, Map<Integer, Rational<MultivariatePolynomial<BigInteger>>>>> eliminated =
                new ArrayDeque<>();
        while (left.size() > 1) {
            Integer state = left.stream()
                    .filter(each -> each != last)
                    .min(Comparator.comparingLong(each -> out.get(each).size()
                            * left.stream()
                                    .filter(from -> out.get(from).containsKey(each))
                                    .count()))
                    .orElseThrow();
            left.remove(state);
            eliminated.push(Map.entry(state, eliminate(state, left, out)));
        }
        List<Rational<MultivariatePolynomial<BigInteger>>> weights =
                new ArrayList<>(Collections.nCopies(size, of(ring.getZero())));
        weights.set(last, of(ring.getOne()));
        for (var step : eliminated) {
            var weight = of(ring.getZero());
            for (var from : step.getValue().entrySet()) {
                weight = plus(weight, times(weights.get(from.getKey()), from.getValue()));
            }
            weights.set(step.getKey(), weight);
        }
        return weights;
    }

    /** Leads the moves into a state on to where they end. Returns each of their rates over the state's rate out. */
    private Map<Integer, Rational<MultivariatePolynomial<BigInteger>>> eliminate(
            int state, List<Integer> left, List<Map<Integer, Rational<MultivariatePolynomial<BigInteger>>>> out)
            throws Refusal {
        var total = of(ring.getZero());
        for (var rate : out.get(state).values()) {
            total = plus(total, rate);
        }
        Map<Integer, Rational<MultivariatePolynomial<BigInteger>>> shares = new TreeMap<>();
        for (int from : left) {
            var into = out.get(from).remove(state);
            if (into == null) {
                continue;
            }
            var share = times(into, total.reciprocal());
            shares.put(from, share);
            for (var onward : out.get(state).entrySet()) {
                if (onward.getKey() != from) {
                    out.get(from)
                            .put(
                                    onward.getKey(),
                                    plus(
                                            out.get(from).getOrDefault(onward.getKey(), of(ring.getZero())),
                                            times(share, onward.getValue())));
                }
            }
        }
        return shares;
    }

    private void spend(
            Rational<MultivariatePolynomial<BigInteger>> one, Rational<MultivariatePolynomial<BigInteger>> other)
            throws Refusal {
        progress.checkCancelled();
        work += (long) terms(one) * terms(other);
        if (work > MOST_WORK) {
            throw tooLong();
        }
    }

    private static Rational<MultivariatePolynomial<BigInteger>> checked(
            Rational<MultivariatePolynomial<BigInteger>> value) throws Refusal {
        if (terms(value) > ChainFormulas.MOST_TERMS) {
            throw tooLong();
        }
        return value;
    }

    private static int terms(Rational<MultivariatePolynomial<BigInteger>> value) {
        return Math.max(value.numerator().size(), value.denominator().size());
    }

    static Refusal tooLong() {
        return ChainFormulas.refusal(
                Refusal.Ground.TOO_LARGE,
                "They would take polynomials of more than " + ChainFormulas.MOST_TERMS
                        + " terms, or too many long ones. Try fewer jobs or fewer different rates.");
    }
}
