package queuewright.teach.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.expr.Formula;
import queuewright.model.words.Numbers;
import queuewright.network.Arrivals;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledTimeout;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.solve.exact.markov.ChainWalk;
import queuewright.solve.steps.Term;

/** A transition's rate as a sum of multiples of the model's rates: 2μ + θ. */
public record SymbolicRate(Map<Symbol, Double> multiples) {
    static final SymbolicRate ZERO = new SymbolicRate(Map.of());

    /**
     * An arrival rate, or one over the mean of some time.
     *
     * @param place the number of the center, source or timeout, from 1; empty where no other could be meant, as is the class's letter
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

        if (move.cause() == ChainWalk.Cause.TIMEOUT || move.cause() == ChainWalk.Cause.BACKOFF) {
            CompiledTimeout timeout = network.timeouts().get(move.place());
            // Later backoffs are told as multiples of the first.
            IntFunction<@Nullable Time> times = r -> move.cause() == ChainWalk.Cause.TIMEOUT
                    ? timeout.after()[r]
                    : Arrays.stream(timeout.backoff()[r])
                            .filter(time -> time.mean() > 0)
                            .findFirst()
                            .orElse(null);
            return symbol(
                    move,
                    network.timeouts().size() == 1 ? "" : Integer.toString(move.place() + 1),
                    network.usersOf(timeout),
                    times);
        }
        CompiledNode center = network.node(move.place());
        String number = network.centers().size() == 1
                ? ""
                : Integer.toString(network.centers().indexOf(center) + 1);
        return symbol(move, number, network.classesAt(center.index()), r -> switch (move.cause()) {
            case PATIENCE -> network.patience(center, r);
            case BREAKDOWN ->
                Objects.requireNonNull(staffOf(center).breakdown()).up();
            case REPAIR -> Objects.requireNonNull(staffOf(center).breakdown()).repair();
            case SETUP -> staffOf(center).setup();
            case CHANGEOVER -> staffOf(center).changeover(r);
            case VACATION -> staffOf(center).vacation();
            case SERVICE, ARRIVAL, TIMEOUT, BACKOFF -> center.time(r);
        });
    }

    /** It names the class unless the time is alike for all that have one. A polling server also goes to the lines of classes that never come. */
    private static Symbol symbol(
            ChainWalk.Move move, String place, List<CompiledClass> classes, IntFunction<@Nullable Time> times) {
        double mean = Objects.requireNonNull(times.apply(move.jobClass())).mean();
        boolean alike = classes.stream()
                .map(each -> times.apply(each.index()))
                .allMatch(time -> time == null || time.mean() == mean);
        return new Symbol(letter(move.cause()), place, alike ? "" : StateNames.letter(move.jobClass()), 1 / mean);
    }

    private static Staff staffOf(CompiledNode center) {
        return Objects.requireNonNull(center.staff());
    }

    private static String letter(ChainWalk.Cause cause) {
        return switch (cause) {
            case ARRIVAL -> "λ";
            case SERVICE -> "μ";
            case PATIENCE -> "θ";
            case BREAKDOWN -> "ξ";
            case REPAIR -> "η";
            case SETUP -> "α";
            case CHANGEOVER -> "σ";
            case VACATION -> "γ";
            case TIMEOUT -> "τ";
            case BACKOFF -> "β";
        };
    }

    /** "ξ: breakdown,  η: repair", for the letters among these that no textbook has made familiar. */
    static Optional<String> meanings(Set<Symbol> symbols) {
        return EnumSet.range(ChainWalk.Cause.BREAKDOWN, ChainWalk.Cause.BACKOFF).stream()
                .filter(cause ->
                        symbols.stream().anyMatch(symbol -> symbol.letter().equals(letter(cause))))
                .map(cause -> letter(cause) + ": "
                        + (cause == ChainWalk.Cause.BREAKDOWN || cause == ChainWalk.Cause.TIMEOUT ? "" : "end of ")
                        + cause.name().toLowerCase(Locale.ROOT))
                .reduce((one, other) -> one + ",  " + other);
    }
}
