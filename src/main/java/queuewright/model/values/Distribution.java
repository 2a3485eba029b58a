package queuewright.model.values;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.words.Keyword;

/** The distributions that a time may have, with the parameters that each takes. */
public enum Distribution implements Keyword {
    EXPONENTIAL("Exponential", "mean"),
    CONSTANT("Constant", "time"),
    ERLANG("Erlang", "mean, k"),
    HYPEREXPONENTIAL("Hyperexponential", "mean, cv"),
    GAMMA("Gamma", "mean, cv"),
    LOGNORMAL("Lognormal", "mean, cv"),
    UNIFORM("Uniform", "min, max"),
    TRIANGULAR("Triangular", "min, mode, max"),
    NORMAL("Truncated normal", "mu, sigma"),
    WEIBULL("Weibull", "mean, shape"),
    PARETO("Pareto", "mean, shape"),
    /** The general hyperexponential, which shares its word with the balanced one. */
    TWO_EXPONENTIALS("Two exponentials", "p, mean1, mean2"),
    COXIAN("Coxian", "means, onward, scale"),
    PHASETYPE("Phase-type", "start, rates, scale"),
    MMPP("Bursty (MMPP)", "rate1, rate2, stay1, stay2"),
    MAP("Markovian (MAP)", "D0, D1, scale"),
    EMPIRICAL("Samples at random", "times, scale"),
    TRACE("Trace in order", "times, scale");

    private static final String DETERMINISTIC = "deterministic";

    private final String title;
    private final String parameters;

    /** What a parameter holds, which decides how it follows when the whole time is stretched. */
    public enum Role {
        TIME,
        RATE,
        NUMBER,
        LIST,
        /** A list of rows. */
        MATRIX,
        /** A factor on the whole time, so that lists need no rewriting. It comes last, and is 1 if left out. */
        SCALE
    }

    Distribution(String title, String parameters) {
        this.title = title;
        this.parameters = parameters;
    }

    @Override
    public String word() {
        return this == TWO_EXPONENTIALS ? HYPEREXPONENTIAL.word() : Keyword.super.word();
    }

    @Override
    public String title() {
        return title;
    }

    public List<String> parameters() {
        return List.of(parameters.split(", "));
    }

    public Role role(int index) {
        return switch (parameters().get(index)) {
            case "k", "cv", "shape", "p" -> Role.NUMBER;
            case "rate1", "rate2" -> Role.RATE;
            case "means", "onward", "start", "times" -> Role.LIST;
            case "rates", "D0", "D1" -> Role.MATRIX;
            case "scale" -> Role.SCALE;
            default -> Role.TIME;
        };
    }

    /** Whether it describes a sequence of times that may depend on each other. */
    public boolean isSequence() {
        return this == MMPP || this == MAP || this == TRACE;
    }

    public boolean hasScale() {
        return parameters.endsWith("scale");
    }

    /** Whether the first argument is the mean, and the others say only what shape the time has. */
    public boolean startsWithMean() {
        return this == CONSTANT || parameters().get(0).equals("mean");
    }

    /** How it is written: {@code coxian([means], [onward])}. */
    public String usage() {
        return IntStream.range(0, parameters().size() - (hasScale() ? 1 : 0))
                .mapToObj(i -> switch (role(i)) {
                    case LIST -> "[" + parameters().get(i) + "]";
                    case MATRIX -> "[[" + parameters().get(i) + "]]";
                    default -> parameters().get(i);
                })
                .collect(Collectors.joining(", ", word() + "(", ")"));
    }

    /** Whether it is written with this word. Kendall's D gives a constant time a second one. */
    public boolean isCalled(String word) {
        return word().equals(word) || (this == CONSTANT && word.equals(DETERMINISTIC));
    }

    /** The one that is written with this word and so many arguments. */
    public static Optional<Distribution> named(String word, int arguments) {
        return Arrays.stream(values())
                .filter(each -> each.isCalled(word))
                .filter(each -> each.parameters().size() == arguments
                        || (each.hasScale() && each.parameters().size() == arguments + 1))
                .findFirst();
    }

    public static List<String> words() {
        return Arrays.stream(values())
                .flatMap(each -> each == CONSTANT ? Stream.of(each.word(), DETERMINISTIC) : Stream.of(each.word()))
                .distinct()
                .toList();
    }
}
