package queuewright.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The distributions that a time may have, with the parameters that each takes. */
public enum Distribution implements Keyword {
    EXPONENTIAL("Exponential", "mean"),
    CONSTANT("Constant", "time"),
    ERLANG("Erlang", "mean, k"),
    HYPEREXPONENTIAL("Hyperexponential", "mean, cv"),
    GAMMA("Gamma", "mean, cv"),
    LOGNORMAL("Lognormal", "mean, cv"),
    UNIFORM("Uniform", "min, max");

    private final String title;
    private final String parameters;

    Distribution(String title, String parameters) {
        this.title = title;
        this.parameters = parameters;
    }

    public String title() {
        return title;
    }

    public List<String> parameters() {
        return List.of(parameters.split(", "));
    }

    public static Optional<Distribution> named(String word) {
        return Arrays.stream(values()).filter(each -> each.word().equals(word)).findFirst();
    }
}
