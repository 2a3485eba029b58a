package queuewright.io.jmt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.xml.Argument;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Xml;
import queuewright.io.text.PlainText;
import queuewright.io.text.TextFault;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.Time;

/** Turns JMT's distributions into times. What is refused comes back as a placeholder. */
record JsimTimes(Remarks remarks, @Nullable Path folder) {
    private static final Quantity ZERO = Quantity.of(0);
    private static final int MOST_TRACE_BYTES = 4 << 20;
    private static final int MOST_TRACE_TIMES = 100_000;

    /** Empty where the class is disabled. Not for a load-dependent strategy. */
    Optional<Quantity> ofStrategy(Argument strategy, String node) {
        return switch (strategy.type()) {
            case "DisabledServiceTimeStrategy" -> Optional.empty();
            case "ZeroServiceTimeStrategy" -> Optional.of(ZERO);
            case "ServiceTimeStrategy" -> Optional.of(ofPair(strategy, node));
            default -> Optional.of(lack(node, "counterpart of " + strategy.type() + " here"));
        };
    }

    /** The time between arrivals. Only there is a general burst an MMPP, as its intervals go by the clock and not by the work done. */
    Quantity gap(Argument strategy, String source) {
        List<Argument> pair = strategy.parts();
        return pair.size() == 2 && pair.get(0).type().equals("Burst")
                ? burst(pair.get(0).parts(), pair.get(1).parts(2), source)
                : ofStrategy(strategy, source).orElseThrow();
    }

    /** Of an argument that holds a distribution and its parameters. */
    Quantity ofPair(Argument pair, String node) {
        return of(pair.parts(2).get(0), pair.parts(2).get(1), node);
    }

    /** The rate, if the strategy is an exponential time. */
    static OptionalDouble rate(Argument pair) {
        List<Argument> parts = pair.parts();
        return parts.size() == 2 && parts.get(0).type().equals("Exponential")
                ? OptionalDouble.of(parts.get(1).parts(1).get(0).notNegative())
                : OptionalDouble.empty();
    }

    Quantity of(Argument distribution, Argument parameters, String node) {

        return switch (distribution.type().replaceFirst("Distr$", "")) {
            case "Exponential" -> exponential(parameters.named("lambda").get(0));
            case "Deterministic", "Constant" ->
                Quantities.call("constant", parameters.named("t").get(0).number());
            case "Erlang" -> {
                List<Argument> p = parameters.named("alpha", "r");
                yield Quantities.call(
                        "erlang",
                        p.get(1).whole() / p.get(0).positive(),
                        p.get(1).whole());
            }
            case "HyperExp" -> {
                List<Argument> p = parameters.named("p", "lambda1", "lambda2");
                yield Quantities.call(
                        "hyperexponential",
                        p.get(0).number(),
                        1 / p.get(1).positive(),
                        1 / p.get(2).positive());
            }
            case "Gamma" -> {
                List<Argument> p = parameters.named("alpha", "beta");
                double shape = p.get(0).positive();
                yield Quantities.call("gamma", shape * p.get(1).positive(), 1 / Math.sqrt(shape));
            }
            case "Coxian" -> {
                List<Argument> p = parameters.named("lambda0", "lambda1", "phi0");
                yield Quantities.call(
                        "coxian",
                        Quantities.list(
                                List.of(1 / p.get(0).positive(), 1 / p.get(1).positive())),
                        Quantities.list(List.of(1 - p.get(2).number())));
            }
            case "Uniform" -> {
                // JMT draws again until the time is not negative.
                List<Argument> p = parameters.named("min", "max");
                yield Quantities.call(
                        "uniform", Math.max(0, p.get(0).number()), p.get(1).number());
            }
            case "Normal" -> {
                List<Argument> p = parameters.named("mean", "standardDeviation");
                yield Quantities.call("normal", p.get(0).number(), p.get(1).number());
            }
            case "Lognormal" -> {
                List<Argument> p = parameters.named("mu", "sigma");
                double square = Math.pow(p.get(1).number(), 2);
                yield Quantities.call(
                        "lognormal", Math.exp(p.get(0).number() + square / 2), Math.sqrt(Math.expm1(square)));
            }
            case "Pareto" -> {
                List<Argument> p = parameters.named("alpha", "k");
                double shape = p.get(0).number();
                yield shape > 1
                        ? Quantities.call("pareto", shape * p.get(1).number() / (shape - 1), shape)
                        : lack(node, "times with an infinite mean, such as Pareto's with alpha up to 1");
            }
            case "Weibull" -> {
                List<Argument> p = parameters.named("alpha", "r");
                double shape = p.get(1).positive();
                yield Quantities.call(
                        "weibull",
                        Time.Weibull.ofScale(p.get(0).positive(), shape).mean(),
                        shape);
            }
            case "PhaseType" -> {
                List<Argument> p = parameters.named("alpha", "T");
                yield Quantities.call("phasetype", row(p.get(0).parts(1).get(0)), matrix(p.get(1)));
            }
            case "MAP" -> {
                List<Argument> p = parameters.named("D0", "D1");
                yield Quantities.call("map", matrix(p.get(0)), matrix(p.get(1)));
            }
            case "MMPP2" -> {
                List<Argument> p = parameters.named("lambda0", "lambda1", "sigma0", "sigma1");
                yield Quantities.call(
                        "mmpp",
                        p.get(0).number(),
                        p.get(1).number(),
                        1 / p.get(2).positive(),
                        1 / p.get(3).positive());
            }
            case "Burst" -> lack(node, "general bursts other than those of arrivals");
            case "Poisson" -> lack(node, "times that are whole numbers with a Poisson distribution");
            case "Replayer" -> trace(parameters.parts(1).get(0).text().strip(), node);
            default -> lack(node, "distribution " + distribution.type());
        };
    }

    private static Quantity exponential(Argument rate) {
        return rate.text().strip().equals("Infinity") ? ZERO : Quantities.of(1 / rate.positive());
    }

    private static String row(Argument vector) {
        return Quantities.list(vector.parts().stream().map(Argument::number).toList());
    }

    private static String matrix(Argument rows) {
        return Quantities.list(rows.parts().stream().map(JsimTimes::row).toList());
    }

    /** Intervals of two types, A with some chance or both in turn, each with its own length and its own times. */
    private Quantity burst(List<Argument> intervals, List<Argument> times, String node) {
        double[] rates = Stream.concat(
                        times.stream(), intervals.stream().skip(1).limit(2))
                .flatMapToDouble(pair -> rate(pair).stream())
                .toArray();
        if (rates.length < 4) {
            return lack(node, "general bursts whose times or lengths are not exponential");
        }
        boolean inTurn = intervals.size() > 3 && intervals.get(3).flag();
        double chance = intervals.get(0).number();
        if (!inTurn && (chance <= 0 || chance >= 1)) {
            return Quantities.of(1 / rates[chance >= 1 ? 0 : 1]);
        }

        return Quantities.call(
                "mmpp",
                rates[0],
                rates[1],
                1 / (rates[2] * (inTurn ? 1 : 1 - chance)),
                1 / (rates[3] * (inTurn ? 1 : chance)));
    }

    /** The path is one on the author's disk. Only a file of that name beside the model is opened. */
    private Quantity trace(String path, String node) {
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        String cause = "it is not in the model's folder. Put it there, and open the model again.";
        try {
            if (folder != null && !name.contains(":") && Files.isRegularFile(folder.resolve(name))) {
                List<Double> times = Files.size(folder.resolve(name)) > MOST_TRACE_BYTES
                        ? List.of()
                        : times(PlainText.decode(Files.readAllBytes(folder.resolve(name)))
                                .text());
                if (!times.isEmpty() && times.size() <= MOST_TRACE_TIMES) {
                    remarks.warn(node, "the trace " + name + " is copied into the model from the model's folder.");
                    return Quantities.call("trace", Quantities.list(times));
                }
                cause = "it must hold from 1 to " + Numbers.count(MOST_TRACE_TIMES) + " numbers and nothing else.";
            }
        } catch (IOException | InvalidPathException | TextFault unreadable) {
            cause = "it cannot be read.";
        }
        remarks.refuse(node, "its times are replayed from the trace " + name + ", and " + cause);
        return ZERO;
    }

    /** Empty if anything else stands between the blanks. */
    private static List<Double> times(String text) {
        List<OptionalDouble> words = Arrays.stream(
                        PlainText.unwrapped(text).strip().split("\\s+", MOST_TRACE_TIMES + 1))
                .map(Xml::parsed)
                .toList();
        return words.contains(OptionalDouble.empty())
                ? List.of()
                : words.stream().map(OptionalDouble::orElseThrow).toList();
    }

    private Quantity lack(String node, String what) {
        remarks.lack(node, what);
        return ZERO;
    }
}
