package queuewright.teach.states;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.expr.Expression;
import queuewright.model.expr.ExpressionException;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.solve.exact.markov.ChainWalk;

/** The rates of a Markov chain that is drawn directly, in its own parameters. A rate that is no sum of their multiples is q, with its arc's number. */
final class DrawnRates {
    private static final Pattern NUMBERED = Pattern.compile("(.*?\\D)_?(\\d*)");
    private static final Map<String, String> GREEK = Map.of(
            "alpha", "α", "beta", "β", "gamma", "γ", "delta", "δ", "theta", "θ", "lambda", "λ", "mu", "μ", "nu", "ν",
            "sigma", "σ");

    private final Model model;
    private final Parameters parameters;

    DrawnRates(Model model) {
        this.model = model;
        parameters = Parameters.of(model);
    }

    /** Of a move from the state that is a node, to where the jobs have become more. */
    SymbolicRate of(ChainWalk.Move move, Snapshot before, Snapshot after) {
        SymbolicRate sum = SymbolicRate.ZERO;
        for (int i = 0; i < model.arcs().size(); i++) {
            Arc arc = model.arcs().get(i);
            if (arc.from().equals(model.nodes().get(move.place()).name())
                    && jobsAt(arc.to(), after) > jobsAt(arc.to(), before)) {
                sum = sum.plus(ofArc(i));
            }
        }
        return scaled(sum, move.rate() / sum.value());
    }

    /** "q₁: Up → Down", for the rates that have no name. */
    List<String> legend() {
        return IntStream.range(0, model.arcs().size())
                .filter(i -> inParameters(i).isEmpty())
                .mapToObj(i -> unnamed(i).text() + ": " + model.arcs().get(i).from() + " → "
                        + model.arcs().get(i).to())
                .reduce((one, other) -> one + ",  " + other)
                .stream()
                .toList();
    }

    private long jobsAt(String state, Snapshot snapshot) {
        int node = model.indexOfNode(state);
        return snapshot.jobs().stream().filter(job -> job.node() == node).count();
    }

    private SymbolicRate ofArc(int index) {
        return inParameters(index).orElseGet(() -> new SymbolicRate(Map.of(unnamed(index), 1.0)));
    }

    private SymbolicRate.Symbol unnamed(int index) {
        return new SymbolicRate.Symbol(
                "q",
                Integer.toString(index + 1),
                "",
                parameters.evaluate(rateOf(index)).orElse(0));
    }

    private Quantity rateOf(int index) {
        return Objects.requireNonNull(model.arcs().get(index).rate());
    }

    private Optional<SymbolicRate> inParameters(int index) {
        try {
            return linear(Expression.parse(rateOf(index).text()));
        } catch (ExpressionException compiled) {
            throw new IllegalStateException(compiled);
        }
    }

    private Optional<SymbolicRate> linear(Expression expression) {
        if (expression instanceof Expression.Name name && model.parameters().containsKey(name.name())) {
            Matcher parts = NUMBERED.matcher(name.name());
            return Optional.of(parts)
                    .filter(Matcher::matches)
                    .map(found -> new SymbolicRate(Map.of(
                            new SymbolicRate.Symbol(
                                    GREEK.getOrDefault(found.group(1), found.group(1)),
                                    found.group(2),
                                    "",
                                    parameters
                                            .evaluate(new Quantity(name.name()))
                                            .orElse(0)),
                            1.0)));
        }
        if (!(expression instanceof Expression.Operation both)) {
            return Optional.empty();
        }
        if (both.operator() == '+') {
            return linear(both.left()).flatMap(left -> linear(both.right()).map(left::plus));
        } else if (both.operator() == '*' && both.left() instanceof Expression.Literal factor) {
            return linear(both.right()).map(rate -> scaled(rate, factor.value()));
        } else if ("*/".indexOf(both.operator()) >= 0 && both.right() instanceof Expression.Literal factor) {
            return linear(both.left())
                    .map(rate -> scaled(rate, both.operator() == '*' ? factor.value() : 1 / factor.value()));
        }
        return Optional.empty();
    }

    private static SymbolicRate scaled(SymbolicRate rate, double factor) {
        Map<SymbolicRate.Symbol, Double> multiples = new LinkedHashMap<>(rate.multiples());
        multiples.replaceAll((symbol, multiple) -> multiple * factor);
        return new SymbolicRate(multiples);
    }
}
