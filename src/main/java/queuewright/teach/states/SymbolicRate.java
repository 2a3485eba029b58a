package queuewright.teach.states;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.expr.Formula;
import queuewright.model.words.Numbers;
import queuewright.network.Arrivals;
import queuewright.network.CompiledNode;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.solve.exact.markov.ChainWalk;
import queuewright.solve.steps.Term;

/** A transition's rate as a sum of multiples of the model's rates: 2μ + θ. */
public record SymbolicRate(Map<Symbol, Double> multiples) {
    static final SymbolicRate ZERO = new SymbolicRate(Map.of());

    /**
     * An arrival rate, or one over a mean time of service or patience.
     *
     * @param place the number of the center or source, from 1; empty where no other could be meant, as is the class's letter
     */
    public record Symbol(String letter, String place, String jobClass, double value) {
        /** "μ₁". */
        String text() {
            StringBuilder text = new StringBuilder(letter);
            place.chars().forEach(digit -> text.append((char) ('₀' + digit - '0')));
            return text + jobClass;
        }
    }

    static SymbolicRate of(Network network, ChainWalk.Move move, double rate) {
        Symbol symbol = symbol(network, move);
        return new SymbolicRate(Map.of(symbol, rate / symbol.value()));
    }

    SymbolicRate plus(SymbolicRate other) {
        Map<Symbol, Double> sum = new TreeMap<>(Comparator.comparing(Symbol::text));
        sum.putAll(multiples);
        other.multiples.forEach((symbol, multiple) -> sum.merge(symbol, multiple, Double::sum));
        return new SymbolicRate(sum);
    }

    public double value() {
        return multiples.entrySet().stream()
                .mapToDouble(each -> each.getValue() * each.getKey().value())
                .sum();
    }

    public String text() {
        return multiples.entrySet().stream()
                .map(each -> (isOne(each.getValue()) ? "" : Numbers.rounded(each.getValue(), 3))
                        + each.getKey().text())
                .collect(Collectors.joining("+"));
    }

    Term term() {
        List<Term> terms = new ArrayList<>();
        multiples.forEach((symbol, multiple) -> {
            Term letter = new Term.Symbol(symbol.letter(), symbol.place() + symbol.jobClass(), "", symbol.value());
            terms.add(isOne(multiple) ? letter : Term.of(multiple).times(letter));
        });
        return Term.total(terms);
    }

    private static boolean isOne(double multiple) {
        return Math.abs(multiple - 1) < 1e-9;
    }

    private static Symbol symbol(Network network, ChainWalk.Move move) {
        String letter = StateNames.letter(move.jobClass());
        if (move.cause() == ChainWalk.Cause.ARRIVAL) {
            List<Inflow> inflows = network.inflows();
            Arrivals arrivals = inflows.get(move.place()).arrivals();
            List<Integer> own = IntStream.range(0, inflows.size())
                    .filter(i -> inflows.get(i).jobClass() == move.jobClass())
                    .boxed()
                    .toList();
            // A rate that depends on the state is measured by its value in the empty network.
            double empty = arrivals.rate()
                    .at(
                            0,
                            Formula.emptyNetwork(
                                    network.nodes().size(), network.classes().size()));
            return new Symbol(
                    "λ",
                    own.size() == 1 ? "" : Integer.toString(own.indexOf(move.place()) + 1),
                    own.size() == inflows.size() ? "" : letter,
                    (empty > 0 ? empty : 1) / arrivals.gap().mean());
        }
        CompiledNode center = network.node(move.place());
        String number = network.centers().size() == 1
                ? ""
                : Integer.toString(network.centers().indexOf(center) + 1);
        if (move.cause() == ChainWalk.Cause.PATIENCE) {
            return new Symbol(
                    "θ",
                    number,
                    "",
                    1
                            / Objects.requireNonNull(network.patience(center, move.jobClass()))
                                    .mean());
        }
        double mean = center.time(move.jobClass()).mean();
        boolean alike = network.classesAt(center.index()).stream()
                .allMatch(each -> center.time(each.index()).mean() == mean);
        return new Symbol("μ", number, alike ? "" : letter, 1 / mean);
    }
}
