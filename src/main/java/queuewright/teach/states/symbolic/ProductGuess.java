package queuewright.teach.states.symbolic;

import cc.redberry.rings.Rational;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.numerics.Walk;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;
import queuewright.teach.states.ChainState;
import queuewright.teach.states.StateChain;
import queuewright.teach.states.SymbolicRate;

/**
 * Finds weights that are products of powers of the rates, as those of a product form are. Elimination would reach them only through
 * long polynomials. The exponents are read from what doubling each rate does, and the guess counts only if it balances exactly.
 */
final class ProductGuess {
    private ProductGuess() {}

    /** {@code out} has each state's rates by where they lead, and the state {@code first} gets the weight 1. */
    static Optional<List<Rational<MultivariatePolynomial<BigInteger>>>> checked(
            StateChain chain,
            RateAlgebra algebra,
            List<Map<Integer, Rational<MultivariatePolynomial<BigInteger>>>> out,
            int first) {
        try {
            var weights = guessed(chain, algebra, first);
            var surplus = new ArrayList<>(Collections.nCopies(out.size(), algebra.of(algebra.ring.getZero())));
            for (int from = 0; from < out.size(); from++) {
                for (var move : out.get(from).entrySet()) {
                    var flow = weights.get(from).multiply(move.getValue());
                    surplus.set(from, surplus.get(from).subtract(flow));
                    surplus.set(move.getKey(), surplus.get(move.getKey()).add(flow));
                }
            }
            return surplus.stream().allMatch(Rational::isZero) ? Optional.of(weights) : Optional.empty();
        } catch (Refusal noFraction) {
            return Optional.empty();
        }
    }

    /** From neighbour to neighbour, whose weights differ by simple fractions. */
    private static List<Rational<MultivariatePolynomial<BigInteger>>> guessed(
            StateChain chain, RateAlgebra algebra, int first) throws Refusal {
        double[] plain = probabilities(chain, null);
        List<double[]> doubled = new ArrayList<>();
        for (SymbolicRate.Symbol symbol : algebra.symbols) {
            doubled.add(probabilities(chain, symbol));
        }
        var weights = new ArrayList<>(Collections.nCopies(plain.length, algebra.of(algebra.ring.getZero())));
        weights.set(first, algebra.of(algebra.ring.getOne()));
        for (int from : Walk.reach(Stream.of(first), state -> chain.states().get(state).rates().keySet().stream())) {
            for (int to : chain.states().get(from).rates().keySet()) {
                if (weights.get(to).isZero()) {
                    double ratio = plain[to] / plain[from];
                    var weight = weights.get(from).multiply(algebra.of(ratio));
                    for (int i = 0; i < doubled.size(); i++) {
                        int exponent = (int)
                                Math.rint(Math.log(doubled.get(i)[to] / doubled.get(i)[from] / ratio) / Math.log(2));
                        var power = algebra.ring.pow(
                                algebra.ring.variable(i), Math.min(ChainFormulas.MOST_STATES, Math.abs(exponent)));
                        weight = exponent < 0 ? weight.divide(power) : weight.multiply(power);
                    }
                    weights.set(to, weight);
                }
            }
        }
        return weights;
    }

    /** With every rate 1, but for one that is 2. */
    private static double[] probabilities(StateChain chain, SymbolicRate.@Nullable Symbol doubled) throws Refusal {
        Generator generator = new Generator();
        for (ChainState state : chain.states()) {
            generator.addState();
            state.rates()
                    .forEach((to, rate) -> generator.addRate(
                            to,
                            rate.multiples().entrySet().stream()
                                    .mapToDouble(each ->
                                            each.getValue() * (each.getKey().equals(doubled) ? 2 : 1))
                                    .sum()));
        }
        return Stationary.of(generator, Progress.NONE).probabilities();
    }
}
