package queuewright.teach.states.symbolic;

import cc.redberry.rings.Rational;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.solve.Refusal;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.teach.states.StateChain;
import queuewright.teach.states.StateRewards;
import queuewright.teach.states.SymbolicRate;

/** Sets a chain's rational functions out as steps. They are in lowest terms and in factors, and a long sum gets a letter of its own. */
final class FormulaSteps {
    private static final int MOST_TERMS_INLINE = 6;

    private final StateChain chain;
    private final RateAlgebra algebra;
    private final List<Term.Symbol> letters = new ArrayList<>();
    private final Map<MultivariatePolynomial<BigInteger>, Term.Symbol> named = new HashMap<>();
    /** Of the step that is being written. */
    private final Map<String, StepCell> cells = new LinkedHashMap<>();

    FormulaSteps(StateChain chain, RateAlgebra algebra) {
        this.chain = chain;
        this.algebra = algebra;
        for (SymbolicRate.Symbol symbol : algebra.symbols) {
            Term.Symbol letter = Term.Symbol.of(symbol.letter(), symbol.place() + symbol.jobClass());
            while (letters.contains(letter)) {
                letter = Term.Symbol.of(letter.letter() + "′", letter.subscript());
            }
            letters.add(letter);
        }
    }

    List<Step> write(List<StateRewards> rewards) throws Refusal {
        List<MultivariatePolynomial<BigInteger>> weights = algebra.weights(chain);
        var sum = algebra.of(algebra.ring.getZero());
        for (var weight : weights) {
            sum = algebra.plus(sum, algebra.of(weight));
        }
        if (sum.numerator().size() > MOST_TERMS_INLINE) {
            name(sum.numerator(), "Normalizing constant", Term.Symbol.of("G"));
        }
        for (int i = 0; i < weights.size(); i++) {
            String state = chain.states().get(i).name();
            add(
                    "State " + state,
                    Term.Symbol.of("π").at(state),
                    algebra.of(weights.get(i)).divide(sum));
        }
        List<Step> steps = new ArrayList<>(List.of(step(
                "Probabilities of the states",
                "The balance equations are solved exactly, for any rates. Probabilities of arcs, speeds and the shapes of times enter as numbers. "
                        + String.join(". ", chain.legend()) + ".")));
        for (int c = 0; c < rewards.size(); c++) {
            measures(c, rewards.get(c), weights, sum);
        }
        if (!cells.isEmpty()) {
            steps.add(
                    step(
                            "Throughput and response time",
                            "The throughput is the mean, over the states, of the rate at which jobs finish. Little's law gives the time from the mean jobs that do not think."));
        }
        return steps;
    }

    private void measures(
            int index,
            StateRewards rewards,
            List<MultivariatePolynomial<BigInteger>> weights,
            Rational<MultivariatePolynomial<BigInteger>> sum)
            throws Refusal {
        var completed = algebra.of(algebra.ring.getZero());
        var lost = completed;
        var jobs = completed;
        for (int i = 0; i < weights.size(); i++) {
            var weight = algebra.of(weights.get(i));
            completed =
                    completed.add(weight.multiply(algebra.of(rewards.completed().get(i))));
            lost = lost.add(weight.multiply(algebra.of(rewards.lost().get(i))));
            jobs = jobs.add(weight.multiply(algebra.of(rewards.jobs().get(i))));
        }
        String name = chain.network().chains().size() > 1
                ? chain.network().chain(index).name()
                : "";
        String whose = name.isEmpty() ? "" : " of " + name;
        add("Throughput" + whose, Term.Symbol.of("X", name), completed.divide(sum));
        // Where jobs are lost on the way, the law gives the time of all that were let in.
        if (!completed.add(lost).isZero()) {
            add(
                    (lost.isZero() ? "Response time" : "Time in system") + whose,
                    Term.Symbol.of(lost.isZero() ? "R" : "T", name),
                    jobs.divide(completed.add(lost)));
        }
    }

    private Step step(String title, String text) {
        Step step = Step.listing(title, text, cells);
        cells.clear();
        return step;
    }

    private void add(String title, Term.Symbol symbol, Rational<MultivariatePolynomial<BigInteger>> formula) {
        Term above = factored(formula.numerator());
        Term term = formula.denominator().isOne() ? above : above.over(factored(formula.denominator()));
        double value = valueOf(formula.numerator())
                .divide(valueOf(formula.denominator()), MathContext.DECIMAL64)
                .doubleValue();
        cells.put(title, symbol.is(value).from(term, title + "."));
    }

    private Term.Symbol name(MultivariatePolynomial<BigInteger> polynomial, String title, Term.Symbol symbol) {
        named.put(polynomial, symbol);
        cells.put(title, symbol.is(valueOf(polynomial).doubleValue()).from(expanded(polynomial), title + "."));
        return symbol;
    }

    /** Factors with minus signs, as 1 + ρ³ has, read worse than their product, so they stay together. */
    private Term factored(MultivariatePolynomial<BigInteger> polynomial) {
        if (named.containsKey(polynomial) || polynomial.size() < 2) {
            return sum(polynomial);
        }
        var factors = algebra.ring.factor(polynomial);
        boolean plain = factors.factors.stream()
                .allMatch(factor -> factor.collection().stream().allMatch(term -> term.coefficient.signum() > 0));
        MultivariatePolynomial<BigInteger> single = factors.unit.clone();
        MultivariatePolynomial<BigInteger> rest = algebra.ring.getOne();
        List<Term> sums = new ArrayList<>();
        for (int i = 0; i < factors.size(); i++) {
            var power = algebra.ring.pow(factors.get(i), factors.getExponent(i));
            if (power.size() == 1) {
                single.multiply(power);
            } else if (plain) {
                sums.add(raised(sum(factors.get(i)), factors.getExponent(i)));
            } else {
                rest.multiply(power);
            }
        }
        return Stream.concat(
                        Stream.of(single, rest).filter(part -> !part.isOne()).map(this::sum), sums.stream())
                .reduce(Term::times)
                .orElseThrow();
    }

    private Term sum(MultivariatePolynomial<BigInteger> polynomial) {
        Term.Symbol known = named.get(polynomial);
        String number = Integer.toString(1
                + (int) named.values().stream()
                        .filter(symbol -> !symbol.subscript().isEmpty())
                        .count());
        return known != null
                ? known
                : polynomial.size() > MOST_TERMS_INLINE
                        ? name(polynomial, "Polynomial " + number, Term.Symbol.of("A", number))
                        : expanded(polynomial);
    }

    private Term expanded(MultivariatePolynomial<BigInteger> polynomial) {
        List<Monomial<BigInteger>> terms = polynomial.collection().stream()
                .sorted((one, other) -> Arrays.compare(other.exponents, one.exponents))
                .toList();
        Term sum = total(terms.stream()
                .filter(term -> term.coefficient.signum() > 0)
                .map(this::product)
                .toList());
        return terms.stream()
                .filter(term -> term.coefficient.signum() < 0)
                .map(this::product)
                .reduce(sum, Term::minus);
    }

    /** In halves, so that hundreds of terms make no deep tree. */
    private static Term total(List<Term> terms) {
        int half = terms.size() / 2;
        return half == 0
                ? Term.total(terms)
                : total(terms.subList(0, half)).plus(total(terms.subList(half, terms.size())));
    }

    /** Without its sign. */
    private Term product(Monomial<BigInteger> term) {
        BigInteger size = term.coefficient.abs();
        // A constant is shown with up to nine digits.
        Term number = size.doubleValue() < 1e9
                ? Term.of(size.doubleValue())
                : Term.Symbol.of(size.toString()).is(size.doubleValue());
        return Stream.concat(
                        Stream.of(number).filter(each -> !size.isOne()),
                        IntStream.range(0, letters.size())
                                .filter(i -> term.exponents[i] > 0)
                                .mapToObj(i -> raised(letters.get(i), term.exponents[i])))
                .reduce(Term::times)
                .orElse(Term.ONE);
    }

    private static Term raised(Term base, int exponent) {
        return exponent == 1 ? base : base.toThe(Term.of(exponent));
    }

    /** At the model's rates. High powers of them may leave a double's range. */
    private BigDecimal valueOf(MultivariatePolynomial<BigInteger> polynomial) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Monomial<BigInteger> term : polynomial) {
            BigDecimal product = new BigDecimal(term.coefficient.toString());
            for (int i = 0; i < letters.size(); i++) {
                product = product.multiply(
                        BigDecimal.valueOf(algebra.symbols.get(i).value())
                                .pow(term.exponents[i], MathContext.DECIMAL128));
            }
            sum = sum.add(product, MathContext.DECIMAL128);
        }
        return sum;
    }
}
